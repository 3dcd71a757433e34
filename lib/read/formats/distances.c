#include "read/formats/distances.h"

#include "metric/ultrametric.h"

int32_t fp_row_length(fp_matrix_shape shape, int32_t row, int32_t points)
{
    switch (shape) {
    case FP_LOWER:
        return row;
    case FP_LOWER_AND_DIAGONAL:
        return row + 1;
    case FP_UPPER:
        return points - row - 1;
    case FP_UPPER_AND_DIAGONAL:
        return points - row;
    default:
        return points;
    }
}

/* Row 0 stands in as the parent of the others, so that the draft adds no root. */
bool fp_add_matrix_row(fp_draft *draft, fp_span name, const char *where)
{
    return fp_input_within(draft->in, where, FATPART_LIMIT_POINTS, (size_t)draft->count + 1) &&
           fp_draft_add(draft, draft->count > 0 ? 0 : -1, name, where) >= 0;
}

static bool drop_diagonal(const fp_draft *draft, double *values, fp_matrix_shape shape)
{
    double *out = values;
    for (int32_t row = 0; row < draft->count; row++) {
        size_t others = (size_t)fp_row_length(shape, row, draft->count) - 1;
        bool leads = shape == FP_UPPER_AND_DIAGONAL;
        double own = values[leads ? 0 : others];
        if (own != 0) {
            return FP_REFUSE(draft->in, draft->nodes[row].where,
                             "the distance from %s to itself is %s; the diagonal must be 0",
                             fp_span_quote(draft->nodes[row].label).text, fp_number(own).text);
        }
        memmove(out, values + leads, others * sizeof *out);
        out += others;
        values += others + 1;
    }
    return true;
}

static bool has_names(const fp_draft *draft)
{
    for (int32_t row = 0; row < draft->count; row++) {
        if (!fp_span_is_empty(draft->nodes[row].label)) {
            return true;
        }
    }
    return false;
}

bool fp_finish_matrix(fp_draft *draft, fp_numbers *distances, fp_matrix_shape shape)
{
    static const int32_t LAYOUTS[] = {[FP_SQUARE] = FATPART_MATRIX_SQUARE,
                                      [FP_LOWER] = FP_MATRIX_LOWER,
                                      [FP_LOWER_AND_DIAGONAL] = FP_MATRIX_LOWER,
                                      [FP_UPPER] = FATPART_MATRIX_CONDENSED,
                                      [FP_UPPER_AND_DIAGONAL] = FATPART_MATRIX_CONDENSED};
    fp_input *in = draft->in;
    fp_draft_arrays rows;
    /* One point has no distances, but the constructor wants an array. */
    if (!fp_numbers_push(distances, 0) || !fp_draft_export(draft, &rows)) {
        return false;
    }
    bool diagonal = shape == FP_LOWER_AND_DIAGONAL || shape == FP_UPPER_AND_DIAGONAL;
    const char **labels = has_names(draft) ? rows.labels : fp_number_labels(in, 0, draft->count);
    if (!labels || (diagonal && !drop_diagonal(draft, distances->values, shape))) {
        return false;
    }
    int32_t culprit = -1;
    fatpart_status status =
        fp_ultrametric_from_matrix(in->ctx, draft->count, distances->values, LAYOUTS[shape], labels,
                                   &culprit, &draft->ultrametric);
    return fp_input_adopt(in, culprit < 0 ? NULL : draft->nodes[culprit].where, status);
}
