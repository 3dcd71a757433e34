/* The pieces that JSON and GeoJSON share. */
#ifndef FP_IO_WRITE_JSON_H
#define FP_IO_WRITE_JSON_H

#include "io/write/records.h"

/* A node's members from "id" on, without braces and without its geometry. */
void fp_put_json_members(fp_output *out, const fp_records *records, int32_t id);

void fp_put_json_array(fp_output *out, const double *values, size_t count);

/* `count` [x,y] pairs, without brackets round them. */
void fp_put_json_pairs(fp_output *out, const double *xy, size_t count);

#endif
