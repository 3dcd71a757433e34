/* A SciPy linkage matrix as numpy.savetxt writes it: a row for each merge. */
#include "io/read/formats.h"
#include "io/read/grid.h"
#include "tree/ultrametric.h"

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

bool fp_parse_linkage(fp_draft *draft)
{
    fp_grid grid = fp_grid_open(draft->in);
    fp_grid_skip_words(&grid);
    fp_numbers merges = fp_numbers_make(draft, grid.separator);
    bool made =
        fp_numbers_read_rows(&merges, grid, WIDTH, "two clusters, their distance and size") &&
        make_ultrametric(draft, &merges, grid);
    fp_input_release(draft->in, merges.values);
    return made;
}

/* The first merge is of two leaves. A matrix of four points could start alike, so it goes first. */
bool fp_probe_linkage(const fp_input *in)
{
    fp_grid grid = fp_grid_open(in);
    fp_grid_skip_words(&grid);
    fp_grid_row row = fp_grid_take_row(&grid);
    double numbers[WIDTH];
    for (int i = 0; i < WIDTH; i++) {
        fp_notation unknown = {0};
        if (!fp_parse_amount(&unknown, row.lead[i], row.start, &numbers[i])) {
            return false;
        }
    }
    return row.filled == WIDTH && numbers[0] == floor(numbers[0]) &&
           numbers[1] == floor(numbers[1]) && numbers[SIZE_COLUMN] == 2;
}
