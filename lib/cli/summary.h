/* The line that ends a run, and other facts that take a pass over a result. */
#ifndef FP_CLI_SUMMARY_H
#define FP_CLI_SUMMARY_H

#include "fatpart.h"

#include <stdbool.h>

void cli_sum_up_partitions(size_t steps, const fatpart_partition *const *partitions);
void cli_sum_up_boxes(const fatpart_boxes *boxes);
void cli_sum_up_embedding(const fatpart_embedding *embedding, bool repaired);

/* Of `tree`, or of `ultrametric` if that is NULL. The "all" of a root that a reader added is none.
 */
bool cli_root_has_label(const fatpart_tree *tree, const fatpart_ultrametric *ultrametric);

#endif
