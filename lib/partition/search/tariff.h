/* What a piece of a cut costs, by its shape: the aspects of the nodes that have it as their cell,
 * with a steep penalty on thin ones, and a guess at the same for the cuts inside it.
 *
 * The guess rests on corners. A small piece is fat only in a sharp corner, and leaves two blunt
 * ones there. So the more lopsided cuts are to come, the more of a piece's corners count. */
#ifndef FP_PARTITION_SEARCH_TARIFF_H
#define FP_PARTITION_SEARCH_TARIFF_H

#include "partition/plan/grouping.h"
#include "partition/search/scan.h"

/* A tiny cell in a right angle has aspect 4, which no search can avoid. */
#define FP_THIN 4.02f

/* Far beyond any aspect that matters, and small enough to add and multiply. */
#define FP_HOPELESS 1e9f

/* What the cost depends on. A corner is rated by the aspect of the fattest triangle in it. */
typedef struct {
    float aspect;
    float corner, second_corner, third_corner; /* the best ones */
} fp_traits;

/* Each rate is a cost for a unit of aspect. Those after `risk` are set only if there is a `next`.
 */
typedef struct {
    int32_t nodes; /* that have the piece as their cell */
    fp_part next;  /* the split that cuts it, or FP_PART_OWN */
    float is_cell; /* 1 if there are any, or else 0 */
    float own_rate, own_cap;
    float risk;     /* that the guess hides a thin cell, on a scale from 0 to about 50 */
    float fraction; /* of the next split */
    float smaller_rate, oblong_rate, askew_rate;
    float corner_rate, second_rate, third_rate;
    float blunt_rate, second_blunt_rate;
} fp_tariff;

/* Fills one for the smaller piece, and one for the larger. */
void fp_set_tariffs(const fp_grouping *grouping, const fp_split *split, fp_tariff *tariffs);

/* A small own weight becomes a strip along an edge, which leaves the cell its shape and corners. */
static inline bool fp_is_strip(const fp_split *split)
{
    return split->smaller == FP_PART_OWN && split->root * split->root < 0.03;
}

static FP_ALWAYS_INLINE fp_traits fp_with_corner(fp_traits piece, float corner)
{
    return (fp_traits){piece.aspect, fp_lesser(piece.corner, corner),
                       fp_lesser(piece.second_corner, fp_greater(piece.corner, corner)),
                       fp_lesser(piece.third_corner, fp_greater(piece.second_corner, corner))};
}

static FP_ALWAYS_INLINE float fp_excess(float aspect)
{
    return fp_greater(aspect - FP_THIN, 0);
}

/* The penalty on a node's cell. */
static FP_ALWAYS_INLINE float fp_thin_cost(float aspect)
{
    static const float THIN_RATE = 30.0f;
    static const float THIN_GROWTH = 10.0f;
    return fp_excess(aspect) * (THIN_RATE + THIN_GROWTH * fp_excess(aspect));
}

static FP_ALWAYS_INLINE float fp_own_cost(const fp_tariff *tariff, float aspect)
{
    return tariff->own_rate * fp_lesser(aspect, tariff->own_cap) +
           tariff->is_cell * fp_thin_cost(aspect);
}

static FP_ALWAYS_INLINE float fp_cost_below(const fp_tariff *tariff, fp_traits piece)
{
    static const float BLUNTEST = 12.0f;
    static const float ROUNDEST = 1.2f;  /* no aspect is less */
    static const float BREADTH = 0.65f;  /* what an aspect has beyond the ratio of the sides */
    static const float LONG_RATE = 4.0f; /* of a piece that is thin itself */
    static const float SLAB_RATE = 6.0f; /* of one whose smaller part will be */
    float corner = fp_lesser(piece.corner, BLUNTEST);
    float second = fp_lesser(piece.second_corner, BLUNTEST);
    float third = fp_lesser(piece.third_corner, BLUNTEST);

    /* The next cut takes a slab from the end, or else the best corner. */
    float slab = fp_greater(piece.aspect - BREADTH, 1) * tariff->fraction;
    float smaller = fp_lesser(slab + 1 / slab, piece.corner);
    return (tariff->smaller_rate * smaller + SLAB_RATE * fp_excess(smaller)) +
           (tariff->oblong_rate * fp_greater(piece.aspect - ROUNDEST, 0) +
            LONG_RATE * fp_excess(piece.aspect)) +
           (tariff->corner_rate * corner + tariff->blunt_rate * fp_excess(corner)) +
           (tariff->second_rate * second + tariff->second_blunt_rate * fp_excess(second)) +
           (tariff->third_rate * third + tariff->askew_rate * (third - corner));
}

#endif
