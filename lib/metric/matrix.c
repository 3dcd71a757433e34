/* An ultrametric from a distance matrix, in quadratic time. The memory is linear unless the matrix
 * differs from the ultrametric, and has to be kept.
 *
 * The tree is that of single linkage. Prim's algorithm visits its clusters one after another, so
 * two leaves meet at the longest step between them in that order. The matrix is ultrametric if
 * every entry equals that step. If not, this tree still holds the ultrametric that is nearest in
 * the maximum norm (Farach, Kannan and Warnow 1995). */
#include "base/space.h"
#include "metric/average.h"
#include "metric/repair.h"

#include <math.h>

enum {
    ROWS_A_REPORT = 256,
    /* Triples tried in search of the worst: a fraction of a second, and all there are among 500
     * leaves. No way is known to find it in quadratic time. */
    TRIPLE_BUDGET = 1 << 26
};

/* Each pass over the matrix is an equal share of the progress. */
typedef enum { PASS_CHECK, PASS_ORDER, PASS_RANGES, PASS_AVERAGE, PASSES } pass;

typedef struct {
    fp_fitting fitting;
    int32_t leaves;
    const double *entries;
    int32_t layout;
    const char *const *labels;
    double height;  /* the largest entry */
    int32_t *place; /* by leaf, in Prim's order */
    double *step;   /* by place: the distance to the nearest leaf of an earlier place */
    int32_t *joint; /* by place: the id of the node where it meets the place before */
    int32_t *meets; /* by place: the place whose joint it shares with the row in hand */
} distance_matrix;

/* Two leaves, their distance, and how far that is above what a `third` leaf, or else a chain of
 * leaves, allows. */
typedef struct {
    int32_t row;
    int32_t column;
    int32_t third;
    double distance;
    double gap;
} violation;

static double entry(const distance_matrix *self, int32_t i, int32_t j)
{
    size_t leaves = (size_t)self->leaves;
    if (self->layout == FATPART_MATRIX_SQUARE) {
        return self->entries[(size_t)i * leaves + (size_t)j];
    }
    size_t less = (size_t)(i < j ? i : j);
    size_t more = (size_t)(i < j ? j : i);
    if (less == more) {
        return 0;
    }
    return self->layout == FP_MATRIX_LOWER ? self->entries[more * (more - 1) / 2 + less]
                                           : self->entries[fp_condensed_index(self->leaves, i, j)];
}

/* The columns that a row stores are those from the first up to the end. */
static int32_t first_column(const distance_matrix *self, int32_t row)
{
    return self->layout == FATPART_MATRIX_CONDENSED ? row + 1 : 0;
}

static int32_t end_column(const distance_matrix *self, int32_t row)
{
    return self->layout == FP_MATRIX_LOWER ? row : self->leaves;
}

static fp_phrase name_of(const distance_matrix *self, int32_t leaf)
{
    return fp_ultrametric_name(self->labels ? self->labels[leaf] : NULL, leaf);
}

static fatpart_status report(const distance_matrix *self, pass current, int32_t row)
{
    if (row % ROWS_A_REPORT != 0) {
        return FATPART_OK;
    }
    return fp_report_progress(self->fitting.ctx,
                              ((int)current + (double)row / self->leaves) / (int)PASSES);
}

static fatpart_status check_entries(distance_matrix *self)
{
    fatpart_status status = FATPART_OK;
    for (int32_t row = 0; row < self->leaves && status == FATPART_OK; row++) {
        for (int32_t column = first_column(self, row); column < end_column(self, row); column++) {
            double distance = entry(self, row, column);
            if (!fp_is_distance(row == column ? fabs(distance) : distance)) {
                self->fitting.culprit = row;
                return FP_FAIL(
                    self->fitting.ctx, FATPART_ERROR_INPUT,
                    "the distance from %s to %s is %s; it must be finite and not negative",
                    name_of(self, row).text, name_of(self, column).text, fp_number(distance).text);
            }
            self->height = distance > self->height ? distance : self->height;
        }
        status = report(self, PASS_CHECK, row);
    }
    return status;
}

/* Rounding may leave a square matrix a little off. Beyond that it is something else, such as
 * similarities, and no repair is meant for it. */
static fatpart_status check_square(distance_matrix *self)
{
    fp_fitting *fitting = &self->fitting;
    double allowed = fitting->ctx->tolerance * self->height;
    for (int32_t row = 0; row < self->leaves; row++) {
        double own = entry(self, row, row);
        if (fabs(own) > allowed) {
            fitting->culprit = row;
            return FP_FAIL(fitting->ctx, FATPART_ERROR_INPUT,
                           "the distance from %s to itself is %s; the diagonal must be 0",
                           name_of(self, row).text, fp_number(own).text);
        }
        fitting->made->largest_change = fmax(fitting->made->largest_change, fabs(own));
        for (int32_t column = 0; column < row; column++) {
            double there = entry(self, row, column);
            double back = entry(self, column, row);
            if (fabs(there - back) > allowed) {
                fitting->culprit = row;
                return FP_FAIL(
                    fitting->ctx, FATPART_ERROR_INPUT,
                    "the matrix is not symmetric: from %s to %s it is %s, but back it is %s",
                    name_of(self, row).text, name_of(self, column).text, fp_number(there).text,
                    fp_number(back).text);
            }
        }
    }
    return FATPART_OK;
}

/* Prim's algorithm. The leaves that wait stay in the order of their ids, and so of memory. */
static fatpart_status order_leaves(distance_matrix *self)
{
    int32_t *waiting = FP_NEW(&self->fitting.scratch, int32_t, self->leaves);
    double *nearest = FP_NEW(&self->fitting.scratch, double, self->leaves); /* by leaf */
    if (self->fitting.scratch.failed) {
        return fp_fail_memory(self->fitting.ctx);
    }
    for (int32_t leaf = 0; leaf < self->leaves; leaf++) {
        waiting[leaf] = leaf;
        nearest[leaf] = HUGE_VAL;
    }
    fatpart_status status = FATPART_OK;
    int32_t next = 0;
    for (int32_t place = 0; place < self->leaves && status == FATPART_OK; place++) {
        int32_t taken = next;
        self->place[taken] = place;
        self->step[place] = nearest[taken];
        double shortest = HUGE_VAL;
        for (int32_t i = 0, kept = 0; i < self->leaves - place; i++) {
            int32_t leaf = waiting[i];
            if (leaf == taken) {
                continue;
            }
            waiting[kept++] = leaf;
            double distance = entry(self, taken, leaf);
            nearest[leaf] = distance < nearest[leaf] ? distance : nearest[leaf];
            if (nearest[leaf] < shortest) {
                shortest = nearest[leaf];
                next = leaf;
            }
        }
        status = report(self, PASS_ORDER, place);
    }
    return status;
}

/* The Cartesian tree of the steps, with one node for equal steps that meet. */
static fatpart_status join_leaves(distance_matrix *self)
{
    int32_t leaves = self->leaves;
    int32_t *parents = FP_NEW(&self->fitting.scratch, int32_t, 2 * leaves - 1);
    int32_t *leaf_at = FP_NEW(&self->fitting.scratch, int32_t, leaves);
    int32_t *open = FP_NEW(&self->fitting.scratch, int32_t, leaves); /* places, by falling step */
    if (self->fitting.scratch.failed) {
        return fp_fail_memory(self->fitting.ctx);
    }
    for (int32_t leaf = 0; leaf < leaves; leaf++) {
        leaf_at[self->place[leaf]] = leaf;
    }
    int32_t count = leaves;
    int32_t depth = 0;
    for (int32_t place = 1; place <= leaves; place++) {
        double step = place < leaves ? self->step[place] : HUGE_VAL;
        int32_t closed = leaf_at[place - 1];
        for (; depth > 0 && self->step[open[depth - 1]] < step; depth--) {
            parents[closed] = self->joint[open[depth - 1]];
            closed = parents[closed];
        }
        if (place == leaves) {
            parents[closed] = -1;
        } else if (depth > 0 && self->step[open[depth - 1]] == step) {
            parents[closed] = self->joint[place] = self->joint[open[depth - 1]];
        } else {
            parents[closed] = self->joint[place] = count++;
            open[depth++] = place;
        }
    }
    return fp_fitting_shape_over_leaves(&self->fitting, count, parents, leaves, self->labels);
}

/* Sets `meets` for a row: the longest step on the way to each other place. */
static void find_meetings(distance_matrix *self, int32_t row)
{
    int32_t own = self->place[row];
    for (int32_t place = own + 1, longest = place; place < self->leaves; place++) {
        longest = self->step[place] > self->step[longest] ? place : longest;
        self->meets[place] = longest;
    }
    for (int32_t place = own, longest = place; place > 0; place--) {
        longest = self->step[place] > self->step[longest] ? place : longest;
        self->meets[place - 1] = longest;
    }
}

static fatpart_status find_ranges(distance_matrix *self, violation *worst)
{
    fp_fitting *fitting = &self->fitting;
    const int32_t *slots = fitting->made->nodes.slot;
    for (int32_t place = 1; place < self->leaves; place++) {
        fitting->low[slots[self->joint[place]]] = HUGE_VAL;
    }
    fatpart_status status = FATPART_OK;
    for (int32_t row = 0; row < self->leaves && status == FATPART_OK; row++) {
        find_meetings(self, row);
        for (int32_t column = first_column(self, row); column < end_column(self, row); column++) {
            if (column == row) {
                continue;
            }
            int32_t place = self->meets[self->place[column]];
            int32_t slot = slots[self->joint[place]];
            double distance = entry(self, row, column);
            fitting->low[slot] = distance < fitting->low[slot] ? distance : fitting->low[slot];
            fitting->high[slot] = distance > fitting->high[slot] ? distance : fitting->high[slot];
            if (distance - self->step[place] > worst->gap) {
                *worst = (violation){row, column, -1, distance, distance - self->step[place]};
            }
        }
        status = report(self, PASS_RANGES, row);
    }
    return status;
}

static void try_thirds(const distance_matrix *self, int32_t row, int32_t column, violation *worst)
{
    double distance = entry(self, row, column);
    for (int32_t third = 0; third < self->leaves; third++) {
        double gap = distance - fmax(entry(self, row, third), entry(self, column, third));
        if (gap > worst->gap && third != row && third != column) {
            *worst = (violation){row, column, third, distance, gap};
        }
    }
}

/* A pair's gap to its chain bounds its gap in any triple, which rules most pairs out. */
static violation find_worst_triple(distance_matrix *self, violation chain)
{
    violation worst = {.third = -1};
    try_thirds(self, chain.row, chain.column, &worst);
    int32_t budget = TRIPLE_BUDGET;
    for (int32_t row = 1; row < self->leaves && budget > 0; row++) {
        find_meetings(self, row);
        for (int32_t column = 0; column < row && budget > 0; column++) {
            double step = self->step[self->meets[self->place[column]]];
            if (entry(self, row, column) - step > worst.gap) {
                try_thirds(self, row, column, &worst);
                budget -= self->leaves;
            }
        }
    }
    return worst;
}

static fatpart_status refuse(distance_matrix *self, violation chain)
{
    fatpart_context *ctx = self->fitting.ctx;
    violation triple = find_worst_triple(self, chain);
    violation worst = fp_gap_is_allowed(ctx, triple.gap, self->height) ? chain : triple;
    int32_t first = worst.row < worst.column ? worst.row : worst.column;
    self->fitting.culprit = worst.row + worst.column - first;
    return FP_FAIL(ctx, FATPART_ERROR_NOT_ULTRAMETRIC,
                   "not ultrametric: %s and %s are %s apart, but %s %s %s %s: %s",
                   name_of(self, first).text, name_of(self, self->fitting.culprit).text,
                   fp_number(worst.distance).text,
                   worst.third < 0 ? "steps of at most" : "both are within",
                   fp_rounded(worst.distance - worst.gap, 9).text, worst.third < 0 ? "link" : "of",
                   worst.third < 0 ? "them" : name_of(self, worst.third).text,
                   fp_gap_phrase(ctx, worst.gap, self->height).text);
}

/* A cosine or correlation distance is 1 minus a similarity, which for two duplicates leaves a few
 * last bits of 1. Beside distances near 1, no coordinates could show those. */
static bool is_residue(double distance, double height)
{
    const double most_bits = 32;
    const double printing_error = 1e-5; /* of six digits */
    double bits = distance / (DBL_EPSILON / 2);
    return bits <= most_bits * fp_min(height, 1) &&
           fabs(bits - round(bits)) < printing_error * bits;
}

/* In the order of the points, once they have one. Two sides of a square matrix give their mean. */
static void copy_entries(const distance_matrix *self, fp_given *given)
{
    bool square = self->layout == FATPART_MATRIX_SQUARE;
    int32_t *leaf_at = self->place;
    for (int32_t point = 0; point < self->leaves; point++) {
        leaf_at[point] = given->slots ? given->nodes->id[given->slots[point]] : point;
    }
    double *copy = given->matrix;
    for (int32_t row = 0; row < self->leaves; row++) {
        for (int32_t column = row + 1; column < self->leaves; column++) {
            double there = entry(self, leaf_at[row], leaf_at[column]);
            double back = square ? entry(self, leaf_at[column], leaf_at[row]) : there;
            double mean = there + (back - there) / 2;
            bool zero = self->fitting.ctx->metric && is_residue(mean, self->height);
            *copy++ = zero ? 0 : ldexp(mean, -given->exponent);
        }
    }
}

static fatpart_status refit_by_average(distance_matrix *self)
{
    fp_fitting *fitting = &self->fitting;
    fatpart_ultrametric *made = fitting->made;
    copy_entries(self, &made->given);
    fp_joins joins;
    fatpart_status status = fp_average_linkage(fitting->ctx, &fitting->scratch, &made->given,
                                               (double)PASS_AVERAGE / (int)PASSES, 1, &joins);
    if (status == FATPART_OK) {
        status = fp_fitting_shape_over_leaves(fitting, joins.count, joins.parents, self->leaves,
                                              self->labels);
    }
    for (int32_t slot = 0; status == FATPART_OK && slot < joins.count; slot++) {
        made->distance[slot] = joins.distances[made->nodes.id[slot]];
    }
    return status;
}

static fatpart_status keep_matrix(distance_matrix *self)
{
    fp_fitting *fitting = &self->fitting;
    fatpart_ultrametric *made = fitting->made;
    made->given.points = self->leaves;
    (void)frexp(self->height, &made->given.exponent);
    made->given.matrix = fp_arena_array(&made->arena, (size_t)self->leaves,
                                        (size_t)(self->leaves - 1) * sizeof(double) / 2);
    fatpart_status status = made->arena.failed ? fp_fail_memory(fitting->ctx) : FATPART_OK;
    if (status == FATPART_OK && fitting->ctx->metric && made->rough) {
        status = refit_by_average(self);
    }
    if (status != FATPART_OK) {
        return status;
    }
    fp_given_number_points(&made->given, &made->arena, &fitting->scratch, &made->nodes);
    if (made->arena.failed || fitting->scratch.failed) {
        return fp_fail_memory(fitting->ctx);
    }
    copy_entries(self, &made->given);
    return FATPART_OK;
}

static fatpart_status fit_matrix(distance_matrix *self)
{
    fp_fitting *fitting = &self->fitting;
    self->place = FP_NEW(&fitting->scratch, int32_t, self->leaves);
    self->step = FP_NEW(&fitting->scratch, double, self->leaves);
    self->joint = FP_NEW(&fitting->scratch, int32_t, self->leaves);
    self->meets = FP_NEW(&fitting->scratch, int32_t, self->leaves);
    fatpart_status status =
        fitting->scratch.failed ? fp_fail_memory(fitting->ctx) : check_entries(self);
    if (status == FATPART_OK && self->layout == FATPART_MATRIX_SQUARE) {
        status = check_square(self);
    }
    if (status == FATPART_OK) {
        status = order_leaves(self);
    }
    if (status == FATPART_OK) {
        status = join_leaves(self);
    }
    violation worst = {.third = -1};
    if (status == FATPART_OK) {
        status = find_ranges(self, &worst);
    }
    if (status != FATPART_OK) {
        return status;
    }
    if (!fp_gap_is_allowed(fitting->ctx, worst.gap, self->height)) {
        return refuse(self, worst);
    }
    fp_fit_ranges(fitting);
    return fitting->made->largest_change > 0 && self->leaves > 1 ? keep_matrix(self) : FATPART_OK;
}

fatpart_status fp_ultrametric_from_matrix(fatpart_context *ctx, int32_t leaves,
                                          const double *matrix, int32_t layout,
                                          const char *const *labels, int32_t *culprit,
                                          fatpart_ultrametric **out)
{
    distance_matrix self = {
        .leaves = leaves, .entries = matrix, .layout = layout, .labels = labels};
    fatpart_status status = fp_fitting_start(&self.fitting, ctx, out);
    if (status == FATPART_OK) {
        status = fp_fitting_check_leaves(ctx, leaves);
    }
    if (status == FATPART_OK) {
        bool empty = leaves == 1 && layout != FATPART_MATRIX_SQUARE;
        status = matrix || empty ? fit_matrix(&self) : fp_fail_null(ctx, "matrix");
    }
    return fp_fitting_finish(&self.fitting, status, culprit, out);
}

fatpart_status fatpart_ultrametric_from_matrix(fatpart_context *ctx, int32_t leaves,
                                               const double *matrix, int32_t layout,
                                               const char *const *labels, fatpart_ultrametric **out)
{
    fatpart_context fallback;
    ctx = fp_context_enter(ctx, &fallback);
    if (out && layout != FATPART_MATRIX_SQUARE && layout != FATPART_MATRIX_CONDENSED) {
        *out = NULL;
        return FP_FAIL(ctx, FATPART_ERROR_ARGUMENT, "the layout is %d, not a FATPART_MATRIX_ value",
                       layout);
    }
    return fp_ultrametric_from_matrix(ctx, leaves, matrix, layout, labels, NULL, out);
}
