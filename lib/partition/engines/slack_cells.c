/* FATPART_CUT_SLACK: boxes with slack in the plane, stored as the cells of a partition. They depend
 * on the weights alone, so there is no plan to keep, to save or to descend. */
#include "boxes/slack.h"
#include "kernel/inset.h"
#include "partition/partition.h"

/* A node's box as it is drawn: in its parent's padded box, and padded itself. */
typedef struct {
    fp_point offset; /* from the parent's low corner */
    fp_point sides;
} rectangle;

static bool is_upright_rectangle(const fp_point *corners, int32_t count)
{
    return count == 4 && corners[0].y == corners[1].y && corners[1].x == corners[2].x &&
           corners[2].y == corners[3].y && corners[3].x == corners[0].x;
}

static fp_point row_of(const double *rows, int32_t slot)
{
    return (fp_point){rows[2 * (size_t)slot], rows[2 * (size_t)slot + 1]};
}

static fp_point stretch(fp_point vector, fp_point factors)
{
    return (fp_point){vector.x * factors.x, vector.y * factors.y};
}

static rectangle inset(rectangle box, double padding)
{
    double reach = 0.5 / (1 / box.sides.x + 1 / box.sides.y);
    double margin = fp_affordable_padding(padding, reach);
    return (rectangle){fp_step(box.offset, (fp_point){1, 1}, margin),
                       fp_step(box.sides, (fp_point){2, 2}, -margin)};
}

/* `frame` is the place of the parent's frame in the container. */
static void store(fp_cell *cell, rectangle box, fp_placement frame, double smallest)
{
    static const fp_point CORNERS[] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    double size = sqrt(box.sides.x) * sqrt(box.sides.y);
    fp_point low = fp_add(frame.origin, box.offset);
    fp_edge edges[4];
    for (int i = 0; i < 4; i++) {
        fp_point corner = stretch(CORNERS[i], box.sides);
        edges[i].local = fp_unplace((fp_placement){.scale = size}, corner);
        edges[i].world = fp_add(low, corner);
    }
    fp_placement in_parent = {fp_unplace((fp_placement){.scale = frame.scale}, box.offset),
                              size / frame.scale};
    fp_cell_store(cell, &(fp_shape){.edges = edges, .count = 4}, in_parent, size, smallest);
}

static void store_all(fatpart_partition *partition, const fp_slack_boxes *boxes,
                      fp_point *drawn_sides, char *cells)
{
    const fp_hierarchy *nodes = &partition->tree->nodes;
    fp_padding padding = partition->padding;
    int32_t depth = 0;
    int32_t next_level = 1;
    for (int32_t slot = 0; slot < nodes->count; slot++) {
        if (slot == next_level) {
            next_level = nodes->first_child[slot];
            depth++;
        }
        if (partition->tree->total[slot] == 0) {
            continue;
        }
        rectangle box = {row_of(boxes->offsets, slot), row_of(boxes->sides, slot)};
        fp_placement frame = {partition->container[0], 1};
        if (slot > 0) {
            int32_t parent = nodes->parent[slot];
            fp_point exact = row_of(boxes->sides, parent);
            fp_point shrunk = {drawn_sides[parent].x / exact.x, drawn_sides[parent].y / exact.y};
            box = (rectangle){stretch(box.offset, shrunk), stretch(box.sides, shrunk)};
            frame = partition->cells[parent]->in_container;
        }
        box = padding.count > 0 ? inset(box, fp_padding_at(padding, depth)) : box;
        drawn_sides[slot] = box.sides;
        void *cell = cells + (size_t)slot * fp_cell_bytes(4);
        store(cell, box, frame, slot > 0 ? partition->smallest_size : 0);
        partition->cells[slot] = cell;
    }
}

static fatpart_status place_boxes(fatpart_context *ctx, fatpart_partition *partition)
{
    if (!is_upright_rectangle(partition->container, partition->corners)) {
        return FP_FAIL(ctx, FATPART_ERROR_INPUT,
                       "boxes with slack need an upright rectangle as their container");
    }
    fp_point extent = fp_subtract(partition->container[2], partition->container[0]);
    size_t count = (size_t)partition->tree->nodes.count;
    fp_arena scratch = fp_arena_make(&ctx->allocator);
    fp_slack_boxes boxes;
    fatpart_status status = fp_slack_lay_out(ctx, partition->tree, 2, partition->epsilon,
                                             (double[]){extent.x, extent.y}, &scratch, &boxes);
    if (status == FATPART_OK) {
        fp_point *drawn_sides = FP_NEW(&scratch, fp_point, count);
        char *cells = fp_arena_array(&partition->cell_arena, count, fp_cell_bytes(4));
        if (drawn_sides && cells) {
            store_all(partition, &boxes, drawn_sides, cells);
        } else {
            status = fp_fail_memory(ctx);
        }
    }
    fp_arena_release(&scratch);
    return status;
}

static fatpart_status lay_out(fatpart_context *ctx, fatpart_partition *partition,
                              const fatpart_options *options)
{
    (void)options;
    return place_boxes(ctx, partition);
}

static fatpart_status pad(fatpart_context *ctx, fatpart_partition *partition,
                          const fatpart_partition *exact)
{
    (void)exact;
    return place_boxes(ctx, partition);
}

static fatpart_status follow(fatpart_context *ctx, fatpart_partition *partition,
                             const fatpart_partition *previous, const int32_t *previous_slot,
                             const fatpart_options *options)
{
    (void)previous, (void)previous_slot;
    return lay_out(ctx, partition, options);
}

static fatpart_status restore(fatpart_context *ctx, fatpart_partition *partition,
                              const fp_saved_plan *saved, int32_t *culprit)
{
    (void)saved;
    *culprit = -1;
    return lay_out(ctx, partition, NULL);
}

static int32_t cut_count(const fatpart_partition *partition, int32_t slot)
{
    (void)partition, (void)slot;
    return 0;
}

static fp_part member_at(const fatpart_partition *partition, int32_t slot, fp_point point)
{
    const int32_t *children = &partition->tree->nodes.first_child[slot];
    for (int32_t child = children[0]; child < children[1]; child++) {
        const fp_cell *cell = fp_partition_cell(partition, child);
        if (cell && fp_child_holds(cell, point)) {
            return child;
        }
    }
    return FP_PART_OWN;
}

const fp_operations FP_SLACK_CELLS = {lay_out, pad, follow, restore, cut_count, member_at};
