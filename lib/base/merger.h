/* A supply for joining items smallest first, as for a Huffman code. Joined items come about in the
 * order of their size, so two queues stand in for a heap. */
#ifndef FP_BASE_MERGER_H
#define FP_BASE_MERGER_H

#include "base/sort.h"

#include <stdbool.h>

typedef struct {
    const fp_keyed *single;
    const fp_keyed *singles_end;
    const fp_keyed *joined;
    fp_keyed *joined_end;
} fp_merger;

/* Sorts `items`. `spare` has room for as many. */
static inline fp_merger fp_merger_start(fp_keyed *items, fp_keyed *spare, int32_t count)
{
    fp_sort(items, spare, (size_t)count);
    return (fp_merger){items, items + count, spare, spare};
}

static inline fp_keyed fp_merger_take(fp_merger *merger)
{
    bool single =
        merger->joined == merger->joined_end ||
        (merger->single < merger->singles_end && merger->single->key <= merger->joined->key);
    return single ? *merger->single++ : *merger->joined++;
}

static inline void fp_merger_put(fp_merger *merger, fp_keyed joined)
{
    *merger->joined_end++ = joined;
}

#endif
