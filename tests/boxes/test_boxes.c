#include "boxes/slack.h"
#include "support/check.h"
#include "support/faults.h"
#include "support/samples.h"

enum { MOST_NODES = 401, MOST_DIM = 64 };

static const double ROUNDING = 1e-11; /* in a ratio */
static const double PLACEMENT = 1e-15;

typedef struct {
    int32_t dim;
    double low[MOST_DIM];
    double size[MOST_DIM];
} box;

static box box_of(const fatpart_boxes *boxes, int32_t node)
{
    box found;
    assert_ok(fatpart_boxes_parameters(boxes, &found.dim, NULL));
    assert_ok(fatpart_boxes_get(boxes, node, found.low, found.size));
    return found;
}

/* In logarithms, since both the volumes and the weights may be 1e600 apart. */
static void assert_fat_share(const box *inner, const box *outer, double log_share, double epsilon)
{
    double shortest = 1;
    double longest = 0;
    for (int32_t axis = 0; axis < inner->dim; axis++) {
        assert_at_most(outer->low[axis], inner->low[axis]);
        assert_at_most(inner->low[axis] + inner->size[axis],
                       outer->low[axis] + outer->size[axis] + PLACEMENT);
        shortest = fmin(shortest, inner->size[axis]);
        longest = fmax(longest, inner->size[axis]);
        log_share -= log(inner->size[axis] / outer->size[axis]);
    }
    assert_at_most(longest / shortest, (1 + ROUNDING) / epsilon);
    assert_at_most(exp(-log_share), 1 + ROUNDING);
    assert_at_most(1 - epsilon - ROUNDING, exp(-log_share));
}

static bool overlap(const box *one, const box *other)
{
    for (int32_t axis = 0; axis < one->dim; axis++) {
        double high = fmin(one->low[axis] + one->size[axis], other->low[axis] + other->size[axis]);
        if (high - fmax(one->low[axis], other->low[axis]) <= PLACEMENT) {
            return false;
        }
    }
    return true;
}

static void assert_partition_with_slack(fatpart_tree *tree, int32_t dim, double epsilon)
{
    int32_t parents[MOST_NODES];
    double totals[MOST_NODES];
    fatpart_boxes *boxes = NULL;
    assert_ok(fatpart_tree_export(tree, parents, NULL, totals));
    assert_ok(fatpart_boxes_create(NULL, tree, dim, epsilon, &boxes));
    fatpart_tree_free(tree);
    for (int32_t node = 1; node < fatpart_tree_count(fatpart_boxes_tree(boxes)); node++) {
        box inner = box_of(boxes, node);
        box outer = box_of(boxes, parents[node]);
        assert_fat_share(&inner, &outer, log(totals[node]) - log(totals[parents[node]]), epsilon);
        for (int32_t other = 1; other < node; other++) {
            if (parents[other] == parents[node]) {
                box sibling = box_of(boxes, other);
                require(!overlap(&inner, &sibling), "nodes %d and %d overlap", node, other);
            }
        }
    }
    fatpart_boxes_free(boxes);
}

static fatpart_tree *star_of_two(double own, double one, double other)
{
    fatpart_tree *tree = NULL;
    assert_ok(fatpart_tree_from_parents(NULL, 3, (int32_t[]){-1, 0, 0}, (double[]){own, one, other},
                                        &tree));
    return tree;
}

TEST(boxes_are_fat_disjoint_and_near_their_share)
{
    const int32_t dims[] = {2, 3, 8, MOST_DIM};
    const double epsilons[] = {1e-9, 0.01, 0.1, 1.0 / 3};
    for (sample_kind kind = 0; kind < SAMPLE_KINDS; kind++) {
        for (uint64_t i = 0; i < 16; i++) {
            int32_t size = kind == SAMPLE_LOWER_BOUND ? 50 : 200;
            assert_partition_with_slack(sample_tree(kind, size, i), dims[i / 4], epsilons[i % 4]);
        }
    }
}

TEST(weights_may_span_the_range_of_doubles)
{
    assert_partition_with_slack(star_of_two(0, 1e300, 1e-300), 2, 0.1);
    assert_partition_with_slack(star_of_two(0, 5e-324, 5e-322), 3, 0.1);
    assert_partition_with_slack(star_of_two(5e307, 1e306, 1e308), 2, 0.1);
}

TEST(volumes_are_exact_where_no_slack_is_needed)
{
    fatpart_tree *tree = star_of_two(1, 3, 0);
    fatpart_boxes *boxes = NULL;
    assert_ok(fatpart_boxes_create(NULL, tree, 2, 0.1, &boxes));
    double low[6];
    double size[6];
    double epsilon = 0;
    assert_ok(fatpart_boxes_export(boxes, low, size));
    assert_memory_equal(size, ((double[]){1, 1, 0.75, 1, 0, 0}), sizeof size);
    assert_memory_equal(low, ((double[]){0, 0, 0.25, 0, 0, 0}), sizeof low);
    assert_ok(fatpart_boxes_parameters(boxes, NULL, &epsilon));
    assert_within(epsilon, 0.1, 0);
    assert_int_equal(fatpart_boxes_get(boxes, 3, low, size), FATPART_ERROR_ARGUMENT);
    fatpart_boxes_free(boxes);
    fatpart_tree_free(tree);
}

TEST(deep_and_wide_trees_have_boxes)
{
    for (int deep = 0; deep < 2; deep++) {
        fatpart_tree *tree =
            sample_tree(deep ? SAMPLE_CATERPILLAR : SAMPLE_FLAT, deep ? 100000 : 200000, 0);
        fatpart_boxes *boxes = NULL;
        assert_ok(fatpart_boxes_create(NULL, tree, 2, 0.1, &boxes));
        assert_true(box_of(boxes, 200000).size[0] > 0);
        fatpart_boxes_free(boxes);
        fatpart_tree_free(tree);
    }
}

TEST(what_cannot_be_laid_out_is_refused_with_the_cause)
{
    fatpart_context *ctx = NULL;
    assert_ok(fatpart_context_create(&ctx));
    fatpart_tree *tree = star_of_two(0, 1e308, 5e-324);
    fatpart_boxes *boxes = NULL;
    const fatpart_status bad = FATPART_ERROR_ARGUMENT;
    assert_refused(ctx, fatpart_boxes_create(ctx, tree, 2, 0.1, &boxes), FATPART_ERROR_PRECISION,
                   "node 2 is too small");
    assert_refused(ctx, fatpart_boxes_create(ctx, tree, 1, 0.1, &boxes), bad, "dimension is 1");
    assert_refused(ctx, fatpart_boxes_create(ctx, tree, 65, 0.1, &boxes), bad, "dimension is 65");
    assert_refused(ctx, fatpart_boxes_create(ctx, tree, 2, 0.34, &boxes), bad, "epsilon is 0.34");
    assert_refused(ctx, fatpart_boxes_create(ctx, tree, 2, NAN, &boxes), bad, "epsilon is NaN");
    assert_refused(ctx, fatpart_boxes_create(ctx, NULL, 2, 0.1, &boxes), bad, "tree");
    assert_refused(ctx, fatpart_boxes_create(ctx, tree, 2, 0.1, NULL), bad, "out");
    assert_null(boxes);
    assert_int_equal(fatpart_boxes_export(NULL, NULL, NULL), bad);
    assert_int_equal(fatpart_boxes_parameters(NULL, NULL, NULL), bad);
    assert_refused(ctx, fp_slack_lay_out(ctx, tree, 2, 0.25, (double[]){5, 1}, NULL, NULL),
                   FATPART_ERROR_INPUT, "5 times as long");
    fatpart_tree_free(tree);
    fatpart_context_free(ctx);
}

static fatpart_status make_boxes(fatpart_context *ctx, void *tree)
{
    fatpart_boxes *boxes = NULL;
    fatpart_status status = fatpart_boxes_create(ctx, tree, 3, 0.1, &boxes);
    fatpart_boxes_free(boxes);
    return status;
}

TEST(making_boxes_survives_faults)
{
    fatpart_tree *tree = sample_tree(SAMPLE_RANDOM, 50, 1);
    assert_survives_faults(make_boxes, tree, 1);
    fatpart_tree_free(tree);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(boxes_are_fat_disjoint_and_near_their_share),
        cmocka_unit_test(weights_may_span_the_range_of_doubles),
        cmocka_unit_test(volumes_are_exact_where_no_slack_is_needed),
        cmocka_unit_test(deep_and_wide_trees_have_boxes),
        cmocka_unit_test(what_cannot_be_laid_out_is_refused_with_the_cause),
        cmocka_unit_test(making_boxes_survives_faults),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
