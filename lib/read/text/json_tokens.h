/* A pull tokenizer for JSON (RFC 8259) that checks the grammar as it goes, at any depth. It also
 * lets NaN and Infinity through as numbers, as Python writes them, so that a caller can say whose
 * value they are. */
#ifndef FP_READ_TEXT_JSON_TOKENS_H
#define FP_READ_TEXT_JSON_TOKENS_H

#include "read/text/input_state.h"

typedef enum {
    FP_JSON_STOP, /* the end of the text, or a failure */
    FP_JSON_CLOSE,
    FP_JSON_KEY,
    FP_JSON_OBJECT,
    FP_JSON_ARRAY,
    FP_JSON_STRING,
    FP_JSON_NUMBER,
    FP_JSON_TRUE,
    FP_JSON_FALSE,
    FP_JSON_NULL
} fp_json_kind;

typedef struct {
    fp_input *in;
    fp_span rest;
    fp_json_kind kind; /* of the last token */
    fp_span token;     /* its text; for a string or a key, between the quotes and still escaped */
    bool escaped;
    char *closers; /* of the open containers */
    size_t depth;
    size_t capacity;
} fp_json;

/* Starts, or starts again, at the value at `at`. `json` is zeroed before the first call. */
void fp_json_start(fp_json *json, fp_input *in, const char *at);
void fp_json_release(fp_json *json);

/* At depth 0 this goes on to a further value, as in JSON Lines. */
fp_json_kind fp_json_next(fp_json *json);

/* In an object: moves to the next member's value and gives its key. False at the object's end. */
bool fp_json_member(fp_json *json, fp_span *key);

/* In an array: moves to the next element. False at the array's end. */
bool fp_json_element(fp_json *json);

/* Whether the last token opened an object, or an array that starts with one. */
bool fp_json_opens_object(const fp_json *json);

/* If the last token opened a container, moves to its end. */
bool fp_json_skip(fp_json *json);

/* The last token's text with its escapes resolved. A lone surrogate or a NUL becomes U+FFFD. */
fp_span fp_json_text(fp_json *json);

/* Fails unless the last token is of this kind. `what` is for the message: "a node". */
bool fp_json_expect(fp_json *json, fp_json_kind kind, const char *what);

/* The last token as a finite number, or a failure. */
bool fp_json_number(fp_json *json, double *value);

/* Moves out of every open container, and fails unless the text ends there. */
bool fp_json_finish(fp_json *json);

#endif
