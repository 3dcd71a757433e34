#include "read/table/json_shape.h"

#include "read/table/column_names.h"

/* Each costs a pass over the text. */
enum { MOST_WRAPPERS = 6 };

typedef struct {
    fp_draft *draft;
    fp_input *in;
    fp_json_shape *shape;
    fp_json_survey found;
    const char *next; /* the value to look into instead, or NULL */
    bool picked;      /* the value is the one that --children names */
    fp_span sole_key; /* of the wrapper round it, or NULL */
} search;

static bool settle(const search *hunt, fp_json_form form)
{
    hunt->shape->form = form;
    return true;
}

/* Not if the key of children is given, or a flag asks for a table. */
static bool may_guess(const fatpart_reader *reader)
{
    fp_span ends[2];
    return !fp_reader_picks(reader, FATPART_COLUMN_CHILDREN) &&
           !fp_reader_picks(reader, FATPART_COLUMN_ID) &&
           !fp_reader_picks(reader, FATPART_COLUMN_PARENT) && reader->group_count == 0 &&
           !fp_reader_picks(reader, FATPART_COLUMN_TIME) && !fp_split_range(reader, ends);
}

/* A key holds children if it comes again inside them, or if they have values. Where nothing has
 * one, names will do. Returns whether there are any. */
static bool choose_keys(const search *hunt, bool has_numbers)
{
    const fp_json_survey *found = &hunt->found;
    fp_json_shape *shape = hunt->shape;
    bool complete = false; /* one key makes a tree with values all by itself */
    bool shared = false;
    bool recurs = false;
    bool bearing = false;
    for (int i = 0; i < found->key_count; i++) {
        complete |= found->keys[i].recurs && found->keys[i].has_value;
        shared |= found->keys[i].shares;
        recurs |= found->keys[i].recurs;
        bearing |= found->keys[i].bearing;
    }
    for (int i = 0; i < found->key_count && may_guess(hunt->in->reader); i++) {
        const fp_child_key *key = &found->keys[i];
        if (key->recurs || key->bearing || (key->named && !bearing && !recurs && !has_numbers)) {
            shape->keys[shape->key_count++] = key->name;
        }
    }
    if (shape->key_count > 1 && (complete || (shared && !recurs) || found->crowded)) {
        fp_input_set_error(hunt->in, FATPART_ERROR_AMBIGUOUS, shape->start,
                           "either %s or %s could hold the children; give --children with one key, "
                           "or several with commas",
                           fp_span_quote(shape->keys[0]).text, fp_span_quote(shape->keys[1]).text);
    }
    return shape->key_count > 0;
}

static void judge_array(search *hunt)
{
    const fp_json_part *list = &hunt->found.top;
    bool linked = fp_reader_picks(hunt->in->reader, FATPART_COLUMN_PARENT);
    bool wrappers = !list->recurs && !list->has_value && !list->has_parent &&
                    (list->inner_rank > FP_RANK_USUAL + FP_RANK_OBJECT ||
                     (list->bearing > 0 && !list->has_text && !list->has_number));
    if (hunt->found.children) {
        settle(hunt, linked ? FP_FORM_RECORDS : FP_FORM_NESTED);
    } else if (list->arrays > 0 && list->objects == 0) {
        settle(hunt, FP_FORM_ROWS);
    } else if (list->count == 1 && (wrappers || list->has_columns)) {
        hunt->next = fp_span_trim((fp_span){list->at + 1, hunt->in->text.end}).at;
    } else if (!list->label.at &&
               ((list->has_columns && !list->has_number) || (wrappers && list->bearing > 0))) {
        fp_input_set_error(
            hunt->in, FATPART_ERROR_AMBIGUOUS, list->at,
            "each of these %lld objects or lines wraps data of its own; join them into one list",
            (long long)list->count);
    } else {
        bool nested = (!list->has_parent || list->recurs) && choose_keys(hunt, list->has_number);
        settle(hunt, nested ? FP_FORM_NESTED : FP_FORM_RECORDS);
        hunt->shape->flattens = !list->has_number && list->any_number && !list->has_parent;
    }
}

/* The following judge an object, and return whether it has their form. */

/* Names over nothing but numbers, which are leaves unless most objects have a value among them. */
static bool judge_numbers(search *hunt)
{
    const fp_json_survey *found = &hunt->found;
    const fp_json_part *map = &found->top;
    if (map->count == 0 || map->any_text || map->any_array) {
        return false;
    }
    if (map->height == 0) {
        bool node = map->has_value && (map->count == 1 || fp_span_is(map->first_key, "id"));
        return !node && settle(hunt, FP_FORM_ENTRIES);
    }
    if (2 * found->valued > found->numeric || (map->has_aside && map->inner_rank > FP_RANK_USUAL)) {
        return false;
    }
    if (found->uniform > 0 && found->uniform + 1 == found->numeric &&
        hunt->in->reader->values == FATPART_VALUES_AUTO) {
        fp_input_set_error(hunt->in, FATPART_ERROR_AMBIGUOUS, map->at,
                           "all objects with numbers have the same keys; pick the weights with "
                           "--value KEY, or give --values own to make each number a leaf");
    }
    return settle(hunt, FP_FORM_KEYED_NUMBERS);
}

static bool are_all_alike(const fp_json_part *map)
{
    return map->count > 1 && map->alike + 1 == map->count;
}

static bool judge_columns(search *hunt)
{
    const fp_json_part *table = &hunt->found.top;
    hunt->shape->keyed_columns = table->objects == table->count && table->height == 1 &&
                                 are_all_alike(table) && table->valued == 0 &&
                                 (table->known > 0 || fp_span_is(table->previous_key, "0"));
    bool likely =
        table->known > 0 || table->index || (table->vectors == table->count && table->any_number);
    bool arrays =
        table->has_columns || (table->vectors >= 2 && table->inner_rank < FP_RANK_GRID && likely);
    bool rivalled = table->bearing > 0 || table->inner_rank == FP_RANK_USUAL + FP_RANK_LIST;
    return (hunt->shape->keyed_columns || (arrays && !rivalled)) && settle(hunt, FP_FORM_COLUMNS);
}

/* Names over records, over lists of them, or over further names. A wrapper's members differ. */
static bool judge_records(search *hunt)
{
    const fp_json_survey *found = &hunt->found;
    const fp_json_part *map = &found->top;
    bool wraps =
        map->count < 2 || (map->inner_rank > FP_RANK_USUAL &&
                           (map->has_aside || found->key_count > 0 || map->weighty < map->count));
    bool similar = (map->alike > 0 && 2 * (map->alike + 1) > map->count) ||
                   (2 * map->valued > map->count && found->key_count == 0);
    if (map->count > 0 && map->records == map->count &&
        (are_all_alike(map) || (similar && !wraps) || hunt->picked)) {
        return settle(hunt, choose_keys(hunt, true) || found->declares ? FP_FORM_NESTED
                                                                       : FP_FORM_ENTRIES);
    }
    bool regular = map->lists > 0 ? are_all_alike(map)
                                  : !map->any_array || (found->key_count > 0 && map->records == 0 &&
                                                        are_all_alike(map));
    return !wraps && !map->has_aside && regular && map->weighty == map->count &&
           settle(hunt, FP_FORM_KEYED_NODES);
}

static bool judge_node(search *hunt)
{
    const fp_json_part *node = &hunt->found.top;
    bool unusual = node->inner_rank <= FP_RANK_USUAL;
    bool named = node->label.at || fp_is_column_name(hunt->in->reader, node->first_key) ||
                 (node->texts > 0 && fp_span_equals(node->first_key, node->previous_key));
    bool parent = node->recurs ? named || (unusual && node->lists > 1)
                               : unusual && node->bearing > 0 &&
                                     (node->has_value || node->bearing > 1) && node->label.at;
    bool leaf = node->has_value ? node->inner_rank <= FP_RANK_OBJECT &&
                                      (node->weighty == 0 || (named && hunt->found.key_count == 0))
                                : named && !node->inner && node->vectors == 0;
    return ((parent && choose_keys(hunt, true)) || leaf) && settle(hunt, FP_FORM_NESTED);
}

/* A wrapper's name goes to the root. */
static void unwrap(search *hunt)
{
    const fp_json_part *wrapper = &hunt->found.top;
    bool unusual = wrapper->inner_rank <= FP_RANK_USUAL && !wrapper->header;
    if (!wrapper->inner) {
        fp_input_set_error(hunt->in, FATPART_ERROR_INPUT, wrapper->at,
                           "expected objects with \"name\", \"value\" and \"children\", names "
                           "with numbers, or a table of records, rows or columns");
    } else if (wrapper->rival_key.at) {
        fp_input_set_error(hunt->in, FATPART_ERROR_INPUT, wrapper->at,
                           "either %s or %s could hold the tree; pick one with --children, or name "
                           "the weights with --value",
                           fp_span_quote(wrapper->inner_key).text,
                           fp_span_quote(wrapper->rival_key).text);
    } else if ((unusual && (!wrapper->label.at || wrapper->objects + wrapper->arrays > 1)) ||
               wrapper->weighty > 1) {
        fp_input_note(hunt->in, wrapper->inner, "read only what is under the key %s",
                      fp_span_quote(wrapper->inner_key).text);
    }
    if (wrapper->label.at) {
        hunt->draft->root_name = wrapper->label;
        hunt->draft->adds_root = unusual && wrapper->inner_rank == FP_RANK_LIST;
    }
    hunt->sole_key = unusual && wrapper->count == 1 ? wrapper->inner_key : (fp_span){NULL, NULL};
    hunt->next = wrapper->inner;
}

static void judge_object(search *hunt)
{
    const char *keys = hunt->in->reader->columns[FATPART_COLUMN_CHILDREN];
    if (hunt->found.children) {
        hunt->picked = *keys && !strchr(keys, ',') && !hunt->found.top.label.at;
        hunt->next = hunt->picked ? hunt->found.children : NULL;
    } else if (judge_columns(hunt) || judge_numbers(hunt) || judge_records(hunt)) {
        hunt->shape->holds_roots = true;
        if (hunt->sole_key.at && hunt->shape->form != FP_FORM_COLUMNS) {
            hunt->draft->root_name = hunt->sole_key;
        }
    } else if (!judge_node(hunt)) {
        unwrap(hunt);
    }
}

bool fp_find_json_shape(fp_draft *draft, fp_json *json, fp_json_shape *shape)
{
    search hunt = {.draft = draft, .in = draft->in, .shape = shape};
    hunt.next = fp_span_trim(draft->in->text).at;
    for (int depth = 0; hunt.next && fp_input_ok(hunt.in) && depth <= MOST_WRAPPERS; depth++) {
        *shape = (fp_json_shape){
            .start = hunt.next, .header = hunt.found.top.header, .index = hunt.found.top.index};
        hunt.next = NULL;
        if (fp_survey_json(json, hunt.in, shape->start, &hunt.found)) {
            shape->series = hunt.found.series;
            shape->holds_roots = !hunt.found.top.is_object;
            (hunt.found.top.is_object ? judge_object : judge_array)(&hunt);
        }
    }
    const char *keys = hunt.in->reader->columns[FATPART_COLUMN_CHILDREN];
    if (*keys && !hunt.picked && !hunt.found.children && !hunt.found.declares) {
        return FP_REFUSE(hunt.in, shape->start,
                         "no node has objects under the key %s for --children",
                         fp_quote(keys).text);
    }
    return fp_input_ok(hunt.in) &&
           (!hunt.next || FP_REFUSE(hunt.in, hunt.next, "found no tree or table down to here"));
}
