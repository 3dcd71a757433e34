#include "arguments.h"

#include "picture.h"
#include "pruning.h"
#include "reading.h"
#include "settings.h"
#include "terminal.h"

#include <string.h>

const cli_section CLI_SECTIONS[] = {{"Layout", CLI_LAYOUT_FLAGS},   {"Input", CLI_READING_FLAGS},
                                    {"Pruning", CLI_PRUNING_FLAGS}, {"Pictures", CLI_PICTURE_FLAGS},
                                    {"General", CLI_GENERAL_FLAGS}, {NULL, NULL}};

static const cli_choice LETTERS[] = {
    {"--output", 'o'}, {"--quiet", 'q'}, {"--help", 'h'}, {NULL, 0}};

/* A flag with its value, or FILE. */
typedef struct {
    const cli_flag *table;
    const cli_flag *flag; /* NULL for FILE */
    const char *value;
} argument;

typedef struct {
    cli_arguments rest;
    bool flags_ended;
} cursor;

char cli_flag_letter(const cli_flag *flag)
{
    int32_t letter = 0;
    (void)cli_parse_choice(flag->name, LETTERS, &letter);
    return (char)letter;
}

static bool is_named(const cli_flag *flag, const char *word, size_t length)
{
    if (word[1] != '-') {
        return word[1] == cli_flag_letter(flag);
    }
    return strncmp(flag->name, word, length) == 0 && flag->name[length] == '\0';
}

/* Whether two names differ only by a letter more, less or other, or by two swapped ones. */
static bool is_close(const char *name, const char *word, size_t length)
{
    size_t size = strlen(name);
    while (size > 0 && length > 0 && name[size - 1] == word[length - 1]) {
        size--;
        length--;
    }
    for (; size > 0 && length > 0 && *name == *word; size--, length--) {
        name++;
        word++;
    }
    bool swapped = size == 2 && length == 2 && name[0] == word[1] && name[1] == word[0];
    return swapped || (size <= 1 && length <= 1);
}

static bool find_flag(int32_t command, const char *word, size_t length, argument *found)
{
    const cli_flag *elsewhere = NULL;
    const cli_flag *similar = NULL;
    for (const cli_section *section = CLI_SECTIONS; section->heading; section++) {
        for (const cli_flag *flag = section->flags; flag->name; flag++) {
            bool usable = (flag->commands & command) != 0;
            if (usable && is_named(flag, word, length)) {
                *found = (argument){section->flags, flag, NULL};
                return true;
            }
            elsewhere = is_named(flag, word, length) ? flag : elsewhere;
            similar = usable && is_close(flag->name, word, length) ? flag : similar;
        }
    }
    const char *name = cli_choice_name(CLI_COMMANDS, command);
    if (elsewhere) {
        return CLI_FAIL("%s is not a flag of %s; see fatpart %s --help", elsewhere->name, name,
                        name);
    }
    if (similar) {
        return CLI_FAIL("unknown flag %.*s; did you mean %s?", (int)length, word, similar->name);
    }
    return CLI_FAIL("unknown flag %.*s; see fatpart %s --help", (int)length, word, name);
}

static bool at_end(cursor *at)
{
    if (!at->flags_ended && *at->rest.words && strcmp(*at->rest.words, "--") == 0) {
        at->flags_ended = true;
        at->rest.words++;
    }
    return !*at->rest.words;
}

static bool take(cursor *at, argument *next)
{
    const char *word = *at->rest.words++;
    if (at->flags_ended || word[0] != '-' || word[1] == '\0') {
        *next = (argument){NULL, NULL, word};
        return true;
    }
    size_t length = strcspn(word, "=");
    if (!find_flag(at->rest.command, word, length, next)) {
        return false;
    }
    const char *attached = word + (word[1] == '-' ? length : 2);
    if (!next->flag->argument) {
        return *attached == '\0' || CLI_FAIL("%s takes no value", next->flag->name);
    }
    if (*attached != '\0') {
        next->value = attached + (*attached == '=');
    } else if (*at->rest.words) {
        next->value = *at->rest.words++;
    }
    return next->value || CLI_FAIL("%s needs a value: %s", word, next->flag->help);
}

bool cli_find_input(cli_arguments arguments, const char **input)
{
    *input = NULL;
    for (cursor at = {arguments, false}; !at_end(&at);) {
        argument next;
        if (!take(&at, &next)) {
            return false;
        }
        if (!next.flag && *input) {
            return CLI_FAIL("two input files, %s and %s; an output is named with -o", *input,
                            next.value);
        }
        *input = next.flag ? *input : next.value;
    }
    return true;
}

bool cli_apply_flags(cli_arguments arguments, const cli_flag *table, void *target)
{
    for (cursor at = {arguments, false}; !at_end(&at);) {
        argument next;
        if (!take(&at, &next)) {
            return false;
        }
        if (next.flag && next.table == table && !next.flag->apply(target, next.value)) {
            return CLI_FAIL("%s cannot be \"%s\"; it takes %s", next.flag->name,
                            next.value ? next.value : "", next.flag->help);
        }
    }
    return true;
}

const char *cli_value_of(cli_arguments arguments, const char *name)
{
    const char *value = NULL;
    argument next;
    for (cursor at = {arguments, false}; !at_end(&at) && take(&at, &next);) {
        value = next.flag && strcmp(next.flag->name, name) == 0 ? next.value : value;
    }
    return value;
}

bool cli_check_exclusive(cli_arguments arguments, const char *one, const char *other)
{
    return !cli_value_of(arguments, one) || !cli_value_of(arguments, other) ||
           CLI_FAIL("give %s or %s, not both", one, other);
}
