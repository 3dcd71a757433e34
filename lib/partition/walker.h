/* What one thread of a walk works with: its memory, and its reports of progress and failure. */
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

typedef struct {
    fp_meter meter; /* first, so that its address is the walker's */
    fp_walk_state *walk;
    bool reports;
    fp_cut_task task;
    int32_t bench_capacity;
    fp_arena arena; /* for the engine and the divider; it takes the lock itself */
    fp_divider divider;
    void *memo;
    fp_grouper grouper; /* for the engine to arrange a node */
    size_t grouper_room;
    char *free_space; /* for cells */
    size_t free_bytes;
    int32_t last_slot; /* that was settled */
    int32_t nodes;     /* since the last report */
    int32_t vertices;
    fp_piece *waiting; /* a stack, through `next` */
    fp_piece *unused;  /* another */
} fp_walker;

/* NULL after a failure. Only the walker on the calling thread `reports` progress. */
fp_walker *fp_walker_make(fp_walk_state *walk, bool reports);
void fp_walker_release(fp_walker *walker);

/* Each of these stops the walk if memory runs out, and then gives NULL or false. */
fp_piece *fp_walker_new_piece(fp_walker *walker, int32_t vertices);
fp_cell *fp_walker_new_cell(fp_walker *walker, int32_t vertices);
void fp_walker_widen_bench(fp_walker *walker, int32_t vertices);
bool fp_walker_fit_grouper(fp_walker *walker, int32_t slot); /* to that node's members */

/* Stops the walk. Only its first failure is kept. */
void fp_walker_fail(fp_walker *walker, fatpart_status status, int32_t culprit);

/* Adds this walker's work to the totals, and tells the progress function if it `reports`. */
void fp_walker_report(fp_walker *walker);

#endif
