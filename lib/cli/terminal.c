#include "terminal.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

enum { MESSAGE_SIZE = 8192, BAR_WIDTH = 30, LINE_WIDTH = BAR_WIDTH + 20 };

static const double SECONDS_BEFORE_BAR = 0.5;
static const double SECONDS_BETWEEN_DRAWS = 0.1;

/* The length of the character at `text`, or 0 if it is invalid or a terminal would act on it. */
static size_t printable_length(const unsigned char *text)
{
    static const uint32_t HARMLESS[][3] = {
        {1, 0x20, 0x7E},     {2, 0xA0, 0x7FF},    {3, 0x800, 0x2027},    {3, 0x202F, 0x2065},
        {3, 0x206A, 0xD7FF}, {3, 0xE000, 0xFFFF}, {4, 0x10000, 0x10FFFF}};
    size_t length = 1;
    uint32_t code = text[0];
    if (code >= 0xC0) {
        code &= 0x7FU >> (2 + (code >= 0xE0) + (code >= 0xF0));
        for (; length < 4 && (text[0] << length & 0x80) && text[length] >> 6 == 2; length++) {
            code = code << 6 | (text[length] & 0x3FU);
        }
        if (text[0] << length & 0x80) {
            return 0;
        }
    }
    for (size_t i = 0; i < sizeof HARMLESS / sizeof *HARMLESS; i++) {
        if (length == HARMLESS[i][0] && code >= HARMLESS[i][1] && code <= HARMLESS[i][2]) {
            return length;
        }
    }
    return 0;
}

void cli_say(const char *format, ...)
{
    char message[MESSAGE_SIZE] = "";
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    (void)fputs("fatpart: ", stderr);
    for (const unsigned char *at = (const unsigned char *)message; *at != '\0';) {
        size_t length = printable_length(at);
        if (length > 0) {
            (void)fwrite(at, 1, length, stderr);
            at += length;
        } else {
            (void)fprintf(stderr, "\\x%02X", *at++);
        }
    }
    (void)fputc('\n', stderr);
    (void)fflush(stderr);
}

static double seconds(void)
{
    struct timeval now = {0, 0};
    (void)gettimeofday(&now, NULL);
    return (double)now.tv_sec + 1e-6 * (double)now.tv_usec;
}

cli_progress cli_progress_make(bool wanted)
{
    bool shown = wanted && isatty(STDERR_FILENO);
    return (cli_progress){"", shown ? seconds() + SECONDS_BEFORE_BAR : HUGE_VAL, false, 0, 1};
}

int32_t cli_progress_report(void *progress, double fraction)
{
    cli_progress *bar = progress;
    double now = seconds();
    if (now >= bar->next_draw) {
        fraction = fmin(bar->start + fraction * bar->share, 1);
        char filled[BAR_WIDTH + 1] = "";
        memset(filled, '#', (size_t)(fraction * BAR_WIDTH));
        (void)fprintf(stderr, "\r%-10s [%-*s] %3d%%", bar->activity, BAR_WIDTH, filled,
                      (int)(100 * fraction));
        (void)fflush(stderr);
        bar->next_draw = now + SECONDS_BETWEEN_DRAWS;
        bar->drawn = true;
    }
    return 0;
}

void cli_progress_clear(cli_progress *progress)
{
    if (progress->drawn) {
        (void)fprintf(stderr, "\r%*s\r", LINE_WIDTH, "");
        (void)fflush(stderr);
        progress->drawn = false;
    }
}
