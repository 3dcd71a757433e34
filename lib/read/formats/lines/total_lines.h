/* The lines that du -c and wc add, in any language. Such a line has a mere word for a name, nothing
 * under it, and the sum of the others: of all, or under xargs of those since the last. */
#ifndef FP_READ_FORMATS_LINES_TOTAL_LINES_H
#define FP_READ_FORMATS_LINES_TOTAL_LINES_H

#include "read/build/path_trie.h"

/* Lines that might be totals wait here until all others are in the trie. */
typedef struct {
    fp_trie *trie;
    struct fp_held_line *held;
    size_t count;
    size_t capacity;
} fp_total_lines;

/* Stands in for fp_trie_list(). */
void fp_total_lines_list(fp_total_lines *lines, fp_span path, double value, const char *where);

/* Lists the lines that are no totals, and releases `lines`. True if it left any out. Their sum also
 * shows whether the values are totals, which goes into the draft. */
bool fp_total_lines_finish(fp_total_lines *lines);

#endif
