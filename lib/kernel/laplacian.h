/* How the areas of a power diagram answer to its powers. That Jacobian is the Laplacian of the
 * graph of its borders, weighted by their couplings. */
#ifndef FP_KERNEL_LAPLACIAN_H
#define FP_KERNEL_LAPLACIAN_H

#include "base/sort.h"
#include "kernel/diagram.h"

typedef struct {
    fp_arena *arena; /* for `entries` to grow in */
    int32_t count;
    fp_keyed *order, *spare; /* the site of each row */
    int32_t *row_of;         /* by site */
    int32_t *first;          /* by row: the column where its entries start */
    size_t *start;           /* by row: where its entries start */
    double *entries;         /* of the factor, left of the diagonal */
    size_t room;
    double *inverse_pivots;
    double *row; /* scratch */
} fp_laplacian;

/* The caller tests the arena, which must stay where it is. */
void fp_laplacian_reserve(fp_laplacian *laplacian, fp_arena *arena, int32_t sites);

/* Numbers the rows to suit a drawn diagram. They go on suiting it while its regions stay about
 * where they are. */
void fp_laplacian_order(fp_laplacian *laplacian, const fp_diagram *diagram);

/* O(sites squared) for regions of like size. False if it is singular, or memory ran out. */
bool fp_laplacian_factor(fp_laplacian *laplacian, const fp_diagram *diagram);

/* Turns changes of area that sum to 0, by site, into the changes of power that cause them. */
void fp_laplacian_solve(const fp_laplacian *laplacian, double *changes);

#endif
