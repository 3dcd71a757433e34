#include "help.h"

#include "arguments.h"
#include "settings.h"

#include <stdio.h>
#include <string.h>

enum { HELP_COLUMN = 26, LINE_WIDTH = 80 };

typedef struct {
    int32_t command;
    const char *purpose;
    const char *examples;
} description;

static const description DESCRIPTIONS[] = {
    {CLI_MAP, "draw a weighted tree as nested, fat, convex cells with exact areas",
     "  du -ab /usr/include | fatpart map --unit bytes -o map.html\n"
     "  fatpart map world.csv --group region --value people -o map.svg\n"
     "  git ls-files | fatpart map --color-by extension --top 20 -o files.svg\n"
     "  fatpart map budget.csv --group source --value 1962..2020 -o years.html\n"
     "  fatpart map new.csv --previous old.json -o new.json\n"},
    {CLI_BOXES, "nest fat boxes with a little slack, in any dimension",
     "  fatpart boxes tree.json --dim 3 --epsilon 0.05 -o boxes.csv\n"},
    {CLI_EMBED, "place the leaves of a tree, or any distances, at low distortion",
     "  fatpart embed species.newick -o species.html\n"
     "  fatpart embed distances.csv --metric --dim 3 -o points.csv\n"}};

enum { COMMAND_COUNT = sizeof DESCRIPTIONS / sizeof *DESCRIPTIONS };

static void print_wrapped(const char *text, int column)
{
    while (*text != '\0') {
        int length = (int)strcspn(text, " ");
        if (column + 1 + length > LINE_WIDTH) {
            column = printf("\n") - 1;
        }
        int gap = column < HELP_COLUMN ? HELP_COLUMN - column : 1;
        (void)printf("%*s%.*s", gap, "", length, text);
        column += gap + length;
        text += length + (text[length] == ' ');
    }
    (void)putchar('\n');
}

/* In the help for all commands, a flag that only some take starts with their names. */
static void print_flag(const cli_flag *flag, int32_t command)
{
    char letter = cli_flag_letter(flag);
    int column = letter ? printf("  -%c, ", letter) : printf("  ");
    column += printf("%s%s%s", flag->name, flag->argument ? " " : "",
                     flag->argument ? flag->argument : "");
    const cli_choice *each = CLI_COMMANDS;
    for (; command == CLI_ALL && flag->commands != CLI_ALL && each->name; each++) {
        if (flag->commands & each->value) {
            bool last = flag->commands < 2 * each->value;
            int gap = column < HELP_COLUMN ? HELP_COLUMN - column : 1;
            column += printf("%*s%s%c", gap, "", each->name, last ? ':' : ',');
        }
    }
    print_wrapped(flag->help, column);
}

static void print_flags(int32_t command)
{
    for (const cli_section *section = CLI_SECTIONS; section->heading; section++) {
        (void)printf("\n%s:\n", section->heading);
        for (const cli_flag *flag = section->flags; flag->name; flag++) {
            if (flag->commands & command) {
                print_flag(flag, command);
            }
        }
    }
}

void cli_print_help(int32_t command)
{
    (void)printf("Usage: fatpart %s [FILE] [-o OUT] [flags]\n\n",
                 command == CLI_ALL ? "map|boxes|embed" : cli_choice_name(CLI_COMMANDS, command));
    for (const description *each = DESCRIPTIONS; each < DESCRIPTIONS + COMMAND_COUNT; each++) {
        if (each->command & command) {
            (void)printf("  %-7s%s\n", cli_choice_name(CLI_COMMANDS, each->command), each->purpose);
        }
    }
    (void)puts("\nNo FILE, or -, is standard input. Its format is detected from its content.\n"
               "\nExamples:");
    for (const description *each = DESCRIPTIONS; each < DESCRIPTIONS + COMMAND_COUNT; each++) {
        (void)fputs(each->command & command ? each->examples : "", stdout);
    }
    print_flags(command);
    (void)puts("\nExit status: 0 for success, 1 for bad input or a failure, 2 for wrong usage.");
}

void cli_print_version(void)
{
    (void)printf("fatpart %s\n", fatpart_version());
}
