/* Minimisation by limited-memory BFGS (Nocedal 1980) with a backtracking line search. */
#ifndef FP_EMBEDDING_ENGINES_REFINED_DESCENT_H
#define FP_EMBEDDING_ENGINES_REFINED_DESCENT_H

#include "base/team.h"

/* Steps remembered. More did not lower the distortion reached in a given time. */
enum { FP_DESCENT_MEMORY = 10 };

/* Returns the value at `at`, and writes the gradient there. */
typedef double (*fp_objective_fn)(void *user, const double *at, double *gradient);

typedef struct {
    size_t size;
    fp_objective_fn objective;
    void *user;
    fp_team *team; /* which shares the passes over the variables; NULL unless the caller sets it */
    double *at;    /* the caller sets the start */
    double *gradient;
    double value;
    double *trial;
    double *trial_gradient;
    /* The memory only steers, so single precision will do, at half the traffic. */
    float *direction;
    float *steps[FP_DESCENT_MEMORY];
    float *changes[FP_DESCENT_MEMORY]; /* of the gradient */
    double curvatures[FP_DESCENT_MEMORY];
    double scale; /* the guess at the inverse Hessian that the memory corrects */
    int32_t remembered;
    int32_t newest;
} fp_descent;

/* The caller tests the arena. */
void fp_descent_reserve(fp_descent *descent, fp_arena *arena, size_t size,
                        fp_objective_fn objective, void *user);

/* Call this first, and whenever the objective or the place has changed. The memory stays. */
void fp_descent_resume(fp_descent *descent);

/* Takes a step downhill that moves no variable by more than `reach`. Returns false, and forgets, if
 * it finds none. */
bool fp_descent_step(fp_descent *descent, double reach);

#endif
