/* Power diagrams against their definition, and the solver of their areas. */
#include "base/random.h"
#include "kernel/balance.h"
#include "kernel/region.h"
#include "support/check.h"
#include "support/oracle.h"

enum { MOST_SITES = 200, MOST_WALLS = 64 };

typedef struct {
    fp_arena arena;
    fp_edge edges[MOST_WALLS];
    fp_shape cell;
    fp_balance balance;
} bench;

/* Sites all over the cell's surroundings, with shares up to `spread` apart. */
static void set_up(bench *work, size_t walls, int32_t sites, double spread, uint64_t *random)
{
    outline container;
    outline_random(&container, walls, 4, random);
    fp_point corners[MOST_WALLS];
    for (size_t i = 0; i < container.count; i++) {
        corners[i] = (fp_point){container.xy[i][0], container.xy[i][1]};
    }
    fp_allocator allocator = fp_default_allocator();
    *work = (bench){.arena = fp_arena_make(&allocator), .cell = {.edges = work->edges}};
    fp_shape_from_outline(&work->cell, corners, (int32_t)container.count);
    fp_balance_reserve(&work->balance, &work->arena, MOST_SITES, MOST_WALLS);
    require(!work->arena.failed, "out of memory");
    fp_diagram *diagram = &work->balance.diagram;
    diagram->count = sites;
    fp_diagram_set_cell(diagram, &work->cell);
    double total = 0;
    for (int32_t i = 0; i < sites; i++) {
        diagram->sites[i] = (fp_site){{fp_random_unit(random) - 0.5, 0}, 0};
        diagram->sites[i].at.y = fp_random_unit(random) - 0.5;
        total += work->balance.shares[i] = i == 0 ? spread : pow(spread, fp_random_unit(random));
    }
    for (int32_t i = 0; i < sites; i++) {
        work->balance.shares[i] /= total;
    }
}

static double power_distance(fp_site site, fp_point point)
{
    return fp_squared_distance(site.at, point) / 2 - site.power;
}

/* With areas that add up, this leaves no other partition. */
static void assert_each_corner_is_its_sites(const fp_diagram *diagram)
{
    for (int32_t site = 0; site < diagram->count; site++) {
        for (int32_t i = 0; i < diagram->regions[site].count; i++) {
            fp_point corner = diagram->regions[site].borders[i].start;
            for (int32_t other = 0; other < diagram->count; other++) {
                assert_at_most(power_distance(diagram->sites[site], corner),
                               power_distance(diagram->sites[other], corner) + 1e-12);
            }
        }
    }
}

static double area_of(const fp_region *region)
{
    outline polygon = {.count = (size_t)region->count};
    for (int32_t i = 0; i < region->count; i++) {
        polygon.xy[i][0] = region->borders[i].start.x;
        polygon.xy[i][1] = region->borders[i].start.y;
    }
    return outline_area(&polygon);
}

TEST(any_sites_get_their_areas_from_any_start)
{
    uint64_t random = 1;
    for (int32_t trial = 0; trial < 60; trial++) {
        bench work;
        set_up(&work, trial % 5 ? 3 + (size_t)trial % 6 : 40, 2 + trial * trial / 25,
               trial % 2 ? 1 : 100, &random);
        assert_true(fp_balance_begin(&work.balance) && fp_balance_finish(&work.balance));
        assert_true(fp_diagram_weld(&work.balance.diagram));
        assert_each_corner_is_its_sites(&work.balance.diagram);
        for (int32_t site = 0; site < work.balance.diagram.count; site++) {
            assert_close(area_of(&work.balance.diagram.regions[site]), work.balance.shares[site],
                         1e-10);
        }
        fp_arena_release(&work.arena);
    }
}

TEST(a_redrawn_diagram_is_the_one_that_its_sites_define)
{
    uint64_t random = 2;
    bench work;
    set_up(&work, 6, 50, 10, &random);
    fp_balance *balance = &work.balance;
    assert_true(fp_balance_begin(balance) && fp_balance_finish(balance));
    for (int step = 0; step < 100; step++) {
        for (int32_t i = 0; i < balance->diagram.count; i++) {
            balance->moves[i].x = 0.03 * (fp_random_unit(&random) - 0.5);
            balance->moves[i].y = 0.03 * (fp_random_unit(&random) - 0.5);
        }
        assert_true(fp_balance_step(balance));
        assert_each_corner_is_its_sites(&balance->diagram);
    }
    fp_arena_release(&work.arena);
}

TEST(four_regions_may_meet_in_a_point)
{
    uint64_t random = 3;
    for (int32_t side = 2; side <= 13; side++) {
        bench work;
        set_up(&work, 4, side * side, 1, &random);
        fp_diagram *diagram = &work.balance.diagram;
        fp_shape_from_outline(&work.cell, (fp_point[]){{0, 0}, {4, 3}, {1, 7}, {-3, 4}}, 4);
        fp_diagram_set_cell(diagram, &work.cell);
        for (int32_t i = 0; i < diagram->count; i++) {
            div_t place = div(i, side);
            fp_point along = fp_times(work.edges[0].direction, (place.rem + 0.5) / side - 0.5);
            diagram->sites[i].at =
                fp_step(along, work.edges[1].direction, (place.quot + 0.5) / side - 0.5);
        }
        assert_true(fp_balance_verify(&work.balance) && fp_diagram_weld(diagram));
        for (int32_t site = 0; site < diagram->count; site++) {
            fp_edge edges[MOST_WALLS];
            fp_point points[MOST_WALLS];
            fp_shape piece = {.edges = edges};
            fp_region_shape(diagram, site, 5, &piece);
            assert_close(fp_shape_diameter(&piece, points).squared, 2, 1e-9);
        }
        fp_arena_release(&work.arena);
    }
}

TEST(two_sites_in_one_place_have_no_diagram)
{
    uint64_t random = 4;
    bench work;
    set_up(&work, 5, 10, 1, &random);
    work.balance.diagram.sites[7] = work.balance.diagram.sites[2];
    assert_false(fp_balance_begin(&work.balance));
    fp_arena_release(&work.arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_sites_get_their_areas_from_any_start),
        cmocka_unit_test(a_redrawn_diagram_is_the_one_that_its_sites_define),
        cmocka_unit_test(four_regions_may_meet_in_a_point),
        cmocka_unit_test(two_sites_in_one_place_have_no_diagram),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
