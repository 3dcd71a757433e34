/* The writer handle, and the choice of a format for each kind of result. */
#include "write/formats/formats.h"
#include "write/page/html.h"
#include "write/picture/pictures.h"

#include "base/options.h"
#include "base/text.h"

#include <string.h>

enum { LEAST_SIDE = 16, MOST_SIDE = 100000, MOST_PADDING = 1000, DEFAULT_PADDING = 3 };

typedef struct {
    const char *name;
    void (*partition)(fp_output *out, const fatpart_partition *partition);
    void (*boxes)(fp_output *out, const fatpart_boxes *boxes); /* NULL: written as a partition */
    void (*embedding)(fp_output *out, const fatpart_embedding *embedding);
} format_entry;

static const format_entry FORMATS[] = {
    [FATPART_TO_JSON] = {"JSON", fp_json_partition, fp_json_boxes, fp_json_embedding},
    [FATPART_TO_SVG] = {"SVG", fp_svg_partition, NULL, fp_svg_embedding},
    [FATPART_TO_HTML] = {"HTML", fp_html_partition, NULL, fp_html_embedding},
    [FATPART_TO_GEOJSON] = {"GeoJSON", fp_geojson_partition, NULL, fp_geojson_embedding},
    [FATPART_TO_CSV] = {"CSV", fp_csv_partition, fp_csv_boxes, fp_csv_embedding},
};

fatpart_status fatpart_writer_create(fatpart_context *ctx, int32_t format, fatpart_write_fn write,
                                     void *user, fatpart_writer **out)
{
    fatpart_context fallback;
    ctx = fp_context_enter(ctx, &fallback);
    if (!out) {
        return fp_fail_null(ctx, "out");
    }
    *out = NULL;
    if (!write) {
        return fp_fail_null(ctx, "write");
    }
    if (format < 0 || (size_t)format >= FP_COUNT_OF(FORMATS) || !FORMATS[format].name) {
        return FP_FAIL(ctx, FATPART_ERROR_ARGUMENT, "the format %d is no FATPART_TO_ value",
                       format);
    }
    *out = fp_allocate(&ctx->allocator, 1, sizeof **out);
    if (!*out) {
        return fp_fail_memory(ctx);
    }
    **out = (fatpart_writer){.allocator = ctx->allocator,
                             .format = format,
                             .write = write,
                             .user = user,
                             .color = FATPART_COLOR_BRANCH,
                             .padding = DEFAULT_PADDING};
    return FATPART_OK;
}

fatpart_status fatpart_writer_set_size(fatpart_writer *writer, int32_t width, int32_t height)
{
    if (!writer || width < LEAST_SIDE || width > MOST_SIDE || height < LEAST_SIDE ||
        height > MOST_SIDE) {
        return FATPART_ERROR_ARGUMENT;
    }
    writer->width = width;
    writer->height = height;
    return FATPART_OK;
}

fatpart_status fatpart_writer_set_color(fatpart_writer *writer, int32_t color)
{
    if (!writer || color < FATPART_COLOR_BRANCH || color > FATPART_COLOR_ASPECT) {
        return FATPART_ERROR_ARGUMENT;
    }
    writer->color = color;
    return FATPART_OK;
}

fatpart_status fatpart_writer_set_padding(fatpart_writer *writer, double padding)
{
    if (!writer || !(padding >= 0 && padding <= MOST_PADDING)) {
        return FATPART_ERROR_ARGUMENT;
    }
    writer->padding = padding;
    return FATPART_OK;
}

fatpart_status fatpart_writer_set_unit(fatpart_writer *writer, int32_t unit)
{
    if (!writer || (unit != FATPART_UNIT_NONE && unit != FATPART_UNIT_BYTES)) {
        return FATPART_ERROR_ARGUMENT;
    }
    writer->unit = unit;
    return FATPART_OK;
}

fatpart_status fatpart_writer_set_title(fatpart_writer *writer, const char *title)
{
    if (!writer) {
        return FATPART_ERROR_ARGUMENT;
    }
    size_t kept = 0;
    while (title && title[kept] != '\0') {
        uint32_t code = 0;
        size_t length = fp_utf8_decode(title + kept, SIZE_MAX, &code);
        length += length == 0;
        if (kept + length >= sizeof writer->title) {
            break;
        }
        memcpy(writer->title + kept, title + kept, length);
        kept += length;
    }
    writer->title[kept] = '\0';
    return FATPART_OK;
}

void fatpart_writer_free(fatpart_writer *writer)
{
    if (writer) {
        fp_allocator allocator = writer->allocator;
        fp_release(&allocator, writer);
    }
}

static void write_partition(fp_output *out, const format_entry *format, const void *partition)
{
    format->partition(out, partition);
}

static void write_embedding(fp_output *out, const format_entry *format, const void *embedding)
{
    format->embedding(out, embedding);
}

static void write_boxes(fp_output *out, const format_entry *format, const void *boxes)
{
    if (format->boxes) {
        format->boxes(out, boxes);
        return;
    }
    fatpart_options options = *fp_options_or_defaults(NULL);
    int32_t dim = 0;
    (void)fatpart_boxes_parameters(boxes, &dim, &options.epsilon);
    if (dim != 2) {
        out->status =
            FP_FAIL(&out->ctx, FATPART_ERROR_ARGUMENT,
                    "%s holds boxes in 2 dimensions, not %d; write JSON or CSV", format->name, dim);
        return;
    }
    fatpart_partition *partition = NULL;
    fp_output_stage(out, 0.25);
    out->status = fatpart_partition_create(&out->ctx, fatpart_boxes_tree(boxes), NULL,
                                           FATPART_CUT_SLACK, &options, &partition);
    fp_output_stage(out, 1);
    if (fp_output_ok(out)) {
        format->partition(out, partition);
    }
    fatpart_partition_free(partition);
}

static fatpart_status write_document(fatpart_context *ctx, const fatpart_writer *writer,
                                     const void *result, const char *result_name,
                                     void (*write)(fp_output *, const format_entry *, const void *))
{
    fatpart_context fallback;
    ctx = fp_context_enter(ctx, &fallback);
    if (!writer || !result) {
        return fp_fail_null(ctx, writer ? result_name : "writer");
    }
    fp_output *out = fp_output_open(ctx, writer);
    if (!out) {
        return fp_fail_memory(ctx);
    }
    write(out, &FORMATS[writer->format], result);
    return fp_output_close(out);
}

fatpart_status fatpart_write_partition(fatpart_context *ctx, fatpart_writer *writer,
                                       const fatpart_partition *partition)
{
    return write_document(ctx, writer, partition, "partition", write_partition);
}

fatpart_status fatpart_write_boxes(fatpart_context *ctx, fatpart_writer *writer,
                                   const fatpart_boxes *boxes)
{
    return write_document(ctx, writer, boxes, "boxes", write_boxes);
}

fatpart_status fatpart_write_embedding(fatpart_context *ctx, fatpart_writer *writer,
                                       const fatpart_embedding *embedding)
{
    return write_document(ctx, writer, embedding, "embedding", write_embedding);
}
