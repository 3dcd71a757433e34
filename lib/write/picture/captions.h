/* The names on a map: a tab in each roomy group, and a caption in each roomy leaf. */
#ifndef FP_WRITE_PICTURE_CAPTIONS_H
#define FP_WRITE_PICTURE_CAPTIONS_H

#include "write/picture/scene.h"

void fp_svg_captions(fp_output *out, const fp_scene *scene);

#endif
