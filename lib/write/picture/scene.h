/* The cells of a partition that an SVG shows, with their places in its visual order and colours.
 *
 * Two kinds of node get special care, because real trees are full of them. A *wrapper* is almost
 * filled by one child, as `src` is by `src/main`: the two share one outline, level and caption. The
 * *trunk* is the root, and every inner node with most of the whole weight: it is grey, and the
 * branches that leave it have the hues. */
#ifndef FP_WRITE_PICTURE_SCENE_H
#define FP_WRITE_PICTURE_SCENE_H

#include "tree/tree.h"
#include "write/picture/scale.h"
#include "write/picture/svg.h"

typedef struct {
    int32_t slot;
    int32_t id;
    int32_t parent; /* a cell; -1 at the root */
    int32_t depth;
    int32_t level; /* the depth, not counting wrappers */
    double side;   /* of a square with its unpadded area, in pixels */
    bool is_group; /* whether cells are drawn inside it */
    bool is_wrapper;
    bool is_wrapped; /* whether it is the child that fills a wrapper */
    bool is_trunk;
    int32_t hue;
    double tone; /* from -1, darker than its hue, to 1, lighter */
    uint32_t fill;
} fp_scene_cell;

typedef struct {
    const fatpart_partition *exact;
    fatpart_partition *padded; /* NULL without padding */
    const fatpart_tree *tree;
    int32_t unit;
    fp_scale scale;
    fp_sheet sheet;
    fp_scene_cell *cells; /* parents before their children, the root first */
    int32_t count;
    double *xy; /* room for one cell */
} fp_scene;

/* The scene is valid only if fp_output_ok(), and must be freed either way. */
fp_scene fp_scene_make(fp_output *out, const fatpart_partition *partition);
void fp_scene_free(fp_scene *scene);

/* The partition whose cells are drawn. */
const fatpart_partition *fp_scene_partition(const fp_scene *scene);

/* Fills scene->xy with a cell as it is drawn, in pixels, and returns its vertex count. */
size_t fp_scene_outline(const fp_scene *scene, const fp_scene_cell *cell);

/* Of a cell as it is drawn, in pixels. */
void fp_scene_centre(const fp_scene *scene, const fp_scene_cell *cell, double *xy);

/* A name, and the amount of the very node that it names. */
typedef struct {
    fp_line name;
    fp_line amount;
} fp_words;

/* For a cell and its wrappers: "a/b", "a/b/c" or "a/.../z"; or if `briefly`, just "a". A
 * label that repeats is given once. */
fp_words fp_scene_words(const fp_scene *scene, const fp_scene_cell *cell, bool briefly);

/* Sets each cell's hue, tone and fill. */
void fp_scene_paint(fp_output *out, fp_scene *scene);

#endif
