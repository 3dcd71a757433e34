/* From entries whose names are paths or lineages to a draft. */
#ifndef FP_READ_FORMATS_LINES_PATH_TREE_H
#define FP_READ_FORMATS_LINES_PATH_TREE_H

#include "read/formats/lines/entries.h"

typedef enum {
    FP_LISTS_NAMES,   /* without sizes */
    FP_LISTS_AMOUNTS, /* as people write them */
    FP_LISTS_SIZES    /* as a program prints them */
} fp_list_kind;

/* The separator that the reader was given, or else the one that the names show, or a slash. */
char fp_find_separator(const fp_entries *walk);

/* draft->sums says what the values are if the names are paths. See fp_entries_report() too. */
bool fp_list_entries(fp_draft *draft, fp_entries walk, fp_list_kind kind, const char *expected);

#endif
