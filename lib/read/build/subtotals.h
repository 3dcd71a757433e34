/* Rows of totals that stand beside what they sum up, and would double it. Arithmetic finds them; a
 * name such as "Total" only lowers the evidence that it takes. */
#ifndef FP_READ_BUILD_SUBTOTALS_H
#define FP_READ_BUILD_SUBTOTALS_H

#include "read/build/parsed_tree.h"

/* Removes them with a note: everywhere, or only among the roots. Siblings must have their ids in
 * the order of the input, as they do in a trie before its finish. Ranks are -1 or a trie's. Ids and
 * ranks close up. Returns how many nodes with a rank are gone. */
int32_t fp_drop_subtotals(fp_draft *draft, bool only_roots);

#endif
