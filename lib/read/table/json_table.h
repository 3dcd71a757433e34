/* The forms of JSON that are tables: records, entries, rows and columns. */
#ifndef FP_READ_TABLE_JSON_TABLE_H
#define FP_READ_TABLE_JSON_TABLE_H

#include "read/table/json_shape.h"

bool fp_parse_json_table(fp_draft *draft, fp_json *json, const fp_json_shape *shape);

/* Starts inside the shape's list or map, or before its only object or its series of values. */
void fp_json_enter(fp_json *json, fp_input *in, const fp_json_shape *shape);

/* The value that `json` is at as a table would hold it; a container's first token stands for it. */
fp_figure fp_json_figure(fp_json *json);

/* The same, but an array gives its first element: R writes each value so, and ECharts its weights.
 * If there are more, that gets a note, unless `*noted` says that there is one. */
fp_figure fp_json_first_figure(fp_json *json, bool *noted);

#endif
