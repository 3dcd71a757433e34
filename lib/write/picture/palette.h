/* The colours of pictures, as 0xRRGGBB. */
#ifndef FP_WRITE_PICTURE_PALETTE_H
#define FP_WRITE_PICTURE_PALETTE_H

#include "write/text/output.h"

enum { FP_HUE_COUNT = 8, FP_NEUTRAL_HUE = FP_HUE_COUNT, FP_RAMP_STOPS = 5 };
enum { FP_WHITE = 0xFFFFFF, FP_INK = 0x14181F, FP_FAINT_INK = 0x59626E };

/* For a value that is missing, and for the categories that got no hue. A lighter grey is what the
 * colour-blind see in teal and pink. */
enum { FP_MISSING_FILL = 0x757575, FP_OTHER_FILL = 0xF6F2E8 };

typedef struct {
    uint32_t fill;   /* an area under dark text */
    uint32_t strong; /* a dot or a line on white */
    uint32_t deep;   /* an area under white text */
} fp_hue;

/* The last is a grey, for what belongs to no branch. */
extern const fp_hue FP_HUES[FP_HUE_COUNT + 1];

/* For numbers: from light to dark, and from negative through pale to positive. */
extern const uint32_t FP_RAMP[FP_RAMP_STOPS];
extern const uint32_t FP_DIVERGING_RAMP[FP_RAMP_STOPS];

uint32_t fp_mix(uint32_t from, uint32_t to, double share);
uint32_t fp_ramp_color(double position);      /* from 0 to 1 */
uint32_t fp_diverging_color(double position); /* from -1 to 1 */

/* From 0 to 1. */
double fp_luminance(uint32_t color);

/* FP_INK or FP_WHITE, whichever reads better on `fill`. */
uint32_t fp_ink_on(uint32_t fill);

/* A part of a picture that is to have a hue of its own, as a disc. */
typedef struct {
    double x;
    double y;
    double radius;
    int32_t item; /* the caller's */
    int32_t hue;
} fp_branch;

/* The largest branches get different hues, and each of the others the hue that is farthest away. */
void fp_choose_hues(fp_output *out, fp_branch *branches, int32_t count);

#endif
