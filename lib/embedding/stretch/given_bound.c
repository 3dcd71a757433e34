/* The volume bound for any distances. Their single linkage is an ultrametric that is nowhere above
 * them, so an embedding that shrinks none of them shrinks none of its own. A cluster at distance l
 * with the radius R of fp_clusters_radii() is then at least 2R - l across, though none of its given
 * distances is above its diameter.
 *
 * Prim's algorithm visits the clusters one after another: two points meet at the longest step
 * between them in its order, and of equal steps at the last. */
#include "embedding/stretch/given_bound.h"

#include "base/space.h"

enum { POINTS_A_REPORT = 64 };

typedef struct {
    double distance;
    double radius;
    double diameter;
} cluster;

typedef struct {
    const fp_given *given;
    double *row;
    double *paths;
    /* By place in Prim's order, and after the place in hand for the points that wait: */
    int32_t *points;
    double *steps;     /* the distance to the nearest point of an earlier place */
    double *diameters; /* the largest distance of those that meet at that step */
} ordering;

/* Measures from the point at `place`, and brings the nearest that waits to the next. */
static void visit(ordering *self, int32_t place)
{
    fp_given_row(self->given, self->points[place], 0, self->row, self->paths);
    for (int32_t earlier = place, longest = place; earlier > 0; earlier--) {
        longest = self->steps[earlier] > self->steps[longest] ? earlier : longest;
        self->diameters[longest] =
            fp_max(self->diameters[longest], self->row[self->points[earlier - 1]]);
    }
    int32_t next = place + 1;
    int32_t nearest = next;
    for (int32_t later = next; later < self->given->points; later++) {
        self->steps[later] = fp_min(self->steps[later], self->row[self->points[later]]);
        nearest = self->steps[later] < self->steps[nearest] ? later : nearest;
    }
    if (next < self->given->points) {
        int32_t point = self->points[nearest];
        double step = self->steps[nearest];
        self->points[nearest] = self->points[next];
        self->steps[nearest] = self->steps[next];
        self->points[next] = point;
        self->steps[next] = step;
    }
}

/* Points that a chain of zeros links count as one. */
static cluster join(const cluster *two[2], double distance, double diameter, int32_t dim)
{
    double volume = 0;
    for (int i = 0; i < 2 && distance > 0; i++) {
        volume += fp_power((two[i]->radius + (distance - two[i]->distance) / 2) / distance, dim);
    }
    return (cluster){distance, distance * fp_root(volume, dim),
                     fp_max(diameter, fp_max(two[0]->diameter, two[1]->diameter))};
}

/* `open` holds the places whose steps have met no longer one yet, each with the cluster before it.
 */
static double join_all(const ordering *self, int32_t dim, int32_t *open, cluster *before)
{
    int32_t points = self->given->points;
    double bound = 1;
    for (int32_t place = 1, depth = 0; place <= points; place++) {
        cluster closed = {0, 0, 0};
        double step = place < points ? self->steps[place] : HUGE_VAL;
        while (depth > 0 && self->steps[open[depth - 1]] <= step) {
            int32_t joint = open[--depth];
            closed = join((const cluster *[]){&before[depth], &closed}, self->steps[joint],
                          self->diameters[joint], dim);
            if (closed.distance > 0) {
                bound = fp_max(bound, (2 * closed.radius - closed.distance) / closed.diameter);
            }
        }
        open[depth] = place;
        before[depth++] = closed;
    }
    return bound;
}

fatpart_status fp_bound_given(fp_contest *contest, const fp_given *given)
{
    int32_t points = given->points;
    fp_arena scratch = fp_arena_make(&contest->ctx->allocator);
    ordering self = {.given = given};
    self.row = FP_NEW(&scratch, double, points);
    self.paths = FP_NEW(&scratch, double, given->nodes->count);
    self.points = FP_NEW(&scratch, int32_t, points);
    self.steps = FP_NEW(&scratch, double, points);
    self.diameters = FP_NEW_ZEROED(&scratch, double, points);
    int32_t *open = FP_NEW(&scratch, int32_t, points);
    cluster *before = FP_NEW(&scratch, cluster, points);
    fatpart_status status = scratch.failed ? fp_fail_memory(contest->ctx) : FATPART_OK;
    for (int32_t point = 0; point < points && status == FATPART_OK; point++) {
        self.points[point] = point;
        self.steps[point] = HUGE_VAL;
    }
    for (int32_t place = 0; place < points && status == FATPART_OK; place++) {
        visit(&self, place);
        if (place % POINTS_A_REPORT == 0) {
            status = fp_contest_report(contest, (double)place / points);
        }
    }
    if (status == FATPART_OK) {
        contest->lower_bound = join_all(&self, contest->dim, open, before);
    }
    fp_arena_release(&scratch);
    return status;
}
