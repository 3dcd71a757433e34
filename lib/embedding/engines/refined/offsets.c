#include "embedding/engines/refined/offsets.h"

#include <string.h>

void fp_offsets_reserve(fp_offsets *offsets, fp_arena *arena, fp_contest *contest)
{
    size_t count = (size_t)contest->clusters->count;
    *offsets = (fp_offsets){.contest = contest};
    offsets->units = FP_NEW(arena, double, count);
    offsets->spine = FP_NEW(arena, int32_t, count);
    for (int32_t part = 0; part < contest->parts; part++) {
        offsets->forces[part] =
            fp_arena_zeroed(arena, count, (size_t)contest->dim * sizeof(double));
    }
}

static int32_t first_node(const fp_offsets *self, int32_t part)
{
    return (int32_t)fp_team_share(self->team, part, (size_t)self->contest->clusters->count);
}

static void find_spine(fp_offsets *self)
{
    self->spine_count = 0;
    for (int32_t part = 0; part < self->contest->parts; part++) {
        int32_t end = first_node(self, part + 1);
        for (int32_t node = first_node(self, part); node < end; node++) {
            self->spine[self->spine_count] = node;
            self->spine_count += self->contest->clusters->end[node] > end;
        }
    }
}

/* An inner node starts at one of its points. The units are the steps of a Brownian motion down the
 * tree, so that a long chain of nodes moves no more easily than one node in its place. */
void fp_offsets_start(fp_offsets *offsets, double *at)
{
    const fp_contest *contest = offsets->contest;
    const fp_clusters *clusters = contest->clusters;
    int32_t dim = contest->dim;
    for (int32_t node = clusters->count - 1; node >= 0; node--) {
        const double *place = fp_is_point(clusters, node)
                                  ? FP_ROW(contest->best, node, dim)
                                  : FP_ROW(contest->entry, clusters->heavy[node], dim);
        memcpy(FP_ROW(contest->entry, node, dim), place, (size_t)dim * sizeof *place);
    }
    for (int32_t node = 1; node < clusters->count; node++) {
        int32_t parent = clusters->parent[node];
        double above = clusters->distance[parent];
        double own = clusters->distance[node];
        offsets->units[node] = sqrt((above - own) * (above + own));
        for (int32_t axis = 0; axis < dim; axis++) {
            double offset =
                FP_ROW(contest->entry, node, dim)[axis] - FP_ROW(contest->entry, parent, dim)[axis];
            FP_ROW(at, node, dim)
            [axis] = offset / (offsets->units[node] * contest->extremes.stretch[FP_NEAR]);
        }
    }
    find_spine(offsets);
}

static FP_ALWAYS_INLINE void place_node(const fp_offsets *self, int32_t node, int32_t dim)
{
    double *places = self->contest->entry;
    const double *above = FP_ROW(places, self->contest->clusters->parent[node], dim);
    for (int32_t axis = 0; axis < dim; axis++) {
        FP_ROW(places, node, dim)
        [axis] = above[axis] + self->units[node] * FP_ROW(self->at, node, dim)[axis];
    }
}

static FP_ALWAYS_INLINE void place_stretch(const fp_offsets *self, int32_t first, int32_t end,
                                           int32_t dim)
{
    for (int32_t node = first > 0 ? first : 1; node < end; node++) {
        if (self->contest->clusters->end[node] <= end) {
            place_node(self, node, dim);
        }
    }
}

static void place_part(void *shared, int32_t part, bool leads)
{
    (void)leads;
    const fp_offsets *self = shared;
    FP_WITH_CONSTANT_DIM(self->contest->dim, place_stretch, self, first_node(self, part),
                         first_node(self, part + 1));
}

/* The root stays at the origin. */
void fp_offsets_place(fp_offsets *offsets, const double *at)
{
    int32_t dim = offsets->contest->dim;
    offsets->at = at;
    memset(offsets->contest->entry, 0, (size_t)dim * sizeof(double));
    for (int32_t i = 1; i < offsets->spine_count; i++) {
        place_node(offsets, offsets->spine[i], dim);
    }
    fp_team_run(offsets->team, place_part, offsets);
}

/* A node's offset moves all that is under it. */
static FP_ALWAYS_INLINE void pass_up(const fp_offsets *self, int32_t node, int32_t parent,
                                     int32_t dim)
{
    double *own = FP_ROW(self->gradient, node, dim);
    for (int32_t axis = 0; axis < dim; axis++) {
        FP_ROW(self->gradient, parent, dim)[axis] += own[axis];
        own[axis] *= self->units[node];
    }
}

static FP_ALWAYS_INLINE void pass_stretch_up(const fp_offsets *self, int32_t first, int32_t end,
                                             int32_t dim)
{
    const fp_clusters *clusters = self->contest->clusters;
    for (int32_t node = end - 1; node >= first; node--) {
        int32_t parent = clusters->parent[node];
        if (parent >= first && clusters->end[parent] <= end) {
            pass_up(self, node, parent, dim);
        }
    }
}

static void gather_part(void *shared, int32_t part, bool leads)
{
    (void)leads;
    const fp_offsets *self = shared;
    int32_t dim = self->contest->dim;
    int32_t first = first_node(self, part);
    int32_t end = first_node(self, part + 1);
    double *restrict total = FP_ROW(self->gradient, first, dim);
    for (int32_t each = 0; each < self->contest->parts; each++) {
        double *restrict forces = FP_ROW(self->forces[each], first, dim);
        for (size_t i = 0; i < (size_t)(end - first) * (size_t)dim; i++) {
            total[i] = each > 0 ? total[i] + forces[i] : forces[i];
            forces[i] = 0;
        }
    }
    FP_WITH_CONSTANT_DIM(dim, pass_stretch_up, self, first, end);
}

void fp_offsets_gather(fp_offsets *offsets, double *gradient)
{
    const int32_t *end = offsets->contest->clusters->end;
    int32_t dim = offsets->contest->dim;
    offsets->gradient = gradient;
    fp_team_run(offsets->team, gather_part, offsets);
    for (int32_t i = offsets->spine_count - 1; i >= 0; i--) {
        int32_t parent = offsets->spine[i];
        for (int32_t node = parent + 1; node < end[parent]; node = end[node]) {
            pass_up(offsets, node, parent, dim);
        }
    }
    memset(gradient, 0, (size_t)dim * sizeof *gradient);
}
