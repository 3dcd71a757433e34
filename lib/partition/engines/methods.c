#include "partition/engines/methods.h"

#include "partition/cutting.h"

/* Each is the one name that its file or folder defines. */
extern const fp_engine FP_ENGINE_ANGULAR, FP_ENGINE_GREEDY, FP_ENGINE_BEST, FP_ENGINE_RANDOM,
    FP_ENGINE_RECT, FP_ENGINE_ROUND;
extern const fp_operations FP_SLACK_CELLS;

static const fp_method METHODS[] = {
    {FATPART_CUT_ANGULAR, "angular", &FP_CUTTING, &FP_ENGINE_ANGULAR, NULL},
    {FATPART_CUT_GREEDY, "greedy", &FP_CUTTING, &FP_ENGINE_GREEDY, NULL},
    {FATPART_CUT_BEST, "best", &FP_CUTTING, &FP_ENGINE_BEST, NULL},
    {FATPART_CUT_RANDOM, "random", &FP_CUTTING, &FP_ENGINE_RANDOM, NULL},
    {FATPART_CUT_RECT, "rect", &FP_CUTTING, &FP_ENGINE_RECT, NULL},
    {FATPART_CUT_SLACK, "slack", &FP_SLACK_CELLS, NULL, NULL},
    {FATPART_CUT_ROUND, "round", &FP_CUTTING, &FP_ENGINE_ROUND, &FP_ENGINE_BEST},
};

const fp_method *fp_method_numbered(int32_t number)
{
    for (size_t i = 0; i < FP_COUNT_OF(METHODS); i++) {
        if (METHODS[i].number == number) {
            return &METHODS[i];
        }
    }
    return NULL;
}

const char *fatpart_cut_name(int32_t method)
{
    const fp_method *row = fp_method_numbered(method);
    return row ? row->name : NULL;
}
