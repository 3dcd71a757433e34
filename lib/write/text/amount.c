#include "write/text/amount.h"

#include "base/compiler.h"
#include "fatpart_io.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { DIGITS = 3, EXACT_DIGITS = 12 /* more would show the rounding of sums */ };

static const double FIVE_DIGITS = 9999.5;
static const double MOST_PLAIN = 1e15; /* from here, whole digits give way to an exponent */
static const double LEAST_SHARE = 1e-4;

static const char *const BINARY[] = {" B", " KiB", " MiB", " GiB", " TiB", " PiB", NULL};
static const char *const DECIMAL[] = {"", "k", "M", "B", "T", NULL};

/* With commas if it has at least `fewest_grouped` whole digits. */
static fp_phrase spell(double value, int digits, size_t fewest_grouped, const char *suffix)
{
    fp_phrase plain = fp_rounded(value, digits);
    if (strchr(plain.text, '+') && fabs(value) < MOST_PLAIN) {
        plain = fp_rounded(round(value), DBL_DIG + 1);
    }
    size_t sign = plain.text[0] == '-';
    size_t whole = strspn(plain.text + sign, "0123456789");
    fp_phrase number;
    size_t used = 0;
    for (size_t i = 0; i < sign + whole; i++) {
        if (whole >= fewest_grouped && i > sign && (sign + whole - i) % 3 == 0) {
            number.text[used++] = ',';
        }
        number.text[used++] = plain.text[i];
    }
    (void)snprintf(number.text + used, sizeof number.text - used, "%.32s%s",
                   plain.text + sign + whole, suffix);
    return number;
}

/* Divides *value down to the first suffix that suits it, if one does. */
static const char *take_suffix(double *value, bool bytes)
{
    const char *const *suffixes = bytes ? BINARY : DECIMAL;
    double base = bytes ? 1024 : 1000;
    double scaled = *value;
    for (size_t step = 0; suffixes[step]; step++) {
        if (fabs(scaled) < base - 0.5) {
            *value = scaled;
            return suffixes[step];
        }
        scaled /= base;
    }
    return suffixes[0];
}

fp_phrase fp_amount(double value, int32_t unit)
{
    bool bytes = unit == FATPART_UNIT_BYTES;
    const char *suffix = bytes || value >= FIVE_DIGITS ? take_suffix(&value, bytes) : "";
    return spell(value, DIGITS, 4, suffix);
}

fp_phrase fp_exact_amount(double value, int32_t unit)
{
    fp_phrase amount = fp_amount(value, unit);
    fp_phrase exact = spell(value, EXACT_DIGITS, 4, unit == FATPART_UNIT_BYTES ? BINARY[0] : "");
    size_t used = strlen(amount.text);
    if (strcmp(amount.text, exact.text) != 0) {
        (void)snprintf(amount.text + used, sizeof amount.text - used, " (%.40s)", exact.text);
    }
    return amount;
}

fp_phrase fp_figure(double value, int digits)
{
    return spell(value, digits, 5, "");
}

fp_phrase fp_tick(double value, int digits, double largest)
{
    const char *suffix = largest >= FIVE_DIGITS ? take_suffix(&value, false) : "";
    return spell(value, digits, 5, suffix);
}

fp_phrase fp_percentage(double share)
{
    return share > 0 && share < LEAST_SHARE ? (fp_phrase){"<0.01%"}
                                            : spell(100 * share, DIGITS, 4, "%");
}
