/* A glob runs as an automaton whose state is the set of places that it can have reached. A node
 * starts from its parent's state, so each label is read once, no path is spelled out, and nothing
 * backtracks. */
#include "tree/glob.h"

#include <string.h>

/* Stands between two labels. A slash inside a label, as in "N/A", is a character like any other. */
enum { BETWEEN_LABELS = 0x110000 };

enum { WORD_BITS = 64 };

typedef enum {
    LITERAL,
    ONE,       /* ? */
    SET,       /* [a-z] */
    IN_LABEL,  /* a star */
    ANY_DEPTH, /* two stars */
    OPTIONAL,  /* before two stars and a slash that may stand for nothing */
    END
} token_kind;

typedef struct {
    token_kind kind;
    uint32_t code;       /* of a LITERAL */
    const char *members; /* of a SET: what follows its bracket */
} token;

typedef struct {
    token *tokens;
    size_t end;        /* the place of END */
    size_t below_root; /* the place where it starts at the root's children */
    bool anchored;
    bool groups_only;
    size_t words;    /* in a state */
    uint64_t *spare; /* room for one */
} automaton;

static uint32_t next_literal(const char **text)
{
    *text += (*text)[0] == '\\' && (*text)[1] != '\0';
    return fp_next_code(text);
}

/* Tells whether a set has `code`. Returns what follows the set, or NULL if it is never closed. */
static const char *read_set(const char *at, uint32_t code, bool *has)
{
    bool negated = *at == '!' || *at == '^';
    at += negated;
    *has = negated;
    for (const char *first = at; *at != ']' || at == first;) {
        if (*at == '\0') {
            return NULL;
        }
        uint32_t low = next_literal(&at);
        uint32_t high = low;
        if (at[0] == '-' && at[1] != ']' && at[1] != '\0') {
            at++;
            high = next_literal(&at);
        }
        *has = low <= code && code <= high ? !negated : *has;
    }
    return at + 1;
}

static token read_token(const char **text)
{
    const char *at = *text;
    size_t stars = strspn(at, "*");
    if (stars > 0 || *at == '?') {
        *text += stars > 0 ? stars : 1;
        token_kind run = stars > 1 ? ANY_DEPTH : IN_LABEL;
        return (token){.kind = stars > 0 ? run : ONE};
    }
    bool has = false;
    const char *after = *at == '[' ? read_set(at + 1, 0, &has) : NULL;
    if (after) {
        *text = after;
        return (token){.kind = SET, .members = at + 1};
    }
    return (token){.kind = LITERAL, .code = next_literal(text)};
}

/* There is at most a token for each byte, and END. */
static void compile(automaton *glob, const char *text)
{
    size_t dot = strncmp(text, "./", 2) == 0;
    glob->anchored = text[dot] == '/';
    glob->below_root = glob->anchored ? dot + 1 : 0;
    for (const char *at = text; *at != '\0';) {
        if (at[0] == '/' && at[1] == '\0' && glob->end >= glob->below_root) {
            glob->groups_only = true;
            break;
        }
        if (strncmp(at, "**/", 3) == 0 && at[3] != '\0' && (at == text || at[-1] == '/')) {
            glob->tokens[glob->end++] = (token){.kind = OPTIONAL};
        }
        glob->tokens[glob->end++] = read_token(&at);
    }
    glob->tokens[glob->end] = (token){.kind = END};
}

static bool holds(const uint64_t *state, size_t place)
{
    return (state[place / WORD_BITS] >> place % WORD_BITS & 1) != 0;
}

static void add(uint64_t *state, size_t place)
{
    state[place / WORD_BITS] |= (uint64_t)1 << place % WORD_BITS;
}

/* Adds a place, and those that it leads to without a character. */
static void enter(const automaton *glob, uint64_t *state, size_t place)
{
    for (; !holds(state, place); place++) {
        add(state, place);
        token_kind kind = glob->tokens[place].kind;
        if (kind == OPTIONAL) {
            add(state, ++place);
            add(state, ++place);
        } else if (kind != IN_LABEL && kind != ANY_DEPTH) {
            return;
        }
    }
}

static bool accepts(const token *at, uint32_t code)
{
    bool has = false;
    switch (at->kind) {
    case LITERAL:
        return at->code == (code == BETWEEN_LABELS ? '/' : code);
    case SET:
        return code != BETWEEN_LABELS && read_set(at->members, code, &has) && has;
    case ONE:
    case IN_LABEL:
        return code != BETWEEN_LABELS;
    default:
        return at->kind == ANY_DEPTH;
    }
}

static void advance(const automaton *glob, uint64_t *state, uint32_t code)
{
    for (size_t word = 0; word < glob->words; word++) {
        glob->spare[word] = state[word];
        state[word] = 0;
    }
    for (size_t word = 0; word < glob->words; word++) {
        for (uint64_t bits = glob->spare[word]; bits != 0; bits &= bits - 1) {
            size_t place = word * WORD_BITS + (size_t)__builtin_ctzll(bits);
            const token *at = &glob->tokens[place];
            if (accepts(at, code)) {
                enter(glob, state, place + (at->kind != IN_LABEL && at->kind != ANY_DEPTH));
            }
        }
    }
    if (code == BETWEEN_LABELS && !glob->anchored) {
        enter(glob, state, 0);
    }
}

/* The root's label is often a path itself, such as "/usr/include". */
static void pass_root(const automaton *glob, uint64_t *state, const char *label)
{
    if (*label != '\0') {
        enter(glob, state, 0);
    }
    while (*label != '\0') {
        uint32_t code = fp_next_code(&label);
        advance(glob, state, code == '/' ? BETWEEN_LABELS : code);
        if (code != '/' && *label == '\0') {
            advance(glob, state, BETWEEN_LABELS);
        }
    }
    enter(glob, state, glob->below_root);
}

/* `states` has one for each slot: where the paths of that node's children start. */
static void walk(const automaton *glob, const fp_hierarchy *nodes, uint64_t *states, bool *found)
{
    pass_root(glob, states, fp_hierarchy_label(nodes, nodes->id[0]));
    for (int32_t slot = 1; slot < nodes->count; slot++) {
        found[slot] |= found[nodes->parent[slot]];
        if (found[slot]) {
            continue;
        }
        uint64_t *state = &states[(size_t)slot * glob->words];
        memcpy(state, &states[(size_t)nodes->parent[slot] * glob->words],
               glob->words * sizeof *state);
        for (const char *at = fp_hierarchy_label(nodes, nodes->id[slot]); *at != '\0';) {
            advance(glob, state, fp_next_code(&at));
        }
        bool may_match = !glob->groups_only || fp_child_count(nodes, slot) > 0;
        found[slot] = may_match && holds(state, glob->end);
        advance(glob, state, BETWEEN_LABELS);
    }
}

fatpart_status fp_glob_mark(fatpart_context *ctx, const fp_hierarchy *nodes, const char *glob,
                            bool *found)
{
    size_t length = strlen(glob);
    fp_arena scratch = fp_arena_make(&ctx->allocator);
    automaton compiled = {.words = length / WORD_BITS + 1};
    compiled.tokens = FP_NEW(&scratch, token, length + 1);
    compiled.spare = FP_NEW(&scratch, uint64_t, compiled.words);
    uint64_t *states =
        fp_arena_zeroed(&scratch, (size_t)nodes->count, compiled.words * sizeof *states);
    fatpart_status status = scratch.failed ? fp_fail_memory(ctx) : FATPART_OK;
    if (status == FATPART_OK) {
        compile(&compiled, glob);
        walk(&compiled, nodes, states, found);
    }
    fp_arena_release(&scratch);
    return status;
}
