/* Builds a draft from paths, which imply their ancestors. A node's rank is its place among those
 * that the input lists. */
#ifndef FP_READ_BUILD_PATH_TRIE_H
#define FP_READ_BUILD_PATH_TRIE_H

#include "read/build/parsed_tree.h"
#include "read/text/name_index.h"

typedef struct {
    fp_draft *draft;
    char separator;
    bool trims;   /* spaces round a part of a path are not part of its name */
    bool literal; /* every part is a name, even an empty one or "." */
    fp_index children;
    int32_t listed;
    /* The nodes along the last path. The next one mostly starts alike, which saves look-ups. */
    int32_t *trail;
    size_t trail_length;
    size_t trail_capacity;
} fp_trie;

/* The child of `parent` with this name, made if it is new; -1 on failure. Roots have parent -1. */
int32_t fp_trie_child(fp_trie *trie, int32_t parent, fp_span name, const char *where);

/* The same for a whole path. */
int32_t fp_trie_walk(fp_trie *trie, fp_span path, const char *where);

/* Records that the input lists `node` at `where`, and adds `value`, unless NaN, to the node's. */
void fp_trie_add(fp_trie *trie, int32_t node, double value, const char *where);

/* Walks to `path` and lists it. A second value for a path is an error, unless it only repeats a
 * total from du, or values are told or likely to be own weights. Returns -1 on failure. */
int32_t fp_trie_list(fp_trie *trie, fp_span path, double value, const char *where);

/* Puts the listed nodes first, in their order, and releases the trie, also after a failure. The
 * implied folders above a listed root or at the start of absolute paths are left out. */
bool fp_trie_finish(fp_trie *trie);

#endif
