/* Builds a draft from rows that name their own id and their parent's, in any order. */
#ifndef FP_READ_BUILD_PARENT_LINKS_H
#define FP_READ_BUILD_PARENT_LINKS_H

#include "read/build/parsed_tree.h"
#include "read/text/name_index.h"

typedef struct {
    fp_draft *draft;
    struct fp_link *rows; /* by node */
    size_t capacity;
    fp_index ids;    /* empty while the ids are the row numbers */
    uint64_t origin; /* then the id of the first row */
    int32_t indexed; /* how many rows `ids` has seen */
} fp_links;

/* Returns the new node, labelled by its id, or -1 on failure. A leaf needs no id. */
int32_t fp_links_add(fp_links *links, fp_span id, fp_span parent, const char *where);

/* Sets the parents and releases the links, also after a failure. */
bool fp_links_finish(fp_links *links);

#endif
