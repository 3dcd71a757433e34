/* Smaller trees from larger ones. */
#ifndef FP_TREE_PRUNE_H
#define FP_TREE_PRUNE_H

#include <stdbool.h>

/* Whether a label is like "37 others", which fatpart_tree_prune() gives to joined siblings. */
bool fp_names_others(const char *label);

#endif
