/* Fetches the reader's bytes and makes text of them. */
#ifndef FP_READ_TEXT_FETCH_TEXT_H
#define FP_READ_TEXT_FETCH_TEXT_H

#include "read/text/input_state.h"

/* Sees all the bytes so far, from the first each time, and returns false to fail the read. Once
 * memory has run out it sees only each new piece, with `whole` false. */
typedef bool (*fp_watcher)(void *user, fp_span bytes, bool whole);

/* Sets in->text. `watch` may be NULL. */
bool fp_load(fp_input *in, fp_watcher watch, void *user);

#endif
