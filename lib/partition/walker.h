/* One thread's share of a walk: walk.c hands out pieces, and a walker lays each one out. */
#ifndef FP_PARTITION_WALKER_H
#define FP_PARTITION_WALKER_H

#include "base/workers.h"
#include "partition/partition.h"

typedef enum {
    FP_FRESH, /* the engine may still change the grouping */
    FP_ADAPT, /* the same where a node has no heading; others stand, if they cut no sliver */
    FP_REPLAY /* both stand */
} fp_walk_mode;

/* A region that is still to be filled. */
typedef struct fp_piece {
    struct fp_piece *next;
    fp_shape shape;
    int32_t capacity;      /* of edges */
    fp_part part;          /* what fills it */
    int32_t owner;         /* the slot of the node whose cell it is a piece of */
    int32_t depth;         /* of that node */
    int32_t uncut_nodes;   /* how many nodes have had it as their cell */
    fp_placement in_owner; /* of its frame */
    double size;           /* the square root of its area in the container */
    fp_edge edges[];       /* the shape's */
} fp_piece;

/* What the walkers share. */
typedef struct {
    fatpart_context *ctx;
    fatpart_partition *partition;
    const fatpart_options *options;
    fp_walk_mode mode;
    int32_t grain; /* a piece with more nodes is for any thread to fill; 0 if there is one thread */
    atomic_int idle; /* the threads that wait for a piece */

    fp_lock lock; /* for the allocator, and all that follows */
    fp_arena scratch;
    fp_piece *shared; /* a stack */
    int64_t nodes_done;
    int64_t vertices_done;
    fatpart_status status; /* the first failure */
    int32_t culprit;       /* the slot that it names */
} fp_walk_state;

/* The documented limit on the vertices of all cells together. */
enum { FP_MAX_TOTAL_VERTICES = 200000000 };

typedef struct fp_walker fp_walker;

/* NULL after a failure. Only the walker on the calling thread `reports` progress. */
fp_walker *fp_walker_make(fp_walk_state *walk, bool reports);
void fp_walker_release(fp_walker *walker);

/* Gives the root its cell, and returns that to be filled. NULL after a failure. */
fp_piece *fp_walker_start(fp_walker *walker);

/* Lays a piece out, but for the parts of it that it leaves on the shared stack. */
void fp_walker_fill(fp_walker *walker, fp_piece *piece);

/* Adds this walker's work to the totals, and tells the progress function if it `reports`. */
void fp_walker_report(fp_walker *walker);

#endif
