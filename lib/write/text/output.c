#include "write/text/output.h"

#include <math.h>
#include <stdarg.h>
#include <string.h>

/* A few milliseconds of work. */
enum { ITEMS_PER_REPORT = 4096 };

static int32_t relay_progress(void *user, double fraction)
{
    const fp_output *out = user;
    double overall = out->stage_start + fraction * (out->stage_end - out->stage_start);
    return out->caller->progress(out->caller->progress_user, fmin(overall, out->stage_end));
}

fp_output *fp_output_open(fatpart_context *ctx, const fatpart_writer *writer)
{
    fp_arena arena = fp_arena_make(&ctx->allocator);
    fp_output *out = FP_NEW_ZEROED(&arena, fp_output, 1);
    if (out) {
        out->caller = ctx;
        out->ctx = *ctx;
        out->ctx.progress = ctx->progress ? relay_progress : NULL;
        out->ctx.progress_user = out;
        out->stage_end = 1;
        out->writer = writer;
        out->scratch = arena;
    }
    return out;
}

bool fp_output_ok(fp_output *out)
{
    if (out->status == FATPART_OK && out->scratch.failed) {
        out->status = fp_fail_memory(&out->ctx);
    }
    return out->status == FATPART_OK;
}

static void flush(fp_output *out)
{
    if (fp_output_ok(out) && out->used > 0 &&
        out->writer->write(out->writer->user, out->buffer, out->used) != 0) {
        out->status = FP_FAIL(&out->ctx, FATPART_ERROR_IO, "the write callback failed");
    }
    out->used = 0;
}

fatpart_status fp_output_close(fp_output *out)
{
    flush(out);
    fatpart_status status = out->status;
    memcpy(out->caller->message, out->ctx.message, sizeof out->ctx.message);
    fp_arena_release(&out->scratch);
    return status;
}

void fp_output_stage(fp_output *out, double end)
{
    out->stage_start = out->stage_end < 1 ? out->stage_end : out->stage_start;
    out->stage_end = fmax(end, out->stage_start);
}

bool fp_output_continues(fp_output *out, int32_t done, int32_t total)
{
    if (done >= total || !fp_output_ok(out)) {
        return false;
    }
    if (done % ITEMS_PER_REPORT == 0) {
        out->status = fp_report_progress(&out->ctx, (double)done / total);
    }
    return out->status == FATPART_OK;
}

void fp_put_bytes(fp_output *out, const void *bytes, size_t size)
{
    const char *rest = bytes;
    while (size > FP_OUTPUT_BUFFER - out->used) {
        size_t room = FP_OUTPUT_BUFFER - out->used;
        memcpy(out->buffer + out->used, rest, room);
        out->used += room;
        flush(out);
        rest += room;
        size -= room;
    }
    memcpy(out->buffer + out->used, rest, size);
    out->used += size;
}

void fp_put(fp_output *out, const char *text)
{
    fp_put_bytes(out, text, strlen(text));
}

/* JSON has no infinity, which the aspect of a baseline's sliver can reach. */
static void put_double(fp_output *out, double value)
{
    if (FP_OUTPUT_BUFFER - out->used < FP_DECIMAL_SIZE) {
        flush(out);
    }
    double finite = isfinite(value) ? value : copysign(DBL_MAX, value);
    out->used += fp_format_double(&out->powers, finite, out->buffer + out->used);
}

void fp_put_hexadecimal(fp_output *out, uint32_t value, int digits)
{
    while (digits-- > 0) {
        fp_put_bytes(out, &"0123456789abcdef"[value >> 4 * digits & 0xF], 1);
    }
}

void fp_print(fp_output *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    for (const char *mark = NULL; (mark = strchr(format, '%')); format = mark + 2) {
        fp_put_bytes(out, format, (size_t)(mark - format));
        switch (mark[1]) {
        case 's':
            fp_put(out, va_arg(arguments, const char *));
            break;
        case 'd':
            put_double(out, (double)va_arg(arguments, int));
            break;
        case 'g':
            put_double(out, va_arg(arguments, double));
            break;
        case 'f': /* adding 0 turns -0 into 0 */
            put_double(out, rint(va_arg(arguments, double) * 100) / 100 + 0.0);
            break;
        case 'x':
            fp_put_hexadecimal(out, va_arg(arguments, unsigned), 6);
            break;
        default:
            fp_put(out, "%");
        }
    }
    va_end(arguments);
    fp_put(out, format);
}

void fp_put_numbers(fp_output *out, const double *values, size_t count, const char *separator)
{
    for (size_t i = 0; i < count; i++) {
        if (i > 0) {
            fp_put(out, separator);
        }
        put_double(out, values[i]);
    }
}
