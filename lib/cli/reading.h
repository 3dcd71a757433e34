/* The flags that say how to read the input. Their target is a fatpart_reader. */
#ifndef FP_CLI_READING_H
#define FP_CLI_READING_H

#include "flags.h"

extern const cli_flag CLI_READING_FLAGS[];

#endif
