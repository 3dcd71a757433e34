#include "settings.h"

#include "system.h"
#include "terminal.h"

#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { DEFAULT_DIM = 2, MOST_DIM = 64, MOST_GEOJSON_DIM = 3 };

static const double DEFAULT_EPSILON = 0.1;

enum { MOST_METHODS = 32 };

/* A circle's sides stray from the true one by 0.06% of its diameter. */
enum { CIRCLE_CORNERS = 64, MOST_CORNERS = 4096 };

const cli_choice CLI_COMMANDS[] = {
    {"map", CLI_MAP}, {"boxes", CLI_BOXES}, {"embed", CLI_EMBED}, {NULL, 0}};

/* They are also the extensions. */
static const cli_choice FORMATS[] = {{"svg", FATPART_TO_SVG},
                                     {"html", FATPART_TO_HTML},
                                     {"htm", FATPART_TO_HTML},
                                     {"json", FATPART_TO_JSON},
                                     {"csv", FATPART_TO_CSV},
                                     {"geojson", FATPART_TO_GEOJSON},
                                     {NULL, 0}};

static bool set_method(void *target, const char *value)
{
    cli_settings *settings = target;
    const char *(*name_of)(int32_t) =
        settings->command == CLI_MAP ? fatpart_cut_name : fatpart_embed_name;
    cli_choice methods[MOST_METHODS + 1] = {{NULL, 0}};
    for (int32_t method = 1; method <= MOST_METHODS; method++) {
        methods[method - 1] = (cli_choice){name_of(method), method};
    }
    return cli_parse_choice(value, methods, &settings->method);
}

static bool set_container(void *target, const char *value)
{
    static const char NGON[] = "ngon:";
    cli_container *container = &((cli_settings *)target)->container;
    *container = (cli_container){.path = NULL};
    if (strcmp(value, "circle") == 0) {
        container->corners = CIRCLE_CORNERS;
        return true;
    }
    if (strncmp(value, NGON, strlen(NGON)) == 0) {
        int64_t corners = 0;
        bool valid = cli_parse_integer(value + strlen(NGON), 3, MOST_CORNERS, &corners);
        container->corners = (int32_t)corners;
        return valid;
    }
    if (cli_parse_size(value, container->sides)) {
        return container->sides[0] > 0 && container->sides[1] > 0;
    }
    container->path = value;
    return value[0] != '\0';
}

static bool set_previous(void *target, const char *value)
{
    ((cli_settings *)target)->previous = value;
    return value[0] != '\0';
}

static bool set_aspect_limit(void *target, const char *value)
{
    cli_settings *settings = target;
    settings->has_aspect_limit = true;
    double limit = 0;
    return cli_parse_number(value, &limit) && limit != 0 &&
           fatpart_options_set_aspect_limit(settings->options, limit) == FATPART_OK;
}

static bool set_dim(void *target, const char *value)
{
    int64_t dim = 0;
    bool valid = cli_parse_integer(value, 2, MOST_DIM, &dim);
    ((cli_settings *)target)->dim = (int32_t)dim;
    return valid;
}

static bool set_epsilon(void *target, const char *value)
{
    cli_settings *settings = target;
    return cli_parse_number(value, &settings->epsilon) &&
           fatpart_options_set_epsilon(settings->options, settings->epsilon) == FATPART_OK;
}

static bool set_seed(void *target, const char *value)
{
    char *end = NULL;
    errno = 0;
    unsigned long long seed = strtoull(value, &end, 10);
    return isdigit((unsigned char)value[0]) && *end == '\0' && errno == 0 &&
           fatpart_options_set_seed(((cli_settings *)target)->options, seed) == FATPART_OK;
}

static bool set_effort(void *target, const char *value)
{
    double effort = 0;
    return cli_parse_number(value, &effort) &&
           fatpart_options_set_effort(((cli_settings *)target)->options, effort) == FATPART_OK;
}

static bool set_tolerance(void *target, const char *value)
{
    double tolerance = 0;
    return cli_parse_number(value, &tolerance) &&
           fatpart_context_set_tolerance(((cli_settings *)target)->ctx, tolerance) == FATPART_OK;
}

static bool set_metric(void *target, const char *value)
{
    (void)value;
    cli_settings *settings = target;
    settings->metric = true;
    return fatpart_context_set_metric(settings->ctx, 1) == FATPART_OK;
}

static bool set_repair(void *target, const char *value)
{
    (void)value;
    cli_settings *settings = target;
    settings->repair = true;
    return fatpart_context_set_repair(settings->ctx, 1) == FATPART_OK;
}

const cli_flag CLI_LAYOUT_FLAGS[] = {
    {"--method", "NAME", CLI_MAP, set_method,
     "round (the fattest cells), best (the default), greedy, angular, random, rect or slack"},
    {"--method", "NAME", CLI_EMBED, set_method, "refined (the default), fast or paper"},
    {"--container", "SHAPE", CLI_MAP, set_container,
     "a rectangle like 16x9, circle, ngon:N with 3 to 4096 corners, or a file that holds a convex "
     "polygon (default: the unit square, or 3x2 for html)"},
    {"--previous", "FILE", CLI_MAP, set_previous,
     "a layout saved as JSON, whose cells are to keep their places"},
    {"--aspect-limit", "A", CLI_MAP, set_aspect_limit,
     "the aspect past which --previous or a step lays a subtree out afresh: at least 1, or inf for "
     "never"},
    {"--dim", "N", CLI_BOXES | CLI_EMBED, set_dim, "the dimension, from 2 (the default) to 64"},
    {"--epsilon", "E", CLI_MAP | CLI_BOXES, set_epsilon,
     "the slack of boxes, above 0 and at most 1/3 (default: 0.1)"},
    {"--effort", "X", CLI_MAP, set_effort,
     "a factor on the work of round, above 0 and at most 1000 (default: 1)"},
    {"--effort", "X", CLI_EMBED, set_effort,
     "a factor on the work of refined, above 0 and at most 1000 (default: 1)"},
    {"--seed", "N", CLI_MAP | CLI_EMBED, set_seed,
     "a whole number, not negative, that seeds random choices (default: 0)"},
    {"--metric", NULL, CLI_EMBED, set_metric,
     "embed any distances as they are: a tree with any branch lengths, a matrix or pairs"},
    {"--tolerance", "T", CLI_EMBED, set_tolerance,
     "how far the input may be from an ultrametric, as a share of its height (default: 1e-4)"},
    {"--repair", NULL, CLI_EMBED, set_repair,
     "make the input ultrametric instead of refusing it, and report the largest change"},
    {NULL, NULL, 0, NULL, NULL}};

static bool set_output(void *target, const char *value)
{
    ((cli_settings *)target)->output = strcmp(value, "-") == 0 ? NULL : value;
    return value[0] != '\0';
}

static bool set_format(void *target, const char *value)
{
    return cli_parse_choice(value, FORMATS, &((cli_settings *)target)->format);
}

static bool set_threads(void *target, const char *value)
{
    int64_t count = 0;
    return cli_parse_integer(value, 0, INT32_MAX, &count) &&
           fatpart_context_set_threads(((cli_settings *)target)->ctx, (int32_t)count) == FATPART_OK;
}

static bool set_quiet(void *target, const char *value)
{
    (void)value;
    ((cli_settings *)target)->quiet = true;
    return true;
}

static bool set_help(void *target, const char *value)
{
    (void)value;
    ((cli_settings *)target)->help = true;
    return true;
}

static bool set_version(void *target, const char *value)
{
    (void)value;
    ((cli_settings *)target)->version = true;
    return true;
}

const cli_flag CLI_GENERAL_FLAGS[] = {
    {"--output", "OUT", CLI_ALL, set_output,
     "the file to write, which is replaced whole or not at all (default: standard output)"},
    {"--to", "FORMAT", CLI_ALL, set_format,
     "svg, html, json, geojson or csv (default: by the extension of OUT, or else json)"},
    {"--threads", "N", CLI_ALL, set_threads,
     "a count of threads, or 0 (the default) for every core; the result is the same"},
    {"--quiet", NULL, CLI_ALL, set_quiet, "print nothing but errors"},
    {"--help", NULL, CLI_ALL, set_help, "print this help"},
    {"--version", NULL, CLI_ALL, set_version, "print the version"},
    {NULL, NULL, 0, NULL, NULL}};

static bool choose_format(cli_settings *settings)
{
    const char *dot = settings->output ? strrchr(system_base_name(settings->output), '.') : NULL;
    if (!dot) {
        settings->format = FATPART_TO_JSON;
        return true;
    }
    char extension[16] = "";
    for (size_t i = 0; i + 1 < sizeof extension && dot[i + 1] != '\0'; i++) {
        extension[i] = (char)tolower((unsigned char)dot[i + 1]);
    }
    return cli_parse_choice(extension, FORMATS, &settings->format) ||
           CLI_FAIL("the extension of %s is not .svg, .html, .json, .geojson or .csv; change it, "
                    "or name one of these with --to",
                    settings->output);
}

/* The writer would refuse these too, but only after the work. */
static bool check_dim(const cli_settings *settings)
{
    bool is_table = settings->format == FATPART_TO_JSON || settings->format == FATPART_TO_CSV;
    bool fits = settings->command == CLI_BOXES
                    ? is_table || settings->dim == 2
                    : settings->format != FATPART_TO_GEOJSON || settings->dim <= MOST_GEOJSON_DIM;
    return fits || CLI_FAIL("%s output cannot hold --dim %d; write json or csv",
                            cli_choice_name(FORMATS, settings->format), settings->dim);
}

bool cli_check_steps(const cli_settings *settings)
{
    if (settings->format != FATPART_TO_HTML && settings->format != FATPART_TO_JSON) {
        return CLI_FAIL("%s output cannot hold steps in time; write html or json",
                        cli_choice_name(FORMATS, settings->format));
    }
    return settings->command != CLI_BOXES || settings->format == FATPART_TO_HTML ||
           CLI_FAIL("json output of boxes cannot hold steps in time; write html, or get the same "
                    "boxes in 2 dimensions from map --method slack");
}

static bool check_files(const cli_settings *settings)
{
    const char *inputs[] = {settings->input ? settings->input : "-", settings->container.path,
                            settings->previous};
    int from_stdin = 0;
    for (size_t i = 0; i < sizeof inputs / sizeof *inputs; i++) {
        from_stdin += inputs[i] && strcmp(inputs[i], "-") == 0;
        bool may_be_replaced = inputs[i] == settings->previous;
        if (inputs[i] && !may_be_replaced && settings->output &&
            system_same_file(inputs[i], settings->output)) {
            return CLI_FAIL("the output would replace the input %s; name another file", inputs[i]);
        }
    }
    return from_stdin < 2 || CLI_FAIL("only one file can come from standard input");
}

bool cli_settings_complete(cli_settings *settings)
{
    if (settings->command == CLI_MAP && settings->epsilon != 0 &&
        settings->method != FATPART_CUT_SLACK && !settings->previous) {
        return CLI_FAIL("--epsilon needs --method slack");
    }
    if (settings->command == CLI_MAP && settings->method == FATPART_CUT_SLACK &&
        settings->container.corners > 0 && settings->container.corners != 4) {
        return CLI_FAIL("--method slack needs an upright rectangle as its container");
    }
    if (settings->metric && settings->repair) {
        return CLI_FAIL("--metric keeps the distances and --repair changes them; give only one");
    }
    settings->dim = settings->dim != 0 ? settings->dim : DEFAULT_DIM;
    if (settings->has_aspect_limit && !settings->previous && !settings->has_time &&
        !settings->may_have_range) {
        return CLI_FAIL("--aspect-limit needs --previous, or steps in time");
    }
    settings->epsilon = settings->epsilon != 0 ? settings->epsilon : DEFAULT_EPSILON;
    return (settings->format != 0 || choose_format(settings)) && check_dim(settings) &&
           (!settings->has_time || cli_check_steps(settings)) && check_files(settings);
}
