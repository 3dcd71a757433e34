#include "picture.h"

#include <math.h>

static bool is_pixel_count(double side)
{
    return side >= 0 && side <= INT32_MAX && side == floor(side);
}

static bool set_size(void *target, const char *value)
{
    cli_picture *picture = target;
    double *size = picture->size;
    return cli_parse_size(value, size) && is_pixel_count(size[0]) && is_pixel_count(size[1]) &&
           fatpart_writer_set_size(picture->writer, (int32_t)size[0], (int32_t)size[1]) ==
               FATPART_OK;
}

static bool set_color(void *target, const char *value)
{
    static const cli_choice COLORS[] = {{"branch", FATPART_COLOR_BRANCH},
                                        {"depth", FATPART_COLOR_DEPTH},
                                        {"aspect", FATPART_COLOR_ASPECT},
                                        {"value", FATPART_COLOR_VALUE},
                                        {NULL, 0}};
    int32_t color = 0;
    return cli_parse_choice(value, COLORS, &color) &&
           fatpart_writer_set_color(((cli_picture *)target)->writer, color) == FATPART_OK;
}

static bool set_padding(void *target, const char *value)
{
    double padding = 0;
    return cli_parse_number(value, &padding) &&
           fatpart_writer_set_padding(((cli_picture *)target)->writer, padding) == FATPART_OK;
}

static bool set_unit(void *target, const char *value)
{
    static const cli_choice UNITS[] = {
        {"bytes", FATPART_UNIT_BYTES}, {"none", FATPART_UNIT_NONE}, {NULL, 0}};
    cli_picture *picture = target;
    picture->has_unit = true;
    return cli_parse_choice(value, UNITS, &picture->unit) &&
           fatpart_writer_set_unit(picture->writer, picture->unit) == FATPART_OK;
}

static bool set_title(void *target, const char *value)
{
    cli_picture *picture = target;
    picture->has_title = true;
    return fatpart_writer_set_title(picture->writer, value) == FATPART_OK;
}

const cli_flag CLI_PICTURE_FLAGS[] = {
    {"--size", "WxH", CLI_ALL, set_size,
     "the size of an SVG in pixels, like 1600x900, each from 16 to 100000; a map without "
     "--container takes this shape"},
    {"--color", "BY", CLI_MAP | CLI_BOXES, set_color,
     "branch, depth, aspect or value (default: value with --color-by, or else branch)"},
    {"--padding", "PIXELS", CLI_MAP | CLI_BOXES, set_padding,
     "the inset of top-level cells, from 0 to 1000, which thins with depth (default: 3)"},
    {"--unit", "UNIT", CLI_MAP | CLI_BOXES, set_unit,
     "bytes or none (default: what the input says)"},
    {"--title", "TEXT", CLI_ALL, set_title,
     "the heading (default: the root's label, or else the name of FILE)"},
    {NULL, NULL, 0, NULL, NULL}};
