/* What a writer holds: where the bytes go, and its settings. */
#ifndef FP_WRITE_TEXT_SETTINGS_H
#define FP_WRITE_TEXT_SETTINGS_H

#include "base/memory.h"
#include "fatpart_io.h"

enum { FP_TITLE_SIZE = 256 };

struct fatpart_writer {
    fp_allocator allocator;
    int32_t format;
    fatpart_write_fn write;
    void *user;
    int32_t width; /* 0, like the height, if the drawing decides */
    int32_t height;
    int32_t color;
    double padding;
    int32_t unit;
    char title[FP_TITLE_SIZE];
};

#endif
