/* A writer's settings, and what each format must provide. */
#ifndef FP_IO_WRITE_WRITER_H
#define FP_IO_WRITE_WRITER_H

#include "fatpart_io.h"
#include "io/write/output.h"

enum { FP_TITLE_SIZE = 256 };

struct fatpart_writer {
    fp_allocator allocator;
    int32_t format;
    fatpart_write_fn write;
    void *user;
    int32_t width; /* 0, like the height, if the drawing decides */
    int32_t height;
    int32_t color;
    double padding;
    int32_t unit;
    char title[FP_TITLE_SIZE];
};

/* Each writes one document, and leaves any failure in out->status. */
void fp_json_partition(fp_output *out, const fatpart_partition *partition);
void fp_json_boxes(fp_output *out, const fatpart_boxes *boxes);
void fp_json_embedding(fp_output *out, const fatpart_embedding *embedding);

void fp_csv_partition(fp_output *out, const fatpart_partition *partition);
void fp_csv_boxes(fp_output *out, const fatpart_boxes *boxes);
void fp_csv_embedding(fp_output *out, const fatpart_embedding *embedding);

void fp_geojson_partition(fp_output *out, const fatpart_partition *partition);
void fp_geojson_embedding(fp_output *out, const fatpart_embedding *embedding);

void fp_svg_partition(fp_output *out, const fatpart_partition *partition);
void fp_svg_embedding(fp_output *out, const fatpart_embedding *embedding);

void fp_html_partition(fp_output *out, const fatpart_partition *partition);
void fp_html_embedding(fp_output *out, const fatpart_embedding *embedding);

#endif
