/* FastMap (Faloutsos and Lin 1995). Each axis runs through two points that are far apart in what
 * the earlier axes left, and the law of cosines projects all others onto it. A start from a tree
 * can end with part of a flat set folded over, and this one cannot. */
#include "embedding/engines/projection.h"

#include <string.h>

/* What is left after exact axes is rounding, which a further one would blow up. */
static const double NOTHING_LEFT = 1e-13;

typedef struct {
    const fp_yardstick *yardstick;
    int32_t dim;
    double *places;
    double *paths;
} projection;

/* Sets the squared distances from a point that the axes so far leave, and returns the farthest. */
static int32_t measure_rest(const projection *self, int32_t from, int32_t axes, double *rest)
{
    const fp_yardstick *yardstick = self->yardstick;
    fp_given_row(yardstick->given, from, 0, rest, self->paths);
    const double *own = FP_ROW(self->places, yardstick->homes[from], self->dim);
    int32_t farthest = 0;
    for (int32_t point = 0; point < yardstick->given->points; point++) {
        const double *place = FP_ROW(self->places, yardstick->homes[point], self->dim);
        rest[point] *= rest[point] * yardstick->unit * yardstick->unit;
        for (int32_t axis = 0; axis < axes; axis++) {
            rest[point] -= (place[axis] - own[axis]) * (place[axis] - own[axis]);
        }
        farthest = rest[point] > rest[farthest] ? point : farthest;
    }
    return farthest;
}

static void project(const projection *self, double *from_first, double *from_second)
{
    const fp_yardstick *yardstick = self->yardstick;
    for (int32_t axis = 0; axis < self->dim; axis++) {
        int32_t first = measure_rest(self, 0, axis, from_first);
        int32_t second = measure_rest(self, first, axis, from_first);
        (void)measure_rest(self, second, axis, from_second);
        double squared = from_first[second];
        if (squared <= NOTHING_LEFT) {
            return;
        }
        for (int32_t point = 0; point < yardstick->given->points; point++) {
            FP_ROW(self->places, yardstick->homes[point], self->dim)
            [axis] = (from_first[point] + squared - from_second[point]) / (2 * sqrt(squared));
        }
    }
}

fatpart_status fp_projection_embed(fp_contest *contest)
{
    const fp_given *given = contest->finder.yardstick->given;
    fp_arena scratch = fp_arena_make(&contest->ctx->allocator);
    projection self = {contest->finder.yardstick, contest->dim, contest->entry,
                       FP_NEW(&scratch, double, given->nodes->count)};
    double *from_first = FP_NEW(&scratch, double, given->points);
    double *from_second = FP_NEW(&scratch, double, given->points);
    fatpart_status status = scratch.failed ? fp_fail_memory(contest->ctx) : FATPART_OK;
    if (status == FATPART_OK) {
        memset(self.places, 0,
               (size_t)contest->clusters->count * (size_t)self.dim * sizeof(double));
        project(&self, from_first, from_second);
        status = fp_contest_judge(contest);
    }
    fp_arena_release(&scratch);
    return status;
}
