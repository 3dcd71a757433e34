#include "write/text/amount.h"

#include "base/compiler.h"
#include "fatpart_io.h"

#include <math.h>
#include <stdio.h>

enum { DIGITS = 3 };

static const double FOUR_DIGITS = 999.5; /* from here, three digits round to 1e+03 */
static const double FIVE_DIGITS = 9999.5;

static fp_phrase with_suffix(double value, const char *suffix)
{
    fp_phrase amount;
    if (value >= FOUR_DIGITS && value < FIVE_DIGITS) {
        long whole = lround(value);
        (void)snprintf(amount.text, sizeof amount.text, "%ld,%03ld%s", whole / 1000, whole % 1000,
                       suffix);
    } else {
        (void)snprintf(amount.text, sizeof amount.text, "%.32s%s", fp_rounded(value, DIGITS).text,
                       suffix);
    }
    return amount;
}

fp_phrase fp_amount(double value, int32_t unit)
{
    static const char *const BINARY[] = {" B", " KiB", " MiB", " GiB", " TiB", " PiB", NULL};
    static const char *const DECIMAL[] = {"", "k", "M", "G", "T", NULL};
    bool bytes = unit == FATPART_UNIT_BYTES;
    if (!bytes && value < FIVE_DIGITS) {
        return with_suffix(value, "");
    }
    const char *const *suffixes = bytes ? BINARY : DECIMAL;
    double scaled = value;
    for (size_t step = 0; suffixes[step]; step++) {
        if (scaled < (bytes ? 1023.5 : FOUR_DIGITS)) {
            return with_suffix(scaled, suffixes[step]);
        }
        scaled /= bytes ? 1024 : 1000;
    }
    return with_suffix(value, suffixes[0]);
}

fp_phrase fp_percentage(double share)
{
    return with_suffix(100 * share, "%");
}
