/* A partition as the JSON writer saves it. Keys may come in any order, as after a round trip
 * through another program, and those that are not needed here are skipped. Of steps in time, the
 * last is read. */
#include "kernel/polygon.h"
#include "partition/storage.h"
#include "read/table/grid.h"
#include "read/text/fetch_text.h"
#include "read/text/json_tokens.h"
#include "tree/colors.h"

/* Every release reads all formats up to its own. */
enum { NEWEST_FORMAT = 2 };

typedef struct {
    fp_input *in;
    fp_json json;
    fp_draft draft;
    bool is_partition;
    bool has_format;
    fp_saved_settings settings;

    fp_saved_cut *cuts;
    size_t cut_count, cut_room;
    fp_saved_site *sites;
    size_t site_count, site_room;
    fp_numbers container;
    fp_numbers padding;
    /* These three are by id, up to the last node that has one. */
    fp_numbers settled;
    fp_numbers shades;
    const char **categories;
    size_t category_count, category_room;
    const char *color_name;
    fp_json_kind color_kind; /* of the values that are not null; FP_JSON_STOP until one is met */
    const char *last_step;   /* where it starts, in a file of steps */
} layout;

static bool read_integer(fp_json *json, double value, int32_t *out)
{
    if (!(fabs(value) <= INT32_MAX) || value != floor(value)) {
        return FP_REFUSE(json->in, json->token.at, "%s is not an id", fp_number(value).text);
    }
    *out = (int32_t)value;
    return true;
}

static bool read_id(fp_json *json, int32_t *id)
{
    double value = 0;
    return fp_json_number(json, &value) && read_integer(json, value, id);
}

/* An array of exactly `count` numbers. */
static bool read_numbers(fp_json *json, const char *what, double *values, int count)
{
    int found = 0;
    bool fine = fp_json_expect(json, FP_JSON_ARRAY, what);
    for (; fine && found <= count && fp_json_element(json); found++) {
        fine = found == count || fp_json_number(json, &values[found]);
    }
    return fp_input_ok(json->in) &&
           (found == count ||
            FP_REFUSE(json->in, json->token.at, "%s needs %d numbers", what, count));
}

/* A cut of the node that was added last. */
static bool read_cut(layout *saved)
{
    double values[4] = {0};
    if (!read_numbers(&saved->json, "a cut", values, 4) ||
        !FP_RESERVE(saved->in, saved->cuts, saved->cut_room, saved->cut_count + 1)) {
        return false;
    }
    fp_saved_cut *cut = &saved->cuts[saved->cut_count++];
    *cut = (fp_saved_cut){.node = saved->draft.count - 1, .heading = {values[0], values[1]}};
    return read_integer(&saved->json, values[2], &cut->parts[0]) &&
           read_integer(&saved->json, values[3], &cut->parts[1]);
}

/* The same for a site. */
static bool read_site(layout *saved)
{
    double values[4] = {0};
    if (!read_numbers(&saved->json, "a site", values, 4) ||
        !FP_RESERVE(saved->in, saved->sites, saved->site_room, saved->site_count + 1)) {
        return false;
    }
    fp_saved_site *site = &saved->sites[saved->site_count++];
    *site = (fp_saved_site){.node = saved->draft.count - 1,
                            .site = {{values[1], values[2]}, values[3]}};
    return read_integer(&saved->json, values[0], &site->part);
}

static bool read_corner(layout *saved)
{
    double xy[2] = {0};
    return read_numbers(&saved->json, "a corner", xy, 2) &&
           fp_numbers_push(&saved->container, xy[0]) && fp_numbers_push(&saved->container, xy[1]);
}

static bool read_amount(fp_json *json, const char *what, double *value)
{
    return fp_json_number(json, value) &&
           ((*value >= 0 && isfinite(*value)) ||
            FP_REFUSE(json->in, json->token.at, "%s is %s; it must be finite and not negative",
                      what, fp_number(*value).text));
}

static bool read_padding(layout *saved)
{
    double amount = 0;
    return read_amount(&saved->json, "a padding", &amount) &&
           fp_numbers_push(&saved->padding, amount);
}

/* Gives the nodes up to `node` that have no number NaN. */
static bool reach(fp_numbers *by_id, int32_t node)
{
    while (by_id->count <= (size_t)node && fp_numbers_push(by_id, (double)NAN)) {
    }
    return fp_input_ok(by_id->in);
}

static bool reach_color(layout *saved, int32_t node)
{
    if (saved->color_kind != FP_JSON_STRING) {
        return reach(&saved->shades, node);
    }
    while (saved->category_count <= (size_t)node &&
           FP_RESERVE(saved->in, saved->categories, saved->category_room, node + 1)) {
        saved->categories[saved->category_count++] = NULL;
    }
    return fp_input_ok(saved->in);
}

static bool read_text(fp_json *json, const char *what, const char **out)
{
    *out = fp_json_expect(json, FP_JSON_STRING, what) ? fp_input_copy(json->in, fp_json_text(json))
                                                      : NULL;
    return fp_input_ok(json->in);
}

/* Unlike in a table, JSON's types are trusted here. */
static bool read_color(layout *saved, int32_t node)
{
    fp_json *json = &saved->json;
    if (saved->color_kind == FP_JSON_STOP) {
        saved->color_kind = json->kind == FP_JSON_STRING ? FP_JSON_STRING : FP_JSON_NUMBER;
    }
    return fp_json_expect(json, saved->color_kind, "a colour value") && reach_color(saved, node) &&
           (json->kind == FP_JSON_STRING
                ? read_text(json, "a colour value", &saved->categories[node])
                : fp_json_number(json, &saved->shades.values[node]));
}

static bool read_list(layout *saved, const char *what, bool (*read_item)(layout *))
{
    bool fine = fp_json_expect(&saved->json, FP_JSON_ARRAY, what);
    while (fine && fp_json_element(&saved->json)) {
        fine = read_item(saved);
    }
    return fp_input_ok(saved->in);
}

static bool read_node_member(layout *saved, int32_t node, fp_span key)
{
    fp_json *json = &saved->json;
    if (fp_span_is(key, "id")) {
        int32_t id = 0;
        return read_id(json, &id) &&
               (id == node || FP_REFUSE(saved->in, json->token.at,
                                        "node %d is in the place of node %d", id, node));
    }
    if (fp_span_is(key, "parent")) {
        return read_id(json, &saved->draft.nodes[node].parent);
    }
    if (fp_span_is(key, "own")) {
        return fp_json_number(json, &saved->draft.nodes[node].value);
    }
    if (fp_span_is(key, "settled_aspect")) {
        return reach(&saved->settled, node) &&
               read_amount(json, "a settled aspect", &saved->settled.values[node]);
    }
    if (fp_span_is(key, "sites")) {
        return read_list(saved, "a list of sites", read_site);
    }
    if (fp_span_is(key, "color_value")) {
        return json->kind == FP_JSON_NULL || read_color(saved, node);
    }
    if (fp_span_is(key, "label")) {
        return fp_json_expect(json, FP_JSON_STRING, "a label") &&
               fp_draft_set_label(&saved->draft, node, fp_json_text(json));
    }
    return fp_span_is(key, "cuts") ? read_list(saved, "a list of cuts", read_cut)
                                   : fp_json_skip(json);
}

static bool read_node(layout *saved)
{
    const char *where = saved->json.token.at;
    if (!fp_json_expect(&saved->json, FP_JSON_OBJECT, "a node")) {
        return false;
    }
    int32_t node = fp_draft_add(&saved->draft, -1, fp_span_of(""), where);
    fp_span key;
    bool fine = node >= 0;
    while (fine && fp_json_member(&saved->json, &key)) {
        fine = read_node_member(saved, node, key);
    }
    return fp_input_ok(saved->in);
}

static bool read_format(layout *saved)
{
    double format = 0;
    saved->has_format = true;
    return fp_json_number(&saved->json, &format) &&
           ((format >= 1 && format <= NEWEST_FORMAT) ||
            FP_REFUSE(saved->in, saved->json.token.at,
                      "the layout has format %s, and this release reads up to format %d; use a "
                      "newer one",
                      fp_number(format).text, NEWEST_FORMAT));
}

static bool read_method(layout *saved)
{
    if (!fp_json_expect(&saved->json, FP_JSON_STRING, "a method")) {
        return false;
    }
    fp_span name = fp_json_text(&saved->json);
    for (int32_t method = 1; fatpart_cut_name(method); method++) {
        saved->settings.method =
            fp_span_is(name, fatpart_cut_name(method)) ? method : saved->settings.method;
    }
    return true;
}

static bool pass_step(layout *saved)
{
    saved->last_step = saved->json.token.at;
    return fp_json_expect(&saved->json, FP_JSON_OBJECT, "a step") && fp_json_skip(&saved->json);
}

static bool read_member(layout *saved, fp_span key)
{
    fp_json *json = &saved->json;
    if (fp_span_is(key, "format")) {
        return read_format(saved);
    }
    if (fp_span_is(key, "kind")) {
        saved->is_partition = fp_span_is(json->token, "partition");
        return saved->is_partition || fp_span_is(json->token, "steps") ||
               FP_REFUSE(saved->in, json->token.at, "this file holds %s, not a partition",
                         fp_span_quote(json->token).text);
    }
    if (fp_span_is(key, "steps")) {
        return read_list(saved, "a list of steps", pass_step);
    }
    if (fp_span_is(key, "color_by")) {
        return read_text(json, "the name of the colours", &saved->color_name);
    }
    if (fp_span_is(key, "method")) {
        return read_method(saved);
    }
    if (fp_span_is(key, "epsilon")) {
        return fp_json_number(json, &saved->settings.epsilon);
    }
    if (fp_span_is(key, "fresh_aspect")) {
        return fp_json_number(json, &saved->settings.fresh_aspect);
    }
    if (fp_span_is(key, "padding")) {
        return read_list(saved, "a list of paddings", read_padding);
    }
    if (fp_span_is(key, "container")) {
        return read_list(saved, "a container", read_corner);
    }
    return fp_span_is(key, "nodes") ? read_list(saved, "a list of nodes", read_node)
                                    : fp_json_skip(json);
}

static bool read_object(layout *saved, const char *start)
{
    fp_json_start(&saved->json, saved->in, start);
    fp_span key;
    bool fine = fp_json_next(&saved->json) == FP_JSON_OBJECT;
    while (fine && fp_json_member(&saved->json, &key)) {
        fine = read_member(saved, key);
    }
    return fp_input_ok(saved->in);
}

static bool parse(layout *saved)
{
    static const char NOT_A_LAYOUT[] =
        "this is not a saved layout; fatpart map -o NAME.json makes one";
    fp_input *in = saved->in;
    if (fp_span_peek(fp_span_trim(in->text)) != '{') {
        return FP_REFUSE(in, NULL, "%s", NOT_A_LAYOUT);
    }
    if (!read_object(saved, in->text.at) || !fp_json_finish(&saved->json)) {
        return false;
    }
    if (!saved->is_partition && saved->last_step && !read_object(saved, saved->last_step)) {
        return false;
    }
    if (!saved->is_partition || !saved->has_format) {
        return FP_REFUSE(in, NULL, "%s", NOT_A_LAYOUT);
    }
    if (saved->settings.method == 0) {
        return FP_REFUSE(in, NULL, "the layout names no \"method\" that this release knows");
    }
    return (saved->container.count > 0 && saved->draft.count > 0) ||
           FP_REFUSE(in, NULL, "the layout has no \"%s\"",
                     saved->container.count ? "nodes" : "container");
}

/* Groups keep their values, which the leaves of a pruned tree cannot give again. */
static fatpart_status restore_colors(layout *saved, fatpart_tree *tree)
{
    if (!saved->color_name && saved->color_kind == FP_JSON_STOP) {
        return FATPART_OK;
    }
    if (!reach_color(saved, saved->draft.count - 1)) {
        return saved->in->status;
    }
    fp_color_source source = {.name = saved->color_name ? saved->color_name : "",
                              .numbers = saved->shades.values,
                              .categories = saved->categories,
                              .final = true};
    return fp_tree_set_colors(saved->in->ctx, tree, source);
}

static void restore(layout *saved, const fp_draft_arrays *arrays, fatpart_partition **out)
{
    fp_input *in = saved->in;
    fatpart_tree *tree = NULL;
    fatpart_polygon *container = NULL;
    int32_t culprit = -1;
    fatpart_status status = fatpart_tree_from_labelled_parents(
        in->ctx, saved->draft.count, arrays->parents, arrays->values, arrays->labels, &tree);
    if (status == FATPART_OK) {
        status = restore_colors(saved, tree);
    }
    if (status == FATPART_OK) {
        status = fatpart_polygon_create(in->ctx, saved->container.count / 2,
                                        saved->container.values, &container);
    }
    if (status == FATPART_OK) {
        saved->settings.container = container->points;
        saved->settings.corners = container->count;
        saved->settings.padding = (fp_padding){saved->padding.values, saved->padding.count};
        fp_saved_partition whole = {
            saved->settings,
            {saved->cuts, saved->cut_count, saved->sites, saved->site_count},
            saved->settled.values,
            saved->settled.count};
        status = fp_partition_restore(in->ctx, tree, &whole, &culprit, out);
    }
    /* What would be a wrong argument to a call is here a wrong number in the file. */
    fp_input_adopt(in, culprit < 0 ? NULL : saved->draft.nodes[culprit].where,
                   status == FATPART_ERROR_ARGUMENT ? FATPART_ERROR_INPUT : status);
    fatpart_polygon_free(container);
    fatpart_tree_free(tree);
}

fatpart_status fatpart_read_partition(fatpart_context *ctx, fatpart_reader *reader,
                                      fatpart_partition **out)
{
    if (out) {
        *out = NULL;
    }
    fp_input in;
    if (fp_input_open(&in, ctx, reader, out) && fp_load(&in, NULL, NULL)) {
        layout saved = {.in = &in, .draft = fp_draft_make(&in)};
        saved.container.in = saved.padding.in = saved.settled.in = saved.shades.in = &in;
        fp_draft_arrays arrays;
        if (parse(&saved) && fp_draft_export(&saved.draft, &arrays)) {
            restore(&saved, &arrays, out);
        }
        fp_input_release(&in, saved.cuts);
        fp_input_release(&in, saved.sites);
        fp_input_release(&in, saved.padding.values);
        fp_input_release(&in, saved.settled.values);
        fp_input_release(&in, saved.container.values);
        fp_input_release(&in, saved.shades.values);
        fp_input_release(&in, (void *)saved.categories);
        fp_json_release(&saved.json);
        fp_draft_release(&saved.draft);
    }
    return fp_input_close(&in);
}
