#include "read/early_limits.h"

#include "read/detect.h"
#include "read/formats/distances.h"
#include "read/formats/formats.h"
#include "read/text/decode.h"
#include "read/text/fetch_text.h"

enum {
    /* Bytes. Parsing less is quick and safe, and a word so much longer than the limit on labels is
     * not taken for one that the parser would skip. */
    LARGE = 16 << 20,
    STRIDE = 1 << 16
};

typedef struct {
    fp_input *in;
    bool distances;
    int32_t format;
    bool started;
    size_t seen;

    size_t spare; /* lines or objects that are no records */
    size_t nodes;
    size_t parts; /* separators in this path or tree: one fewer than its nodes */
    size_t word;  /* bytes since the last that could end a label */
    char closer;  /* of the quote or comment that is open, or NUL */
    char previous;
} census;

static bool may_end_label(char byte)
{
    return ((unsigned char)byte < '0' && byte != ' ') || byte == ';' || byte == '\\';
}

static bool ends_line(char byte)
{
    return (byte == '\n') | (byte == '\r') | (byte == '\0');
}

static void add_lines(census *count, size_t lines)
{
    count->nodes += count->format == FATPART_FROM_LINKAGE ? 2 * lines : lines;
}

static void count_line(census *count, char byte)
{
    add_lines(count, ends_line(count->previous) && !ends_line(byte) && !count->closer);
    if (byte == '"' && count->format == FATPART_FROM_CSV) {
        count->closer = count->closer ? '\0' : '"';
    }
    bool deeper = byte == (count->format == FATPART_FROM_FOLDED ? ';' : '/');
    count->parts = ends_line(byte) ? 0 : count->parts + deeper;
}

static void count_json(census *count, char byte)
{
    if (byte == '"' && count->previous != '\\') {
        count->closer = count->closer ? '\0' : '"';
    }
    count->nodes += byte == '{' && !count->closer;
}

static void count_newick(census *count, char byte)
{
    if (count->closer) {
        count->closer = (char)(byte == count->closer ? '\0' : count->closer);
    } else if (byte == '[' || byte == '\'') {
        count->closer = byte == '[' ? ']' : '\'';
    } else {
        count->parts = byte == ';' ? 0 : count->parts + (byte == '(' || byte == ',');
    }
}

static FP_ALWAYS_INLINE bool count_bytes(census *count, fp_span bytes,
                                         void (*count_byte)(census *, char))
{
    const int32_t *limits = count->in->reader->limits;
    size_t most_nodes = (size_t)limits[FATPART_LIMIT_NODES];
    size_t longest_word = (size_t)limits[FATPART_LIMIT_LABEL] + LARGE;
    census now = *count;
    for (const char *at = bytes.at; at < bytes.end; at++) {
        char byte = *at;
        count_byte(&now, byte);
        /* A backslash that is itself escaped escapes nothing. */
        now.previous = (char)(byte == '\\' && now.previous == '\\' ? ' ' : byte);
        now.word = may_end_label(byte) ? 0 : now.word + 1;
        if (now.nodes > most_nodes + now.spare || now.parts >= most_nodes) {
            return fp_input_within(now.in, NULL, FATPART_LIMIT_NODES, most_nodes + 1);
        }
        if (now.word > longest_word) {
            return fp_input_within(now.in, NULL, FATPART_LIMIT_LABEL, now.word);
        }
    }
    *count = now;
    return true;
}

/* Where lines are short and none is quoted, only their starts matter, and that loop vectorises. */
static bool count_lines(census *count, fp_span bytes)
{
    for (; fp_span_size(bytes) > STRIDE; bytes.at += STRIDE) {
        fp_span piece = {bytes.at, bytes.at + STRIDE};
        uint32_t starts = 0;
        for (size_t i = 1; i < STRIDE; i++) {
            starts += (uint32_t)ends_line(piece.at[i - 1]) & (uint32_t)!ends_line(piece.at[i]);
        }
        bool quoted =
            count->closer || (count->format == FATPART_FROM_CSV && fp_span_has(piece, '"'));
        bool plain = starts > 0 && !quoted;
        if (!count_bytes(count, (fp_span){piece.at, plain ? piece.at + 1 : piece.end},
                         count_line)) {
            return false;
        }
        if (plain) {
            add_lines(count, starts);
            count->parts = count->word = 0;
            count->previous = piece.end[-1];
        }
    }
    return count_bytes(count, bytes, count_line);
}

/* The probes cope with bytes that are not decoded yet. */
static bool start(census *count, fp_span bytes)
{
    fp_input head = *count->in;
    head.text = (fp_span){bytes.at, bytes.at + LARGE};
    fp_span_take(&head.text, "\xEF\xBB\xBF");
    head.line_end = fp_find_line_end(head.text);
    count->format = fp_detect_format(&head, count->distances);
    count->started = true;
    if (count->format == FATPART_FROM_CSV) {
        count->spare =
            1 + fp_span_count((fp_span){head.text.at, fp_find_dialect(&head).header}, '\n');
    } else {
        count->spare = count->format == FATPART_FROM_NCDU;
    }
    return count->format != FATPART_FROM_MATRIX ||
           fp_input_within(count->in, NULL, FATPART_LIMIT_POINTS, fp_matrix_least_points(&head));
}

static bool count_more(census *count, fp_span bytes, bool whole)
{
    if (!count->started && (!whole || fp_span_size(bytes) < LARGE)) {
        return true;
    }
    if (!count->started && !start(count, bytes)) {
        return false;
    }
    if (whole && fp_span_size(bytes) < (size_t)count->in->reader->limits[FATPART_LIMIT_NODES]) {
        return true; /* a node takes at least a byte */
    }
    if (whole) {
        bytes.at += count->seen;
        count->seen += fp_span_size(bytes);
    }
    switch (count->format) {
    case FATPART_FROM_MATRIX:
        return true;
    case FATPART_FROM_JSON:
    case FATPART_FROM_NCDU:
        return count_bytes(count, bytes, count_json);
    case FATPART_FROM_NEWICK:
    case FATPART_FROM_NEXUS:
        return count_bytes(count, bytes, count_newick);
    default:
        return count_lines(count, bytes);
    }
}

static bool watch(void *user, fp_span bytes, bool whole)
{
    census *count = user;
    return (!count->started && fp_is_wide_text(count->in, bytes)) ||
           count_more(count, bytes, whole);
}

bool fp_load_with_census(fp_input *in, bool distances)
{
    census count = {.in = in, .distances = distances};
    return fp_load(in, watch, &count) && (count.started || count_more(&count, in->text, true));
}
