/* A step costs one diagram and one factorisation. The areas are never solved on the way: each step
 * corrects what the last one left, and the cost allows for the rest. */
#include "partition/engines/round/polish.h"

/* How far off an area may be when the cost is first measured. */
static const double ROUGHLY = 0.2;

/* The longest move of a site, over the square root of its area. */
static const double REACH = 0.15;

/* The cost has kinks, so a step may raise it by this much a site. */
static const double LENIENCE = 0.01;

/* The descent ends when its steps gain less than this a site. */
static const double LEAST_GAIN = 0.0003;

/* Each try of a step goes this share as far as the last. */
static const double RETREAT = 0.3;
enum { TRIES = 3 };

/* The first step, per unit of gradient and of scale; and the gain that is hoped for at first. */
static const double FIRST_PACE = 0.03;
static const double FIRST_GAIN = 0.02;

/* The weight of the last step in the running mean of the gains. */
static const double RECENCY = 0.3;

void fp_polisher_reserve(fp_polisher *polisher, fp_divider *divider, int32_t vector_path)
{
    fp_arena *arena = divider->arena;
    int32_t sites = divider->most_sites;
    polisher->divider = divider;
    polisher->cost =
        (fp_cost){.balance = &divider->balance, .breadth = fp_breadth_for(vector_path)};
    polisher->cost.needs = FP_NEW(arena, fp_needs, sites);
    polisher->cost.gradient = FP_NEW(arena, fp_point, sites);
    polisher->cost.prices = FP_NEW(arena, double, sites);
    polisher->cost.pulls = FP_NEW(arena, fp_point, sites + divider->most_walls);
    fp_steering_reserve(&polisher->steering, arena, sites);
}

/* A site with more at stake sits in a narrower valley. Its neighbours count as 2, and a corner
 * as 3. */
static double begin_descent(fp_polisher *polisher)
{
    const fp_balance *balance = &polisher->divider->balance;
    fp_steering *steering = &polisher->steering;
    steering->count = balance->diagram.count;
    steering->remembered = 0;
    steering->pace = FIRST_PACE;
    for (int32_t i = 0; i < steering->count; i++) {
        const fp_needs *needs = &polisher->cost.needs[i];
        steering->scales[i] = balance->shares[i] / (2 + needs->stake + 3 * needs->corners);
    }
    return fp_cost_measure(&polisher->cost);
}

static void limit_moves(fp_balance *balance)
{
    double longest = REACH * REACH;
    for (int32_t i = 0; i < balance->diagram.count; i++) {
        longest =
            fp_max(longest, fp_dot(balance->moves[i], balance->moves[i]) / balance->shares[i]);
    }
    double factor = REACH / sqrt(longest);
    for (int32_t i = 0; i < balance->diagram.count; i++) {
        balance->moves[i] = fp_times(balance->moves[i], factor);
    }
}

/* Where no step helps, the areas were too far off for the cost to be right. */
static double descend(fp_polisher *polisher, double cost)
{
    fp_balance *balance = &polisher->divider->balance;
    fp_steer(&polisher->steering, polisher->cost.gradient, balance->moves);
    limit_moves(balance);
    fp_balance_aim(balance);
    double fraction = 1;
    for (int tried = 0; tried < TRIES; tried++) {
        double reached =
            fp_balance_try(balance, fraction) ? fp_cost_measure(&polisher->cost) : HUGE_VAL;
        if (reached < cost + LENIENCE * balance->diagram.count) {
            fp_steering_learn(&polisher->steering, balance->moves, fraction,
                              polisher->cost.gradient);
            return reached;
        }
        fraction *= RETREAT;
    }
    bool back = fp_balance_try(balance, 0) && fp_balance_approach(balance, ROUGHLY / 100);
    return back ? begin_descent(polisher) : HUGE_VAL;
}

double fp_polish(fp_polisher *polisher, int32_t steps)
{
    double cost = fp_balance_approach(&polisher->divider->balance, ROUGHLY)
                      ? begin_descent(polisher)
                      : HUGE_VAL;
    double gain = FIRST_GAIN;
    for (int32_t step = 0; step < steps && gain > LEAST_GAIN && isfinite(cost); step++) {
        double before = cost;
        cost = fp_divider_count_work(polisher->divider) ? descend(polisher, cost) : HUGE_VAL;
        gain += RECENCY * ((before - cost) / polisher->steering.count - gain);
    }
    return cost;
}
