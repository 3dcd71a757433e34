/* Counted work. It paces the progress reports, and sets budgets that no clock or thread can change.
 * A unit is about a tenth of a microsecond. */
#ifndef FP_PARTITION_SEARCH_METER_H
#define FP_PARTITION_SEARCH_METER_H

#include <stdbool.h>
#include <stdint.h>

enum { FP_WORK_BETWEEN_REPORTS = 1 << 15 };

/* Each thread has its own, so only a difference of `done` may decide anything. */
typedef struct fp_meter {
    int64_t done;
    int64_t next_report;
    bool stopped;                           /* the call has failed, or was cancelled */
    void (*report)(struct fp_meter *meter); /* may set `stopped` */
} fp_meter;

/* False once the work has become useless. The caller may then return early, with any valid result.
 * It may call the user's progress function, so no lock may be held. */
static inline bool fp_add_work(fp_meter *meter, int64_t work)
{
    meter->done += work;
    if (meter->done >= meter->next_report && !meter->stopped) {
        meter->next_report = meter->done + FP_WORK_BETWEEN_REPORTS;
        meter->report(meter);
    }
    return !meter->stopped;
}

#endif
