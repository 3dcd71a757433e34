#include "write/formats/records.h"

#include <math.h>

/* Fills `inner` and `depths`. Ids come in any order, so each walk goes up to a node whose depth is
 * known, and then again to fill in the nodes on its way. */
static void find_places(const fp_records *records)
{
    for (int32_t id = 0; id < records->count; id++) {
        records->depths[id] = records->parents[id] < 0 ? 0 : -1;
        if (records->parents[id] >= 0) {
            records->inner[records->parents[id]] = true;
        }
    }
    for (int32_t id = 0; id < records->count; id++) {
        int32_t known = id;
        int32_t steps = 0;
        for (; records->depths[known] < 0; known = records->parents[known]) {
            steps++;
        }
        for (int32_t node = id; node != known; node = records->parents[node]) {
            records->depths[node] = records->depths[known] + steps--;
        }
    }
}

static fp_records allocate(fp_output *out, int32_t count)
{
    fp_records records = {.count = count};
    records.parents = FP_NEW(&out->scratch, int32_t, count);
    records.depths = FP_NEW(&out->scratch, int32_t, count);
    records.inner = FP_NEW_ZEROED(&out->scratch, bool, count);
    records.values = FP_NEW(&out->scratch, double, count);
    return records;
}

fp_records fp_tree_records(fp_output *out, const fatpart_tree *tree)
{
    fp_records records = allocate(out, fatpart_tree_count(tree));
    records.tree = tree;
    records.own = FP_NEW(&out->scratch, double, records.count);
    records.color_name = fatpart_tree_color_name(tree);
    if (records.color_name) {
        records.numbers = FP_NEW(&out->scratch, double, records.count);
        records.categories = FP_NEW(&out->scratch, const char *, records.count);
    }
    if (fp_output_ok(out)) {
        (void)fatpart_tree_export(tree, records.parents, records.own, records.values);
        (void)fatpart_tree_export_colors(tree, records.numbers, records.categories);
        find_places(&records);
    }
    return records;
}

fp_records fp_partition_records(fp_output *out, const fatpart_partition *partition)
{
    fp_records records = fp_tree_records(out, fatpart_partition_tree(partition));
    records.aspects = FP_NEW(&out->scratch, double, records.count);
    records.xy = FP_NEW(&out->scratch, double, 2 * FP_MAX_CELL_VERTICES);
    if (fp_output_ok(out)) {
        size_t vertices = 0;
        (void)fatpart_partition_export(partition, NULL, records.aspects, NULL, 0, &vertices);
    }
    return records;
}

fp_records fp_embedding_records(fp_output *out, const fatpart_embedding *embedding)
{
    const fatpart_ultrametric *ultrametric = fatpart_embedding_ultrametric(embedding);
    fp_records records = allocate(out, fatpart_ultrametric_count(ultrametric));
    records.ultrametric = ultrametric;
    if (fp_output_ok(out)) {
        (void)fatpart_ultrametric_export(ultrametric, records.parents, records.values);
        find_places(&records);
    }
    return records;
}

const char *fp_record_label(const fp_records *records, int32_t id)
{
    return records->tree ? fatpart_tree_label(records->tree, id)
                         : fatpart_ultrametric_label(records->ultrametric, id);
}

void fp_put_record_color(fp_output *out, const fp_records *records, int32_t id,
                         void (*put_text)(fp_output *, const char *), const char *missing)
{
    if (records->categories[id]) {
        put_text(out, records->categories[id]);
    } else if (isnan(records->numbers[id])) {
        fp_put(out, missing);
    } else {
        fp_print(out, "%g", records->numbers[id]);
    }
}

size_t fp_record_cell(const fp_records *records, const fatpart_partition *partition, int32_t id)
{
    size_t count = 0;
    fatpart_status status =
        fatpart_partition_vertices(partition, id, records->xy, FP_MAX_CELL_VERTICES, &count);
    return status == FATPART_OK ? count : 0;
}

size_t fp_record_point(const fatpart_embedding *embedding, int32_t id, double *point)
{
    bool is_leaf = fatpart_embedding_point(embedding, id, point) == FATPART_OK;
    return is_leaf ? fp_embedding_dim(embedding) : 0;
}

size_t fp_embedding_dim(const fatpart_embedding *embedding)
{
    int32_t dim = 0;
    (void)fatpart_embedding_parameters(embedding, &dim, NULL);
    return (size_t)dim;
}
