/* A random walk in the weights: how fat updates stay, how far they move the cells, and what they
 * cost beside fresh layouts. The exit status says whether the targets are met. */
#include "base/random.h"
#include "support/samples.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { STEPS = 50 };
static const double MEAN_TARGET = 1.15;
static const double MAX_TARGET = 1.5;

typedef struct {
    int32_t method;
    sample_kind kind;
    int32_t size;
    double length; /* of a container of height 1 */
    double change; /* each step multiplies each weight by up to 1 plus or minus this */
} walk;

static void insist(fatpart_status status)
{
    if (status != FATPART_OK) {
        (void)fprintf(stderr, "%s\n", fatpart_status_text(status));
        exit(EXIT_FAILURE);
    }
}

/* An update of `previous`, or a fresh layout if that is NULL. Adds its time to *seconds. */
static fatpart_partition *lay_out(fatpart_context *ctx, walk how, const sample *input,
                                  const fatpart_partition *previous, double *seconds)
{
    fatpart_tree *tree = NULL;
    fatpart_polygon *container = NULL;
    fatpart_partition *made = NULL;
    insist(fatpart_tree_from_parents(ctx, input->count, input->parents, input->weights, &tree));
    insist(fatpart_polygon_create(ctx, 4, (double[]){0, 0, how.length, 0, how.length, 1, 0, 1},
                                  &container));
    clock_t start = clock();
    insist(previous ? fatpart_partition_update(ctx, tree, previous, NULL, NULL, &made)
                    : fatpart_partition_create(ctx, tree, container, how.method, NULL, &made));
    *seconds += (double)(clock() - start) / CLOCKS_PER_SEC;
    fatpart_polygon_free(container);
    fatpart_tree_free(tree);
    return made;
}

static double mean_distance(const fatpart_partition *a, const fatpart_partition *b, int32_t count)
{
    double sum = 0;
    for (int32_t node = 0; node < count; node++) {
        double centres[2][2];
        insist(fatpart_partition_measure(a, node, FATPART_FRAME_CONTAINER, NULL, centres[0], NULL));
        insist(fatpart_partition_measure(b, node, FATPART_FRAME_CONTAINER, NULL, centres[1], NULL));
        sum += hypot(centres[0][0] - centres[1][0], centres[0][1] - centres[1][1]);
    }
    return sum / count;
}

typedef struct {
    double mean, max;
} fatness;

static fatness of_leaves(const fatpart_partition *partition, const sample *input)
{
    fatness found = {0, 0};
    double leaves = 0;
    for (int32_t node = 0; node < input->count; node++) {
        double aspect = 0;
        if (input->weights[node] > 0) {
            insist(fatpart_partition_measure(partition, node, node, &aspect, NULL, NULL));
            leaves++;
        }
        found = (fatness){found.mean + aspect, fmax(found.max, aspect)};
    }
    found.mean /= leaves;
    return found;
}

static bool run(fatpart_context *ctx, walk how)
{
    uint64_t random = 1;
    double fresh_time = 0;
    double update_time = 0;
    double moved = 0;
    sample input = sample_make(how.kind, how.size, 1);
    fatpart_partition *current = lay_out(ctx, how, &input, NULL, &fresh_time);
    for (int step = 0; step < STEPS; step++) {
        for (int32_t node = 0; node < input.count; node++) {
            input.weights[node] *= 1 + how.change * (2 * fp_random_unit(&random) - 1);
        }
        fatpart_partition *next = lay_out(ctx, how, &input, current, &update_time);
        moved += mean_distance(current, next, input.count) / hypot(how.length, 1);
        fatpart_partition_free(current);
        current = next;
    }
    fatpart_partition *fresh = lay_out(ctx, how, &input, NULL, &fresh_time);
    fatness walked = of_leaves(current, &input);
    fatness usual = of_leaves(fresh, &input);
    bool met = walked.mean <= MEAN_TARGET * usual.mean && walked.max <= MAX_TARGET * usual.max;
    printf("| `%s` | `%s` %d | %gx1 | %g%% | %.2f / %.2f | %.2f / %.2f | %.2f%% | %.2f |%s\n",
           fatpart_cut_name(how.method), sample_name(how.kind), how.size, how.length,
           100 * how.change, walked.mean, walked.max, usual.mean, usual.max, 100 * moved / STEPS,
           (update_time / STEPS) / (fresh_time / 2), met ? "" : " MISSED");
    fatpart_partition_free(fresh);
    fatpart_partition_free(current);
    sample_free(&input);
    return met;
}

int main(void)
{
    static const walk WALKS[] = {{FATPART_CUT_BEST, SAMPLE_RANDOM, 10000, 1, 0.001},
                                 {FATPART_CUT_BEST, SAMPLE_RANDOM, 10000, 1, 0.05},
                                 {FATPART_CUT_BEST, SAMPLE_RANDOM, 10000, 1, 0.3},
                                 {FATPART_CUT_BEST, SAMPLE_RANDOM, 300, 10, 0.3},
                                 {FATPART_CUT_BEST, SAMPLE_FLAT, 100, 1, 0.3},
                                 {FATPART_CUT_ROUND, SAMPLE_RANDOM, 1000, 1, 0.05},
                                 {FATPART_CUT_ROUND, SAMPLE_RANDOM, 300, 10, 0.3},
                                 {FATPART_CUT_ROUND, SAMPLE_FLAT, 100, 1, 0.05},
                                 {FATPART_CUT_ROUND, SAMPLE_FLAT, 100, 1, 0.3}};
    fatpart_context *ctx = NULL;
    insist(fatpart_context_create(&ctx));
    insist(fatpart_context_set_threads(ctx, 1));
    printf("| Method | Tree | Container | Step | Updated | Fresh | Movement | Time "
           "|\n|---|---|---|---|---|---|---|---|\n");
    bool met = true;
    for (size_t i = 0; i < sizeof WALKS / sizeof WALKS[0]; i++) {
        met &= run(ctx, WALKS[i]);
    }
    fatpart_context_free(ctx);
    return met ? EXIT_SUCCESS : EXIT_FAILURE;
}
