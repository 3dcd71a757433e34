/* Worker threads for the length of one call, and a lock for what they share. */
#ifndef FP_BASE_WORKERS_H
#define FP_BASE_WORKERS_H

#include "base/context.h"

#include <stdatomic.h>

/* Beyond this, memory bandwidth is the limit on any machine. */
enum { FP_MAX_WORKERS = 256 };

/* How many workers the context allows: 1 to FP_MAX_WORKERS. */
int32_t fp_worker_count(const fatpart_context *ctx);

/* Runs work(shared, 0) on the calling thread and work(shared, i) for 0 < i < count on new ones,
 * and waits for all. A thread may fail to start, so workers must draw their tasks from a common
 * supply. Only worker 0 may use the context. */
typedef void (*fp_work_fn)(void *shared, int32_t worker);
void fp_run_workers(int32_t count, fp_work_fn work, void *shared);

/* Lets another thread run, while this one waits for work or for a lock. */
void fp_yield(void);

/* Sleeps for a fraction of a millisecond, or as near to that as the system can. */
void fp_nap(void);

/* For short critical sections. Zero-initialised, it is open. */
typedef struct {
    atomic_bool taken;
} fp_lock;

void fp_lock_take(fp_lock *lock);
void fp_lock_give(fp_lock *lock);

#endif
