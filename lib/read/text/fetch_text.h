/* Fetches the reader's bytes and makes text of them. */
#ifndef FP_IO_READ_LOAD_H
#define FP_IO_READ_LOAD_H

#include "io/read/input.h"

/* Sees all the bytes so far, from the first each time, and returns false to fail the read. Once
 * memory has run out it sees only each new piece, with `whole` false. */
typedef bool (*fp_watcher)(void *user, fp_span bytes, bool whole);

/* Sets in->text. `watch` may be NULL. */
bool fp_load(fp_input *in, fp_watcher watch, void *user);

#endif
