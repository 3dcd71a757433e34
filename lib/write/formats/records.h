/* Results as a record a node, in the order of their ids: what JSON, GeoJSON and CSV spell out. The
 * arrays are in the output's scratch arena, and are valid only if fp_output_ok(). */
#ifndef FP_WRITE_FORMATS_RECORDS_H
#define FP_WRITE_FORMATS_RECORDS_H

#include "base/space.h"
#include "write/text/output.h"

enum { FP_MAX_CELL_VERTICES = 4096 }; /* the limit that fatpart.h states */

typedef struct {
    const fatpart_tree *tree;               /* either this, */
    const fatpart_ultrametric *ultrametric; /* or this */
    int32_t count;
    int32_t *parents;
    int32_t *depths;
    bool *inner;     /* whether the node has children */
    double *own;     /* of a tree */
    double *values;  /* a tree's totals, or an ultrametric's distances */
    double *aspects; /* of a partition */
    double *xy;      /* room for one cell of a partition */

    const char *color_name; /* NULL unless a tree has colour values, which these two then hold */
    double *numbers;
    const char **categories;
} fp_records;

fp_records fp_tree_records(fp_output *out, const fatpart_tree *tree);
fp_records fp_partition_records(fp_output *out, const fatpart_partition *partition);
fp_records fp_embedding_records(fp_output *out, const fatpart_embedding *embedding);

const char *fp_record_label(const fp_records *records, int32_t id);

/* Writes a node's colour value: a number, a category through `put_text`, or `missing`. */
void fp_put_record_color(fp_output *out, const fp_records *records, int32_t id,
                         void (*put_text)(fp_output *, const char *), const char *missing);

/* Fills records->xy with a cell in the container's coordinates, and returns its vertex count. */
size_t fp_record_cell(const fp_records *records, const fatpart_partition *partition, int32_t id);

/* Copies a leaf's point and returns its dimension, or returns 0 for an inner node. */
size_t fp_record_point(const fatpart_embedding *embedding, int32_t id, double *point);

size_t fp_embedding_dim(const fatpart_embedding *embedding);

#endif
