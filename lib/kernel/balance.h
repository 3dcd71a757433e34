/* Power diagrams with given areas. For any distinct sites there is one set of powers, up to a
 * constant, that gives each region its share (Aurenhammer, Hoffmann and Aronov 1998). */
#ifndef FP_KERNEL_BALANCE_H
#define FP_KERNEL_BALANCE_H

#include "kernel/laplacian.h"

/* A smaller region could not have its area to 1e-9. */
#define FP_SMALLEST_SHARE 1e-6

typedef struct {
    fp_diagram diagram;
    double *shares; /* by site; they sum to 1 */
    fp_laplacian laplacian;
    fp_site *base;   /* where a step starts */
    fp_point *moves; /* by site: set by the caller before fp_balance_aim() */
    double *lifts;   /* by site: the changes of power that go with them */
    double *floors;  /* by site: the least area that a step may leave */
    int64_t work;    /* regions drawn so far */
} fp_balance;

/* The caller tests the arena, which must stay where it is. */
void fp_balance_reserve(fp_balance *balance, fp_arena *arena, int32_t sites, int32_t walls);

/* Draws the diagram, and orders its Laplacian. If the powers leave a region empty, it starts from
 * others that do not. False if there are none, as for two sites in one place. */
bool fp_balance_begin(fp_balance *balance);

/* Plans a step from a drawn diagram whose Laplacian is factored: the sites make their moves, and
 * the powers both follow them and correct the areas, to first order. */
void fp_balance_aim(fp_balance *balance);

/* Goes a fraction of that step from its start. False if a region shrinks too far. */
bool fp_balance_try(fp_balance *balance, double fraction);

/* Factors, aims, and takes as much of the step as it can: damped Newton (Kitagawa, Mérigot and
 * Thibert 2019). Without moves, repeating it converges from any start. */
bool fp_balance_step(fp_balance *balance);

/* Steps without moves, until no area is off by more than the share `error` of itself. */
bool fp_balance_approach(fp_balance *balance, double error);

/* Steps without moves, until fp_balance_verify() holds. */
bool fp_balance_finish(fp_balance *balance);

/* Draws the diagram anew, and says whether each area is as exact as doubles allow. */
bool fp_balance_verify(fp_balance *balance);

#endif
