#include "flags.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

bool cli_parse_choice(const char *text, const cli_choice *choices, int32_t *out)
{
    for (; choices->name; choices++) {
        if (strcmp(text, choices->name) == 0) {
            *out = choices->value;
            return true;
        }
    }
    return false;
}

const char *cli_choice_name(const cli_choice *choices, int32_t value)
{
    while (choices->name && choices->value != value) {
        choices++;
    }
    return choices->name;
}

bool cli_parse_integer(const char *text, int64_t least, int64_t most, int64_t *out)
{
    char *end = NULL;
    errno = 0;
    long long value = strtoll(text, &end, 10);
    if (end == text || *end != '\0' || errno != 0 || value < least || value > most) {
        return false;
    }
    *out = value;
    return true;
}

/* The command never calls setlocale, so strtod reads a decimal point. */
bool cli_parse_number(const char *text, double *out)
{
    char *end = NULL;
    double value = strtod(text, &end);
    if (end != text && *end == '/') {
        text = end + 1;
        value /= strtod(text, &end);
    }
    if (end == text || *end != '\0' || isnan(value)) {
        return false;
    }
    *out = value;
    return true;
}

/* The width is read from a copy, since strtod would take 0x9 for hexadecimal. */
bool cli_parse_size(const char *text, double *out)
{
    char width[64] = "";
    size_t length = strcspn(text, "xX");
    if (text[length] == '\0' || length >= sizeof width) {
        return false;
    }
    memcpy(width, text, length);
    double sides[2] = {0, 0};
    if (!cli_parse_number(width, &sides[0]) || !cli_parse_number(text + length + 1, &sides[1]) ||
        isinf(sides[0]) || isinf(sides[1])) {
        return false;
    }
    memcpy(out, sides, sizeof sides);
    return true;
}
