/* A line of text in a picture, and how wide it will be in a font that is not known.
 *
 * Each character has a usual width, Arial's, and a room that also holds a wide fallback such as
 * DejaVu Sans. Layout reserves the room. The SVG then asks for the usual width by textLength, which
 * makes browsers fit any font at all to it. */
#ifndef FP_WRITE_PICTURE_TEXT_LINE_H
#define FP_WRITE_PICTURE_TEXT_LINE_H

#include <stdbool.h>
#include <stdint.h>

enum { FP_LINE_CAPACITY = 96, FP_ELLIPSIS = 0x2026 };
#define FP_ELLIPSIS_TEXT "\xE2\x80\xA6"

typedef struct {
    uint32_t codes[FP_LINE_CAPACITY];
    int32_t count;
    bool bold;
} fp_line;

/* Shows controls, joins runs of spaces, and ends the line in an ellipsis once it is full. */
void fp_line_append(fp_line *line, const char *text);
fp_line fp_line_make(const char *text, bool bold);

/* Appends a part of a path, with a slash between if neither is empty. */
void fp_line_join(fp_line *path, const fp_line *part);

/* The characters from `start` up to `end`, without spaces at either end. */
fp_line fp_line_part(const fp_line *line, int32_t start, int32_t end);

/* In ems. */
double fp_line_width(const fp_line *line);
double fp_line_room(const fp_line *line);

/* Cuts a line short, with an ellipsis, if it needs more room than `ems`. Returns false, and empties
 * it, if too little would be left to read. */
bool fp_line_shorten(fp_line *line, double ems);

/* Breaks between words into rows that each need less room than `ems`. Returns their number, or 0 if
 * that takes more than `capacity` rows or a word is too long. */
int32_t fp_line_wrap(const fp_line *line, double ems, fp_line *rows, int32_t capacity);

#endif
