#include "write/picture/scale.h"

#include "tree/colors.h"
#include "write/text/amount.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define AT_MOST "\xE2\x89\xA4"
#define AT_LEAST "\xE2\x89\xA5"

enum { MOST_DEPTH_TICKS = 7 };

/* From about a regular hexagon's. */
static const fp_ticks ASPECTS = {{1.5, 2, 2.5, 3, 4, 6, 10}, 7, 3, .has_above = true};

/* The partitions that share a scale. */
typedef struct {
    size_t count;
    const fatpart_partition *const *partitions;
} steps;

static const fatpart_tree *tree_at(steps all, size_t step)
{
    return fatpart_partition_tree(all.partitions[step]);
}

/* Whether a node's colour is seen: it has a cell, and no child has one in it. */
static bool is_seen(const fatpart_tree *tree, int32_t slot)
{
    const int32_t *children = &tree->nodes.first_child[slot];
    for (int32_t child = children[0]; child < children[1]; child++) {
        if (tree->total[child] > 0) {
            return false;
        }
    }
    return tree->total[slot] > 0;
}

/* Each side of a diverging ramp keeps the same pace, so equal sizes look equally strong. */
static void add_ramp(fp_scale *scale, fp_ticks ticks)
{
    int32_t last = ticks.count - 1;
    double largest = fmax(-ticks.values[0], ticks.values[last]);
    int32_t zero = 0;
    while (ticks.diverges && ticks.values[zero] < 0) {
        zero++;
    }
    for (int32_t i = 0; i <= last; i++) {
        fp_key *key = &scale->keys[scale->count++];
        key->fill = ticks.diverges ? fp_diverging_color((i - zero) / fmax(zero, last - zero))
                                   : fp_ramp_color(last > 0 ? (double)i / last : 0.5);
        const char *bound = i == last && ticks.has_above ? AT_LEAST : "";
        (void)snprintf(key->text.text, sizeof key->text.text, "%s%.40s",
                       i == 0 && ticks.has_below ? AT_MOST : bound,
                       fp_tick(ticks.values[i], ticks.digits, largest).text);
    }
    scale->ticks = ticks;
}

static fp_ticks depth_ticks(steps all)
{
    int32_t deepest = 0;
    for (size_t step = 0; step < all.count; step++) {
        const fp_hierarchy *nodes = &tree_at(all, step)->nodes;
        int32_t depth = 0;
        for (int32_t slot = nodes->count - 1; slot > 0; slot = nodes->parent[slot]) {
            depth++;
        }
        deepest = depth > deepest ? depth : deepest;
    }
    fp_ticks ticks = {.count = deepest < MOST_DEPTH_TICKS ? deepest + 1 : MOST_DEPTH_TICKS,
                      .digits = 3};
    for (int32_t i = 1; i < ticks.count; i++) {
        ticks.values[i] = round((double)i * deepest / (ticks.count - 1));
    }
    return ticks;
}

static void add_numbers(fp_output *out, fp_scale *scale, steps all)
{
    size_t nodes = 0;
    for (size_t step = 0; step < all.count; step++) {
        nodes += (size_t)tree_at(all, step)->nodes.count;
    }
    fp_keyed *sample = FP_NEW(&out->scratch, fp_keyed, 2 * nodes);
    size_t count = 0;
    for (size_t step = 0; sample && step < all.count; step++) {
        const fatpart_tree *tree = tree_at(all, step);
        for (int32_t slot = 0; slot < tree->nodes.count; slot++) {
            if (is_seen(tree, slot) && !isnan(tree->colors.values[slot])) {
                sample[count++].key = tree->colors.values[slot];
            }
        }
    }
    if (count > 0) {
        fp_sort(sample, sample + nodes, count);
        add_ramp(scale, fp_ticks_choose(sample, count));
    }
}

/* A category in one step. */
typedef struct {
    const char *text;
    double share; /* of the map */
} tally;

static void count_shares(steps all, tally *tallies)
{
    for (size_t step = 0; step < all.count; step++) {
        const fatpart_tree *tree = tree_at(all, step);
        const fp_colors *colors = &tree->colors;
        for (int32_t i = 0; i < colors->category_count; i++) {
            tallies[i] = (tally){colors->categories[i], 0};
        }
        for (int32_t slot = 0; slot < tree->nodes.count; slot++) {
            if (is_seen(tree, slot) && !isnan(colors->values[slot])) {
                tallies[(int32_t)colors->values[slot]].share +=
                    fmax(tree->total[slot] / tree->total[0], DBL_MIN);
            }
        }
        tallies += colors->category_count;
    }
}

/* Moves the shares of one text to its first tally. `order` has room for twice `count`. */
static void join_tallies(tally *tallies, fp_keyed *order, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        order[i] = (fp_keyed){fp_label_key(tallies[i].text), (int32_t)i};
    }
    fp_sort(order, order + count, count);
    for (size_t i = 0, run = 0; i < count; i++) {
        run = order[i].key == order[run].key ? run : i;
        tally *own = &tallies[order[i].item];
        size_t same = run;
        while (strcmp(tallies[order[same].item].text, own->text) != 0) {
            same++;
        }
        double share = own->share;
        own->share = 0;
        tallies[order[same].item].share += share;
    }
}

/* Those that cover the most get the hues. A mixture is no category that deserves one. */
static void add_categories(fp_output *out, fp_scale *scale, steps all)
{
    size_t count = 0;
    for (size_t step = 0; step < all.count; step++) {
        count += (size_t)tree_at(all, step)->colors.category_count;
    }
    tally *tallies = FP_NEW(&out->scratch, tally, count);
    fp_keyed *order = FP_NEW(&out->scratch, fp_keyed, 2 * count);
    if (!fp_output_ok(out)) {
        return;
    }
    count_shares(all, tallies);
    join_tallies(tallies, order, count);
    size_t seen = 0;
    bool has_mixture = false;
    for (size_t i = 0; i < count; i++) {
        bool is_mixture = strcmp(tallies[i].text, FP_MIXED_CATEGORY) == 0;
        order[seen] = (fp_keyed){-tallies[i].share, (int32_t)i};
        seen += tallies[i].share > 0 && !is_mixture;
        has_mixture |= tallies[i].share > 0 && is_mixture;
    }
    fp_sort(order, order + count, seen);
    size_t named = seen > FP_HUE_COUNT + 1 ? FP_HUE_COUNT : seen;
    for (size_t i = 0; i < named; i++) {
        scale->keys[scale->count++] =
            (fp_key){.category = tallies[order[i].item].text,
                     .fill = i < FP_HUE_COUNT ? FP_HUES[i].fill : FP_OTHER_FILL};
    }
    if (has_mixture) {
        scale->keys[scale->count++] =
            (fp_key){.category = FP_MIXED_CATEGORY, .fill = FP_OTHER_FILL};
    }
    if (named < seen) {
        fp_key *rest = &scale->keys[scale->count++];
        rest->fill = FP_OTHER_FILL;
        (void)snprintf(rest->text.text, sizeof rest->text.text, "%.16s others",
                       fp_amount((double)(seen - named), FATPART_UNIT_NONE).text);
    }
}

static bool has_missing(steps all)
{
    for (size_t step = 0; step < all.count; step++) {
        const fatpart_tree *tree = tree_at(all, step);
        for (int32_t slot = 0; slot < tree->nodes.count; slot++) {
            if (isnan(tree->colors.values[slot]) && is_seen(tree, slot)) {
                return true;
            }
        }
    }
    return false;
}

fp_scale fp_scale_make(fp_output *out, size_t count, const fatpart_partition *const *partitions)
{
    steps all = {count, partitions};
    fp_scale scale = {.name = NULL};
    if (out->writer->color == FATPART_COLOR_DEPTH) {
        scale.name = "depth";
        add_ramp(&scale, depth_ticks(all));
    } else if (out->writer->color == FATPART_COLOR_ASPECT) {
        scale.name = "aspect";
        add_ramp(&scale, ASPECTS);
    } else if (out->writer->color == FATPART_COLOR_VALUE) {
        const fp_colors *colors = &tree_at(all, 0)->colors;
        scale.name = colors->name;
        (colors->categories ? add_categories : add_numbers)(out, &scale, all);
        if (has_missing(all)) {
            scale.keys[scale.count++] = (fp_key){.text = {"no value"}, .fill = FP_MISSING_FILL};
        }
    }
    return scale;
}

uint32_t fp_scale_number(const fp_scale *scale, double value)
{
    const double *ticks = scale->ticks.values;
    if (isnan(value) || scale->ticks.count == 0) {
        return FP_MISSING_FILL;
    }
    int32_t above = 0;
    while (above + 1 < scale->ticks.count && ticks[above] < value) {
        above++;
    }
    if (above == 0 || value >= ticks[above]) {
        return scale->keys[above].fill;
    }
    return fp_mix(scale->keys[above - 1].fill, scale->keys[above].fill,
                  (value - ticks[above - 1]) / (ticks[above] - ticks[above - 1]));
}

uint32_t fp_scale_category(const fp_scale *scale, const char *category)
{
    for (int32_t i = 0; category && i < scale->count && scale->keys[i].category; i++) {
        if (strcmp(scale->keys[i].category, category) == 0) {
            return scale->keys[i].fill;
        }
    }
    return category ? FP_OTHER_FILL : FP_MISSING_FILL;
}
