/* Reads text in one line of a test, and spells the result so that it can be compared as text.
 *
 * A tree is spelled `r=3{a=1 b=2}`: a label, its own weight unless that is 0, and its children. An
 * ultrametric is spelled alike, with the distance at each node. Settings follow the text as
 * designated initialisers: assert_tree("a=1", "p,v\na,1", .value = "v"). */
#ifndef TESTS_SUPPORT_READING_H
#define TESTS_SUPPORT_READING_H

#include "fatpart_io.h"
#include "support/check.h"

typedef struct {
    const char *text;
    size_t size;    /* 0: up to the NUL */
    bool distances; /* read an ultrametric instead of a tree */
    bool repair;

    int32_t from;
    int32_t encoding;
    const char *id;
    const char *parent;
    const char *label;
    const char *value;
    const char *groups[3];
    const char *children;
    const char *color;
    const char *time;
    char separator;
    char path_separator;
    char decimal;
    int32_t values;
    bool drop_negative;
    int32_t tree;
    int32_t max_nodes;
    int32_t max_label;
    int32_t max_points;

    const char *note; /* a part of the notes; NULL if there must be none */
} reading;

typedef struct {
    fatpart_status status;
    char message[1024];
    char notes[4096];
    int32_t unit;
    fatpart_tree *tree;
    fatpart_ultrametric *ultrametric;
} outcome;

void configure_reader(fatpart_reader *reader, const reading *input);

/* The input is called "f" in messages. */
outcome read_text(const reading *input);
void outcome_free(outcome *result);

/* The caller frees the string. Only for shallow trees. */
char *spell(const outcome *result);
char *spell_tree(const fatpart_tree *tree);

/* These read from memory, from a callback, and under every fault of allocation and cancellation. */
void check_reading(const reading *input, const char *expected);
void check_refusal(const reading *input, fatpart_status status, const char *part);

#define READING(...) (&(reading){.text = __VA_ARGS__})
#define WITH_NULS(literal) literal, .size = sizeof(literal) - 1

#define assert_tree(expected, ...) check_reading(READING(__VA_ARGS__), expected)
#define assert_dendrogram(expected, ...)                                                           \
    check_reading(READING(__VA_ARGS__, .distances = true), expected)
#define assert_invalid(part, ...) check_refusal(READING(__VA_ARGS__), FATPART_ERROR_INPUT, part)
#define assert_ambiguous(part, ...)                                                                \
    check_refusal(READING(__VA_ARGS__), FATPART_ERROR_AMBIGUOUS, part)
#define assert_past_limit(part, ...) check_refusal(READING(__VA_ARGS__), FATPART_ERROR_LIMIT, part)

#endif
