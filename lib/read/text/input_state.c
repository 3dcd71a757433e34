#include "read/text/input_state.h"

#include <stdarg.h>
#include <stdio.h>

enum {
    REPORT_INTERVAL = 1 << 20, /* bytes: a few milliseconds of work */
    SCRATCH_BLOCK = 1 << 16,
    /* Arrays of these sizes grow by copying: the default allocator gives huge pages only to fresh
     * blocks, which saves more time than the copy takes. Above them memory matters more. */
    LEAST_COPIED = 1 << 20,
    MOST_COPIED = 1 << 27
};

bool fp_input_open(fp_input *in, fatpart_context *ctx, fatpart_reader *reader, const void *out)
{
    *in = (fp_input){.reader = reader, .line_end = '\n'};
    in->ctx = fp_context_enter(ctx, &in->fallback);
    in->arena = fp_arena_make(&in->ctx->allocator);
    if (!reader || !out) {
        in->status = fp_fail_null(in->ctx, reader ? "out" : "reader");
        return false;
    }
    reader->notes[0] = '\0';
    reader->summary[0] = '\0';
    reader->found_format = FATPART_FROM_AUTO;
    reader->unit = FATPART_UNIT_NONE;
    return true;
}

fatpart_status fp_input_close(fp_input *in)
{
    if (in->reader && !fp_input_ok(in)) {
        in->reader->summary[0] = '\0';
    }
    fp_input_release(in, in->buffer);
    fp_arena_release(&in->arena);
    return in->status;
}

long long fp_input_line(const fp_input *in, const char *where)
{
    return 1 + (long long)fp_span_count((fp_span){in->origin, where}, in->line_end);
}

FP_PRINTF(4, 0)
static void compose(char *out, const fp_input *in, const char *where, const char *format,
                    va_list arguments)
{
    const char *name = in->reader->name;
    int used = where ? snprintf(out, FP_MESSAGE_SIZE, "%s:%lld: ", name, fp_input_line(in, where))
                     : snprintf(out, FP_MESSAGE_SIZE, "%s: ", name);
    (void)vsnprintf(out + used, FP_MESSAGE_SIZE - (size_t)used, format, arguments);
    if (in->step.at) {
        size_t size = strlen(out);
        (void)snprintf(out + size, FP_MESSAGE_SIZE - size, " (first in the step %s)",
                       fp_span_quote(in->step).text);
    }
}

static bool repeats_note(fp_input *in, const char *format)
{
    for (int i = 0; i < FP_STEP_NOTES && in->step.at; i++) {
        if (!in->step_notes[i] || in->step_notes[i] == format) {
            bool repeats = in->step_notes[i] != NULL;
            in->step_notes[i] = format;
            return repeats;
        }
    }
    return false;
}

void fp_input_set_error(fp_input *in, fatpart_status status, const char *where, const char *format,
                        ...)
{
    if (!fp_input_ok(in)) {
        return;
    }
    char message[FP_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    compose(message, in, where, format, arguments);
    va_end(arguments);
    in->status = FP_FAIL(in->ctx, status, "%s", message);
}

bool fp_input_adopt(fp_input *in, const char *where, fatpart_status status)
{
    if (status != FATPART_OK) {
        fp_input_set_error(in, status, where, "%s", in->ctx->message);
    }
    return fp_input_ok(in);
}

bool fp_input_within(fp_input *in, const char *where, int32_t kind, size_t amount)
{
    static const struct {
        const char *things;
        const char *flag;
    } LIMITS[] = {[FATPART_LIMIT_NODES] = {"nodes", "--max-nodes"},
                  [FATPART_LIMIT_LABEL] = {"bytes in a label", "--max-label"},
                  [FATPART_LIMIT_POINTS] = {"points in a matrix", "--max-points"}};
    int32_t limit = in->reader->limits[kind];
    if (amount <= (size_t)limit) {
        return true;
    }
    fp_input_set_error(in, FATPART_ERROR_LIMIT, where, "more than %d %s; %s raises this limit",
                       limit, LIMITS[kind].things, LIMITS[kind].flag);
    return false;
}

void fp_input_note(fp_input *in, const char *where, const char *format, ...)
{
    if (repeats_note(in, format)) {
        return;
    }
    char raw[FP_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    compose(raw, in, where, format, arguments);
    va_end(arguments);
    char note[FP_MESSAGE_SIZE];
    fp_copy_printable(note, sizeof note, raw, SIZE_MAX);
    char *notes = in->reader->notes;
    size_t used = strlen(notes);
    if (used + strlen(note) + sizeof "\n" <= FP_NOTES_SIZE) {
        (void)snprintf(notes + used, FP_NOTES_SIZE - used, "%s\n", note);
    }
}

bool fp_input_reach(fp_input *in, const char *where)
{
    size_t offset = (size_t)(where - in->origin);
    if (offset < in->reported + REPORT_INTERVAL || !fp_input_ok(in)) {
        return fp_input_ok(in);
    }
    in->reported = offset;
    double fraction = (double)offset / (double)(in->text.end - in->origin);
    return fp_input_adopt(in, NULL, fp_report_progress(in->ctx, fraction));
}

void *fp_input_check(fp_input *in, void *items)
{
    if (!items) {
        fp_input_out_of_memory(in);
    }
    return items;
}

char *fp_input_scratch(fp_input *in, size_t size)
{
    if (!in->spare || size > in->spare_size) {
        in->spare_size = size > SCRATCH_BLOCK ? size : SCRATCH_BLOCK;
        in->spare = fp_input_check(in, FP_NEW(&in->arena, char, in->spare_size));
        if (!in->spare) {
            return NULL;
        }
    }
    in->spare += size;
    in->spare_size -= size;
    return in->spare - size;
}

char *fp_input_copy(fp_input *in, fp_span text)
{
    char *copy = fp_input_scratch(in, fp_span_size(text) + 1);
    if (copy) {
        *fp_span_copy(copy, text) = '\0';
    }
    return copy;
}

bool fp_input_grow(fp_input *in, void *address, size_t *capacity, size_t needed, size_t size)
{
    void *items = NULL;
    memcpy((void *)&items, address, sizeof items);
    size_t bytes = *capacity * size;
    bool copies = items && bytes >= LEAST_COPIED && bytes <= MOST_COPIED;
    void *grown = fp_grow(&in->ctx->allocator, copies ? NULL : items, capacity, needed, size);
    if (!grown) {
        return fp_input_out_of_memory(in);
    }
    if (copies) {
        memcpy(grown, items, bytes);
        fp_input_release(in, items);
    }
    memcpy(address, (void *)&grown, sizeof grown);
    return true;
}

void fp_input_release(fp_input *in, void *items)
{
    fp_release(&in->ctx->allocator, items);
}
