/* What the command says on standard error: messages and the progress bar. */
#ifndef FP_CLI_TERMINAL_H
#define FP_CLI_TERMINAL_H

#include <stdbool.h>
#include <stdint.h>

#if defined(__MINGW32__) && !defined(__clang__)
#define CLI_PRINTF __attribute__((format(gnu_printf, 1, 2)))
#elif defined(__GNUC__)
#define CLI_PRINTF __attribute__((format(printf, 1, 2)))
#else
#define CLI_PRINTF
#endif

/* One line after "fatpart: ", with control characters and invalid UTF-8 as visible escapes. */
void cli_say(const char *format, ...) CLI_PRINTF;

/* Says it and yields false. A macro, so that static analysis sees the value. */
#define CLI_FAIL(...) (cli_say(__VA_ARGS__), false)

typedef struct {
    const char *activity;
    double next_draw; /* in seconds; infinite if there is to be no bar */
    bool drawn;
    double start, share; /* the part of the bar that the running call fills */
} cli_progress;

/* The bar appears only on a terminal, and only once the work has taken a while. */
cli_progress cli_progress_make(bool wanted);

/* A fatpart_progress_fn for a cli_progress. */
int32_t cli_progress_report(void *progress, double fraction);

/* Wipes the bar. Call it before cli_say(). */
void cli_progress_clear(cli_progress *progress);

#endif
