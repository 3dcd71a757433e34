#include "support/samples.h"

#include "base/random.h"

#include <math.h>
#include <stdlib.h>

static const double LN_2 = 0.6931471805599453;
static const double LN_10 = 2.302585092994046;

const char *sample_name(sample_kind kind)
{
    static const char *const NAMES[SAMPLE_KINDS] = {
        "random", "skewed", "wild", "flat", "zipf", "geometric", "caterpillar", "lower-bound"};
    return NAMES[kind];
}

/* exp() from basic operations, which round alike everywhere. */
static double exponential(double x)
{
    double doublings = floor(x / LN_2);
    double rest = x - doublings * LN_2;
    double sum = 1;
    for (int term = 16; term > 0; term--) {
        sum = 1 + sum * rest / term;
    }
    return ldexp(sum, (int)doublings);
}

/* Twelve uniform draws add up to a variance of 1, and to nearly a normal distribution. */
static double normal(uint64_t *random)
{
    double sum = -6;
    for (int i = 0; i < 12; i++) {
        sum += fp_random_unit(random);
    }
    return sum;
}

static sample allocate(int32_t count)
{
    sample made = {count, calloc((size_t)count, sizeof(int32_t)),
                   calloc((size_t)count, sizeof(double))};
    if (!made.parents || !made.weights) {
        abort();
    }
    made.parents[0] = -1;
    return made;
}

static sample recursive(sample_kind kind, int32_t size, uint64_t random)
{
    sample made = allocate(size);
    for (int32_t node = 0; node < size; node++) {
        double spread = kind == SAMPLE_SKEWED ? 2 : 1;
        made.weights[node] =
            exponential(kind == SAMPLE_WILD ? (280 * fp_random_unit(&random) - 140) * LN_10
                                            : spread * normal(&random));
        if (node > 0) {
            made.parents[node] = (int32_t)(fp_random_bits(&random) % (uint64_t)node);
            made.weights[made.parents[node]] = 0;
        }
    }
    return made;
}

static sample star(sample_kind kind, int32_t size)
{
    sample made = allocate(size + 1);
    for (int32_t leaf = 0; leaf < size; leaf++) {
        double falling =
            kind == SAMPLE_ZIPF ? 1.0 / (leaf + 1) : exponential(-280 * LN_10 * leaf / size);
        made.weights[leaf + 1] = kind == SAMPLE_FLAT ? 1 : falling;
    }
    return made;
}

static sample spine(sample_kind kind, int32_t height)
{
    sample made = allocate(2 * height + 1);
    double leaf = 1;
    double rest = 1;
    for (int32_t node = 1; node < made.count; node += 2) {
        if (kind == SAMPLE_LOWER_BOUND) {
            leaf /= 4.0 * height;
            rest -= leaf;
        }
        made.parents[node] = made.parents[node + 1] = node - 1;
        made.weights[node] = leaf;
    }
    made.weights[made.count - 1] = rest;
    return made;
}

sample sample_make(sample_kind kind, int32_t size, uint64_t seed)
{
    if (kind <= SAMPLE_WILD) {
        return recursive(kind, size, seed);
    }
    return kind <= SAMPLE_GEOMETRIC ? star(kind, size) : spine(kind, size);
}

fatpart_tree *sample_tree(sample_kind kind, int32_t size, uint64_t seed)
{
    sample made = sample_make(kind, size, seed);
    fatpart_tree *tree = NULL;
    if (fatpart_tree_from_parents(NULL, made.count, made.parents, made.weights, &tree)) {
        abort();
    }
    sample_free(&made);
    return tree;
}

void sample_free(sample *made)
{
    free(made->parents);
    free(made->weights);
}
