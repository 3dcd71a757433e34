/* Trees in JSON: objects nested through "children", as d3 takes them, or else flat records. Either
 * may be wrapped in objects that hold other things beside it. */
#include "read/build/color_log.h"
#include "read/formats/formats.h"
#include "read/table/column_names.h"
#include "read/table/json_records.h"

#include <limits.h>

/* Each costs a pass over the text. */
enum { MOST_WRAPPERS = 4 };

/* `alias` is the file's own word for them, or empty. */
static bool holds_children(fp_span key, fp_span alias)
{
    return fp_span_resembles(key, fp_span_is_empty(alias) ? fp_span_of("children") : alias);
}

typedef struct {
    fp_draft *draft;
    fp_json *json;
    fp_span alias;
    bool valued;       /* some node has a value */
    bool labelled;     /* some node has a label */
    fp_span other_key; /* the first with a number that was not used, or empty */
} nesting;

/* A value waits for the members after it, so that a message about it can give the label. */
typedef struct {
    fp_span key;
    fp_figure figure;
    const char *where; /* NULL if there is none */
} value_member;

/* Keys come in any order, so the node's rank remembers how good its label's key was. */
static bool take_label(nesting *tree, int32_t node, fp_span key)
{
    const fatpart_reader *reader = tree->draft->in->reader;
    int rank = fp_rank_for_role(reader, FATPART_COLUMN_LABEL, key);
    tree->labelled |= rank >= 0;
    if (rank < 0 && fp_rank_for_role(reader, FATPART_COLUMN_ID, key) >= 0) {
        rank = INT_MAX;
    }
    if (rank < 0 || (tree->json->kind != FP_JSON_STRING && tree->json->kind != FP_JSON_NUMBER)) {
        return false;
    }
    fp_draft_node *made = &tree->draft->nodes[node];
    if (made->rank < 0 || rank < made->rank) {
        made->rank = rank;
        fp_draft_set_label(tree->draft, node, fp_json_text(tree->json));
    }
    return true;
}

static void take_value(nesting *tree, int32_t node, value_member member)
{
    fp_draft *draft = tree->draft;
    fp_draft_node *made = &draft->nodes[node];
    fp_span name = made->rank < 0 ? member.key : made->label;
    double value = 0;
    if (!member.where || !fp_draft_parse_weight(draft, member.figure, name, member.where, &value) ||
        isnan(value)) {
        return;
    }
    if (!isnan(made->value) && made->value != value) {
        fp_input_set_error(draft->in, FATPART_ERROR_AMBIGUOUS, member.where,
                           "%s has a second value, under the key %s; pick one key with --value",
                           fp_span_quote(made->label).text, fp_span_quote(member.key).text);
    }
    made->value = value;
    tree->valued = true;
}

/* Reads members of `node` until its children start, which is when this returns true. */
static bool read_members(nesting *tree, int32_t node)
{
    fp_json *json = tree->json;
    value_member value = {0};
    bool descends = false;
    fp_span key;
    while (!descends && fp_json_member(json, &key)) {
        const char *where = json->token.at;
        const char *color = json->in->reader->columns[FATPART_COLUMN_COLOR];
        if (*color && json->kind > FP_JSON_ARRAY && fp_span_resembles(key, fp_span_of(color))) {
            fp_log_color(tree->draft, node, key, fp_json_figure(json), 1);
        }
        if (holds_children(key, tree->alias) && json->kind != FP_JSON_NULL) {
            descends = fp_json_expect(json, FP_JSON_ARRAY, "the children");
        } else if (fp_rank_for_role(json->in->reader, FATPART_COLUMN_VALUE, key) >= 0) {
            take_value(tree, node, value);
            value = (value_member){key, fp_json_figure(json), where};
        } else if (!take_label(tree, node, key)) {
            if (json->kind == FP_JSON_NUMBER && fp_span_is_empty(tree->other_key)) {
                tree->other_key = key;
            }
            fp_json_skip(json);
        }
    }
    take_value(tree, node, value);
    return descends;
}

/* Reads the object that the tokenizer has just opened. The draft's parents serve as the stack. */
static bool read_subtree(nesting *tree)
{
    fp_json *json = tree->json;
    int32_t node = -1;
    for (bool entering = true; fp_input_ok(json->in);) {
        if (entering) {
            node = fp_json_expect(json, FP_JSON_OBJECT, "a node")
                       ? fp_draft_add(tree->draft, node, fp_span_of(""), json->token.at)
                       : -1;
        }
        if (node >= 0 && !read_members(tree, node)) {
            node = tree->draft->nodes[node].parent;
        }
        if (node < 0) {
            break;
        }
        entering = fp_json_element(json);
    }
    return fp_input_ok(json->in);
}

static bool check_keys(const nesting *tree, const char *start)
{
    fp_input *in = tree->draft->in;
    const fatpart_reader *reader = in->reader;
    if (!tree->labelled && fp_reader_picks(reader, FATPART_COLUMN_LABEL)) {
        return FP_REFUSE(in, start, "no node has the key %s for --label",
                         fp_quote(reader->columns[FATPART_COLUMN_LABEL]).text);
    }
    if (tree->valued || reader->values == FATPART_VALUES_COUNT) {
        return true;
    }
    if (fp_reader_picks(reader, FATPART_COLUMN_VALUE)) {
        return FP_REFUSE(in, start, "no node has a number under the key %s for --value",
                         fp_quote(reader->columns[FATPART_COLUMN_VALUE]).text);
    }
    if (!fp_span_is_empty(tree->other_key)) {
        return FP_DOUBT(
            in, start,
            "no node has a \"value\" or a \"size\"; pick a key such as %s with --value, "
            "or give --values count",
            fp_span_quote(tree->other_key).text);
    }
    tree->draft->sums = FP_SUMS_NONE;
    fp_input_note(in, start, "no node has a value, so each leaf weighs 1");
    return true;
}

/* Where the data is, and in which form. */
typedef struct {
    const char *start;
    fp_span alias;         /* of "children" */
    bool list;             /* an array of objects, or a series of them */
    bool nested;           /* one of those objects has children */
    bool named;            /* it has a label or a value */
    const char *inner;     /* the member of a single object that may hold the data instead */
    fp_span inner_keys[2]; /* of that member, and of a rival */
    int inner_rank;
} outline;

static bool opens_objects(const fp_json *json)
{
    fp_span rest = json->rest;
    fp_span_skip_space(&rest);
    return json->kind == FP_JSON_ARRAY && fp_span_peek(rest) == '{';
}

/* An array of objects outranks an object, and a usual name outranks both. */
static void consider_inner(outline *found, const fp_json *json, fp_span key)
{
    static const char *const USUAL[] = {"nodes", "data", "tree", "root", "records", "rows", NULL};
    bool list = opens_objects(json);
    if (!list && json->kind != FP_JSON_OBJECT) {
        return;
    }
    int rank = 1 + list + 2 * (fp_span_among(key, USUAL) >= 0);
    if (rank > found->inner_rank) {
        found->inner = json->token.at;
        found->inner_rank = rank;
        found->inner_keys[0] = key;
        found->inner_keys[1] = (fp_span){NULL, NULL};
    } else if (rank == found->inner_rank) {
        found->inner_keys[1] = key;
    }
}

static void survey_object(outline *found, fp_json *json)
{
    fp_span key;
    while (!found->nested && fp_json_member(json, &key)) {
        found->nested = holds_children(key, found->alias) && opens_objects(json);
        if (!found->list) {
            found->named |= fp_is_column_name(json->in->reader, key);
            consider_inner(found, json, key);
        }
        if (!found->nested) {
            fp_json_skip(json);
        }
    }
}

/* Only at the top of the text can an object be one of a series. */
static outline survey(fp_json *json, fp_input *in, const char *start, fp_span alias)
{
    outline found = {.start = start, .alias = alias, .list = *start == '['};
    bool series = found.list || start == fp_span_trim(in->text).at;
    fp_json_start_list(json, in, start);
    for (bool first = true; !found.nested && (first || series) && fp_json_element(json);
         first = false) {
        found.list |= !first;
        if (fp_json_expect(json, FP_JSON_OBJECT, "a node or a record")) {
            survey_object(&found, json);
        }
    }
    return found;
}

static bool is_wrapper(const outline *found)
{
    bool node_with_details = found->named && found->inner_rank == 1;
    return !found->list && !found->nested && found->inner && !node_with_details;
}

/* If the objects under a key have that key too, it is the file's word for children. */
static bool unwrap(fp_json *json, fp_input *in, outline *found)
{
    fp_span key = found->inner_keys[0];
    if (found->inner_keys[1].at) {
        return FP_REFUSE(in, found->start,
                         "there is no key \"children\", and either %s or %s could hold the "
                         "tree; keep one of them",
                         fp_span_quote(key).text, fp_span_quote(found->inner_keys[1]).text);
    }
    if (*found->inner == '[' && found->named && survey(json, in, found->inner, key).nested) {
        found->alias = key;
        found->nested = true;
        return true;
    }
    if (found->inner_rank <= 2) {
        fp_input_note(in, found->inner, "read only what is under the key %s",
                      fp_span_quote(key).text);
    }
    *found = survey(json, in, found->inner, fp_span_of(""));
    return fp_input_ok(in);
}

static bool find_data(fp_json *json, fp_input *in, outline *found)
{
    *found = survey(json, in, fp_span_trim(in->text).at,
                    fp_span_of(in->reader->columns[FATPART_COLUMN_CHILDREN]));
    for (int depth = 0; depth < MOST_WRAPPERS && fp_input_ok(in) && is_wrapper(found); depth++) {
        unwrap(json, in, found);
    }
    return fp_input_ok(in) &&
           (found->list || found->nested || found->named ||
            FP_REFUSE(in, found->start,
                      "expected objects with \"name\", \"value\" and \"children\", or an array of "
                      "records"));
}

static bool parse_nested(fp_draft *draft, fp_json *json, const outline *data)
{
    nesting tree = {.draft = draft, .json = json, .alias = data->alias};
    if (draft->in->reader->group_count > 0) {
        return FP_REFUSE(draft->in, NULL,
                         "--group is for flat records, and these objects are nested");
    }
    bool series = data->list || data->start == fp_span_trim(draft->in->text).at;
    fp_json_start_list(json, draft->in, data->start);
    while (fp_json_element(json) && read_subtree(&tree) && series) {
    }
    return fp_input_ok(draft->in) && check_keys(&tree, data->start);
}

bool fp_parse_json(fp_draft *draft)
{
    fp_input *in = draft->in;
    fp_json json = {0};
    outline data;
    if (find_data(&json, in, &data)) {
        bool flat =
            data.list && (!data.nested || fp_reader_picks(in->reader, FATPART_COLUMN_PARENT));
        if ((flat ? fp_parse_records(draft, &json, data.start)
                  : parse_nested(draft, &json, &data)) &&
            *data.start == '[' && data.start == fp_span_trim(in->text).at) {
            fp_json_finish(&json);
        }
    }
    fp_json_release(&json);
    return fp_input_ok(in);
}

/* Also JSON with comments, so that the message says what is wrong with it. */
bool fp_probe_json(const fp_input *in)
{
    fp_span rest = fp_span_trim(in->text);
    for (int i = 0; i < FP_SAMPLE_LINES && fp_span_starts_with(rest, "//"); i++) {
        fp_span_split(&rest, '\n');
        fp_span_skip_space(&rest);
    }
    char opener = fp_span_peek(rest);
    rest.at += !fp_span_is_empty(rest);
    fp_span_skip_space(&rest);
    if (opener != '{' && opener != '[') {
        return false;
    }
    if (fp_span_is_empty(rest) || fp_is_one_of(*rest.at, opener == '{' ? "\"'}/" : "{[\"]")) {
        return true;
    }
    return opener == '{' ? fp_span_take_last(&rest, "}")
                         : fp_is_digit(*rest.at) && fp_span_find(rest, ']') + 1 == rest.end;
}
