#include "read/text/line_survey.h"

fp_line_survey fp_survey_lines(const fp_input *in, bool (*fits)(fp_span line))
{
    fp_line_survey survey = {0};
    fp_span line;
    for (fp_span rest = in->text;
         survey.lines < FP_SAMPLE_LINES && fp_span_line(&rest, in->line_end, &line);) {
        survey.fitting += fits(line);
        survey.first_fits = survey.lines++ == 0 ? survey.fitting > 0 : survey.first_fits;
    }
    return survey;
}

fp_input fp_input_head(const fp_input *in)
{
    enum { HEAD_SIZE = 1 << 18 };
    fp_input head = *in;
    if (fp_span_size(in->text) > HEAD_SIZE) {
        head.text.end = head.text.at + HEAD_SIZE;
        fp_span_split_last(&head.text, in->line_end);
    }
    return head;
}

static bool ends_in_space(fp_span line)
{
    return fp_span_take_last(&line, " ");
}

bool fp_lines_are_padded(const fp_input *in)
{
    fp_line_survey survey = fp_survey_lines(in, ends_in_space);
    return in->line_end == '\n' && 10 * survey.fitting >= 9 * survey.lines;
}
