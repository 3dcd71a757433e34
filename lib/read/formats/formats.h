/* The parsers, a file each. One fills the draft from draft->in->text; its probe says whether the
 * start of a text looks like its format. */
#ifndef FP_READ_FORMATS_FORMATS_H
#define FP_READ_FORMATS_FORMATS_H

#include "read/build/parsed_tree.h"
#include "read/text/line_survey.h"

bool fp_parse_du(fp_draft *draft);
bool fp_parse_paths(fp_draft *draft);
bool fp_parse_listing(fp_draft *draft);
bool fp_parse_outline(fp_draft *draft);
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
bool fp_probe_lineages(const fp_input *in); /* for fp_parse_paths() */
bool fp_probe_listing(const fp_input *in);
bool fp_probe_outline(const fp_input *in);
bool fp_probe_drawn_outline(const fp_input *in); /* one that starts like JSON or Newick */
bool fp_probe_csv(const fp_input *in);
bool fp_probe_json(const fp_input *in);
bool fp_probe_ncdu(const fp_input *in);
bool fp_probe_folded(const fp_input *in);
bool fp_probe_newick(const fp_input *in);
bool fp_probe_nexus(const fp_input *in);
bool fp_probe_linkage(const fp_input *in);
bool fp_probe_matrix(const fp_input *in);

#endif
