#include "read/table/table_tree.h"

#include "read/build/color_log.h"
#include "read/build/parent_links.h"
#include "read/build/path_trie.h"
#include "read/build/similar_names.h"
#include "read/build/subtotals.h"
#include "read/build/summary.h"
#include "read/table/grid.h"
#include "read/table/table_steps.h"

typedef struct {
    fp_table *table;
    fp_draft *draft;
    fp_roles roles;
    fp_links links;
    fp_trie trie;
    fp_likeness groups;
    fp_span *labels; /* by node. They wait, because the trie knows nodes by their paths. */
    size_t label_capacity;
    int32_t label_count;
    size_t count;  /* of rows */
    size_t indent; /* of the first row's label */
    bool doubted_indent;
    bool doubted_blank;
} builder;

static fp_span text_in(const builder *rows, int32_t column)
{
    return fp_table_cell(rows->table, column).text;
}

static bool is_grouped(const fp_roles *roles)
{
    return roles->parent < 0 && !roles->path_separator;
}

/* The most particular name that the row has. */
static fp_span name_of_row(const builder *rows)
{
    fp_span name = text_in(rows, rows->roles.label);
    name = fp_span_is_empty(name) ? text_in(rows, rows->roles.id) : name;
    for (int32_t i = rows->roles.group_count - 1; i >= 0 && fp_span_is_empty(name); i--) {
        name = text_in(rows, rows->roles.groups[i]);
    }
    return name;
}

/* A pivot table names a group only on its first row. */
static void note_blank_group(builder *rows, int32_t levels)
{
    for (int32_t i = 0; i < levels && rows->count > 1 && !rows->doubted_blank; i++) {
        int32_t column = rows->roles.groups[i];
        rows->doubted_blank = fp_span_is_empty(text_in(rows, column));
        if (rows->doubted_blank) {
            fp_input_note(rows->draft->in, rows->table->where,
                          "this row has no %s; if a blank means the same as above, fill it in",
                          fp_span_quote(rows->table->columns[column].name).text);
        }
    }
}

/* What R, pandas and SQL put for a level that a row does not have. */
static bool stands_for_blank(const builder *rows, int32_t column)
{
    static const char *const WORDS[] = {"NA", "N/A", "<NA>", "NaN", "nan", "NULL", "null", "\\N"};
    fp_span text = text_in(rows, column);
    for (size_t i = 0; i < FP_COUNT_OF(WORDS) && fp_span_size(text) <= sizeof "NULL"; i++) {
        if (fp_span_is(text, WORDS[i])) {
            return i > 0 || !rows->table->columns[column].holds_codes;
        }
    }
    return false;
}

/* The spaces before a label, whether or not it is quoted. */
static void note_indent(builder *rows, fp_span label)
{
    const char *start = label.at;
    bool in_row = start >= rows->table->where && start < rows->draft->in->text.end;
    while (in_row && start > rows->table->where && start[-1] == ' ') {
        start--;
    }
    size_t indent = (size_t)(fp_span_trim(label).at - start);
    rows->indent = rows->count == 1 ? indent : rows->indent;
    if (indent > rows->indent + 1 && !fp_span_is_empty(label) && !rows->doubted_indent) {
        rows->doubted_indent = true;
        fp_input_note(rows->draft->in, rows->table->where,
                      "%s is indented, but was not put under the row above; only a file of names "
                      "and numbers alone is read as an outline",
                      fp_span_quote(label).text);
    }
}

/* Blank groups at the end are levels that this row does not have. One that says NA is the `label`
 * of a row that has none. */
static int32_t count_levels(builder *rows, bool labelled, fp_span *label)
{
    const fp_roles *roles = &rows->roles;
    int32_t levels = roles->group_count;
    for (; levels > 0; levels--) {
        fp_span group = text_in(rows, roles->groups[levels - 1]);
        if (!fp_span_is_empty(group) &&
            (!stands_for_blank(rows, roles->groups[levels - 1]) || (labelled && levels == 1))) {
            break;
        }
        *label = labelled || fp_span_is_empty(group) ? *label : group;
    }
    if (levels > 1 ||
        (levels == 0 && roles->group_count > 0 && !fp_span_is_empty(name_of_row(rows)) &&
         !fp_is_total_word(name_of_row(rows)))) {
        note_blank_group(rows, levels == 0 ? roles->group_count : levels);
    }
    return levels;
}

/* Rows without a label of their own add up in their last group, or under it if they say NA, which
 * may turn out to be a subtotal. */
static int32_t add_to_groups(builder *rows, double value)
{
    const fp_roles *roles = &rows->roles;
    const char *where = rows->table->where;
    int32_t named = fp_span_is_empty(text_in(rows, roles->label)) ? roles->id : roles->label;
    fp_span label = text_in(rows, named);
    bool labelled =
        !fp_span_is_empty(label) && !(roles->group_count > 0 && stands_for_blank(rows, named));
    int32_t levels = count_levels(rows, labelled, &label);
    if (rows->draft->notation.separator) {
        note_indent(rows, text_in(rows, named));
    }
    int32_t node = -1;
    for (int32_t i = 0; i < levels; i++) {
        int32_t fresh = rows->draft->count;
        node = fp_trie_child(&rows->trie, node, text_in(rows, roles->groups[i]), where);
        if (node < 0 || (node == fresh && !fp_likeness_check(&rows->groups, rows->draft, node))) {
            return -1;
        }
    }
    bool blank = !labelled && !fp_span_is_empty(label);
    if (blank) {
        node = fp_trie_child(&rows->trie, node, label, where);
    } else if (labelled || levels == 0) {
        node = fp_draft_add(rows->draft, node, label, where);
    }
    if (node >= 0) {
        if (!isnan(rows->draft->nodes[node].value)) {
            rows->draft->sums = FP_SUMS_OWN; /* a group has only one subtotal */
        }
        rows->draft->nodes[node].hint = blank ? FP_HINT_BLANK : FP_HINT_NONE;
        fp_trie_add(&rows->trie, node, roles->value < 0 ? 1 : value, where);
    }
    return node;
}

static int32_t add_node(builder *rows, double value)
{
    const char *where = rows->table->where;
    fp_span id = text_in(rows, rows->roles.id);
    if (is_grouped(&rows->roles)) {
        return add_to_groups(rows, value);
    }
    if (rows->roles.parent < 0) {
        return fp_trie_list(&rows->trie, id, value, where);
    }
    fp_span parent = text_in(rows, rows->roles.parent);
    if (fp_span_is_empty(name_of_row(rows)) && !fp_span_is_empty(parent)) {
        fp_input_set_error(rows->draft->in, FATPART_ERROR_INPUT, where, "this row has no id");
        return -1;
    }
    int32_t node = fp_links_add(&rows->links, id, parent, where);
    if (node >= 0) {
        rows->draft->nodes[node].value = value;
    }
    return node;
}

static bool keep_label(builder *rows, int32_t node)
{
    fp_span label = text_in(rows, rows->roles.label);
    if (rows->roles.label < 0 || is_grouped(&rows->roles)) {
        return true;
    }
    bool own_csv = rows->roles.own_output && rows->draft->notation.separator;
    if (own_csv && fp_looks_like_formula(label.at, fp_span_size(label))) {
        fp_span_take(&label, "'");
    }
    if (rows->roles.parent >= 0) {
        bool defaults_to_id = fp_span_is_empty(label) && !rows->roles.own_output;
        return defaults_to_id || fp_draft_set_label(rows->draft, node, label);
    }
    if (!FP_RESERVE(rows->draft->in, rows->labels, rows->label_capacity,
                    (size_t)rows->draft->count)) {
        return false;
    }
    for (; rows->label_count < rows->draft->count; rows->label_count++) {
        rows->labels[rows->label_count] = (fp_span){NULL, NULL};
    }
    rows->labels[node] = rows->labels[node].at ? rows->labels[node] : label;
    return true;
}

static bool add_row(builder *rows)
{
    const fp_table *table = rows->table;
    fp_input *in = rows->draft->in;
    fp_span name = name_of_row(rows);
    /* Among ids a shifted field shows as an unknown parent. Among groups nothing would show it. */
    if (table->absent > 0 && is_grouped(&rows->roles) && rows->draft->notation.separator != '\t') {
        return FP_REFUSE(in, table->where, "this row has %d field%s, but the header has %d",
                         table->width - table->absent, fp_plural(table->width - table->absent),
                         table->width);
    }
    fp_figure label =
        fp_table_cell(table, rows->roles.label < 0 ? rows->roles.id : rows->roles.label);
    if (label.plain && fp_is_one_of(fp_span_peek(label.text), "{[")) {
        return FP_REFUSE(in, table->where,
                         "this row's name is an object or an array; give --label, with a dot "
                         "before a key inside it");
    }
    double value = 0;
    if (!fp_input_within(in, table->where, FATPART_LIMIT_NODES, rows->count + 1) ||
        !fp_input_reach(in, table->where) ||
        !fp_draft_parse_weight(rows->draft, fp_table_cell(table, rows->roles.value), name,
                               table->where, &value)) {
        return false;
    }
    bool blank = fp_span_is_empty(name) && isnan(value) && rows->roles.value >= 0 &&
                 fp_span_is_empty(text_in(rows, rows->roles.parent));
    if (blank) {
        return true;
    }
    rows->count++;
    int32_t node = add_node(rows, value);
    if (node >= 0 && rows->draft->nodes[node].parent < 0 &&
        fp_span_is_empty(text_in(rows, rows->roles.parent)) &&
        (fp_is_total_word(text_in(rows, 0)) || fp_is_total_word(text_in(rows, rows->roles.id)))) {
        rows->draft->nodes[node].hint = FP_HINT_TOTAL;
    }
    int32_t color = rows->roles.color;
    return node >= 0 && keep_label(rows, node) &&
           (color < 0 || fp_log_color(rows->draft, node, table->columns[color].name,
                                      fp_table_cell(table, color), value));
}

static void build(fp_table *table, const fp_roles *roles)
{
    fp_draft *draft = table->draft;
    builder *rows = &(builder){.table = table, .draft = draft, .roles = *roles};
    fp_say_shape(draft, "%s",
                 roles->parent >= 0       ? "ids and parents"
                 : !is_grouped(roles)     ? "paths"
                 : roles->group_count > 0 ? "groups"
                                          : "a flat list");
    if (roles->value >= 0) {
        fp_say_source(draft, "the column %s",
                      fp_span_quote(table->columns[roles->value].name).text);
    }
    rows->links = (fp_links){.draft = draft};
    rows->trie = (fp_trie){.draft = draft,
                           .separator = roles->path_separator,
                           .trims = roles->path_separator == '>',
                           .literal = is_grouped(roles)};
    if (roles->value < 0) {
        draft->sums = is_grouped(roles) ? FP_SUMS_OWN : FP_SUMS_NONE;
    }
    table->rewind(table);
    while (fp_table_next(table) && add_row(rows)) {
    }
    if (rows->count == 0 && !draft->is_step) {
        fp_input_set_error(draft->in, FATPART_ERROR_INPUT, table->header, "the table has no rows");
    }
    for (int32_t node = 0; node < rows->label_count; node++) {
        if (!fp_span_is_empty(rows->labels[node])) {
            fp_draft_set_label(draft, node, rows->labels[node]);
        }
    }
    if (roles->parent >= 0) {
        fp_links_finish(&rows->links);
    }
    if (roles->value >= 0) {
        fp_drop_subtotals(draft, !is_grouped(roles));
    }
    if (roles->parent < 0) {
        fp_trie_finish(&rows->trie);
    }
    fp_input_release(draft->in, rows->labels);
    fp_index_release(draft->in, &rows->groups.skeletons);
}

/* Two columns are a name and a value, and three an id, a parent and a value. Other tables need
 * flags, which give columns by number. */
void fp_table_supply_header(fp_table *table)
{
    static const char *const NAMES[][3] = {
        {"name", "value", ""}, {"value", "name", ""}, {"id", "parent", "value"}};
    fp_input *in = table->draft->in;
    const fp_column *cells = table->columns;
    int32_t width = table->width;
    bool usual = (width == 2 || width == 3) && !fp_reader_picks_columns(in->reader);
    int form =
        width == 3 ? 2 : width == 2 && fp_is_amount(cells[0].name) && !fp_is_amount(cells[1].name);
    const char *const *names = usual ? NAMES[form] : fp_number_labels(in, 1, width);
    for (int32_t i = 0; names && i < width; i++) {
        table->columns[i].name = fp_span_of(names[i]);
    }
    fp_input_note(in, table->header, "found no header, so this is the first row%s",
                  usual && width == 3 ? ", with the columns id, parent and value" : "");
}

bool fp_table_finish(fp_table *table)
{
    fp_input *in = table->draft->in;
    fp_roles roles;
    if (fp_input_ok(in) && fp_choose_roles(table, &roles)) {
        if (roles.time >= 0 || roles.wide) {
            fp_split_steps(table, &roles, build);
        } else {
            build(table, &roles);
        }
        if (roles.value >= 0 && fp_span_among(table->columns[roles.value].name, "bytes")) {
            in->reader->unit = FATPART_UNIT_BYTES;
        }
    }
    fp_input_release(in, table->columns);
    return fp_input_ok(in);
}
