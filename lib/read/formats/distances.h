/* What the forms of a distance matrix share. Its rows are the draft's nodes. */
#ifndef FP_READ_FORMATS_DISTANCES_H
#define FP_READ_FORMATS_DISTANCES_H

#include "read/table/grid.h"

typedef enum {
    FP_SQUARE,
    FP_LOWER,
    FP_LOWER_AND_DIAGONAL,
    FP_UPPER,
    FP_UPPER_AND_DIAGONAL,
    FP_MATRIX_SHAPES
} fp_matrix_shape;

/* How many distances a row has, counted from 0, in a matrix of `points`. */
int32_t fp_row_length(fp_matrix_shape shape, int32_t row, int32_t points);

/* Adds a row to the draft, within the limit on points. */
bool fp_add_matrix_row(fp_draft *draft, fp_span name, const char *where);

/* Sets draft->ultrametric from all rows' `distances`, which this may rearrange. */
bool fp_finish_matrix(fp_draft *draft, fp_numbers *distances, fp_matrix_shape shape);

/* The count of points that a text starts with, as in PHYLIP's form, or 0. */
uint64_t fp_phylip_points(const fp_input *in);

bool fp_parse_phylip(fp_draft *draft);

/* Whether the first two rows have the zeros and the symmetry of a matrix. */
bool fp_starts_like_matrix(const fp_input *in);

bool fp_probe_pairs(const fp_input *in);
bool fp_parse_pairs(fp_draft *draft);

bool fp_is_zero(fp_span text);

/* How many points a matrix has at least, by its first rows. */
size_t fp_matrix_least_points(const fp_input *in);

#endif
