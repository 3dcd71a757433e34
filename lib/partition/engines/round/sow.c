/* Halves the list by weight, and the cell across its longer axis, until each site has a piece, and
 * puts it at that piece's centroid. So neighbours weigh about the same, as hexagons must. */
#include "partition/engines/round/sow.h"

#include "base/random.h"
#include "kernel/cut.h"

/* Each level leaves at most 0.8 of the weight, unless it leaves a single site. */
enum { DEEPEST = 64 };

/* How far the most daring cut strays from half the weight, and from the longer axis. */
static const double WEIGHT_NOISE = 0.2;
static const double AXIS_NOISE = 0.15;

typedef struct {
    fp_balance *balance;
    uint64_t *random;
    double daring;
} sower;

typedef struct {
    fp_point centroid;
    fp_point stretch; /* along twice the angle of the longer axis; of length 1 for a needle */
} inertia;

size_t fp_sowing_room(int32_t walls)
{
    return DEEPEST * (size_t)(walls + DEEPEST);
}

static inertia inertia_of(const fp_shape *piece)
{
    fp_point first = {0, 0};
    fp_point squares = {0, 0};
    double product = 0;
    for (int32_t i = 1; i + 1 < piece->count; i++) {
        fp_point a = piece->edges[i].local;
        fp_point b = piece->edges[i + 1].local;
        fp_point sum = fp_add(a, b);
        double area = fp_cross(a, b) / 2;
        first = fp_step(first, sum, area / 3);
        squares = fp_step(squares, (fp_point){sum.x * sum.x - a.x * b.x, sum.y * sum.y - a.y * b.y},
                          area / 6);
        product += (sum.x * sum.y + a.x * a.y + b.x * b.y) * area / 12;
    }
    squares = fp_subtract(squares, (fp_point){first.x * first.x, first.y * first.y});
    fp_point stretch = {squares.x - squares.y, 2 * (product - first.x * first.y)};
    return (inertia){first, fp_times(stretch, 1 / (squares.x + squares.y))};
}

static double wobble(const sower *work, double noise)
{
    return work->daring * noise * (2 * fp_random_unit(work->random) - 1);
}

static fp_point choose_heading(const sower *work, fp_point stretch)
{
    stretch.x += wobble(work, AXIS_NOISE);
    stretch.y += wobble(work, AXIS_NOISE);
    fp_point axis = fp_dot(stretch, stretch) > 0 ? fp_bisect((fp_point){1, 0}, fp_unit(stretch))
                                                 : (fp_point){1, 0};
    return fp_random_bits(work->random) % 2 ? axis : fp_times(axis, -1);
}

/* NOLINTBEGIN(misc-no-recursion): no deeper than DEEPEST */
static void sow(const sower *work, const fp_shape *piece, fp_placement place, fp_edge *edges,
                int32_t first, int32_t end)
{
    const double *shares = work->balance->shares;
    inertia mass = inertia_of(piece);
    if (end - first == 1) {
        work->balance->diagram.sites[first] = (fp_site){fp_place(place, mass.centroid), 0};
        return;
    }
    double total = place.scale * place.scale;
    double goal = total * (1 + wobble(work, WEIGHT_NOISE)) / 2;
    double heavy = shares[first];
    int32_t middle = first + 1;
    while (middle + 1 < end && heavy + shares[middle] / 2 < goal) {
        heavy += shares[middle++];
    }
    fp_chord chord;
    fp_share share = {sqrt(fp_min(heavy, total - heavy) / total)};
    fp_find_chord(piece, choose_heading(work, mass.stretch), share, 0, &chord);
    for (int larger = 0; larger < 2; larger++) {
        fp_shape part = {.edges = edges};
        fp_placement inner = {chord.origin,
                              (larger ? fp_larger_piece : fp_smaller_piece)(piece, &chord, &part)};
        bool is_heavy = (2 * heavy > total) == larger;
        sow(work, &part, fp_compose(place, inner), edges + part.count, is_heavy ? first : middle,
            is_heavy ? middle : end);
    }
}
/* NOLINTEND(misc-no-recursion) */

void fp_sow(fp_balance *balance, fp_edge *edges, uint64_t *random, double daring)
{
    const fp_diagram *diagram = &balance->diagram;
    sow(&(sower){balance, random, daring}, diagram->cell,
        (fp_placement){fp_times(diagram->centre, -1), 1}, edges, 0, diagram->count);
}

void fp_sow_rosette(fp_balance *balance)
{
    static const double RING = 0.6; /* of the way to the rim */
    const fp_diagram *diagram = &balance->diagram;
    const fp_shape *cell = diagram->cell;
    const int32_t hub = diagram->count - 1;
    double passed = 0;
    for (int32_t site = 0; site < hub; site++) {
        double along =
            cell->count * (passed + balance->shares[site] / 2) / (1 - balance->shares[hub]);
        const fp_edge *edge = &cell->edges[(int32_t)along];
        fp_point rim = fp_step(edge->local, edge->direction, edge->length * (along - floor(along)));
        diagram->sites[site] = (fp_site){fp_times(fp_subtract(rim, diagram->centre), RING), 0};
        passed += balance->shares[site];
    }
    diagram->sites[hub] = (fp_site){{0, 0}, 0};
}
