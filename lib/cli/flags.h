/* Flags as tables, from which both the parser and --help are driven. */
#ifndef FP_CLI_FLAGS_H
#define FP_CLI_FLAGS_H

#include <stdbool.h>
#include <stdint.h>

/* The subcommands, as bits, so that a flag can name several. */
enum { CLI_MAP = 1, CLI_BOXES = 2, CLI_EMBED = 4, CLI_ALL = CLI_MAP | CLI_BOXES | CLI_EMBED };

/* A table of flags ends with an entry whose name is NULL. */
typedef struct {
    const char *name;     /* with its dashes */
    const char *argument; /* what --help calls its value; NULL for a switch */
    int commands;
    /* Returns false if `value` is not one of those that `help` describes. A switch gets NULL. */
    bool (*apply)(void *target, const char *value);
    const char *help; /* one phrase, which --help wraps */
} cli_flag;

/* A table of choices ends with an entry whose name is NULL. */
typedef struct {
    const char *name;
    int32_t value;
} cli_choice;

/* Each returns false, and leaves *out alone, unless all of `text` is such a value. */
bool cli_parse_choice(const char *text, const cli_choice *choices, int32_t *out);
bool cli_parse_integer(const char *text, int64_t least, int64_t most, int64_t *out);
bool cli_parse_number(const char *text, double *out); /* also as a fraction, like 1/3 */
bool cli_parse_size(const char *text, double *out);   /* two finite numbers, like 16x9 */

/* The first name that `value` has among `choices`, or NULL. */
const char *cli_choice_name(const cli_choice *choices, int32_t value);

#endif
