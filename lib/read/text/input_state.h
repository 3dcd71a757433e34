/* One read in progress: its text, its scratch memory, and how it fails.
 *
 * The first failure sticks, and functions that can fail return false once there is one. A place in
 * the input is a pointer into its text, called `where`; lines are counted only for a message. */
#ifndef FP_READ_TEXT_INPUT_STATE_H
#define FP_READ_TEXT_INPUT_STATE_H

#include "read/text/settings.h"
#include "read/text/span.h"

enum { FP_STEP_NOTES = 16 };

typedef struct {
    fatpart_context *ctx;
    fatpart_context fallback;
    fatpart_reader *reader;
    fatpart_status status;

    fp_span text;        /* valid UTF-8 */
    const char *origin;  /* the start of line 1, at or before the text */
    char line_end;       /* a line feed, or NUL as from `du -0` */
    char *buffer;        /* holds the text, unless that is the caller's memory */
    const char *recoded; /* the first byte that was guessed to be Windows-1252, or NULL */
    bool foreign;        /* that guess looks wrong */

    fp_arena arena; /* released when the read ends */
    char *spare;
    size_t spare_size;
    size_t reported; /* the offset in the text at the last progress report */

    /* While a step in time is read, messages name it, and a kind of note is made only once. */
    fp_span step;
    const char *step_notes[FP_STEP_NOTES]; /* their formats */
} fp_input;

/* Starts a public call, with `ctx` and `reader` as the caller gave them. There is no text yet: see
 * fp_load(). Whatever this returns, the call ends with fp_input_close(). */
bool fp_input_open(fp_input *in, fatpart_context *ctx, fatpart_reader *reader, const void *out);
fatpart_status fp_input_close(fp_input *in);

static inline bool fp_input_ok(const fp_input *in)
{
    return in->status == FATPART_OK;
}

/* The message gets the input's name, and the line unless `where` is NULL. */
void fp_input_set_error(fp_input *in, fatpart_status status, const char *where, const char *format,
                        ...) FP_PRINTF(4, 5);

/* These yield false. They are macros so that static analysis sees that. */
#define FP_REFUSE(in, ...) (fp_input_set_error(in, FATPART_ERROR_INPUT, __VA_ARGS__), false)
#define FP_DOUBT(in, ...) (fp_input_set_error(in, FATPART_ERROR_AMBIGUOUS, __VA_ARGS__), false)

/* Takes over the result of another part of the library, and adds the place to its message. */
bool fp_input_adopt(fp_input *in, const char *where, fatpart_status status);

static inline bool fp_input_out_of_memory(fp_input *in)
{
    fp_input_set_error(in, FATPART_ERROR_MEMORY, NULL, "out of memory");
    return false;
}

/* Fails if `amount` is above the FATPART_LIMIT_ of this `kind`. */
bool fp_input_within(fp_input *in, const char *where, int32_t kind, size_t amount);

/* Adds a line to fatpart_reader_notes(). */
void fp_input_note(fp_input *in, const char *where, const char *format, ...) FP_PRINTF(3, 4);

/* From 1. Takes time in proportion to the text before `where`. */
long long fp_input_line(const fp_input *in, const char *where);

/* Says that the read has got as far as `where`, and now and then reports progress. */
bool fp_input_reach(fp_input *in, const char *where);

/* Room for text that is not in the input as it stands, until the read ends. NULL on failure. */
char *fp_input_scratch(fp_input *in, size_t size);

/* A copy there with a NUL at its end. */
char *fp_input_copy(fp_input *in, fp_span text);

/* An array of zeros until the read ends. NULL on failure. */
#define FP_INPUT_NEW(in, type, count)                                                              \
    ((type *)fp_input_check(in, FP_NEW_ZEROED(&(in)->arena, type, count)))
void *fp_input_check(fp_input *in, void *items);

/* Makes room for at least one item in the variables `items` and `capacity`. False on failure. */
#define FP_RESERVE(in, items, capacity, needed)                                                    \
    ((size_t)(needed) <= (capacity) ||                                                             \
     fp_input_grow(in, (void *)&(items), &(capacity), (size_t)(needed), sizeof *(items)))
bool fp_input_grow(fp_input *in, void *address, size_t *capacity, size_t needed, size_t size);
void fp_input_release(fp_input *in, void *items);

/* For messages: "s", unless `count` is 1. */
static inline const char *fp_plural(long long count)
{
    return count == 1 ? "" : "s";
}

#endif
