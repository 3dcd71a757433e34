/* A distance matrix as a table: square or triangular, with names above it, beside it, both or
 * neither. An empty cell is no distance, so the counts of the rows tell the shape. */
#include "read/formats/distances.h"
#include "read/formats/formats.h"

enum { MOST_TITLE_ROWS = 12 };

typedef struct {
    fp_grid body;
    const char *header; /* NULL if there is none */
    bool named_rows;
    bool lacks_first_row; /* a lower triangle whose first name stands only in the header */
    /* Of the cells without a distance, below the diagonal and above it: */
    size_t blanks[2];
    const char *first_blank[2];
} frame;

bool fp_is_zero(fp_span text)
{
    fp_notation unknown = {0};
    double value = 0;
    return fp_parse_amount(&unknown, text, text.at, &value) && value == 0;
}

static bool is_word(fp_span text)
{
    return !fp_span_is_empty(text) && !fp_is_amount(text);
}

/* Names that are numbers show by the diagonal, whose zeros are then one place further on. */
static bool is_numbered_header(const fp_grid_row *row, const fp_grid_row *next)
{
    if (fp_span_is_empty(row->lead[0])) {
        return next->start && !fp_span_is_empty(next->lead[0]);
    }
    if (is_word(row->lead[0])) {
        return !fp_is_zero(row->lead[1]) && fp_span_equals(row->lead[1], next->lead[0]);
    }
    if (next->filled == row->filled + 1 && row->filled > 1) {
        return fp_span_equals(row->lead[0], next->lead[0]) && fp_is_zero(next->lead[1]);
    }
    return next->filled == row->filled && row->filled > 1 && fp_is_zero(next->lead[0]) &&
           !fp_is_zero(next->lead[1]);
}

static bool holds_distances(const fp_grid_row *row)
{
    return row->numbers > 0 && (row->words <= 1 || row->numbers >= row->words);
}

/* A title may hold a number too, but then names follow it. */
static bool starts_body(const fp_grid_row *row, const fp_grid_row *next)
{
    return holds_distances(row) && (next->words <= 1 || next->numbers > 0);
}

/* A lower triangle without its diagonal starts with a row that is only a name. */
static bool is_second_of_triangle(const fp_grid_row *row, const fp_grid_row *next)
{
    return is_word(row->lead[0]) && row->numbers == 1 && !fp_is_zero(row->lead[1]) &&
           (!next->start || next->numbers == 2);
}

static bool has_row_names(const fp_grid_row *header, const fp_grid_row *first)
{
    fp_span corner = first->lead[0];
    if (fp_span_is_empty(corner) || !fp_is_amount(corner)) {
        return !fp_is_missing(corner);
    }
    bool above_too = header->filled > 1 &&
                     (fp_span_is_empty(header->lead[0]) ||
                      fp_span_equals(header->lead[header->filled >= first->filled], corner));
    return fp_is_zero(first->lead[1]) && (above_too || !fp_is_zero(corner));
}

/* The header's first name, or with `index` 1 its second. */
static fp_span header_name(const fp_grid_row *header, int index)
{
    return header->lead[index + fp_span_is_empty(header->lead[0])];
}

static frame find_frame(const fp_input *in)
{
    frame found = {.body = fp_grid_open(in)};
    fp_grid ahead = found.body;
    fp_grid_row above[2] = {{0}, {0}}; /* the nearest first */
    fp_grid_row first = fp_grid_take_row(&ahead);
    fp_grid_row second = fp_grid_take_row(&ahead);
    for (int i = 0; i < MOST_TITLE_ROWS && first.start && !starts_body(&first, &second); i++) {
        above[1] = above[0];
        above[0] = first;
        first = second;
        second = fp_grid_take_row(&ahead);
    }
    /* As R prints a triangle of numbered points: from the second, below all but the last. */
    if (first.filled > 2 && second.filled == 2 && fp_span_equals(first.lead[1], second.lead[0]) &&
        fp_grid_take_row(&ahead).filled == 3) {
        return (frame){{{second.start, in->text.end}, ahead.separator},
                       first.start,
                       true,
                       .lacks_first_row = true};
    }
    if (first.start && is_numbered_header(&first, &second)) {
        above[0] = first;
        first = second;
    } else if (above[0].filled == 1 && is_second_of_triangle(&first, &second)) {
        first = above[0];
        above[0] = above[1];
    }
    found.header = above[0].filled > 1 ? above[0].start : NULL;
    found.named_rows = has_row_names(&above[0], &first);
    found.lacks_first_row = found.header && is_second_of_triangle(&first, &second) &&
                            fp_span_equals(header_name(&above[0], 1), first.lead[0]);
    found.body.rest.at = first.start ? first.start : in->text.end;
    return found;
}

/* Keeps the row's count of distances as its rank. A blank on the diagonal is a 0. */
static bool read_row(fp_draft *draft, fp_numbers *distances, frame *table)
{
    fp_grid *grid = &table->body;
    const char *where = grid->rest.at;
    fp_field field = {.text = {where, where}};
    field = table->named_rows ? fp_take_field(&grid->rest, grid->separator) : field;
    fp_span name;
    if (!fp_field_text(draft->in, &field, &name) || !fp_add_matrix_row(draft, name, where)) {
        return false;
    }
    size_t before = distances->count;
    for (size_t column = 1; !field.last; column++) {
        field = fp_take_field(&grid->rest, grid->separator);
        bool blank = !fp_is_digit(fp_span_peek(field.text)) && fp_is_missing(field.text);
        bool diagonal = column == (size_t)draft->count && !table->lacks_first_row;
        bool above = column > (size_t)draft->count;
        if (blank && !diagonal && (!field.last || !fp_span_is_empty(field.text)) &&
            table->blanks[above]++ == 0) {
            table->first_blank[above] = where;
        }
        bool read = blank ? !diagonal || fp_numbers_push(distances, 0)
                          : fp_numbers_read(distances, field.text);
        if (!read ||
            !fp_input_within(draft->in, where, FATPART_LIMIT_POINTS, distances->count - before)) {
            return false;
        }
    }
    draft->nodes[draft->count - 1].rank = (int32_t)(distances->count - before);
    return true;
}

static bool fits(const fp_draft *draft, fp_matrix_shape shape, int32_t row)
{
    return draft->nodes[row].rank == fp_row_length(shape, row, draft->count);
}

static bool find_shape(const fp_draft *draft, const frame *table, fp_matrix_shape *shape)
{
    int32_t most = -1;
    for (fp_matrix_shape other = FP_SQUARE; other < FP_MATRIX_SHAPES; other++) {
        int32_t fitting = 0;
        for (int32_t row = 0; row < draft->count; row++) {
            fitting += fits(draft, other, row);
        }
        *shape = fitting > most ? other : *shape;
        most = fitting > most ? fitting : most;
    }
    if (most == draft->count) {
        return true;
    }
    /* A triangle may have a side of blanks, so the fault is on the side with fewer. */
    size_t side = (size_t)draft->count * (size_t)(draft->count - 1) / 2;
    bool above =
        table->blanks[0] == 0 || (table->blanks[1] > 0 && table->blanks[1] <= table->blanks[0]);
    if (table->blanks[above] > 0 && 2 * table->blanks[above] <= side + 1) {
        return FP_REFUSE(draft->in, table->first_blank[above],
                         "a distance is missing in this row; every two points need one");
    }
    const fp_draft_node *rows = draft->nodes;
    if (draft->count > 1 && rows[0].rank > draft->count && rows[1].rank <= rows[0].rank) {
        return FP_REFUSE(draft->in, rows[draft->count - 1].where,
                         "the matrix ends after %d rows, but its first has %d distances; is the "
                         "file cut short?",
                         draft->count, rows[0].rank);
    }
    int32_t odd = 0;
    while (fits(draft, *shape, odd)) {
        odd++;
    }
    return FP_REFUSE(draft->in, rows[odd].where,
                     "this row has %d distance%s, where a matrix of %d row%s has %d",
                     rows[odd].rank, fp_plural(rows[odd].rank), draft->count,
                     fp_plural(draft->count), fp_row_length(*shape, odd, draft->count));
}

/* Skips to the next letter or digit, and takes it in lower case. NUL at the end. */
static char take_letter(fp_span *rest)
{
    for (; rest->at < rest->end; rest->at++) {
        if (fp_is_digit(*rest->at) || fp_is_letter(*rest->at) || *rest->at & 0x80) {
            return fp_lower(*rest->at++);
        }
    }
    return '\0';
}

/* R and pandas make a column's name from its row's: with dots for other marks, an X before a
 * digit, or a dot and a count after a name that comes again. */
static bool names_row(fp_span column, fp_span row)
{
    (void)(fp_span_peek(row) != 'X' && fp_span_take(&column, "X"));
    for (char letter = take_letter(&row); letter != '\0'; letter = take_letter(&row)) {
        if (take_letter(&column) != letter) {
            return false;
        }
    }
    return fp_span_peek(column) == '.' || take_letter(&column) == '\0';
}

/* Names that are all unlike the rows' are another way to call them, such as V1 and V2. */
static bool check_names(const fp_draft *draft, fp_grid header)
{
    const char *where = header.rest.at;
    int32_t odd = -1;
    fp_span odd_name = {0};
    bool related = false;
    for (int32_t row = 0; row < draft->count; row++) {
        fp_span name = fp_take_field(&header.rest, header.separator).text;
        if (names_row(name, draft->nodes[row].label)) {
            related = true;
        } else if (odd < 0) {
            odd = row;
            odd_name = name;
        }
    }
    for (int32_t row = 0; row < draft->count && odd >= 0; row++) {
        related = related || names_row(odd_name, draft->nodes[row].label);
    }
    if (odd >= 0 && related) {
        return FP_REFUSE(draft->in, draft->nodes[odd].where,
                         "row %d is %s, but column %d is %s; the rows and the columns need the "
                         "same names in the same order",
                         odd + 1, fp_span_quote(draft->nodes[odd].label).text, odd + 1,
                         fp_span_quote(odd_name).text);
    }
    if (odd >= 0 && !fp_span_is_empty(odd_name) && !fp_is_digit(odd_name.end[-1])) {
        fp_input_note(draft->in, where,
                      "the columns have other names than the rows; took the rows'");
    }
    return true;
}

/* Gives the header's names to rows without their own, or checks them against those. */
static bool apply_header(fp_draft *draft, const frame *table, fp_matrix_shape shape)
{
    fp_grid grid = {{table->header, draft->in->text.end}, table->body.separator};
    fp_grid counting = grid;
    fp_grid_row header = fp_grid_take_row(&counting);
    size_t rows = (size_t)draft->count;
    bool corner = table->named_rows && !fp_span_is_empty(header.lead[0]);
    if (header.filled > rows + corner && grid.separator != ' ') {
        return FP_REFUSE(
            draft->in, draft->nodes[rows - 1].where,
            "the matrix ends after %d row%s, but its header has more names; is the file "
            "cut short?",
            draft->count, fp_plural(draft->count));
    }
    /* Above a triangle, a name in the corner looks like a name for each row. */
    corner = header.filled == rows + 1 || fp_span_is_empty(header.lead[0]);
    if (table->named_rows &&
        (corner ? header.filled >= rows : header.filled == rows && shape == FP_SQUARE)) {
        if (corner) {
            (void)fp_take_field(&grid.rest, grid.separator);
        }
        return check_names(draft, grid);
    }
    for (int32_t row = 0; !table->named_rows && header.filled == rows && row < draft->count;) {
        fp_field field = fp_take_field(&grid.rest, grid.separator);
        fp_span name;
        if (!fp_field_text(draft->in, &field, &name) ||
            (!fp_span_is_empty(name) && !fp_draft_set_label(draft, row++, name))) {
            return false;
        }
    }
    return true;
}

bool fp_parse_matrix(fp_draft *draft)
{
    fp_input *in = draft->in;
    if (fp_phylip_points(in) > 0) {
        return fp_parse_phylip(draft);
    }
    if (fp_probe_pairs(in)) {
        return fp_parse_pairs(draft);
    }
    if (fp_reader_picks_columns(in->reader)) {
        fp_input_note(in, NULL,
                      "read as a distance matrix, this has no columns for the flags to pick");
    }
    if (!fp_input_within(in, in->text.at, FATPART_LIMIT_POINTS, fp_matrix_least_points(in))) {
        return false;
    }
    frame table = find_frame(in);
    fp_numbers distances = fp_numbers_make(draft, table.body.separator);
    if (table.lacks_first_row) {
        fp_grid_row header =
            fp_grid_take_row(&(fp_grid){{table.header, in->text.end}, table.body.separator});
        if (fp_add_matrix_row(draft, header_name(&header, 0), table.header)) {
            draft->nodes[0].rank = 0;
        }
    }
    while (fp_input_ok(in) && fp_grid_find_row(&table.body) &&
           read_row(draft, &distances, &table)) {
    }
    if (draft->count == 0) {
        fp_input_set_error(in, FATPART_ERROR_INPUT, NULL, "there are no distances in this file");
    }
    fp_matrix_shape shape = FP_SQUARE;
    if (fp_input_ok(in) && find_shape(draft, &table, &shape) &&
        (!table.header || apply_header(draft, &table, shape))) {
        fp_finish_matrix(draft, &distances, shape);
    }
    fp_input_release(in, distances.values);
    return fp_input_ok(in);
}

size_t fp_matrix_least_points(const fp_input *in)
{
    uint64_t claimed = fp_phylip_points(in);
    if (claimed > 0) {
        return claimed < SIZE_MAX ? (size_t)claimed : SIZE_MAX;
    }
    fp_grid grid = fp_grid_open(in);
    fp_grid_row first = fp_grid_take_row(&grid);
    size_t names = grid.separator == ' ' ? first.numbers : first.filled;
    return names - (names > 0 && !fp_span_is_empty(first.lead[0]) && !fp_is_zero(first.lead[0]));
}

static bool ends_in_number(fp_span line)
{
    fp_span word = fp_span_last_word(&line);
    return !fp_span_is_empty(line) && fp_is_amount(word);
}

/* A count and then rows with numbers; or two rows that start like a symmetric matrix. */
bool fp_probe_matrix(const fp_input *in)
{
    if (fp_phylip_points(in) > 0) {
        fp_line_survey survey = fp_survey_lines(in, ends_in_number);
        return survey.fitting > 0 && 3 * survey.fitting >= survey.lines;
    }
    return fp_starts_like_matrix(in);
}

bool fp_starts_like_matrix(const fp_input *in)
{
    frame table = find_frame(in);
    fp_grid_row first = fp_grid_take_row(&table.body);
    fp_grid_row second = fp_grid_take_row(&table.body);
    const fp_span *above = first.lead + table.named_rows;
    const fp_span *below = second.lead + table.named_rows;
    return second.start && fp_is_zero(above[0]) && fp_is_zero(below[1]) && fp_is_amount(above[1]) &&
           fp_span_equals(above[1], below[0]);
}
