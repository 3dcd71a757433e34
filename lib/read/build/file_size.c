#include "read/build/file_size.h"

/* Takes the unit off `text` and returns its bytes, or 0 if there is none. As in GNU du, KB is 1000
 * and KiB is 1024. */
static double take_unit(fp_span *text, double kilo)
{
    static const char PREFIXES[] = "KMGTPEZY";
    fp_span figure = *text;
    bool binary = fp_span_take_last(&figure, "iB");
    bool bytes = binary || fp_span_take_last(&figure, "B") || fp_span_take_last(&figure, "Bytes") ||
                 fp_span_take_last(&figure, "Byte");
    double factor = 1;
    if (!fp_span_is_empty(figure) && fp_is_one_of(figure.end[-1], "kKMGTPEZY")) {
        char prefix = *--figure.end;
        kilo = bytes ? 1000 + 24 * binary : kilo;
        factor = kilo;
        for (const char *at = PREFIXES; prefix != 'k' && *at != prefix; at++) {
            factor *= kilo;
        }
    }
    if (figure.end == text->end || !fp_is_digit(fp_span_peek(figure))) {
        return 0;
    }
    *text = fp_span_trim(figure);
    return factor;
}

bool fp_is_size(fp_span text)
{
    text = fp_span_trim(text);
    take_unit(&text, 1024);
    bool numbering = fp_span_size(text) > 1 && text.at[0] == '0' && fp_is_digit(text.at[1]);
    return !numbering && fp_is_amount(text);
}

bool fp_parse_size(fp_draft *draft, fp_span text, double kilo, fp_span name, const char *where,
                   double *size)
{
    text = fp_span_trim(text);
    fp_span figure = text;
    double factor = take_unit(&figure, kilo);
    if (factor > 0 && !fp_is_amount(figure)) {
        figure = text;
    }
    if (!fp_draft_parse_weight(draft, (fp_figure){figure, false}, name, where, size)) {
        return false;
    }
    if (factor > 0) {
        bool one_digit = fp_span_size(figure) == 1;
        draft->grain = fmax(draft->grain, one_digit ? factor : 1);
        *size *= factor;
        draft->in->reader->unit = FATPART_UNIT_BYTES;
    }
    return true;
}

/* du -h prints two or three digits. A single one, as in 4M, shows that all are in whole units. */
double fp_rounding_step(const fp_draft *draft, double value)
{
    if (draft->grain == 0) {
        return value == floor(value) ? 1 : value / 200;
    }
    double unit = 1;
    while (1000 * unit <= value && unit < DBL_MAX / 2048) {
        unit *= 1024;
    }
    return fmax(draft->grain, value < 10 * unit ? unit / 10 : unit);
}
