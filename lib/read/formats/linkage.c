/* A clustering as a row for each merge: two clusters side by side, and their distance. SciPy counts
 * the leaves from 0, numbers the merges on from them, and adds each one's size. MATLAB does so from
 * 1, without sizes. R's hclust counts the merges up from 1 and the leaves down from -1. */
#include "metric/ultrametric.h"
#include "read/build/summary.h"
#include "read/formats/formats.h"
#include "read/formats/tuples.h"

enum { WIDTH = 4, DISTANCE = 2, SIZE = 3 };

typedef enum { NO_MERGES, SCIPY, FROM_ZERO, FROM_ONE, HCLUST } numbering;

typedef struct {
    fp_tuples table;
    numbering kind;
    int32_t ends; /* the first of the clusters' two columns */
} merge_table;

/* NaN if the field is no whole number. */
static double whole(const fp_tuple *row, int32_t column)
{
    fp_notation unknown = {0};
    double value = 0;
    bool number = fp_parse_amount(&unknown, row->fields[column].text, row->start, &value);
    return number && value == floor(value) ? value : (double)NAN;
}

/* Without sizes, merges show by joining each cluster once, which their sum tells. */
static numbering find_base(fp_tuples table)
{
    double sum = 0;
    double most = 0;
    double count = 0;
    for (fp_tuple row = fp_take_tuple(&table.body); row.start && !isnan(sum);
         row = fp_take_tuple(&table.body)) {
        sum += whole(&row, table.lead) + whole(&row, table.lead + 1);
        most = fmax(most, fmax(whole(&row, table.lead), whole(&row, table.lead + 1)));
        count += 2;
    }
    if (count < 4 || sum != most * (most + 1) / 2) {
        return NO_MERGES;
    }
    if (most == count) {
        return FROM_ONE;
    }
    return most == count - 1 ? FROM_ZERO : NO_MERGES;
}

/* The first merge is of two leaves. pandas heads the columns with their numbers. */
static merge_table find_merges(const fp_input *in)
{
    merge_table found = {fp_find_tuples(in), NO_MERGES, 0};
    fp_tuples *table = &found.table;
    bool numbered = table->first.width == WIDTH;
    for (int32_t column = 0; column < WIDTH; column++) {
        numbered = numbered && whole(&table->first, column) == column;
    }
    if (numbered) {
        (void)fp_take_tuple(&table->body);
        table->first = fp_take_tuple(&(fp_grid){table->body.rest, table->body.separator});
    }
    const fp_tuple *row = &table->first;
    for (int32_t column = table->lead;
         column < row->width && fp_is_amount(row->fields[column].text); column++) {
        if (whole(row, column) < 0 && whole(row, column + 1) < 0) {
            return (merge_table){*table, HCLUST, column};
        }
    }
    found.ends = table->lead = table->lead && row->width != WIDTH;
    if (row->width - found.ends == WIDTH && whole(row, found.ends + SIZE) == 2 &&
        !isnan(whole(row, found.ends) + whole(row, found.ends + 1))) {
        found.kind = SCIPY;
    } else if (row->width - found.ends == SIZE) {
        found.kind = find_base(*table);
    }
    return found;
}

/* A matrix of four points could start alike, so it goes first. */
bool fp_probe_linkage(const fp_input *in)
{
    return find_merges(in).kind != NO_MERGES;
}

static bool read_merges(fp_draft *draft, const merge_table *found, fp_numbers *merges)
{
    fp_input *in = draft->in;
    bool sized = found->kind <= SCIPY;
    int32_t columns[WIDTH] = {found->ends, found->ends + 1, found->ends + DISTANCE,
                              found->ends + SIZE};
    columns[DISTANCE] =
        sized ? columns[DISTANCE] : fp_distance_column(draft, &found->table, found->ends);
    int32_t width = sized ? found->ends + WIDTH : found->table.first.width;
    fp_grid grid = found->table.body;
    for (fp_tuple row = fp_take_tuple(&grid); row.start && fp_input_ok(in);
         row = fp_take_tuple(&grid)) {
        if (row.width != width) {
            return FP_REFUSE(
                in, row.start, "this row has %d number%s, but should have %d: two clusters, %s%s",
                row.width, fp_plural(row.width), width,
                sized ? "their distance and size" : "and their distance",
                row.width < width && fp_span_is_empty(grid.rest) ? "; is the file cut short?" : "");
        }
        bool going = fp_input_reach(in, row.start);
        for (int i = 0; i < WIDTH && going; i++) {
            going = i == SIZE && !sized ? fp_numbers_push(merges, 0)
                                        : fp_numbers_read(merges, row.fields[columns[i]].text);
        }
        (void)fp_input_within(in, row.start, FATPART_LIMIT_NODES, 2 * (merges->count / WIDTH) + 1);
    }
    return fp_input_ok(in) &&
           (merges->count > 0 || FP_REFUSE(in, NULL, "there are no numbers in this file"));
}

static const char *place_of_row(fp_grid grid, int32_t row)
{
    const char *where = NULL;
    for (; row >= 0; row--) {
        where = fp_take_tuple(&grid).start;
    }
    return where;
}

/* To SciPy's numbers. */
static bool renumber(fp_input *in, const merge_table *found, double *merges, int32_t leaves)
{
    for (int32_t i = 0; i < 2 * (leaves - 1); i++) {
        int32_t row = i / 2;
        double *cluster = &merges[(size_t)row * WIDTH + (size_t)i % 2];
        if (found->kind == HCLUST && (*cluster < -leaves || *cluster == 0 || *cluster > row)) {
            return FP_REFUSE(
                in, place_of_row(found->table.body, row),
                "row %d joins %s, which is neither an earlier row nor a leaf from -1 to -%d%s",
                row + 1, fp_number(*cluster).text, leaves,
                *cluster < 0 ? "; is the file cut short?" : "");
        }
        if (found->kind == HCLUST) {
            *cluster = *cluster < 0 ? -*cluster : *cluster + leaves;
        }
        *cluster -= found->kind >= FROM_ONE;
    }
    return true;
}

static bool make_ultrametric(fp_draft *draft, const merge_table *found, const fp_numbers *merges)
{
    fp_input *in = draft->in;
    int32_t leaves = (int32_t)(merges->count / WIDTH) + 1;
    const char **labels = fp_number_labels(in, found->kind >= FROM_ONE, leaves);
    if (!labels || !renumber(in, found, merges->values, leaves)) {
        return false;
    }
    int32_t culprit = -1;
    fatpart_status status = fp_ultrametric_from_linkage(in->ctx, leaves, merges->values, labels,
                                                        &culprit, &draft->ultrametric);
    /* Clusters are numbered on from the leaves, so with rows missing the numbers make no sense. */
    const double *merge = merges->values + (size_t)(culprit < 0 ? 0 : culprit) * WIDTH;
    if (status == FATPART_ERROR_INPUT && fmax(merge[0], merge[1]) >= leaves + culprit) {
        fp_set_message(in->ctx, "%s; is the file cut short?", in->ctx->message);
    } else if (status == FATPART_ERROR_INPUT && found->kind >= FROM_ONE) {
        fp_set_message(in->ctx, "%s (clusters are counted from 0 here, leaves first)",
                       in->ctx->message);
    }
    return fp_input_adopt(in, place_of_row(found->table.body, culprit), status);
}

bool fp_parse_linkage(fp_draft *draft)
{
    static const char *const SHAPES[] = {[FROM_ZERO] = "merges counted from 0",
                                         [FROM_ONE] = "merges counted from 1",
                                         [HCLUST] = "the merges of R's hclust"};
    merge_table found = find_merges(draft->in);
    if (SHAPES[found.kind]) {
        fp_say_shape(draft, "%s", SHAPES[found.kind]);
    }
    fp_numbers merges = fp_numbers_make(draft, found.table.body.separator);
    bool made = read_merges(draft, &found, &merges) && make_ultrametric(draft, &found, &merges);
    fp_input_release(draft->in, merges.values);
    return made;
}
