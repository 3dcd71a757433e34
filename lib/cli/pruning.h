/* The flags that make the tree smaller before it is laid out. */
#ifndef FP_CLI_PRUNING_H
#define FP_CLI_PRUNING_H

#include "fatpart.h"
#include "flags.h"

/* It starts as zeros. */
typedef struct {
    int32_t depth;
    int32_t top;
    const char **globs;
    size_t glob_count;

    /* Sums over the trees that have been pruned. */
    size_t trees;
    double nodes_left_out;
    double weight_left_out;
    double weight;

    fatpart_tree *result; /* the latest */
} cli_pruning;

/* Their target is a cli_pruning. */
extern const cli_flag CLI_PRUNING_FLAGS[];

/* Replaces *tree by what the flags leave of it, which lasts until the next call. */
fatpart_status cli_prune(fatpart_context *ctx, cli_pruning *pruning, const fatpart_tree **tree);

/* Says what --exclude has left out, if it was given. `unit` is a FATPART_UNIT_. */
void cli_say_excluded(const cli_pruning *pruning, int32_t unit);

void cli_pruning_free(cli_pruning *pruning);

#endif
