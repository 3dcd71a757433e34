/* The pieces that the documents in JSON and GeoJSON share. */
#ifndef FP_WRITE_FORMATS_JSON_H
#define FP_WRITE_FORMATS_JSON_H

#include "write/formats/records.h"

/* A node's members from "id" on, without braces and without its geometry. */
void fp_put_json_members(fp_output *out, const fp_records *records, int32_t id);

void fp_put_json_array(fp_output *out, const double *values, size_t count);

/* `count` [x,y] pairs, without brackets round them. */
void fp_put_json_pairs(fp_output *out, const double *xy, size_t count);

/* A document is opened, gets its own members, then a node after another, and is closed. */
void fp_json_open_document(fp_output *out, int format, const char *kind);
void fp_json_open_node(fp_output *out, const fp_records *records, int32_t id);
void fp_json_close_nodes(fp_output *out);
void fp_json_close_document(fp_output *out);

#endif
