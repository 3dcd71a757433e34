#include "read/table/grid.h"

#include <stdio.h>

/* Enough to get past titles, and few enough for rows that are a megabyte long. */
enum { SAMPLE_ROWS = 12, SAMPLE_BYTES = 1 << 22 };

bool fp_grid_find_row(fp_grid *grid)
{
    while (fp_skip_empty_rows(&grid->rest, grid->separator)) {
        if (*grid->rest.at != '#') {
            return true;
        }
        fp_span_split(&grid->rest, '\n');
    }
    return false;
}

fp_grid_row fp_grid_take_row(fp_grid *grid)
{
    bool more = fp_grid_find_row(grid);
    fp_grid_row row = {.start = more ? grid->rest.at : NULL};
    for (size_t column = 0; more || column < FP_ROW_LEAD; column++) {
        fp_field field = {.text = {grid->rest.at, grid->rest.at}, .last = true};
        field = more ? fp_take_field(&grid->rest, grid->separator) : field;
        more = !field.last;
        if (column < FP_ROW_LEAD) {
            row.lead[column] = field.text;
        }
        if (!fp_span_is_empty(field.text)) {
            bool number = fp_is_amount(field.text);
            row.filled++;
            row.numbers += number;
            row.words += !number && !fp_is_missing(field.text);
        }
    }
    return row;
}

static size_t count_numbers(fp_grid grid)
{
    size_t numbers = 0;
    for (int i = 0; i < SAMPLE_ROWS; i++) {
        numbers += fp_grid_take_row(&grid).numbers;
    }
    return numbers;
}

fp_grid fp_grid_open(const fp_input *in)
{
    fp_grid best = {in->text, in->reader->separators[FATPART_SEPARATOR_COLUMN]};
    if (best.separator) {
        return best;
    }
    fp_span sample = in->text;
    sample.end = fp_span_size(sample) > SAMPLE_BYTES ? sample.at + SAMPLE_BYTES : sample.end;
    size_t most = 0;
    best.separator = ' ';
    for (const char *separator = "\t;, "; *separator; separator++) {
        /* Decimal commas would pass for separators, and make more numbers than there are. */
        bool decimal = *separator == ',' && most > 2 && best.separator != ' ';
        size_t numbers = !decimal && fp_span_has(sample, *separator)
                             ? count_numbers((fp_grid){sample, *separator})
                             : 0;
        if (numbers > most) {
            most = numbers;
            best.separator = *separator;
        }
    }
    return best;
}

void fp_grid_skip_words(fp_grid *grid)
{
    fp_grid ahead = *grid;
    for (int i = 0; i < SAMPLE_ROWS; i++) {
        fp_grid_row row = fp_grid_take_row(&ahead);
        if (row.numbers > row.words) {
            grid->rest.at = row.start;
            return;
        }
    }
}

fp_numbers fp_numbers_make(fp_draft *draft, char separator)
{
    /* Programs write these files, so a tab is no hint of a spreadsheet's decimal comma. */
    draft->notation.separator = (char)(separator == '\t' ? ' ' : separator);
    return (fp_numbers){.in = draft->in, .notation = &draft->notation};
}

bool fp_numbers_push(fp_numbers *numbers, double value)
{
    if (numbers->count == numbers->capacity) {
        /* In place: a matrix is nearly all the memory of its read, so a copy would double that. */
        double *values = fp_grow(&numbers->in->ctx->allocator, numbers->values, &numbers->capacity,
                                 numbers->count + 1, sizeof *values);
        if (!values) {
            return fp_input_out_of_memory(numbers->in);
        }
        numbers->values = values;
    }
    numbers->values[numbers->count++] = value;
    return true;
}

bool fp_numbers_read(fp_numbers *numbers, fp_span text)
{
    double value = 0;
    if (!fp_parse_amount(numbers->notation, text, text.at, &value)) {
        return FP_REFUSE(numbers->in, text.at, "%s %s", fp_span_quote(text).text,
                         numbers->notation->problem);
    }
    return fp_numbers_push(numbers, value);
}

bool fp_numbers_read_rows(fp_numbers *numbers, fp_grid grid, size_t width, const char *content)
{
    fp_input *in = numbers->in;
    for (size_t rows = 1; fp_grid_find_row(&grid); rows++) {
        const char *where = grid.rest.at;
        size_t before = numbers->count;
        for (bool more = true; more;) {
            fp_field field = fp_take_field(&grid.rest, grid.separator);
            if (!fp_span_is_empty(field.text) && !fp_numbers_read(numbers, field.text)) {
                return false;
            }
            more = !field.last;
        }
        size_t found = numbers->count - before;
        if (found != width) {
            return FP_REFUSE(
                in, where, "this row has %lld number%s, but should have %d: %s%s", (long long)found,
                fp_plural((long long)found), (int)width, content,
                found < width && fp_span_is_empty(grid.rest) ? "; is the file cut short?" : "");
        }
        if (!fp_input_within(in, where, FATPART_LIMIT_NODES, rows) || !fp_input_reach(in, where)) {
            return false;
        }
    }
    return numbers->count > 0 || FP_REFUSE(in, NULL, "there are no numbers in this file");
}

const char **fp_number_labels(fp_input *in, int32_t first, int32_t count)
{
    typedef char numeral[sizeof "-2147483648"];
    const char **labels = FP_INPUT_NEW(in, const char *, count);
    numeral *texts = labels ? FP_INPUT_NEW(in, numeral, count) : NULL;
    for (int32_t i = 0; texts && i < count; i++) {
        (void)snprintf(texts[i], sizeof texts[i], "%d", first + i);
        labels[i] = texts[i];
    }
    return texts ? labels : NULL;
}
