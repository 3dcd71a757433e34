/* CSV (RFC 4180, with line feeds): a row a node, or a row a leaf for an embedding. */
#include "write/formats/formats.h"
#include "write/formats/records.h"
#include "write/text/escape.h"

#define NAME_COLUMNS "id,parent,label"
#define TREE_COLUMNS NAME_COLUMNS ",depth,leaf,weight,own"

static void put_numbered_columns(fp_output *out, const char *stem, size_t count)
{
    for (size_t axis = 1; axis <= count; axis++) {
        fp_print(out, ",%s%d", stem, (int)axis);
    }
}

static void put_name(fp_output *out, const fp_records *records, int32_t id)
{
    fp_print(out, "\n%d,%d,", id, records->parents[id]);
    fp_put_csv_field(out, fp_record_label(records, id));
}

static void put_tree_fields(fp_output *out, const fp_records *records, int32_t id)
{
    put_name(out, records, id);
    fp_print(out, ",%d,%d,%g,%g", records->depths[id], !records->inner[id], records->values[id],
             records->own[id]);
}

/* The colour value comes last, so that it moves no other column. */
static void end_header(fp_output *out, const fp_records *records)
{
    fp_put(out, records->color_name ? ",color_value" : "");
}

static void end_row(fp_output *out, const fp_records *records, int32_t id)
{
    if (records->color_name) {
        fp_put(out, ",");
        fp_put_record_color(out, records, id, fp_put_csv_field, "");
    }
}

static void put_fields(fp_output *out, const double *values, size_t count)
{
    fp_put(out, ",");
    fp_put_numbers(out, values, count, ",");
}

static void put_wkt(fp_output *out, const double *xy, size_t count)
{
    if (count == 0) {
        fp_put(out, "POLYGON EMPTY");
        return;
    }
    fp_put(out, "\"POLYGON ((");
    for (size_t i = 0; i < count; i++) {
        fp_print(out, "%g %g, ", xy[2 * i], xy[2 * i + 1]);
    }
    fp_print(out, "%g %g))\"", xy[0], xy[1]);
}

/* GDAL, and so QGIS, takes a column named "wkt" for the geometry. */
void fp_csv_partition(fp_output *out, const fatpart_partition *partition)
{
    fp_records records = fp_partition_records(out, partition);
    fp_put(out, TREE_COLUMNS ",aspect,wkt");
    end_header(out, &records);
    for (int32_t id = 0; fp_output_continues(out, id, records.count); id++) {
        put_tree_fields(out, &records, id);
        fp_print(out, ",%g,", records.aspects[id]);
        put_wkt(out, records.xy, fp_record_cell(&records, partition, id));
        end_row(out, &records, id);
    }
    fp_put(out, "\n");
}

void fp_csv_boxes(fp_output *out, const fatpart_boxes *boxes)
{
    fp_records records = fp_tree_records(out, fatpart_boxes_tree(boxes));
    int32_t dim = 0;
    (void)fatpart_boxes_parameters(boxes, &dim, NULL);
    fp_put(out, TREE_COLUMNS);
    put_numbered_columns(out, "low", (size_t)dim);
    put_numbered_columns(out, "size", (size_t)dim);
    end_header(out, &records);
    for (int32_t id = 0; fp_output_continues(out, id, records.count); id++) {
        double corner_and_sides[2 * FP_MAX_DIM];
        (void)fatpart_boxes_get(boxes, id, corner_and_sides, corner_and_sides + dim);
        put_tree_fields(out, &records, id);
        put_fields(out, corner_and_sides, 2 * (size_t)dim);
        end_row(out, &records, id);
    }
    fp_put(out, "\n");
}

void fp_csv_embedding(fp_output *out, const fatpart_embedding *embedding)
{
    fp_records records = fp_embedding_records(out, embedding);
    size_t dim = fp_embedding_dim(embedding);
    fp_put(out, NAME_COLUMNS);
    put_numbered_columns(out, "x", dim);
    for (int32_t id = 0; fp_output_continues(out, id, records.count); id++) {
        double point[FP_MAX_DIM];
        if (fp_record_point(embedding, id, point) > 0) {
            put_name(out, &records, id);
            put_fields(out, point, dim);
        }
    }
    fp_put(out, "\n");
}
