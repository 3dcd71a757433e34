/* Points out groups whose names were probably meant to be one, such as "Europe" and "europe.". They
 * stay apart, since only their author knows. */
#ifndef FP_READ_BUILD_SIMILAR_NAMES_H
#define FP_READ_BUILD_SIMILAR_NAMES_H

#include "read/build/parsed_tree.h"
#include "read/text/name_index.h"

/* All zeros at first. */
typedef struct {
    fp_index skeletons;
    bool noted;
} fp_likeness;

/* Compares a new node with its earlier siblings, and notes the first such pair in a file. */
bool fp_likeness_check(fp_likeness *seen, fp_draft *draft, int32_t node);

#endif
