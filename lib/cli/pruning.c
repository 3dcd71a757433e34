#include "pruning.h"

#include "fatpart_io.h"
#include "terminal.h"

#include <math.h>
#include <stdlib.h>

static bool set_limit(int32_t *limit, const char *value)
{
    int64_t number = 0;
    bool valid = cli_parse_integer(value, 1, INT32_MAX, &number);
    *limit = (int32_t)number;
    return valid;
}

static bool set_depth(void *target, const char *value)
{
    return set_limit(&((cli_pruning *)target)->depth, value);
}

static bool set_top(void *target, const char *value)
{
    return set_limit(&((cli_pruning *)target)->top, value);
}

static bool add_glob(void *target, const char *value)
{
    cli_pruning *pruning = target;
    const char **globs = realloc(pruning->globs, (pruning->glob_count + 1) * sizeof *globs);
    if (!globs) {
        return CLI_FAIL("out of memory");
    }
    pruning->globs = globs;
    globs[pruning->glob_count++] = value;
    return value[0] != '\0';
}

const cli_flag CLI_PRUNING_FLAGS[] = {
    {"--depth", "N", CLI_MAP | CLI_BOXES, set_depth,
     "the number of levels to show below the root, from 1; totals are kept"},
    {"--top", "N", CLI_MAP | CLI_BOXES, set_top,
     "the number of each node's heaviest children to show, from 1; the rest share one cell"},
    {"--exclude", "GLOB", CLI_MAP | CLI_BOXES, add_glob,
     "a name or the end of a path to leave out, like '*.o' or 'src/**/test'; may be repeated"},
    {NULL, NULL, 0, NULL, NULL}};

/* NaN if memory ran out. */
static double total_of(const fatpart_tree *tree)
{
    int32_t count = fatpart_tree_count(tree);
    double *totals = calloc((size_t)count, sizeof *totals);
    double most = NAN;
    (void)fatpart_tree_export(tree, NULL, NULL, totals);
    for (int32_t id = 0; totals && id < count; id++) {
        most = fmax(most, totals[id]);
    }
    free(totals);
    return most;
}

static void hand_on(cli_pruning *pruning, fatpart_tree *smaller, const fatpart_tree **tree)
{
    fatpart_tree_free(pruning->result);
    *tree = pruning->result = smaller;
}

static fatpart_status exclude(fatpart_context *ctx, cli_pruning *pruning, const fatpart_tree **tree)
{
    fatpart_tree *rest = NULL;
    fatpart_status status =
        fatpart_tree_exclude(ctx, *tree, pruning->glob_count, pruning->globs, &rest);
    if (status != FATPART_OK) {
        return status;
    }
    double weight = total_of(*tree);
    double left_out = weight - total_of(rest);
    pruning->trees++;
    pruning->nodes_left_out += fatpart_tree_count(*tree) - fatpart_tree_count(rest);
    pruning->weight += weight;
    pruning->weight_left_out += left_out;
    hand_on(pruning, rest, tree);
    return isnan(left_out) ? FATPART_ERROR_MEMORY : FATPART_OK;
}

fatpart_status cli_prune(fatpart_context *ctx, cli_pruning *pruning, const fatpart_tree **tree)
{
    fatpart_status status = pruning->glob_count > 0 ? exclude(ctx, pruning, tree) : FATPART_OK;
    if (status == FATPART_OK && (pruning->depth > 0 || pruning->top > 0)) {
        fatpart_tree *fewer = NULL;
        status = fatpart_tree_prune(ctx, *tree, pruning->depth, pruning->top, &fewer);
        hand_on(pruning, fewer, tree);
    }
    return status;
}

void cli_say_excluded(const cli_pruning *pruning, int32_t unit)
{
    if (pruning->trees == 0) {
        return;
    }
    double nodes = pruning->nodes_left_out;
    double percent = 100 * (pruning->weight_left_out / pruning->weight);
    if (nodes == 0) {
        cli_say("--exclude left out nothing: no name or path matches");
    } else if (pruning->trees > 1) {
        cli_say("--exclude left out %.3g%% of the weight of all steps", percent);
    } else {
        cli_say("--exclude left out %.0f %s with a weight of %.12g%s, %.3g%% of the total", nodes,
                nodes == 1 ? "node" : "nodes", pruning->weight_left_out,
                unit == FATPART_UNIT_BYTES ? " bytes" : "", percent);
    }
}

void cli_pruning_free(cli_pruning *pruning)
{
    fatpart_tree_free(pruning->result);
    free(pruning->globs);
}
