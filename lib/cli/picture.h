/* The flags that shape SVG and HTML. */
#ifndef FP_CLI_PICTURE_H
#define FP_CLI_PICTURE_H

#include "fatpart_io.h"
#include "flags.h"

typedef struct {
    fatpart_writer *writer;
    double size[2]; /* zeros unless it is given */
    bool has_title;
    bool has_unit;
    int32_t unit;
} cli_picture;

/* Their target is a cli_picture. */
extern const cli_flag CLI_PICTURE_FLAGS[];

#endif
