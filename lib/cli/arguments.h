/* Walks the command line. Flags and FILE come in any order, a value follows a space or an equals
 * sign, and "--" ends the flags. */
#ifndef FP_CLI_ARGUMENTS_H
#define FP_CLI_ARGUMENTS_H

#include "flags.h"

typedef struct {
    const char *heading; /* in --help */
    const cli_flag *flags;
} cli_section;

/* Every table of flags. It ends with an entry whose heading is NULL. */
extern const cli_section CLI_SECTIONS[];

typedef struct {
    int32_t command;
    char *const *words; /* those after the command, up to a NULL */
} cli_arguments;

/* The functions below say why, and return false, on wrong usage. */

/* Checks that every flag is known and has its value, and finds FILE, or NULL if there is none. */
bool cli_find_input(cli_arguments arguments, const char **input);

/* Applies the flags of one table to their target, in the order they were given. */
bool cli_apply_flags(cli_arguments arguments, const cli_flag *table, void *target);

/* The last value that a flag was given, or NULL. It is named as in "--group". */
const char *cli_value_of(cli_arguments arguments, const char *name);

/* Fails if both flags, which take values, are given. */
bool cli_check_exclusive(cli_arguments arguments, const char *one, const char *other);

/* The letter of a flag's short form, or 0 if it has none. */
char cli_flag_letter(const cli_flag *flag);

#endif
