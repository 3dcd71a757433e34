/* One document on its way to the caller's callback. The first failure sticks in `status` and turns
 * what follows into no-ops, so a format reads as a plain sequence of writes. */
#ifndef FP_WRITE_TEXT_OUTPUT_H
#define FP_WRITE_TEXT_OUTPUT_H

#include "base/context.h"
#include "fatpart_io.h"
#include "write/text/decimal.h"
#include "write/text/settings.h"

enum { FP_OUTPUT_BUFFER = 1 << 16 }; /* what a pipe holds on Linux */

typedef struct {
    fatpart_context *caller;
    fatpart_context ctx; /* the caller's, but with progress as a share of the current stage */
    double stage_start;
    double stage_end;
    const fatpart_writer *writer;
    fatpart_status status;
    fp_arena scratch; /* released when the document ends */
    fp_powers powers;
    size_t used;
    char buffer[FP_OUTPUT_BUFFER];
} fp_output;

/* NULL if memory ran out. */
fp_output *fp_output_open(fatpart_context *ctx, const fatpart_writer *writer);

/* Sends what is left, frees `out`, and returns its status with the message in the context. */
fatpart_status fp_output_close(fp_output *out);

/* Whether all is well so far, allocations from the scratch arena included. */
bool fp_output_ok(fp_output *out);

/* Starts a stage that ends at `end` of the whole work. Without stages there is one. */
void fp_output_stage(fp_output *out, double end);

/* For a loop's condition: whether item `done` of `total` exists and all is well. Reports progress
 * now and then. */
bool fp_output_continues(fp_output *out, int32_t done, int32_t total);

void fp_put(fp_output *out, const char *text);
void fp_put_bytes(fp_output *out, const void *bytes, size_t size);
void fp_put_hexadecimal(fp_output *out, uint32_t value, int digits);

/* A small printf that ignores the locale:
 *   %s  a string as it is, so never users' text    %d  an int
 *   %g  a double that round-trips                  %f  a double to 2 decimals, for pixels
 *   %x  a colour, as six hexadecimal digits        %%  a per cent sign */
void fp_print(fp_output *out, const char *format, ...) FP_PRINTF(2, 3);

/* `count` numbers that round-trip, with `separator` between them. */
void fp_put_numbers(fp_output *out, const double *values, size_t count, const char *separator);

#endif
