/* A SciPy linkage matrix as numpy.savetxt writes it: a row for each merge. */
#include "metric/ultrametric.h"
#include "read/formats/formats.h"
#include "read/table/grid.h"

enum { WIDTH = 4, SIZE_COLUMN = 3 };

static const char *place_of_row(fp_grid grid, int32_t row)
{
    const char *where = NULL;
    for (; row >= 0; row--) {
        where = fp_grid_take_row(&grid).start;
    }
    return where;
}

static bool make_ultrametric(fp_draft *draft, const fp_numbers *merges, fp_grid grid)
{
    fp_input *in = draft->in;
    size_t rows = merges->count / WIDTH;
    if (!fp_input_within(in, NULL, FATPART_LIMIT_NODES, 2 * rows + 1)) {
        return false;
    }
    int32_t leaves = (int32_t)rows + 1;
    const char **labels = fp_number_labels(in, 0, leaves);
    if (!labels) {
        return false;
    }
    int32_t culprit = -1;
    fatpart_status status = fp_ultrametric_from_linkage(in->ctx, leaves, merges->values, labels,
                                                        &culprit, &draft->ultrametric);
    /* Clusters are numbered on from the leaves, so with rows missing the numbers make no sense. */
    const double *merge = merges->values + (size_t)(culprit < 0 ? 0 : culprit) * WIDTH;
    if (status == FATPART_ERROR_INPUT && fmax(merge[0], merge[1]) >= leaves + culprit) {
        fp_set_message(in->ctx, "%s; is the file cut short?", in->ctx->message);
    }
    return fp_input_adopt(in, place_of_row(grid, culprit), status);
}

/* From the first merge on. pandas heads the columns with their numbers, and may number the rows. */
static fp_grid open_merges(const fp_input *in, bool *numbered_rows)
{
    fp_grid grid = fp_grid_open(in);
    fp_grid top = grid;
    *numbered_rows = fp_span_is_empty(fp_grid_take_row(&top).lead[0]);
    fp_grid_skip_words(&grid);
    fp_grid below = grid;
    fp_grid_row row = fp_grid_take_row(&below);
    bool header = row.filled == WIDTH;
    for (int i = 0; i < WIDTH; i++) {
        header &= fp_span_is(row.lead[*numbered_rows + i], (char[]){(char)('0' + i), '\0'});
    }
    grid = header ? below : grid;
    top = grid;
    *numbered_rows &= fp_grid_take_row(&top).filled == WIDTH + 1;
    return grid;
}

static void drop_row_numbers(fp_numbers *merges)
{
    size_t rows = merges->count / (WIDTH + 1);
    for (size_t row = 0; row < rows; row++) {
        memmove(merges->values + row * WIDTH, merges->values + row * (WIDTH + 1) + 1,
                WIDTH * sizeof *merges->values);
    }
    merges->count = rows * WIDTH;
}

bool fp_parse_linkage(fp_draft *draft)
{
    bool numbered_rows = false;
    fp_grid grid = open_merges(draft->in, &numbered_rows);
    fp_numbers merges = fp_numbers_make(draft, grid.separator);
    bool read = fp_numbers_read_rows(&merges, grid, (size_t)WIDTH + numbered_rows,
                                     "two clusters, their distance and size");
    if (read && numbered_rows) {
        drop_row_numbers(&merges);
    }
    bool made = read && make_ultrametric(draft, &merges, grid);
    fp_input_release(draft->in, merges.values);
    return made;
}

/* The first merge is of two leaves. A matrix of four points could start alike, so it goes first. */
bool fp_probe_linkage(const fp_input *in)
{
    bool numbered_rows = false;
    fp_grid grid = open_merges(in, &numbered_rows);
    fp_grid_row row = fp_grid_take_row(&grid);
    double numbers[WIDTH];
    for (int i = 0; i < WIDTH; i++) {
        fp_notation unknown = {0};
        if (!fp_parse_amount(&unknown, row.lead[numbered_rows + i], row.start, &numbers[i])) {
            return false;
        }
    }
    return row.filled == (size_t)WIDTH + numbered_rows && numbers[0] == floor(numbers[0]) &&
           numbers[1] == floor(numbers[1]) && numbers[SIZE_COLUMN] == 2;
}
