/* The one line that says what was read: fatpart_reader_summary(). */
#ifndef FP_READ_BUILD_SUMMARY_H
#define FP_READ_BUILD_SUMMARY_H

#include "read/build/parsed_tree.h"

/* What a parser says about its input. Without a word from it, the line leaves that part out. */

/* How the records form a tree, such as "ids and parents". */
void fp_say_shape(fp_draft *draft, const char *format, ...) FP_PRINTF(2, 3);

/* What follows "weights from" or "distances from", such as `the column "size"`. */
void fp_say_source(fp_draft *draft, const char *format, ...) FP_PRINTF(2, 3);

/* These write the line. `format` is a name such as "a table"; `weights` are own weights by node. */
void fp_sum_up_tree(const fp_draft *draft, const char *format, const double *weights);
void fp_sum_up_ultrametric(const fp_draft *draft, const char *format,
                           const fatpart_ultrametric *ultrametric);

#endif
