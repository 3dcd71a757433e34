#include "read/build/saved_colors.h"

#include "tree/colors.h"

#include <math.h>

static bool copy_string(fp_json *json, const char **out)
{
    fp_span text = fp_json_text(json);
    char *copy = fp_input_scratch(json->in, fp_span_size(text) + 1);
    if (copy) {
        *fp_span_copy(copy, text) = '\0';
        *out = copy;
    }
    return fp_input_ok(json->in);
}

/* Nodes that are added have no value. */
static bool extend(fp_input *in, fp_saved_colors *colors, size_t count)
{
    if (!FP_RESERVE(in, colors->numbers, colors->number_room, count) ||
        !FP_RESERVE(in, colors->categories, colors->category_room, count)) {
        return false;
    }
    for (; colors->count < count; colors->count++) {
        colors->numbers[colors->count] = NAN;
        colors->categories[colors->count] = NULL;
    }
    return true;
}

bool fp_read_color_name(fp_json *json, fp_saved_colors *colors)
{
    return fp_json_expect(json, FP_JSON_STRING, "the name of the colours") &&
           copy_string(json, &colors->name);
}

bool fp_read_color_value(fp_json *json, fp_saved_colors *colors, int32_t node)
{
    if (json->kind == FP_JSON_NULL) {
        return true;
    }
    if (colors->kind == FP_JSON_STOP) {
        colors->kind = json->kind == FP_JSON_STRING ? FP_JSON_STRING : FP_JSON_NUMBER;
    }
    if (!fp_json_expect(json, colors->kind, "a colour value") ||
        !extend(json->in, colors, (size_t)node + 1)) {
        return false;
    }
    return colors->kind == FP_JSON_STRING ? copy_string(json, &colors->categories[node])
                                          : fp_json_number(json, &colors->numbers[node]);
}

fatpart_status fp_apply_saved_colors(fp_input *in, fp_saved_colors *colors, fatpart_tree *tree)
{
    if (!colors->name && colors->count == 0) {
        return FATPART_OK;
    }
    if (!extend(in, colors, (size_t)tree->nodes.count)) {
        return in->status;
    }
    bool are_texts = colors->kind == FP_JSON_STRING;
    fp_color_source source = {.name = colors->name ? colors->name : "",
                              .numbers = are_texts ? NULL : colors->numbers,
                              .categories = are_texts ? colors->categories : NULL,
                              .final = true};
    return fp_tree_set_colors(in->ctx, tree, source);
}

void fp_saved_colors_release(fp_input *in, fp_saved_colors *colors)
{
    fp_input_release(in, colors->numbers);
    fp_input_release(in, colors->categories);
}
