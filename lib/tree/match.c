/* Matches the nodes of two trees by their paths of labels, one family of siblings at a time. */
#include "base/sort.h"
#include "tree/tree.h"

#include <string.h>

/* A few milliseconds of work. */
enum { NODES_PER_REPORT = 1 << 16 };

typedef struct {
    const fp_hierarchy *nodes;
    fp_keyed *children; /* ids, by the hash of their labels and then in order */
    int32_t count;
} family;

/* FNV-1a, cut to the 53 bits that a sort key holds. */
static double hash_label(const char *label)
{
    uint64_t hash = 0xCBF29CE484222325U;
    for (; *label != '\0'; label++) {
        hash = (hash ^ (unsigned char)*label) * 0x100000001B3U;
    }
    return (double)(hash % ((uint64_t)1 << 53));
}

static void gather(family *siblings, int32_t parent_slot, fp_keyed *spare)
{
    const fp_hierarchy *nodes = siblings->nodes;
    siblings->count = fp_child_count(nodes, parent_slot);
    for (int32_t i = 0; i < siblings->count; i++) {
        int32_t id = nodes->id[nodes->first_child[parent_slot] + i];
        siblings->children[i] = (fp_keyed){hash_label(fp_hierarchy_label(nodes, id)), id};
    }
    fp_sort(siblings->children, spare, (size_t)siblings->count);
}

/* Labels that only share a hash are never paired: at worst such a node counts as new. */
static void pair_up(const family *now, const family *before, int32_t *previous_ids)
{
    for (int32_t i = 0, j = 0; i < now->count && j < before->count;) {
        fp_keyed one = now->children[i];
        fp_keyed other = before->children[j];
        if (one.key == other.key && strcmp(fp_hierarchy_label(now->nodes, one.item),
                                           fp_hierarchy_label(before->nodes, other.item)) == 0) {
            previous_ids[one.item] = other.item;
        }
        i += one.key <= other.key;
        j += other.key <= one.key;
    }
}

static fatpart_status match(fatpart_context *ctx, family *now, family *before, fp_keyed *spare,
                            int32_t *previous_ids)
{
    const fp_hierarchy *nodes = now->nodes;
    memset(previous_ids, -1, (size_t)nodes->count * sizeof *previous_ids);
    previous_ids[nodes->id[0]] = before->nodes->id[0];
    fatpart_status status = FATPART_OK;
    for (int32_t slot = 0; slot < nodes->count && status == FATPART_OK; slot++) {
        int32_t twin = previous_ids[nodes->id[slot]];
        if (twin >= 0 && fp_child_count(nodes, slot) > 0) {
            gather(now, slot, spare);
            gather(before, before->nodes->slot[twin], spare);
            pair_up(now, before, previous_ids);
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
    family now = {&tree->nodes, FP_NEW(&scratch, fp_keyed, tree->nodes.count), 0};
    family before = {&previous->nodes, FP_NEW(&scratch, fp_keyed, previous->nodes.count), 0};
    int32_t larger =
        now.nodes->count > before.nodes->count ? now.nodes->count : before.nodes->count;
    fp_keyed *spare = FP_NEW(&scratch, fp_keyed, larger);
    fatpart_status status =
        scratch.failed ? fp_fail_memory(ctx) : match(ctx, &now, &before, spare, previous_ids);
    fp_arena_release(&scratch);
    return status;
}
