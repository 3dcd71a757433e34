/* The values for --color-by. They wait as text, since only all of them together show whether they
 * are numbers or categories. A node refers to its latest entry. */
#ifndef FP_READ_BUILD_COLOR_LOG_H
#define FP_READ_BUILD_COLOR_LOG_H

#include "read/build/parsed_tree.h"

/* Says that the input has the column or key `name`, and gives `node` a value from it. A node that
 * adds up several rows gets one from each, with that row's weight. */
bool fp_log_color(fp_draft *draft, int32_t node, fp_span name, fp_figure figure, double weight);

/* After parsing: refuses a name that the input lacks, and notes what had to be decided. */
bool fp_settle_colors(fp_draft *draft);

/* Colours `tree`, which was made from `draft`, if the reader asks for that. */
bool fp_apply_colors(const fp_color_log *log, const fp_draft *draft, fatpart_tree *tree);

#endif
