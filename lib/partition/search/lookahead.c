/* The search minimises the sum of the aspects of the tree's own nodes, with a heavy penalty on any
 * that is thinner than a right isosceles triangle. An own weight is no node's cell, and may be as
 * thin as suits its neighbours.
 *
 * The constants were tuned on disk listings, profiles and random trees. */
#include "partition/search/lookahead.h"

#include "partition/search/candidates.h"

/* A tiny cell in a right angle has aspect 4, which no search can avoid. */
static const float THIN = 4.02f;
static const float PENALTY = 20; /* for each unit of aspect beyond that */

/* A cell beyond this is worth more tries, and then more effort. */
static const float TOO_THIN = 4.12f;

/* The guess for a piece whose cuts are not looked at. Up to a point, an oblong divides as well as
 * a square does. */
static const float UNSEEN_WEIGHT = 0.5f;
static const float UNSEEN_PENALTY = 5;
static const float OBLONG = 2.2f;

/* An own weight should rather not be a sliver, as long as that costs the nodes next to nothing. */
static const float OWN_WEIGHT = 0.02f;
static const float SLIVER = 20;

static const float SAME_HEADING = 0.985f; /* the cosine of 10 degrees */
static const float WORTH_A_TRY = 1.5f;    /* how much worse than the first guess another may be */
static const float DEAD_END = 1e3f;       /* the cost of a cell that has no candidates */

/* Nodes with one member are followed this far; a longer chain hides what is below it. */
enum { LONGEST_CHAIN = 8 };

enum { WORK_OF_A_LOOK = 4 };

/* How hard to think. Each pair is for the cut that is being chosen, and for those below it. */
typedef struct {
    fp_breadth breadth[2];
    int32_t tries[2];
    int32_t tries_if_thin[2];
    int32_t levels;          /* that are always looked at, below the first */
    int32_t lopsided_levels; /* that are looked at near a lopsided cut */
    int32_t looks;           /* under each first cut, after which thin cells get no more tries */
} effort;

enum { QUICK, CAREFUL, THOROUGH, LAST_RESORT };

static const effort EFFORTS[] = {
    [QUICK] = {{FP_USUAL_HEADINGS, FP_FEW_HEADINGS}, {3, 1}, {6, 3}, 1, 4, 12},
    [CAREFUL] = {{FP_MANY_HEADINGS, FP_USUAL_HEADINGS}, {4, 2}, {8, 3}, 2, 5, 20},
    [THOROUGH] = {{FP_MANY_HEADINGS, FP_USUAL_HEADINGS}, {6, 2}, {10, 3}, 2, 8, 40},
    [LAST_RESORT] = {{FP_MANY_HEADINGS, FP_MANY_HEADINGS}, {6, 2}, {20, 5}, 2, 10, 200},
};

/* Pieces with more than one in so many of the tree's nodes get the greater efforts. They are the
 * cells that are seen first, and their number does not grow with the tree. */
enum { CAREFUL_SHARE = 2048, THOROUGH_SHARE = 128 };

/* The last resort takes about a millisecond a cut, which only a small tree can afford. */
enum { SMALL_TREE = 1 << 14 };

typedef struct {
    const fp_cut_task *task;
    const effort *allowed;
    int32_t looks_left;
} search;

/* What depends on the shape of one piece of a cut. */
typedef struct {
    int32_t nodes; /* that have it as their cell */
    fp_part next;  /* the split that cuts it, or FP_PART_OWN */
    bool followed; /* whether the search looks at that cut */
} stake;

typedef struct {
    const fp_shape *cell;
    const fp_split *split;
    int32_t level;
    stake pieces[2]; /* the smaller, then the larger */
} position;

/* A cut, with the best that was found below it. */
typedef struct {
    fp_point heading;
    float cost;
    float worst;  /* the greatest aspect of a node's cell */
    bool bounded; /* the cut itself is within the bound of Lemma 3 */
} plan;

/* A piece's cost by its aspect a: a line up to `cap`, a line from OBLONG, and one from THIN. */
typedef struct {
    float slope, cap, unseen_slope, thin_slope;
} tariff;

static stake stake_of(const fp_grouping *grouping, fp_part part)
{
    int32_t nodes = 0;
    for (; nodes < LONGEST_CHAIN && part > 0; nodes++) {
        part = grouping->top[part];
    }
    return (stake){nodes, part < 0 ? part : FP_PART_OWN, false};
}

static bool is_own_weight(stake piece)
{
    return piece.nodes == 0 && piece.next == FP_PART_OWN;
}

static tariff tariff_of(stake piece, bool unseen)
{
    if (is_own_weight(piece)) {
        return (tariff){.slope = OWN_WEIGHT, .cap = SLIVER};
    }
    float guessed = (float)(unseen && piece.next < 0);
    return (tariff){(float)piece.nodes, FP_HOPELESS, guessed * UNSEEN_WEIGHT,
                    (float)(piece.nodes > 0) * PENALTY + guessed * UNSEEN_PENALTY};
}

static FP_ALWAYS_INLINE float cost_of(tariff rate, float aspect)
{
    return rate.slope * (aspect < rate.cap ? aspect : rate.cap) +
           rate.unseen_slope * (aspect > OBLONG ? aspect : OBLONG) +
           rate.thin_slope * ((aspect > THIN ? aspect : THIN) - THIN);
}

static bool starts_lopsided(const fp_grouping *grouping, fp_part part)
{
    fp_part next = stake_of(grouping, part).next;
    return next < 0 && fp_is_lopsided(&grouping->splits[-next]);
}

/* A lopsided cut needs a corner, which the cuts before it must leave. And its smaller piece is a
 * triangle, which is hard to divide. */
static bool deserves_look(const search *state, const position *at, int side)
{
    const fp_grouping *grouping = state->task->grouping;
    if (at->pieces[side].next == FP_PART_OWN || at->level >= state->allowed->lopsided_levels) {
        return false;
    }
    const fp_split *next = &grouping->splits[-at->pieces[side].next];
    return at->level < state->allowed->levels || fp_is_lopsided(next) ||
           (side == 0 && fp_is_lopsided(at->split)) || starts_lopsided(grouping, next->smaller) ||
           starts_lopsided(grouping, next->larger);
}

static void guess_costs(const position *at, const fp_candidates *list, float *restrict guesses)
{
    const tariff smaller = tariff_of(at->pieces[0], true);
    const tariff larger = tariff_of(at->pieces[1], true);
    for (int32_t i = 0; i < list->count; i++) {
        guesses[i] = cost_of(smaller, list->smaller[i]) + cost_of(larger, list->larger[i]);
    }
}

/* Rules out the candidates near the last one, and returns the most promising that is left. */
static int32_t next_candidate(const fp_candidates *list, float *restrict guesses, int32_t last)
{
    const float x = list->x[last];
    const float y = list->y[last];
    for (int32_t i = 0; i < list->count; i++) {
        guesses[i] = list->x[i] * x + list->y[i] * y > SAME_HEADING ? INFINITY : guesses[i];
    }
    return fp_lowest_of(guesses, list->count, FP_MOST_CANDIDATES);
}

/* NOLINTBEGIN(misc-no-recursion): no deeper than effort.lopsided_levels */
static plan look(search *state, const fp_shape *cell, fp_part part, int32_t level);

static plan try_cut(search *state, const position *at, const fp_candidates *list, int32_t index)
{
    const float aspects[] = {list->smaller[index], list->larger[index]};
    fp_point heading = fp_unit((fp_point){(double)list->x[index], (double)list->y[index]});
    plan tried = {.heading = heading, .bounded = true};
    if (at->level == 0) {
        state->looks_left = state->allowed->looks;
    }
    fp_chord chord;
    if (at->pieces[0].followed || at->pieces[1].followed) {
        fp_find_chord(at->cell, heading, fp_split_share(at->split), 0, &chord);
    }
    for (int side = 0; side < 2; side++) {
        stake piece = at->pieces[side];
        tried.cost += cost_of(tariff_of(piece, !piece.followed), aspects[side]);
        tried.worst = piece.nodes > 0 && aspects[side] > tried.worst ? aspects[side] : tried.worst;
        tried.bounded &= aspects[side] < FP_SURELY_BOUNDED || is_own_weight(piece);
        if (piece.followed) {
            fp_edge edges[FP_MOST_EDGES + 1];
            fp_shape shape = {.edges = edges};
            (side == 0 ? fp_smaller_piece : fp_larger_piece)(at->cell, &chord, &shape);
            plan below = look(state, &shape, piece.next, at->level + 1);
            tried.cost += below.cost;
            tried.worst = below.worst > tried.worst ? below.worst : tried.worst;
        }
    }
    return tried;
}

static bool wants_another_try(const search *state, const position *at, plan best, int32_t tried)
{
    bool below = at->level > 0;
    if (!at->pieces[0].followed && !at->pieces[1].followed) {
        return false; /* the guesses were the costs */
    }
    if (best.worst > TOO_THIN) {
        return tried < state->allowed->tries_if_thin[below] && (!below || state->looks_left > 0);
    }
    return at->level < state->allowed->levels && tried < state->allowed->tries[below];
}

static plan look(search *state, const fp_shape *cell, fp_part part, int32_t level)
{
    if (cell->count < 3 || cell->count > FP_MOST_EDGES) {
        return (plan){.cost = DEAD_END};
    }
    const fp_grouping *grouping = state->task->grouping;
    const fp_split *split = &grouping->splits[-part];
    position at = {cell,
                   split,
                   level,
                   {stake_of(grouping, split->smaller), stake_of(grouping, split->larger)}};
    at.pieces[0].followed = deserves_look(state, &at, 0);
    at.pieces[1].followed = deserves_look(state, &at, 1);
    state->looks_left--;
    fp_add_work(state->task->bench.meter, WORK_OF_A_LOOK);

    fp_candidates list;
    float guesses[FP_MOST_CANDIDATES] = {0};
    fp_list_candidates(cell, split, state->allowed->breadth[level > 0], &state->task->bench, &list);
    guess_costs(&at, &list, guesses);
    int32_t index = fp_lowest_of(guesses, list.count, FP_MOST_CANDIDATES);
    const float first_guess = guesses[index];
    plan best = try_cut(state, &at, &list, index);
    for (int32_t tried = 1; wants_another_try(state, &at, best, tried); tried++) {
        index = next_candidate(&list, guesses, index);
        if (!(guesses[index] <
              (best.worst > TOO_THIN ? best.cost + PENALTY / 2 : first_guess + WORTH_A_TRY))) {
            break;
        }
        plan other = try_cut(state, &at, &list, index);
        best = other.cost < best.cost ? other : best;
    }
    return best;
}
/* NOLINTEND(misc-no-recursion) */

static int first_effort(int32_t one_in)
{
    if (one_in < THOROUGH_SHARE) {
        return THOROUGH;
    }
    return one_in < CAREFUL_SHARE ? CAREFUL : QUICK;
}

fp_point fp_look_ahead(const fp_cut_task *task)
{
    plan best = {.worst = INFINITY};
    int32_t nodes = task->grouping->size[0];
    int32_t one_in = nodes / task->grouping->splits[task->split].size;
    int last = nodes <= SMALL_TREE ? LAST_RESORT : THOROUGH;
    for (int level = first_effort(one_in); best.worst > TOO_THIN && level <= last; level++) {
        search state = {task, &EFFORTS[level], 0};
        best = look(&state, task->cell, -task->split, 0);
    }
    if (!best.bounded) {
        fp_share share = fp_split_share(&task->grouping->splits[task->split]);
        return fp_fattest_heading(task->cell, share, &task->bench);
    }
    return best.heading;
}
