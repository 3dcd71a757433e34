/* --help and --version, on standard output. */
#ifndef FP_CLI_HELP_H
#define FP_CLI_HELP_H

#include <stdint.h>

/* `command` is one subcommand, or CLI_ALL. */
void cli_print_help(int32_t command);
void cli_print_version(void);

#endif
