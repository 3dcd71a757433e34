#include "tree/hierarchy.h"

#include <stdio.h>
#include <string.h>

/* How many nodes ahead of their use the walk asks for memory: about one miss's worth of work. */
enum { LOOKAHEAD = 16 };

/* A step of the sort is less work than one of the walk, so it looks further. */
enum { SORT_LOOKAHEAD = 4 * LOOKAHEAD };

static void copy_labels(fp_hierarchy *nodes, fp_arena *arena, const char *const *labels)
{
    size_t bytes = 1;
    for (int32_t id = 0; id < nodes->count; id++) {
        bytes += labels[id] ? strlen(labels[id]) + 1 : 0;
    }
    nodes->label_text = FP_NEW(arena, char, bytes);
    nodes->label_start = FP_NEW(arena, size_t, nodes->count);
    if (arena->failed) {
        return;
    }
    nodes->label_text[0] = '\0';
    size_t used = 1;
    for (int32_t id = 0; id < nodes->count; id++) {
        nodes->label_start[id] = labels[id] ? used : 0;
        if (labels[id]) {
            size_t size = strlen(labels[id]) + 1;
            memcpy(nodes->label_text + used, labels[id], size);
            used += size;
        }
    }
}

static fatpart_status find_root(fatpart_context *ctx, const fp_hierarchy *nodes,
                                const int32_t *parents, int32_t *root)
{
    *root = -1;
    for (int32_t id = 0; id < nodes->count; id++) {
        if (fp_hierarchy_has(nodes, parents[id])) {
            continue;
        }
        if (parents[id] != -1) {
            return FP_FAIL(ctx, FATPART_ERROR_INPUT,
                           "%s has parent %d, which is out of range: ids go from 0 to %d",
                           fp_hierarchy_name(nodes, id).text, parents[id], nodes->count - 1);
        }
        if (*root >= 0) {
            return FP_FAIL(ctx, FATPART_ERROR_INPUT,
                           "two roots: %s and %s both have parent -1; put a root above them",
                           fp_hierarchy_name(nodes, *root).text, fp_hierarchy_name(nodes, id).text);
        }
        *root = id;
    }
    return FATPART_OK;
}

/* `lost` does not lead to a root, so walking up from it for `count` steps ends on a cycle. */
static fatpart_status report_cycle(fatpart_context *ctx, const fp_hierarchy *nodes,
                                   const int32_t *parents, int32_t lost, const char *preface)
{
    for (int32_t step = 0; step < nodes->count; step++) {
        lost = parents[lost];
    }
    int32_t lowest = lost;
    for (int32_t id = parents[lost]; id != lost; id = parents[id]) {
        lowest = id < lowest ? id : lowest;
    }
    return FP_FAIL(ctx, FATPART_ERROR_INPUT,
                   "%sthe parents form a cycle: %s is its own ancestor, through its parent, %s",
                   preface, fp_hierarchy_name(nodes, lowest).text,
                   fp_hierarchy_name(nodes, parents[lowest]).text);
}

/* Where a later step of the sort will count, or a harmless place past either end. */
static const int32_t *counter_of(int32_t count, const int32_t *parents, const int32_t *start,
                                 int64_t id)
{
    return id >= 0 && id < count && parents[id] >= 0 ? &start[parents[id]] : start;
}

/* A counting sort: the children of id become children[start[id]] up to children[start[id + 1]]. */
static void sort_by_parent(int32_t count, const int32_t *parents, int32_t *start, int32_t *children)
{
    for (int32_t id = 0; id < count; id++) {
        FP_PREFETCH(counter_of(count, parents, start, (int64_t)id + SORT_LOOKAHEAD));
        if (parents[id] >= 0) {
            start[parents[id]]++;
        }
    }
    for (int32_t id = 0; id < count; id++) {
        start[id + 1] += start[id];
    }
    for (int32_t id = count - 1; id >= 0; id--) {
        FP_PREFETCH(counter_of(count, parents, start, id - SORT_LOOKAHEAD));
        FP_PREFETCH(&children[*counter_of(count, parents, start, id - SORT_LOOKAHEAD / 2)]);
        if (parents[id] >= 0) {
            children[--start[parents[id]]] = id;
        }
    }
}

/* Returns how many nodes the root reaches. */
static int32_t assign_slots(fp_hierarchy *nodes, int32_t root, const int32_t *start,
                            const int32_t *children)
{
    int32_t reached = 1;
    nodes->id[0] = root;
    nodes->parent[0] = -1;
    for (int32_t slot = 0; slot < reached; slot++) {
        if (reached - slot > 2 * LOOKAHEAD) {
            FP_PREFETCH(&start[nodes->id[slot + 2 * LOOKAHEAD]]);
            FP_PREFETCH(&children[start[nodes->id[slot + LOOKAHEAD]]]);
        }
        int32_t id = nodes->id[slot];
        nodes->first_child[slot] = reached;
        for (int32_t i = start[id], end = start[id + 1]; i < end; i++) {
            nodes->id[reached] = children[i];
            nodes->parent[reached++] = slot;
        }
    }
    nodes->first_child[reached] = reached;
    memset(nodes->slot, -1, (size_t)nodes->count * sizeof *nodes->slot);
    for (int32_t slot = 0; slot < reached; slot++) {
        nodes->slot[nodes->id[slot]] = slot;
    }
    return reached;
}

static fatpart_status order_nodes(fatpart_context *ctx, fp_hierarchy *nodes, const int32_t *parents,
                                  int32_t root)
{
    fp_arena scratch = fp_arena_make(&ctx->allocator);
    int32_t *start = FP_NEW_ZEROED(&scratch, int32_t, (size_t)nodes->count + 1);
    fatpart_status status = FATPART_OK;
    if (!start) {
        return fp_fail_memory(ctx);
    }
    int32_t *children = nodes->slot; /* free until the walk has ended */
    sort_by_parent(nodes->count, parents, start, children);
    if (assign_slots(nodes, root, start, children) < nodes->count) {
        int32_t lost = 0;
        while (nodes->slot[lost] >= 0) {
            lost++;
        }
        status = report_cycle(ctx, nodes, parents, lost, "");
    }
    fp_arena_release(&scratch);
    return status;
}

fatpart_status fp_hierarchy_build(fatpart_context *ctx, fp_arena *arena, int32_t count,
                                  const int32_t *parents, const char *const *labels,
                                  fp_hierarchy *out)
{
    if (count < 1) {
        return FP_FAIL(ctx, FATPART_ERROR_ARGUMENT, "the count is %d; a tree needs a root", count);
    }
    if (!parents) {
        return fp_fail_null(ctx, "parents");
    }
    *out = (fp_hierarchy){.count = count};
    out->id = FP_NEW(arena, int32_t, count);
    out->slot = FP_NEW(arena, int32_t, count);
    out->parent = FP_NEW(arena, int32_t, count);
    out->first_child = FP_NEW(arena, int32_t, (size_t)count + 1);
    if (labels) {
        copy_labels(out, arena, labels);
    }
    if (arena->failed) {
        return fp_fail_memory(ctx);
    }
    int32_t root = -1;
    fatpart_status status = find_root(ctx, out, parents, &root);
    if (status != FATPART_OK) {
        return status;
    }
    if (root < 0) {
        return report_cycle(ctx, out, parents, 0, "no root: no node has parent -1, and ");
    }
    return order_nodes(ctx, out, parents, root);
}

int32_t fp_most_children(const fp_hierarchy *nodes)
{
    int32_t most = 0;
    for (int32_t slot = 0; slot < nodes->count; slot++) {
        int32_t children = fp_child_count(nodes, slot);
        most = children > most ? children : most;
    }
    return most;
}

const char *fp_hierarchy_label(const fp_hierarchy *nodes, int32_t id)
{
    if (!fp_hierarchy_has(nodes, id)) {
        return NULL;
    }
    return nodes->label_text ? nodes->label_text + nodes->label_start[id] : "";
}

const char *fp_hierarchy_caption(const fp_hierarchy *nodes, int32_t id)
{
    const char *label = fp_hierarchy_label(nodes, id);
    bool is_support = label && nodes->has_supports && fp_child_count(nodes, nodes->slot[id]) > 0 &&
                      label[strspn(label, "0123456789./eE+-")] == '\0' &&
                      strpbrk(label, "0123456789");
    return is_support ? "" : label;
}

/* FNV-1a, cut to the 53 bits that a double holds. */
double fp_label_key(const char *label)
{
    uint64_t hash = 0xCBF29CE484222325U;
    for (; *label != '\0'; label++) {
        hash = (hash ^ (unsigned char)*label) * 0x100000001B3U;
    }
    return (double)(hash % ((uint64_t)1 << 53));
}

fp_phrase fp_hierarchy_name(const fp_hierarchy *nodes, int32_t id)
{
    fp_phrase name;
    char label[sizeof name.text - sizeof "node -2147483648 (\"\")"];
    fp_copy_printable(label, sizeof label, fp_hierarchy_label(nodes, id), SIZE_MAX);
    if (label[0] == '\0') {
        (void)snprintf(name.text, sizeof name.text, "node %d", id);
    } else {
        (void)snprintf(name.text, sizeof name.text, "node %d (\"%s\")", id, label);
    }
    return name;
}

void fp_hierarchy_export_parents(const fp_hierarchy *nodes, int32_t *out)
{
    for (int32_t slot = 0; out && slot < nodes->count; slot++) {
        out[nodes->id[slot]] = slot > 0 ? nodes->id[nodes->parent[slot]] : -1;
    }
}

void fp_hierarchy_export_values(const fp_hierarchy *nodes, const double *by_slot, double *out)
{
    for (int32_t id = 0; out && id < nodes->count; id++) {
        out[id] = by_slot[nodes->slot[id]];
    }
}
