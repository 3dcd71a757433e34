#include "read/steps.h"

fatpart_steps *fp_steps_create(const fp_draft *draft)
{
    fp_arena arena = fp_arena_make(&draft->in->ctx->allocator);
    size_t count = draft->step_count > 0 ? draft->step_count : 1;
    size_t bytes = 0;
    for (size_t i = 0; i < draft->step_count; i++) {
        bytes += fp_span_size(draft->steps[i].time) + 1;
    }
    fatpart_steps *steps = FP_NEW(&arena, fatpart_steps, 1);
    fatpart_tree **trees = FP_NEW_ZEROED(&arena, fatpart_tree *, count);
    char **times = FP_NEW_ZEROED(&arena, char *, count);
    char *text = FP_NEW_ZEROED(&arena, char, bytes);
    if (arena.failed) {
        fp_arena_release(&arena);
        fp_input_out_of_memory(draft->in);
        return NULL;
    }
    for (size_t i = 0; i < draft->step_count; i++) {
        times[i] = text;
        text = fp_span_copy(text, draft->steps[i].time) + 1;
    }
    *steps = (fatpart_steps){arena, count, trees, times};
    return steps;
}

size_t fatpart_steps_count(const fatpart_steps *steps)
{
    return steps ? steps->count : 0;
}

const char *fatpart_steps_time(const fatpart_steps *steps, size_t step)
{
    return step < fatpart_steps_count(steps) ? steps->times[step] : NULL;
}

const fatpart_tree *fatpart_steps_tree(const fatpart_steps *steps, size_t step)
{
    return step < fatpart_steps_count(steps) ? steps->trees[step] : NULL;
}

void fatpart_steps_free(fatpart_steps *steps)
{
    if (steps) {
        for (size_t i = 0; i < steps->count; i++) {
            fatpart_tree_free(steps->trees[i]);
        }
        fp_arena_release(&steps->arena);
    }
}
