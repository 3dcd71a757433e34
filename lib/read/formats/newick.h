/* The grammar of Newick trees, which NEXUS shares. */
#ifndef FP_READ_FORMATS_NEWICK_H
#define FP_READ_FORMATS_NEWICK_H

#include "read/build/parsed_tree.h"

typedef struct {
    fp_draft *draft;
    fp_span rest;
    int32_t trees; /* so far */
} fp_newick;

/* Skips white space and comments. Returns the next character, or NUL at the end or on failure. */
char fp_newick_peek(fp_newick *text);

/* Takes a quoted word, or a bare one up to white space, a comment or any of `stops`. */
fp_span fp_newick_word(fp_newick *text, const char *stops);

/* Moves past the next semicolon that is in no quote or comment. */
bool fp_newick_skip_statement(fp_newick *text);

/* Takes a tree and its semicolon. If it is the one that the reader picks, it goes into the draft.
 */
bool fp_newick_take_tree(fp_newick *text);

/* After the last tree: fails if the picked one was not there, and notes that there were others. */
bool fp_newick_finish(const fp_newick *text);

#endif
