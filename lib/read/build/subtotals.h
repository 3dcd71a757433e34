/* Rows of totals that stand beside what they sum up, and would double it. Arithmetic finds them; a
 * name such as "Total" only lowers the evidence that it takes. */
#ifndef FP_READ_BUILD_SUBTOTALS_H
#define FP_READ_BUILD_SUBTOTALS_H

#include "read/build/parsed_tree.h"

/* Whether `text` is what du -c or a spreadsheet calls a grand total, in the larger languages. */
bool fp_is_total_word(fp_span text);

/* Removes them with a note: everywhere, or only among the roots. Siblings must have their ids in
 * the order of the input, as they do in a trie before its finish. */
void fp_drop_subtotals(fp_draft *draft, bool only_roots);

#endif
