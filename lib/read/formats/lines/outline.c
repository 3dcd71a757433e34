/* Names that are indented under their parents, by spaces, tabs or drawn lines. Numbers may stand in
 * columns before them, or one after each. */
#include "read/build/file_size.h"
#include "read/build/subtotals.h"
#include "read/build/summary.h"
#include "read/formats/formats.h"
#include "read/formats/lines/entries.h"
#include "read/formats/lines/forms.h"
#include "read/text/number.h"

enum { TAB_WIDTH = 8 };

/* With columns before the names, the indentation may be measured in three places. */
typedef enum { UP_TO_NAME, AFTER_COLUMNS, BEFORE_COLUMNS } measure;

typedef struct {
    fp_columns columns;
    fp_entries walk;
    measure by;
    bool drawn;
} outline;

static fp_entry split_name(fp_span line)
{
    fp_entry entry = {true, line, {line.end, line.end}, .gap = line.at};
    fp_take_indent(&entry.name);
    entry.name = fp_span_trim(entry.name);
    return entry;
}

/* "a 12", "a 1.2 MB", "a: 12", "a (12)", "a,12", or with a tab. */
static fp_entry split_size_after(fp_span line)
{
    fp_entry entry = split_name(line);
    fp_span name = entry.name;
    bool enclosed = fp_span_take_last(&name, ")") || fp_span_take_last(&name, "]");
    const char *marks = enclosed ? "([" : fp_span_has(name, '\t') ? "\t" : " ,;:=";
    fp_span size = {name.end, name.end};
    /* The longest that is a size, but a space groups digits only after a tab. */
    for (const char *at = name.end - 1; at > name.at && name.end - at < 32; at--) {
        fp_span longer = fp_span_trim((fp_span){at + 1, name.end});
        bool version =
            fp_is_one_of(*at, ":=") && longer.at == at + 1 && fp_span_find(name, *at) < at;
        if (fp_is_one_of(*at, marks) && !version && fp_is_size(longer) &&
            (*at != ' ' || !fp_span_has(longer, ' ') || !fp_is_digit(longer.end[-1]))) {
            size = longer;
            entry.name = fp_span_trim((fp_span){name.at, at});
        }
    }
    entry.size = size;
    fp_span_take_last(&entry.name, ":");
    return entry;
}

static size_t width_of(const char *from, const char *to)
{
    size_t width = 0;
    for (; from < to; from++) {
        width += *from == '\t' ? TAB_WIDTH : (*from & 0xC0) != 0x80;
    }
    return width;
}

static size_t indent_of(const fp_entry *entry, measure by)
{
    fp_span rest = by == BEFORE_COLUMNS ? entry->line : entry->name;
    fp_take_indent(&rest);
    return width_of(by == AFTER_COLUMNS ? entry->gap : entry->line.at, rest.at);
}

/* Skips the lines that only carry strokes on. */
static bool next_name(fp_entries *walk, fp_entry *entry, fp_span *name)
{
    while (fp_entries_next(walk, entry)) {
        *name = entry->name;
        fp_take_indent(name);
        *name = fp_span_trim(*name);
        if (!fp_span_is_empty(*name)) {
            return true;
        }
    }
    return false;
}

typedef struct {
    int lines;
    int indented; /* further than the first line */
    int drawn;
    int marked;  /* by a bullet or a stroke */
    int odd;     /* of the indented: rather paths, rows of a table or code */
    size_t step; /* the least */
    bool uneven; /* steps differ */
    bool ragged; /* some line is less indented than the first */
} profile;

static bool is_odd(fp_span name)
{
    bool odd = fp_is_one_of(name.end[-1], "{}>");
    for (const char *at = name.at; at + 1 < name.end; at++) {
        odd |= fp_is_one_of(*at, "/\t,;");
    }
    uint64_t number = 0;
    return odd || fp_parse_count(fp_span_word(&name), &number);
}

static profile measure_sample(fp_entries walk, measure by)
{
    profile found = {0};
    size_t first = 0;
    size_t above = 0;
    fp_span name;
    for (fp_entry entry; found.lines < FP_SAMPLE_LINES && next_name(&walk, &entry, &name);) {
        size_t indent = indent_of(&entry, by);
        first = found.lines++ == 0 ? indent : first;
        if (found.lines > 1 && indent > above) {
            found.uneven |= found.step > 0 && indent - above != found.step;
            found.step =
                found.step > 0 && found.step < indent - above ? found.step : indent - above;
        }
        fp_span margin = {by == BEFORE_COLUMNS ? entry.line.at : entry.gap, entry.line.end};
        found.drawn += fp_take_indent(&margin);
        found.marked += fp_span_size(fp_span_trim((fp_span){entry.gap, name.at})) > 0;
        found.ragged |= indent < first;
        found.indented += indent > first;
        found.odd += indent > first && is_odd(name);
        above = indent;
    }
    return found;
}

static bool is_drawn(profile found)
{
    return 8 * found.drawn > found.lines;
}

static bool varies(profile found)
{
    return found.indented > 0 || found.ragged;
}

/* Beside numbers of several widths, only even steps are evidence. */
static bool is_nested(profile found, bool strict)
{
    bool clear = strict ? found.step > 1 && !found.uneven : found.step > 1 || found.indented > 1;
    return clear && found.marked != 1 && !found.ragged && 2 * found.odd < found.indented;
}

/* Numbers that are merely aligned vary the spaces round them, but not the place of the name. */
static bool find_measure(outline *text)
{
    profile whole = measure_sample(text->walk, UP_TO_NAME);
    profile after = measure_sample(text->walk, AFTER_COLUMNS);
    profile before = measure_sample(text->walk, BEFORE_COLUMNS);
    text->drawn = is_drawn(after) || is_drawn(before);
    if (is_drawn(before) || !varies(after)) {
        text->by = BEFORE_COLUMNS;
        return text->drawn || (varies(whole) && is_nested(before, true));
    }
    bool aligned = !text->drawn && !text->columns.tabbed && is_nested(whole, true);
    text->by = aligned ? UP_TO_NAME : AFTER_COLUMNS;
    return text->drawn || aligned || (varies(whole) && is_nested(after, !text->columns.tabbed));
}

/* Whether the lines start as chapters do: 1, and then 1.1. */
static bool is_numbered(fp_span text)
{
    fp_span first = fp_span_split(&text, '\n');
    return fp_span_is(fp_span_word(&first), "1") && fp_span_is(fp_span_word(&text), "1.1");
}

/* Returns whether the text is indented. `text` points into itself, so it must not move. */
static bool open_outline(const fp_input *in, outline *text)
{
    text->columns = fp_find_columns(in);
    text->walk = fp_entries_open(in, NULL, &text->columns);
    text->walk.padded = false;
    if (text->columns.forms[0] && text->columns.trailing == 0 && !is_numbered(in->text)) {
        fp_entries_find_headings(&text->walk);
        if (fp_entries_explain_text(text->walk)) {
            return find_measure(text) && !text->walk.heading.at;
        }
    }
    text->columns = (fp_columns){.size = -1};
    text->walk = (fp_entries){.in = in, .rest = in->text, .split = split_size_after};
    text->by = UP_TO_NAME;
    profile found = measure_sample(text->walk, text->by);
    text->drawn = is_drawn(found);
    found.odd = is_numbered(in->text) ? 0 : found.odd;
    return text->drawn || (is_nested(found, false) && !fp_probe_matrix(in));
}

bool fp_probe_outline(const fp_input *in)
{
    const fp_input head = fp_input_head(in);
    outline text;
    return open_outline(&head, &text);
}

bool fp_probe_drawn_outline(const fp_input *in)
{
    const fp_input head = fp_input_head(in);
    outline text;
    return fp_is_one_of(fp_span_peek(fp_span_trim(in->text)), "[({") &&
           open_outline(&head, &text) && text.drawn;
}

/* The tree of Windows has two lines about the volume above its root, which is such as C:. */
static void skip_volume(fp_input *in, outline *text)
{
    fp_span rest = text->walk.rest;
    fp_span_split(&rest, '\n');
    fp_span_split(&rest, '\n');
    if (text->drawn && fp_span_size(rest) > 1 && rest.at[1] == ':') {
        fp_input_note(in, rest.at, "the outline starts here; skipped the lines above");
        text->walk.rest = rest;
    }
}

/* Numbers after the names are sizes if every leaf has one, but for a header. */
static bool choose_size_after(fp_draft *draft, outline *text)
{
    fp_input *in = draft->in;
    fp_entries walk = text->walk;
    fp_skipped bare = {0};
    long long sized = 0;
    fp_entry leaf = {0};
    fp_span name;
    for (bool more = true; more;) {
        fp_entry entry = {0};
        more = next_name(&walk, &entry, &name);
        if (leaf.fits && (!more || indent_of(&entry, UP_TO_NAME) <= indent_of(&leaf, UP_TO_NAME))) {
            bool blank = fp_span_is_empty(leaf.size);
            bare.first = blank && bare.count++ == 0 ? leaf.line : bare.first;
            sized += !blank;
        }
        leaf = entry;
    }
    int32_t meaning = in->reader->values;
    if (meaning == FATPART_VALUES_COUNT || sized == 0 ||
        (meaning == FATPART_VALUES_AUTO && sized < bare.count)) {
        text->walk.split = split_name;
        draft->sums = FP_SUMS_NONE;
        return true;
    }
    if (bare.count > 0 && bare.first.at == walk.start) {
        fp_input_note(in, walk.start, "took %s for a header", fp_span_quote(bare.first).text);
        text->walk.rest.at = bare.first.end;
        bare.count--;
    }
    fp_say_source(draft, "the number after each name");
    return bare.count == 0 || meaning != FATPART_VALUES_AUTO ||
           FP_DOUBT(
               in, NULL,
               "%lld of the leaves end in no number, as the others do; give --values own or "
               "--values total if those are sizes, or --values count if they are part of the names",
               bare.count);
}

/* As in Kraken's reports, one column may hold own weights and another their totals. Then all of the
 * first add up to the second's top level, and in the last line, a leaf, they are equal. */
static void find_own_column(outline *text, int *own_column, int *total_column)
{
    double all[FP_MOST_FIELDS] = {0};
    double tops[FP_MOST_FIELDS] = {0};
    double last[FP_MOST_FIELDS] = {0};
    fp_columns *columns = &text->columns;
    fp_entries walk = text->walk;
    size_t first = 0;
    for (fp_entry entry; fp_entries_next(&walk, &entry);) {
        size_t indent = indent_of(&entry, text->by);
        first = walk.count == 1 ? indent : first;
        for (int i = 0; columns->forms[i]; i++) {
            last[i] = 0;
            fp_parse_number(columns->fields[i], &last[i]);
            all[i] += last[i];
            tops[i] += indent == first ? last[i] : 0;
        }
    }
    for (int own = 0; columns->forms[own]; own++) {
        for (int total = 0; columns->forms[total]; total++) {
            if (all[own] == tops[total] && all[total] > all[own] && last[own] == last[total]) {
                columns->sizes = 1U << own;
                *own_column = own;
                *total_column = total;
                return;
            }
        }
    }
}

static bool choose_size_before(fp_draft *draft, outline *text)
{
    fp_input *in = draft->in;
    fp_columns *columns = &text->columns;
    int own = -1;
    int total = -1;
    if (columns->sizes & (columns->sizes - 1)) {
        find_own_column(text, &own, &total);
    }
    if (!fp_choose_size(in, columns)) {
        return false;
    }
    if (columns->size < 0) {
        draft->sums = FP_SUMS_NONE;
    } else if (columns->size == own || columns->size == total) {
        draft->sums = columns->size == own ? FP_SUMS_OWN : FP_SUMS_ROUNDED_TOTALS;
    } else if (columns->bracketed) { /* tree --du reports the total, which tree -s does not know */
        bool totals = fp_span_holds(in->text, " used in ");
        bool report = fp_span_holds(in->text, " director");
        draft->sums = report && !totals ? FP_SUMS_OWN : FP_SUMS_ROUNDED_TOTALS;
        in->reader->unit = FATPART_UNIT_BYTES;
    }
    fp_say_source(draft, "column %d", fp_column_number(columns, columns->size));
    return true;
}

/* Without the parent's path, which tree -f repeats. */
static fp_span label_of(fp_span name, fp_span parent)
{
    fp_span folder = name;
    fp_span last = fp_span_split_last(&folder, '/');
    fp_span above = folder;
    bool repeats =
        fp_span_equals(folder, parent) || fp_span_equals(fp_span_split_last(&above, '/'), parent);
    return repeats && !fp_span_is_empty(folder) && !fp_span_is_empty(last) ? last : name;
}

/* The draft's parents serve as the stack, and a node's rank is its indentation. */
static void add_nodes(fp_draft *draft, outline *text)
{
    fp_input *in = draft->in;
    double kilo = text->columns.size < 0 ? 1024 : fp_entries_kilo(text->walk);
    fp_span name;
    for (fp_entry entry; fp_input_ok(in) && next_name(&text->walk, &entry, &name);) {
        int32_t indent = (int32_t)(indent_of(&entry, text->by) % INT32_MAX);
        int32_t closed = indent;
        int32_t parent = draft->count - 1;
        for (; parent >= 0 && draft->nodes[parent].rank >= indent;
             parent = draft->nodes[parent].parent) {
            closed = draft->nodes[parent].rank;
        }
        if (closed != indent) {
            fp_input_set_error(in, FATPART_ERROR_INPUT, entry.line.at,
                               "%s is less indented than the line above, but lines up with none of "
                               "its ancestors; a parent must come before its children",
                               fp_span_quote(name).text);
        }
        name = fp_unquote(in, text->drawn ? fp_span_before(name, " -> ") : name,
                          text->drawn && parent >= 0, '/');
        name.end -= fp_span_size(name) > 1 && name.end[-1] == '/';
        int32_t node = fp_draft_add(draft, parent,
                                    parent < 0 ? name : label_of(name, draft->nodes[parent].label),
                                    entry.line.at);
        if (node >= 0) {
            draft->nodes[node].rank = indent;
            fp_parse_size(draft, entry.size, kilo, name, entry.line.at, &draft->nodes[node].value);
        }
    }
}

bool fp_parse_outline(fp_draft *draft)
{
    fp_input *in = draft->in;
    outline text;
    open_outline(in, &text);
    skip_volume(in, &text);
    draft->notation.separator = '\t';
    fp_say_shape(draft, text.drawn ? "by drawn lines" : "by indentation");
    if ((text.walk.columns ? choose_size_before(draft, &text) : choose_size_after(draft, &text)) &&
        fp_entries_check_names(in, text.walk)) {
        add_nodes(draft, &text);
    }
    if (!text.walk.framed && !text.columns.forms[1]) {
        fp_drop_subtotals(draft, false);
    }
    return fp_input_ok(in) && fp_entries_report(in, &text.walk, "the columns of the other lines");
}
