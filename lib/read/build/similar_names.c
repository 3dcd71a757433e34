#include "read/build/similar_names.h"

/* A letter without its case, its accent or its full width; 0 for what does not tell names apart. */
static uint32_t fold(uint32_t code)
{
    /* The bare letters of U+00C0 to U+00DF, and so of their small forms; a space if there is none.
     */
    static const char LATIN[] = "aaaaaa ceeeeiiii nooooo ouuuuy  ";
    enum { FULL_WIDTH = 0xFF01, FULL_WIDTH_END = 0xFF5F, ACCENTS = 0x300, ACCENTS_END = 0x370 };
    if (code >= FULL_WIDTH && code < FULL_WIDTH_END) {
        code = code - FULL_WIDTH + '!';
    }
    if (code >= 0xC0 && code <= 0xFF && LATIN[code % 32] != ' ') {
        return (uint32_t)LATIN[code % 32];
    }
    if (code == ' ' || (code >= ACCENTS && code < ACCENTS_END)) {
        return 0;
    }
    return code >= 'A' && code <= 'Z' ? code - 'A' + 'a' : code;
}

bool fp_likeness_check(fp_likeness *seen, fp_draft *draft, int32_t node)
{
    const fp_draft_node *group = &draft->nodes[node];
    fp_span rest = group->label;
    fp_span_take_last(&rest, ".");
    char *start = seen->noted ? NULL : fp_input_scratch(draft->in, fp_span_size(rest));
    if (!start) {
        return fp_input_ok(draft->in);
    }
    char *out = start;
    while (!fp_span_is_empty(rest)) {
        uint32_t code = 0;
        rest.at += fp_utf8_decode(rest.at, fp_span_size(rest), &code);
        out += fold(code) ? fp_utf8_encode(fold(code), out) : 0;
    }
    int32_t twin =
        fp_index_intern(draft->in, &seen->skeletons, group->parent, (fp_span){start, out}, node);
    if (twin >= 0 && twin != node) {
        seen->noted = true;
        fp_input_note(draft->in, group->where,
                      "%s and %s on line %lld are spelled differently, so they are two groups",
                      fp_span_quote(group->label).text,
                      fp_span_quote(draft->nodes[twin].label).text,
                      fp_input_line(draft->in, draft->nodes[twin].where));
    }
    return twin >= 0;
}
