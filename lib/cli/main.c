/* The fatpart command. It uses the library through its two public headers alone. */
#include "arguments.h"
#include "help.h"
#include "job.h"
#include "reading.h"
#include "system.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { EXIT_USAGE = 2 };

static int print_information(int32_t command, bool help)
{
    if (help) {
        cli_print_help(command);
    } else {
        cli_print_version();
    }
    if (fflush(stdout) != 0 || ferror(stdout)) {
        cli_say("cannot write standard output: %s", strerror(errno));
        return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}

static int run_without_command(char *const *words)
{
    const char *first = words[0] ? words[0] : "";
    bool help =
        strcmp(first, "--help") == 0 || strcmp(first, "-h") == 0 || strcmp(first, "help") == 0;
    if (help || strcmp(first, "--version") == 0) {
        int32_t command = CLI_ALL;
        (void)cli_parse_choice(words[1] ? words[1] : "", CLI_COMMANDS, &command);
        return print_information(command, help);
    }
    if (words[0]) {
        cli_say("\"%s\" is not a command: start with map, boxes or embed; see fatpart --help",
                first);
    } else {
        cli_say("usage: fatpart map|boxes|embed [FILE] [-o OUT] [flags]; see fatpart --help");
    }
    return EXIT_USAGE;
}

static bool create_handles(cli_job *job)
{
    cli_settings *settings = &job->settings;
    return cli_job_check(job, fatpart_context_create(&settings->ctx)) &&
           cli_job_check(job, fatpart_context_set_threads(settings->ctx, 0)) &&
           cli_job_check(job, fatpart_options_create(settings->ctx, &settings->options));
}

static bool create_reader_and_writer(cli_job *job)
{
    const cli_settings *settings = &job->settings;
    return cli_job_check(job, cli_source_make(settings->ctx, settings->input, &job->input)) &&
           cli_job_check(job,
                         fatpart_writer_create(settings->ctx, settings->format, cli_target_write,
                                               &job->target, &job->picture.writer));
}

/* Every flag is checked before any file is touched. */
static int run(cli_job *job, cli_arguments arguments)
{
    cli_settings *settings = &job->settings;
    settings->command = arguments.command;
    if (!create_handles(job)) {
        return EXIT_FAILURE;
    }
    if (!cli_find_input(arguments, &settings->input) ||
        !cli_apply_flags(arguments, CLI_GENERAL_FLAGS, settings)) {
        return EXIT_USAGE;
    }
    if (settings->help || settings->version) {
        return print_information(settings->command, settings->help);
    }
    const char *value = cli_value_of(arguments, "--value");
    settings->has_time = cli_value_of(arguments, "--time") != NULL;
    settings->may_have_range = value && strstr(value, "..");
    if (!cli_apply_flags(arguments, CLI_LAYOUT_FLAGS, settings) ||
        !cli_apply_flags(arguments, CLI_PRUNING_FLAGS, &job->pruning) ||
        !cli_settings_complete(settings)) {
        return EXIT_USAGE;
    }
    if (!create_reader_and_writer(job)) {
        return EXIT_FAILURE;
    }
    if (!cli_apply_flags(arguments, CLI_READING_FLAGS, job->input.reader) ||
        !cli_check_exclusive(arguments, "--group", "--parent") ||
        !cli_apply_flags(arguments, CLI_PICTURE_FLAGS, &job->picture)) {
        return EXIT_USAGE;
    }
    return cli_job_run(job) ? EXIT_SUCCESS : EXIT_FAILURE;
}

int main(int argc, char **argv)
{
    system_prepare();
    (void)setvbuf(stderr, NULL, _IOFBF, BUFSIZ); /* so that each message is one write */
    char *const *words = argc > 0 ? argv + 1 : argv;
    cli_arguments arguments = {0, words + 1};
    if (!words[0] || !cli_parse_choice(words[0], CLI_COMMANDS, &arguments.command)) {
        return run_without_command(words);
    }
    cli_job job = {.steps = NULL};
    int status = run(&job, arguments);
    cli_job_free(&job);
    return status;
}
