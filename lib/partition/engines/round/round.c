/* Round cells. Siblings of like weight share their parent's cell by a power diagram with exact
 * areas, whose sites are placed to make the cells fat. Pairs, and siblings of very unlike weight,
 * are parted by the lookahead's straight cuts.
 *
 * A diagram is taken only if its regions have aspect 12 or less, and any other cut meets the bound
 * of the paper's Lemma 3. docs/guarantees.md has the bound that follows. */
#include "partition/engines/round/rehearsal.h"
#include "partition/engines/round/tiers.h"
#include "partition/search/lookahead.h"

static fp_point choose(const fp_cut_task *task)
{
    if (task->plan && !*task->memo) {
        *task->memo = FP_NEW_ZEROED(task->divider->arena, fp_rehearsal, 1);
    }
    if (!task->plan || !*task->memo) {
        return fp_look_ahead(task);
    }
    fp_rehearse(*task->memo, task);
    return task->plan->lines[task->split].heading;
}

const fp_engine FP_ENGINE_ROUND = {
    .group = fp_group_in_tiers, .choose = choose, .makes_diagrams = true};
