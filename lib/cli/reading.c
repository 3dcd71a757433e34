/* The flags that say how to read the input. Each one is a setter of fatpart_reader. */
#include "reading.h"

#include "fatpart_io.h"

#include <string.h>

/* The room that the reader has for a column's name. */
enum { NAME_SIZE = 256 };

static bool set_choice(void *reader, const char *value, const cli_choice *choices,
                       fatpart_status (*set)(fatpart_reader *, int32_t))
{
    int32_t choice = 0;
    return cli_parse_choice(value, choices, &choice) && set(reader, choice) == FATPART_OK;
}

static bool set_format(void *reader, const char *value)
{
    static const cli_choice FORMATS[] = {
        {"du", FATPART_FROM_DU},           {"paths", FATPART_FROM_PATHS},
        {"csv", FATPART_FROM_CSV},         {"tsv", FATPART_FROM_CSV},
        {"json", FATPART_FROM_JSON},       {"ncdu", FATPART_FROM_NCDU},
        {"folded", FATPART_FROM_FOLDED},   {"newick", FATPART_FROM_NEWICK},
        {"nexus", FATPART_FROM_NEXUS},     {"linkage", FATPART_FROM_LINKAGE},
        {"matrix", FATPART_FROM_MATRIX},   {"listing", FATPART_FROM_LISTING},
        {"outline", FATPART_FROM_OUTLINE}, {NULL, 0}};
    return set_choice(reader, value, FORMATS, fatpart_reader_set_format);
}

static bool set_encoding(void *reader, const char *value)
{
    static const cli_choice ENCODINGS[] = {{"utf-8", FATPART_ENCODING_UTF8},
                                           {"utf-16le", FATPART_ENCODING_UTF16LE},
                                           {"utf-16be", FATPART_ENCODING_UTF16BE},
                                           {"windows-1252", FATPART_ENCODING_WINDOWS_1252},
                                           {NULL, 0}};
    return set_choice(reader, value, ENCODINGS, fatpart_reader_set_encoding);
}

static bool set_values(void *reader, const char *value)
{
    static const cli_choice MEANINGS[] = {{"own", FATPART_VALUES_OWN},
                                          {"total", FATPART_VALUES_TOTAL},
                                          {"count", FATPART_VALUES_COUNT},
                                          {NULL, 0}};
    return set_choice(reader, value, MEANINGS, fatpart_reader_set_values);
}

static bool set_id(void *reader, const char *value)
{
    return fatpart_reader_set_column(reader, FATPART_COLUMN_ID, value) == FATPART_OK;
}

static bool set_parent(void *reader, const char *value)
{
    return fatpart_reader_set_column(reader, FATPART_COLUMN_PARENT, value) == FATPART_OK;
}

static bool set_label(void *reader, const char *value)
{
    return fatpart_reader_set_column(reader, FATPART_COLUMN_LABEL, value) == FATPART_OK;
}

static bool set_value(void *reader, const char *value)
{
    return fatpart_reader_set_column(reader, FATPART_COLUMN_VALUE, value) == FATPART_OK;
}

static bool set_children(void *reader, const char *value)
{
    return fatpart_reader_set_column(reader, FATPART_COLUMN_CHILDREN, value) == FATPART_OK;
}

static bool set_color(void *reader, const char *value)
{
    return fatpart_reader_set_column(reader, FATPART_COLUMN_COLOR, value) == FATPART_OK;
}

static bool set_time(void *reader, const char *value)
{
    return fatpart_reader_set_column(reader, FATPART_COLUMN_TIME, value) == FATPART_OK;
}

static bool add_groups(void *reader, const char *value)
{
    for (;; value++) {
        char name[NAME_SIZE] = "";
        size_t length = strcspn(value, ",");
        if (length >= sizeof name) {
            return false;
        }
        memcpy(name, value, length);
        if (fatpart_reader_set_column(reader, FATPART_COLUMN_GROUP, name) != FATPART_OK) {
            return false;
        }
        value += length;
        if (*value == '\0') {
            return true;
        }
    }
}

static bool set_character(void *reader, int32_t kind, const char *value)
{
    static const cli_choice NAMES[] = {{"tab", '\t'},  {"\\t", '\t'},  {"space", ' '},
                                       {"comma", ','}, {"point", '.'}, {NULL, 0}};
    int32_t character = (unsigned char)value[0];
    return (strlen(value) == 1 || cli_parse_choice(value, NAMES, &character)) &&
           fatpart_reader_set_separator(reader, kind, character) == FATPART_OK;
}

static bool set_separator(void *reader, const char *value)
{
    return set_character(reader, FATPART_SEPARATOR_COLUMN, value);
}

static bool set_path_separator(void *reader, const char *value)
{
    return set_character(reader, FATPART_SEPARATOR_PATH, value);
}

static bool set_decimal(void *reader, const char *value)
{
    return set_character(reader, FATPART_SEPARATOR_DECIMAL, value);
}

static bool drop_negative(void *reader, const char *value)
{
    (void)value;
    return fatpart_reader_set_drop_negative(reader, 1) == FATPART_OK;
}

static bool set_tree(void *reader, const char *value)
{
    int64_t number = 0;
    return cli_parse_integer(value, 1, INT32_MAX, &number) &&
           fatpart_reader_set_tree(reader, (int32_t)number) == FATPART_OK;
}

static bool set_limit(void *reader, int32_t kind, const char *value)
{
    int64_t limit = 0;
    return cli_parse_integer(value, 1, INT32_MAX, &limit) &&
           fatpart_reader_set_limit(reader, kind, (int32_t)limit) == FATPART_OK;
}

static bool set_max_nodes(void *reader, const char *value)
{
    return set_limit(reader, FATPART_LIMIT_NODES, value);
}

static bool set_max_label(void *reader, const char *value)
{
    return set_limit(reader, FATPART_LIMIT_LABEL, value);
}

static bool set_max_points(void *reader, const char *value)
{
    return set_limit(reader, FATPART_LIMIT_POINTS, value);
}

enum { WEIGHTED = CLI_MAP | CLI_BOXES };

const cli_flag CLI_READING_FLAGS[] = {
    {"--from", "FORMAT", CLI_ALL, set_format,
     "du, paths, listing, outline, csv, json, ncdu, folded, newick, nexus, linkage or matrix "
     "(default: detected)"},
    {"--id", "COL", WEIGHTED, set_id,
     "the column of ids, or of paths if there are no parents; COL is a name, or a number from 1"},
    {"--parent", "COL", WEIGHTED, set_parent, "the column of parents' ids"},
    {"--label", "COL", WEIGHTED, set_label, "the column or JSON key of labels"},
    {"--value", "COL", WEIGHTED, set_value,
     "the column or JSON key of weights, or FIRST..LAST for a step in time from each of those "
     "columns; for a listing, a number; for ncdu, dsize (default) or asize"},
    {"--group", "COL,COL", WEIGHTED, add_groups, "the columns to group rows by, outermost first"},
    {"--children", "KEY", WEIGHTED, set_children,
     "the JSON key that holds a node's children, or several with commas (default: detected)"},
    {"--color-by", "COL", WEIGHTED, set_color,
     "the column or JSON key of numbers or categories to colour by, or extension"},
    {"--time", "COL", WEIGHTED, set_time,
     "the column that says which step in time a row belongs to"},
    {"--values", "MEANING", WEIGHTED, set_values,
     "own if a node's value comes on top of its children's, total if it includes them, or count "
     "to weigh each leaf 1"},
    {"--drop-negative", NULL, WEIGHTED, drop_negative,
     "leave negative values out instead of refusing them"},
    {"--separator", "CHAR", CLI_ALL, set_separator,
     "one character, tab or space: what separates columns or, if it is not in the header, the "
     "parts of a path"},
    {"--path-separator", "CHAR", WEIGHTED, set_path_separator,
     "the one character that separates the parts of a path"},
    {"--decimal", "MARK", CLI_ALL, set_decimal, "point or comma (default: detected)"},
    {"--encoding", "NAME", CLI_ALL, set_encoding,
     "utf-8, utf-16le, utf-16be or windows-1252 (default: detected)"},
    {"--tree", "N", CLI_ALL, set_tree, "which tree of a Newick or NEXUS file, from 1 (default: 1)"},
    {"--max-nodes", "N", CLI_ALL, set_max_nodes, "the most nodes to read (default: 50000000)"},
    {"--max-label", "N", CLI_ALL, set_max_label, "the most bytes in a label (default: 65536)"},
    {"--max-points", "N", CLI_ALL, set_max_points,
     "the most rows of a distance matrix (default: 50000)"},
    {NULL, NULL, 0, NULL, NULL}};
