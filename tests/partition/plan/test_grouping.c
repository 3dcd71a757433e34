#include "partition/plan/grouping.h"
#include "support/check.h"
#include "support/samples.h"

typedef struct {
    int32_t height;        /* of the input */
    int32_t binary_height; /* in cuts */
    int32_t widest_step;   /* the most cuts between a node and a child */
} heights;

static int32_t higher(int32_t a, int32_t b)
{
    return a > b ? a : b;
}

/* By slot or by split. */
typedef struct {
    int32_t *node_cuts;
    int32_t *split_cuts;
    int32_t *visits;
} tally;

static void reach(const tally *seen, fp_part part, int32_t cuts)
{
    if (part > 0) {
        seen->node_cuts[part] = cuts;
        seen->visits[part]++;
    } else {
        seen->split_cuts[-part] = cuts;
    }
}

/* Also requires that every node of positive weight is reached exactly once. */
static heights measure(const fatpart_tree *tree, const fp_grouping *grouping, fp_arena *arena)
{
    const fp_hierarchy *nodes = &tree->nodes;
    int32_t *levels = FP_NEW_ZEROED(arena, int32_t, nodes->count);
    tally seen = {FP_NEW_ZEROED(arena, int32_t, nodes->count),
                  FP_NEW_ZEROED(arena, int32_t, nodes->count),
                  FP_NEW_ZEROED(arena, int32_t, nodes->count)};
    require(!arena->failed, "out of memory");
    heights found = {0};
    seen.visits[0] = 1;
    for (int32_t slot = 0; slot < nodes->count; slot++) {
        assert_int_equal(seen.visits[slot], tree->total[slot] > 0);
        int32_t above = slot > 0 ? nodes->parent[slot] : 0;
        int32_t cuts = seen.node_cuts[slot];
        levels[slot] = slot > 0 ? levels[above] + 1 : 0;
        found = (heights){higher(found.height, levels[slot]), higher(found.binary_height, cuts),
                          higher(found.widest_step, cuts - seen.node_cuts[above])};
        reach(&seen, grouping->top[slot], cuts);
        int32_t first = nodes->first_child[slot];
        for (int32_t i = first; i < first + fp_split_count(tree, slot); i++) {
            reach(&seen, grouping->splits[i].smaller, seen.split_cuts[i] + 1);
            reach(&seen, grouping->splits[i].larger, seen.split_cuts[i] + 1);
        }
    }
    return found;
}

static heights group(const sample *input, fp_grouping_rule rule)
{
    fatpart_context *ctx = NULL;
    fatpart_tree *tree = NULL;
    assert_ok(fatpart_context_create(&ctx));
    assert_ok(fatpart_tree_from_parents(ctx, input->count, input->parents, input->weights, &tree));
    fp_arena arena = fp_arena_make(&ctx->allocator);
    fp_grouping grouping = fp_grouping_make(&arena, tree);
    require(!arena.failed, "out of memory");
    assert_ok(fp_group_tree(ctx, tree, &grouping, rule));
    heights found = measure(tree, &grouping, &arena);
    fp_arena_release(&arena);
    fatpart_tree_free(tree);
    fatpart_context_free(ctx);
    return found;
}

TEST(the_papers_grouping_is_at_most_twice_the_height_plus_log_n)
{
    for (uint64_t seed = 0; seed < 400; seed++) {
        sample_kind kind = (sample_kind)(seed % SAMPLE_LOWER_BOUND);
        sample tree = sample_make(kind, 2 + (int32_t)(seed * seed % 3000), seed);
        for (int32_t node = 1; seed % 2 && node < tree.count; node++) {
            tree.parents[node] = (int32_t)sqrt(tree.parents[node]); /* shallow, wide and uneven */
        }
        heights found = group(&tree, fp_group_by_size);
        assert_at_most(found.binary_height, 2 * (found.height + log2(tree.count)));
        sample_free(&tree);
    }
}

TEST(equal_siblings_are_grouped_in_halves)
{
    sample tree = sample_make(SAMPLE_FLAT, 1024, 1);
    assert_int_equal(group(&tree, fp_group_by_weight).binary_height, 10);
    assert_at_most(group(&tree, fp_group_by_size).binary_height, 18);
    sample_free(&tree);
}

TEST(grouping_by_weight_stays_shallow_whatever_the_weights)
{
    for (int32_t size = 30; size <= 30000; size *= 10) {
        sample tree = sample_make(SAMPLE_GEOMETRIC, size, 1);
        assert_at_most(group(&tree, fp_group_by_weight).widest_step, 12 + 2 * log2(size));
        sample_free(&tree);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_papers_grouping_is_at_most_twice_the_height_plus_log_n),
        cmocka_unit_test(equal_siblings_are_grouped_in_halves),
        cmocka_unit_test(grouping_by_weight_stays_shallow_whatever_the_weights),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
