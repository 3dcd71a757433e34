#include "read/build/summary.h"

#include "metric/ultrametric.h"

#include <stdarg.h>
#include <stdio.h>

void fp_say_shape(fp_draft *draft, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(draft->shape, sizeof draft->shape, format, arguments);
    va_end(arguments);
}

void fp_say_source(fp_draft *draft, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(draft->source, sizeof draft->source, format, arguments);
    va_end(arguments);
}

static void sum_up(const fp_draft *draft, const char *format, const char *values, int32_t leaves,
                   const char *figure)
{
    fatpart_reader *reader = draft->in->reader;
    bool shaped = draft->shape[0] != '\0';
    char line[FP_MESSAGE_SIZE];
    (void)snprintf(line, sizeof line, "%s: read %s%s%s%s%s; %d %s, %s", reader->name, format,
                   shaped ? " (" : "", draft->shape, shaped ? ")" : "", values, leaves,
                   leaves == 1 ? "leaf" : "leaves", figure);
    fp_copy_printable(reader->summary, sizeof reader->summary, line, SIZE_MAX);
}

void fp_sum_up_tree(const fp_draft *draft, const char *format, const double *weights)
{
    char values[FP_SAYING_SIZE + sizeof "; weights from , as totals"] = "";
    if (draft->meaning == FATPART_VALUES_COUNT) {
        (void)snprintf(values, sizeof values, "; each leaf weighs 1");
    } else if (draft->source[0] != '\0') {
        (void)snprintf(values, sizeof values, "; weights from %s%s", draft->source,
                       draft->meaning == FATPART_VALUES_TOTAL ? ", as totals" : "");
    }
    double total = 0;
    for (int32_t id = 0; id < draft->count; id++) {
        total += weights[id];
    }
    char figure[sizeof(fp_phrase) + sizeof "total  bytes"];
    (void)snprintf(figure, sizeof figure, "total %s%s", fp_number(total).text,
                   draft->in->reader->unit == FATPART_UNIT_BYTES ? " bytes" : "");
    sum_up(draft, format, values, draft->leaves, figure);
}

void fp_sum_up_ultrametric(const fp_draft *draft, const char *format,
                           const fatpart_ultrametric *ultrametric)
{
    char values[FP_SAYING_SIZE + sizeof "; distances from "] = "";
    if (draft->source[0] != '\0') {
        (void)snprintf(values, sizeof values, "; distances from %s", draft->source);
    }
    int32_t leaves = 0;
    for (int32_t slot = 0; slot < ultrametric->nodes.count; slot++) {
        leaves += fp_child_count(&ultrametric->nodes, slot) == 0;
    }
    char figure[sizeof(fp_phrase) + sizeof "distance  at the root"];
    (void)snprintf(figure, sizeof figure, "distance %s at the root",
                   fp_number(ultrametric->distance[0]).text);
    sum_up(draft, format, values, leaves, figure);
}
