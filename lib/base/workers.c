#include "base/workers.h"

#ifdef _WIN32
#include <windows.h>
typedef HANDLE thread_handle;
#elif defined(__wasi__)
typedef int thread_handle;
#else
#include <pthread.h>
#include <sched.h>
#include <time.h>
#include <unistd.h>
typedef pthread_t thread_handle;
#endif

typedef struct {
    thread_handle handle;
    fp_work_fn work;
    void *shared;
    int32_t index;
} worker;

#ifdef _WIN32

static long core_count(void)
{
    SYSTEM_INFO system;
    GetSystemInfo(&system);
    return (long)system.dwNumberOfProcessors;
}

static DWORD WINAPI run(void *argument)
{
    const worker *self = argument;
    self->work(self->shared, self->index);
    return 0;
}

static bool start(worker *self)
{
    self->handle = CreateThread(NULL, 0, run, self, 0, NULL);
    return self->handle != NULL;
}

static void join(const worker *self)
{
    WaitForSingleObject(self->handle, INFINITE);
    CloseHandle(self->handle);
}

void fp_yield(void)
{
    SwitchToThread();
}

void fp_nap(void)
{
    Sleep(1);
}

#elif defined(__wasi__)

/* WebAssembly has one thread. No other starts, so the caller's does all the work. */

static long core_count(void)
{
    return 1;
}

static bool start(worker *self)
{
    (void)self;
    return false;
}

static void join(const worker *self)
{
    (void)self;
}

void fp_yield(void)
{
}

void fp_nap(void)
{
}

#else

static long core_count(void)
{
    return sysconf(_SC_NPROCESSORS_ONLN);
}

static void *run(void *argument)
{
    const worker *self = argument;
    self->work(self->shared, self->index);
    return NULL;
}

static bool start(worker *self)
{
    return pthread_create(&self->handle, NULL, run, self) == 0;
}

static void join(const worker *self)
{
    pthread_join(self->handle, NULL);
}

void fp_yield(void)
{
    sched_yield();
}

void fp_nap(void)
{
    nanosleep(&(struct timespec){.tv_nsec = 100000}, NULL);
}

#endif

int32_t fp_worker_count(const fatpart_context *ctx)
{
    long wanted = ctx->threads > 0 ? ctx->threads : core_count();
    if (wanted < 1) {
        return 1;
    }
    return wanted < FP_MAX_WORKERS ? (int32_t)wanted : FP_MAX_WORKERS;
}

void fp_run_workers(int32_t count, fp_work_fn work, void *shared)
{
    worker workers[FP_MAX_WORKERS];
    int32_t running = 1;
    for (; running < count; running++) {
        workers[running] = (worker){.work = work, .shared = shared, .index = running};
        if (!start(&workers[running])) {
            break;
        }
    }
    work(shared, 0);
    for (int32_t i = 1; i < running; i++) {
        join(&workers[i]);
    }
}

void fp_lock_take(fp_lock *lock)
{
    while (atomic_exchange_explicit(&lock->taken, true, memory_order_acquire)) {
        fp_yield();
    }
}

void fp_lock_give(fp_lock *lock)
{
    atomic_store_explicit(&lock->taken, false, memory_order_release);
}
