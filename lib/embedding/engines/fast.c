/* Stacked boxes, from the leaves up. The bounding boxes of a cluster's children are stacked two at
 * a time, smallest first, broadside on and the cluster's distance apart. So no distance shrinks,
 * and what is lost on one scale does not multiply what is lost on another.
 *
 * A run of nodes at nearly one distance would stack small boxes on a large one, each with a layer
 * to itself. So a node within some ratio of its nearest kept ancestor is dissolved, and its
 * children are stacked with its siblings. That costs up to the ratio, and the best one depends on
 * the tree, so several are tried. */
#include "embedding/engines/fast.h"

#include "base/merger.h"

#include <string.h>

/* Beyond these none won on any tree tried. The likeliest is first, so that others lose early. */
static const double RATIOS[] = {1.3, 1.4, 1.5, 1.7, 1.22, 1.15, 1.07, 1};

/* A box goes by the row of one of its points. Stacking two gives a box in the row of the second. */
typedef struct {
    int32_t rows[2];
    double shifts[2]; /* of their centres from the new one */
    int32_t rank;     /* of the side along which they lie, among the new box's sides */
} stacking;

typedef struct {
    const fp_clusters *clusters;
    int32_t dim;
    double *levels; /* by node: its distance, or if it is dissolved its kept ancestor's */
    int32_t *rows;  /* by kept node: the row of its box */
    /* A row of sides for each box, longest first. Once all are stacked, its centre instead. */
    double *boxes;
    uint8_t *axes; /* a row for each box: the axis of space along which each side lies */
    fp_keyed *children;
    fp_keyed *stacks;
    stacking *history;
    int32_t stacked;
} stacker;

/* Returns whether the levels differ from those of the last ratio. */
static bool dissolve(stacker *self, double ratio)
{
    const fp_clusters *clusters = self->clusters;
    bool changed = false;
    for (int32_t node = 0; node < clusters->count; node++) {
        double above = node > 0 ? self->levels[clusters->parent[node]] : HUGE_VAL;
        double level = clusters->distance[node] * ratio >= above ? above : clusters->distance[node];
        changed |= level != self->levels[node];
        self->levels[node] = level;
    }
    return changed;
}

static fp_keyed by_diagonal(const stacker *self, int32_t row)
{
    const double *sides = FP_ROW(self->boxes, row, self->dim);
    double squared = 0;
    for (int32_t rank = 0; rank < self->dim; rank++) {
        squared += sides[rank] * sides[rank];
    }
    return (fp_keyed){squared, row};
}

/* Matches the sides of two boxes by rank, and lays their shortest end to end. */
static void stack_two(stacker *self, int32_t first, int32_t second, double gap)
{
    int32_t last = self->dim - 1;
    const double *added = FP_ROW(self->boxes, first, self->dim);
    double *sides = FP_ROW(self->boxes, second, self->dim);
    stacking made = {{first, second}, {-(gap + sides[last]) / 2, (gap + added[last]) / 2}, last};
    double length = added[last] + gap + sides[last];
    for (int32_t rank = 0; rank < last; rank++) {
        sides[rank] = fp_max(sides[rank], added[rank]);
    }
    for (; made.rank > 0 && sides[made.rank - 1] < length; made.rank--) {
        sides[made.rank] = sides[made.rank - 1];
    }
    sides[made.rank] = length;
    self->history[self->stacked++] = made;
}

/* Returns the row of the one box that is left. */
static int32_t stack_children(stacker *self, int32_t node)
{
    const int32_t *end = self->clusters->end;
    int32_t count = 0;
    for (int32_t child = node + 1; child < end[node];) {
        if (self->levels[child] == self->levels[node]) {
            child++;
        } else {
            self->children[count++] = by_diagonal(self, self->rows[child]);
            child = end[child];
        }
    }
    fp_merger merger = fp_merger_start(self->children, self->stacks, count);
    for (int32_t left = count; left > 1; left--) {
        int32_t first = fp_merger_take(&merger).item;
        int32_t second = fp_merger_take(&merger).item;
        stack_two(self, first, second, self->levels[node]);
        fp_merger_put(&merger, by_diagonal(self, second));
    }
    return fp_merger_take(&merger).item;
}

static void stack_up(stacker *self)
{
    const fp_clusters *clusters = self->clusters;
    self->stacked = 0;
    for (int32_t node = clusters->count - 1; node >= 0; node--) {
        if (fp_is_point(clusters, node)) {
            self->rows[node] = node;
            memset(FP_ROW(self->boxes, node, self->dim), 0, (size_t)self->dim * sizeof(double));
        } else if (node == 0 || self->levels[node] < self->levels[clusters->parent[node]]) {
            self->rows[node] = stack_children(self, node);
        }
    }
}

/* Undoes the stackings, last first, until each row holds the place of its own point. */
static void place_down(stacker *self)
{
    int32_t dim = self->dim;
    for (int32_t axis = 0; axis < dim; axis++) {
        FP_ROW(self->boxes, self->rows[0], dim)[axis] = 0;
        FP_ROW(self->axes, self->rows[0], dim)[axis] = (uint8_t)axis;
    }
    for (int32_t i = self->stacked - 1; i >= 0; i--) {
        const stacking *undone = &self->history[i];
        uint8_t *axes = FP_ROW(self->axes, undone->rows[1], dim);
        uint8_t along = axes[undone->rank];
        for (int32_t rank = undone->rank; rank < dim - 1; rank++) {
            axes[rank] = axes[rank + 1];
        }
        axes[dim - 1] = along;
        double *first = FP_ROW(self->boxes, undone->rows[0], dim);
        double *second = FP_ROW(self->boxes, undone->rows[1], dim);
        memcpy(FP_ROW(self->axes, undone->rows[0], dim), axes, (size_t)dim);
        memcpy(first, second, (size_t)dim * sizeof *first);
        first[along] += undone->shifts[0];
        second[along] += undone->shifts[1];
    }
}

fatpart_status fp_fast_embed(fp_contest *contest)
{
    const fp_clusters *clusters = contest->clusters;
    fp_arena scratch = fp_arena_make(&contest->ctx->allocator);
    stacker self = {.clusters = clusters, .dim = contest->dim, .boxes = contest->entry};
    self.levels = FP_NEW_ZEROED(&scratch, double, clusters->count);
    self.rows = FP_NEW(&scratch, int32_t, clusters->count);
    self.axes = fp_arena_array(&scratch, (size_t)clusters->count, (size_t)self.dim);
    self.children = FP_NEW(&scratch, fp_keyed, clusters->points);
    self.stacks = FP_NEW(&scratch, fp_keyed, clusters->points);
    self.history = FP_NEW(&scratch, stacking, clusters->points);
    fatpart_status status = scratch.failed ? fp_fail_memory(contest->ctx) : FATPART_OK;
    const size_t tries = FP_COUNT_OF(RATIOS);
    for (size_t i = 0; i < tries && status == FATPART_OK; i++) {
        status = fp_contest_report(contest, (double)i / (double)tries);
        if (status == FATPART_OK && dissolve(&self, RATIOS[i])) {
            stack_up(&self);
            place_down(&self);
            status = fp_contest_judge(contest);
        }
    }
    fp_arena_release(&scratch);
    return status;
}
