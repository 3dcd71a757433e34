#include "read/table/table_tree.h"

#include "read/build/color_log.h"
#include "read/build/parent_links.h"
#include "read/build/path_trie.h"
#include "read/build/similar_names.h"
#include "read/build/summary.h"
#include "read/table/table_steps.h"
#include "read/table/total_rows.h"

typedef struct {
    fp_table *table;
    fp_draft *draft;
    fp_roles roles;
    fp_links links;
    fp_trie trie;
    fp_likeness groups;
    fp_runs runs;
    long long totals; /* rows that were left out */
    const char *first_total;
    bool doubted_total;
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

/* Whether other rows hang under this one, which is then their root. */
static bool has_dependants(const builder *rows)
{
    fp_span id = text_in(rows, rows->roles.id);
    if (fp_span_is_empty(id) || is_grouped(&rows->roles)) {
        return false;
    }
    return rows->roles.parent >= 0 ? fp_links_has_parent(&rows->links, id)
                                   : fp_index_find(&rows->trie.children, -1, id) >= 0;
}

/* A row of totals has no parent and no children. Only groups have subtotals. */
static bool skips_total(builder *rows, fp_span name, double value)
{
    bool possible = is_grouped(&rows->roles) ||
                    (rows->runs.all.rows > 0 && rows->totals == 0 && !rows->doubted_total);
    if (!possible || isnan(value) || !fp_span_is_empty(text_in(rows, rows->roles.parent))) {
        return false;
    }
    fp_total_kind kind = fp_judge_total(&rows->runs, rows->table, &rows->roles, name, value);
    bool childless = kind != FP_NO_TOTAL && !has_dependants(rows);
    if (childless && kind == FP_TOTAL) {
        rows->first_total = rows->totals++ == 0 ? rows->table->where : rows->first_total;
        rows->runs.section = (fp_run){0, 0};
        return true;
    }
    if (childless && !rows->doubted_total) {
        fp_input_note(rows->draft->in, rows->table->where,
                      "kept the row %s, which is not the sum of those above it; if it is a total, "
                      "remove it",
                      fp_span_quote(name).text);
    }
    rows->doubted_total |= kind != FP_NO_TOTAL;
    return false;
}

/* A pivot table names a group only on its first row. */
static void note_blank_group(builder *rows, int32_t levels)
{
    for (int32_t i = 0; i < levels && rows->runs.all.rows > 1 && !rows->doubted_blank; i++) {
        int32_t column = rows->roles.groups[i];
        rows->doubted_blank = fp_span_is_empty(text_in(rows, column));
        if (rows->doubted_blank) {
            fp_input_note(rows->draft->in, rows->table->where,
                          "this row has no %s; if a blank means the same as above, fill it in",
                          fp_span_quote(rows->table->columns[column].name).text);
        }
    }
}

/* Empty groups at the end are levels that this row does not have. Rows without a label of their own
 * add up in their last group. */
static int32_t add_to_groups(builder *rows, double value)
{
    const fp_roles *roles = &rows->roles;
    const char *where = rows->table->where;
    fp_span label = text_in(rows, roles->label);
    label = fp_span_is_empty(label) ? text_in(rows, roles->id) : label;
    int32_t levels = roles->group_count;
    while (levels > 0 && fp_span_is_empty(text_in(rows, roles->groups[levels - 1]))) {
        levels--;
    }
    note_blank_group(rows, levels == 0 ? roles->group_count : levels);
    int32_t node = -1;
    for (int32_t i = 0; i < levels; i++) {
        int32_t fresh = rows->draft->count;
        node = fp_trie_child(&rows->trie, node, text_in(rows, roles->groups[i]), where);
        if (node < 0 || (node == fresh && !fp_likeness_check(&rows->groups, rows->draft, node))) {
            return -1;
        }
    }
    if (levels == 0 || !fp_span_is_empty(label)) {
        node = fp_draft_add(rows->draft, node, label, where);
    }
    if (node >= 0) {
        if (!isnan(rows->draft->nodes[node].value)) {
            rows->draft->sums = FP_SUMS_OWN; /* a group has only one subtotal */
        }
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
    int32_t node = fp_links_add(&rows->links, id, text_in(rows, rows->roles.parent), where);
    if (node >= 0) {
        rows->draft->nodes[node].value = value;
    }
    return node;
}

/* Labels wait for the end, because the trie knows nodes by the parts of their paths. */
typedef struct {
    fp_span *labels; /* by the order in which nodes were listed */
    size_t capacity;
    int32_t count;
} label_list;

static bool keep_label(builder *rows, label_list *kept, int32_t node)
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
    if (rows->draft->nodes[node].rank < kept->count) {
        return true;
    }
    fp_span *labels = fp_input_grow(rows->draft->in, kept->labels, &kept->capacity,
                                    (size_t)kept->count + 1, sizeof *labels);
    if (labels) {
        kept->labels = labels;
        labels[kept->count++] = label;
    }
    return labels != NULL;
}

static bool add_row(builder *rows, label_list *kept)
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
    double value = 0;
    if (!fp_input_within(in, table->where, FATPART_LIMIT_NODES, (size_t)rows->runs.all.rows + 1) ||
        !fp_input_reach(in, table->where) ||
        !fp_draft_parse_weight(rows->draft, fp_table_cell(table, rows->roles.value), name,
                               table->where, &value)) {
        return false;
    }
    bool blank = fp_span_is_empty(name) && isnan(value) && rows->roles.value >= 0 &&
                 fp_span_is_empty(text_in(rows, rows->roles.parent));
    if (blank || skips_total(rows, name, value)) {
        return true;
    }
    fp_extend_runs(&rows->runs, table, &rows->roles, value);
    int32_t node = add_node(rows, value);
    int32_t color = rows->roles.color;
    return node >= 0 && keep_label(rows, kept, node) &&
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
    label_list kept = {0};
    table->rewind(table);
    while (fp_table_next(table) && add_row(rows, &kept)) {
    }
    if (rows->totals > 0) {
        fp_input_note(draft->in, rows->first_total,
                      "left out %lld row%s of totals, from this line on", rows->totals,
                      fp_plural(rows->totals));
    }
    if (rows->runs.all.rows == 0) {
        fp_input_set_error(draft->in, FATPART_ERROR_INPUT, table->header, "the table has no rows");
    }
    if (roles->parent >= 0) {
        fp_links_finish(&rows->links);
    } else {
        fp_trie_finish(&rows->trie);
    }
    for (int32_t node = 0; node < kept.count && fp_input_ok(draft->in); node++) {
        if (!fp_span_is_empty(kept.labels[node])) {
            fp_draft_set_label(draft, node, kept.labels[node]);
        }
    }
    fp_input_release(draft->in, kept.labels);
    fp_index_release(draft->in, &rows->groups.skeletons);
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
        if (roles.value >= 0 &&
            fp_span_resembles(table->columns[roles.value].name, fp_span_of("bytes"))) {
            in->reader->unit = FATPART_UNIT_BYTES;
        }
    }
    fp_input_release(in, table->columns);
    return fp_input_ok(in);
}
