#include "write/page/packed_cells.h"

#include "tree/tree.h"
#include "write/formats/records.h"

#include <math.h>

enum {
    PLACE_DIGITS = 4,  /* keeps the drift over 100,000 levels to a few pixels */
    VERTEX_DIGITS = 2, /* a quarter of a pixel in a view of 1,000 */
    FEW_VERTICES = 8
};

/* A size is stored as the square root of its halvings, which is finest near 1, where errors add up
 * over many levels. Doubles span under 2,100 halvings of area, so 1,050 of size. */
static const double MOST_ROOT_OF_HALVINGS = 33;

/* Of half the frame: half a pixel in a view of 1,000. */
static const double VERTEX_ERROR = 0x1p-10;

/* In the coordinates of the node's shape. */
typedef struct {
    double centre[2];
    double half;
} frame;

/* `share` is from 0 to 1. */
static void put_digits(fp_output *out, double share, int digits)
{
    char text[PLACE_DIGITS];
    uint32_t value = (uint32_t)lrint(fmin(fmax(share, 0), 1) * ((1 << 6 * digits) - 1));
    for (int i = digits - 1; i >= 0; i--, value /= 64) {
        text[i] = (char)('?' + value % 64);
    }
    fp_put_bytes(out, text, (size_t)digits);
}

static void put_point(fp_output *out, const frame *within, const double *point, int digits)
{
    for (size_t axis = 0; axis < 2; axis++) {
        put_digits(out, ((point[axis] - within->centre[axis]) / within->half + 1) / 2, digits);
    }
}

static frame frame_round(const double *xy, size_t count)
{
    frame square = {{0, 0}, 0};
    for (size_t axis = 0; axis < 2; axis++) {
        double least = 0; /* the origin is the centroid, so it is inside */
        double most = 0;
        for (size_t i = 0; i < count; i++) {
            least = fmin(least, xy[2 * i + axis]);
            most = fmax(most, xy[2 * i + axis]);
        }
        square.centre[axis] = (least + most) / 2;
        square.half = fmax(square.half, (most - least) / 2);
    }
    return square;
}

static bool is_near_chord(const double *from, const double *point, const double *to, double error)
{
    double dx = to[0] - from[0];
    double dy = to[1] - from[1];
    double cross = (point[0] - from[0]) * dy - (point[1] - from[1]) * dx;
    return cross * cross < error * error * (dx * dx + dy * dy);
}

/* A deep chain has cells of hundreds of vertices, most of which no screen could show. The gap grows
 * fastest at the middle of a run of dropped vertices, so that is where it is measured. */
static void put_vertices(fp_output *out, const frame *own, const double *xy, size_t count)
{
    for (size_t i = 0, kept = 0; i < count; i++) {
        const double *next = &xy[2 * ((i + 1) % count)];
        double error = VERTEX_ERROR * own->half;
        if (count <= FEW_VERTICES || i == 0 ||
            !is_near_chord(&xy[2 * kept], &xy[2 * i], next, error) ||
            !is_near_chord(&xy[2 * kept], &xy[2 * ((kept + i + 1) / 2)], next, error)) {
            put_point(out, own, &xy[2 * i], VERTEX_DIGITS);
            kept = i;
        }
    }
}

static void put_place(fp_output *out, const fatpart_partition *partition, int32_t id,
                      int32_t parent_id, const frame *own, const frame *parent)
{
    double centre[2] = {0, 0};
    double scale = 0;
    (void)fatpart_partition_measure(partition, id, parent_id, NULL, centre, &scale);
    centre[0] += scale * own->centre[0];
    centre[1] += scale * own->centre[1];
    put_point(out, parent, centre, PLACE_DIGITS);
    double halvings = fmax(-log2(scale * own->half / parent->half), 0);
    put_digits(out, sqrt(halvings) / MOST_ROOT_OF_HALVINGS, PLACE_DIGITS);
}

static void put_step(fp_output *out, const fatpart_partition *partition, frame *frames, double *xy)
{
    const fp_hierarchy *nodes = &fatpart_partition_tree(partition)->nodes;
    for (int32_t slot = 0; fp_output_continues(out, slot, nodes->count); slot++) {
        int32_t id = nodes->id[slot];
        size_t count = 0;
        if (fatpart_partition_shape(partition, id, xy, FP_MAX_CELL_VERTICES, &count) ==
                FATPART_OK &&
            count > 0) {
            int32_t parent = slot > 0 ? nodes->parent[slot] : 0;
            frames[slot] = frame_round(xy, count);
            put_place(out, partition, id, nodes->id[parent], &frames[slot], &frames[parent]);
            put_vertices(out, &frames[slot], xy, count);
        }
        fp_put(out, "\n");
    }
}

void fp_put_packed_cells(fp_output *out, size_t count, const fatpart_partition *const *partitions)
{
    int32_t most = 0;
    for (size_t i = 0; i < count; i++) {
        int32_t nodes = fatpart_partition_tree(partitions[i])->nodes.count;
        most = nodes > most ? nodes : most;
    }
    frame *frames = FP_NEW(&out->scratch, frame, most);
    double *xy = FP_NEW(&out->scratch, double, 2 * FP_MAX_CELL_VERTICES);
    double left = 1 - out->stage_end;
    for (size_t i = 0; i < count; i++) {
        fp_output_stage(out, 1 - left * (double)(count - 1 - i) / (double)count);
        put_step(out, partitions[i], frames, xy);
    }
}
