/* The best engine: siblings are grouped by weight, and each cut is chosen by what it leaves for the
 * cuts after it.
 *
 * Every cut meets the bound of Lemma 3. So a cell k cuts deep has aspect at most (k + 3)^8, as in
 * the paper's Theorem 2, and k = O(h log n) whatever the weights are. */
#include "partition/engines/best/rows.h"
#include "partition/search/lookahead.h"

/* The aspects up to which a rectangle of many nodes stays upright: for a smaller piece that has
 * many itself, and for one that has few. */
enum { MANY_NODES = 32 };
static const double UPRIGHT_GROUP = 3.4;
static const double UPRIGHT_CELL = 2.4;

/* Rectangles divide into rectangles, and those into rows, far below what the search can see. So
 * where many nodes gain by it, a rectangle is cut across its longer side if that is fat enough. */
static bool stays_upright(const fp_cut_task *task, fp_point *heading)
{
    const fp_split *split = &task->grouping->splits[task->split];
    const fp_edge *edges = task->cell->edges;
    if (split->size < MANY_NODES || !fp_shape_is_rectangle(task->cell)) {
        return false;
    }
    const fp_edge *longer = edges[0].length >= edges[1].length ? &edges[0] : &edges[1];
    double ratio = longer->length * longer->length * split->root * split->root;
    *heading = longer->direction;
    return ratio + 1 / ratio <= (fp_part_size(task->grouping, split->smaller) >= MANY_NODES / 2
                                     ? UPRIGHT_GROUP
                                     : UPRIGHT_CELL);
}

static fp_point choose(const fp_cut_task *task)
{
    fp_point upright;
    return stays_upright(task, &upright) ? upright : fp_look_ahead(task);
}

const fp_engine FP_ENGINE_BEST = {
    .group = fp_group_by_weight, .choose = choose, .arrange = fp_arrange_in_rows};
