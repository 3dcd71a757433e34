/* A hierarchy of bounding boxes over embedded points, which also bounds their true distances.
 *
 * The clusters themselves may be too deep or too wide for that. So the tree is taken apart into
 * heavy paths, and the subtrees that hang off a path, its teeth, are grouped like a k-d tree by
 * their place and by the distance at which they hang. Points in two teeth of a path are as far
 * apart as the larger of those two distances. */
#ifndef FP_EMBEDDING_STRETCH_BOX_TREE_H
#define FP_EMBEDDING_STRETCH_BOX_TREE_H

#include "base/space.h"
#include "embedding/stretch/yardstick.h"

/* A point, a tooth, or a group of teeth. */
typedef struct {
    int32_t first;  /* its two halves; for a point, -1 */
    int32_t second; /* and the point's node */
    double lowest;  /* the range of distances at which its teeth hang */
    double highest;
    double span; /* the longest side of its box */
} fp_volume;

/* What a volume of a yardstick's tree adds to those distances. */
typedef struct {
    double least; /* of its points' excesses */
    double most;
    double slack; /* the most among the nodes at which its teeth hang */
} fp_margin;

typedef struct {
    const fp_clusters *clusters; /* or the yardstick's tree */
    const fp_yardstick *yardstick;
    int32_t dim;
    int32_t count; /* of volumes; the last holds all points */
    fp_volume *volumes;
    fp_margin *margins; /* NULL without a yardstick */
    double *boxes;      /* for each volume its low corner, then its high corner */
    /* The path in hand: its teeth, and for each a row of its centre, its distance, and with a
     * yardstick its excess. */
    int32_t axes;
    int32_t *teeth;
    double *positions;
    int32_t *paths; /* by the node at the head of a path: its volume */
} fp_bounds;

/* `yardstick` is a tree, or NULL for the clusters' own distances. The caller tests the arena. */
void fp_bounds_reserve(fp_bounds *bounds, fp_arena *arena, const fp_clusters *clusters,
                       const fp_yardstick *yardstick, int32_t dim);

/* `places` has a row for each node of the clusters. Only the points' rows are read. */
void fp_bounds_build(fp_bounds *bounds, const double *places);

#endif
