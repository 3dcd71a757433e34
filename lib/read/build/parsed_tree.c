#include "read/build/parsed_tree.h"

#include "read/text/number.h"

#include <stdio.h>

static const char ADDED_ROOT[] = "all";

fp_draft fp_draft_make(fp_input *in)
{
    return (fp_draft){
        .in = in, .notation = fp_notation_make(in), .colors.notation = fp_notation_make(in)};
}

void fp_draft_release(fp_draft *draft)
{
    for (size_t i = 0; i < draft->step_count; i++) {
        fp_input_release(draft->in, draft->steps[i].nodes);
    }
    fp_input_release(draft->in, draft->steps);
    fp_input_release(draft->in, draft->colors.entries);
    fp_input_release(draft->in, draft->nodes);
    fatpart_ultrametric_free(draft->ultrametric);
    *draft = fp_draft_make(draft->in);
}

fp_draft *fp_draft_begin_step(fp_draft *whole, fp_span time)
{
    if (!FP_RESERVE(whole->in, whole->steps, whole->step_capacity, whole->step_count + 1)) {
        return NULL;
    }
    fp_draft *step = &whole->steps[whole->step_count];
    *step = *whole;
    step->steps = NULL;
    step->step_count = 0;
    step->record = 0;
    step->is_step = true;
    step->time = whole->in->step = time;
    return step;
}

/* The label of the only root, or NULL if there are several. */
static fp_span sole_root(const fp_draft *draft)
{
    fp_span label = {NULL, NULL};
    int32_t roots = 0;
    for (int32_t id = 0; id < draft->count; id++) {
        if (draft->nodes[id].parent < 0) {
            label = roots++ == 0 ? draft->nodes[id].label : (fp_span){NULL, NULL};
        }
    }
    return label;
}

/* Nodes are known from step to step by their paths, so all steps need the same root. */
void fp_draft_end_step(fp_draft *whole)
{
    fp_draft *step = &whole->steps[whole->step_count];
    whole->notation = step->notation;
    whole->colors = step->colors;
    whole->negatives = step->negatives;
    whole->first_negative = step->first_negative;
    step->colors = (fp_color_log){0};
    step->negatives = 0;
    bool weighs = step->sums == FP_SUMS_NONE || whole->in->reader->values == FATPART_VALUES_COUNT;
    for (int32_t id = 0; id < step->count; id++) {
        weighs |= step->nodes[id].value > 0;
    }
    if (weighs) {
        fp_span root = sole_root(step);
        whole->adds_root |=
            !root.at || (whole->step_count > 0 && !fp_span_equals(root, sole_root(step - 1)));
        whole->step_count++;
    } else {
        fp_input_note(whole->in, NULL, "left out the steps in which nothing has weight");
        fp_input_release(whole->in, step->nodes);
    }
    whole->in->step = (fp_span){NULL, NULL};
}

int32_t fp_draft_add(fp_draft *draft, int32_t parent, fp_span label, const char *where)
{
    fp_input *in = draft->in;
    size_t count = (size_t)draft->count + 1;
    if (!fp_input_within(in, where, FATPART_LIMIT_NODES, count) || !fp_input_reach(in, where) ||
        !FP_RESERVE(in, draft->nodes, draft->capacity, count)) {
        return -1;
    }
    draft->nodes[draft->count] = (fp_draft_node){
        .where = where, .value = (double)NAN, .parent = parent, .rank = -1, .color = -1};
    return fp_draft_set_label(draft, draft->count, label) ? draft->count++ : -1;
}

bool fp_draft_set_label(fp_draft *draft, int32_t node, fp_span label)
{
    draft->nodes[node].label = label;
    return fp_input_within(draft->in, draft->nodes[node].where, FATPART_LIMIT_LABEL,
                           fp_span_size(label));
}

void fp_draft_close_up(fp_draft *draft)
{
    int32_t *ids = FP_INPUT_NEW(draft->in, int32_t, draft->count + 1);
    if (!ids) {
        return;
    }
    for (int32_t id = 0; id < draft->count; id++) {
        ids[id + 1] = ids[id] + (draft->nodes[id].hint != FP_HINT_DROPPED);
    }
    for (int32_t id = 0; id < draft->count; id++) {
        fp_draft_node *moved = memmove(&draft->nodes[ids[id]], &draft->nodes[id], sizeof *moved);
        moved->parent = moved->parent < 0 ? -1 : ids[moved->parent];
    }
    draft->count = ids[draft->count];
}

static bool refuse_weight(const fp_draft *draft, fp_span text, fp_span name, const char *where,
                          const char *problem)
{
    char record[sizeof " (record -9223372036854775808)"] = "";
    if (draft->record > 0) {
        (void)snprintf(record, sizeof record, " (record %lld)", draft->record);
    }
    return FP_REFUSE(draft->in, where, "the value %s of %s%s %s", fp_span_quote(text).text,
                     fp_span_quote(name).text, record, problem);
}

bool fp_draft_parse_weight(fp_draft *draft, fp_figure figure, fp_span name, const char *where,
                           double *weight)
{
    const fatpart_reader *reader = draft->in->reader;
    *weight = (double)NAN;
    if (reader->values == FATPART_VALUES_COUNT || fp_span_is_empty(figure.text)) {
        return true;
    }
    fp_notation point = {.mark = '.'};
    fp_notation *notation = figure.plain ? &point : &draft->notation;
    if (!fp_parse_amount(notation, figure.text, where, weight)) {
        *weight = (double)NAN;
        return fp_is_missing(figure.text) ||
               refuse_weight(draft, figure.text, name, where, notation->problem);
    }
    if (*weight < 0) {
        *weight = 0;
        draft->first_negative = draft->negatives++ == 0 ? where : draft->first_negative;
        return reader->drop_negative || refuse_weight(draft, figure.text, name, where,
                                                      "is negative, which no area can show; "
                                                      "--drop-negative leaves such values out");
    }
    return true;
}

static bool join_roots(fp_draft *draft)
{
    int32_t roots = 0;
    for (int32_t id = 0; id < draft->count; id++) {
        roots += draft->nodes[id].parent < 0;
    }
    if (roots < 2 && !draft->adds_root) {
        return true;
    }
    int32_t root = fp_draft_add(draft, -1, fp_span_of(""), draft->in->text.at);
    if (root < 0) {
        return false;
    }
    draft->nodes[root].label =
        fp_span_is_empty(draft->root_name) ? fp_span_of(ADDED_ROOT) : draft->root_name;
    for (int32_t id = 0; id < root; id++) {
        draft->nodes[id].parent = draft->nodes[id].parent < 0 ? root : draft->nodes[id].parent;
    }
    return true;
}

bool fp_draft_export(fp_draft *draft, fp_draft_arrays *out)
{
    if (!join_roots(draft)) {
        return false;
    }
    size_t bytes = 0;
    for (int32_t id = 0; id < draft->count; id++) {
        bytes += fp_span_size(draft->nodes[id].label) + 1;
    }
    fp_arena *arena = &draft->in->arena;
    out->parents = FP_NEW(arena, int32_t, draft->count);
    out->values = FP_NEW(arena, double, draft->count);
    out->labels = FP_NEW(arena, const char *, draft->count);
    char *text = FP_NEW(arena, char, bytes);
    if (arena->failed) {
        return fp_input_out_of_memory(draft->in);
    }
    for (int32_t id = 0; id < draft->count; id++) {
        const fp_draft_node *node = &draft->nodes[id];
        out->parents[id] = node->parent;
        out->values[id] = node->value;
        out->labels[id] = text;
        text = fp_span_copy(text, node->label);
        *text++ = '\0';
    }
    return true;
}
