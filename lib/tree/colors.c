#include "tree/colors.h"

#include "base/sort.h"

#include <math.h>
#include <string.h>

void fp_blend_add(fp_blend *blend, const fatpart_tree *tree, int32_t slot)
{
    const fp_colors *colors = &tree->colors;
    double value = colors->values[slot];
    double weight = colors->covered[slot];
    if (colors->categories && tree->total[slot] > 0) {
        blend->mixed |= isnan(value) || (blend->weight > 0 && value != blend->value);
    }
    if (weight == 0) {
        return;
    }
    double sum = blend->weight + weight;
    double mean = blend->value * (blend->weight / sum) + value * (weight / sum);
    /* Rounding must not take a mean outside its parts, nor change one of equal parts. */
    blend->value = fmin(fmax(mean, fmin(blend->value, value)), fmax(blend->value, value));
    blend->weight = sum;
}

double fp_blend_value(const fp_blend *blend)
{
    return blend->weight > 0 && !blend->mixed ? blend->value : (double)NAN;
}

const char *fp_color_category(const fp_colors *colors, double value)
{
    return colors->categories && !isnan(value) ? colors->categories[(int32_t)value] : NULL;
}

fp_blend fp_blend_children(const fatpart_tree *tree, int32_t slot)
{
    const int32_t *children = &tree->nodes.first_child[slot];
    fp_blend blend = {0};
    for (int32_t child = children[0]; child < children[1]; child++) {
        fp_blend_add(&blend, tree, child);
    }
    return blend;
}

static void blend_groups(fatpart_tree *tree, bool final)
{
    fp_colors *colors = &tree->colors;
    for (int32_t slot = tree->nodes.count - 1; slot >= 0; slot--) {
        fp_blend blend = fp_blend_children(tree, slot);
        bool inherits = !isnan(fp_blend_value(&blend));
        if (inherits && !final) {
            colors->values[slot] = blend.value;
        }
        double covered = inherits ? blend.weight : tree->total[slot];
        colors->covered[slot] = isnan(colors->values[slot]) ? 0 : covered;
    }
}

static fatpart_status copy_numbers(fatpart_context *ctx, fatpart_tree *tree, const double *numbers)
{
    for (int32_t id = 0; id < tree->nodes.count; id++) {
        if (isinf(numbers[id])) {
            return FP_FAIL(ctx, FATPART_ERROR_INPUT,
                           "%s has the colour value %s; it must be finite, or NaN if it is missing",
                           fp_hierarchy_name(&tree->nodes, id).text, fp_number(numbers[id]).text);
        }
        tree->colors.values[tree->nodes.slot[id]] = numbers[id];
    }
    return FATPART_OK;
}

/* Sets first[id] to the lowest id with the same text, or to -1 if it has none. `keys` has room for
 * twice `count`. */
static void find_firsts(int32_t count, const char *const *texts, fp_keyed *keys, int32_t *first)
{
    size_t used = 0;
    for (int32_t id = 0; id < count; id++) {
        first[id] = -1;
        if (texts[id] && texts[id][0] != '\0') {
            keys[used++] = (fp_keyed){fp_label_key(texts[id]), id};
        }
    }
    fp_sort(keys, keys + count, used);
    for (size_t i = 0, run = 0; i < used; i++) {
        run = keys[i].key == keys[run].key ? run : i;
        size_t same = run;
        while (strcmp(texts[keys[same].item], texts[keys[i].item]) != 0) {
            same++;
        }
        first[keys[i].item] = keys[same].item;
    }
}

static fatpart_status number_categories(fatpart_context *ctx, fatpart_tree *tree,
                                        const char *const *texts, const int32_t *first)
{
    const fp_hierarchy *nodes = &tree->nodes;
    fp_colors *colors = &tree->colors;
    size_t distinct = 0;
    size_t bytes = 0;
    for (int32_t id = 0; id < nodes->count; id++) {
        distinct += first[id] == id;
        bytes += first[id] == id ? strlen(texts[id]) + 1 : 0;
    }
    colors->categories = FP_NEW(&tree->arena, const char *, distinct);
    char *text = FP_NEW(&tree->arena, char, bytes);
    if (tree->arena.failed) {
        return fp_fail_memory(ctx);
    }
    for (int32_t id = 0; id < nodes->count; id++) {
        double *value = &colors->values[nodes->slot[id]];
        if (first[id] == id) {
            size_t size = strlen(texts[id]) + 1;
            *value = colors->category_count;
            colors->categories[colors->category_count++] = memcpy(text, texts[id], size);
            text += size;
        } else {
            *value = first[id] < 0 ? (double)NAN : colors->values[nodes->slot[first[id]]];
        }
    }
    return FATPART_OK;
}

static fatpart_status copy_categories(fatpart_context *ctx, fatpart_tree *tree,
                                      const char *const *texts)
{
    int32_t count = tree->nodes.count;
    fp_arena scratch = fp_arena_make(&ctx->allocator);
    fp_keyed *keys = FP_NEW(&scratch, fp_keyed, 2 * (size_t)count);
    int32_t *first = FP_NEW(&scratch, int32_t, count);
    fatpart_status status = scratch.failed ? fp_fail_memory(ctx) : FATPART_OK;
    if (status == FATPART_OK) {
        find_firsts(count, texts, keys, first);
        status = number_categories(ctx, tree, texts, first);
    }
    fp_arena_release(&scratch);
    return status;
}

fatpart_status fp_tree_set_colors(fatpart_context *ctx, fatpart_tree *tree, fp_color_source source)
{
    size_t name_size = strlen(source.name) + 1;
    char *name = FP_NEW(&tree->arena, char, name_size);
    double *values = FP_NEW(&tree->arena, double, tree->nodes.count);
    double *covered = FP_NEW(&tree->arena, double, tree->nodes.count);
    if (tree->arena.failed) {
        return fp_fail_memory(ctx);
    }
    memcpy(name, source.name, name_size);
    tree->colors = (fp_colors){.name = name, .values = values, .covered = covered};
    fatpart_status status = source.numbers ? copy_numbers(ctx, tree, source.numbers)
                                           : copy_categories(ctx, tree, source.categories);
    if (status == FATPART_OK) {
        blend_groups(tree, source.final);
    }
    return status;
}

fatpart_status fatpart_tree_with_colors(fatpart_context *ctx, const fatpart_tree *tree,
                                        const char *name, const double *numbers,
                                        const char *const *categories, fatpart_tree **out)
{
    fatpart_context fallback;
    ctx = fp_context_enter(ctx, &fallback);
    if (!out) {
        return fp_fail_null(ctx, "out");
    }
    *out = NULL;
    if (!tree) {
        return fp_fail_null(ctx, "tree");
    }
    if (!numbers == !categories) {
        return FP_FAIL(ctx, FATPART_ERROR_ARGUMENT,
                       "give either \"numbers\" or \"categories\", and NULL for the other");
    }
    fatpart_tree *made = fp_tree_share(ctx, tree);
    if (!made) {
        return fp_fail_memory(ctx);
    }
    fp_color_source source = {name ? name : "", numbers, categories, false};
    return fp_tree_finish(fp_tree_set_colors(ctx, made, source), made, out);
}

const char *fatpart_tree_color_name(const fatpart_tree *tree)
{
    return tree ? tree->colors.name : NULL;
}

fatpart_status fatpart_tree_export_colors(const fatpart_tree *tree, double *numbers,
                                          const char **categories)
{
    if (!tree) {
        return FATPART_ERROR_ARGUMENT;
    }
    const fp_colors *colors = &tree->colors;
    for (int32_t id = 0; id < tree->nodes.count; id++) {
        double value = colors->name ? colors->values[tree->nodes.slot[id]] : (double)NAN;
        if (numbers) {
            numbers[id] = colors->categories ? (double)NAN : value;
        }
        if (categories) {
            categories[id] = fp_color_category(colors, value);
        }
    }
    return FATPART_OK;
}
