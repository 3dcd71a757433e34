/* Results as a page to explore. */
#ifndef FP_WRITE_PAGE_HTML_H
#define FP_WRITE_PAGE_HTML_H

#include "write/text/output.h"

/* Each writes one document, and leaves any failure in out->status. */
void fp_html_partition(fp_output *out, const fatpart_partition *partition);
void fp_html_steps(fp_output *out, size_t count, const char *const *times,
                   const fatpart_partition *const *partitions);
void fp_html_embedding(fp_output *out, const fatpart_embedding *embedding);

#endif
