/* A hash table from a name within a scope, such as a folder, to a number. */
#ifndef FP_READ_TEXT_NAME_INDEX_H
#define FP_READ_TEXT_NAME_INDEX_H

#include "read/text/input_state.h"

/* All zeros is an empty index. The names' text is not copied. */
typedef struct {
    struct fp_index_entry *entries; /* in the order of their arrival */
    size_t count;
    size_t capacity;
    struct fp_index_slot *slots;
    size_t slot_count; /* a power of two */
    uint64_t seed;
} fp_index;

/* The number of `name`, or -1. */
int32_t fp_index_find(const fp_index *index, int32_t scope, fp_span name);

/* The number of `name`, which is `fresh` if the name was not there before; -1 on failure. */
int32_t fp_index_intern(fp_input *in, fp_index *index, int32_t scope, fp_span name, int32_t fresh);

void fp_index_release(fp_input *in, fp_index *index);

#endif
