/* The parsers, a file each. One fills the draft from draft->in->text; its probe says whether the
 * start of a text looks like its format. */
#ifndef FP_IO_READ_FORMATS_H
#define FP_IO_READ_FORMATS_H

#include "io/read/draft.h"

/* How many lines a probe looks at. */
enum { FP_SAMPLE_LINES = 100 };

bool fp_parse_du(fp_draft *draft);
bool fp_parse_paths(fp_draft *draft);
bool fp_parse_csv(fp_draft *draft);
bool fp_parse_json(fp_draft *draft);
bool fp_parse_ncdu(fp_draft *draft);
bool fp_parse_folded(fp_draft *draft);

/* These leave the lengths of branches as the values. */
bool fp_parse_newick(fp_draft *draft);
bool fp_parse_nexus(fp_draft *draft);

/* These set draft->ultrametric. */
bool fp_parse_linkage(fp_draft *draft);
bool fp_parse_matrix(fp_draft *draft);

bool fp_probe_du(const fp_input *in);
bool fp_probe_paths(const fp_input *in);
bool fp_probe_csv(const fp_input *in);
bool fp_probe_json(const fp_input *in);
bool fp_probe_ncdu(const fp_input *in);
bool fp_probe_folded(const fp_input *in);
bool fp_probe_newick(const fp_input *in);
bool fp_probe_nexus(const fp_input *in);
bool fp_probe_linkage(const fp_input *in);
bool fp_probe_matrix(const fp_input *in);

/* The FATPART_FROM_ format that the reader was given, or else the one that the text looks like, or
 * FATPART_FROM_AUTO. If the caller wants `distances`, any rows of numbers pass for a matrix. */
int32_t fp_detect_format(const fp_input *in, bool distances);

/* Of the first FP_SAMPLE_LINES lines that are not blank, how many there are and how many `fit`. */
typedef struct {
    int lines;
    int fitting;
    bool first_fits;
} fp_line_survey;

fp_line_survey fp_survey_lines(const fp_input *in, bool (*fits)(fp_span line));

/* Whether the lines end in spaces, as in text copied from a terminal: then no name does. */
bool fp_lines_are_padded(const fp_input *in);

#endif
