/* Reads a container: a vertex a line, a JSON array of pairs, GeoJSON (RFC 7946) or WKT. */
#include "read/table/grid.h"
#include "read/text/fetch_text.h"
#include "read/text/json_tokens.h"
#include "read/text/number.h"

/* JSON and WKT both nest positions in rings, and rings in polygons. */
typedef struct {
    fp_numbers *xy;
    int ordinates; /* of the position so far; a height and a measure are ignored */
    bool ring_ended;
} ring;

static bool add_ordinate(ring *outline, double value, const char *where)
{
    fp_input *in = outline->xy->in;
    if (outline->ring_ended) {
        return FP_REFUSE(in, where,
                         "a second ring starts here; a container is one polygon without holes");
    }
    if (++outline->ordinates > 4) {
        return FP_REFUSE(in, where,
                         "a vertex has too many numbers; write each as a pair of its own");
    }
    return outline->ordinates > 2 ||
           (fp_input_within(in, where, FATPART_LIMIT_NODES, outline->xy->count / 2) &&
            fp_numbers_push(outline->xy, value));
}

static bool end_position(ring *outline, const char *where)
{
    bool lone = outline->ordinates == 1;
    outline->ordinates = 0;
    return !lone || FP_REFUSE(outline->xy->in, where, "a vertex needs both x and y");
}

/* Reads the array that the tokenizer has just opened. */
static void read_coordinates(ring *outline, fp_json *json)
{
    for (size_t depth = json->depth; json->depth >= depth && fp_input_ok(json->in);) {
        fp_json_kind kind = fp_json_next(json);
        double value = 0;
        if (kind == FP_JSON_CLOSE) {
            outline->ring_ended |= outline->ordinates == 0;
            end_position(outline, json->token.at);
        } else if (kind == FP_JSON_ARRAY) {
            end_position(outline, json->token.at);
        } else if (fp_json_expect(json, FP_JSON_NUMBER, "a coordinate") &&
                   fp_json_number(json, &value)) {
            add_ordinate(outline, value, json->token.at);
        }
    }
}

static void read_json(fp_numbers *xy)
{
    ring outline = {.xy = xy};
    fp_json json = {0};
    fp_json_start(&json, xy->in, xy->in->text.at);
    if (fp_json_next(&json) == FP_JSON_ARRAY) {
        read_coordinates(&outline, &json);
    }
    while (json.depth > 0 && fp_json_next(&json) != FP_JSON_STOP) {
        fp_span key = json.kind == FP_JSON_KEY ? json.token : fp_span_of("");
        if (fp_span_is(key, "properties")) {
            fp_json_next(&json);
            fp_json_skip(&json);
        } else if (fp_span_is(key, "coordinates") && fp_json_next(&json) == FP_JSON_ARRAY) {
            read_coordinates(&outline, &json);
            outline.ring_ended = true;
        }
    }
    if (fp_json_finish(&json) && xy->count == 0) {
        fp_input_set_error(xy->in, FATPART_ERROR_INPUT, NULL,
                           "expected an array of [x, y] pairs, or GeoJSON with \"coordinates\"");
    }
    fp_json_release(&json);
}

/* `rest` starts at the first parenthesis. */
static void read_wkt(fp_numbers *xy, fp_span rest)
{
    fp_input *in = xy->in;
    ring outline = {.xy = xy};
    size_t depth = 0;
    do {
        const char *where = rest.at;
        double value = 0;
        if (fp_is_one_of(fp_span_peek(rest), "(),")) {
            char mark = *rest.at++;
            depth = depth + (mark == '(') - (mark == ')');
            end_position(&outline, where);
            outline.ring_ended |= mark == ')';
        } else if (fp_take_number(&rest, &value)) {
            add_ordinate(&outline, value, where);
        } else if (fp_span_is_empty(rest)) {
            fp_input_set_error(in, FATPART_ERROR_INPUT, where, "the polygon is cut short");
        } else {
            break;
        }
        fp_span_skip_space(&rest);
    } while (depth > 0 && fp_input_ok(in));
    if (!fp_span_is_empty(rest)) {
        fp_input_set_error(in, FATPART_ERROR_INPUT, rest.at, "unexpected %s in the polygon",
                           fp_span_quote(rest).text);
    }
}

static bool is_wkt(fp_span text)
{
    if (fp_span_starts_with(text, "SRID=")) {
        fp_span_split(&text, ';');
    }
    return fp_span_has(text, '(') &&
           fp_span_among(fp_span_split(&text, '('),
                         "polygon|polygon z|polygon m|polygon zm|multipolygon|multipolygon z");
}

static bool read_vertices(fp_draft *draft, fp_numbers *xy)
{
    fp_input *in = draft->in;
    fp_span text = fp_span_trim(in->text);
    fp_grid grid = fp_grid_open(in);
    *xy = fp_numbers_make(draft, grid.separator);
    if (fp_is_one_of(*text.at, "[{")) {
        read_json(xy);
    } else if (is_wkt(text)) {
        read_wkt(xy, (fp_span){fp_span_find(text, '('), text.end});
    } else {
        fp_grid_skip_words(&grid);
        if (fp_numbers_read_rows(xy, grid, 2, "x and y") && fp_notation_misread(&draft->notation)) {
            xy->count = 0;
            fp_numbers_read_rows(xy, grid, 2, "x and y");
        }
    }
    return fp_input_ok(in) && fp_notation_settle(in, &draft->notation);
}

fatpart_status fatpart_read_polygon(fatpart_context *ctx, fatpart_reader *reader,
                                    fatpart_polygon **out)
{
    if (out) {
        *out = NULL;
    }
    fp_input in;
    if (fp_input_open(&in, ctx, reader, out) && fp_load(&in, NULL, NULL)) {
        fp_draft draft = fp_draft_make(&in);
        fp_numbers xy;
        if (read_vertices(&draft, &xy) && xy.count < 6) {
            fp_input_set_error(&in, FATPART_ERROR_INPUT, NULL, "a polygon needs three vertices");
        }
        if (fp_input_ok(&in)) {
            fp_input_adopt(&in, NULL, fatpart_polygon_create(in.ctx, xy.count / 2, xy.values, out));
        }
        fp_input_release(&in, xy.values);
    }
    return fp_input_close(&in);
}
