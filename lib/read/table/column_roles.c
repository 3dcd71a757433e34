#include "read/table/column_roles.h"

#include "read/table/column_names.h"
#include "read/table/path_column.h"
#include "read/text/name_index.h"

/* How many cells a decision may look at: all of most tables, and a fraction of a second. */
enum { SAMPLE_CELLS = 1 << 22 };

static bool is_free(const fp_chooser *choice, int32_t column)
{
    const fp_roles *roles = choice->roles;
    bool taken = column == roles->id || column == roles->parent || column == roles->label ||
                 column == roles->value || column == roles->time ||
                 choice->table->columns[column].is_step;
    for (int32_t i = 0; i < roles->group_count; i++) {
        taken |= column == roles->groups[i];
    }
    return !taken;
}

/* Sets *column, unless it is set, to the free one with the likeliest of `names`. A wrong value
 * would go unnoticed in a picture, so for that role any second candidate is a doubt. */
static bool find_usual(const fp_chooser *choice, int32_t role, const char *names, int32_t *column)
{
    int32_t best = -1;
    int best_rank = 0;
    for (int32_t at = 0; *column < 0 && at < choice->table->width; at++) {
        int rank = fp_span_rank(choice->table->columns[at].name, names);
        if (rank < 0 || !is_free(choice, at)) {
            continue;
        }
        if (best >= 0 && (rank == best_rank || role == FATPART_COLUMN_VALUE)) {
            return fp_refuse_rivals(choice, role, best, at);
        }
        if (best < 0 || rank < best_rank) {
            best = at;
            best_rank = rank;
        }
    }
    *column = *column < 0 ? best : *column;
    return true;
}

static bool find_for_role(const fp_chooser *choice, int32_t role, int32_t *column)
{
    return find_usual(choice, role, FP_USUAL_NAMES[role], column);
}

/* The free columns that hold mostly numbers, and those that hold other text: two of each. */
typedef struct {
    int32_t numeric[2];
    int32_t textual[2];
    bool numeric_color; /* the column of colours is left out of those */
} contents;

static void record(int32_t *two, int32_t column)
{
    two[1] = two[0] >= 0 && two[1] < 0 ? column : two[1];
    two[0] = two[0] < 0 ? column : two[0];
}

static contents survey_contents(const fp_chooser *choice)
{
    fp_table *table = choice->table;
    contents found = {{-1, -1}, {-1, -1}, false};
    int32_t *numbers = FP_INPUT_NEW(choice->in, int32_t, table->width);
    int32_t *words = FP_INPUT_NEW(choice->in, int32_t, table->width);
    if (!numbers || !words) {
        return found;
    }
    table->rewind(table);
    for (int32_t cells = 0; cells < SAMPLE_CELLS && fp_table_next(table); cells += table->width) {
        for (int32_t column = 0; column < table->width; column++) {
            fp_span text = fp_table_cell(table, column).text;
            if (is_free(choice, column) && !fp_is_missing(text)) {
                (fp_is_amount(text) ? numbers : words)[column]++;
            }
        }
    }
    for (int32_t column = 0; column < table->width; column++) {
        found.numeric_color |= column == choice->roles->color && numbers[column] > words[column];
        /* pandas and R leave the name of their row numbers empty. */
        bool row_numbers = column == 0 && fp_span_is_empty(table->columns[0].name) && !words[0];
        if (numbers[column] + words[column] > 0 && !row_numbers && column != choice->roles->color) {
            record(numbers[column] >= words[column] ? found.numeric : found.textual, column);
        }
    }
    return found;
}

typedef enum { KEY_PLAIN, KEY_REPEATS, KEY_DOUBTFUL } key_kind;

/* Whether a column tells the rows apart, and no other refers to it as one of parents would. */
static key_kind judge_key(const fp_chooser *choice, int32_t key)
{
    fp_table *table = choice->table;
    fp_index names = {0};
    fp_span time = {NULL, NULL};
    int32_t rows = 0;
    int32_t links = 0;
    for (int pass = 0; pass < 2; pass++) {
        table->rewind(table);
        for (int32_t cells = 0; cells < SAMPLE_CELLS / 16 && fp_table_next(table);
             cells += table->width) {
            fp_span name = fp_table_cell(table, key).text;
            fp_span now = fp_table_cell(table, choice->roles->time).text;
            time = time.at ? time : now;
            if (!fp_span_equals(now, time) || fp_span_is_empty(name)) {
                continue;
            }
            if (pass == 0) {
                fp_index_intern(choice->in, &names, 0, name, rows++);
            }
            for (int32_t column = 0; pass == 1 && column < table->width; column++) {
                fp_span text = fp_table_cell(table, column).text;
                links += is_free(choice, column) && !fp_span_equals(text, name) &&
                         fp_index_find(&names, 0, text) >= 0;
            }
        }
    }
    key_kind kind = names.count < (size_t)rows     ? KEY_REPEATS
                    : rows > 1 && 4 * links < rows ? KEY_PLAIN
                                                   : KEY_DOUBTFUL;
    fp_index_release(choice->in, &names);
    return kind;
}

static void find_codes(const fp_chooser *choice)
{
    enum { SAMPLE_ROWS = 200 };
    fp_table *table = choice->table;
    for (int32_t i = -1; i < choice->roles->group_count; i++) {
        int32_t column = i < 0 ? choice->roles->label : choice->roles->groups[i];
        int32_t codes = 0;
        table->rewind(table);
        for (int row = 0; column >= 0 && row < SAMPLE_ROWS && fp_table_next(table); row++) {
            fp_span text = fp_table_cell(table, column).text;
            codes += fp_is_missing(text) ? 0 : fp_is_code(text) ? 1 : -1;
            table->columns[column].holds_codes = codes > 0;
        }
    }
}

static bool has_column(const fp_table *table, const char *name)
{
    return fp_find_column(table, 0, fp_span_of(name), fp_span_equals) >= 0;
}

static bool find_named_value(const fp_chooser *choice)
{
    fp_roles *roles = choice->roles;
    fp_table *table = choice->table;
    /* In fatpart's own output "weight" is the subtree's total, and "own" is exact. */
    int32_t own = fp_find_column(table, 0, fp_span_of("own"), fp_span_equals);
    if (roles->value < 0 && own >= 0 && has_column(table, "weight") &&
        has_column(table, "parent")) {
        roles->value = own;
        roles->own_output = true;
        table->draft->sums = FP_SUMS_OWN;
    }
    if (roles->value < 0 && has_column(table, "distance") && has_column(table, "point")) {
        table->draft->sums = FP_SUMS_NONE; /* an embedding, whose leaves weigh 1 */
    }
    return choice->in->reader->values == FATPART_VALUES_COUNT ||
           find_for_role(choice, FATPART_COLUMN_VALUE, &roles->value);
}

static bool find_numeric_value(const fp_chooser *choice)
{
    fp_roles *roles = choice->roles;
    fp_table *table = choice->table;
    if (roles->value >= 0 || table->draft->sums == FP_SUMS_NONE ||
        choice->in->reader->values == FATPART_VALUES_COUNT) {
        return true;
    }
    contents found = survey_contents(choice);
    if (found.numeric[1] >= 0) {
        return fp_refuse_columns(choice, FATPART_ERROR_AMBIGUOUS,
                                 "several columns hold numbers; pick the weights with --value, or "
                                 "give --values count");
    }
    roles->value = found.numeric[0] < 0 && found.numeric_color ? roles->color : found.numeric[0];
    if (roles->value >= 0) {
        fp_input_note(choice->in, table->header, "took the weights from the column %s",
                      fp_span_quote(table->columns[roles->value].name).text);
    } else {
        fp_input_note(choice->in, table->header, "no column holds numbers, so each row weighs 1");
    }
    return fp_input_ok(choice->in);
}

static bool refuse_shape(const fp_chooser *choice)
{
    return fp_refuse_columns(choice, FATPART_ERROR_AMBIGUOUS,
                             "cannot tell how the rows form a tree; give --id and --parent, or "
                             "--id for a column of paths, or --group and --label");
}

static bool choose_links(const fp_chooser *choice)
{
    fp_roles *roles = choice->roles;
    if (!find_for_role(choice, FATPART_COLUMN_ID, &roles->id) ||
        !find_usual(choice, FATPART_COLUMN_ID, FP_PATH_NAMES, &roles->id) ||
        !find_usual(choice, FATPART_COLUMN_ID, "name", &roles->id) ||
        !find_for_role(choice, FATPART_COLUMN_LABEL, &roles->label)) {
        return false;
    }
    roles->id = roles->id < 0 ? roles->label : roles->id;
    if (roles->id < 0) {
        contents found = survey_contents(choice);
        roles->id = found.textual[1] < 0 ? found.textual[0] : -1;
    }
    return roles->id >= 0 || refuse_shape(choice);
}

static void find_groups(const fp_chooser *choice)
{
    fp_roles *roles = choice->roles;
    const fp_table *table = choice->table;
    for (int32_t at = 0; at < table->width && roles->group_count < FP_MAX_GROUPS; at++) {
        int32_t level = fp_level_number(table->columns[at].name);
        if (level >= 0 && is_free(choice, at)) {
            int32_t place = roles->group_count++;
            for (; place > 0 &&
                   fp_level_number(table->columns[roles->groups[place - 1]].name) > level;
                 place--) {
                roles->groups[place] = roles->groups[place - 1];
            }
            roles->groups[place] = at;
        }
    }
    for (fp_span rest = fp_span_of(FP_GROUP_NAMES);
         !fp_span_is_empty(rest) && roles->group_count < FP_MAX_GROUPS;) {
        int32_t at = fp_find_column(table, 0, fp_span_split(&rest, '|'), fp_span_resembles);
        if (at >= 0 && is_free(choice, at)) {
            roles->groups[roles->group_count++] = at;
        }
    }
}

/* Any other column of text, or of numbers beside ids, might be the parents or the groups. It
 * is spare only beside names that all differ. */
static bool choose_flat_list(const fp_chooser *choice, bool picked)
{
    fp_roles *roles = choice->roles;
    contents found = survey_contents(choice);
    if (roles->id < 0 && roles->label < 0) {
        roles->label =
            found.textual[0] < 0 && !found.numeric_color ? roles->color : found.textual[0];
        found.textual[0] = found.textual[1];
    }
    if (roles->id < 0 && roles->label < 0 && roles->value >= 0 && found.numeric[1] < 0) {
        roles->label = found.numeric[0]; /* such as years */
    }
    bool counted = choice->in->reader->values == FATPART_VALUES_COUNT;
    bool spare_numbers = found.numeric[roles->value < 0 || counted] >= 0;
    bool others = found.textual[0] >= 0 || (roles->id >= 0 && spare_numbers);
    int32_t key = roles->id >= 0 ? roles->id : roles->label;
    bool headed = key >= 0 && !fp_is_amount(choice->table->columns[key].name);
    if (key < 0 || (others && !picked && !(headed && judge_key(choice, key) == KEY_PLAIN))) {
        return refuse_shape(choice);
    }
    if (roles->id < 0) {
        roles->path_separator = fp_find_path_separator(choice->table, roles->label,
                                                       picked ? FP_HOLDS_LABELS : FP_HOLDS_NAMES);
        roles->id = roles->path_separator ? roles->label : -1;
        roles->label = roles->path_separator ? -1 : roles->label;
    }
    if (others && !roles->path_separator) {
        fp_input_note(
            choice->in, NULL,
            "the rows are a flat list, named by %s; --parent or --group nests them",
            fp_span_quote(choice->table->columns[roles->label >= 0 ? roles->label : roles->id].name)
                .text);
    }
    return fp_input_ok(choice->in);
}

static void note_unused_text(const fp_chooser *choice)
{
    int32_t column = survey_contents(choice).textual[0];
    if (column >= 0) {
        fp_input_note(choice->in, choice->table->header,
                      "added up the rows of each group; --label or --group tells them apart by "
                      "another column, such as %s",
                      fp_span_quote(choice->table->columns[column].name).text);
    }
}

/* With no parents and no groups given: paths, columns that are named as groups, or a flat list. */
static bool choose_shape(const fp_chooser *choice)
{
    fp_roles *roles = choice->roles;
    bool picked = roles->id >= 0 || roles->label >= 0;
    if (!find_usual(choice, FATPART_COLUMN_ID, FP_PATH_NAMES, &roles->id) ||
        !find_for_role(choice, FATPART_COLUMN_ID, &roles->id) ||
        !find_for_role(choice, FATPART_COLUMN_LABEL, &roles->label)) {
        return false;
    }
    if (picked && !fp_reader_picks(choice->in->reader, FATPART_COLUMN_ID) && roles->id >= 0 &&
        judge_key(choice, roles->id) == KEY_REPEATS) {
        roles->id = -1; /* --label has said what a row is */
    }
    if (roles->id >= 0) {
        bool files = fp_span_among(choice->table->columns[roles->id].name, FP_PATH_NAMES);
        roles->path_separator =
            fp_find_path_separator(choice->table, roles->id, files ? FP_HOLDS_FILES : FP_HOLDS_IDS);
    }
    if (!roles->path_separator) {
        find_groups(choice);
    }
    if (roles->group_count > 0 && roles->id < 0 && roles->label < 0) {
        note_unused_text(choice);
    }
    return roles->path_separator || roles->group_count > 0 || choose_flat_list(choice, picked);
}

bool fp_choose_roles(fp_table *table, fp_roles *roles)
{
    fp_chooser choice = {table, table->draft->in, roles};
    const fatpart_reader *reader = choice.in->reader;
    *roles = (fp_roles){.group_count = reader->group_count};
    if (!fp_find_picked_columns(&choice) || !find_named_value(&choice)) {
        return false;
    }
    if (roles->group_count > 0) {
        find_for_role(&choice, FATPART_COLUMN_LABEL, &roles->label);
    } else if (find_for_role(&choice, FATPART_COLUMN_PARENT, &roles->parent)) {
        (roles->parent >= 0 ? choose_links : choose_shape)(&choice);
    }
    if (roles->group_count > 0) {
        find_codes(&choice);
    }
    return fp_input_ok(choice.in) && find_numeric_value(&choice);
}
