/* Pruning and exclusion. Each lists the nodes of a new tree in a `draft`, which is then built. */
#include "tree/prune.h"

#include "base/sort.h"
#include "tree/colors.h"
#include "tree/glob.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define OTHERS " others"

typedef struct {
    char text[sizeof "-2147483648" OTHERS];
} others_label;

bool fp_names_others(const char *label)
{
    size_t digits = strspn(label, "0123456789");
    return digits > 0 && strcmp(label + digits, OTHERS) == 0;
}

/* The arrays are by new id. Nothing that is made here has more nodes than its source. */
typedef struct {
    const fatpart_tree *source;
    fp_arena scratch;
    bool *gone;      /* by the source's slot */
    int32_t *new_id; /* likewise, for the nodes that stay */
    int32_t count;
    int32_t *parents;
    double *weights;
    const char **labels;
    double *numbers; /* at most one of these two, as in the source */
    const char **categories;
    bool *has_category; /* by the source's slot: whether the node or one below it has any */
} draft;

static fatpart_status begin(fatpart_context *ctx, const fatpart_tree *source, draft *next,
                            fatpart_tree **out)
{
    *next = (draft){.source = source, .scratch = fp_arena_make(&ctx->allocator)};
    if (!out) {
        return fp_fail_null(ctx, "out");
    }
    *out = NULL;
    if (!source) {
        return fp_fail_null(ctx, "tree");
    }
    int32_t count = source->nodes.count;
    next->gone = FP_NEW_ZEROED(&next->scratch, bool, count);
    next->new_id = FP_NEW(&next->scratch, int32_t, count);
    next->parents = FP_NEW(&next->scratch, int32_t, count);
    next->weights = FP_NEW(&next->scratch, double, count);
    next->labels = FP_NEW(&next->scratch, const char *, count);
    if (source->colors.categories) {
        next->categories = FP_NEW(&next->scratch, const char *, count);
    } else if (source->colors.name) {
        next->numbers = FP_NEW(&next->scratch, double, count);
    }
    return next->scratch.failed ? fp_fail_memory(ctx) : FATPART_OK;
}

static void set_color(const draft *next, int32_t id, double value)
{
    if (next->categories) {
        next->categories[id] = fp_color_category(&next->source->colors, value);
    } else if (next->numbers) {
        next->numbers[id] = value;
    }
}

/* A leaf that stands for several categories must not pass for one that has none. */
static void note_mixture(const draft *next, int32_t id, int32_t slot)
{
    if (next->categories && !next->categories[id] && next->has_category[slot]) {
        next->categories[id] = FP_MIXED_CATEGORY;
    }
}

static void find_categories(draft *next)
{
    const fatpart_tree *source = next->source;
    next->has_category = FP_NEW_ZEROED(&next->scratch, bool, source->nodes.count);
    for (int32_t slot = source->nodes.count - 1; next->has_category && slot > 0; slot--) {
        next->has_category[slot] |= source->colors.covered[slot] > 0;
        next->has_category[source->nodes.parent[slot]] |= next->has_category[slot];
    }
}

/* Lists the nodes that are not gone as they are, in the order of their ids. */
static void list_survivors(draft *next)
{
    const fatpart_tree *source = next->source;
    const fp_hierarchy *nodes = &source->nodes;
    for (int32_t id = 0; id < nodes->count; id++) {
        next->new_id[nodes->slot[id]] = next->count;
        next->count += !next->gone[nodes->slot[id]];
    }
    for (int32_t slot = 0; slot < nodes->count; slot++) {
        int32_t id = next->new_id[slot];
        if (!next->gone[slot]) {
            next->parents[id] = slot > 0 ? next->new_id[nodes->parent[slot]] : -1;
            next->weights[id] = source->own[slot];
            next->labels[id] = fp_hierarchy_label(nodes, nodes->id[slot]);
            set_color(next, id, source->colors.name ? source->colors.values[slot] : 0);
        }
    }
}

/* Builds the tree if `status` is success, and releases the draft in any case. */
static fatpart_status finish(fatpart_context *ctx, fatpart_status status, draft *next,
                             bool final_colors, fatpart_tree **out)
{
    fatpart_tree *made = NULL;
    if (status == FATPART_OK) {
        status = fatpart_tree_from_labelled_parents(ctx, next->count, next->parents, next->weights,
                                                    next->labels, &made);
    }
    if (status == FATPART_OK) {
        made->nodes.has_supports = next->source->nodes.has_supports;
    }
    if (status == FATPART_OK && next->source->colors.name) {
        status = fp_tree_set_colors(ctx, made,
                                    (fp_color_source){next->source->colors.name, next->numbers,
                                                      next->categories, final_colors});
    }
    fp_arena_release(&next->scratch);
    return fp_tree_finish(status, made, out);
}

/* The first slot that is more than `depth` levels down, or the count. */
static int32_t first_below(const fp_hierarchy *nodes, int32_t depth)
{
    int32_t slot = 1;
    for (int32_t level = 0; level < depth && slot < nodes->count; level++) {
        slot = nodes->first_child[slot];
    }
    return slot;
}

/* Spares the `top` heaviest children of a node, and the earlier of equals. They are sorted in
 * batches, so the time is O(children log top). `room` is for four times `top`. */
static void keep_heaviest(const draft *next, int32_t parent, size_t top, fp_keyed *room)
{
    const int32_t *children = &next->source->nodes.first_child[parent];
    size_t held = 0;
    for (int32_t slot = children[0]; slot < children[1]; slot++) {
        next->gone[slot] = true;
        room[held++] = (fp_keyed){-next->source->total[slot], slot};
        if (held == 2 * top || slot + 1 == children[1]) {
            fp_sort(room, room + 2 * top, held);
            held = top;
        }
    }
    for (size_t i = 0; i < top; i++) {
        next->gone[room[i].item] = false;
    }
}

/* One child is not worth joining: it would lose its name and save no cell. */
static bool is_crowded(const fp_hierarchy *nodes, int32_t slot, int32_t top)
{
    return top > 0 && fp_child_count(nodes, slot) - 1 > top;
}

static void list_others(draft *next, int32_t parent, others_label *label)
{
    const fatpart_tree *source = next->source;
    const int32_t *children = &source->nodes.first_child[parent];
    int32_t joined = 0;
    double weight = 0;
    fp_blend blend = {0};
    for (int32_t slot = children[0]; slot < children[1]; slot++) {
        if (next->gone[slot]) {
            joined++;
            weight += source->total[slot];
            if (source->colors.name) {
                fp_blend_add(&blend, source, slot);
            }
        }
    }
    (void)snprintf(label->text, sizeof label->text, "%d" OTHERS, joined);
    int32_t id = next->count++;
    next->parents[id] = next->new_id[parent];
    next->weights[id] = weight;
    next->labels[id] = label->text;
    set_color(next, id, fp_blend_value(&blend));
    for (int32_t slot = children[0]; slot < children[1]; slot++) {
        if (next->gone[slot]) {
            note_mixture(next, id, slot);
        }
    }
}

static fatpart_status prune(fatpart_context *ctx, draft *next, int32_t depth, int32_t top)
{
    const fp_hierarchy *nodes = &next->source->nodes;
    int32_t last_level = depth > 0 ? first_below(nodes, depth - 1) : nodes->count;
    top = top < fp_most_children(nodes) ? top : 0;
    fp_keyed *room = FP_NEW(&next->scratch, fp_keyed, 4 * (size_t)top);
    others_label *labels =
        FP_NEW(&next->scratch, others_label, top > 0 ? nodes->count / (top + 1) : 0);
    if (next->categories) {
        find_categories(next);
    }
    if (next->scratch.failed) {
        return fp_fail_memory(ctx);
    }
    for (int32_t slot = 0; slot < nodes->count; slot++) {
        if (slot > 0) {
            next->gone[slot] |=
                nodes->parent[slot] >= last_level || next->gone[nodes->parent[slot]];
        }
        if (!next->gone[slot] && slot < last_level && is_crowded(nodes, slot, top)) {
            keep_heaviest(next, slot, (size_t)top, room);
        }
    }
    list_survivors(next);
    for (int32_t slot = 0; slot < nodes->count; slot++) {
        if (!next->gone[slot] && slot >= last_level) {
            next->weights[next->new_id[slot]] = next->source->total[slot];
            next->labels[next->new_id[slot]] = fp_hierarchy_caption(nodes, nodes->id[slot]);
            note_mixture(next, next->new_id[slot], slot);
        } else if (!next->gone[slot] && is_crowded(nodes, slot, top)) {
            list_others(next, slot, labels++);
        }
    }
    return FATPART_OK;
}

fatpart_status fatpart_tree_prune(fatpart_context *ctx, const fatpart_tree *tree, int32_t depth,
                                  int32_t top, fatpart_tree **out)
{
    fatpart_context fallback;
    ctx = fp_context_enter(ctx, &fallback);
    draft next;
    fatpart_status status = begin(ctx, tree, &next, out);
    if (status == FATPART_OK && (depth < 0 || top < 0)) {
        status = FP_FAIL(ctx, FATPART_ERROR_ARGUMENT,
                         "the argument \"%s\" is %d; it must be positive, or 0 for no limit",
                         depth < 0 ? "depth" : "top", depth < 0 ? depth : top);
    }
    if (status == FATPART_OK) {
        status = prune(ctx, &next, depth, top);
    }
    return finish(ctx, status, &next, true, out);
}

static fatpart_status mark_matches(fatpart_context *ctx, const draft *next, size_t count,
                                   const char *const *globs)
{
    fatpart_status status = count == 0 || globs ? FATPART_OK : fp_fail_null(ctx, "globs");
    for (size_t i = 0; i < count && status == FATPART_OK; i++) {
        if (!globs[i] || globs[i][0] == '\0') {
            return FP_FAIL(ctx, FATPART_ERROR_ARGUMENT, "glob %zu is %s", i,
                           globs[i] ? "empty" : "NULL");
        }
        status = fp_report_progress(ctx, (double)i / (double)count);
        if (status == FATPART_OK) {
            status = fp_glob_mark(ctx, &next->source->nodes, globs[i], next->gone);
        }
    }
    return status;
}

static fatpart_status exclude(fatpart_context *ctx, draft *next)
{
    const fatpart_tree *source = next->source;
    list_survivors(next);
    bool has_weight = false;
    for (int32_t slot = 0; slot < source->nodes.count; slot++) {
        if (next->gone[slot]) {
            continue;
        }
        has_weight |= source->own[slot] > 0;
        /* A colour that came from the children must come again from those that stay. */
        fp_blend blend = source->colors.name ? fp_blend_children(source, slot) : (fp_blend){0};
        if (!isnan(fp_blend_value(&blend))) {
            set_color(next, next->new_id[slot], (double)NAN);
        }
    }
    return has_weight ? FATPART_OK
                      : FP_FAIL(ctx, FATPART_ERROR_INPUT,
                                "all the weight is excluded: there is nothing to lay out");
}

fatpart_status fatpart_tree_exclude(fatpart_context *ctx, const fatpart_tree *tree, size_t count,
                                    const char *const *globs, fatpart_tree **out)
{
    fatpart_context fallback;
    ctx = fp_context_enter(ctx, &fallback);
    draft next;
    fatpart_status status = begin(ctx, tree, &next, out);
    if (status == FATPART_OK) {
        status = mark_matches(ctx, &next, count, globs);
    }
    if (status == FATPART_OK) {
        status = exclude(ctx, &next);
    }
    return finish(ctx, status, &next, false, out);
}
