/* Cuts in uniformly random directions: a baseline with no guarantee
 * (de Berg, Onak and Sidiropoulos 2013, section 2). */
#include "base/random.h"
#include "partition/search/engine.h"

/* A draw misses the disc about one time in five, so this many never all miss. */
enum { DRAWS = 64 };

static fp_point choose(const fp_cut_task *task)
{
    uint64_t seed = task->seed;
    uint64_t state =
        fp_random_bits(&seed) + (uint64_t)task->split; /* each cut has its own stream */
    state = fp_random_bits(&state);
    for (int draw = 0; draw < DRAWS; draw++) {
        double x = 2 * fp_random_unit(&state) - 1;
        double y = 2 * fp_random_unit(&state) - 1;
        if (x * x + y * y > 0 && x * x + y * y <= 1) {
            return fp_unit((fp_point){x, y});
        }
    }
    return (fp_point){1, 0};
}

const fp_engine FP_ENGINE_RANDOM = {.group = fp_group_by_size, .choose = choose};
