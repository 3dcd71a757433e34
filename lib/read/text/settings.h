/* What a reader holds: where the bytes come from, the settings, and what the last read reported. */
#ifndef FP_READ_TEXT_SETTINGS_H
#define FP_READ_TEXT_SETTINGS_H

#include "base/context.h"
#include "fatpart_io.h"

#include <string.h>

enum { FP_MAX_GROUPS = 32, FP_NAME_SIZE = 256, FP_NOTES_SIZE = 4096 };

/* Settings that come in several kinds are indexed by their public constants, which start at 1. */
struct fatpart_reader {
    fp_allocator allocator;
    char name[FP_NAME_SIZE];

    const char *data;
    size_t size;
    fatpart_read_fn read; /* NULL if the bytes are at `data` */
    void *user;
    bool drained;

    int32_t format;
    int32_t encoding;
    int32_t values;
    int32_t tree;
    bool drop_negative;
    char separators[FATPART_SEPARATOR_DECIMAL + 1];
    int32_t limits[FATPART_LIMIT_POINTS + 1];
    char columns[FATPART_COLUMN_TIME + 1][FP_NAME_SIZE]; /* "" where none was picked */
    char groups[FP_MAX_GROUPS][FP_NAME_SIZE];
    int32_t group_count;

    char notes[FP_NOTES_SIZE];
    char summary[FP_MESSAGE_SIZE];
    int32_t found_format;
    int32_t unit;
};

static inline bool fp_reader_picks(const fatpart_reader *reader, int32_t role)
{
    return reader->columns[role][0] != '\0';
}

/* Colours by extension need no column. */
static inline bool fp_reader_picks_color_column(const fatpart_reader *reader)
{
    return fp_reader_picks(reader, FATPART_COLUMN_COLOR) &&
           strcmp(reader->columns[FATPART_COLUMN_COLOR], "extension") != 0;
}

static inline bool fp_reader_picks_columns(const fatpart_reader *reader)
{
    bool picks =
        fp_reader_picks_color_column(reader) || fp_reader_picks(reader, FATPART_COLUMN_TIME);
    for (int32_t role = FATPART_COLUMN_ID; role <= FATPART_COLUMN_GROUP; role++) {
        picks |= fp_reader_picks(reader, role);
    }
    return picks;
}

#endif
