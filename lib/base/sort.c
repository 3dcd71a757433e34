#include "base/sort.h"

#include <stdbool.h>
#include <string.h>

/* Insertion sorts runs of this length faster than merging does. */
enum { RUN = 8 };

static void insertion_sort(fp_keyed *entries, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        fp_keyed moved = entries[i];
        size_t at = i;
        for (; at > 0 && moved.key < entries[at - 1].key; at--) {
            entries[at] = entries[at - 1];
        }
        entries[at] = moved;
    }
}

/* Without a branch on the keys, which would be mispredicted half of the time. */
static void merge(const fp_keyed *from, size_t middle, size_t end, fp_keyed *to)
{
    size_t left = 0;
    size_t right = middle;
    while (left < middle && right < end) {
        bool take_right = from[right].key < from[left].key;
        *to++ = from[take_right ? right : left];
        right += take_right;
        left += !take_right;
    }
    memcpy(to, from + left, (middle - left) * sizeof *to);
    memcpy(to + (middle - left), from + right, (end - right) * sizeof *to);
}

static size_t at_most(size_t value, size_t limit)
{
    return value < limit ? value : limit;
}

void fp_sort(fp_keyed *entries, fp_keyed *spare, size_t count)
{
    for (size_t start = 0; start < count; start += RUN) {
        insertion_sort(entries + start, at_most(RUN, count - start));
    }
    fp_keyed *from = entries;
    fp_keyed *to = spare;
    for (size_t run = RUN; run < count; run *= 2) {
        for (size_t start = 0; start < count; start += 2 * run) {
            size_t left = count - start;
            merge(from + start, at_most(run, left), at_most(2 * run, left), to + start);
        }
        fp_keyed *filled = to;
        to = from;
        from = filled;
    }
    if (from != entries) {
        memcpy(entries, from, count * sizeof *entries);
    }
}
