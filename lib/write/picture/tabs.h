/* The names of a map's groups. Their look gives their nesting: the outermost is on a dark tab, one
 * inside it is in bold with a halo, and one inside that is lighter and repeats its parent's name.
 */
#ifndef FP_WRITE_PICTURE_TABS_H
#define FP_WRITE_PICTURE_TABS_H

#include "write/picture/scene.h"

enum { FP_MOST_TABS = 3 /* over any one cell */ };

/* The tabs of a cell and its ancestors, which the captions inside it must avoid. */
typedef struct {
    fp_rect places[FP_MOST_TABS];
    int32_t count;
    int32_t innermost; /* the id of the last one's group */
    bool is_closed;    /* whether no more may follow */
} fp_tab_stack;

/* Writes the tabs, and returns each cell's stack, which is valid only if fp_output_ok(). */
const fp_tab_stack *fp_svg_tabs(fp_output *out, const fp_scene *scene);

#endif
