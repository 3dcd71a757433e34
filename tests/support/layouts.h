/* Making partitions in tests, and judging them by the definitions. */
#ifndef TESTS_SUPPORT_LAYOUTS_H
#define TESTS_SUPPORT_LAYOUTS_H

#include "support/oracle.h"
#include "support/samples.h"

/* For a loop from FATPART_CUT_ANGULAR over the methods with exact areas. 0 after the last. */
static inline int32_t next_exact_method(int32_t method)
{
    method += method + 1 == FATPART_CUT_SLACK ? 2 : 1;
    return fatpart_cut_name(method) ? method : 0;
}

/* These fail the test if the library refuses. `container` may be NULL. */
fatpart_partition *lay_out(const sample *tree, const outline *container, int32_t method);
fatpart_partition *lay_out_sample(sample_kind kind, int32_t size, int32_t method);
fatpart_tree *tree_of(const sample *tree);

/* Each cell has its share of its parent's area, lies inside it, and overlaps no sibling. All is
 * judged in the parent's frame, so tiny cells count too; and again in the container. */
void assert_exact_partition(const fatpart_partition *partition);

/* Over the nodes of positive weight, as the oracle measures them. */
typedef struct {
    double mean, max;
} aspect_summary;

aspect_summary aspects_of(const fatpart_partition *partition);

/* Whether all cells have the same vertices, to the bit. */
bool same_cells(const fatpart_partition *a, const fatpart_partition *b);

#endif
