/* An embedding as pictures show it: flat, with each node at the mean of its leaves, and split into
 * clades that each have a hue. The arrays are by slot, and are valid only if fp_output_ok(). */
#ifndef FP_WRITE_PICTURE_CLADES_H
#define FP_WRITE_PICTURE_CLADES_H

#include "base/text.h"
#include "tree/hierarchy.h"
#include "write/picture/palette.h"

typedef struct {
    fp_hierarchy nodes;
    double *xy;
    const double *distances;
    int32_t *leaves;   /* how many there are under the node */
    int32_t *hues;     /* FP_NEUTRAL_HUE above the clades */
    fp_branch *clades; /* each one's item is its slot */
    int32_t clade_count;
    bool is_fitted; /* whether `distances` are only near those of the input */
} fp_clades;

fp_clades fp_clades_make(fp_output *out, const fatpart_embedding *embedding);

static inline double *fp_clades_point(const fp_clades *clades, int32_t slot)
{
    return clades->xy + 2 * (size_t)slot;
}

const char *fp_clades_label(const fp_clades *clades, int32_t slot);

/* The number of leaves and the certificate, in a line. */
fp_phrase fp_clades_remark(const fp_clades *clades, const fatpart_embedding *embedding);

#endif
