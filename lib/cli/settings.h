/* What the command line asks for, and the flags that say so. */
#ifndef FP_CLI_SETTINGS_H
#define FP_CLI_SETTINGS_H

#include "fatpart_io.h"
#include "flags.h"

/* At most one of the three is given. */
typedef struct {
    double sides[2];
    int32_t corners;
    const char *path;
} cli_container;

typedef struct {
    int32_t command;
    fatpart_context *ctx; /* flags set these two directly */
    fatpart_options *options;

    const char *input;
    const char *output; /* NULL for standard output */
    int32_t format;     /* 0 until --to or the output's extension decides */
    bool quiet;
    bool help;
    bool version;

    int32_t method; /* 0 for the command's default */
    int32_t dim;
    bool has_aspect_limit;
    double epsilon; /* 0 for the default */
    cli_container container;
    const char *previous;
    bool has_time;
    bool may_have_range; /* --value is like A..B, which only the input can tell from a name */
    bool repair;
    bool metric;
} cli_settings;

/* Their target is a cli_settings. */
extern const cli_flag CLI_LAYOUT_FLAGS[];
extern const cli_flag CLI_GENERAL_FLAGS[];

extern const cli_choice CLI_COMMANDS[];

/* Fills in what no flag gave. Says why, and returns false, if flags contradict each other. */
bool cli_settings_complete(cli_settings *settings);

/* Says why, and returns false, if the output cannot hold steps in time. */
bool cli_check_steps(const cli_settings *settings);

#endif
