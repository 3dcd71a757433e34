/* The members of a partition's JSON that fatpart_read_partition() needs beside the tree. */
#ifndef FP_WRITE_FORMATS_JSON_PLAN_H
#define FP_WRITE_FORMATS_JSON_PLAN_H

#include "write/text/output.h"

enum { FP_FIRST_FORMAT = 1, FP_SECOND_FORMAT = 2 };

/* The earliest format whose readers can repeat the layout. */
int fp_json_format_of(const fatpart_partition *partition);

/* Each member comes with the comma before it. */
void fp_put_json_settings(fp_output *out, const fatpart_partition *partition);
void fp_put_json_cuts(fp_output *out, const fatpart_partition *partition, int32_t id);

#endif
