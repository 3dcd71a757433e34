/* What the colours of a map stand for, unless they are those of its branches. A scale is a list of
 * keys, and its legend shows exactly these. A number's colour lies between those of two keys. */
#ifndef FP_WRITE_PICTURE_SCALE_H
#define FP_WRITE_PICTURE_SCALE_H

#include "base/text.h"
#include "write/picture/palette.h"
#include "write/picture/ticks.h"

/* The hues, a mixture, the other categories, and missing values. */
enum { FP_MOST_KEYS = FP_HUE_COUNT + 3 };
_Static_assert(FP_MOST_TICKS + 1 <= FP_MOST_KEYS, "a ramp and the key for missing values fit");

typedef struct {
    const char *category; /* the tree's; NULL for any other key */
    fp_phrase text;       /* what the legend says if there is no category */
    uint32_t fill;
} fp_key;

typedef struct {
    const char *name; /* NULL if the colours are those of the branches */
    fp_ticks ticks;   /* the numbers of the first keys; none for categories */
    fp_key keys[FP_MOST_KEYS];
    int32_t count; /* with the keys for other categories and for missing values, if needed */
} fp_scale;

/* One scale for all `count` partitions, by the writer's setting. */
fp_scale fp_scale_make(fp_output *out, size_t count, const fatpart_partition *const *partitions);

/* NaN and NULL are missing. */
uint32_t fp_scale_number(const fp_scale *scale, double value);
uint32_t fp_scale_category(const fp_scale *scale, const char *category);

static inline const char *fp_key_text(const fp_key *key)
{
    return key->category ? key->category : key->text.text;
}

#endif
