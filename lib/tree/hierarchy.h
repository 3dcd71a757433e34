/* The shape and labels of a rooted tree, shared by weighted trees and ultrametrics.
 *
 * Callers know nodes by id. Inside the library a node is its slot: its place in breadth-first
 * order, with siblings in the order of their ids. So the root is slot 0, parents come before their
 * children, siblings are adjacent, and a pass over the tree is a loop through memory. */
#ifndef FP_TREE_HIERARCHY_H
#define FP_TREE_HIERARCHY_H

#include "base/context.h"
#include "base/text.h"

typedef struct {
    int32_t count;
    int32_t *id;          /* by slot */
    int32_t *slot;        /* by id */
    int32_t *parent;      /* by slot, a slot; -1 at the root */
    int32_t *first_child; /* the children of s are the slots from [s] up to [s + 1] */
    char *label_text;     /* all labels, each with its NUL; NULL if there are none */
    size_t *label_start;  /* by id */
    bool has_supports;    /* inner labels that are numbers are a phylogeny's support values */
} fp_hierarchy;

/* Checks that `parents` is one tree, and builds it in `arena`. `labels`, or any, may be NULL. */
fatpart_status fp_hierarchy_build(fatpart_context *ctx, fp_arena *arena, int32_t count,
                                  const int32_t *parents, const char *const *labels,
                                  fp_hierarchy *out);

static inline bool fp_hierarchy_has(const fp_hierarchy *nodes, int32_t id)
{
    return id >= 0 && id < nodes->count;
}

static inline int32_t fp_child_count(const fp_hierarchy *nodes, int32_t slot)
{
    return nodes->first_child[slot + 1] - nodes->first_child[slot];
}

int32_t fp_most_children(const fp_hierarchy *nodes);

/* "" if the node has no label, NULL if there is no such node. */
const char *fp_hierarchy_label(const fp_hierarchy *nodes, int32_t id);

/* What pictures call a node: its label, or "" if that is a support value. */
const char *fp_hierarchy_caption(const fp_hierarchy *nodes, int32_t id);

/* A sort key that brings equal texts together. */
double fp_label_key(const char *label);

/* For messages: `node 7`, or `node 7 ("usr")` if it has a label. */
fp_phrase fp_hierarchy_name(const fp_hierarchy *nodes, int32_t id);

/* Write an entry an id, unless `out` is NULL. */
void fp_hierarchy_export_parents(const fp_hierarchy *nodes, int32_t *out);
void fp_hierarchy_export_values(const fp_hierarchy *nodes, const double *by_slot, double *out);

#endif
