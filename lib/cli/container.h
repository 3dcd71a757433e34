/* The containers that --container can name without a file. */
#ifndef FP_CLI_CONTAINER_H
#define FP_CLI_CONTAINER_H

#include "fatpart.h"

enum { CLI_MOST_CORNERS = 4096 }; /* the limit of fatpart_polygon_create() */

/* From (0, 0) to (width, height). */
fatpart_status cli_rectangle(fatpart_context *ctx, double width, double height,
                             fatpart_polygon **out);

/* Standing on a side, with its corners on the circle that the unit square holds. Its bits are the
 * same on every system. */
fatpart_status cli_regular_polygon(fatpart_context *ctx, int32_t corners, fatpart_polygon **out);

#endif
