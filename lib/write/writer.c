/* The writer handle, and the choice of a format for each kind of result. */
#include "write/formats/formats.h"
#include "write/page/html.h"
#include "write/picture/pictures.h"

#include "base/options.h"
#include "base/text.h"
#include "partition/partition.h"

#include <string.h>

enum { LEAST_SIDE = 16, MOST_SIDE = 100000, MOST_PADDING = 1000, DEFAULT_PADDING = 3 };

typedef struct {
    const char *name;
    void (*partition)(fp_output *out, const fatpart_partition *partition);
    void (*boxes)(fp_output *out, const fatpart_boxes *boxes); /* NULL: written as a partition */
    void (*embedding)(fp_output *out, const fatpart_embedding *embedding);
    /* NULL if the format cannot hold steps. */
    void (*steps)(fp_output *out, size_t count, const char *const *times,
                  const fatpart_partition *const *partitions);
} format_entry;

static const format_entry FORMATS[] = {
    [FATPART_TO_JSON] = {"JSON", fp_json_partition, fp_json_boxes, fp_json_embedding,
                         fp_json_steps},
    [FATPART_TO_SVG] = {"SVG", fp_svg_partition, NULL, fp_svg_embedding, NULL},
    [FATPART_TO_HTML] = {"HTML", fp_html_partition, NULL, fp_html_embedding, fp_html_steps},
    [FATPART_TO_GEOJSON] = {"GeoJSON", fp_geojson_partition, NULL, fp_geojson_embedding, NULL},
    [FATPART_TO_CSV] = {"CSV", fp_csv_partition, fp_csv_boxes, fp_csv_embedding, NULL},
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
                             .color = FATPART_COLOR_VALUE,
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
    if (!writer || color < FATPART_COLOR_BRANCH || color > FATPART_COLOR_VALUE) {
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

typedef struct {
    size_t count;
    const char *const *times;
    const fatpart_partition *const *partitions;
} step_list;

/* What a step has that the first has not, or NULL. */
static const char *difference(const fatpart_partition *step, const fatpart_partition *first)
{
    bool same = step->corners == first->corners;
    for (int32_t i = 0; same && i < step->corners; i++) {
        same = step->container[i].x == first->container[i].x &&
               step->container[i].y == first->container[i].y;
    }
    if (!same) {
        return "container";
    }
    const fp_colors *one = &step->tree->colors;
    const fp_colors *other = &first->tree->colors;
    same = !one->name == !other->name && !one->categories == !other->categories;
    return same ? NULL : "kind of colour value";
}

static fatpart_status check_steps(fatpart_context *ctx, const step_list *steps)
{
    if (steps->count == 0) {
        return FP_FAIL(ctx, FATPART_ERROR_ARGUMENT, "the count of steps is 0; give at least one");
    }
    if (!steps->times || !steps->partitions) {
        return fp_fail_null(ctx, steps->times ? "partitions" : "times");
    }
    for (size_t i = 0; i < steps->count; i++) {
        if (!steps->times[i] || !steps->partitions[i]) {
            return FP_FAIL(ctx, FATPART_ERROR_ARGUMENT, "the %s of step %zu is NULL",
                           steps->times[i] ? "partition" : "time", i);
        }
        const char *other = difference(steps->partitions[i], steps->partitions[0]);
        if (other) {
            return FP_FAIL(ctx, FATPART_ERROR_ARGUMENT, "step %zu (%s) has another %s than step 0",
                           i, fp_quote(steps->times[i]).text, other);
        }
    }
    return FATPART_OK;
}

static void write_steps(fp_output *out, const format_entry *format, const void *list)
{
    const step_list *steps = list;
    if (!format->steps) {
        out->status = FP_FAIL(&out->ctx, FATPART_ERROR_ARGUMENT,
                              "%s cannot hold steps in time; write HTML or JSON", format->name);
        return;
    }
    out->status = check_steps(&out->ctx, steps);
    if (fp_output_ok(out)) {
        format->steps(out, steps->count, steps->times, steps->partitions);
    }
}

/* `tree` is the result's, if it has one. */
static fatpart_status write_document(fatpart_context *ctx, const fatpart_writer *writer,
                                     const fatpart_tree *tree, const void *result,
                                     const char *result_name,
                                     void (*write)(fp_output *, const format_entry *, const void *))
{
    fatpart_context fallback;
    ctx = fp_context_enter(ctx, &fallback);
    if (!writer || !result) {
        return fp_fail_null(ctx, writer ? result_name : "writer");
    }
    fatpart_writer settings = *writer;
    if (settings.color == FATPART_COLOR_VALUE && !fatpart_tree_color_name(tree)) {
        settings.color = FATPART_COLOR_BRANCH;
    }
    fp_output *out = fp_output_open(ctx, &settings);
    if (!out) {
        return fp_fail_memory(ctx);
    }
    write(out, &FORMATS[writer->format], result);
    return fp_output_close(out);
}

fatpart_status fatpart_write_partition(fatpart_context *ctx, fatpart_writer *writer,
                                       const fatpart_partition *partition)
{
    return write_document(ctx, writer, fatpart_partition_tree(partition), partition, "partition",
                          write_partition);
}

fatpart_status fatpart_write_steps(fatpart_context *ctx, fatpart_writer *writer, size_t count,
                                   const char *const *times,
                                   const fatpart_partition *const *partitions)
{
    step_list steps = {count, times, partitions};
    const fatpart_partition *first = count > 0 && partitions ? partitions[0] : NULL;
    return write_document(ctx, writer, fatpart_partition_tree(first), &steps, "steps", write_steps);
}

fatpart_status fatpart_write_boxes(fatpart_context *ctx, fatpart_writer *writer,
                                   const fatpart_boxes *boxes)
{
    return write_document(ctx, writer, fatpart_boxes_tree(boxes), boxes, "boxes", write_boxes);
}

fatpart_status fatpart_write_embedding(fatpart_context *ctx, fatpart_writer *writer,
                                       const fatpart_embedding *embedding)
{
    return write_document(ctx, writer, NULL, embedding, "embedding", write_embedding);
}
