/* Average linkage by a chain of nearest neighbours (Murtagh 1983). The chain grows from a cluster
 * to its nearest until two are each other's. Joining those brings no others nearer, so the rest of
 * the chain stays. A cluster goes by the number of one of its points. */
#include "metric/average.h"

#include "base/space.h"

#include <string.h>

enum { JOINS_A_REPORT = 64 };

/* A cluster's points under a node of the tree, and the sum of their paths from it. */
typedef struct {
    double members;
    double paths;
} load;

typedef struct {
    const fp_given *given;
    fp_joins joins;
    int32_t *cluster; /* by point */
    int32_t *node;    /* by cluster: its node among the joins */
    double *size;     /* by cluster; 0 once it is part of another */
    bool *chained;    /* by cluster */
    double *row;      /* by cluster: its mean distance from the one in hand */
    load *loads;      /* by slot */
    int32_t *chain;
    double *links; /* by place in the chain: the distance from the one before */
    int32_t length;
} clustering;

/* Up the tree for the paths to members under each node, then down for those to all members. */
static void measure_in_tree(clustering *self, int32_t from)
{
    const fp_given *given = self->given;
    const int32_t *parent = given->nodes->parent;
    load *loads = self->loads;
    memset(loads, 0, (size_t)given->nodes->count * sizeof *loads);
    for (int32_t point = 0; point < given->points; point++) {
        loads[given->slots[point]].members = self->cluster[point] == from;
        self->row[point] = 0;
    }
    for (int32_t slot = given->nodes->count - 1; slot > 0; slot--) {
        if (loads[slot].members > 0) {
            loads[parent[slot]].members += loads[slot].members;
            loads[parent[slot]].paths +=
                loads[slot].paths + loads[slot].members * fp_max(given->lengths[slot], 0);
        }
    }
    for (int32_t slot = 1; slot < given->nodes->count; slot++) {
        double length = fp_max(given->lengths[slot], 0);
        load own = loads[slot];
        double others = loads[parent[slot]].paths - (own.paths + own.members * length);
        loads[slot].paths += fp_max(others, 0) + (self->size[from] - own.members) * length;
    }
    for (int32_t point = 0; point < given->points; point++) {
        int32_t to = self->cluster[point];
        self->row[to] += loads[given->slots[point]].paths / (self->size[from] * self->size[to]);
    }
}

static double *entry(const clustering *self, int32_t one, int32_t other)
{
    return self->given->matrix + fp_condensed_index(self->given->points, one, other);
}

static void push(clustering *self, int32_t cluster, double link)
{
    self->chained[cluster] = true;
    self->chain[self->length] = cluster;
    self->links[self->length++] = link;
}

/* False if no cluster is nearer to the last than the one before it. */
static bool extend_chain(clustering *self)
{
    int32_t last = self->chain[self->length - 1];
    if (!self->given->matrix) {
        measure_in_tree(self, last);
    }
    int32_t nearest = -1;
    double least = self->links[self->length - 1];
    for (int32_t other = 0; other < self->given->points; other++) {
        if (self->size[other] > 0 && !self->chained[other]) {
            double distance = self->given->matrix ? *entry(self, last, other) : self->row[other];
            nearest = distance < least ? other : nearest;
            least = fp_min(distance, least);
        }
    }
    if (nearest >= 0) {
        push(self, nearest, least);
    }
    return nearest >= 0;
}

/* The cluster with the lower number lives on, so cluster 0 always does. */
static void join_last_two(clustering *self)
{
    const fp_given *given = self->given;
    fp_joins *joins = &self->joins;
    self->length -= 2;
    const int32_t *two = self->chain + self->length;
    int32_t kept = two[two[1] < two[0]];
    int32_t gone = two[two[1] > two[0]];
    double mean = self->links[self->length + 1];
    bool apart = mean * self->size[kept] * self->size[gone] > given->noise;
    double distance = apart ? ldexp(fp_max(mean, given->noise), given->exponent) : 0;
    for (int i = 0; i < 2; i++) {
        distance = fp_max(distance, joins->distances[self->node[two[i]]]);
        joins->parents[self->node[two[i]]] = joins->count;
        self->chained[two[i]] = false;
    }
    joins->distances[joins->count] = distance;
    joins->parents[joins->count] = -1;
    self->node[kept] = joins->count++;

    double share = self->size[gone] / (self->size[kept] + self->size[gone]);
    self->size[kept] += self->size[gone];
    self->size[gone] = 0;
    for (int32_t other = 0; other < given->points; other++) {
        self->cluster[other] = self->cluster[other] == gone ? kept : self->cluster[other];
        if (given->matrix && self->size[other] > 0 && other != kept) {
            double *own = entry(self, kept, other);
            *own += share * (*entry(self, gone, other) - *own);
        }
    }
}

fatpart_status fp_average_linkage(fatpart_context *ctx, fp_arena *arena, const fp_given *given,
                                  double start, double end, fp_joins *out)
{
    int32_t points = given->points;
    clustering self = {.given = given, .joins = {.count = points}};
    self.joins.parents = FP_NEW(arena, int32_t, 2 * points - 1);
    self.joins.distances = FP_NEW_ZEROED(arena, double, 2 * points - 1);
    self.cluster = FP_NEW(arena, int32_t, points);
    self.node = FP_NEW(arena, int32_t, points);
    self.size = FP_NEW(arena, double, points);
    self.chained = FP_NEW_ZEROED(arena, bool, points);
    self.row = FP_NEW(arena, double, points);
    self.loads = FP_NEW(arena, load, given->matrix ? 0 : given->nodes->count);
    self.chain = FP_NEW(arena, int32_t, points);
    self.links = FP_NEW(arena, double, points);
    if (arena->failed) {
        return fp_fail_memory(ctx);
    }
    for (int32_t point = 0; point < points; point++) {
        self.cluster[point] = self.node[point] = point;
        self.size[point] = 1;
        self.joins.parents[point] = -1;
    }
    fatpart_status status = FATPART_OK;
    for (int32_t joined = 1; joined < points && status == FATPART_OK; joined++) {
        if (self.length == 0) {
            push(&self, 0, HUGE_VAL);
        }
        while (extend_chain(&self)) {
        }
        join_last_two(&self);
        if (joined % JOINS_A_REPORT == 0) {
            status = fp_report_progress(ctx, start + (end - start) * joined / points);
        }
    }
    *out = self.joins;
    return status;
}
