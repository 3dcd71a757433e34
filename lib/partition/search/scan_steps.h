/* The scan is written once, as plain C for one heading with no branch. It is inlined for each
 * vertex count, so that its loops unroll and the compiler can give each heading a lane, and again
 * for each instruction set. Lanes never mix, so their number cannot change a result. */
#ifndef FP_PARTITION_SEARCH_SCAN_STEPS_H
#define FP_PARTITION_SEARCH_SCAN_STEPS_H

#include "partition/search/scan.h"

/* Keeps the slope of an edge that is parallel to the chord finite. */
static const float TINY = 1e-15f;

/* A height times this is beyond every distance, so that taking the lesser of the two selects by its
 * sign, which is cheaper than a comparison. */
static const float DECISIVE = 1e30f;

typedef float lanes[FP_LANES];

/* The cell as each heading sees it. Edge i leads from vertex i to the next. */
typedef struct {
    _Alignas(sizeof(lanes)) lanes height[FP_SCAN_VERTICES];
    lanes across[FP_SCAN_VERTICES];
    lanes foot[FP_SCAN_VERTICES]; /* twice across, at the edge's lower end */
    lanes lean[FP_SCAN_VERTICES]; /* the edge's step across, per unit of height */
    lanes level;                  /* of the last vertex under the chord, and then of the chord */
    lanes missing;                /* the area between the two */
    lanes middle;                 /* of the chord, across */
    lanes half_length;
    lanes right_lean, left_lean; /* of the edges that the chord ends on */
} view;

static FP_ALWAYS_INLINE void look(view *seen, int lane, const fp_scan_cell *cell, int count,
                                  float x, float y)
{
    FP_UNROLL
    for (int i = 0; i < count; i++) {
        seen->height[i][lane] = cell->x[i] * x + cell->y[i] * y;
        seen->across[i][lane] = cell->x[i] * y - cell->y[i] * x;
    }
    FP_UNROLL
    for (int i = 0; i < count; i++) {
        int next = (i + 1) % count;
        float rise = seen->height[next][lane] - seen->height[i][lane];
        float from = seen->across[i][lane];
        float to = seen->across[next][lane];
        seen->foot[i][lane] = 2 * (rise > 0 ? from : to);
        seen->lean[i][lane] = (to - from) / (fabsf(rise) + TINY);
    }
}

/* Twice the integral of across by height round the boundary, with heights capped at the level. */
static FP_ALWAYS_INLINE float twice_area_below(const view *seen, int lane, int count, float level)
{
    float area = -0.0f; /* adding to it is free, unlike adding to 0 */
    FP_UNROLL
    for (int i = 0; i < count; i++) {
        float rise = fp_lesser(seen->height[(i + 1) % count][lane], level) -
                     fp_lesser(seen->height[i][lane], level);
        area += rise * (seen->foot[i][lane] + seen->lean[i][lane] * rise);
    }
    return area;
}

/* The highest vertex with no more than `fraction` below it. */
static FP_ALWAYS_INLINE void find_last_vertex(view *seen, int lane, int count, float fraction)
{
    float sorted[FP_SCAN_VERTICES] = {seen->height[0][lane]};
    FP_UNROLL
    for (int i = 1; i < count; i++) {
        float carried = seen->height[i][lane];
        FP_UNROLL
        for (int j = 0; j < i; j++) {
            float lower = fp_lesser(sorted[j], carried);
            carried = fp_greater(sorted[j], carried);
            sorted[j] = lower;
        }
        sorted[i] = carried;
    }
    float level = sorted[0];
    float filled = 0;
    FP_UNROLL
    for (int i = 1; i < count - 1; i++) {
        float area = twice_area_below(seen, lane, count, sorted[i]);
        level = area <= 2 * fraction ? sorted[i] : level;
        filled = area <= 2 * fraction ? area : filled;
    }
    seen->level[lane] = level;
    seen->missing[lane] = fraction - 0.5f * filled;
}

static FP_ALWAYS_INLINE void find_chord(view *seen, int lane, int count)
{
    float level = seen->level[lane];
    float right = 0;
    float left = 0;
    float right_lean = 0;
    float left_lean = 0;
    FP_UNROLL
    for (int i = 0; i < count; i++) {
        bool starts_under = seen->height[i][lane] <= level;
        bool ends_under = seen->height[(i + 1) % count][lane] <= level;
        bool rises = starts_under & !ends_under;
        bool falls = ends_under & !starts_under;
        float from = level - seen->height[i][lane];
        float lean = seen->lean[i][lane];
        float across = seen->across[i][lane] + fabsf(from) * lean;
        right = rises ? across : right;
        right_lean = rises ? lean : right_lean;
        left = falls ? across : left;
        left_lean = falls ? lean : left_lean;
    }
    float missing = seen->missing[lane];
    float half = 0.5f * (right - left);
    float half_length =
        sqrtf(fp_greater(half * half + 0.5f * (right_lean + left_lean) * missing, TINY));
    float step = missing / (fabsf(half) + half_length);
    seen->level[lane] = level + step;
    seen->middle[lane] = 0.5f * (right + left + (right_lean - left_lean) * step);
    seen->half_length[lane] = half_length;
    seen->right_lean[lane] = right_lean;
    seen->left_lean[lane] = left_lean;
}

static FP_ALWAYS_INLINE void measure(const view *seen, int lane, const fp_scan_cell *cell,
                                     int count, fp_scan_result *out)
{
    float level = seen->level[lane];
    float half_length = seen->half_length[lane];
    float above = 4 * half_length * half_length; /* the squared diameter of each piece */
    float below = above;
    FP_UNROLL
    for (int i = 0; i < count; i++) {
        /* The farthest point on the vertex's own side: an end of the chord, or a vertex. */
        float up = seen->height[i][lane] - level;
        float side = up * DECISIVE;
        float aside = fabsf(seen->across[i][lane] - seen->middle[lane]) + half_length;
        float farthest = up * up + aside * aside;
        FP_UNROLL
        for (int j = 0; j < i; j++) {
            float same_side = side * (seen->height[j][lane] - level);
            farthest = fp_greater(farthest, fp_lesser(cell->squared[i][j], same_side));
        }
        above = fp_greater(above, fp_lesser(farthest, side));
        below = fp_greater(below, fp_lesser(farthest, -side));
    }
    float smaller = below * cell->per_smaller;
    float larger = above * cell->per_larger;
    out->smaller[lane] = smaller;
    out->larger[lane] = larger;
    out->score[lane] =
        fp_greater(smaller, larger) + (float)FP_TIE_BREAK * fp_lesser(smaller, larger);
}

#endif
