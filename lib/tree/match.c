/* Matches the nodes of two trees by their paths of labels, one family of siblings at a time.
 * Siblings that are left over on both sides, with about the same weight, were renamed; and
 * "37 others" is the cell that was "41 others", whatever it weighs. */
#include "base/sort.h"
#include "tree/prune.h"
#include "tree/tree.h"

#include <string.h>

/* A few milliseconds of work. */
enum { NODES_PER_REPORT = 1 << 16 };

/* The most that the weight of a renamed node may have grown or shrunk by. */
static const double LIKE_WEIGHT = 1.25;

typedef struct {
    const fatpart_tree *tree;
    fp_keyed *children; /* ids, sorted by a key and then in order */
    int32_t count;
    int32_t *twins; /* by id, an id in the other tree, or -1 */
} family;

typedef struct {
    family now, before;
    fp_keyed *spare;
} matcher;

static const char *label_of(const family *side, int32_t id)
{
    return fp_hierarchy_label(&side->tree->nodes, id);
}

typedef enum { BY_LABEL, AS_OTHERS, BY_WEIGHT } criterion;

/* Lists the children that have no twin yet. */
static void gather(family *siblings, int32_t parent, criterion key, fp_keyed *spare)
{
    const fp_hierarchy *nodes = &siblings->tree->nodes;
    const int32_t *children = &nodes->first_child[nodes->slot[parent]];
    siblings->count = 0;
    for (int32_t slot = children[0]; slot < children[1]; slot++) {
        int32_t id = nodes->id[slot];
        if (siblings->twins[id] >= 0) {
            continue;
        }
        fp_keyed child = {siblings->tree->total[slot], id};
        if (key == BY_LABEL) {
            child.key = fp_label_key(label_of(siblings, id));
        }
        if (key == BY_LABEL || fp_names_others(label_of(siblings, id)) == (key == AS_OTHERS)) {
            siblings->children[siblings->count++] = child;
        }
    }
    fp_sort(siblings->children, spare, (size_t)siblings->count);
}

static void join(const matcher *work, int32_t now, int32_t before)
{
    work->now.twins[now] = before;
    work->before.twins[before] = now;
}

/* Labels that only share a hash are never paired: at worst such a node counts as new. */
static bool are_alike(const matcher *work, fp_keyed one, fp_keyed other, criterion key)
{
    if (key == BY_WEIGHT) {
        return one.key / LIKE_WEIGHT < other.key && other.key / LIKE_WEIGHT < one.key;
    }
    return key == AS_OTHERS ||
           (one.key == other.key &&
            strcmp(label_of(&work->now, one.item), label_of(&work->before, other.item)) == 0);
}

/* Returns the number of pairs among the children of two nodes, and makes them if `for_real`. */
static int32_t pair_up(matcher *work, int32_t now, int32_t before, criterion key, bool for_real)
{
    gather(&work->now, now, key, work->spare);
    gather(&work->before, before, key, work->spare);
    int32_t pairs = 0;
    for (int32_t i = 0, j = 0; i < work->now.count && j < work->before.count;) {
        fp_keyed one = work->now.children[i];
        fp_keyed other = work->before.children[j];
        bool alike = are_alike(work, one, other, key);
        if (alike && for_real) {
            join(work, one.item, other.item);
        }
        pairs += alike;
        i += alike || one.key <= other.key;
        j += alike || other.key <= one.key;
    }
    return pairs;
}

/* The root's first child with this label, or else the root. */
static int32_t child_called(const family *side, const char *label)
{
    const fp_hierarchy *nodes = &side->tree->nodes;
    for (int32_t slot = nodes->first_child[0]; slot < nodes->first_child[1]; slot++) {
        if (strcmp(label_of(side, nodes->id[slot]), label) == 0) {
            return nodes->id[slot];
        }
    }
    return nodes->id[0];
}

/* A file that gains or loses a second top-level entry gains or loses a root above the old one. */
static void join_roots(matcher *work)
{
    int32_t now = work->now.tree->nodes.id[0];
    int32_t before = work->before.tree->nodes.id[0];
    const int32_t choices[3][2] = {
        {now, before},
        {child_called(&work->now, label_of(&work->before, before)), before},
        {now, child_called(&work->before, label_of(&work->now, now))}};
    bool same_label = strcmp(label_of(&work->now, now), label_of(&work->before, before)) == 0;
    int best = 0;
    int32_t most = -1;
    for (int i = 0; i < 3 && !same_label; i++) {
        int32_t pairs = pair_up(work, choices[i][0], choices[i][1], BY_LABEL, false);
        best = pairs > most ? i : best;
        most = pairs > most ? pairs : most;
    }
    join(work, choices[best][0], choices[best][1]);
}

static fatpart_status match(fatpart_context *ctx, matcher *work)
{
    const fp_hierarchy *nodes = &work->now.tree->nodes;
    memset(work->now.twins, -1, (size_t)nodes->count * sizeof(int32_t));
    memset(work->before.twins, -1, (size_t)work->before.tree->nodes.count * sizeof(int32_t));
    join_roots(work);
    fatpart_status status = FATPART_OK;
    for (int32_t slot = 0; slot < nodes->count && status == FATPART_OK; slot++) {
        int32_t id = nodes->id[slot];
        if (work->now.twins[id] >= 0 && fp_child_count(nodes, slot) > 0) {
            pair_up(work, id, work->now.twins[id], BY_LABEL, true);
            pair_up(work, id, work->now.twins[id], AS_OTHERS, true);
            pair_up(work, id, work->now.twins[id], BY_WEIGHT, true);
        }
        if (slot % NODES_PER_REPORT == 0) {
            status = fp_report_progress(ctx, (double)slot / nodes->count);
        }
    }
    return status;
}

fatpart_status fatpart_tree_match(fatpart_context *ctx, const fatpart_tree *tree,
                                  const fatpart_tree *previous, int32_t *previous_ids)
{
    fatpart_context fallback;
    ctx = fp_context_enter(ctx, &fallback);
    if (!tree || !previous) {
        return fp_fail_null(ctx, tree ? "previous" : "tree");
    }
    if (!previous_ids) {
        return fp_fail_null(ctx, "previous_ids");
    }
    fp_arena scratch = fp_arena_make(&ctx->allocator);
    int32_t widest = fp_most_children(&tree->nodes);
    int32_t widest_before = fp_most_children(&previous->nodes);
    matcher work = {.now = {.tree = tree}, .before = {.tree = previous}};
    work.now.twins = previous_ids;
    work.before.twins = FP_NEW(&scratch, int32_t, previous->nodes.count);
    work.now.children = FP_NEW(&scratch, fp_keyed, widest);
    work.before.children = FP_NEW(&scratch, fp_keyed, widest_before);
    work.spare = FP_NEW(&scratch, fp_keyed, widest > widest_before ? widest : widest_before);
    fatpart_status status = scratch.failed ? fp_fail_memory(ctx) : match(ctx, &work);
    fp_arena_release(&scratch);
    return status;
}
