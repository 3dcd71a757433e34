/**
 * @file fatpart.h
 * @brief Fat partitions of weighted trees, and low-distortion embeddings of ultrametrics.
 *
 * These rules hold for every call, and are not repeated:
 *
 * - **Errors.** A call that can fail returns a ::fatpart_status. If it takes a context, it leaves
 *   a message there that names the node, row, vertex or argument at fault. On failure `*out` is
 *   NULL and nothing leaks. A call that returns a plain value gives 0 or NULL for a NULL handle.
 * - **Defaults.** `ctx` and `options` may be NULL, except in their own setters.
 * - **Ownership.** Arrays and strings are copied or read during the call, never kept. Each `*out`
 *   is the caller's, to be freed once. Handles are freed in any order, and freeing NULL is fine.
 * - **Threads.** A context serves one call at a time. Trees, polygons, ultrametrics and results
 *   are immutable, and any number of threads may use them at once. There is no global state.
 * - **Nodes.** A node's id is its index in the caller's arrays, which may come in any order.
 * - **Vertices** are x, y pairs, counter-clockwise when y points up. `capacity` and `*count` are in
 *   vertices. With `xy` NULL a call only sets `*count`; with too little room it sets `*count` and
 *   returns ::FATPART_ERROR_CAPACITY.
 * - **Aspect** is diameter squared over area: 2 for a square, 4 for a right isosceles triangle.
 */
#ifndef FATPART_H
#define FATPART_H

#include <stddef.h>
#include <stdint.h>

/** Marks the functions that the shared library exports. */
#if defined(__GNUC__) && !defined(_WIN32)
#define FATPART_API __attribute__((visibility("default")))
#else
#define FATPART_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/** @defgroup status Version and status
 *  @{ */

/** ::FATPART_OK, or one of the `FATPART_ERROR_` codes. Later releases may add codes. */
typedef int32_t fatpart_status;

/** The values of ::fatpart_status. */
enum {
    FATPART_OK = 0,                    /**< The call did its work. */
    FATPART_ERROR_ARGUMENT = 1,        /**< An argument is NULL or out of its range. */
    FATPART_ERROR_INPUT = 2,           /**< The tree, polygon, matrix or file is malformed. */
    FATPART_ERROR_MEMORY = 3,          /**< An allocation failed. */
    FATPART_ERROR_LIMIT = 4,           /**< The work would pass a documented limit. */
    FATPART_ERROR_PRECISION = 5,       /**< Doubles cannot hold the result. */
    FATPART_ERROR_CANCELLED = 6,       /**< The progress callback asked to stop. */
    FATPART_ERROR_CAPACITY = 7,        /**< The caller's array is too short. */
    FATPART_ERROR_NOT_ULTRAMETRIC = 8, /**< See fatpart_context_set_tolerance(). */
    FATPART_ERROR_AMBIGUOUS = 9,       /**< A file has several readings; a setting must pick one. */
    FATPART_ERROR_IO = 10              /**< A read or write callback failed. */
};

/** The release that is running, as "major.minor.patch". The string is static. */
FATPART_API const char *fatpart_version(void);

/** A few words of English for a status. The string is static. */
FATPART_API const char *fatpart_status_text(fatpart_status status);

/** @} */

/** @defgroup context Context
 *  How calls run: their memory, threads, progress, strictness and error message.
 *  @{ */

/** The settings and the last error of a series of calls. */
typedef struct fatpart_context fatpart_context;

/**
 * Allocates, resizes and frees, like `realloc`: `block` is NULL for a new block, and `size` 0 frees
 * `block`. Returns memory aligned for any type, or NULL on failure, which leaves `block` intact.
 * During one call into the library it is never entered twice at once, but worker threads may be
 * the ones that enter it.
 */
typedef void *(*fatpart_allocator_fn)(void *user, void *block, size_t size);

/**
 * Told how much of the running call is done, from 0 to 1, always on the calling thread.
 * Returns 0 to go on, or anything else to end the call with ::FATPART_ERROR_CANCELLED.
 */
typedef int32_t (*fatpart_progress_fn)(void *user, double fraction);

/** Makes a context that uses `malloc`, one thread and no progress callback. */
FATPART_API fatpart_status fatpart_context_create(fatpart_context **out);

/**
 * Makes a context whose calls take all their memory from `allocator`. It must stay usable until
 * the context, the handles made with it, and the results made from those handles are freed.
 */
FATPART_API fatpart_status fatpart_context_create_with_allocator(fatpart_allocator_fn allocator,
                                                                 void *user, fatpart_context **out);

/**
 * Sets how many threads a call may use: 1 by default, 0 for every core. Results are the same to
 * the bit for every count. If a thread cannot start, the others do its share.
 */
FATPART_API fatpart_status fatpart_context_set_threads(fatpart_context *ctx, int32_t count);

/** Sets the progress callback, or removes it with NULL. */
FATPART_API fatpart_status fatpart_context_set_progress(fatpart_context *ctx,
                                                        fatpart_progress_fn progress, void *user);

/**
 * Sets how far input may be from an ultrametric, as a share of its height: 1e-4 by default.
 * Smaller gaps are closed; a larger one is ::FATPART_ERROR_NOT_ULTRAMETRIC, with a message that
 * names the worst leaf, row or triple.
 */
FATPART_API fatpart_status fatpart_context_set_tolerance(fatpart_context *ctx, double tolerance);

/**
 * With `repair` not 0, input beyond the tolerance is made ultrametric instead of refused, so that
 * the largest change of a distance is least. fatpart_ultrametric_largest_change() tells it.
 */
FATPART_API fatpart_status fatpart_context_set_repair(fatpart_context *ctx, int32_t repair);

/**
 * With `metric` not 0, the constructors and the reader of ultrametrics accept any distances, and
 * change none, whatever the repair setting. The ultrametric is then only a tree fitted to them. It
 * keeps them, and each embedding of it is made for them and certified against them.
 *
 * They may be 0, and may break the triangle inequality. Time is quadratic in the leaves, of which
 * more than 50,000 are ::FATPART_ERROR_LIMIT. Memory is linear for a tree. Since 1.1.
 */
FATPART_API fatpart_status fatpart_context_set_metric(fatpart_context *ctx, int32_t metric);

/**
 * Why the last call on `ctx` failed, or "" if it did not. One line of valid UTF-8 without control
 * characters, owned by the context and valid until its next call. Never NULL.
 */
FATPART_API const char *fatpart_context_error(const fatpart_context *ctx);

/** Frees a context. Handles made with it stay valid. */
FATPART_API void fatpart_context_free(fatpart_context *ctx);

/** @} */

/** @defgroup options Options
 *  What the engines compute. Each engine reads the options that concern it.
 *  @{ */

/** Settings for partitions and embeddings. Calls only read it, so threads may share one. */
typedef struct fatpart_options fatpart_options;

/** Instruction sets for the direction scan. They differ in speed, never in their result. */
enum {
    FATPART_VECTOR_AUTO = 0,     /**< The widest that the processor has. */
    FATPART_VECTOR_PORTABLE = 1, /**< What the compiler's baseline offers. */
    FATPART_VECTOR_AVX2 = 2,     /**< x86-64 with AVX2. */
    FATPART_VECTOR_AVX512 = 3    /**< x86-64 with AVX-512 F, DQ, BW and VL. */
};

/** Makes options that hold every default. */
FATPART_API fatpart_status fatpart_options_create(fatpart_context *ctx, fatpart_options **out);

/**
 * Sets the seed of ::FATPART_CUT_RANDOM, ::FATPART_CUT_ROUND and ::FATPART_EMBED_REFINED: 0 by
 * default.
 */
FATPART_API fatpart_status fatpart_options_set_seed(fatpart_options *options, uint64_t seed);

/** Sets the slack of ::FATPART_CUT_SLACK, in (0, 1/3]: 0.1 by default. */
FATPART_API fatpart_status fatpart_options_set_epsilon(fatpart_options *options, double epsilon);

/**
 * Scales the work of ::FATPART_CUT_ROUND and ::FATPART_EMBED_REFINED, in (0, 1000]. For 10,000
 * leaves the default, 1, takes the first some tenths of a second and the second some seconds. Work
 * is counted, not timed, so the result does not depend on the machine's load.
 */
FATPART_API fatpart_status fatpart_options_set_effort(fatpart_options *options, double effort);

/**
 * Sets the aspect past which fatpart_partition_update() lays a subtree out afresh: at least 1, and
 * infinity for never. A cell may stay above it if new cuts are not clearly fatter. The default, 0,
 * holds each cell, and the mean of the leaves, near what a fresh layout gives.
 */
FATPART_API fatpart_status fatpart_options_set_aspect_limit(fatpart_options *options, double limit);

/** Forces a `FATPART_VECTOR_` path. One that this processor lacks is ::FATPART_ERROR_ARGUMENT. */
FATPART_API fatpart_status fatpart_options_set_vector_path(fatpart_options *options, int32_t path);

/** Frees options. */
FATPART_API void fatpart_options_free(fatpart_options *options);

/** @} */

/** @defgroup tree Weighted trees
 *  @{ */

/** A rooted tree with a weight, and perhaps a label, at each node. */
typedef struct fatpart_tree fatpart_tree;

/**
 * Makes a tree in O(`count`). `parents[i]` is -1 at the root. `weights[i]` is the node's own
 * weight, on top of its children's: finite and not negative, with a positive, finite total.
 * A node whose total is 0 keeps its id and has no cell. An inner node's own weight becomes an
 * unnamed cell among its children.
 */
FATPART_API fatpart_status fatpart_tree_from_parents(fatpart_context *ctx, int32_t count,
                                                     const int32_t *parents, const double *weights,
                                                     fatpart_tree **out);

/**
 * Like fatpart_tree_from_parents(), with a UTF-8 label for each node. Labels need not differ.
 * `labels`, or any one of them, may be NULL.
 */
FATPART_API fatpart_status fatpart_tree_from_labelled_parents(fatpart_context *ctx, int32_t count,
                                                              const int32_t *parents,
                                                              const double *weights,
                                                              const char *const *labels,
                                                              fatpart_tree **out);

/** The number of nodes. */
FATPART_API int32_t fatpart_tree_count(const fatpart_tree *tree);

/** A node's label, owned by the tree: "" if it has none, NULL if there is no such node. */
FATPART_API const char *fatpart_tree_label(const fatpart_tree *tree, int32_t node);

/** Copies fatpart_tree_label() of each node into fatpart_tree_count() entries. Since 1.1. */
FATPART_API fatpart_status fatpart_tree_export_labels(const fatpart_tree *tree,
                                                      const char **labels);

/**
 * Copies each node's parent, own weight and subtree total into arrays of fatpart_tree_count()
 * entries. Any of them may be NULL.
 */
FATPART_API fatpart_status fatpart_tree_export(const fatpart_tree *tree, int32_t *parents,
                                               double *weights, double *totals);

/**
 * Makes a tree like `tree` with a second value at each node, which pictures show as colour and the
 * other formats as "color_value". Give either `numbers`, finite or NaN where missing, or
 * `categories`, UTF-8 and NULL or "" where missing; the other is NULL. `name` heads the legend, and
 * may be NULL. A group gets the weighted mean of its leaves that have a number, or the category
 * that all its leaves share; its own entry serves only where they give none.
 * O(n), or O(n log n) for categories. Since 1.1.
 */
FATPART_API fatpart_status fatpart_tree_with_colors(fatpart_context *ctx, const fatpart_tree *tree,
                                                    const char *name, const double *numbers,
                                                    const char *const *categories,
                                                    fatpart_tree **out);

/** The name of the colour values, owned by the tree, or NULL if it has none. Since 1.1. */
FATPART_API const char *fatpart_tree_color_name(const fatpart_tree *tree);

/**
 * Copies each node's colour value, groups' too, into arrays of fatpart_tree_count() entries. Either
 * may be NULL. An entry is NaN or NULL where the value is missing or of the other kind. The strings
 * are owned by the tree. Since 1.1.
 */
FATPART_API fatpart_status fatpart_tree_export_colors(const fatpart_tree *tree, double *numbers,
                                                      const char **categories);

/**
 * Makes a smaller tree with the same totals and colour values. A node `depth` levels below the root
 * becomes a leaf. Of each node's children the `top` heaviest stay, and the rest, if they are two or
 * more, are joined into one leaf with a label such as "37 others". 0 is no limit. A leaf that
 * stands for several categories has the category "(mixed)". Nodes keep their order but not their
 * ids, and joined leaves come last. O(n log `top`). Since 1.1.
 */
FATPART_API fatpart_status fatpart_tree_prune(fatpart_context *ctx, const fatpart_tree *tree,
                                              int32_t depth, int32_t top, fatpart_tree **out);

/**
 * Makes a tree without the nodes that match any of `count` globs, nor what is below them. A glob
 * matches a label, or the end of a path of labels with slashes between them. `?`, `[a-z]` and
 * `[!a-z]` are one character, `*` is any within a label, `**` is any across labels, and a backslash
 * makes the next one plain. A slash at the start ties the glob to the root, and one at the end to
 * nodes with children. The root always stays; if no weight does, that is ::FATPART_ERROR_INPUT.
 * Nodes keep their order but not their ids. O(bytes of labels times bytes of globs). Since 1.1.
 */
FATPART_API fatpart_status fatpart_tree_exclude(fatpart_context *ctx, const fatpart_tree *tree,
                                                size_t count, const char *const *globs,
                                                fatpart_tree **out);

/**
 * Matches nodes by their path of labels, for fatpart_partition_update(): `previous_ids[i]` becomes
 * the node of `previous` that has the path of node `i` of `tree`, or -1. Siblings with one label
 * match in order, and those left over match if their weights are alike, as after a renaming. The
 * leaves that fatpart_tree_prune() joins match whatever their counts. The roots match, unless one
 * tree has gained a root above the other's. O(n log n).
 */
FATPART_API fatpart_status fatpart_tree_match(fatpart_context *ctx, const fatpart_tree *tree,
                                              const fatpart_tree *previous, int32_t *previous_ids);

/** Frees a tree. */
FATPART_API void fatpart_tree_free(fatpart_tree *tree);

/** @} */

/** @defgroup polygon Convex polygons
 *  @{ */

/** A strictly convex polygon. */
typedef struct fatpart_polygon fatpart_polygon;

/**
 * Makes a polygon from `count` vertices in either winding. Repeated and collinear vertices are
 * dropped, and at most 4,096 may remain. A concave, flat or self-crossing outline is
 * ::FATPART_ERROR_INPUT, decided exactly.
 */
FATPART_API fatpart_status fatpart_polygon_create(fatpart_context *ctx, size_t count,
                                                  const double *xy, fatpart_polygon **out);

/**
 * As fatpart_polygon_create(), but makes the convex hull of the points, which may be in any order.
 * Since 1.1.
 */
FATPART_API fatpart_status fatpart_polygon_hull(fatpart_context *ctx, size_t count,
                                                const double *xy, fatpart_polygon **out);

/**
 * Makes a regular polygon of 3 to 4,096 `corners` that stands on a side, with its corners on the
 * circle that the unit square holds. The command's `--container circle` has 64. Since 1.1.
 */
FATPART_API fatpart_status fatpart_polygon_regular(fatpart_context *ctx, int32_t corners,
                                                   fatpart_polygon **out);

/** Copies the vertices. */
FATPART_API fatpart_status fatpart_polygon_vertices(const fatpart_polygon *polygon, double *xy,
                                                    size_t capacity, size_t *count);

/** Gives the area, diameter and aspect. Any of the three may be NULL. */
FATPART_API fatpart_status fatpart_polygon_measure(const fatpart_polygon *polygon, double *area,
                                                   double *diameter, double *aspect);

/**
 * Cuts a polygon along a line in direction (`dx`, `dy`), in closed form. `*left`, the piece on the
 * line's left, gets `fraction` of the area, and `*right` the rest; 0 < `fraction` < 1. A piece too
 * thin for the polygon's coordinates is ::FATPART_ERROR_PRECISION.
 */
FATPART_API fatpart_status fatpart_polygon_cut(fatpart_context *ctx, const fatpart_polygon *polygon,
                                               double dx, double dy, double fraction,
                                               fatpart_polygon **left, fatpart_polygon **right);

/** Frees a polygon. */
FATPART_API void fatpart_polygon_free(fatpart_polygon *polygon);

/** @} */

/** @defgroup partition Partitions
 *  A treemap: a convex cell for each node, inside its parent's, with an area in proportion to its
 *  weight. Calls that take a `node` cost O(vertices of its cell) unless they say otherwise.
 *
 *  A **frame** is a coordinate system: ::FATPART_FRAME_CONTAINER, or the id of the node or of one
 *  of its ancestors, meaning the coordinates of that one's fatpart_partition_shape(). A node's
 *  frame keeps full precision however small its cell is, so zooming has no limit. Using one costs
 *  O(levels from it down to `node`) more.
 *  @{ */

/** The cells of a tree. */
typedef struct fatpart_partition fatpart_partition;

/** Ways to cut. The first three, and the last, bound the aspect whatever the weights are. */
enum {
    FATPART_CUT_ANGULAR = 1, /**< As far in direction from every edge as possible. The fastest. */
    FATPART_CUT_GREEDY = 2,  /**< The cut that minimises the larger aspect of its two pieces. */
    FATPART_CUT_BEST = 3,    /**< Groups siblings by weight and looks ahead. */
    FATPART_CUT_RANDOM = 4,  /**< A baseline: seeded random directions. */
    FATPART_CUT_RECT = 5,    /**< A baseline: upright cuts across the longer side. */
    FATPART_CUT_SLACK = 6,   /**< The boxes of fatpart_boxes_create(), in an upright rectangle. */
    FATPART_CUT_ROUND = 7    /**< Power diagrams: round cells, and the fattest. Since 1.1. */
};

/**
 * The name of a `FATPART_CUT_` method in files and on the command line, such as "best", or NULL if
 * there is no such method. They are numbered from 1 without gaps. The string is static. Since 1.1.
 */
FATPART_API const char *fatpart_cut_name(int32_t method);

/** The frame that is no node's. */
enum {
    FATPART_FRAME_CONTAINER = -1 /**< The container's own coordinates. */
};

/**
 * Lays a tree out in `container`, or in the unit square if that is NULL, by a `FATPART_CUT_`
 * method. O(n log n) while cells have few vertices. More than 4,096 vertices in a cell, or 200
 * million in all, is ::FATPART_ERROR_LIMIT.
 */
FATPART_API fatpart_status fatpart_partition_create(fatpart_context *ctx, const fatpart_tree *tree,
                                                    const fatpart_polygon *container,
                                                    int32_t method, const fatpart_options *options,
                                                    fatpart_partition **out);

/**
 * Lays `tree` out like `previous`, in its container: the grouping and the direction of each cut
 * stay, and the cuts move to give exact areas again. `previous_ids[i]` is the id that node `i` had,
 * or -1 for a new node; NULL means that ids are unchanged. A node with another parent counts as
 * new. A subtree is laid out afresh, by the method of `previous`, only where cells would pass
 * fatpart_options_set_aspect_limit() and the new cuts are clearly fatter. Unchanged weights give
 * unchanged polygons, unless that limit is new. The padding of `previous` is kept. A small change
 * costs far less than a fresh layout, and a large one may cost a few.
 */
FATPART_API fatpart_status fatpart_partition_update(fatpart_context *ctx, const fatpart_tree *tree,
                                                    const fatpart_partition *previous,
                                                    const int32_t *previous_ids,
                                                    const fatpart_options *options,
                                                    fatpart_partition **out);

/**
 * Makes a copy for drawing in which each cell at depth d is inset by `paddings[d]`, in the
 * container's units; the last of the `count` entries serves all greater depths. Children share
 * their parent's inset cell in their exact proportions. Padding gives way on small cells, so none
 * vanishes. The amounts replace any that `partition` has, and are kept by updates and in JSON.
 */
FATPART_API fatpart_status fatpart_partition_pad(fatpart_context *ctx,
                                                 const fatpart_partition *partition, size_t count,
                                                 const double *paddings, fatpart_partition **out);

/** The tree that was laid out, owned by the partition. */
FATPART_API const fatpart_tree *fatpart_partition_tree(const fatpart_partition *partition);

/** The `FATPART_CUT_` method that made the partition. */
FATPART_API int32_t fatpart_partition_method(const fatpart_partition *partition);

/**
 * Copies a cell in the container's coordinates, strictly convex by an exact test. A node of weight
 * 0 has no vertices, and a cell under 1e-12 of the largest coordinate across may have none.
 */
FATPART_API fatpart_status fatpart_partition_vertices(const fatpart_partition *partition,
                                                      int32_t node, double *xy, size_t capacity,
                                                      size_t *count);

/** Copies a cell at area 1 with its centroid at the origin: accurate however small the cell is. */
FATPART_API fatpart_status fatpart_partition_shape(const fatpart_partition *partition, int32_t node,
                                                   double *xy, size_t capacity, size_t *count);

/** Copies a cell in the coordinates of `frame`. A cell too small for those has no vertices. */
FATPART_API fatpart_status fatpart_partition_zoom(const fatpart_partition *partition, int32_t node,
                                                  int32_t frame, double *xy, size_t capacity,
                                                  size_t *count);

/**
 * Gives a cell's `aspect`, its `centroid` as x, y in `frame`, and its `scale` there: the square
 * root of its area. So `centroid + scale * shape` is the cell, also where it is too small to have
 * vertices. Any of the three may be NULL. All are 0 for a node of weight 0.
 */
FATPART_API fatpart_status fatpart_partition_measure(const fatpart_partition *partition,
                                                     int32_t node, int32_t frame, double *aspect,
                                                     double *centroid, double *scale);

/** Gives the largest circle in a cell as x, y, radius in `frame`: zeros for a node of weight 0. */
FATPART_API fatpart_status fatpart_partition_label_circle(const fatpart_partition *partition,
                                                          int32_t node, int32_t frame,
                                                          double *circle);

/**
 * Gives the largest upright box in a cell whose width is `proportion` times its height, as centre
 * x, centre y, width, height in `frame`: zeros for a node of weight 0.
 */
FATPART_API fatpart_status fatpart_partition_label_box(const fatpart_partition *partition,
                                                       int32_t node, int32_t frame,
                                                       double proportion, double *box);

/**
 * Finds the deepest cell at (`x`, `y`) in `frame`, by descending the cuts. `*node` is -1 if the
 * point is outside the frame's own cell.
 */
FATPART_API fatpart_status fatpart_partition_locate(const fatpart_partition *partition,
                                                    int32_t frame, double x, double y,
                                                    int32_t *node);

/**
 * Copies every cell at once, in the container's coordinates. Node i has the vertices from
 * `offsets[i]` up to `offsets[i + 1]` of `xy`, and the aspect `aspects[i]`. `offsets` has one more
 * entry than the tree has nodes. Each array may be NULL; `*count` is the total of vertices.
 */
FATPART_API fatpart_status fatpart_partition_export(const fatpart_partition *partition,
                                                    int64_t *offsets, double *aspects, double *xy,
                                                    size_t capacity, size_t *count);

/** Frees a partition. */
FATPART_API void fatpart_partition_free(fatpart_partition *partition);

/** @} */

/** @defgroup boxes Boxes with slack
 *  @{ */

/** An upright box for each node of a tree. */
typedef struct fatpart_boxes fatpart_boxes;

/**
 * Nests boxes in the unit cube of `dim` dimensions, 2 to 64, in O(n log n). Each box has between
 * 1 - `epsilon` and all of its share of its parent's volume, and its longest side is at most
 * 1 / `epsilon` times its shortest; 0 < `epsilon` <= 1/3. A side that would underflow is
 * ::FATPART_ERROR_PRECISION.
 */
FATPART_API fatpart_status fatpart_boxes_create(fatpart_context *ctx, const fatpart_tree *tree,
                                                int32_t dim, double epsilon, fatpart_boxes **out);

/** The tree that was laid out, owned by the boxes. */
FATPART_API const fatpart_tree *fatpart_boxes_tree(const fatpart_boxes *boxes);

/** Gives the arguments that the boxes were made with. Either may be NULL. */
FATPART_API fatpart_status fatpart_boxes_parameters(const fatpart_boxes *boxes, int32_t *dim,
                                                    double *epsilon);

/**
 * Copies a box's lowest corner and its sides, `dim` numbers each. Either may be NULL. The sides are
 * 0 for a node of weight 0.
 */
FATPART_API fatpart_status fatpart_boxes_get(const fatpart_boxes *boxes, int32_t node, double *low,
                                             double *size);

/** Like fatpart_boxes_get() for all nodes at once: a row of `dim` numbers a node in each array. */
FATPART_API fatpart_status fatpart_boxes_export(const fatpart_boxes *boxes, double *low,
                                                double *size);

/** Frees boxes. */
FATPART_API void fatpart_boxes_free(fatpart_boxes *boxes);

/** @} */

/** @defgroup ultrametric Ultrametrics
 *  Distances between the leaves of a tree that depend only on where two leaves meet. Each
 *  constructor obeys fatpart_context_set_tolerance(), fatpart_context_set_repair() and
 *  fatpart_context_set_metric(). `labels`, or any one of them, may be NULL.
 *  @{ */

/** A rooted tree with a distance at each node that never grows on the way down. */
typedef struct fatpart_ultrametric fatpart_ultrametric;

/**
 * Makes an ultrametric in O(`count`). `parents[i]` is -1 at the root. `distances[i]` is the
 * distance between two leaves that meet at node i, and 0 at a leaf.
 */
FATPART_API fatpart_status fatpart_ultrametric_from_parents(fatpart_context *ctx, int32_t count,
                                                            const int32_t *parents,
                                                            const double *distances,
                                                            fatpart_ultrametric **out);

/**
 * Makes an ultrametric from a dated tree in O(`count`). `lengths[i]` is the length of the branch
 * above node i, ignored at the root, and the distance of two leaves is the length of the path
 * between them. A negative length counts as a gap. There is a label for each node.
 *
 * Since 1.1, a tree whose leaves are level only from the middle of its longest path is rooted
 * there, except under repair. Nodes keep their ids, and a root within a branch is node `count`.
 */
FATPART_API fatpart_status fatpart_ultrametric_from_branches(fatpart_context *ctx, int32_t count,
                                                             const int32_t *parents,
                                                             const double *lengths,
                                                             const char *const *labels,
                                                             fatpart_ultrametric **out);

/**
 * Makes an ultrametric from a SciPy linkage matrix in O(`leaves`): `leaves` - 1 rows of two
 * clusters, their distance and their size. The leaves are the nodes from 0, each with a label, and
 * row i is node `leaves` + i. A size may be 0 for unknown. Messages count the rows from 1.
 */
FATPART_API fatpart_status fatpart_ultrametric_from_linkage(fatpart_context *ctx, int32_t leaves,
                                                            const double *linkage,
                                                            const char *const *labels,
                                                            fatpart_ultrametric **out);

/** How a distance matrix is laid out, row after row. */
enum {
    FATPART_MATRIX_SQUARE = 1,   /**< All n * n entries. */
    FATPART_MATRIX_CONDENSED = 2 /**< The n (n - 1) / 2 above the diagonal, as in SciPy. */
};

/**
 * Makes an ultrametric from a matrix in a `FATPART_MATRIX_` layout, in O(`leaves` squared) time and
 * O(`leaves`) memory, or with a copy of half the matrix if that is not exactly ultrametric. The
 * leaves are the nodes from 0, each with a label; inner nodes follow. A square matrix must be
 * symmetric with a diagonal of 0, within the tolerance.
 */
FATPART_API fatpart_status fatpart_ultrametric_from_matrix(fatpart_context *ctx, int32_t leaves,
                                                           const double *matrix, int32_t layout,
                                                           const char *const *labels,
                                                           fatpart_ultrametric **out);

/**
 * Like fatpart_ultrametric_from_matrix(), from `count` pairs: the leaves `pairs[2 * i]` and
 * `pairs[2 * i + 1]` are `distances[i]` apart. Every two leaves need a pair, in either order. A
 * pair that comes again must agree within the tolerance, and a leaf must be at 0 from itself;
 * anything else is ::FATPART_ERROR_INPUT. Memory is O(`count` + `leaves`). Since 1.1.
 */
FATPART_API fatpart_status fatpart_ultrametric_from_pairs(fatpart_context *ctx, int32_t leaves,
                                                          size_t count, const int32_t *pairs,
                                                          const double *distances,
                                                          const char *const *labels,
                                                          fatpart_ultrametric **out);

/** The number of nodes, inner ones included. */
FATPART_API int32_t fatpart_ultrametric_count(const fatpart_ultrametric *ultrametric);

/** A node's label, owned by the ultrametric: "" if it has none, NULL if there is no such node. */
FATPART_API const char *fatpart_ultrametric_label(const fatpart_ultrametric *ultrametric,
                                                  int32_t node);

/** The most that any distance was changed to make the input ultrametric, in the input's units. */
FATPART_API double fatpart_ultrametric_largest_change(const fatpart_ultrametric *ultrametric);

/**
 * Copies each node's parent and distance into arrays of fatpart_ultrametric_count() entries.
 * Either may be NULL.
 */
FATPART_API fatpart_status fatpart_ultrametric_export(const fatpart_ultrametric *ultrametric,
                                                      int32_t *parents, double *distances);

/** Frees an ultrametric. */
FATPART_API void fatpart_ultrametric_free(fatpart_ultrametric *ultrametric);

/** @} */

/** @defgroup embedding Embeddings
 *  A point for each leaf, in the input's units, scaled so that no distance shrinks. Leaves at
 *  distance 0 share a point, and their pairs are left out of the distortion. The true distances
 *  are the ultrametric's, or if it was made under fatpart_context_set_metric() the input's own.
 *  @{ */

/** Points, with a certificate of their quality. */
typedef struct fatpart_embedding fatpart_embedding;

/** Ways to embed. Each is never worse than the one before. */
enum {
    FATPART_EMBED_PAPER = 1,  /**< The paper's: within a polylogarithmic factor of the optimum. */
    FATPART_EMBED_FAST = 2,   /**< Boxes stacked from the leaves up, in near-linear time. */
    FATPART_EMBED_REFINED = 3 /**< The fast one, improved by numerical optimisation. */
};

/** Like fatpart_cut_name(), for a `FATPART_EMBED_` method. Since 1.1. */
FATPART_API const char *fatpart_embed_name(int32_t method);

/**
 * Embeds in `dim` dimensions, 2 to 64, by a `FATPART_EMBED_` method. If the distances span too many
 * orders of magnitude for doubles to keep distinct leaves apart, about 15, or if a stretched
 * distance would overflow, the result is ::FATPART_ERROR_PRECISION.
 */
FATPART_API fatpart_status fatpart_embedding_create(fatpart_context *ctx,
                                                    const fatpart_ultrametric *ultrametric,
                                                    int32_t dim, int32_t method,
                                                    const fatpart_options *options,
                                                    fatpart_embedding **out);

/** The ultrametric that was embedded, owned by the embedding. */
FATPART_API const fatpart_ultrametric *
fatpart_embedding_ultrametric(const fatpart_embedding *embedding);

/** Gives the arguments that the embedding was made with. Either may be NULL. */
FATPART_API fatpart_status fatpart_embedding_parameters(const fatpart_embedding *embedding,
                                                        int32_t *dim, int32_t *method);

/** Copies the `dim` coordinates of a leaf. An inner node is ::FATPART_ERROR_ARGUMENT. */
FATPART_API fatpart_status fatpart_embedding_point(const fatpart_embedding *embedding, int32_t leaf,
                                                   double *point);

/** Copies a row of `dim` coordinates for every node of the ultrametric: NaN for an inner node. */
FATPART_API fatpart_status fatpart_embedding_export(const fatpart_embedding *embedding,
                                                    double *points);

/** The exact distortion: the largest over the smallest ratio of embedded to true distance. */
FATPART_API double fatpart_embedding_distortion(const fatpart_embedding *embedding);

/**
 * The exact distortion against the distances as they were given. It differs from the one above
 * only if the tolerance or a repair changed them, and is infinite if that put two leaves on one
 * point which the input has apart. Since 1.1.
 */
FATPART_API double fatpart_embedding_input_distortion(const fatpart_embedding *embedding);

/** A distortion that no embedding of the true distances in this dimension is below. */
FATPART_API double fatpart_embedding_lower_bound(const fatpart_embedding *embedding);

/**
 * Gives two leaves whose distance is stretched least, and two whose distance is stretched most.
 * Either array may be NULL. All four are -1 if no two leaves are apart.
 */
FATPART_API fatpart_status fatpart_embedding_extremes(const fatpart_embedding *embedding,
                                                      int32_t *least, int32_t *most);

/** Frees an embedding. */
FATPART_API void fatpart_embedding_free(fatpart_embedding *embedding);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
