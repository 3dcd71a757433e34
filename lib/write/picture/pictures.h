/* Results as SVG. */
#ifndef FP_WRITE_PICTURE_PICTURES_H
#define FP_WRITE_PICTURE_PICTURES_H

#include "write/text/output.h"

/* Each writes one document, and leaves any failure in out->status. */
void fp_svg_partition(fp_output *out, const fatpart_partition *partition);
void fp_svg_embedding(fp_output *out, const fatpart_embedding *embedding);

#endif
