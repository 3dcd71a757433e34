#include "read/formats/lines/columns.h"

#include "read/formats/lines/forms.h"
#include "read/text/amount.h"
#include "read/text/line_survey.h"
#include "read/text/number.h"

#include <stdio.h>

/* MD5's length. A shorter run of hexadecimal digits is a hash only among other columns. */
enum { WHOLE_HASH = 32 };

static bool has(const fp_columns *columns, char form)
{
    return strchr(columns->forms, form) != NULL;
}

bool fp_columns_are_telling(const fp_columns *columns)
{
    return columns->bracketed || strpbrk(columns->forms, "mth");
}

bool fp_columns_are_unmistakable(const fp_columns *columns)
{
    const char *time = strchr(columns->forms, FP_FORM_TIME);
    return columns->bracketed || has(columns, FP_FORM_MODE) ||
           (time && fp_span_has(columns->example[time - columns->forms], ':'));
}

static bool is_numeric(char form)
{
    return form == FP_FORM_NUMBER || form == FP_FORM_BYTES;
}

/* Where the columns are, and where the name is if that does not follow from them. */
static fp_span frame(const fp_columns *columns, fp_span line, fp_span *name)
{
    while (fp_span_take_last(&line, "\t")) { /* a spreadsheet's empty columns */
    }
    fp_span head = line;
    *name = line;
    for (int i = 0; i < columns->trailing; i++) {
        fp_span_last_word(name);
        head.at = name->end;
    }
    if (columns->trailing > 0) {
        return head;
    }
    fp_take_indent(&head);
    if (columns->bracketed) {
        head.end = fp_span_take(&head, "[") ? fp_span_find(head, ']') : head.at;
        name->at = head.end;
        name->at = fp_span_take(name, "]  ") ? name->at : name->end;
    } else if (columns->tabbed) {
        *name = fp_span_split_last(&head, '\t');
    }
    return head;
}

/* A group such as "Domain Users", or a field between tabs, goes on up to the next number. */
static void take_more_words(const fp_columns *columns, int column, fp_span *rest)
{
    char next = columns->forms[column + 1];
    if (next ? is_numeric(next) && (columns->tabbed || has(columns, FP_FORM_MODE))
             : columns->tabbed) {
        for (fp_span ahead = *rest; fp_span_take(&ahead, " ") && fp_span_peek(ahead) >= 'A';
             *rest = ahead) {
            fp_span_word(&ahead);
        }
    }
}

fp_entry fp_columns_split(fp_columns *columns, fp_span line)
{
    fp_entry entry = {.fits = true, .size = {line.end, line.end}};
    fp_span rest = frame(columns, line, &entry.name);
    bool timed = false;
    for (int i = 0; columns->forms[i] && entry.fits; i++) {
        char form = columns->forms[i];
        fp_span field = columns->fields[i] = fp_take_form(&rest, form);
        if (form == FP_FORM_WORD) {
            take_more_words(columns, i, &rest);
        }
        /* 7-Zip gives the packed size of only the first file in a block. */
        bool spared = timed && is_numeric(form) && is_numeric(columns->forms[i - 1]);
        entry.fits = !fp_span_is_empty(field) || spared;
        entry.size = i == columns->size ? field : entry.size;
        entry.type = (char)(form == FP_FORM_MODE ? fp_span_peek(field) : entry.type);
        timed |= form == FP_FORM_TIME;
    }
    entry.gap = rest.at;
    fp_span_skip_space(&rest);
    if (columns->tabbed || columns->bracketed || columns->trailing > 0) {
        entry.fits &= fp_span_is_empty(rest);
    } else {
        entry.name = rest;
        entry.fits &= !fp_span_has(rest, '\t');
    }
    entry.fits &= !fp_span_is_empty(entry.name);
    return entry;
}

/* "me 12 2000" could be a month, a day and a year, but ls goes on with the real ones. */
static bool is_time_here(const fp_columns *columns, size_t count, fp_span time, fp_span after)
{
    fp_span inside = {time.at, after.end};
    fp_span first = fp_span_word(&inside);
    bool starts_inside = !fp_span_is_empty(fp_take_form(&inside, FP_FORM_TIME));
    return fp_span_has(time, ':') || first.end == time.end ||
           (has(columns, FP_FORM_MODE) && is_numeric(columns->forms[count - 1]) &&
            fp_span_is_empty(fp_take_form(&after, FP_FORM_TIME)) && !starts_inside);
}

static char take_any_form(const fp_columns *columns, size_t count, fp_span *rest)
{
    for (const char *form = "mtbnh";; form++) {
        fp_span after = *rest;
        fp_span field = fp_take_form(&after, (char)(*form ? *form : FP_FORM_WORD));
        bool found = !fp_span_is_empty(field);
        if (found && *form == FP_FORM_TIME) {
            found = is_time_here(columns, count, field, after);
        } else if (found && is_numeric(*form)) {
            found = fp_span_size(field) < WHOLE_HASH;
        } else if (found && *form == FP_FORM_HASH) {
            found = fp_span_size(field) >= WHOLE_HASH || count > 1;
        }
        if (found || !*form) {
            *rest = after;
            return (char)(*form ? *form : FP_FORM_WORD);
        }
    }
}

/* Whether the column that was just added to `forms` proves that those before it are no name. */
static bool anchors(const fp_columns *columns, size_t count, size_t sure, fp_span field)
{
    char form = columns->forms[count - 1];
    const char *time = strchr(columns->forms, FP_FORM_TIME);
    size_t before_time = time ? (size_t)(time - columns->forms) : count;
    if (is_numeric(form) && time) {
        bool year = strcmp(columns->forms, "mwntn") == 0 && !fp_is_datum(field); /* from ar */
        return year || (strcspn(columns->forms, "nb") > before_time && count <= sure + 2);
    }
    if (is_numeric(form)) {
        return sure + 1 == count || (strpbrk(columns->forms, "mh") && count <= sure + 3);
    }
    if (form == FP_FORM_TIME) {
        return before_time + 1 == count && (sure + 1 == count || fp_span_has(field, ':'));
    }
    return form != FP_FORM_WORD;
}

/* Takes all of `rest`, or if it `holds_name` as much as is sure to be columns. */
static void spell(fp_columns *columns, fp_span rest, bool holds_name)
{
    size_t count = 0;
    size_t sure = 0;
    for (fp_span_skip_space(&rest); !fp_span_is_empty(rest) && count < FP_MOST_FIELDS;) {
        if (holds_name && count > 0 && count <= sure + 3 &&
            (fp_span_starts_with(rest, "./") || fp_span_peek(rest) == '/') && sure == 0) {
            sure = is_numeric(columns->forms[count - 1]) ? count : 0;
            break;
        }
        fp_span field = rest;
        columns->forms[count] = take_any_form(columns, count, &rest);
        field.end = rest.at;
        count++;
        fp_span_skip_space(&rest);
        if (!holds_name || (!fp_span_is_empty(rest) && anchors(columns, count, sure, field))) {
            sure = count;
        }
    }
    memset(columns->forms + sure, 0, sizeof columns->forms - sure);
}

static fp_columns propose(fp_span line)
{
    fp_span start = fp_span_trim(line);
    fp_take_indent(&start);
    fp_columns columns = {.size = -1, .bracketed = fp_span_peek(start) == '['};
    columns.tabbed = !columns.bracketed && fp_span_has(start, '\t');
    fp_span name;
    spell(&columns, frame(&columns, line, &name), !columns.tabbed && !columns.bracketed);
    bool open = columns.tabbed || !strpbrk(columns.forms, "nbmh");
    for (int words = FP_MOST_FIELDS - 1; open && words > 1; words--) {
        /* The longest end of the line that has several columns, and no mere word among them. */
        fp_columns longer = {.size = -1, .trailing = words};
        spell(&longer, frame(&longer, line, &name), false);
        if (!fp_span_is_empty(name) && longer.forms[1] && !has(&longer, FP_FORM_WORD) &&
            (!columns.tabbed || has(&longer, FP_FORM_TIME))) {
            return longer;
        }
    }
    return columns;
}

/* The size is the number that remains: no percentage, time, version, or Git's mode or stage. */
static bool may_be_size(const fp_columns *columns, int column, fp_span field)
{
    bool last = columns->forms[column + 1] == '\0';
    bool hashed = has(columns, FP_FORM_HASH);
    bool git = hashed && (column == 0 ? fp_span_size(field) == 6 && columns->tabbed
                                      : last && column == 2 && columns->forms[0] != FP_FORM_HASH);
    bool version = column == 1 && columns->forms[0] == FP_FORM_MODE && fp_span_has(field, '.') &&
                   fp_is_digit(field.end[-1]);
    return !git && !version && !fp_is_epoch(field) && !fp_span_has(field, '%');
}

static void find_sizes(const fp_input *in, fp_columns *columns)
{
    unsigned numbers = 0;
    fp_span line;
    fp_span rest = in->text;
    for (int lines = 0; lines < FP_SAMPLE_LINES && fp_span_line(&rest, in->line_end, &line);
         lines++) {
        bool fits = fp_columns_split(columns, line).fits;
        for (int i = 0; fits && columns->forms[i]; i++) {
            fp_span field = columns->fields[i];
            bool number = is_numeric(columns->forms[i]) && !fp_span_is_empty(field);
            numbers |= (unsigned)number << i;
            bool telling =
                !fp_span_is_empty(columns->example[i]) && !fp_span_is(columns->example[i], "0");
            columns->sizes |= (unsigned)(number && may_be_size(columns, i, field)) << i;
            columns->example[i] = telling ? columns->example[i] : field;
        }
    }
    /* Before the size, ls and its kin have an inode, blocks, links, and owners as numbers. */
    const char *mode = strchr(columns->forms, FP_FORM_MODE);
    const char *size = mode ? strstr(mode, "nt") : NULL;
    const char *last = strrchr(columns->forms, FP_FORM_NUMBER);
    if (mode && !size && last && last > mode && last[-1] == FP_FORM_NUMBER &&
        fp_is_epoch(columns->example[last - columns->forms])) {
        size = last - 1;
    }
    if (size) {
        columns->sizes = 1U << (size - columns->forms);
    } else if (columns->sizes == 0 && !fp_columns_are_telling(columns)) {
        columns->sizes = numbers;
    }
}

fp_columns fp_find_columns(const fp_input *in)
{
    fp_span lines[FP_SAMPLE_LINES];
    int count = 0;
    for (fp_span rest = fp_input_head(in).text;
         count < FP_SAMPLE_LINES && fp_span_line(&rest, in->line_end, &lines[count]);) {
        count++;
    }
    fp_columns best = {.size = -1};
    size_t most = 0;
    for (int i = 0; i < count; i++) {
        fp_columns proposal = propose(lines[i]);
        bool again = strcmp(proposal.forms, best.forms) == 0 && proposal.tabbed == best.tabbed &&
                     proposal.trailing == best.trailing;
        if (again || *lines[i].at == '"' || !strpbrk(proposal.forms, "nbmh")) {
            continue;
        }
        /* Lines count before columns, and columns before a unit. But the start of a long line that
         * was cut short fits all others too, and must not win. */
        size_t vote =
            (size_t)(has(&proposal, FP_FORM_MODE) && has(&proposal, FP_FORM_TIME) ? 12 : 4) *
            FP_MOST_FIELDS;
        size_t score = 2 * strlen(proposal.forms) + has(&proposal, FP_FORM_BYTES);
        for (int other = 0; other < count; other++) {
            score += fp_columns_split(&proposal, lines[other]).fits ? vote : 0;
        }
        best = score > most ? proposal : best;
        most = score > most ? score : most;
    }
    find_sizes(in, &best);
    return best;
}

int fp_column_number(const fp_columns *columns, int column)
{
    int number = 1 + (columns->trailing > 0);
    for (int i = 0; i < column; i++) {
        for (fp_span rest = columns->example[i]; !fp_span_is_empty(fp_span_word(&rest));) {
            number++;
        }
    }
    return number;
}

bool fp_choose_size(fp_input *in, fp_columns *columns)
{
    const char *flag = in->reader->columns[FATPART_COLUMN_VALUE];
    uint64_t picked = 0;
    fp_parse_count(fp_span_of(flag), &picked);
    char choices[FP_MESSAGE_SIZE / 2] = "";
    int count = 0;
    for (int i = 0; columns->forms[i]; i++) {
        int number = fp_column_number(columns, i);
        if (is_numeric(columns->forms[i]) && picked == (uint64_t)number) {
            columns->size = i;
            return true;
        }
        if (columns->sizes >> i & 1) {
            size_t used = strlen(choices);
            (void)snprintf(choices + used, sizeof choices - used, "%s--value %d for %.24s",
                           count++ ? ", " : "", number, fp_span_quote(columns->example[i]).text);
            columns->size = i;
        }
    }
    if (*flag) {
        return FP_REFUSE(in, columns->example[0].at, "there is no column %s of numbers%s%s",
                         fp_quote(flag).text, count ? "; give " : "", choices);
    }
    return count < 2 || in->reader->values == FATPART_VALUES_COUNT ||
           FP_DOUBT(in, columns->example[0].at,
                    "several columns hold numbers; give %s; or --from paths if they are part of "
                    "the names",
                    choices);
}
