#include "partition/engines/round/foam.h"

#include "base/random.h"
#include "kernel/region.h"

#include <string.h>

static bool make_room(fp_foam *foam, fp_divider *divider)
{
    if (foam->most_sites < divider->most_sites || foam->most_corners < divider->most_walls) {
        fp_arena *arena = divider->arena;
        int32_t sites = foam->most_sites = divider->most_sites;
        foam->most_corners = divider->most_walls;
        foam->cost.balance = &divider->balance;
        foam->cost.needs = FP_NEW(arena, fp_needs, sites);
        foam->cost.gradient = FP_NEW(arena, fp_point, sites);
        foam->cost.prices = FP_NEW(arena, double, sites);
        foam->cost.pulls = FP_NEW(arena, fp_point, sites + foam->most_corners);
        foam->best = FP_NEW(arena, fp_site, sites);
        foam->last = FP_NEW(arena, fp_point, sites);
        foam->scales = FP_NEW(arena, double, sites);
        for (int i = 0; i < FP_MEMORY; i++) {
            foam->steps[i] = FP_NEW(arena, fp_point, sites);
            foam->changes[i] = FP_NEW(arena, fp_point, sites);
        }
    }
    return !divider->arena->failed;
}

static fp_point random_direction(uint64_t *seed)
{
    for (;;) {
        fp_point p;
        p.x = 2 * fp_random_unit(seed) - 1;
        p.y = 2 * fp_random_unit(seed) - 1;
        if (fp_dot(p, p) < 1 && fp_dot(p, p) > 0.01) {
            return fp_unit(p);
        }
    }
}

static double reach_of(const fp_diagram *diagram, fp_point from, fp_point direction)
{
    double nearest = INFINITY;
    for (int32_t i = 0; i < diagram->cell->count; i++) {
        const fp_border *wall = &diagram->walls[i];
        double speed = fp_dot(wall->normal, direction);
        if (speed > 0) {
            nearest = fp_min(nearest, fp_dot(wall->normal, fp_subtract(wall->start, from)) / speed);
        }
    }
    return nearest;
}

static void sow_spiral(fp_balance *balance, uint64_t *seed, bool heavy_inside, double off)
{
    fp_diagram *diagram = &balance->diagram;
    const fp_point golden = {-0.7373688780783197,
                             fp_random_bits(seed) & 1 ? 0.6754902942615238 : -0.6754902942615238};
    fp_point direction = random_direction(seed);
    fp_point from = random_direction(seed);
    from = fp_times(from, off * reach_of(diagram, (fp_point){0, 0}, from));
    double before = 0;
    for (int32_t i = 0; i < diagram->count; i++) {
        double inside = before + balance->shares[i] / 2;
        before += balance->shares[i];
        double radius = sqrt(heavy_inside ? inside : 1 - inside);
        diagram->sites[i] =
            (fp_site){fp_step(from, direction, radius * reach_of(diagram, from, direction)), 0};
        direction = fp_step(fp_times(direction, golden.x), fp_turn_left(direction), golden.y);
    }
}

static void sow_cuts(fp_balance *balance, uint64_t *seed, const fp_shape *cell, fp_placement place,
                     int32_t first, int32_t count, double noise)
{
    fp_point pts[200] = {{0, 0}};
    if (cell->count > 90) {
        sow_spiral(balance, seed, true, 0);
        return;
    }
    for (int i = 0; i < cell->count; i++)
        pts[i] = cell->edges[i].local;
    if (count == 1) {
        balance->diagram.sites[first] =
            (fp_site){fp_place(place, fp_outline_centroid(pts, cell->count)), 0};
        return;
    }
    double total = 0, head = balance->shares[first];
    for (int i = 0; i < count; i++)
        total += balance->shares[first + i];
    int n = 1;
    double goal = total * (0.5 + 0.3 * noise * (fp_random_unit(seed) - 0.5));
    while (n < count - 1 && head + balance->shares[first + n] / 2 < goal)
        head += balance->shares[first + n++];
    fp_point c = fp_outline_centroid(pts, cell->count);
    double xx = 0, xy = 0, yy = 0;
    for (int i = 0; i < cell->count; i++) {
        fp_point a = fp_subtract(pts[i], c), b = fp_subtract(pts[fp_next(i, cell->count)], c);
        double w = fp_cross(a, b);
        xx += w * (a.x * a.x + a.x * b.x + b.x * b.x);
        yy += w * (a.y * a.y + a.y * b.y + b.y * b.y);
        xy += w * (a.x * a.y + (a.x * b.y + a.y * b.x) / 2 + b.x * b.y);
    }
    fp_point twice = fp_step((fp_point){xx - yy, 2 * xy}, random_direction(seed),
                             (0.01 + noise * 0.4) * (xx + yy));
    fp_point heading = fp_bisect((fp_point){1, 0}, fp_unit(twice));
    if (fp_random_bits(seed) & 1)
        heading = fp_times(heading, -1);
    double f = head / total;
    fp_chord chord;
    fp_find_chord(cell, heading, (fp_share){sqrt(fp_min(f, 1 - f))}, 0, &chord);
    fp_edge edges[100];
    fp_shape piece = {.edges = edges};
    for (int side = 0; side < 2; side++) {
        double scale = (side ? fp_larger_piece : fp_smaller_piece)(cell, &chord, &piece);
        bool is_head = (f > 0.5) == side;
        sow_cuts(balance, seed, &piece, fp_compose(place, (fp_placement){chord.origin, scale}),
                 is_head ? first : first + n, is_head ? n : count - n, noise);
    }
}

static bool relax(fp_balance *balance, int steps)
{
    fp_diagram *diagram = &balance->diagram;
    for (int step = 0; step < steps; step++) {
        for (int32_t i = 0; i < diagram->count; i++) {
            balance->moves[i] =
                fp_times(fp_subtract(diagram->regions[i].centroid, diagram->sites[i].at),
                         step == 0 ? 0 : 1.5);
        }
        if (!fp_balance_step(balance)) {
            return false;
        }
    }
    return fp_balance_approach(balance, 0.2);
}

static double dot(const fp_point *a, const fp_point *b, int32_t count)
{
    double x = 0, y = 0;
    for (int32_t i = 0; i < count; i++) {
        x += a[i].x * b[i].x;
        y += a[i].y * b[i].y;
    }
    return x + y;
}

static void add(fp_point *restrict a, const fp_point *restrict b, double f, int32_t count)
{
    for (int32_t i = 0; i < count; i++)
        a[i] = fp_step(a[i], b[i], f);
}

static double polish(fp_foam *foam, int steps)
{
    fp_balance *balance = foam->cost.balance;
    int32_t count = balance->diagram.count;
    fp_point *g = foam->cost.gradient, *d = balance->moves;
    double value = fp_cost_measure(&foam->cost);
    int held = 0, newest = 0;
    const int mem = (int)6;
    double rho[FP_MEMORY], alpha[FP_MEMORY], gamma = 0.03;
    double recent = 1e9;
    for (int step = 0; step < steps && isfinite(value); step++) {
        for (int32_t i = 0; i < count; i++) {
            d[i] = fp_times(g[i], -1);
            foam->last[i] = g[i];
        }
        for (int a = 0; a < held; a++) {
            int i = (newest + mem - a) % mem;
            alpha[a] = rho[i] * dot(foam->steps[i], d, count);
            add(d, foam->changes[i], -alpha[a], count);
        }
        for (int32_t i = 0; i < count; i++)
            d[i] = fp_times(d[i], gamma * foam->scales[i]);
        for (int a = held - 1; a >= 0; a--) {
            int i = (newest + mem - a) % mem;
            add(d, foam->steps[i], alpha[a] - rho[i] * dot(foam->changes[i], d, count), count);
        }
        double largest = 0;
        for (int32_t i = 0; i < count; i++)
            largest = fp_max(largest, fp_dot(d[i], d[i]) / balance->shares[i]);
        double t = fp_min(1, 0.25 / sqrt(largest));
        for (int32_t i = 0; i < count; i++)
            d[i] = fp_times(d[i], t);
        fp_balance_aim(balance);
        double next = INFINITY;
        t = 1;
        int tries = 0;
        for (; tries < 4; tries++, t *= 0.3) {
            next = fp_balance_try(balance, t) ? fp_cost_measure(&foam->cost) : (double)INFINITY;
            (void)0;
            if (next < value + 0.002 * count)
                break;
            (void)0;
        }
        if (tries == 4) {
            (void)0;
            return fp_balance_try(balance, 0) ? value : (double)INFINITY;
        }
        int n = (newest + 1) % mem;
        double yy = 0;
        for (int32_t i = 0; i < count; i++) {
            foam->steps[n][i] = fp_times(d[i], t);
            foam->changes[n][i] = fp_subtract(g[i], foam->last[i]);
            yy += fp_dot(foam->changes[n][i], foam->changes[n][i]) * foam->scales[i];
        }
        double sy = dot(foam->steps[n], foam->changes[n], count);
        held -= held == mem;
        if (sy > 0) {
            rho[n] = 1 / sy;
            gamma = 1 * sy / yy;
            newest = n;
            held++;
        }
        recent = step == 0 ? 0.02 : 0.7 * recent + 0.3 * (value - next) / count;
        value = next;
        if (recent < 0.0003)
            break;
    }
    return value;
}

bool fp_foam_find(fp_foam *foam, const fp_cut_task *task, uint64_t seed, double effort)
{
    fp_divider *divider = task->divider;
    fp_balance *balance = &divider->balance;
    fp_diagram *diagram = &balance->diagram;
    if (!make_room(foam, divider)) {
        return false;
    }
    int32_t count = diagram->count;
    (void)0;
    for (int32_t i = 0; i < count; i++) {
        foam->cost.needs[i] = fp_needs_of(task->grouping, divider->branches[i].part);
        foam->scales[i] =
            balance->shares[i] / (foam->cost.needs[i].stake + 2 + 3 * foam->cost.needs[i].corners);
    }
    int starts = (int)(effort * (count <= 12 ? 4 : count <= 40 ? 2 : 1));
    double best = INFINITY;
    bool current = false;
    for (int start = 0; start < starts; start++) {
        int mode = (int)0;
        if (mode == 3)
            mode = start % 3;
        if (mode == 0)
            sow_cuts(balance, &seed, diagram->cell,
                     (fp_placement){fp_times(diagram->centre, -1), 1}, 0, count, start ? 1 : 0.3);
        else
            sow_spiral(balance, &seed, mode == 1, 0.3);
        current = false;
        if (!fp_balance_begin(balance) || !relax(balance, (int)(count > 100 ? 12 : 5))) {
            (void)0;
            continue;
        }
        double value = polish(foam, (int)(starts > 1 ? 10 : 0));
        if (value < best) {
            best = value;
            current = true;
            memcpy(foam->best, diagram->sites, (size_t)count * sizeof(fp_site));
        }
    }
    if (!isfinite(best))
        return false;
    if (!current) {
        memcpy(diagram->sites, foam->best, (size_t)count * sizeof(fp_site));
        if (!fp_balance_begin(balance))
            return false;
    }
    bool ok = isfinite(polish(foam, (int)(effort * 40))) && fp_balance_finish(balance) &&
              fp_diagram_weld(diagram);
    if (!ok)
        (void)0;
    return ok;
}
