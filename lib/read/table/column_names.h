/* What people call the columns of a table and the keys of JSON objects. */
#ifndef FP_READ_TABLE_COLUMN_NAMES_H
#define FP_READ_TABLE_COLUMN_NAMES_H

#include "read/text/settings.h"
#include "read/text/span.h"

/* Lists for fp_span_among(). The last has one for each FATPART_COLUMN_ role before the groups. */
extern const char FP_PATH_NAMES[];
extern const char FP_GROUP_NAMES[];
extern const char *const FP_USUAL_NAMES[];

/* The number in a name such as "Level 2", or -1. */
int32_t fp_level_number(fp_span name);

/* The place of `name` among the usual names for a FATPART_COLUMN_ role, the likeliest first, or -1.
 * If the reader picks a name for the role, that is the only one. */
int fp_rank_for_role(const fatpart_reader *reader, int32_t role, fp_span name);

/* Whether --value has the form "first..last", and then its two ends. */
bool fp_split_range(const fatpart_reader *reader, fp_span ends[2]);

bool fp_is_column_name(const fatpart_reader *reader, fp_span name);

#endif
