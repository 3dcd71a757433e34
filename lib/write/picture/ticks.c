/* No logarithm is taken, as libm's would differ from system to system. */
#include "write/picture/ticks.h"

#include <float.h>
#include <math.h>

/* Tukey's fence for values that are far out, in distances between the quartiles. */
static const double FENCE = 3;

/* At each end, outliers are at most one in this many, and one more. */
static const size_t TAIL = 20;

/* A sample is skewed if its quartiles are this factor apart, and the upper one is the farther from
 * the median by the second factor; or if its tail reaches the third factor past the median. */
static const double SKEWED_RATIO = 3;
static const double SKEWED_LEAN = 1.3;
static const double SKEWED_TAIL = 20;

/* A narrower span than this factor would get too few ticks by factors. */
static const double SKEWED_SPAN = 10;

/* Such a sample may pass the last tick by this factor, rather than leave a colour unused. */
static const double OVERSHOOT = 1.4;

/* Ticks stay within this factor of 1, so that no step overflows or vanishes. */
static const double MOST_MAGNITUDE = 1e300;
static const double FINEST_STEP = 1e-12; /* of the values */

typedef struct {
    double least; /* of those inside the fences */
    double most;
    bool is_skewed;
} bulk;

static double bounded(double value)
{
    return fmin(fmax(value, -MOST_MAGNITUDE), MOST_MAGNITUDE);
}

/* The ends of a span of the sample. */
typedef struct {
    size_t low;
    size_t high;
} ranks;

static ranks widened(ranks span, const fp_keyed *sample, size_t count, double below, double above)
{
    while (span.low > 0 && sample[span.low - 1].key >= below) {
        span.low--;
    }
    while (span.high + 1 < count && sample[span.high + 1].key <= above) {
        span.high++;
    }
    return span;
}

/* Where one value fills the middle half, the medians of the others stand in. */
static ranks find_quartiles(const fp_keyed *sample, size_t count)
{
    ranks middle = {count / 4, count - 1 - count / 4};
    double common = sample[middle.low].key;
    if (sample[middle.high].key != common) {
        return middle;
    }
    middle = widened(middle, sample, count, common, common);
    return (ranks){middle.low / 2, middle.high + (count - middle.high) / 2};
}

/* Of at least two values. */
static bulk find_bulk(const fp_keyed *sample, size_t count)
{
    ranks span = find_quartiles(sample, count);
    double first = bounded(sample[span.low].key);
    double median = bounded(sample[count / 2].key);
    double third = bounded(sample[span.high].key);
    bool has_factors = sample[0].key >= 0 && first > 1 / MOST_MAGNITUDE;
    bool leans = has_factors && third >= SKEWED_RATIO * first &&
                 third - median > SKEWED_LEAN * (median - first);
    double factor = leans ? third / first * sqrt(third / first) : 1;
    double below = leans ? first / factor : first - FENCE * (third - first);
    double above = leans ? third * factor : third + FENCE * (third - first);
    size_t tail = count / TAIL + 1;
    below = fmin(below, sample[tail].key);
    above = fmax(above, sample[count - 1 - tail].key);
    span = widened(span, sample, count, below, above);
    double most = bounded(sample[span.high].key);
    size_t positive = span.low;
    while (has_factors && sample[positive].key < 1 / MOST_MAGNITUDE) {
        positive++;
    }
    bool is_skewed = has_factors && (leans || most >= SKEWED_TAIL * median) &&
                     most >= SKEWED_SPAN * sample[positive].key;
    span = widened(span, sample, count, first - FENCE * (third - first), most);
    return (bulk){bounded(sample[is_skewed ? positive : span.low].key), most, is_skewed};
}

/* `value` times a power of ten. Dividing keeps 0.3 the double that its text reads as. */
static double shifted(double value, int32_t exponent)
{
    double power = 1;
    for (int32_t i = 0; i < exponent || i < -exponent; i++) {
        power *= 10;
    }
    return exponent < 0 ? value / power : value * power;
}

/* Of the greatest power of ten that is at most `value`, which is positive. */
static int32_t exponent_of(double value)
{
    int32_t exponent = 0;
    while (shifted(1, exponent) > value) {
        exponent--;
    }
    while (shifted(1, exponent + 1) <= value) {
        exponent++;
    }
    return exponent;
}

/* Multiples of the finest step of 1, 2 or 5 times a power of ten that needs few enough. */
static void space_evenly(fp_ticks *ticks, bulk span, const fp_keyed *least, const fp_keyed *most)
{
    static const double STEPS[] = {1, 2, 5};
    double size = fmax(fmax(fabs(span.least), fabs(span.most)), 1 / MOST_MAGNITUDE);
    int32_t finest = exponent_of(fmax(span.most - span.least, FINEST_STEP * size * 100) / 10 +
                                 1 / MOST_MAGNITUDE);
    for (int32_t i = 0; ticks->count == 0; i++) {
        int32_t exponent = finest + i / 3;
        double step = shifted(STEPS[i % 3], exponent);
        double first = floor(span.least / step + 1e-9);
        double last = ceil(span.most / step - 1e-9);
        /* An outlier gets a colour that none of the bulk has, but never a sign of its own. */
        first -= least->key < span.least && first > span.least / step - 0.5 &&
                 (first != 0 || ticks->diverges);
        last += most->key > span.most && last < span.most / step + 0.5 &&
                (last != 0 || ticks->diverges);
        first = ticks->diverges ? fmin(first, -1) : first;
        last = ticks->diverges ? fmax(last, 1) : last;
        for (; last - first < FP_MOST_TICKS && first + ticks->count <= last; ticks->count++) {
            ticks->values[ticks->count] = shifted((first + ticks->count) * STEPS[i % 3], exponent);
        }
        ticks->digits = exponent_of(fmax(size, step)) - exponent + 2;
    }
}

/* 1, 2, 5, 10 if that needs few enough, or else 1, 3, 10, or every so many powers of ten. */
static void space_by_factors(fp_ticks *ticks, bulk span)
{
    static const double SERIES[][3] = {{1, 2, 5}, {1, 3}, {1}};
    span = (bulk){span.least * OVERSHOOT, span.most / OVERSHOOT, true};
    int32_t start = exponent_of(span.least);
    for (int32_t coarseness = 0; ticks->count == 0; coarseness++) {
        int32_t kind = coarseness < 2 ? coarseness : 2;
        int32_t decades = coarseness - kind + 1;
        for (int32_t i = 0; ticks->count == 0 || ticks->values[ticks->count - 1] < span.most; i++) {
            double value = shifted(SERIES[kind][i % (3 - kind)], start + i / (3 - kind) * decades);
            if (ticks->count == FP_MOST_TICKS) {
                ticks->count = 0;
                break;
            }
            ticks->count = value <= span.least ? 0 : ticks->count;
            ticks->values[ticks->count++] = bounded(value);
        }
    }
}

fp_ticks fp_ticks_choose(const fp_keyed *sample, size_t count)
{
    const fp_keyed *most = &sample[count - 1];
    fp_ticks ticks = {.digits = 3, .diverges = sample->key < 0 && most->key > 0};
    if (sample->key == most->key) {
        return (fp_ticks){.values = {most->key}, .count = 1, .digits = FLT_DIG};
    }
    bulk span = find_bulk(sample, count);
    if (span.is_skewed) {
        space_by_factors(&ticks, span);
    } else {
        space_evenly(&ticks, span, sample, most);
    }
    ticks.has_below = sample->key < ticks.values[0];
    ticks.has_above = most->key > ticks.values[ticks.count - 1];
    return ticks;
}
