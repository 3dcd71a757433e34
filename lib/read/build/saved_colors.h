/* The colour values of a saved layout. Unlike those of a table, their JSON types are trusted, and
 * groups' values are kept as they are: the leaves of a pruned tree cannot give them again. */
#ifndef FP_READ_BUILD_SAVED_COLORS_H
#define FP_READ_BUILD_SAVED_COLORS_H

#include "read/text/json_tokens.h"

/* It starts as zeros. */
typedef struct {
    const char *name;
    fp_json_kind kind; /* of the values that are not null; FP_JSON_STOP until one is met */
    double *numbers;   /* by id, */
    const char **categories;
    size_t count; /* up to the last node that has a value */
    size_t number_room, category_room;
} fp_saved_colors;

/* Each takes the last token. */
bool fp_read_color_name(fp_json *json, fp_saved_colors *colors);
bool fp_read_color_value(fp_json *json, fp_saved_colors *colors, int32_t node);

/* Colours a new tree, if the layout had colours. */
fatpart_status fp_apply_saved_colors(fp_input *in, fp_saved_colors *colors, fatpart_tree *tree);

void fp_saved_colors_release(fp_input *in, fp_saved_colors *colors);

#endif
