#include "read/table/column_roles.h"

#include "read/table/column_names.h"
#include "read/table/path_column.h"
#include "read/text/number.h"

#include <stdio.h>

/* How many cells a decision may look at: all of most tables, and a fraction of a second. */
enum { SAMPLE_CELLS = 1 << 22 };

static const char *const FLAGS[] = {
    [FATPART_COLUMN_ID] = "--id",       [FATPART_COLUMN_PARENT] = "--parent",
    [FATPART_COLUMN_LABEL] = "--label", [FATPART_COLUMN_VALUE] = "--value",
    [FATPART_COLUMN_GROUP] = "--group", [FATPART_COLUMN_COLOR] = "--color-by",
    [FATPART_COLUMN_TIME] = "--time"};

typedef struct {
    fp_table *table;
    fp_input *in;
    fp_roles *roles;
} chooser;

/* Fails with `cause` and as many of the columns' names as fit. */
static bool refuse_with_list(const chooser *choice, fatpart_status status, const char *cause)
{
    char list[FP_MESSAGE_SIZE / 2] = "";
    size_t used = 0;
    int32_t shown = 0;
    for (; shown < choice->table->width; shown++) {
        fp_phrase name = fp_span_quote(choice->table->columns[shown].name);
        if (used + strlen(name.text) + sizeof ", " > sizeof list) {
            break;
        }
        used +=
            (size_t)snprintf(list + used, sizeof list - used, "%s%s", shown ? ", " : "", name.text);
    }
    fp_input_set_error(choice->in, status, choice->table->header, "%s; the columns are %s%s", cause,
                       list, shown < choice->table->width ? " and more" : "");
    return false;
}

static bool refuse_rivals(const chooser *choice, int32_t role, int32_t first, int32_t second)
{
    const fp_column *columns = choice->table->columns;
    char cause[FP_MESSAGE_SIZE / 2];
    (void)snprintf(cause, sizeof cause,
                   "either column %d, %s, or column %d, %s, could be meant; give %s with the name "
                   "or number of one",
                   first + 1, fp_span_quote(columns[first].name).text, second + 1,
                   fp_span_quote(columns[second].name).text, FLAGS[role]);
    return refuse_with_list(choice, FATPART_ERROR_AMBIGUOUS, cause);
}

static int32_t find_name(const fp_table *table, int32_t from, fp_span name,
                         bool (*matches)(fp_span, fp_span))
{
    for (int32_t column = from; column < table->width; column++) {
        if (matches(table->columns[column].name, name)) {
            return column;
        }
    }
    return -1;
}

static bool find_picked(const chooser *choice, int32_t role, fp_span name, int32_t *column)
{
    const fp_table *table = choice->table;
    *column = -1;
    if (fp_span_is_empty(name)) {
        return true;
    }
    bool (*matches)(fp_span, fp_span) =
        find_name(table, 0, name, fp_span_equals) >= 0 ? fp_span_equals : fp_span_resembles;
    *column = find_name(table, 0, name, matches);
    if (*column >= 0) {
        int32_t twin = find_name(table, *column + 1, name, matches);
        return twin < 0 || refuse_rivals(choice, role, *column, twin);
    }
    uint64_t number = 0;
    if (fp_parse_count(name, &number) && number >= 1 && number <= (uint64_t)table->width) {
        *column = (int32_t)number - 1;
        return true;
    }
    if (role == FATPART_COLUMN_COLOR && !fp_reader_picks_color_column(choice->in->reader)) {
        return true;
    }
    char cause[FP_MESSAGE_SIZE / 2];
    (void)snprintf(cause, sizeof cause, "there is no column %s for %s", fp_span_quote(name).text,
                   FLAGS[role]);
    return refuse_with_list(choice, FATPART_ERROR_INPUT, cause);
}

/* A range of years has the years from one end to the other, wherever their columns are. Any other
 * range has the columns between its ends. */
static bool find_steps(const chooser *choice, const fp_span ends[2])
{
    fp_roles *roles = choice->roles;
    fp_column *columns = choice->table->columns;
    int32_t last = -1;
    if (!find_picked(choice, FATPART_COLUMN_VALUE, ends[0], &roles->value) ||
        !find_picked(choice, FATPART_COLUMN_VALUE, ends[1], &last)) {
        return false;
    }
    double from = 0;
    double to = 0;
    roles->wide = true;
    roles->reversed_steps = last < roles->value;
    roles->numbered_steps = fp_parse_number(columns[roles->value].name, &from) &&
                            fp_parse_number(columns[last].name, &to);
    for (int32_t at = 0; at < choice->table->width; at++) {
        bool between = (at - roles->value) * (at - last) <= 0;
        double year = 0;
        bool numbered = roles->numbered_steps && fp_parse_number(columns[at].name, &year);
        columns[at].is_step = numbered ? year >= fmin(from, to) && year <= fmax(from, to)
                                       : between && !roles->numbered_steps;
        if (between && roles->numbered_steps && !numbered) {
            fp_input_note(choice->in, choice->table->header,
                          "the column %s is no step, since its name is not a number",
                          fp_span_quote(columns[at].name).text);
        }
    }
    return true;
}

static bool find_all_picked(const chooser *choice)
{
    fp_roles *roles = choice->roles;
    const fatpart_reader *reader = choice->in->reader;
    int32_t *const picked[] = {
        [FATPART_COLUMN_ID] = &roles->id,       [FATPART_COLUMN_PARENT] = &roles->parent,
        [FATPART_COLUMN_LABEL] = &roles->label, [FATPART_COLUMN_VALUE] = &roles->value,
        [FATPART_COLUMN_COLOR] = &roles->color, [FATPART_COLUMN_TIME] = &roles->time};
    for (int32_t role = FATPART_COLUMN_ID; role <= FATPART_COLUMN_TIME; role++) {
        fp_span name = fp_span_of(reader->columns[role]);
        fp_span ends[2];
        if (role == FATPART_COLUMN_VALUE && fp_split_range(reader, ends) &&
            find_name(choice->table, 0, name, fp_span_resembles) < 0) {
            find_steps(choice, ends);
        } else if (picked[role]) {
            find_picked(choice, role, name, picked[role]);
        }
    }
    for (int32_t i = 0; i < reader->group_count; i++) {
        find_picked(choice, FATPART_COLUMN_GROUP, fp_span_of(reader->groups[i]), &roles->groups[i]);
    }
    const char *clash = roles->group_count > 0 && roles->parent >= 0 ? "--group or --parent"
                        : roles->wide && roles->time >= 0 ? "--time or a range for --value"
                                                          : NULL;
    if (clash) {
        fp_input_set_error(choice->in, FATPART_ERROR_ARGUMENT, NULL, "give %s, not both", clash);
    }
    return fp_input_ok(choice->in);
}

static bool is_free(const chooser *choice, int32_t column)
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
static bool find_usual(const chooser *choice, int32_t role, const char *const *names,
                       int32_t *column)
{
    int32_t best = -1;
    int best_rank = 0;
    for (int32_t at = 0; *column < 0 && at < choice->table->width; at++) {
        int rank = fp_span_among(choice->table->columns[at].name, names);
        if (rank < 0 || !is_free(choice, at)) {
            continue;
        }
        if (best >= 0 && (rank == best_rank || role == FATPART_COLUMN_VALUE)) {
            return refuse_rivals(choice, role, best, at);
        }
        if (best < 0 || rank < best_rank) {
            best = at;
            best_rank = rank;
        }
    }
    *column = *column < 0 ? best : *column;
    return true;
}

static bool find_for_role(const chooser *choice, int32_t role, int32_t *column)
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

static contents survey_contents(const chooser *choice)
{
    fp_table *table = choice->table;
    contents found = {{-1, -1}, {-1, -1}, false};
    int32_t *numbers = FP_NEW_ZEROED(&choice->in->arena, int32_t, table->width);
    int32_t *words = FP_NEW_ZEROED(&choice->in->arena, int32_t, table->width);
    if (!numbers || !words) {
        fp_input_out_of_memory(choice->in);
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

static bool has_column(const fp_table *table, const char *name)
{
    return find_name(table, 0, fp_span_of(name), fp_span_equals) >= 0;
}

static bool find_named_value(const chooser *choice)
{
    fp_roles *roles = choice->roles;
    fp_table *table = choice->table;
    /* In fatpart's own output "weight" is the subtree's total, and "own" is exact. */
    int32_t own = find_name(table, 0, fp_span_of("own"), fp_span_equals);
    if (roles->value < 0 && own >= 0 && has_column(table, "weight")) {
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

static bool find_numeric_value(const chooser *choice)
{
    fp_roles *roles = choice->roles;
    fp_table *table = choice->table;
    if (roles->value >= 0 || table->draft->sums == FP_SUMS_NONE ||
        choice->in->reader->values == FATPART_VALUES_COUNT) {
        return true;
    }
    contents found = survey_contents(choice);
    if (found.numeric[1] >= 0) {
        return refuse_with_list(choice, FATPART_ERROR_AMBIGUOUS,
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

static bool refuse_shape(const chooser *choice)
{
    return refuse_with_list(choice, FATPART_ERROR_AMBIGUOUS,
                            "cannot tell how the rows form a tree; give --id and --parent, or "
                            "--id for a column of paths, or --group and --label");
}

static bool choose_links(const chooser *choice)
{
    fp_roles *roles = choice->roles;
    static const char *const NAME[] = {"name", NULL};
    if (!find_for_role(choice, FATPART_COLUMN_ID, &roles->id) ||
        !find_usual(choice, FATPART_COLUMN_ID, FP_PATH_NAMES, &roles->id) ||
        !find_usual(choice, FATPART_COLUMN_ID, NAME, &roles->id) ||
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

static void find_groups(const chooser *choice)
{
    fp_roles *roles = choice->roles;
    const fp_table *table = choice->table;
    for (int32_t at = 0; at < table->width && roles->group_count < FP_MAX_GROUPS; at++) {
        if (is_free(choice, at) && fp_is_level_name(table->columns[at].name)) {
            roles->groups[roles->group_count++] = at;
        }
    }
    for (size_t i = 0; FP_GROUP_NAMES[i] && roles->group_count < FP_MAX_GROUPS; i++) {
        int32_t at = find_name(table, 0, fp_span_of(FP_GROUP_NAMES[i]), fp_span_resembles);
        if (at >= 0 && is_free(choice, at)) {
            roles->groups[roles->group_count++] = at;
        }
    }
}

/* Any other column of text, or of numbers beside ids, might be the parents or the groups. */
static bool choose_flat_list(const chooser *choice, bool picked)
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
    if ((others && !picked) || (roles->id < 0 && roles->label < 0)) {
        return refuse_shape(choice);
    }
    if (roles->id < 0) {
        roles->path_separator = fp_find_path_separator(choice->table, roles->label,
                                                       picked ? FP_HOLDS_LABELS : FP_HOLDS_NAMES);
        roles->id = roles->path_separator ? roles->label : -1;
        roles->label = roles->path_separator ? -1 : roles->label;
    }
    if (others && !roles->path_separator) {
        fp_input_note(choice->in, NULL, "the rows are a flat list; --parent or --group nests them");
    }
    return fp_input_ok(choice->in);
}

static void note_unused_text(const chooser *choice)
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
static bool choose_shape(const chooser *choice)
{
    fp_roles *roles = choice->roles;
    bool picked = roles->id >= 0 || roles->label >= 0;
    if (!find_usual(choice, FATPART_COLUMN_ID, FP_PATH_NAMES, &roles->id) ||
        !find_for_role(choice, FATPART_COLUMN_ID, &roles->id) ||
        !find_for_role(choice, FATPART_COLUMN_LABEL, &roles->label)) {
        return false;
    }
    if (roles->id >= 0) {
        bool files = fp_span_among(choice->table->columns[roles->id].name, FP_PATH_NAMES) >= 0;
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
    chooser choice = {table, table->draft->in, roles};
    const fatpart_reader *reader = choice.in->reader;
    *roles = (fp_roles){.group_count = reader->group_count};
    if (!find_all_picked(&choice) || !find_named_value(&choice)) {
        return false;
    }
    if (roles->group_count > 0) {
        return find_for_role(&choice, FATPART_COLUMN_LABEL, &roles->label) &&
               find_numeric_value(&choice);
    }
    return find_for_role(&choice, FATPART_COLUMN_PARENT, &roles->parent) &&
           (roles->parent >= 0 ? choose_links(&choice) : choose_shape(&choice)) &&
           find_numeric_value(&choice);
}
