/* A dual-tree search, by branch and bound. Each pair of points lies across the two halves of
 * exactly one volume. The bound on a block is the arithmetic of a single pair applied to the
 * corners of two boxes, and rounding is monotonic, so no pair is missed even by a bit. */
#include "tree/pairs.h"

/* A few milliseconds of work. */
enum { VISITS_A_REPORT = 1 << 18 };

static FP_ALWAYS_INLINE fp_block make_block(const fp_bounds *bounds, fp_side side, int32_t dim,
                                            int32_t one, int32_t other, double distance)
{
    const double *a = FP_ROW(bounds->boxes, one, 2 * dim);
    const double *b = FP_ROW(bounds->boxes, other, 2 * dim);
    double squared = 0;
    for (int32_t axis = 0; axis < dim; axis++) {
        double length =
            side == FP_FAR
                ? fp_greater(a[dim + axis] - b[axis], b[dim + axis] - a[axis])
                : fp_greater(fp_greater(a[axis] - b[dim + axis], b[axis] - a[dim + axis]), 0);
        squared += length * length;
    }
    const fp_volume *volumes = bounds->volumes;
    distance = fp_greater(distance, fp_greater(volumes[one].lowest, volumes[other].lowest));
    double highest = fp_greater(distance, fp_greater(volumes[one].highest, volumes[other].highest));
    double divisor = side == FP_FAR ? distance : highest;
    return (fp_block){one, other, distance, squared / (divisor * divisor)};
}

static bool is_beyond(fp_side side, double stretch, double limit)
{
    return side == FP_FAR ? stretch > limit : stretch < limit;
}

/* How much a volume blurs the stretch of a block: by its size, and by its range of distances. */
static double blur(const fp_volume *volume, const fp_block *block, double limit)
{
    return volume->span + fp_greater(volume->highest - block->distance, 0) * limit;
}

/* Splits the block's more blurred volume, and pushes the halves with the more promising on top. */
static FP_ALWAYS_INLINE fp_block *open_block(const fp_bounds *bounds, const fp_search *search,
                                             fp_side side, int32_t dim, fp_block *top)
{
    fp_block block = *top;
    const fp_volume *one = &bounds->volumes[block.one];
    const fp_volume *other = &bounds->volumes[block.other];
    double limit = sqrt(fabs(search->limit));
    double blurs[] = {blur(one, &block, limit), blur(other, &block, limit)};
    bool open_one = other->first < 0 || (one->first >= 0 && blurs[0] > blurs[1]);
    const fp_volume *opened = open_one ? one : other;
    int32_t kept = open_one ? block.other : block.one;
    fp_block halves[] = {make_block(bounds, side, dim, opened->first, kept, block.distance),
                         make_block(bounds, side, dim, opened->second, kept, block.distance)};
    bool better = is_beyond(side, halves[1].stretch, halves[0].stretch);
    *top = halves[!better];
    top += blurs[0] + blurs[1] >= search->grain * block.distance &&
           is_beyond(side, top->stretch, search->limit);
    *top = halves[better];
    return top + 1;
}

static FP_ALWAYS_INLINE fatpart_status search_across(fp_bounds *bounds, fp_search *search,
                                                     fp_side side, int32_t dim, int32_t index)
{
    const fp_volume *volumes = bounds->volumes;
    fp_block *top = bounds->stack;
    *top++ = make_block(bounds, side, dim, volumes[index].first, volumes[index].second, 0);
    while (top > bounds->stack && bounds->visits_left >= 0) {
        top--;
        if (!is_beyond(side, top->stretch, search->limit)) {
            continue;
        }
        if (volumes[top->one].first < 0 && volumes[top->other].first < 0) {
            fp_pair pair = {volumes[top->one].second, volumes[top->other].second, top->distance};
            search->found(search, pair, top->stretch);
            continue;
        }
        top = open_block(bounds, search, side, dim, top);
        if (--bounds->visits_left % VISITS_A_REPORT == 0 &&
            fp_report_progress(bounds->ctx, bounds->progress) != FATPART_OK) {
            return FATPART_ERROR_CANCELLED;
        }
    }
    return FATPART_OK;
}

/* Searches the pairs across one volume, with loops that are unrolled in the plane. */
static fatpart_status search_volume(fp_bounds *bounds, fp_search *search, int32_t index)
{
    int32_t dim = bounds->dim;
    if (bounds->volumes[index].first < 0) {
        return FATPART_OK;
    }
    if (search->side == FP_FAR) {
        return dim == 2 ? search_across(bounds, search, FP_FAR, 2, index)
                        : search_across(bounds, search, FP_FAR, dim, index);
    }
    return dim == 2 ? search_across(bounds, search, FP_NEAR, 2, index)
                    : search_across(bounds, search, FP_NEAR, dim, index);
}

fatpart_status fp_search_pairs(fp_bounds *bounds, fp_search *search)
{
    fatpart_status status = FATPART_OK;
    for (int32_t index = bounds->count - 1; index >= 0 && status == FATPART_OK; index--) {
        status = search_volume(bounds, search, index);
    }
    return status;
}

static void keep_extreme(fp_search *search, fp_pair pair, double stretch)
{
    *(fp_pair *)search->user = pair;
    search->limit = stretch;
}

fatpart_status fp_find_extremes(fp_bounds *bounds, double hopeless, fp_extremes *out)
{
    *out = (fp_extremes){{1, 1}, {{-1, -1, 0}, {-1, -1, 0}}};
    fp_search near = {FP_NEAR, DBL_MAX, 0, keep_extreme, &out->pair[FP_NEAR]};
    fp_search far = {FP_FAR, -DBL_MIN, 0, keep_extreme, &out->pair[FP_FAR]};
    fatpart_status status = FATPART_OK;
    for (int32_t index = bounds->count - 1; index >= 0 && status == FATPART_OK; index--) {
        status = search_volume(bounds, &near, index);
        if (status == FATPART_OK) {
            status = search_volume(bounds, &far, index);
        }
        if (near.limit == 0 || far.limit > near.limit * hopeless * hopeless) {
            break;
        }
    }
    if (bounds->count > 0) {
        out->stretch[FP_NEAR] = sqrt(near.limit);
        out->stretch[FP_FAR] = sqrt(far.limit);
    }
    return status;
}

double fp_distortion(const fp_extremes *extremes)
{
    double least = extremes->stretch[FP_NEAR];
    return least > 0 ? extremes->stretch[FP_FAR] / least : HUGE_VAL;
}
