#include "read/table/json_survey.h"

#include "read/table/column_names.h"
#include "read/text/amount.h"

typedef struct {
    fp_json *json;
    fp_json_survey *found;
    fp_json_part *open; /* by depth; the first stands for the text */
    size_t capacity;
    uint64_t signature; /* of the last object with numbers */
} surveyor;

bool fp_declares_children(const fatpart_reader *reader, fp_span key)
{
    const char *picked = reader->columns[FATPART_COLUMN_CHILDREN];
    for (fp_span rest = fp_span_of(*picked ? picked : "children"); !fp_span_is_empty(rest);) {
        if (fp_span_resembles(key, fp_span_split(&rest, ','))) {
            return true;
        }
    }
    return false;
}

static bool has_role(const surveyor *walk, int32_t role, fp_span key)
{
    return key.at && fp_rank_for_role(walk->json->in->reader, role, key) >= 0;
}

/* The first elements of an array tell what the others are like. */
static void see_scalar(surveyor *walk, fp_json_part *holder, fp_span key)
{
    enum { SAMPLE = 64 };
    fp_json *json = walk->json;
    bool known = holder->is_object
                     ? !holder[-1].is_object && holder[-1].count > SAMPLE && holder[-1].has_value
                     : holder->count > SAMPLE;
    bool label = !known && json->kind != FP_JSON_NULL &&
                 has_role(walk, FATPART_COLUMN_LABEL, holder->is_object ? key : holder->key);
    bool number = json->kind == FP_JSON_NUMBER ||
                  (json->kind == FP_JSON_STRING && !known && !label && fp_is_amount(json->token));
    holder->numbers += number;
    holder->texts += !number && json->kind != FP_JSON_NULL;
    if (label && json->kind == FP_JSON_STRING && !holder->label.at) {
        holder->label = fp_json_text(json);
    }
    if (!known) {
        bool total = key.at && (holder[-1].is_object || holder == &walk->open[1]) &&
                     fp_span_among(key, "total") &&
                     !fp_reader_picks(json->in->reader, FATPART_COLUMN_VALUE);
        holder->has_value |= number && !total && has_role(walk, FATPART_COLUMN_VALUE, key);
        holder->has_parent |= has_role(walk, FATPART_COLUMN_PARENT, key);
    }
}

/* A list may hold children. So may a map of records, but only if its key comes again in them. */
static void see_child_key(fp_json_survey *found, fp_json_part *owner, const fp_json_part *members)
{
    int at = 0;
    while (at < found->key_count && !fp_span_equals(found->keys[at].name, members->key)) {
        at++;
    }
    bool recurs = (owner[-1].key.at && fp_span_equals(owner[-1].key, members->key)) ||
                  (at < found->key_count && found->keys[at].recurs);
    bool bearing =
        !members->is_object && members->has_text && (members->has_value || members->bearing > 0);
    owner->bearing += bearing;
    owner->recurs |= recurs;
    found->crowded |= at == FP_MOST_CHILD_KEYS && (bearing || recurs);
    if (at < FP_MOST_CHILD_KEYS && (recurs || !members->is_object)) {
        fp_child_key *key = &found->keys[at];
        found->key_count += at == found->key_count;
        key->name = members->key;
        key->recurs |= recurs;
        key->has_value |= members->has_value;
        key->bearing |= bearing;
        key->named |= members->has_text;
        key->shares |= bearing && owner->bearing > 1;
    }
}

static void consider_inner(fp_json_part *owner, const fp_json_part *member, int rank)
{
    if (!member->is_object && member->arrays == 0 &&
        fp_span_among(member->key,
                      "columns|column names|column headers|cols|fields|header|headers|meta")) {
        owner->header = member->at;
        rank = rank > 0 ? FP_RANK_HEADER : 0;
    }
    owner->index = rank == 0 && fp_span_is(member->key, "index") ? member->at : owner->index;
    rank += rank > 0 && fp_span_among(member->key, "nodes|data|tree|root|records|rows")
                ? FP_RANK_USUAL
                : 0;
    if (rank > owner->inner_rank) {
        owner->inner = member->at;
        owner->inner_rank = rank;
        owner->inner_key = member->key;
        owner->rival_key = (fp_span){NULL, NULL};
    } else if (rank > 0 && rank == owner->inner_rank) {
        owner->rival_key = member->key;
    }
}

static void see_member(surveyor *walk, fp_json_part *owner, const fp_json_part *member)
{
    bool list = !member->is_object && member->objects > 0;
    bool grid = !member->is_object && !list && member->arrays > 0;
    bool vector = !member->is_object && !list && !grid && member->count > 0;
    bool boxed = vector && member->count == 1 && has_role(walk, FATPART_COLUMN_LABEL, member->key);
    if (boxed) { /* as R writes a name */
        owner->label = member->label;
        owner->texts++;
    }
    owner->lists += list;
    owner->vectors += vector && !boxed;
    owner->known +=
        (vector || member->is_object) && fp_is_column_name(walk->json->in->reader, member->key);
    owner->has_value |=
        vector && member->numbers > 0 && has_role(walk, FATPART_COLUMN_VALUE, member->key);
    owner->has_aside |= fp_span_among(member->key, "meta|metadata|summary|header");
    if (list || (member->is_object && member->count > 0 && member->records == member->count &&
                 owner->texts + owner->numbers > 0)) {
        see_child_key(walk->found, owner, member);
    }
    consider_inner(owner, member,
                   list   ? FP_RANK_LIST
                   : grid ? FP_RANK_GRID
                          : member->is_object * FP_RANK_OBJECT);
}

/* Adds a container that has just ended to the one round it. */
static void see_container(surveyor *walk, fp_json_part *holder, fp_json_part *ended)
{
    fp_json_survey *found = walk->found;
    if (ended->is_object && ended->numbers > 0) {
        found->numeric++;
        found->valued += ended->has_value;
        found->uniform += ended->numbers > 1 && ended->signature == walk->signature;
        walk->signature = ended->signature;
    }
    ended->has_text |= ended->texts > 0;
    ended->has_number |= ended->numbers > 0;
    ended->has_columns |= ended->is_object && ended->vectors >= 2 && ended->known >= 2;
    ended->any_text |= ended->has_text;
    ended->any_number |= ended->has_number;
    holder->objects += ended->is_object;
    holder->arrays += !ended->is_object;
    holder->records += ended->is_object && (ended->has_text || ended->has_number);
    holder->valued += ended->is_object && ended->has_value;
    holder->weighty += ended->has_value || ended->weighty > 0;
    holder->alike += ended->first_key.at && fp_span_equals(ended->first_key, holder->previous_key);
    holder->previous_key = ended->first_key;
    holder->height = ended->height >= holder->height ? ended->height + 1 : holder->height;
    holder->any_text |= ended->any_text;
    holder->any_number |= ended->any_number;
    holder->any_array |= ended->any_array || !ended->is_object;
    if (holder->is_object) {
        see_member(walk, holder, ended);
    } else if (ended->is_object) {
        holder->first_key = ended->first_key;
        holder->label = holder->label.at ? holder->label : ended->label;
        holder->has_value |= ended->has_value;
        holder->has_parent |= ended->has_parent;
        holder->has_number |= ended->has_number && (ended->label.at || !holder->label.at);
        holder->has_text |= ended->has_text;
        holder->has_columns |= ended->has_columns;
        holder->bearing |= ended->bearing > 0;
        holder->recurs |= ended->recurs;
        holder->inner_rank = ended->inner_rank;
        holder->inner_key = ended->inner_key;
    }
}

/* Whether the container that has just opened starts with an object. */
static bool opens_nodes(const fp_json *json)
{
    fp_span rest = json->rest;
    fp_span_skip_space(&rest);
    if (json->kind == FP_JSON_OBJECT && fp_span_take(&rest, "\"")) {
        fp_span_split(&rest, '"');
        fp_span_split(&rest, ':');
        fp_span_skip_space(&rest);
    }
    return fp_span_peek(rest) == '{';
}

/* Takes the value that the tokenizer is at. */
static void see_value(surveyor *walk, size_t depth, fp_span key)
{
    fp_json *json = walk->json;
    fp_json_part *holder = &walk->open[depth];
    holder->first_key = holder->count++ == 0 ? key : holder->first_key;
    for (const char *at = key.at; at != key.end; at++) {
        holder->signature = 31 * holder->signature + (unsigned char)*at;
    }
    if (json->kind > FP_JSON_ARRAY) {
        see_scalar(walk, holder, key);
        return;
    }
    bool topmost = depth == 1 || (depth == 2 && !walk->open[1].is_object);
    if (key.at && fp_declares_children(json->in->reader, key) && opens_nodes(json)) {
        walk->found->declares = true;
        walk->found->children =
            topmost && !walk->found->children ? json->token.at : walk->found->children;
    }
    if (FP_RESERVE(json->in, walk->open, walk->capacity, depth + 2)) {
        walk->open[depth + 1] = (fp_json_part){
            .at = json->token.at, .key = key, .is_object = json->kind == FP_JSON_OBJECT};
    }
}

bool fp_survey_json(fp_json *json, fp_input *in, const char *start, fp_json_survey *survey)
{
    surveyor walk = {.json = json, .found = survey};
    *survey = (fp_json_survey){0};
    if (!FP_RESERVE(in, walk.open, walk.capacity, 1)) {
        return false;
    }
    walk.open[0] = (fp_json_part){.at = start};
    bool series = start == fp_span_trim(in->text).at;
    bool hurried = !fp_reader_picks(in->reader, FATPART_COLUMN_CHILDREN);
    fp_span key = {NULL, NULL};
    fp_json_start(json, in, start);
    for (size_t depth = 0; !(hurried && survey->children) && fp_json_next(json) != FP_JSON_STOP;
         depth = json->depth) {
        if (json->kind == FP_JSON_KEY) {
            key = fp_json_text(json);
            continue;
        }
        if (json->kind == FP_JSON_CLOSE) {
            see_container(&walk, &walk.open[depth - 1], &walk.open[depth]);
        } else {
            see_value(&walk, depth, key);
        }
        key = (fp_span){NULL, NULL};
        if (json->depth == 0 &&
            (!series || (*start == '[' && fp_span_peek(fp_span_trim(json->rest)) != '['))) {
            break;
        }
    }
    if (series && *start == '[' && json->depth == 0) {
        fp_json_finish(json);
    }
    survey->series = walk.open[0].count > 1;
    survey->top = walk.open[!survey->series && fp_is_one_of(*start, "[{") && fp_input_ok(in)];
    fp_input_release(in, walk.open);
    return fp_input_ok(in);
}
