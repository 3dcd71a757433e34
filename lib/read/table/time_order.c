#include "read/table/time_order.h"

#include "read/text/number.h"

enum { MOST_FIELDS = 8, MONTHS = 12, DAYS = 31, FIRST_YEAR = 1000 };

/* The numbers in a time, the most significant first once they are arranged. */
typedef struct {
    double fields[MOST_FIELDS];
    int count;
    int month;        /* the field that was a month's name, or -1 */
    uint64_t wording; /* a hash of the other letters, which comparable times share */
} moment;

/* From 1, for an English name or its first three or more letters; else 0. */
static int month_of(fp_span word)
{
    static const char *const NAMES[MONTHS] = {"january",   "february", "march",    "april",
                                              "may",       "june",     "july",     "august",
                                              "september", "october",  "november", "december"};
    size_t size = fp_span_size(word);
    for (int i = 0; i < MONTHS && size >= 3; i++) {
        if (size <= strlen(NAMES[i]) &&
            fp_span_resembles(word, (fp_span){NAMES[i], NAMES[i] + size})) {
            return i + 1;
        }
    }
    return 0;
}

static moment take_apart(fp_span rest)
{
    moment time = {.month = -1};
    while (!fp_span_is_empty(rest) && time.count < MOST_FIELDS) {
        fp_span word = fp_span_take_while(&rest, fp_is_letter);
        int month = month_of(word);
        if (month > 0) {
            time.month = time.count;
            time.fields[time.count++] = month;
        } else if (fp_span_is(word, "BC") || fp_span_is(word, "BCE")) {
            time.fields[0] = -time.fields[0];
        } else if (!fp_span_is_empty(word)) {
            time.wording += (uint64_t)fp_lower(*word.at) * fp_span_size(word);
        } else if (fp_parse_number(fp_span_take_while(&rest, fp_is_digit),
                                   &time.fields[time.count])) {
            time.count++;
        } else {
            rest.at++;
        }
    }
    return time;
}

static void promote(moment *time, int from, int to)
{
    double field = time->fields[from];
    memmove(&time->fields[to + 1], &time->fields[to], (size_t)(from - to) * sizeof field);
    time->fields[to] = field;
}

/* Puts a year at the end of a date first, and the month second. False if that cannot be told. */
static bool arrange(moment *times, const fp_span *texts, int32_t count)
{
    double least[3] = {HUGE_VAL, HUGE_VAL, HUGE_VAL};
    double most[3] = {0, 0, 0};
    for (int32_t i = 0; i < count; i++) {
        if (times[i].wording != times[0].wording || times[i].month != times[0].month ||
            times[i].count == 0) {
            return false;
        }
        for (int k = 0; k < 3; k++) {
            least[k] = fmin(least[k], times[i].fields[k]);
            most[k] = fmax(most[k], times[i].fields[k]);
        }
    }
    int year = most[0] > DAYS ? 0 : -1;
    for (int k = 2; k >= 0; k--) {
        year = least[k] >= FIRST_YEAR ? k : year;
    }
    int month = times[0].month;
    bool slashed = fp_span_has(texts[0], '/');
    if (year < 0) { /* Mar-24 sorts as a day does, unless the months differ too. */
        bool date = month >= 0 || slashed || (times[0].count > 1 && fp_span_has(texts[0], '-'));
        return !date || (least[0] < most[0]) + (least[1] < most[1]) + (least[2] < most[2]) < 2;
    }
    if (year == 2 && month < 0) {
        bool day_first = most[0] > MONTHS || fp_span_has(texts[0], '.');
        if (!day_first && most[1] <= MONTHS && least[0] < most[0] && least[1] < most[1]) {
            return false;
        }
        month = day_first;
    }
    for (int32_t i = 0; i < count; i++) {
        promote(&times[i], year == 2 ? month % 2 : 0, 0);
        promote(&times[i], year, 0);
    }
    return true;
}

const fp_keyed *fp_order_times(fp_input *in, const fp_span *times, int32_t count)
{
    moment *moments = FP_INPUT_NEW(in, moment, count);
    fp_keyed *order = FP_INPUT_NEW(in, fp_keyed, 2 * (size_t)count);
    if (!moments || !order) {
        return NULL;
    }
    bool numbers = true;
    for (int32_t i = 0; i < count; i++) {
        order[i].item = i;
        numbers = numbers && fp_parse_number(times[i], &moments[i].fields[0]);
    }
    for (int32_t i = 0; i < count && !numbers; i++) {
        moments[i] = take_apart(times[i]);
    }
    if (!numbers && count > 1 && !arrange(moments, times, count)) {
        fp_input_note(in, NULL, "times such as %s have no clear order, so kept that of the file",
                      fp_span_quote(times[0]).text);
        return order;
    }
    for (int field = numbers ? 0 : MOST_FIELDS - 1; field >= 0; field--) {
        for (int32_t i = 0; i < count; i++) {
            order[i].key = moments[order[i].item].fields[field];
        }
        fp_sort(order, order + count, (size_t)count);
    }
    return order;
}
