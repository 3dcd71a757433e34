/* A dual-tree search, by branch and bound. Each pair of points lies across the two halves of
 * exactly one volume. The bound on a block is the arithmetic of a single pair applied to the
 * corners of two boxes, and rounding is monotonic, so no pair is missed even by a bit. With a
 * yardstick, the bounds allow for its noise instead. */
#include "embedding/stretch/pairs.h"

#include <string.h>

enum {
    VISITS_A_TALLY = 1 << 14,  /* a fraction of a millisecond */
    VISITS_A_REPORT = 1 << 18, /* a few milliseconds of work */
    PAIRS_A_VISIT = 12,        /* that a sweep covers in the same time, measured in 8 dimensions */
    GIVEN_PAIRS_A_VISIT = 6,   /* the same where it has to fetch their distances */
    MOST_UNSWEPT_DIM = 3       /* up to here the bounds win at every size that takes time */
};

/* A volume that spans this share of all is searched in pieces. */
static const double WIDE_SHARE = 0.4;
enum { PIECES = 64 };

/* Stands in for a bound of 0 or less on a true distance. Its square is a normal double. */
static const double TINY = 1e-100;

/* A search with a grain takes a bound for the distance, if it is off by less than this share. */
static const double NEARLY_EXACT = 1e-6;

/* Two volumes that await a search. Their points are at least `distance` apart in truth. */
typedef struct fp_block {
    int32_t one;
    int32_t other;
    double distance;
    double stretch; /* squared: the most extreme that they might hold */
} block;

/* One search by all parts. Whether their visits pass the ration does not depend on their order. */
typedef struct {
    fp_pair_finder *finder;
    int32_t parts;
    const double *places;
    fp_search (*searches)[FP_SIDES];
    double hopeless;
    int64_t ration;
    _Atomic int64_t visits;
    int64_t reported; /* the visits at the last report */
    atomic_bool cancelled;
} campaign;

/* One part's share of it. */
typedef struct {
    campaign *all;
    const fp_bounds *bounds;
    bool leads;
    bool halted;
    block *stack;
    int64_t visits; /* not yet in the campaign's */
    double slack;   /* the most that the blocks in hand may be below their distance */
    fp_search searches[FP_SIDES];
} scout;

/* Passed as a constant, so that each combination gets its own loops. */
typedef struct {
    fp_side side;
    int32_t dim;
    bool loose; /* there is a yardstick */
} variant;

/* A search holds a block for each volume above its two, which is fewer than there are points. */
void fp_pair_finder_reserve(fp_pair_finder *finder, fatpart_context *ctx, fp_arena *arena,
                            const fp_clusters *clusters, const fp_yardstick *yardstick, int32_t dim,
                            int32_t parts)
{
    *finder =
        (fp_pair_finder){.ctx = ctx, .yardstick = yardstick, .allowance = FP_UNLIMITED_VISITS};
    finder->points = yardstick ? yardstick->given->points : clusters->points;
    finder->sweeping = yardstick && yardstick->given->matrix;
    finder->may_sweep = finder->sweeping || dim > MOST_UNSWEPT_DIM;
    if (!finder->sweeping) {
        fp_bounds_reserve(&finder->bounds, arena, clusters, yardstick, dim);
        finder->stacks =
            fp_arena_array(arena, (size_t)finder->points, (size_t)parts * sizeof(block));
    }
    if (finder->may_sweep) {
        fp_sweep_reserve(&finder->sweep, arena, clusters, yardstick, dim, parts);
    }
}

int64_t fp_sweep_cost(const fp_pair_finder *finder)
{
    return (int64_t)finder->points * finder->points / 2 /
           (finder->yardstick ? GIVEN_PAIRS_A_VISIT : PAIRS_A_VISIT);
}

void fp_pair_finder_ration(fp_pair_finder *finder, int64_t allowance)
{
    finder->allowance = allowance;
    finder->visits = 0;
    finder->gave_up = false;
}

static void tally(scout *self)
{
    campaign *all = self->all;
    int64_t visits = atomic_fetch_add(&all->visits, self->visits) + self->visits;
    self->visits = 0;
    if (self->leads && visits - all->reported >= VISITS_A_REPORT && !atomic_load(&all->cancelled)) {
        all->reported = visits;
        atomic_store(&all->cancelled,
                     fp_report_progress(all->finder->ctx, all->finder->progress) != FATPART_OK);
    }
    self->halted = visits > all->ration || atomic_load(&all->cancelled);
}

/* The least or the most that two volumes can be apart in space, by side, squared. */
static FP_ALWAYS_INLINE double measure_boxes(const fp_bounds *bounds, fp_side side, int32_t dim,
                                             int32_t one, int32_t other)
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
    return squared;
}

static FP_ALWAYS_INLINE block make_block(const scout *self, variant way, int32_t one, int32_t other,
                                         double distance)
{
    const fp_bounds *bounds = self->bounds;
    const fp_volume *volumes = bounds->volumes;
    double squared = measure_boxes(bounds, way.side, way.dim, one, other);
    distance = fp_max(distance, fp_max(volumes[one].lowest, volumes[other].lowest));
    double highest = fp_max(distance, fp_max(volumes[one].highest, volumes[other].highest));
    double divisor = way.side == FP_FAR ? distance : highest;
    if (way.loose) {
        const fp_margin *margins = bounds->margins;
        double noise = bounds->yardstick->noise;
        double most = highest + margins[one].most + margins[other].most + noise / 2;
        double least = distance + margins[one].least + margins[other].least - self->slack - noise;
        if (most <= noise) { /* all its pairs count as 0 */
            return (block){one, other, distance, way.side == FP_FAR ? -1 : HUGE_VAL};
        }
        divisor = way.side == FP_FAR ? fp_max(least, TINY) : most;
    }
    return (block){one, other, distance, squared / (divisor * divisor)};
}

/* How much a volume blurs the lengths that matter: by its size, and by its range of distances. */
static FP_ALWAYS_INLINE double blur(const fp_bounds *bounds, variant way, int32_t index,
                                    double distance, double stretch)
{
    const fp_volume *volume = &bounds->volumes[index];
    double range = fp_max(volume->highest, distance) - distance;
    if (way.loose) {
        range += bounds->margins[index].most - bounds->margins[index].least;
    }
    return volume->span + range * stretch;
}

/* Replaces the block at `top` by those of its more blurred volume's halves, with the more
 * promising above, and returns the end of the stack. */
static FP_ALWAYS_INLINE block *open_block(const scout *self, variant way, block *top)
{
    const fp_bounds *bounds = self->bounds;
    const fp_search *search = &self->searches[way.side];
    const fp_volume *one = &bounds->volumes[top->one];
    const fp_volume *other = &bounds->volumes[top->other];
    double distance = top->distance;
    double stretch = sqrt(fabs(search->limit));
    double blurs[] = {blur(bounds, way, top->one, distance, stretch),
                      blur(bounds, way, top->other, distance, stretch)};
    bool open_one = other->first < 0 || (one->first >= 0 && blurs[0] > blurs[1]);
    const fp_volume *opened = open_one ? one : other;
    int32_t kept = open_one ? top->other : top->one;
    block halves[] = {make_block(self, way, opened->first, kept, distance),
                      make_block(self, way, opened->second, kept, distance)};
    if (way.loose) {
        distance += bounds->margins[top->one].least + bounds->margins[top->other].least;
    }
    bool better = fp_is_beyond(way.side, halves[1].stretch, halves[0].stretch);
    bool coarse = blurs[0] + blurs[1] >= search->grain * distance;
    *top = halves[!better];
    top += coarse && fp_is_beyond(way.side, top->stretch, search->limit);
    *top = halves[better];
    return top + 1;
}

static FP_ALWAYS_INLINE void report_points(scout *self, variant way, const block *two)
{
    const fp_bounds *bounds = self->bounds;
    fp_search *search = &self->searches[way.side];
    int32_t one = bounds->volumes[two->one].second;
    int32_t other = bounds->volumes[two->other].second;
    if (!way.loose) {
        search->found(search, &(fp_pair){one, other, two->distance, {0, 0}}, two->stretch);
        return;
    }
    const fp_yardstick *yardstick = bounds->yardstick;
    double distance =
        two->distance + bounds->margins[two->one].most + bounds->margins[two->other].most;
    bool will_do = search->grain > 0 && self->slack + yardstick->noise < NEARLY_EXACT * distance;
    fp_pair pair = fp_yardstick_pair(yardstick, yardstick->point[one], yardstick->point[other],
                                     will_do ? distance : fp_yardstick_path(yardstick, one, other));
    fp_offer_pair(search, way.side, &pair,
                  measure_boxes(bounds, FP_FAR, way.dim, two->one, two->other));
    self->visits++;
}

/* Searches the pairs across a volume's halves, or one piece of them: the piece's bits each pick a
 * half of the one side and of the other in turn, up to its highest, which only ends them. */
static FP_ALWAYS_INLINE void search_across(scout *self, variant way, const fp_volume *whole,
                                           int32_t piece)
{
    const fp_volume *volumes = self->bounds->volumes;
    block *top = self->stack;
    *top = make_block(self, way, whole->first, whole->second, 0);
    for (; piece > 1; piece /= 2) {
        const fp_volume *opened = &volumes[top->one];
        if (opened->first < 0 && piece % 2 == 1) {
            return;
        }
        int32_t half = piece % 2 == 0 ? opened->first : opened->second;
        *top =
            make_block(self, way, top->other, opened->first < 0 ? top->one : half, top->distance);
    }
    top++;
    while (top > self->stack && !self->halted) {
        top--;
        if (!fp_is_beyond(way.side, top->stretch, self->searches[way.side].limit)) {
            continue;
        }
        if (volumes[top->one].first < 0 && volumes[top->other].first < 0) {
            report_points(self, way, top);
            continue;
        }
        top = open_block(self, way, top);
        if (++self->visits >= VISITS_A_TALLY) {
            tally(self);
        }
    }
}

/* Halves are often very unequal, so pieces are dealt by the golden ratio, which has no period. */
static int32_t part_for_piece(uint32_t turn, int32_t parts)
{
    return (int32_t)((uint64_t)(turn * 0x9E3779B9U) * (uint64_t)parts >> 32);
}

/* Goes through the volumes that have halves, from the largest down, which is roughly the order of
 * the nodes. Each part takes one run of them, so that its pairs stay among its own nodes and in its
 * own cache. The few that span much of the picture hold much of the work, and are shared in pieces.
 */
static FP_ALWAYS_INLINE void search_volumes(scout *self, int32_t part, int32_t dim, bool loose)
{
    const fp_bounds *bounds = self->bounds;
    int32_t parts = self->all->parts;
    double hopeless = self->all->hopeless;
    double wide = parts > 1 ? bounds->volumes[bounds->count - 1].span * WIDE_SHARE : HUGE_VAL;
    int64_t run_end = (int64_t)bounds->count * (parts - part) / parts;
    int64_t run_start = (int64_t)bounds->count * (parts - part - 1) / parts;
    uint32_t turn = 0;
    for (int32_t index = bounds->count - 1; index >= 0 && !self->halted; index--) {
        const fp_volume *whole = &bounds->volumes[index];
        int32_t pieces = whole->span > wide ? PIECES : 1;
        if ((pieces == 1 && (index < run_start || index >= run_end)) || whole->first < 0) {
            continue;
        }
        if (loose) {
            self->slack =
                fp_max(bounds->margins[whole->first].slack, bounds->margins[whole->second].slack);
        }
        for (int32_t piece = pieces; piece < 2 * pieces; piece++) {
            if (pieces == 1 || part_for_piece(turn++, parts) == part) {
                search_across(self, (variant){FP_NEAR, dim, loose}, whole, piece);
                search_across(self, (variant){FP_FAR, dim, loose}, whole, piece);
            }
        }
        if (self->searches[FP_FAR].limit > self->searches[FP_NEAR].limit * hopeless * hopeless) {
            break;
        }
    }
}

/* With a constant dimension the loops over the axes unroll. */
static FP_ALWAYS_INLINE void search_bounds(scout *self, int32_t part, bool loose)
{
    self->stack = FP_ROW(self->all->finder->stacks, part, self->all->finder->points);
    switch (self->bounds->dim) {
    case 2:
        search_volumes(self, part, 2, loose);
        break;
    case 3:
        search_volumes(self, part, 3, loose);
        break;
    default:
        search_volumes(self, part, self->bounds->dim, loose);
    }
}

static void sweep_bands(scout *self, int32_t part)
{
    const fp_pair_finder *finder = self->all->finder;
    for (int32_t band = part; band < finder->sweep.bands && !self->halted;
         band += self->all->parts) {
        fp_sweep_band(&finder->sweep, self->all->places, self->searches, band, part);
        self->visits += fp_sweep_cost(finder) / finder->sweep.bands;
        tally(self);
    }
}

static void search_part(void *shared, int32_t part, bool leads)
{
    campaign *all = shared;
    scout self = {.all = all, .bounds = &all->finder->bounds, .leads = leads};
    memcpy(self.searches, all->searches[part], sizeof self.searches);
    tally(&self);
    if (all->finder->sweeping) {
        sweep_bands(&self, part);
    } else if (all->finder->yardstick) {
        search_bounds(&self, part, true);
    } else {
        search_bounds(&self, part, false);
    }
    tally(&self);
    memcpy(all->searches[part], self.searches, sizeof self.searches);
}

static fatpart_status run(campaign *all, fp_team *team, int64_t ration)
{
    fp_pair_finder *finder = all->finder;
    if (finder->sweeping) {
        fp_sweep_load(&finder->sweep, all->places);
    } else {
        fp_bounds_build(&finder->bounds, all->places);
    }
    all->ration = ration;
    all->reported = 0;
    atomic_store(&all->visits, 0);
    fp_team_run(team, search_part, all);
    int64_t visits = atomic_load(&all->visits);
    finder->gave_up = visits > ration;
    finder->visits += finder->gave_up ? ration : visits;
    return atomic_load(&all->cancelled) ? FATPART_ERROR_CANCELLED : FATPART_OK;
}

static fatpart_status find(fp_pair_finder *finder, fp_team *team, const double *places,
                           fp_search (*searches)[FP_SIDES], double hopeless)
{
    campaign all = {finder, fp_team_parts(team), places, searches, .hopeless = hopeless};
    if (!finder->sweeping) {
        fp_search fresh[FP_MOST_PARTS][FP_SIDES];
        memcpy(fresh, searches, (size_t)all.parts * sizeof *fresh);
        bool may_sweep = finder->may_sweep && fp_sweep_cost(finder) <= finder->allowance;
        fatpart_status status =
            run(&all, team, may_sweep ? fp_sweep_cost(finder) : finder->allowance);
        if (status != FATPART_OK || !may_sweep || !finder->gave_up) {
            return status;
        }
        memcpy(searches, fresh, (size_t)all.parts * sizeof *fresh);
        finder->sweeping = true;
    }
    return run(&all, team, FP_UNLIMITED_VISITS);
}

fatpart_status fp_find_pairs(fp_pair_finder *finder, fp_team *team, const double *places,
                             fp_search (*searches)[FP_SIDES])
{
    return find(finder, team, places, searches, HUGE_VAL);
}

static void keep_extreme(fp_search *search, const fp_pair *pair, double stretch)
{
    *(fp_pair *)search->user = *pair;
    search->limit = stretch;
}

/* The far limit starts just below 0, so that a pair is found even if all points coincide. */
fatpart_status fp_find_extremes(fp_pair_finder *finder, const double *places, double hopeless,
                                fp_extremes *out)
{
    fp_pair none = {-1, -1, 0, {-1, -1}};
    *out = (fp_extremes){{1, 1}, {none, none}};
    if (finder->points == 1) {
        return FATPART_OK;
    }
    fp_search searches[] = {{DBL_MAX, 0, keep_extreme, &out->pair[FP_NEAR], 0},
                            {-DBL_MIN, 0, keep_extreme, &out->pair[FP_FAR], 0}};
    fatpart_status status = find(finder, NULL, places, &searches, hopeless);
    for (fp_side side = FP_NEAR; side < FP_SIDES && out->pair[side].one >= 0; side++) {
        out->stretch[side] = sqrt(searches[side].limit);
    }
    return status;
}

double fp_distortion(const fp_extremes *extremes)
{
    double least = extremes->stretch[FP_NEAR];
    return least > 0 ? extremes->stretch[FP_FAR] / least : HUGE_VAL;
}
