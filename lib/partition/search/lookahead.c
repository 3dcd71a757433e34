/* A look lists a cell's candidate cuts, with a guess at the cost of each. Then it makes the most
 * promising ones, and replaces the guesses by looks into their pieces. How far down it goes depends
 * on the tree alone, so that all candidates are judged by the same nodes.
 *
 * Work is counted, and goes where it buys fatness: to cuts that part many nodes, and to those that
 * foresee a thin cell. Each cut has a budget of its own, which no other cut or thread affects. */
#include "partition/search/lookahead.h"

#include "partition/search/candidates.h"

/* A cell beyond this is worth more tries, and then more effort. */
static const float TOO_THIN = 4.08f;

static const float SAME_HEADING = 0.993f;    /* the cosine of 7 degrees */
static const float AVOIDED_HEADING = 0.985f; /* of 10 */
static const float MIRROR_IMAGE = 1.00002f;  /* a ratio of costs */
static const float DEAD_END = 1e3f;          /* the cost of a cell that has no candidates */

/* The margin for a further try shrinks by this with each one, or grows by this with a thin cell. */
static const float MARGIN_DECAY = 0.31f;
static const float THIN_MARGIN = 8.0f;

/* The shares of an effort's `risk` under which a cut needs no check if it has no rival, and under
 * which a rectangle's upright cut needs no rivals, unless the effort is thorough. */
static const float SAFE_RISK = 0.2f;
static const float UPRIGHT_RISK = 0.02f;
static const float SAFE_ASPECT = 3.3f; /* of both pieces, for the first */

/* How hard to think. Each pair is for the cut that is being chosen, and for those below it. */
typedef struct {
    int32_t fans[2];
    int32_t tries_if_thin[2];
    int32_t levels;  /* that are always looked at, below the first */
    int32_t deepest; /* level that is looked at for its risk */
    float risk;      /* that a piece must have for that */
    float margin;    /* by which a guess may be above the first, and get a try */
    float patience;  /* the work under a first cut after which thin cells get no more tries */
} effort;

enum { QUICK, CAREFUL, THOROUGH, LAST_RESORT };

static const effort EFFORTS[] = {
    [QUICK] = {{2, 1}, {5, 2}, 1, 10, 15.0f, 0.5f, 100.0f},
    [CAREFUL] = {{3, 1}, {8, 3}, 2, 10, 3.0f, 8.0f, 1000.0f},
    [THOROUGH] = {{3, 2}, {10, 3}, 2, 10, 2.5f, 12.0f, 3000.0f},
    [LAST_RESORT] = {{4, 3}, {20, 5}, 2, 12, 0.5f, 12.0f, 5000.0f},
};

/* The stakes from which a cut starts with a greater effort. */
static const float CAREFUL_STAKE = 0.00006f;
static const float THOROUGH_STAKE = 0.0015f;
static const float LAST_RESORT_STAKE = 0.02f;

/* In steps of about 30 ns. */
static const float LEAST_BUDGET = 3000.0f;
static const float MOST_BUDGET = 20000.0f;
static const float BUDGET_A_STAKE = 60000000.0f;

static const float USUAL_CORNERS = 7.0f; /* a cell with more gets a smaller budget */
static const float RESERVE = 2.0f; /* a greater effort needs a budget of this times the work done */

enum {
    STEPS_A_UNIT = 3, /* of the meter */
    STEPS_FOR_TARIFFS = 2,
    STEPS_FOR_A_CUT = 3,
    STEPS_FOR_A_SCAN = 2,
    LANE_VERTICES_A_STEP = 10,
    STEPS_A_MEASURED_EDGE = 2,
    MOST_TRIES = 6,
    MOST_POSITIONS = 64
};

/* What is known of a split before its cell is. It serves every try that gets there. */
typedef struct position {
    const fp_split *split;
    fp_tariff tariffs[2];
    struct position *below[2];
} position;

typedef struct {
    const fp_grouping *grouping;
    const fp_rater *rater;
    const fp_wishes *wishes; /* NULL if only the heading is wanted */
    const effort *allowed;
    int32_t work;
    int32_t budget;
    int32_t patience; /* the work at which it runs out */
    int32_t position_count;
    position positions[MOST_POSITIONS];
} search;

/* One look: a cell, and the split that is to cut it. */
typedef struct {
    const fp_shape *cell;
    position *at;
    int32_t level;
    bool followed[2]; /* the pieces that get looks of their own */
    fp_candidates list;
} visit;

/* A cut, with the best that was found below it. */
typedef struct {
    float x, y;
    float cost;
    float worst;  /* the greatest aspect of a node's cell */
    bool bounded; /* the cut itself is within the bound of Lemma 3 */
} plan;

static position *new_position(search *state, fp_part part)
{
    position *made = &state->positions[state->position_count++];
    made->split = &state->grouping->splits[-part];
    made->below[0] = made->below[1] = NULL;
    fp_set_tariffs(state->grouping, made->split, made->tariffs);
    state->work += STEPS_FOR_TARIFFS;
    return made;
}

static bool risks_less_than(const search *state, const position *at, float share)
{
    return fp_greater(at->tariffs[0].risk, at->tariffs[1].risk) < share * state->allowed->risk;
}

static void list_candidates(search *state, visit *here)
{
    const position *at = here->at;
    bool below = here->level > 0;
    bool last = at->tariffs[0].next == FP_PART_OWN && at->tariffs[1].next == FP_PART_OWN;
    bool needs_choice = !below && (state->allowed >= &EFFORTS[THOROUGH] ||
                                   (state->wishes && state->wishes->avoided_count > 0));
    fp_question question = {here->cell, fp_shape_is_rectangle(here->cell),
                            fp_split_share(at->split), at->tariffs,
                            state->allowed->fans[below || last]};
    state->work++;
    if (fp_is_strip(at->split)) {
        fp_list_strip(&question, &here->list);
    } else if (question.rectangle && !needs_choice && risks_less_than(state, at, UPRIGHT_RISK) &&
               fp_list_upright(&question, &here->list)) {
        return;
    } else if (state->rater->list(&question, &here->list)) {
        state->work +=
            STEPS_FOR_A_SCAN + here->list.count * here->cell->count / LANE_VERTICES_A_STEP;
    } else {
        fp_part next = at->tariffs[1].next;
        double next_root = next < 0 ? state->grouping->splits[-next].root : 0;
        state->work += STEPS_A_MEASURED_EDGE * fp_list_measured(&question, next_root, &here->list);
    }
}

static void avoid_headings(const search *state, fp_candidates *list)
{
    for (int32_t i = 0; i < state->wishes->avoided_count && list->count > 1; i++) {
        fp_point avoided = state->wishes->avoided[i];
        int32_t cheapest = list->cheapest;
        state->rater->rule_out(list, (float)avoided.x, (float)avoided.y, AVOIDED_HEADING, -1);
        list->cheapest = isinf(list->costs[list->cheapest]) ? cheapest : list->cheapest;
    }
}

/* Rules out a candidate and its like, and returns the guess for the best that is left. */
static float next_guess(const search *state, fp_candidates *list, int32_t last)
{
    if (list->count == 1) {
        return INFINITY;
    }
    if (list->cheapest == last) {
        state->rater->rule_out(list, list->x[last], list->y[last], SAME_HEADING,
                               list->costs[last] * MIRROR_IMAGE);
    }
    return list->costs[list->cheapest];
}

/* Whether the best guess is so good and so safe that no look below could change the choice. */
static bool is_unrivalled(const search *state, visit *here)
{
    fp_candidates *list = &here->list;
    const int32_t index = list->cheapest;
    const float guess = list->costs[index];
    return list->count == 1 ||
           (risks_less_than(state, here->at, SAFE_RISK) &&
            fp_greater(list->aspects[0][index], list->aspects[1][index]) < SAFE_ASPECT &&
            next_guess(state, list, index) > guess + state->allowed->margin);
}

/* Only a look's first try can find a position missing, so the budget cuts all tries off alike. */
static bool follows(search *state, const visit *here, int side)
{
    const effort *allowed = state->allowed;
    const fp_tariff *tariff = &here->at->tariffs[side];
    if (tariff->next == FP_PART_OWN || here->level >= allowed->deepest ||
        (here->level >= allowed->levels && tariff->risk < allowed->risk)) {
        return false;
    }
    position **below = &here->at->below[side];
    if (!*below && state->position_count < MOST_POSITIONS && state->work < state->budget) {
        *below = new_position(state, tariff->next);
    }
    return *below != NULL;
}

/* NOLINTBEGIN(misc-no-recursion): no deeper than effort.deepest */
static plan look(search *state, const fp_shape *cell, position *at, int32_t level);

static FP_ALWAYS_INLINE plan guessed_plan(const visit *here, int32_t index)
{
    plan guessed = {here->list.x[index], here->list.y[index], .bounded = true};
    for (int side = 0; side < 2; side++) {
        const fp_tariff *tariff = &here->at->tariffs[side];
        float aspect = here->list.aspects[side][index];
        guessed.cost += fp_own_cost(tariff, aspect) +
                        (here->followed[side] ? 0 : here->list.below[side][index]);
        guessed.worst = fp_greater(guessed.worst, tariff->nodes > 0 ? aspect : 0);
        guessed.bounded &=
            aspect < FP_SURELY_BOUNDED || fp_part_on(here->at->split, side) == FP_PART_OWN;
    }
    return guessed;
}

/* It gives up once the cost is past `to_beat`. */
static plan try_cut(search *state, const visit *here, int32_t index, float to_beat)
{
    if (here->level == 0) {
        state->patience = state->work + (int32_t)state->allowed->patience;
    }
    plan tried = guessed_plan(here, index);
    fp_chord chord;
    fp_find_chord(here->cell, (fp_point){(double)tried.x, (double)tried.y},
                  fp_split_share(here->at->split), 0, &chord);
    state->work += STEPS_FOR_A_CUT;
    for (int side = 0; side < 2 && tried.cost < to_beat; side++) {
        if (here->followed[side]) {
            fp_edge edges[FP_MOST_EDGES + 1];
            fp_shape piece = {.edges = edges};
            (side == 0 ? fp_smaller_piece : fp_larger_piece)(here->cell, &chord, &piece);
            plan below = look(state, &piece, here->at->below[side], here->level + 1);
            tried.cost += below.cost;
            tried.worst = fp_greater(below.worst, tried.worst);
        }
    }
    return tried;
}

/* By how much the next guess may be above the first, and still get a try. */
static float margin_after(const search *state, const visit *here, plan best, int32_t tries)
{
    const effort *allowed = state->allowed;
    bool below = here->level > 0;
    if (state->work >= state->budget) {
        return 0;
    }
    if (best.worst > TOO_THIN) {
        bool patient =
            tries < allowed->tries_if_thin[below] && (!below || state->work < state->patience);
        return patient ? THIN_MARGIN * allowed->margin * (best.worst - FP_THIN) : 0;
    }
    float margin = below || tries >= MOST_TRIES ? 0 : allowed->margin;
    for (int32_t i = 1; i < tries; i++) {
        margin *= MARGIN_DECAY;
    }
    return margin;
}

static plan look(search *state, const fp_shape *cell, position *at, int32_t level)
{
    if (cell->count < 3 || cell->count > FP_MOST_EDGES) {
        return (plan){.cost = DEAD_END};
    }
    visit here;
    here.cell = cell;
    here.at = at;
    here.level = level;
    here.followed[0] = here.followed[1] = false;
    list_candidates(state, &here);
    if (level == 0 && state->wishes) {
        avoid_headings(state, &here.list);
    }
    int32_t index = here.list.cheapest;
    const float first_guess = here.list.costs[index];
    if (at->tariffs[0].next == FP_PART_OWN && at->tariffs[1].next == FP_PART_OWN) {
        return guessed_plan(&here, index);
    }
    bool unrivalled = level == 0 && !state->wishes && is_unrivalled(state, &here);
    here.followed[0] = !unrivalled && follows(state, &here, 0);
    here.followed[1] = !unrivalled && follows(state, &here, 1);
    if (!here.followed[0] && !here.followed[1]) {
        return guessed_plan(&here, index);
    }
    plan best = try_cut(state, &here, index, INFINITY);
    for (int32_t tries = 1;; tries++) {
        float margin = margin_after(state, &here, best, tries);
        if (!(margin > 0 && next_guess(state, &here.list, index) < first_guess + margin)) {
            return best;
        }
        index = here.list.cheapest;
        plan other = try_cut(state, &here, index, best.cost);
        best = other.cost < best.cost ? other : best;
    }
}
/* NOLINTEND(misc-no-recursion) */

/* It grows with the nodes on a cut's lesser side, and the stakes of any tree add up to less than 3.
 * So effort beyond the least costs a bounded time in all, and goes to the cells that are seen first
 * and to small trees. A jitter keeps like cuts from crossing a threshold at the same size of tree.
 */
static float stake_of(const fp_grouping *grouping, int32_t index)
{
    const fp_split *split = &grouping->splits[index];
    int32_t smaller = fp_part_size(grouping, split->smaller);
    int32_t fewer = smaller < split->size - smaller ? smaller : split->size - smaller;
    float jitter = 0.5f + (float)((uint32_t)index * UINT32_C(0x9E3779B1) >> 8) * 0x1p-24f;
    return sqrtf((float)fewer) * jitter / (float)grouping->size[0];
}

/* A cell with many corners has only blunt ones, and no search can sharpen them. */
static int32_t budget_for(const fp_shape *cell, float stake, int32_t extra_effort)
{
    float bluntness = fp_greater((float)cell->count - USUAL_CORNERS + 1, 1);
    float budget = fp_lesser(LEAST_BUDGET + BUDGET_A_STAKE * stake, MOST_BUDGET);
    return (int32_t)(budget / (bluntness * bluntness)) * (1 + extra_effort);
}

static fp_forecast run(const fp_cut_task *task, const fp_wishes *wishes)
{
    const fp_split *split = &task->grouping->splits[task->split];
    float stake = stake_of(task->grouping, task->split);
    int32_t extra_effort = wishes ? wishes->extra_effort : 0;
    int32_t grade = (stake > CAREFUL_STAKE) + (stake > THOROUGH_STAKE) +
                    (stake > LAST_RESORT_STAKE) + extra_effort;
    search state; /* too large to clear for each cut */
    state.grouping = task->grouping;
    state.rater = fp_rater_for(task->bench.scanner->vector_path);
    state.wishes = wishes;
    state.allowed = &EFFORTS[grade < LAST_RESORT ? grade : LAST_RESORT];
    state.work = state.position_count = 0;
    state.budget = budget_for(task->cell, stake, extra_effort);

    position *top = new_position(&state, -task->split);
    plan best = look(&state, task->cell, top, 0);
    const float cost = best.cost; /* a greater effort counts more nodes */
    while (best.worst > TOO_THIN && state.allowed < &EFFORTS[LAST_RESORT] &&
           RESERVE * (float)state.work < (float)state.budget) {
        state.allowed++;
        best = look(&state, task->cell, top, 0);
    }
    fp_add_work(task->bench.meter, 1 + state.work / STEPS_A_UNIT);
    fp_point heading = best.bounded
                           ? fp_unit((fp_point){(double)best.x, (double)best.y})
                           : fp_fattest_heading(task->cell, fp_split_share(split), &task->bench);
    return (fp_forecast){heading, cost, best.worst};
}

fp_point fp_look_ahead(const fp_cut_task *task)
{
    return run(task, NULL).heading;
}

fp_forecast fp_foresee(const fp_cut_task *task, fp_wishes wishes)
{
    return run(task, &wishes);
}
