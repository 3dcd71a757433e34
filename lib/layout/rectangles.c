#include "layout/rectangles.h"

fatpart_status fp_lay_out_rectangles(fatpart_context *ctx, fatpart_partition *partition,
                                     fp_padding padding)
{
    (void)partition;
    (void)padding;
    return FP_FAIL(ctx, FATPART_ERROR_ARGUMENT, "this build has no slack engine");
}
