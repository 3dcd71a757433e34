/* An input file, and the reader that draws from it. */
#ifndef FP_CLI_SOURCE_H
#define FP_CLI_SOURCE_H

#include "fatpart_io.h"

#include <stdbool.h>
#include <stdio.h>

/* It must not move once it is made. The file is opened by the first read, so that wrong usage is
 * found before a missing file is. */
typedef struct {
    const char *path; /* NULL for standard input */
    const char *name; /* for messages */
    FILE *file;
    int error; /* the errno of a failure to open or read, or 0 */
    fatpart_reader *reader;
} cli_source;

/* `path` NULL or "-" is standard input. */
fatpart_status cli_source_make(fatpart_context *ctx, const char *path, cli_source *source);

/* It is safe on a zeroed source. */
void cli_source_free(cli_source *source);

#endif
