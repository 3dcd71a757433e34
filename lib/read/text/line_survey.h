/* What the first lines of a text have in common. */
#ifndef FP_READ_TEXT_LINE_SURVEY_H
#define FP_READ_TEXT_LINE_SURVEY_H

#include "read/text/input_state.h"

/* How many lines a probe looks at. */
enum { FP_SAMPLE_LINES = 100 };

/* Of the first FP_SAMPLE_LINES lines that are not blank, how many there are and how many `fit`. */
typedef struct {
    int lines;
    int fitting;
    bool first_fits;
} fp_line_survey;

fp_line_survey fp_survey_lines(const fp_input *in, bool (*fits)(fp_span line));

/* `in` with only the whole lines of its first 256 KiB, for probes that look hard at each. */
fp_input fp_input_head(const fp_input *in);

/* Whether the lines end in spaces, as in text copied from a terminal: then no name does. */
bool fp_lines_are_padded(const fp_input *in);

#endif
