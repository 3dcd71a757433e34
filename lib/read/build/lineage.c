#include "read/build/lineage.h"

#include "read/text/amount.h"

/* Such as 1/2/2024, 2024/01/02 9:30, 03/2024 or 1.2.2024: a year among two or three numbers. */
static bool is_date(fp_span text, char separator)
{
    fp_span date = fp_span_word(&text);
    int parts = 0;
    bool year = false;
    for (; !fp_span_is_empty(date); parts++) {
        fp_span part = fp_span_split(&date, separator);
        if (!fp_is_amount(part)) {
            return false;
        }
        year |= !fp_is_datum(part);
    }
    return parts == 3 ? year || separator == '/' : parts == 2 && year;
}

/* Whether the first `separator` in `name` stands between two parts, and is not there for another
 * reason: an escape, an arrow, a time, a port, a drive, a version, an address or a whole number's
 * ".0". */
static bool divides(fp_span name, char separator)
{
    fp_span rest = name;
    fp_span top = fp_span_split(&rest, separator);
    char next = fp_span_peek(rest);
    if (fp_span_is_empty(rest) || is_date(name, separator)) {
        return false;
    }
    switch (separator) {
    case '\\':
        return fp_span_peek(name) == '"'
                   ? !fp_is_one_of(next, "0123\"")
                   : !(fp_span_take(&rest, "x") && fp_is_one_of(fp_span_peek(rest), "257"));
    case '>':
        return !fp_span_take_last(&top, "-") && !fp_span_has(top, '<');
    case ':':
        return !fp_is_one_of(next, " /\\") && !fp_is_amount(fp_span_split(&rest, ':'));
    case ';':
        return !fp_is_amount(rest);
    case '.':
        return !fp_span_is(rest, "0") && !fp_span_has(name, '@');
    default:
        return true;
    }
}

static bool has_extension(fp_span name)
{
    fp_span extension = fp_span_split_last(&name, '.');
    return !fp_span_is_empty(name) &&
           fp_span_among(extension, "c|cfg|com|cpp|css|csv|go|gz|h|html|java|jpg|js|json|log|md|"
                                    "net|org|pdf|png|py|rs|sh|svg|toml|ts|txt|xml|yaml|yml|zip");
}

static bool continues(fp_span name, fp_span start, char separator)
{
    size_t size = fp_span_size(start);
    return size > 0 && size < fp_span_size(name) && name.at[size] == separator &&
           memcmp(name.at, start.at, size) == 0;
}

static bool start_alike(fp_span a, fp_span b, char separator)
{
    return fp_span_equals((fp_span){a.at, fp_span_find(a, separator)},
                          (fp_span){b.at, fp_span_find(b, separator)});
}

void fp_sample_name(fp_name_sample *sample, fp_span name)
{
    enum { ENOUGH = 4096 };
    name.end = fp_span_size(name) > ENOUGH ? name.at + ENOUGH : name.end;
    sample->first = sample->names++ == 0 ? name : sample->first;
    sample->files += has_extension(name);
    for (size_t i = 0; FP_SEPARATORS[i]; i++) {
        char separator = FP_SEPARATORS[i];
        fp_separator_use *use = &sample->uses[i];
        use->holding += divides(name, separator);
        use->marks += (long long)fp_span_count(name, separator);
        use->one_root += start_alike(name, sample->first, separator);
        use->following += sample->names > 1 && start_alike(name, sample->above, separator);
        use->nested +=
            continues(name, sample->above, separator) || continues(sample->above, name, separator);
    }
    sample->above = name;
}

static bool separates(const fp_name_sample *sample, size_t which, fp_name_kind kind)
{
    fp_separator_use use = sample->uses[which];
    char separator = FP_SEPARATORS[which];
    bool common = 2 * use.holding >= sample->names;
    bool alike = use.one_root > 1 || use.following > 0;
    bool files = 2 * sample->files > sample->names && use.nested == 0;
    if (separator == '.') {
        bool one_root = sample->names > 1 && use.one_root == sample->names;
        return common && !files &&
               (kind == FP_HOLDS_IDS ? alike : kind == FP_HOLDS_FILES && one_root);
    }
    if (separator == '\t') {
        return alike;
    }
    if (fp_is_one_of(separator, kind == FP_HOLDS_LINES ? ">|;:" : "|;:")) {
        alike |= kind == FP_HOLDS_LINES && fp_is_one_of(separator, "|;") &&
                 use.holding == sample->names && use.holding > 1;
        return common ? alike && !files : use.nested > 0 && 4 * use.holding >= sample->names;
    }
    if (kind == FP_HOLDS_NAMES) { /* "Gas/Electric" is one name, unless others start with "Gas". */
        return common && (alike || use.holding == sample->names);
    }
    return common || kind == FP_HOLDS_LINES ||
           (separator == '/' && (kind == FP_HOLDS_FILES || 2 * sample->files > sample->names));
}

char fp_sample_separator(const fp_name_sample *sample, fp_name_kind kind)
{
    char best = '\0';
    int most = 0;
    for (size_t i = 0; FP_SEPARATORS[i] && kind != FP_HOLDS_LABELS; i++) {
        char separator = FP_SEPARATORS[i];
        int holding = sample->uses[i].holding;
        /* A folder may have such a mark in its name, and then all paths under it do. */
        bool rare = separator == '\\' || 2 * sample->uses[i].marks <= 3 * sample->uses[0].marks;
        bool yields = separator == '.' ? best != '\0' : best == '/' && rare;
        if (holding > most && !yields && separates(sample, i, kind)) {
            best = separator;
            most = holding;
        }
    }
    return best;
}
