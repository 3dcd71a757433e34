/* Trees in JSON: objects nested under a key for children, as d3 takes them, or under their names.
 * The forms that are tables go to json_table.c. */
#include "read/build/color_log.h"
#include "read/build/subtotals.h"
#include "read/build/summary.h"
#include "read/formats/formats.h"
#include "read/table/column_names.h"
#include "read/table/json_table.h"

/* Where a label came from, the best first. Before these come the usual names for one. */
enum { FROM_KEY = 100, FROM_ID, FROM_PATH, FROM_ANY_TEXT };

/* What an open container is to the current node. */
enum { IS_NODE, IS_CHILDREN, IS_GROUP /* an array that is both */ };

typedef struct {
    fp_draft *draft;
    fp_json *json;
    const fp_json_shape *shape;
    char *roles; /* of the open containers, by depth */
    size_t capacity;
    bool valued;   /* some node has a value */
    bool labelled; /* some node has a label */
    bool noted;
    fp_span other_key; /* the first with a number that was not used, or empty */
} nesting;

static bool holds_children(const nesting *tree, fp_span key)
{
    for (int i = 0; i < tree->shape->key_count; i++) {
        if (fp_span_equals(key, tree->shape->keys[i])) {
            return tree->json->kind <= FP_JSON_ARRAY;
        }
    }
    return tree->shape->form == FP_FORM_NESTED && tree->json->kind != FP_JSON_NULL &&
           fp_declares_children(tree->json->in->reader, key);
}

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
    fp_json_kind kind = tree->json->kind;
    int rank = fp_rank_for_role(reader, FATPART_COLUMN_LABEL, key);
    bool boxed = rank >= 0 && kind == FP_JSON_ARRAY;
    tree->labelled |= rank >= 0;
    if (rank < 0 && fp_rank_for_role(reader, FATPART_COLUMN_ID, key) >= 0) {
        rank = FROM_ID;
    } else if (rank < 0 && kind == FP_JSON_STRING) {
        bool path = fp_span_among(key, FP_PATH_NAMES) || fp_span_is(key, "text");
        rank = path                                            ? FROM_PATH
               : tree->shape->key_count > 0 || !tree->labelled ? FROM_ANY_TEXT
                                                               : -1;
    }
    if (rank < 0 || (kind != FP_JSON_STRING && kind != FP_JSON_NUMBER && !boxed)) {
        return false;
    }
    fp_draft_node *made = &tree->draft->nodes[node];
    fp_span text = fp_json_first_figure(tree->json, &tree->noted).text;
    if (made->rank < 0 || rank < made->rank) {
        made->rank = rank;
        fp_draft_set_label(tree->draft, node, text);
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
    if (!tree->valued && tree->shape->form != FP_FORM_KEYED_NUMBERS) {
        fp_say_source(draft, "the key %s", fp_span_quote(member.key).text);
    }
    tree->valued = true;
}

/* Reads members of `node` until its children start or one of them does, and then returns true.
 * `name` is that child's, or NULL. */
static bool read_members(nesting *tree, int32_t node, fp_span *name)
{
    fp_json *json = tree->json;
    const char *color = json->in->reader->columns[FATPART_COLUMN_COLOR];
    fp_json_form form = tree->shape->form;
    value_member value = {0};
    bool descends = false;
    fp_span key;
    while (!descends && fp_json_member(json, &key)) {
        const char *where = json->token.at;
        if (*color && json->kind > FP_JSON_ARRAY && fp_span_resembles(key, fp_span_of(color))) {
            fp_log_color(tree->draft, node, key, fp_json_figure(json), 1);
        }
        if (form == FP_FORM_KEYED_NUMBERS ||
            (form == FP_FORM_KEYED_NODES && fp_json_opens_object(json))) {
            *name = key;
            descends = true;
        } else if (holds_children(tree, key)) {
            descends =
                json->kind == FP_JSON_OBJECT || fp_json_expect(json, FP_JSON_ARRAY, "the children");
        } else if (fp_rank_for_role(json->in->reader, FATPART_COLUMN_VALUE, key) >= 0) {
            take_value(tree, node, value);
            value = (value_member){key, fp_json_first_figure(json, &tree->noted), where};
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

static void open_as(nesting *tree, char role)
{
    if (FP_RESERVE(tree->json->in, tree->roles, tree->capacity, tree->json->depth + 1)) {
        tree->roles[tree->json->depth] = role;
    }
}

/* Makes a node of the value that the tokenizer is at. Returns the node to go on with. */
static int32_t enter(nesting *tree, int32_t parent, fp_span name)
{
    fp_json *json = tree->json;
    bool keyed = name.at && tree->shape->form != FP_FORM_NESTED;
    int32_t node =
        keyed || fp_json_expect(json, FP_JSON_OBJECT, "a node")
            ? fp_draft_add(tree->draft, parent, name.at ? name : fp_span_of(""), json->token.at)
            : -1;
    if (node < 0) {
        return -1;
    }
    tree->draft->nodes[node].rank = name.at ? FROM_KEY : -1;
    if (json->kind > FP_JSON_ARRAY) {
        const char *where = json->token.at;
        take_value(tree, node, (value_member){name, fp_json_figure(json), where});
        return parent;
    }
    open_as(tree, json->kind == FP_JSON_OBJECT ? IS_NODE : IS_GROUP);
    return node;
}

/* Moves to the next element of an array or member of an object, whichever is open. */
static bool next_child(fp_json *json, fp_span *name)
{
    bool map = json->depth > 0 && json->closers[json->depth - 1] == '}';
    return map ? fp_json_member(json, name) : fp_json_element(json);
}

/* Reads the value that the tokenizer is at. The draft's parents serve as the stack of nodes. */
static void read_subtree(nesting *tree, fp_span root)
{
    fp_json *json = tree->json;
    for (int32_t node = enter(tree, -1, root); node >= 0 && fp_input_ok(json->in);) {
        char role = tree->roles[json->depth];
        fp_span name = {NULL, NULL};
        if (!(role == IS_NODE ? read_members(tree, node, &name) : next_child(json, &name))) {
            node = role == IS_CHILDREN ? node : tree->draft->nodes[node].parent;
        } else if (role == IS_NODE && !name.at) {
            open_as(tree, IS_CHILDREN);
        } else {
            node = enter(tree, node, name);
        }
    }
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

/* A last, nameless object after named trees reports on them, as in the output of tree -J. */
static void read_roots(nesting *tree)
{
    fp_draft *draft = tree->draft;
    const fp_json_shape *shape = tree->shape;
    bool several = shape->holds_roots || shape->start == fp_span_trim(draft->in->text).at;
    fp_json_enter(tree->json, draft->in, shape);
    for (fp_span name = {NULL, NULL};
         (draft->count == 0 || several) && next_child(tree->json, &name);) {
        nesting before = *tree;
        int32_t root = draft->count;
        read_subtree(tree, name);
        bool last = fp_span_peek(fp_span_trim(tree->json->rest)) == ']';
        if (last && shape->key_count > 0 && root > 1 && draft->count == root + 1 &&
            draft->nodes[root].rank == FROM_ANY_TEXT && draft->nodes[0].rank >= 0 &&
            draft->nodes[0].rank < FROM_ANY_TEXT) {
            fp_input_note(draft->in, draft->nodes[root].where, "left out an object without a name");
            draft->count--;
            tree->valued = before.valued;
            tree->other_key = before.other_key;
        }
    }
}

static void parse_nested(fp_draft *draft, fp_json *json, const fp_json_shape *shape)
{
    nesting tree = {.draft = draft, .json = json, .shape = shape};
    bool keyed = shape->form != FP_FORM_NESTED;
    if (draft->in->reader->group_count > 0) {
        fp_input_set_error(draft->in, FATPART_ERROR_INPUT, NULL,
                           "--group is for flat records, and these objects are nested");
    }
    fp_say_shape(draft, keyed ? "names as keys" : "nested objects");
    if (shape->key_count > 0) {
        fp_say_shape(draft, "objects nested under %s%s", fp_span_quote(shape->keys[0]).text,
                     shape->key_count > 1 ? " and other keys" : "");
    }
    read_roots(&tree);
    if (fp_input_ok(draft->in) && check_keys(&tree, shape->start) &&
        (keyed || shape->key_count > 0)) {
        fp_drop_subtotals(draft, !keyed);
    }
    fp_input_release(draft->in, tree.roles);
}

bool fp_parse_json(fp_draft *draft)
{
    fp_input *in = draft->in;
    fp_json json = {0};
    fp_json_shape shape;
    if (fp_find_json_shape(draft, &json, &shape)) {
        if (shape.form >= FP_FORM_RECORDS) {
            fp_parse_json_table(draft, &json, &shape);
        } else {
            parse_nested(draft, &json, &shape);
        }
        if (shape.start == fp_span_trim(in->text).at) {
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
    if (opener == '[' && rest.end[-1] == ']' && *rest.at != '&' && fp_span_holds(rest, "{\"")) {
        return true; /* an array with objects, and no Newick tree between comments */
    }
    return opener == '{' ? fp_span_take_last(&rest, "}")
                         : fp_is_digit(*rest.at) && fp_span_find(rest, ']') + 1 == rest.end;
}
