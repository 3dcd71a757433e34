/* The public calls that read a tree or an ultrametric: load, detect, parse, and make the handle. */
#include "metric/ultrametric.h"
#include "read/build/color_log.h"
#include "read/build/summary.h"
#include "read/build/weights.h"
#include "read/detect.h"
#include "read/early_limits.h"
#include "read/formats/formats.h"
#include "read/steps.h"
#include "tree/tree.h"

#include <stdio.h>

typedef struct {
    bool (*parse)(fp_draft *draft);
    const char *name;
    bool has_columns;
    bool has_distances;
    bool has_file_names; /* which are bytes in no particular encoding */
} format_traits;

static const format_traits FORMATS[] = {
    [FATPART_FROM_DU] = {fp_parse_du, "a du listing", .has_file_names = true},
    [FATPART_FROM_PATHS] = {fp_parse_paths, "a list of paths", .has_file_names = true},
    [FATPART_FROM_LISTING] = {fp_parse_listing, "a listing", .has_columns = true,
                              .has_file_names = true},
    [FATPART_FROM_OUTLINE] = {fp_parse_outline, "an outline", .has_columns = true,
                              .has_file_names = true},
    [FATPART_FROM_CSV] = {fp_parse_csv, "a table", .has_columns = true},
    [FATPART_FROM_JSON] = {fp_parse_json, "JSON", .has_columns = true},
    [FATPART_FROM_NCDU] = {fp_parse_ncdu, "an export of ncdu", .has_columns = true,
                           .has_file_names = true},
    [FATPART_FROM_FOLDED] = {fp_parse_folded, "folded stacks", .has_file_names = true},
    [FATPART_FROM_NEWICK] = {fp_parse_newick, "Newick", .has_distances = true},
    [FATPART_FROM_NEXUS] = {fp_parse_nexus, "NEXUS", .has_distances = true},
    [FATPART_FROM_LINKAGE] = {fp_parse_linkage, "a linkage", .has_columns = true,
                              .has_distances = true},
    [FATPART_FROM_MATRIX] = {fp_parse_matrix, "a distance matrix", .has_columns = true,
                             .has_distances = true}};

static bool check_encoding(fp_input *in, const format_traits *format)
{
    if (in->foreign && !format->has_file_names) {
        return FP_DOUBT(
            in, in->recoded,
            "the text is not UTF-8, and does not look like Windows-1252 either; save it "
            "as UTF-8, or give --encoding windows-1252 if that is its encoding");
    }
    if (in->recoded) {
        fp_input_note(
            in, in->recoded,
            "read bytes that are not UTF-8 as Windows-1252; if names look wrong, save the "
            "file in the encoding UTF-8");
    }
    return true;
}

/* Returns NULL on failure. */
static const format_traits *load_and_detect(fp_input *in, bool distances)
{
    if (!fp_load_with_census(in, distances)) {
        return NULL;
    }
    int32_t format = fp_detect_format(in, distances);
    if (format == FATPART_FROM_AUTO) {
        fp_span rest = fp_span_trim(in->text);
        fp_input_set_error(
            in, FATPART_ERROR_INPUT, rest.at,
            "cannot tell the format of a file that starts with %s; name it with --from",
            fp_span_quote(fp_span_split(&rest, in->line_end)).text);
        return NULL;
    }
    in->reader->found_format = format;
    if (fp_reader_picks_columns(in->reader) && !FORMATS[format].has_columns) {
        fp_input_note(in, NULL, "read as %s, this has no columns for the flags to pick",
                      FORMATS[format].name);
    }
    if (in->reader->tree > 1 && format != FATPART_FROM_NEWICK && format != FATPART_FROM_NEXUS) {
        fp_input_note(in, NULL, "read as %s, this has no other tree for --tree to pick",
                      FORMATS[format].name);
    }
    return check_encoding(in, &FORMATS[format]) ? &FORMATS[format] : NULL;
}

static bool parse(fp_draft *draft, const format_traits *format)
{
    fp_input *in = draft->in;
    size_t noted = strlen(in->reader->notes);
    format->parse(draft);
    if (fp_notation_misread(&draft->notation) &&
        (fp_input_ok(in) || in->status == FATPART_ERROR_INPUT)) {
        fp_draft_release(draft);
        draft->notation.mark = ',';
        in->status = FATPART_OK;
        in->ctx->message[0] = '\0';
        in->reader->notes[noted] = '\0';
        memset((void *)in->step_notes, 0, sizeof in->step_notes);
        format->parse(draft);
    }
    if (fp_input_ok(in) && draft->count == 0 && draft->step_count == 0 && !draft->ultrametric) {
        return FP_REFUSE(in, NULL, "there is no node in this file");
    }
    return fp_input_ok(in) && fp_notation_settle(in, &draft->notation);
}

/* Makes the draft's nodes those of its ultrametric, which keeps their labels alive. */
static bool copy_dendrogram(fp_draft *draft)
{
    const fp_hierarchy *nodes = &draft->ultrametric->nodes;
    fp_input *in = draft->in;
    if (draft->ultrametric->largest_change > in->ctx->tolerance * draft->ultrametric->distance[0]) {
        fp_input_note(in, NULL, "the distances are not ultrametric; took the tree of their repair");
    }
    draft->count = 0;
    draft->sums = FP_SUMS_NONE;
    for (int32_t id = 0; id < nodes->count && fp_input_ok(in); id++) {
        int32_t above = nodes->parent[nodes->slot[id]];
        fp_draft_add(draft, above < 0 ? -1 : nodes->id[above],
                     fp_span_of(fp_hierarchy_label(nodes, id)), in->text.at);
    }
    return fp_input_ok(in);
}

/* `whole` is the draft itself, or the one that it is a step of. */
static void make_tree(fp_draft *draft, const fp_draft *whole, const format_traits *format,
                      fatpart_tree **out)
{
    fp_input *in = draft->in;
    fp_draft_arrays arrays;
    if ((!draft->ultrametric || copy_dendrogram(draft)) && fp_draft_export(draft, &arrays) &&
        fp_settle_weights(draft, &arrays)) {
        int32_t count = draft->count;
        bool has_supports = draft->has_supports;
        fp_sum_up_tree(draft, format->name, arrays.values);
        if (!fp_reader_picks(in->reader, FATPART_COLUMN_COLOR)) {
            fp_draft_release(draft); /* which lowers the peak of memory */
        }
        if (fp_input_adopt(in, NULL,
                           fatpart_tree_from_labelled_parents(in->ctx, count, arrays.parents,
                                                              arrays.values, arrays.labels, out))) {
            (*out)->nodes.has_supports = has_supports;
            fp_apply_colors(&whole->colors, draft, *out);
        }
    }
}

static fatpart_steps *make_steps(fp_draft *whole, const format_traits *format)
{
    fp_input *in = whole->in;
    fatpart_steps *steps = fp_steps_create(whole);
    if (steps && whole->step_count == 0) {
        make_tree(whole, whole, format, &steps->trees[0]);
        return steps;
    }
    if (whole->negatives > 0) {
        fp_input_note(in, whole->first_negative, "dropped %lld negative value%s in all steps",
                      whole->negatives, fp_plural(whole->negatives));
    }
    for (size_t i = 0; steps && i < whole->step_count && fp_input_ok(in); i++) {
        fp_draft *step = &whole->steps[i];
        size_t used = strlen(step->shape);
        (void)snprintf(step->shape + used, sizeof step->shape - used,
                       "; the last of %lld step%s, from %s to %s", (long long)i + 1,
                       fp_plural((long long)i + 1), fp_quote(steps->times[0]).text,
                       fp_span_quote(step->time).text);
        step->adds_root = whole->adds_root;
        in->step = step->time;
        make_tree(step, whole, format, &steps->trees[i]);
    }
    return steps;
}

/* `out` is only checked. If `timed` is false, an input with times is refused. */
static fatpart_status read_steps(fatpart_context *ctx, fatpart_reader *reader, const void *out,
                                 bool timed, fatpart_steps **steps)
{
    fp_input in;
    const format_traits *format =
        fp_input_open(&in, ctx, reader, out) ? load_and_detect(&in, false) : NULL;
    if (format) {
        fp_draft draft = fp_draft_make(&in);
        bool repair = in.ctx->repair;
        bool metric = in.ctx->metric;
        in.ctx->metric = false;
        in.ctx->repair = true; /* a weighted tree keeps only the shape of a dendrogram */
        parse(&draft, format);
        if (draft.step_count > 0 && !timed) {
            fp_input_set_error(&in, FATPART_ERROR_ARGUMENT, NULL,
                               "this has steps in time, which take fatpart_read_steps()");
        } else if (draft.step_count == 0 && fp_reader_picks(reader, FATPART_COLUMN_TIME)) {
            fp_input_set_error(&in, FATPART_ERROR_INPUT, NULL,
                               "--time takes a table or flat JSON records, which this is not");
        }
        *steps = fp_input_ok(&in) && fp_settle_colors(&draft) ? make_steps(&draft, format) : NULL;
        in.ctx->repair = repair;
        in.ctx->metric = metric;
        fp_draft_release(&draft);
    }
    if (!fp_input_ok(&in)) {
        fatpart_steps_free(*steps);
        *steps = NULL;
    }
    return fp_input_close(&in);
}

fatpart_status fatpart_read_steps(fatpart_context *ctx, fatpart_reader *reader, fatpart_steps **out)
{
    fatpart_steps *steps = NULL;
    fatpart_status status = read_steps(ctx, reader, (void *)out, true, &steps);
    *(out ? out : &steps) = steps;
    return status;
}

fatpart_status fatpart_read_tree(fatpart_context *ctx, fatpart_reader *reader, fatpart_tree **out)
{
    fatpart_steps *steps = NULL;
    fatpart_status status = read_steps(ctx, reader, (void *)out, false, &steps);
    if (out) {
        *out = steps ? steps->trees[0] : NULL;
    }
    if (steps) {
        steps->trees[0] = NULL;
    }
    fatpart_steps_free(steps);
    return status;
}

static bool check_lengths(const fp_draft *draft)
{
    for (int32_t id = 0; id < draft->count; id++) {
        const fp_draft_node *node = &draft->nodes[id];
        if (node->parent < 0 || !isnan(node->value)) {
            continue;
        }
        /* Nodes are in preorder, so a nameless one is known by the next name. */
        int32_t named = id;
        while (fp_span_is_empty(draft->nodes[named].label) && named + 1 < draft->count &&
               draft->nodes[named + 1].parent == named) {
            named++;
        }
        return FP_REFUSE(draft->in, node->where,
                         "%s%s has no branch length; distances need one on every branch",
                         named > id ? "a clade with " : "",
                         fp_span_is_empty(draft->nodes[named].label)
                             ? "a nameless tip"
                             : fp_span_quote(draft->nodes[named].label).text);
    }
    return true;
}

static void note_new_root(const fp_draft *draft, const fp_hierarchy *nodes)
{
    for (int32_t slot = 1; slot < nodes->count; slot++) {
        int32_t id = nodes->id[slot];
        if (id == draft->count || nodes->id[nodes->parent[slot]] != draft->nodes[id].parent) {
            fp_input_note(draft->in, NULL,
                          "rooted the tree at its midpoint, from which its tips are level");
            return;
        }
    }
}

static void make_ultrametric(fp_draft *draft, fatpart_ultrametric **out)
{
    fp_input *in = draft->in;
    fp_draft_arrays arrays;
    if (draft->ultrametric) {
        *out = draft->ultrametric;
        draft->ultrametric = NULL;
    } else if (check_lengths(draft) && fp_draft_export(draft, &arrays)) {
        int32_t culprit = -1;
        arrays.values[0] = 0;
        fatpart_status status = fp_ultrametric_from_branches(
            in->ctx, draft->count, arrays.parents, arrays.values, arrays.labels, &culprit, out);
        if (fp_input_adopt(in, culprit < 0 ? NULL : draft->nodes[culprit].where, status)) {
            (*out)->nodes.has_supports = draft->has_supports;
            note_new_root(draft, &(*out)->nodes);
        }
    }
}

fatpart_status fatpart_read_ultrametric(fatpart_context *ctx, fatpart_reader *reader,
                                        fatpart_ultrametric **out)
{
    if (out) {
        *out = NULL;
    }
    fp_input in;
    const format_traits *format =
        fp_input_open(&in, ctx, reader, out) && out ? load_and_detect(&in, true) : NULL;
    if (format && !format->has_distances) {
        fp_input_set_error(&in, FATPART_ERROR_INPUT, NULL,
                           "read as %s, this has no distances; they come from --from newick, "
                           "nexus, linkage or matrix",
                           format->name);
    } else if (format) {
        fp_draft draft = fp_draft_make(&in);
        if (parse(&draft, format)) {
            make_ultrametric(&draft, out);
        }
        if (*out) {
            fp_sum_up_ultrametric(&draft, format->name, *out);
        }
        fp_draft_release(&draft);
    }
    return fp_input_close(&in);
}
