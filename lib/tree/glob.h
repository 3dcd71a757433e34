/* Patterns for paths of labels, as fatpart_tree_exclude() describes them. */
#ifndef FP_TREE_GLOB_H
#define FP_TREE_GLOB_H

#include "tree/hierarchy.h"

/* Sets found[slot] for the nodes that `glob` matches and all below them, never for the root. What
 * is set already stays so. */
fatpart_status fp_glob_mark(fatpart_context *ctx, const fp_hierarchy *nodes, const char *glob,
                            bool *found);

#endif
