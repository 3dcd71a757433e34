/* Flat JSON records, read as the rows of a table. */
#ifndef FP_READ_TABLE_JSON_RECORDS_H
#define FP_READ_TABLE_JSON_RECORDS_H

#include "read/build/parsed_tree.h"
#include "read/text/json_tokens.h"

/* `start` is an array of objects, or the first of a series of them, as in JSON Lines. */
bool fp_parse_records(fp_draft *draft, fp_json *json, const char *start);

/* Starts at such a `start`. Then fp_json_element() moves to each object in turn. */
void fp_json_start_list(fp_json *json, fp_input *in, const char *start);

/* The value that `json` is at as a table would hold it; a container's first token stands for it. */
fp_figure fp_json_figure(fp_json *json);

#endif
