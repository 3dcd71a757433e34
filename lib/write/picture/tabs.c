/* A tab goes as near to the top of its group as it can while hiding little. What it would hide is
 * read from a grid of prices: each leaf is worth about one, spread over its area, and its middle,
 * where its caption goes, is worth more. */
#include "write/picture/tabs.h"

#include "write/picture/free_spot.h"

#include <math.h>

enum { MOST_GRID_SIDE = 512, ROWS = 20, COLUMNS = 8, FEWEST_MINOR_CHARACTERS = 10 };

/* In pixels. */
static const double LEAST_GRID_STEP = 4;
static const double SPECK_SIDE = 14; /* smaller cells are priced as if they had it */
static const double LEAST_SIDE = 30;
static const double LEAST_SIZE = 9.5;
static const double CLEARANCE = 3;
static const double AIR = 24; /* beside an ancestor's tab, where one would read as its sibling */

static const double MIDDLE_PRICE = 10;
static const double DESCENT_PRICE = 3.5; /* of going down by the group's side */
static const double SWAY_PRICE = 1;      /* and of going across */
static const double SHORTENING = 0.9;    /* of a name, at each try */

/* By the number of tabs above: the type's size at most, and the share of the group at most. */
static const double MOST_SIZES[FP_MOST_TABS] = {15, 13, 11};
static const double MOST_SHARES[FP_MOST_TABS] = {0.2, 0.1, 0.05};

typedef struct {
    double step;
    int32_t columns;
    int32_t rows;
    float *prices; /* of a square pixel */
} price_grid;

/* A group that is being named. */
typedef struct {
    const price_grid *grid;
    fp_space space;
    double side;
    double middle; /* the centroid's x */
} group;

static int32_t grid_index(const price_grid *grid, double pixels, int32_t limit)
{
    return (int32_t)fmin(fmax(rint(pixels / grid->step), 0), limit);
}

static float *grid_row(const price_grid *grid, int32_t row)
{
    return grid->prices + (size_t)row * (size_t)grid->columns;
}

static void price_leaf(const price_grid *grid, const fp_scene *scene, const fp_scene_cell *cell)
{
    fp_space space = {scene->xy, fp_scene_outline(scene, cell), NULL, 0};
    double centre[2];
    fp_scene_centre(scene, cell, centre);
    fp_interval heights = fp_space_heights(&space, 0);
    int32_t last_row = grid_index(grid, heights.most, grid->rows);
    for (int32_t row = grid_index(grid, heights.least, grid->rows); row < last_row; row++) {
        double y = (row + 0.5) * grid->step;
        fp_interval across = fp_space_row(&space, 0, 0, y);
        int32_t last = grid_index(grid, across.most, grid->columns);
        for (int32_t at = grid_index(grid, across.least, grid->columns); at < last; at++) {
            bool in_middle = fabs(y - centre[1]) < 0.25 * cell->side &&
                             fabs((at + 0.5) * grid->step - centre[0]) < 0.4 * cell->side;
            grid_row(grid, row)[at] =
                (float)((in_middle ? MIDDLE_PRICE : 1) / (cell->side * cell->side));
        }
    }
}

static price_grid price_scene(fp_output *out, const fp_scene *scene)
{
    const fp_sheet *sheet = &scene->sheet;
    double step = fmax(fmax(sheet->width, sheet->height) / MOST_GRID_SIDE, LEAST_GRID_STEP);
    price_grid grid = {step, (int32_t)ceil(sheet->width / step),
                       (int32_t)ceil(sheet->height / step), NULL};
    grid.prices = FP_NEW(&out->scratch, float, grid.columns *grid.rows);
    for (int32_t i = 0; grid.prices && i < grid.columns * grid.rows; i++) {
        grid.prices[i] = (float)(2 / (SPECK_SIDE * SPECK_SIDE));
    }
    for (int32_t i = 0; grid.prices && i < scene->count; i++) {
        if (!scene->cells[i].is_group && scene->cells[i].side >= SPECK_SIDE) {
            price_leaf(&grid, scene, &scene->cells[i]);
        }
    }
    return grid;
}

static double price_of(const price_grid *grid, fp_rect box)
{
    double sum = 0;
    int32_t count = 0;
    int32_t first = grid_index(grid, box.left, grid->columns);
    int32_t last = grid_index(grid, box.right, grid->columns);
    int32_t last_row = grid_index(grid, box.bottom, grid->rows);
    for (int32_t row = grid_index(grid, box.top, grid->rows); row < last_row; row++) {
        for (int32_t at = first; at < last; at++, count++) {
            sum += (double)grid_row(grid, row)[at];
        }
    }
    return sum / fmax(count, 1) * (box.right - box.left) * (box.bottom - box.top);
}

/* Above or beside the tab of an ancestor, it would read as the wrong nesting. */
static bool is_under_ancestors(const fp_space *space, fp_rect box)
{
    for (size_t i = 0; i < space->obstacle_count; i++) {
        const fp_rect *other = &space->obstacles[i];
        if (box.top < other->bottom + 1 && box.right > other->left - AIR &&
            box.left < other->right + AIR) {
            return false;
        }
    }
    return true;
}

static bool place_tab(const group *at, const fp_tab *tab, double most_share, fp_rect *place)
{
    double wide = fp_tab_width(tab) / 2;
    double high = fp_tab_height(tab) / 2;
    fp_interval heights = fp_space_heights(&at->space, high + CLEARANCE);
    double best = HUGE_VAL;
    for (int row = 0; row <= ROWS && 4 * wide * high <= most_share * at->side * at->side; row++) {
        double descent = (heights.most - heights.least) * row * row / (ROWS * ROWS);
        double y = heights.least + descent + 1e-6;
        fp_interval across = fp_space_row(&at->space, wide + CLEARANCE, high + CLEARANCE, y);
        for (int column = 0; column <= COLUMNS && across.least <= across.most; column++) {
            double x = across.least + (across.most - across.least) * column / COLUMNS;
            fp_rect box = {x - wide, y - high, x + wide, y + high};
            double cost = (DESCENT_PRICE * descent + SWAY_PRICE * fabs(x - at->middle)) / at->side;
            if (cost < best && is_under_ancestors(&at->space, box)) {
                cost += sqrt(price_of(at->grid, box));
                *place = cost < best ? box : *place;
                best = fmin(cost, best);
            }
        }
    }
    return isfinite(best);
}

/* A tab sheds its amount, its size, and then the end of its name, until it fits. The name of an
 * inner group is not worth a stump. */
static bool fit_tab(const group *at, fp_tab *tab, fp_rect *place)
{
    size_t rank = at->space.obstacle_count;
    if (place_tab(at, tab, MOST_SHARES[rank] / 4, place)) {
        return true;
    }
    tab->remark.count = 0;
    while (!place_tab(at, tab, MOST_SHARES[rank], place)) {
        if (tab->size >= LEAST_SIZE + 1) {
            tab->size -= 1;
        } else if (rank > 1 ||
                   !fp_line_shorten(&tab->name, SHORTENING * fp_line_room(&tab->name)) ||
                   (rank > 0 && tab->name.count < FEWEST_MINOR_CHARACTERS)) {
            return false;
        }
    }
    return true;
}

/* Where the wrappers would make a tab long, the outermost names them all. */
static fp_tab compose_tab(const fp_scene *scene, const fp_scene_cell *cell,
                          const fp_tab_stack *above)
{
    double size =
        fmin(LEAST_SIZE + cell->side / (50 + 25 * above->count), MOST_SIZES[above->count]);
    fp_words words = fp_scene_words(scene, cell, false);
    if (fp_line_room(&words.name) * size > cell->side / 2) {
        words = fp_scene_words(scene, cell, true);
    }
    fp_tab tab = {words.name, words.amount, size, FP_HUES[cell->hue].deep, above->count > 0};
    if (above->count > 1 && words.name.count > 0) {
        tab.name = fp_line_make(fp_hierarchy_caption(&scene->tree->nodes, above->innermost), false);
        fp_line_join(&tab.name, &words.name);
        tab.remark.count = 0;
    }
    tab.name.bold = above->count < 2;
    return tab;
}

const fp_tab_stack *fp_svg_tabs(fp_output *out, const fp_scene *scene)
{
    fp_tab_stack *stacks = FP_NEW_ZEROED(&out->scratch, fp_tab_stack, scene->count);
    price_grid grid = price_scene(out, scene);
    for (int32_t i = 1; fp_output_continues(out, i, scene->count); i++) {
        const fp_scene_cell *cell = &scene->cells[i];
        fp_tab_stack *stack = &stacks[i];
        *stack = stacks[cell->parent];
        if (!cell->is_group || cell->is_wrapper || cell->level == 0 || cell->side < LEAST_SIDE ||
            stack->is_closed) {
            continue;
        }
        double centre[2];
        fp_scene_centre(scene, cell, centre);
        fp_space space = {scene->xy, fp_scene_outline(scene, cell), stack->places,
                          (size_t)stack->count};
        group at = {&grid, space, cell->side, centre[0]};
        fp_tab tab = compose_tab(scene, cell, stack);
        fp_rect place = {0};
        /* Inside a group whose name found no room, a tab would be taken for that name. */
        stack->is_closed = fp_line_room(&tab.name) > 0;
        if (stack->is_closed && space.count > 0 && fit_tab(&at, &tab, &place)) {
            fp_svg_tab(out, &tab, cell->id, place);
            stack->places[stack->count++] = place;
            stack->innermost = cell->id;
            stack->is_closed = stack->count == FP_MOST_TABS;
        }
    }
    return stacks;
}
