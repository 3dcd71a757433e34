#include "read/table/column_flags.h"

#include "read/table/column_names.h"
#include "read/text/number.h"

#include <stdio.h>

static const char *const FLAGS[] = {
    [FATPART_COLUMN_ID] = "--id",       [FATPART_COLUMN_PARENT] = "--parent",
    [FATPART_COLUMN_LABEL] = "--label", [FATPART_COLUMN_VALUE] = "--value",
    [FATPART_COLUMN_GROUP] = "--group", [FATPART_COLUMN_COLOR] = "--color-by",
    [FATPART_COLUMN_TIME] = "--time"};

bool fp_refuse_columns(const fp_chooser *choice, fatpart_status status, const char *cause)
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

bool fp_refuse_rivals(const fp_chooser *choice, int32_t role, int32_t first, int32_t second)
{
    const fp_column *columns = choice->table->columns;
    char cause[FP_MESSAGE_SIZE / 2];
    (void)snprintf(cause, sizeof cause,
                   "either column %d, %s, or column %d, %s, could be meant; give %s with the name "
                   "or number of one",
                   first + 1, fp_span_quote(columns[first].name).text, second + 1,
                   fp_span_quote(columns[second].name).text, FLAGS[role]);
    return fp_refuse_columns(choice, FATPART_ERROR_AMBIGUOUS, cause);
}

int32_t fp_find_column(const fp_table *table, int32_t from, fp_span name,
                       bool (*matches)(fp_span, fp_span))
{
    for (int32_t column = from; column < table->width; column++) {
        if (matches(table->columns[column].name, name)) {
            return column;
        }
    }
    return -1;
}

static bool find_picked(const fp_chooser *choice, int32_t role, fp_span name, int32_t *column)
{
    const fp_table *table = choice->table;
    *column = -1;
    if (fp_span_is_empty(name)) {
        return true;
    }
    bool (*matches)(fp_span, fp_span) =
        fp_find_column(table, 0, name, fp_span_equals) >= 0 ? fp_span_equals : fp_span_resembles;
    *column = fp_find_column(table, 0, name, matches);
    if (*column >= 0) {
        int32_t twin = fp_find_column(table, *column + 1, name, matches);
        return twin < 0 || fp_refuse_rivals(choice, role, *column, twin);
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
    return fp_refuse_columns(choice, FATPART_ERROR_INPUT, cause);
}

/* A range of years has the years from one end to the other, wherever their columns are. Any other
 * range has the columns between its ends. */
static bool find_steps(const fp_chooser *choice, const fp_span ends[2])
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

bool fp_find_picked_columns(const fp_chooser *choice)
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
        if (!picked[role]) {
            continue;
        }
        if (role == FATPART_COLUMN_VALUE && fp_split_range(reader, ends) &&
            fp_find_column(choice->table, 0, name, fp_span_resembles) < 0) {
            find_steps(choice, ends);
        } else {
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
