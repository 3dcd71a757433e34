#include "write/picture/palette.h"

#include "base/sort.h"

#include <math.h>

/* Past this many, branches are too small for a clash of hues to mislead. */
enum { PLACED_BRANCHES = 512 };

enum { HUES_A_TIER = FP_HUE_COUNT / 2 };

/* The fills came from a search for the largest least distance in Oklab, under normal vision and
 * under protanopia, deuteranopia and tritanopia as Machado, Oliveira and Fernandes (2009) model
 * them. A test keeps them that far apart. */
const fp_hue FP_HUES[] = {
    {0x6BB4FE, 0x2C90EB, 0x174F83}, {0xFB9B53, 0xDC7412, 0x763B03}, {0x53AB97, 0x0C8B76, 0x115A4C},
    {0xF9E081, 0xDABB35, 0x5B4C05}, {0x9180C4, 0x725BAD, 0x463A6B}, {0xDB6656, 0xC42F20, 0x7A281E},
    {0x9AE8F2, 0x50CEE2, 0x025762}, {0xEAB1C6, 0xCD8AA4, 0x6E3C51}, {0xD5D9DF, 0x9AA2AE, 0x39414D}};

/* Its lightness falls steadily, so it keeps its order in grey and for every kind of vision. */
const uint32_t FP_RAMP[] = {0xF9EDA8, 0x9BD6A4, 0x3FA9BD, 0x2F6DB0, 0x2B2468};

/* Orange against blue is the contrast that the common kinds of colour blindness keep. */
const uint32_t FP_DIVERGING_RAMP[] = {0x9C3A10, 0xF09A4A, 0xF4EEDF, 0x66ADE6, 0x1B4A97};

static double channel(uint32_t color, int shift)
{
    return color >> shift & 0xFF;
}

uint32_t fp_mix(uint32_t from, uint32_t to, double share)
{
    uint32_t mixed = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        double level = channel(from, shift) + share * (channel(to, shift) - channel(from, shift));
        mixed |= (uint32_t)lrint(level) << shift;
    }
    return mixed;
}

static uint32_t along_ramp(const uint32_t *ramp, double position)
{
    double along = fmin(fmax(position, 0), 1) * (FP_RAMP_STOPS - 1);
    int stop = (int)fmin(along, FP_RAMP_STOPS - 2);
    return fp_mix(ramp[stop], ramp[stop + 1], along - stop);
}

uint32_t fp_ramp_color(double position)
{
    return along_ramp(FP_RAMP, position);
}

uint32_t fp_diverging_color(double position)
{
    return along_ramp(FP_DIVERGING_RAMP, (position + 1) / 2);
}

/* sRGB's, with a square for its gamma. */
double fp_luminance(uint32_t color)
{
    double red = channel(color, 16) / 255;
    double green = channel(color, 8) / 255;
    double blue = channel(color, 0) / 255;
    return 0.2126 * red * red + 0.7152 * green * green + 0.0722 * blue * blue;
}

/* The two inks have equal contrast near 0.22, but white reads better on strong colours. */
uint32_t fp_ink_on(uint32_t fill)
{
    return fp_luminance(fill) > 0.28 ? FP_INK : FP_WHITE;
}

static int32_t farthest_hue(const fp_branch *branches, const fp_keyed *largest, int32_t rank)
{
    const fp_branch *branch = &branches[largest[rank].item];
    double nearest[FP_HUE_COUNT];
    for (int32_t hue = 0; hue < FP_HUE_COUNT; hue++) {
        nearest[hue] = HUGE_VAL;
    }
    for (int32_t i = 0; i < rank; i++) {
        const fp_branch *other = &branches[largest[i].item];
        double dx = other->x - branch->x;
        double dy = other->y - branch->y;
        nearest[other->hue] = fmin(nearest[other->hue], sqrt(dx * dx + dy * dy) - other->radius);
    }
    int32_t best = 0;
    for (int32_t hue = 1; hue < FP_HUE_COUNT; hue++) {
        best = nearest[hue] > nearest[best] ? hue : best;
    }
    return best;
}

/* The largest four share the first four hues, which contrast most, and the next four the rest. Each
 * four go in the order of the input, so that a small change of weights seldom swaps hues. */
static int32_t hue_by_order(const fp_keyed *largest, int32_t count, int32_t rank)
{
    int32_t first = rank - rank % HUES_A_TIER;
    int32_t hue = first;
    for (int32_t i = first; i < count && i < first + HUES_A_TIER; i++) {
        hue += largest[i].item < largest[rank].item;
    }
    return hue;
}

void fp_choose_hues(fp_output *out, fp_branch *branches, int32_t count)
{
    fp_keyed *largest = FP_NEW(&out->scratch, fp_keyed, 2 * (size_t)count);
    if (!largest) {
        return;
    }
    for (int32_t i = 0; i < count; i++) {
        largest[i] = (fp_keyed){-branches[i].radius, i};
    }
    fp_sort(largest, largest + count, (size_t)count);
    for (int32_t rank = 0; rank < count; rank++) {
        int32_t *hue = &branches[largest[rank].item].hue;
        if (rank < FP_HUE_COUNT) {
            *hue = hue_by_order(largest, count, rank);
        } else {
            *hue = rank < PLACED_BRANCHES ? farthest_hue(branches, largest, rank)
                                          : rank % FP_HUE_COUNT;
        }
    }
}
