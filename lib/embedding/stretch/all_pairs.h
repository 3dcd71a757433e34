/* The search that visits every pair. Where points fill many dimensions, bounding boxes rule out
 * little, and a plain loop that vectorises is some thirty times faster than opening them. A matrix
 * has no other search. */
#ifndef FP_EMBEDDING_STRETCH_ALL_PAIRS_H
#define FP_EMBEDDING_STRETCH_ALL_PAIRS_H

#include "embedding/stretch/yardstick.h"

/* The points in depth-first order. Two of the clusters' meet at the longest step between them. */
typedef struct {
    const fp_clusters *clusters;
    const fp_yardstick *yardstick; /* or NULL, for the clusters' own distances */
    int32_t dim;
    int32_t points;
    int32_t bands;
    int32_t *nodes;
    double *tiles; /* a few points at a time, axis by axis */
    /* Without a yardstick: */
    double *steps;   /* the true distance to the point before */
    double *longest; /* of the steps from the start of the point's tile */
    /* With one: */
    double *spans; /* by tile: the longest side of its box */
    double *rows;  /* by part: room for a row of distances, and for the paths of a tree */
    size_t room;
} fp_sweep;

/* The caller tests the arena. */
void fp_sweep_reserve(fp_sweep *sweep, fp_arena *arena, const fp_clusters *clusters,
                      const fp_yardstick *yardstick, int32_t dim, int32_t parts);

/* `places` has a row a node. */
void fp_sweep_load(fp_sweep *sweep, const double *places);

/* Searches the pairs whose first point is in one band. Parts may do so at the same time. */
void fp_sweep_band(const fp_sweep *sweep, const double *places, fp_search *searches, int32_t band,
                   int32_t part);

#endif
