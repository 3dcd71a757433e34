/* A dual-tree search, by branch and bound. Each pair of points lies across the two halves of
 * exactly one volume. The bound on a block is the arithmetic of a single pair applied to the
 * corners of two boxes, and rounding is monotonic, so no pair is missed even by a bit. */
#include "embedding/stretch/pairs.h"

enum {
    VISITS_A_REPORT = 1 << 18, /* a few milliseconds of work */
    PAIRS_A_VISIT = 12,        /* that a sweep covers in the same time, measured in 8 dimensions */
    MOST_UNSWEPT_DIM = 3       /* up to here the bounds win at every size that takes time */
};

/* Two volumes that await a search. Their points are at least `distance` apart in truth. */
typedef struct fp_block {
    int32_t one;
    int32_t other;
    double distance;
    double stretch; /* squared: the most extreme that they might hold */
} block;

/* A search holds a block for each volume above its two, which is fewer than there are points. */
void fp_pair_finder_reserve(fp_pair_finder *finder, fatpart_context *ctx, fp_arena *arena,
                            const fp_clusters *clusters, int32_t dim)
{
    *finder = (fp_pair_finder){.ctx = ctx, .allowance = FP_UNLIMITED_VISITS};
    fp_bounds_reserve(&finder->bounds, arena, clusters, dim);
    finder->stack = FP_NEW(arena, block, clusters->points);
    finder->may_sweep = dim > MOST_UNSWEPT_DIM;
    if (finder->may_sweep) {
        fp_sweep_reserve(&finder->sweep, arena, clusters, dim);
    }
}

void fp_pair_finder_ration(fp_pair_finder *finder, int64_t allowance)
{
    finder->allowance = finder->deadline = allowance;
    finder->visits = 0;
}

static FP_ALWAYS_INLINE block make_block(const fp_bounds *bounds, fp_side side, int32_t dim,
                                         int32_t one, int32_t other, double distance)
{
    const double *a = FP_ROW(bounds->boxes, one, 2 * dim);
    const double *b = FP_ROW(bounds->boxes, other, 2 * dim);
    double squared = 0;
    for (int32_t axis = 0; axis < dim; axis++) {
        double forth = b[dim + axis] - a[axis];
        double back = a[dim + axis] - b[axis];
        double overlap = fp_min(forth, back); /* negative across a gap */
        double length = side == FP_FAR ? fp_max(forth, back) : (overlap - fabs(overlap)) / 2;
        squared += length * length;
    }
    const fp_volume *volumes = bounds->volumes;
    distance = fp_max(distance, fp_max(volumes[one].lowest, volumes[other].lowest));
    double highest = fp_max(distance, fp_max(volumes[one].highest, volumes[other].highest));
    double divisor = side == FP_FAR ? distance : highest;
    return (block){one, other, distance, squared / (divisor * divisor)};
}

/* How much a volume blurs the lengths that matter: by its size, and by its range of distances. */
static double blur(const fp_volume *volume, double distance, double stretch)
{
    return volume->span + (fp_max(volume->highest, distance) - distance) * stretch;
}

/* Replaces the block at `top` by those of its more blurred volume's halves, with the more
 * promising above, and returns the end of the stack. */
static FP_ALWAYS_INLINE block *open_block(const fp_bounds *bounds, const fp_search *search,
                                          fp_side side, int32_t dim, block *top)
{
    const fp_volume *one = &bounds->volumes[top->one];
    const fp_volume *other = &bounds->volumes[top->other];
    double distance = top->distance;
    double stretch = sqrt(fabs(search->limit));
    double blurs[] = {blur(one, distance, stretch), blur(other, distance, stretch)};
    bool open_one = other->first < 0 || (one->first >= 0 && blurs[0] > blurs[1]);
    const fp_volume *opened = open_one ? one : other;
    int32_t kept = open_one ? top->other : top->one;
    block halves[] = {make_block(bounds, side, dim, opened->first, kept, distance),
                      make_block(bounds, side, dim, opened->second, kept, distance)};
    bool better = fp_is_beyond(side, halves[1].stretch, halves[0].stretch);
    bool coarse = blurs[0] + blurs[1] >= search->grain * distance;
    *top = halves[!better];
    top += coarse && fp_is_beyond(side, top->stretch, search->limit);
    *top = halves[better];
    return top + 1;
}

static FP_ALWAYS_INLINE fatpart_status search_across(fp_pair_finder *finder, fp_search *search,
                                                     fp_side side, int32_t dim, int32_t index)
{
    const fp_bounds *bounds = &finder->bounds;
    const fp_volume *volumes = bounds->volumes;
    block *top = finder->stack;
    *top++ = make_block(bounds, side, dim, volumes[index].first, volumes[index].second, 0);
    while (top > finder->stack && finder->visits <= finder->deadline) {
        top--;
        if (!fp_is_beyond(side, top->stretch, search->limit)) {
            continue;
        }
        if (volumes[top->one].first < 0 && volumes[top->other].first < 0) {
            fp_pair pair = {volumes[top->one].second, volumes[top->other].second, top->distance};
            search->found(search, pair, top->stretch);
            continue;
        }
        top = open_block(bounds, search, side, dim, top);
        if (++finder->visits % VISITS_A_REPORT == 0 &&
            fp_report_progress(finder->ctx, finder->progress) != FATPART_OK) {
            return FATPART_ERROR_CANCELLED;
        }
    }
    return FATPART_OK;
}

static FP_ALWAYS_INLINE fatpart_status search_volumes(fp_pair_finder *finder, fp_search *searches,
                                                      double hopeless, int32_t dim)
{
    fp_search *near = &searches[FP_NEAR];
    fp_search *far = &searches[FP_FAR];
    fatpart_status status = FATPART_OK;
    for (int32_t index = finder->bounds.count - 1; index >= 0 && status == FATPART_OK; index--) {
        if (finder->bounds.volumes[index].first < 0) {
            continue;
        }
        status = search_across(finder, near, FP_NEAR, dim, index);
        if (status == FATPART_OK) {
            status = search_across(finder, far, FP_FAR, dim, index);
        }
        if (far->limit > near->limit * hopeless * hopeless) {
            break;
        }
    }
    return status;
}

/* With a constant dimension the loops over the axes unroll. */
static fatpart_status search_bounds(fp_pair_finder *finder, const double *places,
                                    fp_search *searches, double hopeless)
{
    fp_bounds_build(&finder->bounds, places);
    switch (finder->bounds.dim) {
    case 2:
        return search_volumes(finder, searches, hopeless, 2);
    case 3:
        return search_volumes(finder, searches, hopeless, 3);
    default:
        return search_volumes(finder, searches, hopeless, finder->bounds.dim);
    }
}

static fatpart_status find(fp_pair_finder *finder, const double *places, fp_search *searches,
                           double hopeless)
{
    int64_t points = finder->bounds.clusters->points;
    int64_t sweep_cost = points * points / 2 / PAIRS_A_VISIT;
    if (!finder->sweeping) {
        bool may_sweep = finder->may_sweep && sweep_cost <= finder->allowance;
        finder->deadline = finder->visits + (may_sweep ? sweep_cost : finder->allowance);
        fatpart_status status = search_bounds(finder, places, searches, hopeless);
        if (status != FATPART_OK || !may_sweep || !fp_search_gave_up(finder)) {
            return status;
        }
        finder->sweeping = true;
    }
    finder->visits += sweep_cost;
    return fp_sweep_pairs(finder->ctx, &finder->sweep, places, searches, finder->progress);
}

fatpart_status fp_find_pairs(fp_pair_finder *finder, const double *places, fp_search *searches)
{
    return find(finder, places, searches, HUGE_VAL);
}

static void keep_extreme(fp_search *search, fp_pair pair, double stretch)
{
    *(fp_pair *)search->user = pair;
    search->limit = stretch;
}

/* The far limit starts just below 0, so that a pair is found even if all points coincide. */
fatpart_status fp_find_extremes(fp_pair_finder *finder, const double *places, double hopeless,
                                fp_extremes *out)
{
    *out = (fp_extremes){{1, 1}, {{-1, -1, 0}, {-1, -1, 0}}};
    if (finder->bounds.clusters->points == 1) {
        return FATPART_OK;
    }
    fp_search searches[] = {{DBL_MAX, 0, keep_extreme, &out->pair[FP_NEAR]},
                            {-DBL_MIN, 0, keep_extreme, &out->pair[FP_FAR]}};
    fatpart_status status = find(finder, places, searches, hopeless);
    out->stretch[FP_NEAR] = sqrt(searches[FP_NEAR].limit);
    out->stretch[FP_FAR] = sqrt(fabs(searches[FP_FAR].limit));
    return status;
}

double fp_distortion(const fp_extremes *extremes)
{
    double least = extremes->stretch[FP_NEAR];
    return least > 0 ? extremes->stretch[FP_FAR] / least : HUGE_VAL;
}
