#include "read/table/column_names.h"

#include "read/text/number.h"

const char FP_PATH_NAMES[] = "path|full path|file path|pathname|filename|file";
const char FP_GROUP_NAMES[] = "group|category|subgroup|subcategory";
const char *const FP_USUAL_NAMES[] = {
    [FATPART_COLUMN_ID] = "id|ids|node id|child id|node|child|key",
    [FATPART_COLUMN_PARENT] = "parent|parents|parent id|parent key|parent name",
    [FATPART_COLUMN_LABEL] = "label|labels|name|names|title",
    [FATPART_COLUMN_VALUE] = "value|values|size|weight|amount|count|bytes|total"};

int fp_rank_for_role(const fatpart_reader *reader, int32_t role, fp_span name)
{
    if (fp_reader_picks(reader, role)) {
        return fp_span_resembles(name, fp_span_of(reader->columns[role])) ? 0 : -1;
    }
    return fp_span_rank(name, FP_USUAL_NAMES[role]);
}

int32_t fp_level_number(fp_span name)
{
    fp_span digits = {name.end, name.end};
    while (digits.at > name.at && fp_is_digit(digits.at[-1])) {
        digits.at--;
    }
    uint64_t number = 0;
    bool level = fp_parse_count(digits, &number) && number < INT32_MAX &&
                 fp_span_among((fp_span){name.at, digits.at}, "level|lvl");
    return level ? (int32_t)number : -1;
}

bool fp_split_range(const fatpart_reader *reader, fp_span ends[2])
{
    const char *value = reader->columns[FATPART_COLUMN_VALUE];
    const char *dots = strstr(value, "..");
    ends[0] = (fp_span){value, dots ? dots : value};
    ends[1] = fp_span_of(dots ? dots + 2 : "");
    return !fp_span_is_empty(ends[0]) && !fp_span_is_empty(ends[1]);
}

bool fp_is_column_name(const fatpart_reader *reader, fp_span name)
{
    /* A short number in a flag is more likely the place of a column than its name. */
    uint64_t number = 0;
    if (fp_span_resembles(name, fp_span_of("")) ||
        (fp_parse_count(name, &number) && number < 1000)) {
        return false;
    }
    for (int32_t role = FATPART_COLUMN_ID; role <= FATPART_COLUMN_TIME; role++) {
        if (fp_span_resembles(name, fp_span_of(reader->columns[role])) ||
            (role < FATPART_COLUMN_GROUP && fp_span_among(name, FP_USUAL_NAMES[role]))) {
            return true;
        }
    }
    for (int32_t i = 0; i < reader->group_count; i++) {
        if (fp_span_resembles(name, fp_span_of(reader->groups[i]))) {
            return true;
        }
    }
    fp_span ends[2];
    if (fp_split_range(reader, ends) &&
        (fp_span_resembles(name, ends[0]) || fp_span_resembles(name, ends[1]))) {
        return true;
    }
    return fp_span_among(name, FP_PATH_NAMES) || fp_span_among(name, FP_GROUP_NAMES) ||
           fp_level_number(name) >= 0;
}
