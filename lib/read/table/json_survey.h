/* What a JSON value is made of, from one pass over it: the evidence for json_shape.c. */
#ifndef FP_READ_TABLE_JSON_SURVEY_H
#define FP_READ_TABLE_JSON_SURVEY_H

#include "read/text/json_tokens.h"

/* Of an object or an array. A list is an array of objects, a grid one of arrays, a vector any
 * other. */
typedef struct {
    const char *at;
    fp_span key; /* that it stands under, or NULL */
    bool is_object;

    /* Its members or elements. */
    size_t count, numbers, texts, objects, arrays, lists, vectors;
    size_t known;   /* vectors and objects that are named like columns */
    size_t alike;   /* containers with the same first key as the one before */
    size_t records; /* objects with a number or a text of their own */
    size_t valued;  /* objects with a value of their own */
    size_t weighty; /* containers with a value somewhere inside */
    fp_span first_key, previous_key;
    uint64_t signature; /* of its keys */

    /* For a list, these hold of some element. */
    fp_span label; /* or NULL */
    bool has_value, has_parent, has_number, has_text, has_columns;
    int bearing; /* lists with a value, also by way of further lists */
    bool recurs; /* it has a member whose key comes again inside that */

    bool has_aside; /* a member such as "metadata" */

    /* At any depth. */
    int height;
    bool any_text, any_array, any_number;

    /* The member that most likely holds the data, one as likely, and those that go with a grid. */
    const char *inner, *header, *index;
    fp_span inner_key, rival_key;
    int inner_rank;
} fp_json_part;

/* How likely a member is to hold the data. A usual name, such as "data", adds the last. */
enum {
    FP_RANK_OBJECT = 1,
    FP_RANK_HEADER,
    FP_RANK_GRID,
    FP_RANK_LIST,
    FP_RANK_USUAL = FP_RANK_LIST
};

enum { FP_MOST_CHILD_KEYS = 16 };

/* A key under which there are objects that may be children. */
typedef struct {
    fp_span name;
    bool recurs, has_value, bearing, named;
    bool shares; /* its object with another list that bears values */
} fp_child_key;

typedef struct {
    fp_json_part top; /* a series of values, as in JSON Lines, counts as an array */
    bool series;
    bool declares;        /* there is such a key at any depth */
    const char *children; /* under "children" or the reader's key, in it or an element. The first
                             ends the survey. */
    fp_child_key keys[FP_MOST_CHILD_KEYS];
    int key_count;
    bool crowded;   /* there were too many to keep */
    size_t numeric; /* objects that have numbers; of those, */
    size_t valued;  /* the ones with a value that is not called a total, */
    size_t uniform; /* and the ones with several, and the same keys as the one before */
} fp_json_survey;

bool fp_survey_json(fp_json *json, fp_input *in, const char *start, fp_json_survey *survey);

/* Whether `key` is "children", or else one of those that the reader was given. */
bool fp_declares_children(const fatpart_reader *reader, fp_span key);

#endif
