/* Where the output goes. A regular file is replaced whole or not at all: the bytes go to a new file
 * beside it, which takes its name at the end. A device, a FIFO or an open descriptor is written in
 * place, and a symbolic link is followed. */
#ifndef FP_CLI_TARGET_H
#define FP_CLI_TARGET_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { CLI_PATH_SIZE = 4096 }; /* PATH_MAX on Linux, and above it elsewhere */

typedef struct {
    bool is_open;
    int descriptor;
    int error;                     /* the errno of the first failure, or 0 */
    char path[CLI_PATH_SIZE];      /* with links followed */
    char temporary[CLI_PATH_SIZE]; /* "" if the target is written in place */
} cli_target;

/* `path` NULL is standard output. These two return false on failure, with `error` set. */
bool cli_target_open(cli_target *target, const char *path);
bool cli_target_commit(cli_target *target);

/* A fatpart_write_fn for a cli_target. */
int32_t cli_target_write(void *target, const void *data, size_t size);

/* Removes what was written and not committed. It is safe on a zeroed or committed target. */
void cli_target_abandon(cli_target *target);

#endif
