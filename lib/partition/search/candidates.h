/* Candidate cuts that are worked out one at a time: where one is plainly right, and where the scan
 * cannot go. */
#ifndef FP_PARTITION_SEARCH_CANDIDATES_H
#define FP_PARTITION_SEARCH_CANDIDATES_H

#include "partition/search/rater.h"

/* Of a cell that gets candidates: a circle's 64, and a few cuts. */
enum { FP_MOST_EDGES = 72 };

/* Lists the one cut across a rectangle's longer side. False if its pieces are not fat enough. */
bool fp_list_upright(const fp_question *question, fp_candidates *out);

/* Lists the one cut along the longest edge. */
void fp_list_strip(const fp_question *question, fp_candidates *out);

/* For a cell that is thin or has many edges, or for a tiny share. `next_root` is that of the larger
 * piece's own cut. Returns how many edges it has handled, as a measure of the work. */
int32_t fp_list_measured(const fp_question *question, double next_root, fp_candidates *out);

#endif
