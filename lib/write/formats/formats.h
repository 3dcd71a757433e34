/* The formats for programs to read. */
#ifndef FP_WRITE_FORMATS_FORMATS_H
#define FP_WRITE_FORMATS_FORMATS_H

#include "write/text/output.h"

/* Each writes one document, and leaves any failure in out->status. */
void fp_json_partition(fp_output *out, const fatpart_partition *partition);
void fp_json_steps(fp_output *out, size_t count, const char *const *times,
                   const fatpart_partition *const *partitions);
void fp_json_boxes(fp_output *out, const fatpart_boxes *boxes);
void fp_json_embedding(fp_output *out, const fatpart_embedding *embedding);

void fp_csv_partition(fp_output *out, const fatpart_partition *partition);
void fp_csv_boxes(fp_output *out, const fatpart_boxes *boxes);
void fp_csv_embedding(fp_output *out, const fatpart_embedding *embedding);

void fp_geojson_partition(fp_output *out, const fatpart_partition *partition);
void fp_geojson_embedding(fp_output *out, const fatpart_embedding *embedding);

#endif
