/* The power diagram of some sites in a convex cell (Aurenhammer 1987). A point belongs to the site
 * for which half its squared distance, less the site's power, is least. Each region is convex, and
 * borders meet in a Y, so regions have about six corners.
 *
 * The frame is the cell's, moved to its centroid. A border's place is good to about 1e-16 there. */
#ifndef FP_KERNEL_DIAGRAM_H
#define FP_KERNEL_DIAGRAM_H

#include "base/memory.h"
#include "kernel/shape.h"

typedef struct {
    fp_point at;
    double power;
} fp_site;

/* The points for which normal . point <= offset. Both sides of a border get the same line. */
typedef struct {
    fp_point normal;
    double offset;
} fp_half_plane;

static inline fp_half_plane fp_side_of(const fp_site *site, const fp_site *other)
{
    fp_point normal = fp_subtract(other->at, site->at);
    return (fp_half_plane){normal, fp_dot(normal, fp_add(site->at, other->at)) / 2 +
                                       (site->power - other->power)};
}

/* One side of a region. They go round it counter-clockwise. */
typedef struct {
    fp_point start;
    fp_point normal; /* outward: from site to site, or a unit vector on the cell's edge */
    double coupling; /* its length over the normal's: the area that a unit of power moves */
    int32_t across;  /* the site on the other side, or -1 - e along the cell's edge e */
} fp_border;

typedef struct {
    fp_border *borders;
    int32_t count;
    int32_t room;
    double area;
    fp_point centroid;
    bool stale;   /* its borders no longer enclose it */
    int64_t seen; /* by which search */
} fp_region;

typedef struct {
    int32_t count;
    fp_site *sites;
    fp_region *regions;

    const fp_shape *cell;
    fp_point centre;  /* of this frame, in the cell's */
    fp_border *walls; /* the cell's edges */
    double area;      /* of the cell: 1, but for rounding */

    fp_border *pool, *spare_pool; /* hold the regions' borders */
    size_t pool_size, pool_used;
    fp_border *drafts[2];
    int32_t *queue;
    int64_t searches;
} fp_diagram;

/* The caller tests the arena. */
void fp_diagram_reserve(fp_diagram *diagram, fp_arena *arena, int32_t sites, int32_t walls);

/* The cell must outlive the diagram's use. */
void fp_diagram_set_cell(fp_diagram *diagram, const fp_shape *cell);

/* Finds the regions from the sites alone, so the same sites always give the same bits. It takes
 * linear time if each site is near the one before it. False if a region is empty. */
bool fp_diagram_draw(fp_diagram *diagram);

/* The same for sites that have moved since a draw, and several times as fast if they moved little.
 * The last digits depend on the moves. */
bool fp_diagram_redraw(fp_diagram *diagram);

static inline bool fp_is_wall(const fp_border *border)
{
    return border->across < 0;
}

static inline int32_t fp_wall_of(const fp_border *border)
{
    return -1 - border->across;
}

static inline fp_point fp_border_end(const fp_region *region, int32_t border)
{
    return region->borders[fp_next(border, region->count)].start;
}

#endif
