/* An ultrametric from a list of pairs, by way of their matrix. */
#include "metric/repair.h"

#include <math.h>

typedef struct {
    fatpart_context *ctx;
    fp_arena scratch;
    const fp_pair_list *list;
    size_t culprit;
} filling;

static fp_phrase name_of(const fp_pair_list *list, int32_t leaf)
{
    return fp_ultrametric_name(list->labels ? list->labels[leaf] : NULL, leaf);
}

static fatpart_status check_pairs(filling *self, double *height)
{
    const fp_pair_list *list = self->list;
    for (size_t i = 0; i < list->count; i++) {
        const int32_t *ends = list->ends + 2 * i;
        for (int end = 0; end < 2; end++) {
            if (ends[end] < 0 || ends[end] >= list->leaves) {
                return FP_FAIL(self->ctx, FATPART_ERROR_INPUT,
                               "pair %llu has leaf %d, but the leaves are numbered 0 to %d",
                               (unsigned long long)i, ends[end], list->leaves - 1);
            }
        }
        double distance = list->distances[i];
        if (!fp_is_distance(ends[0] == ends[1] ? fabs(distance) : distance)) {
            self->culprit = i;
            return FP_FAIL(self->ctx, FATPART_ERROR_INPUT,
                           "the distance from %s to %s is %s; it must be finite and not negative",
                           name_of(list, ends[0]).text, name_of(list, ends[1]).text,
                           fp_number(distance).text);
        }
        *height = fmax(*height, distance);
    }
    return FATPART_OK;
}

static fatpart_status refuse_missing(filling *self, int32_t one, int32_t other)
{
    return FP_FAIL(self->ctx, FATPART_ERROR_INPUT,
                   "the distance from %s to %s is missing; every two of the %d points need one",
                   name_of(self->list, one).text, name_of(self->list, other).text,
                   self->list->leaves);
}

/* With too few pairs, names a missing one without the matrix, which could dwarf the input. */
static fatpart_status refuse_sparse(filling *self)
{
    const fp_pair_list *list = self->list;
    size_t *partners = FP_NEW_ZEROED(&self->scratch, size_t, list->leaves);
    bool *met = FP_NEW_ZEROED(&self->scratch, bool, list->leaves);
    if (self->scratch.failed) {
        return fp_fail_memory(self->ctx);
    }
    for (size_t end = 0; end < 2 * list->count; end++) {
        partners[list->ends[end]] += list->ends[end] != list->ends[end ^ 1];
    }
    int32_t lonely = 0;
    while (partners[lonely] >= (size_t)list->leaves - 1) {
        lonely++;
    }
    for (size_t end = 0; end < 2 * list->count; end++) {
        met[list->ends[end]] |= list->ends[end ^ 1] == lonely;
    }
    int32_t other = 0;
    while (met[other] || other == lonely) {
        other++;
    }
    return refuse_missing(self, lonely, other);
}

/* Of two distances for one pair that agree within `allowed`, the first is kept. */
static fatpart_status fill(filling *self, double *matrix, double allowed)
{
    const fp_pair_list *list = self->list;
    for (size_t i = 0; i < list->count; i++) {
        const int32_t *ends = list->ends + 2 * i;
        bool own = ends[0] == ends[1];
        double *entry =
            own ? &(double){0} : matrix + fp_condensed_index(list->leaves, ends[0], ends[1]);
        *entry = isnan(*entry) ? list->distances[i] : *entry;
        if (fabs(*entry - list->distances[i]) > allowed) {
            self->culprit = i;
            return FP_FAIL(
                self->ctx, FATPART_ERROR_INPUT, "the distance from %s to %s is %s%s%s",
                name_of(list, ends[0]).text, own ? "itself" : name_of(list, ends[1]).text,
                fp_number(list->distances[i]).text,
                own ? "; it must be " : ", but an earlier pair has ", fp_number(*entry).text);
        }
    }
    for (int32_t one = 0; one < list->leaves; one++) {
        for (int32_t other = one + 1; other < list->leaves; other++) {
            if (isnan(*matrix++)) {
                return refuse_missing(self, one, other);
            }
        }
    }
    return FATPART_OK;
}

static fatpart_status fit_pairs(filling *self, fatpart_ultrametric **out)
{
    const fp_pair_list *list = self->list;
    if (list->count > 0 && (!list->ends || !list->distances)) {
        return fp_fail_null(self->ctx, list->ends ? "distances" : "pairs");
    }
    double height = 0;
    fatpart_status status = check_pairs(self, &height);
    if (status != FATPART_OK) {
        return status;
    }
    uint64_t entries = (uint64_t)list->leaves * ((uint64_t)list->leaves - 1) / 2;
    if (list->count < entries) {
        return refuse_sparse(self);
    }
    double *matrix = FP_NEW(&self->scratch, double, entries);
    if (!matrix) {
        return fp_fail_memory(self->ctx);
    }
    for (size_t i = 0; i < entries; i++) {
        matrix[i] = (double)NAN;
    }
    status = fill(self, matrix, self->ctx->tolerance * height);
    return status != FATPART_OK
               ? status
               : fp_ultrametric_from_matrix(self->ctx, list->leaves, matrix,
                                            FATPART_MATRIX_CONDENSED, list->labels, NULL, out);
}

fatpart_status fp_ultrametric_from_pairs(fatpart_context *ctx, const fp_pair_list *list,
                                         size_t *culprit, fatpart_ultrametric **out)
{
    filling self = {ctx, fp_arena_make(&ctx->allocator), list, list->count};
    fatpart_status status = fp_fitting_check_leaves(ctx, list->leaves);
    if (status == FATPART_OK) {
        status = fit_pairs(&self, out);
    }
    fp_arena_release(&self.scratch);
    *culprit = self.culprit;
    return status;
}

fatpart_status fatpart_ultrametric_from_pairs(fatpart_context *ctx, int32_t leaves, size_t count,
                                              const int32_t *pairs, const double *distances,
                                              const char *const *labels, fatpart_ultrametric **out)
{
    fatpart_context fallback;
    ctx = fp_context_enter(ctx, &fallback);
    if (!out) {
        return fp_fail_null(ctx, "out");
    }
    *out = NULL;
    size_t culprit = 0;
    fp_pair_list list = {leaves, count, pairs, distances, labels};
    return fp_ultrametric_from_pairs(ctx, &list, &culprit, out);
}
