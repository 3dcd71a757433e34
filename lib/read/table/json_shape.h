/* Where the data is in a JSON text, and in which form, judged by its structure. */
#ifndef FP_READ_TABLE_JSON_SHAPE_H
#define FP_READ_TABLE_JSON_SHAPE_H

#include "read/build/parsed_tree.h"
#include "read/table/json_survey.h"

typedef enum {
    FP_FORM_NESTED,        /* {"name": "r", "children": [...]}, under any key */
    FP_FORM_KEYED_NUMBERS, /* {"src": {"a.c": 3}} */
    FP_FORM_KEYED_NODES,   /* {"src": {"a.c": {"size": 3}}} */
    /* The others are tables. */
    FP_FORM_RECORDS, /* [{"name": "a", "size": 3}] */
    FP_FORM_ENTRIES, /* {"a": {"size": 3}} or {"a": 3} */
    FP_FORM_ROWS,    /* [["name", "size"], ["a", 3]] */
    FP_FORM_COLUMNS  /* {"name": ["a"], "size": [3]} or {"name": {"0": "a"}, "size": {"0": 3}} */
} fp_json_form;

typedef struct {
    fp_json_form form;
    const char *start;
    bool series;        /* more values follow it, as in JSON Lines */
    bool holds_roots;   /* it is a list or a map of nodes, not one itself */
    bool keyed_columns; /* they are objects, not arrays */
    bool flattens;      /* records have their numbers in inner objects */
    const char *header; /* for rows: a vector or a list of the columns' names, or NULL */
    const char *index;  /* and a vector of the rows' names, or NULL */
    fp_span keys[FP_MOST_CHILD_KEYS]; /* of children, if they had to be guessed */
    int key_count;
} fp_json_shape;

/* Gives the draft the name of a wrapper for its root. */
bool fp_find_json_shape(fp_draft *draft, fp_json *json, fp_json_shape *shape);

#endif
