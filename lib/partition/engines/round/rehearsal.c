#include "partition/engines/round/rehearsal.h"

#include "base/random.h"
#include "partition/search/lookahead.h"

/* In nodes. In a larger subtree only the first division is made, and the lookahead says what its
 * pieces will come to. So threads can share the rest. */
enum { SMALL_SUBTREE = 512 };

/* A tiny cell in a right angle has aspect 4. One beyond this is thin, and pays for its excess and
 * twice its square. */
static const double THIN = 4.1;
static const double PENALTY = 20;

/* What a node that is not seen is taken to come to. */
static const double USUAL_ASPECT = 2.2;

/* Up to so many sites, straight cuts may do better than a diagram. Up to the second number, a new
 * start costs little, and larger diagrams are mostly moved on from where they are. */
enum { FEW_SITES = 5, SOME_SITES = 16 };

/* A second way is tried for the mean's sake in subtrees of up to so many divisions, and where the
 * first took no more than this work a node. */
enum { FEW_DIVISIONS = 5 };
static const double LITTLE_WORK = 60;

/* Against a thin cell: the tries of a split that can have a diagram, and of one that cannot; how
 * many divisions above the cell are tried; and how many thin cells show a ladder that has no cure.
 */
enum { MOST_TRIES = 12, MOST_CHORDS = 6, HIGHEST_CLIMB = 12, HOPELESS = 10 };

/* The work that a node adds to the budget at effort 1. A cell that is barely thin may use the first
 * multiple of the budget, and each unit of excess adds 1, up to the second. */
static const double WORK_A_NODE = 10000;
static const double LEAST_SEVERITY = 0.3;
static const double MOST_SEVERITY = 3;

typedef struct {
    double sum; /* of the aspects beyond the usual */
    double penalty;
    int32_t thin_cells;
    int32_t divisions;
    bool has_diagram;

    double worst;    /* aspect */
    fp_part culprit; /* the piece that holds that cell */
    int32_t climb;   /* the divisions from that cell up to here */
} outcome;

static const outcome FAILURE = {.penalty = INFINITY, .worst = INFINITY};

/* A split in its cell, and what has been tried there. */
typedef struct {
    const fp_shape *cell;
    int32_t split;
    int32_t depth;
    int64_t started; /* the meter's reading */
    int32_t sites;   /* of its diagram; 0 if it has had none */
    int32_t diagrams;
    int32_t chords;
    fp_point headings[MOST_TRIES];
    int32_t pressed_count;
    fp_part pressed[MOST_TRIES];
} scene;

static bool has_stopped(const fp_rehearsal *work)
{
    return work->task.bench.meter->stopped || work->task.divider->arena->failed;
}

static const fp_cut_task *task_for(fp_rehearsal *work, const fp_shape *cell, int32_t split)
{
    work->task.cell = cell;
    work->task.split = split;
    return &work->task;
}

/* A piece may have more corners than any cell that the walk has seen. */
static bool make_room_on_bench(fp_rehearsal *work, const fp_shape *cell)
{
    if (work->bench_room <= cell->count) {
        work->bench_room = 2 * cell->count + FP_SMALLEST_BENCH;
        work->task.bench.edges = FP_NEW(work->task.divider->arena, fp_edge, work->bench_room);
        work->task.bench.points = FP_NEW(work->task.divider->arena, fp_point, work->bench_room);
    }
    return !has_stopped(work);
}

static outcome outcome_of_cell(double aspect, int32_t nodes)
{
    double excess = fp_max(aspect - THIN, 0);
    return (outcome){.sum = nodes * (aspect - USUAL_ASPECT),
                     .penalty = PENALTY * excess * (1 + 2 * excess),
                     .thin_cells = excess > 0,
                     .worst = aspect};
}

static outcome combine(outcome first, outcome second)
{
    outcome both = second.worst > first.worst ? second : first;
    both.sum = first.sum + second.sum;
    both.penalty = first.penalty + second.penalty;
    both.thin_cells = first.thin_cells + second.thin_cells;
    both.divisions = first.divisions + second.divisions;
    both.has_diagram = first.has_diagram || second.has_diagram;
    return both;
}

/* Straight cuts are first made as `best` makes them, and among themselves give way only to what is
 * no worse in the mean. So a tree that has no place for diagrams loses nothing by this engine. */
static bool is_better(outcome later, outcome earlier)
{
    return later.sum + later.penalty < earlier.sum + earlier.penalty &&
           (later.has_diagram || earlier.has_diagram || later.sum <= earlier.sum);
}

/* Diagrams and straight cuts take turns, but a wide diagram gets four for each cut. */
static bool wants_diagram(const fp_rehearsal *work, const scene *at)
{
    if (at->diagrams + at->chords == 0) {
        return !work->straight || !fp_is_demanding(work->task.grouping, at->split);
    }
    int32_t turns = at->sites > SOME_SITES ? 4 : 1;
    return at->sites > 0 && at->diagrams < turns * (at->chords + 1);
}

static bool divide(fp_rehearsal *work, scene *at)
{
    const fp_cut_task *task = task_for(work, at->cell, at->split);
    fp_division *division = &work->divisions[at->depth];
    if (wants_diagram(work, at)) {
        uint64_t seed = task->seed + ((uint64_t)at->split << 32) + (uint64_t)at->diagrams;
        bool resumed = at->sites > SOME_SITES && at->diagrams % 3 != 0;
        fp_foam_wishes wishes = {fp_random_bits(&seed), resumed, at->pressed, at->pressed_count};
        at->diagrams++;
        if (fp_divide_by_diagram(division, task, &work->foam, wishes)) {
            at->sites = division->count;
            return true;
        }
    }
    fp_point heading = at->chords == 0
                           ? fp_look_ahead(task)
                           : fp_foresee(task, (fp_wishes){1, at->headings, at->chords}).heading;
    at->headings[at->chords++] = heading;
    return fp_divide_by_chord(division, task, heading);
}

static bool deserves_rescue(const fp_rehearsal *work, const scene *at, outcome best, int32_t tries)
{
    /* Within a rescue, only a diagram gets a second try, so the work does not multiply by level. */
    int32_t allowed = at->sites > 0 ? MOST_TRIES : MOST_CHORDS;
    if (work->rescues > 0) {
        allowed = work->rescues == 1 && at->sites > 0 ? 2 : 1;
    }
    double severity = fp_min(LEAST_SEVERITY + best.worst - THIN, MOST_SEVERITY);
    return tries < allowed && best.climb <= HIGHEST_CLIMB && best.thin_cells <= HOPELESS &&
           (double)(work->task.bench.meter->done - work->started) < severity * work->budget;
}

static bool deserves_another_try(const fp_rehearsal *work, const scene *at, outcome best,
                                 int32_t tries)
{
    if (has_stopped(work) || (!work->whole && at->sites == 0)) {
        return false;
    }
    if (best.worst > THIN) {
        return deserves_rescue(work, at, best, tries);
    }
    if (!work->whole || tries > 1 || at->sites > FEW_SITES) {
        return false;
    }
    if (at->sites == 0) { /* of a lone cut, the lookahead has found the best */
        return best.divisions > 1 && best.divisions <= FEW_DIVISIONS;
    }
    double nodes = work->task.grouping->splits[at->split].size;
    return best.divisions <= FEW_DIVISIONS ||
           (double)(work->task.bench.meter->done - at->started) <=
               work->task.effort * LITTLE_WORK * nodes;
}

/* NOLINTBEGIN(misc-no-recursion): no deeper than FP_DEEPEST_REHEARSAL */
static outcome settle(fp_rehearsal *work, const fp_shape *cell, int32_t split, int32_t depth);

static outcome fill(fp_rehearsal *work, const fp_portion *piece, int32_t depth)
{
    const fp_grouping *grouping = work->task.grouping;
    if (piece->shape.count < 3 || !make_room_on_bench(work, &piece->shape)) {
        return FAILURE;
    }
    int32_t nodes = 0;
    fp_part part = piece->part;
    for (; part > 0 && nodes < SMALL_SUBTREE; nodes++) {
        part = grouping->top[part];
    }
    outcome filled = {0};
    if (nodes > 0) {
        filled = outcome_of_cell(fp_shape_diameter(&piece->shape, work->task.bench.points).squared,
                                 nodes);
    }
    if (part < 0 && fp_is_open(work->task.plan, -part)) {
        if (work->whole && depth < FP_DEEPEST_REHEARSAL) {
            filled = combine(filled, settle(work, &piece->shape, -part, depth));
        } else if (fp_is_demanding(grouping, -part)) {
            fp_forecast below = fp_foresee(task_for(work, &piece->shape, -part), (fp_wishes){0});
            filled = combine(filled, outcome_of_cell((double)below.worst, 0));
        }
    }
    filled.culprit = piece->part;
    filled.climb++;
    return filled;
}

/* Pieces that need corners go first, since the rest need no look once a cell is beyond `limit`. */
static outcome fill_all(fp_rehearsal *work, int32_t depth, double limit)
{
    const fp_division *division = &work->divisions[depth];
    outcome all = {.divisions = 1, .has_diagram = division->count > 2};
    for (int pass = 0; pass < 2; pass++) {
        for (int32_t i = 0; i < division->count && all.worst <= limit; i++) {
            const fp_portion *piece = &division->pieces[i];
            if ((fp_needs_of(work->task.grouping, piece->part).corners > 0) == (pass == 0)) {
                all = combine(all, fill(work, piece, depth + 1));
            }
        }
    }
    all.penalty = all.worst > limit ? HUGE_VAL : all.penalty;
    return all;
}

/* `rival` is the outcome to beat, or NULL. */
static outcome attempt(fp_rehearsal *work, scene *at, const outcome *rival)
{
    if (!divide(work, at)) {
        return FAILURE;
    }
    fp_journal_note(&work->journal, at->split);
    fp_add_work(work->task.bench.meter, at->cell->count);
    double limit = rival ? fp_max(rival->worst, THIN) : HUGE_VAL;
    if (!work->whole && at->sites == 0) {
        return (outcome){0}; /* a straight cut that will have no rival */
    }
    const bool rescue = rival && rival->worst > THIN;
    const bool was_straight = work->straight;
    work->rescues += rescue;
    work->straight |= rescue && work->divisions[at->depth].count == 2;
    outcome all = fill_all(work, at->depth, limit);
    work->straight = was_straight;
    work->rescues -= rescue;
    return all;
}

static outcome settle(fp_rehearsal *work, const fp_shape *cell, int32_t split, int32_t depth)
{
    fp_journal *journal = &work->journal;
    const size_t first = journal->count;
    scene at = {
        .cell = cell, .split = split, .depth = depth, .started = work->task.bench.meter->done};
    outcome best = attempt(work, &at, NULL);
    outcome last = best;
    for (int32_t tries = 1; deserves_another_try(work, &at, best, tries); tries++) {
        if (last.worst > THIN) {
            at.pressed[at.pressed_count++] = last.culprit;
        }
        const size_t second = journal->count;
        fp_journal_undo(journal, first);
        last = attempt(work, &at, &best);
        fp_journal_decide(journal, first, second, is_better(last, best));
        best = is_better(last, best) ? last : best;
    }
    return best;
}
/* NOLINTEND(misc-no-recursion) */

void fp_rehearse(fp_rehearsal *work, const fp_cut_task *task)
{
    const fp_workbench bench = work->bench_room > 0 ? work->task.bench : task->bench;
    const int32_t nodes = task->grouping->splits[task->split].size;
    work->task = *task;
    work->task.bench = bench;
    work->whole = nodes <= SMALL_SUBTREE;
    work->started = bench.meter->done;
    work->budget = task->effort * WORK_A_NODE * fp_min(nodes, SMALL_SUBTREE);
    work->journal.arena = task->divider->arena;
    work->journal.plan = task->plan;
    work->journal.count = 0;
    if (make_room_on_bench(work, task->cell)) {
        settle(work, task->cell, task->split, 0);
    }
}
