/* The library's one sort. qsort may allocate behind the caller's allocator, and orders equal items
 * differently on each system. */
#ifndef FP_BASE_SORT_H
#define FP_BASE_SORT_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    double key;
    int32_t item;
} fp_keyed;

/* Ascending by key, and stable. No key is NaN. `spare` has room for `count` entries. */
void fp_sort(fp_keyed *entries, fp_keyed *spare, size_t count);

#endif
