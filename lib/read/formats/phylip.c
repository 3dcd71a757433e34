/* PHYLIP's distance matrices: a count, then for each point a name and its distances, which may run
 * on over several lines. Nothing declares the matrix's shape, or whether a name is a word or the
 * ten characters of the original format, so each reading is tried until one fits every row. */
#include "read/formats/distances.h"
#include "read/text/number.h"

enum { STRICT_NAME = 10 };

typedef struct {
    fp_matrix_shape shape;
    bool strict;
    /* Where the reading failed, if it did. */
    const char *reached;
    fp_span name;
    int32_t row;
    int32_t found;
    fp_span obstacle; /* empty at the end of the text */
} reading;

static uint64_t take_count(fp_span *rest)
{
    fp_span line;
    uint64_t count = 0;
    return fp_span_line(rest, '\n', &line) && fp_parse_count(fp_span_trim(line), &count) ? count
                                                                                         : 0;
}

uint64_t fp_phylip_points(const fp_input *in)
{
    fp_span rest = in->text;
    return take_count(&rest);
}

/* A relaxed name is the first word, and any more that come before a number. */
static fp_span take_name(fp_span *line, bool strict)
{
    fp_span name = {line->at, line->at};
    if (strict) {
        for (int i = 0; i < STRICT_NAME && name.end < line->end; i++) {
            uint32_t unused = 0;
            name.end += fp_utf8_decode(name.end, (size_t)(line->end - name.end), &unused);
        }
    } else {
        fp_span rest = *line;
        fp_span word = fp_span_word(&rest);
        do {
            name.end = word.end;
            word = fp_span_word(&rest);
        } while (!fp_span_is_empty(word) && !fp_is_amount(word));
    }
    line->at = name.end;
    return fp_span_trim(name);
}

static bool is_diagonal(const reading *way, int32_t row, int32_t index)
{
    return (way->shape == FP_LOWER_AND_DIAGONAL && index == row) ||
           (way->shape == FP_UPPER_AND_DIAGONAL && index == 0);
}

static bool read_row(fp_numbers *distances, fp_span *rest, fp_span line, int32_t points,
                     reading *way)
{
    int32_t length = fp_row_length(way->shape, way->row, points);
    for (way->found = 0;; way->found++) {
        fp_span word = fp_span_word(&line);
        if (fp_span_is_empty(word) && way->found < length && fp_span_line(rest, '\n', &line)) {
            word = fp_span_word(&line);
        }
        way->obstacle = word;
        if (way->found == length) {
            return fp_span_is_empty(word);
        }
        double value = 0;
        if (!fp_parse_amount(distances->notation, word, word.at, &value) ||
            (value != 0 && is_diagonal(way, way->row, way->found)) ||
            !fp_numbers_push(distances, value)) {
            return false;
        }
    }
}

/* Leaves in `rest` what follows the matrix. */
static bool try_reading(fp_draft *draft, fp_numbers *distances, fp_span *rest, int32_t points,
                        reading *way)
{
    draft->count = 0;
    distances->count = 0;
    for (way->row = 0; way->row < points; way->row++) {
        fp_span line;
        if (!fp_span_line(rest, '\n', &line)) {
            way->reached = NULL;
            return false;
        }
        way->reached = line.at;
        way->name = take_name(&line, way->strict);
        if (!fp_add_matrix_row(draft, way->name, way->reached) ||
            !read_row(distances, rest, line, points, way)) {
            return false;
        }
    }
    fp_span after = *rest;
    fp_span_skip_space(&after);
    way->reached = after.at;
    return fp_span_is_empty(after) || take_count(&after) == (uint64_t)points;
}

static bool refuse(fp_input *in, const reading *way, int32_t points)
{
    if (!way->reached) {
        return FP_REFUSE(in, fp_span_trim(in->text).end,
                         "the file is cut short: it has %d of its %d rows", way->row, points);
    }
    if (way->row == points) {
        return FP_REFUSE(in, way->reached,
                         "there are more than the %d row%s that the first line gives", points,
                         fp_plural(points));
    }
    int32_t length = fp_row_length(way->shape, way->row, points);
    if (way->found == length) {
        return FP_REFUSE(in, way->obstacle.at, "the row of %s has more than its %d distance%s",
                         fp_span_quote(way->name).text, length, fp_plural(length));
    }
    if (fp_span_is_empty(way->obstacle)) {
        return FP_REFUSE(in, way->reached,
                         "the file is cut short: the row of %s has %d of its %d distances",
                         fp_span_quote(way->name).text, way->found, length);
    }
    return FP_REFUSE(in, way->reached, "the row of %s has %d of its %d distances, and then %s",
                     fp_span_quote(way->name).text, way->found, length,
                     fp_span_quote(way->obstacle).text);
}

static bool got_further(const reading *a, const reading *b)
{
    return a->row > b->row || (a->row == b->row && a->reached && b->reached && a->found > b->found);
}

static bool read_matrix(fp_draft *draft, fp_numbers *distances, fp_span rows, int32_t points)
{
    fp_input *in = draft->in;
    fp_notation notation = draft->notation;
    reading furthest = {.row = -1};
    for (int attempt = 0; attempt < 2 * FP_MATRIX_SHAPES && fp_input_ok(in); attempt++) {
        reading way = {.shape = (fp_matrix_shape)(attempt % FP_MATRIX_SHAPES),
                       .strict = attempt >= FP_MATRIX_SHAPES};
        fp_span rest = rows;
        draft->notation = notation;
        if (try_reading(draft, distances, &rest, points, &way)) {
            if (!fp_span_is_empty(fp_span_trim(rest))) {
                fp_input_note(in, way.reached, "another matrix starts here; read only the first");
            }
            return fp_finish_matrix(draft, distances, way.shape);
        }
        furthest = got_further(&way, &furthest) ? way : furthest;
    }
    return refuse(in, &furthest, points);
}

bool fp_parse_phylip(fp_draft *draft)
{
    fp_input *in = draft->in;
    fp_span rows = in->text;
    uint64_t points = take_count(&rows);
    if (!fp_input_within(in, fp_span_trim(in->text).at, FATPART_LIMIT_POINTS,
                         points < SIZE_MAX ? (size_t)points : SIZE_MAX)) {
        return false;
    }
    /* The array grows with what is there, never by what the count claims. */
    fp_numbers distances = fp_numbers_make(draft, ' ');
    bool made = read_matrix(draft, &distances, rows, (int32_t)points);
    fp_input_release(in, distances.values);
    return made;
}
