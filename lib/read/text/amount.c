#include "read/text/amount.h"

#include "read/text/number.h"

#include <math.h>

/* Far more than a spreadsheet shows. Plain numbers may be of any length. */
enum { LONGEST_AMOUNT = 128 };

fp_notation fp_notation_make(const fp_input *in)
{
    return (fp_notation){.mark = in->reader->separators[FATPART_SEPARATOR_DECIMAL]};
}

/* Takes one of `choices`, which end with NULL, off `rest`, and returns it. */
static const char *take_any(fp_span *rest, const char *const *choices)
{
    while (*choices && !fp_span_take(rest, *choices)) {
        choices++;
    }
    return *choices;
}

static bool take_minus(fp_span *rest)
{
    return fp_span_take(rest, "-") || fp_span_take(rest, "\u2212");
}

typedef struct {
    fp_span figure;
    bool negative;
    const char *symbol;
} amount;

/* The entry in a list of signs and currencies that is all of `text`, or NULL. */
static const char *find_symbol(fp_span text)
{
    static const char SYMBOLS[] =
        "% $ \u20AC \u00A3 \u00A5 \u20B9 \u20A9 \u20BD \u20BA US$ R$ A$ C$ kr z\u0142 K\u010D "
        "USD EUR GBP JPY CHF CNY CAD AUD NZD SEK NOK DKK ISK PLN CZK HUF RON BGN UAH RUB TRY INR "
        "BRL MXN ARS CLP COP ZAR NGN KES EGP AED SAR ILS KRW SGD HKD TWD THB IDR MYR VND PKR BTC";
    text = fp_span_trim(text);
    fp_span rest =
        fp_span_of(fp_span_is_empty(text) || fp_span_size(text) > strlen("USD") ? "" : SYMBOLS);
    while (!fp_span_is_empty(rest)) {
        fp_span symbol = fp_span_split(&rest, ' ');
        if (fp_span_equals(symbol, text)) {
            return symbol.at;
        }
    }
    return NULL;
}

static const char *take_symbol(fp_span *figure)
{
    fp_span before = {figure->at, figure->at};
    fp_span after = {figure->end, figure->end};
    while (before.end < figure->end && !fp_is_one_of(*before.end, "0123456789.,+-") &&
           !fp_span_starts_with((fp_span){before.end, figure->end}, "\u2212")) {
        before.end++;
    }
    if (before.end == figure->end) {
        return NULL;
    }
    while (after.at > before.end && !fp_is_one_of(after.at[-1], "0123456789.,-")) {
        after.at--;
    }
    const char *leading = find_symbol(before);
    const char *trailing = leading ? NULL : find_symbol(after);
    *figure = (fp_span){leading ? before.end : figure->at, trailing ? after.at : figure->end};
    return leading ? leading : trailing;
}

/* Accountants put a negative amount in parentheses. */
static amount undress(fp_span text)
{
    amount bare = {fp_span_trim(text), false, NULL};
    fp_span inside = bare.figure;
    if (fp_span_take(&inside, "(") && fp_span_take_last(&inside, ")")) {
        bare = (amount){inside, true, NULL};
    }
    bare.negative = bare.negative || take_minus(&bare.figure);
    bare.symbol = take_symbol(&bare.figure);
    bare.figure = fp_span_trim(bare.figure);
    bare.negative = bare.negative || take_minus(&bare.figure);
    fp_span_take(&bare.figure, "+");
    return bare;
}

static size_t copy_digits(fp_span *rest, char **out)
{
    fp_span digits = fp_span_take_while(rest, fp_is_digit);
    *out = fp_span_copy(*out, digits);
    return fp_span_size(digits);
}

/* Copies the whole part without its separators. Groups have three digits, or in India two but for
 * the last. */
static bool copy_whole_part(fp_span *rest, char mark, char **out)
{
    const char *const separators[] = {
        mark == '.' ? "," : ".", " ", "'", "\u00A0", "\u202F", "\u2009", "\u2019", NULL};
    bool leading_zero = fp_span_peek(*rest) == '0';
    size_t first = copy_digits(rest, out);
    const char *separator = take_any(rest, separators);
    if (!separator) {
        return true;
    }
    size_t inner = 0;
    size_t last = copy_digits(rest, out);
    while (fp_span_take(rest, separator)) {
        if ((last != 2 && last != 3) || (inner != 0 && last != inner)) {
            return false;
        }
        inner = last;
        last = copy_digits(rest, out);
    }
    bool exponent = fp_span_has(*rest, 'e') || fp_span_has(*rest, 'E');
    return !leading_zero && !exponent && first >= 1 && first <= (inner == 2 ? 2U : 3U) && last == 3;
}

static bool parse_with_mark(fp_span figure, char mark, double *value)
{
    char plain[LONGEST_AMOUNT];
    char *out = plain;
    if (fp_span_size(figure) > sizeof plain || fp_is_one_of(fp_span_peek(figure), "+-") ||
        !copy_whole_part(&figure, mark, &out)) {
        return false;
    }
    if (fp_span_peek(figure) == mark) {
        *out++ = '.';
        figure.at++;
    }
    if (fp_span_has(figure, '.')) {
        return false;
    }
    memcpy(out, figure.at, fp_span_size(figure));
    return fp_parse_number((fp_span){plain, out + fp_span_size(figure)}, value);
}

static bool reject(fp_notation *notation, const char *problem)
{
    notation->problem = problem;
    return false;
}

static bool parse_figure(fp_notation *notation, fp_span figure, const char *where, double *value)
{
    double with_comma = 0;
    bool point_fits = parse_with_mark(figure, '.', value);
    bool comma_fits = parse_with_mark(figure, ',', &with_comma);
    if (!point_fits && !comma_fits) {
        return reject(notation, "is not a number");
    }
    if (!notation->mark && point_fits != comma_fits) {
        notation->mark = point_fits ? '.' : ',';
    }
    if (notation->mark == ',') {
        *value = with_comma;
        return comma_fits || reject(notation, "does not fit the decimal comma of this file");
    }
    if (!notation->mark && !notation->where && *value != with_comma) {
        notation->doubtful = figure;
        notation->where = where;
    }
    return point_fits || reject(notation, "does not fit the decimal point of this file");
}

static bool parse_dressed(fp_notation *notation, fp_span text, const char *where, double *value)
{
    amount bare = undress(text);
    if (!parse_figure(notation, bare.figure, where, value)) {
        return false;
    }
    if (bare.symbol && notation->symbol && bare.symbol != notation->symbol) {
        return reject(notation, "is in another unit than the values before it");
    }
    notation->symbol = bare.symbol ? bare.symbol : notation->symbol;
    notation->bare |= !bare.symbol && *value != 0;
    *value = bare.negative ? -*value : *value;
    return true;
}

bool fp_parse_amount(fp_notation *notation, fp_span text, const char *where, double *value)
{
    bool mark_is_clear = notation->mark == '.' || fp_span_size(text) > LONGEST_AMOUNT;
    bool plain = fp_parse_number(text, value) && (mark_is_clear || !fp_span_has(text, '.'));
    if (!plain && !parse_dressed(notation, text, where, value)) {
        return false;
    }
    notation->bare |= plain && *value != 0;
    if (notation->bare && notation->symbol && *notation->symbol == '%') {
        return reject(notation, "mixes numbers with and without a % sign; write all in one way");
    }
    return isfinite(*value) || reject(notation, "is too large for a double");
}

bool fp_is_amount(fp_span text)
{
    fp_notation unknown = {0};
    double value = 0;
    return fp_parse_number(text, &value) || fp_parse_amount(&unknown, text, text.at, &value);
}

bool fp_is_datum(fp_span text)
{
    uint64_t number = 0;
    bool year = fp_parse_count(text, &number) && number >= 1900 && number <= 2100;
    return !year && fp_is_amount(text);
}

bool fp_is_missing(fp_span text)
{
    text = fp_span_trim(text);
    if (fp_span_is_empty(text) || fp_span_among(text, "na|n/a|null|none|\\n|\u2013|\u2014")) {
        return true;
    }
    /* A dash, also beside a currency sign: that is 0 in a spreadsheet's accounting format. */
    return fp_span_has(text, '-') && fp_span_is_empty(undress(text).figure);
}

bool fp_is_code(fp_span text)
{
    const char *at = text.at;
    while (at < text.end && *at >= 'A' && *at <= 'Z') {
        at++;
    }
    return at == text.end && fp_span_size(text) > 1;
}

/* Where the comma is the decimal mark, spreadsheets put semicolons between columns, or tabs. */
bool fp_notation_settle(fp_input *in, const fp_notation *notation)
{
    if (notation->mark || !notation->where) {
        return true;
    }
    fp_span figure = notation->doubtful;
    double with_point = 0;
    double with_comma = 0;
    parse_with_mark(figure, '.', &with_point);
    parse_with_mark(figure, ',', &with_comma);
    bool comma = fp_span_has(figure, ',');
    if (notation->separator == ';' || (comma && notation->separator == '\t')) {
        return FP_DOUBT(in, notation->where,
                        "%s is %s with a decimal point and %s with a decimal comma; "
                        "choose with --decimal point or --decimal comma",
                        fp_span_quote(figure).text, fp_number(with_point).text,
                        fp_number(with_comma).text);
    }
    if (comma || notation->separator == '\t') {
        fp_input_note(in, notation->where, "read %s as %s; --decimal comma makes it %s",
                      fp_span_quote(figure).text, fp_number(with_point).text,
                      fp_number(with_comma).text);
    }
    return true;
}
