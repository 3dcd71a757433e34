#ifndef FP_EMBEDDING_ENGINES_HST_H
#define FP_EMBEDDING_ENGINES_HST_H

#include "embedding/stretch/best_so_far.h"

/* Sets each node's label in the 2-HST, in units of the smallest distance: 1 at a point, and else
 * the power of two that is from 2 to 4 times the node's distance. */
void fp_hst_labels(const fp_clusters *clusters, double *labels);

/* Enters the paper's embedding, and raises the contest's lower bound to the paper's. */
fatpart_status fp_hst_embed(fp_contest *contest);

#endif
