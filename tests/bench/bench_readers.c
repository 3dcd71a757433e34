/* Reads one tree of 100,000 nodes and one of a million in every format, from memory, and prints how
 * time and memory grow. Times are the least CPU time of several runs.
 *
 * Each run is in a process of its own, as with the command. Otherwise the small tree would reuse
 * memory that malloc has kept, and only the large one would pay for fresh pages. */
#include "fatpart_io.h"
#include "support/samples.h"

#include <math.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { SMALL = 100000, LARGE = 10 * SMALL, RUNS = 3, LONGEST_PIECE = 1024 };

static void *checked(void *block)
{
    if (!block) {
        abort();
    }
    return block;
}

typedef struct {
    char *bytes;
    size_t size;
    size_t capacity;
} text;

__attribute__((format(printf, 2, 3))) static void put(text *out, const char *format, ...)
{
    if (out->capacity - out->size < LONGEST_PIECE) {
        out->capacity = 2 * out->capacity + LONGEST_PIECE;
        out->bytes = checked(realloc(out->bytes, out->capacity));
    }
    va_list arguments;
    va_start(arguments, format);
    out->size += (size_t)vsnprintf(out->bytes + out->size, LONGEST_PIECE, format, arguments);
    va_end(arguments);
}

/* A node as a depth-first walk meets it. Names have one length, so ten times the nodes are about
 * ten times the bytes; paths grow a little more, with the depth. */
typedef struct {
    int32_t id;
    int32_t parent;
    bool leaf;
    bool first; /* among its siblings */
    double own;
    double total;
    const char *path;
} visit;

typedef void (*printer)(text *out, const visit *node);

static void du_leave(text *out, const visit *node)
{
    put(out, "%.0f\t%s\n", node->total, node->path);
}

static void paths_enter(text *out, const visit *node)
{
    put(out, "%s\n", node->path);
}

static void listing_enter(text *out, const visit *node)
{
    put(out, "%crw-r--r-- me/me %9.0f 2024-01-02 10:00 %s\n", node->leaf ? '-' : 'd', node->own,
        node->path);
}

static void outline_enter(text *out, const visit *node)
{
    int depth = (int)(strlen(node->path) / strlen("/n000000"));
    put(out, "%*sn%06d %.0f\n", 2 * depth, "", node->id, node->own);
}

/* Names that are mere words might each be a total, and there is one for every hundred. */
static text print_totals(int32_t count)
{
    text out = {0};
    for (int32_t id = 0; id < count; id++) {
        char name[] = "xxxxx";
        for (int32_t at = 0, rest = id; name[at]; at++, rest /= 26) {
            name[at] = (char)('a' + rest % 26);
        }
        put(&out, id % 100 == 99 ? "  3 %s\n300 yhteens\u00E4\n" : "  3 %s\n", name);
    }
    return out;
}

static void folded_enter(text *out, const visit *node)
{
    size_t start = out->size;
    put(out, "%s %.0f\n", node->path, node->own);
    for (size_t i = start; i < out->size; i++) {
        out->bytes[i] = (char)(out->bytes[i] == '/' ? ';' : out->bytes[i]);
    }
}

static void csv_enter(text *out, const visit *node)
{
    if (node->parent < 0) {
        put(out, "id,parent,value\nn%06d,,\n", node->id);
    } else {
        put(out, "n%06d,n%06d,%.17g\n", node->id, node->parent, node->own / 3);
    }
}

static void json_enter(text *out, const visit *node)
{
    put(out, "%s{\"name\":\"n%06d\",", node->first ? "" : ",", node->id);
    if (node->leaf) {
        put(out, "\"value\":%.0f", node->own);
    } else {
        put(out, "\"children\":[");
    }
}

static void json_leave(text *out, const visit *node)
{
    put(out, "%s}", node->leaf ? "" : "]");
}

static void keys_enter(text *out, const visit *node)
{
    put(out, "%s\"n%06d\":", node->parent < 0 ? "{" : node->first ? "" : ",", node->id);
    if (node->leaf) {
        put(out, "%.0f", node->own);
    } else {
        put(out, "{");
    }
}

static void keys_leave(text *out, const visit *node)
{
    put(out, "%s%s", node->leaf ? "" : "}", node->parent < 0 ? "}" : "");
}

static void ncdu_enter(text *out, const visit *node)
{
    put(out, "%s,%s{\"name\":\"n%06d\",\"dsize\":%.0f}", node->parent < 0 ? "[1,2,{}" : "",
        node->leaf ? "" : "[", node->id, node->own);
}

static void ncdu_leave(text *out, const visit *node)
{
    put(out, "%s%s", node->leaf ? "" : "]", node->parent < 0 ? "]" : "");
}

static void newick_enter(text *out, const visit *node)
{
    put(out, "%s%s", node->first ? "" : ",", node->leaf ? "" : "(");
}

static void newick_leave(text *out, const visit *node)
{
    put(out, "%sn%06d:%.9f%s", node->leaf ? "" : ")", node->id, 1 / (1 + node->total),
        node->parent < 0 ? ";" : "");
}

static void ignore(text *out, const visit *node)
{
    (void)out;
    (void)node;
}

static text print_tree(int32_t count, printer enter, printer leave)
{
    sample tree = sample_make(SAMPLE_SKEWED, count, 1);
    int32_t *child = checked(calloc((size_t)count, sizeof *child)); /* 0, the root, for none */
    int32_t *sibling = checked(calloc((size_t)count, sizeof *sibling));
    double *totals = checked(calloc((size_t)count, sizeof *totals));
    for (int32_t id = count - 1; id > 0; id--) {
        tree.weights[id] = ceil(1000 * tree.weights[id]);
        totals[id] += tree.weights[id];
        totals[tree.parents[id]] += totals[id];
        sibling[id] = child[tree.parents[id]];
        child[tree.parents[id]] = id;
    }
    text out = {0};
    text path = {0};
    for (int32_t id = 0, entering = true; id >= 0;) {
        int32_t parent = tree.parents[id];
        if (entering) {
            put(&path, "/n%06d", id);
        }
        path.bytes[path.size] = '\0';
        visit node = {id,
                      parent,
                      !child[id],
                      parent < 0 || child[parent] == id,
                      tree.weights[id],
                      totals[id],
                      path.bytes + 1};
        (entering ? enter : leave)(&out, &node);
        if (entering) {
            entering = child[id] != 0;
            id = entering ? child[id] : id;
        } else {
            path.size -= strlen("/n000000");
            entering = sibling[id] != 0;
            id = entering ? sibling[id] : parent;
        }
    }
    free(path.bytes);
    free(totals);
    free(sibling);
    free(child);
    sample_free(&tree);
    return out;
}

/* Merges neighbours, then neighbouring merges, and so on. */
static text print_linkage(int32_t count)
{
    int32_t leaves = count / 2;
    int32_t *sizes = checked(calloc((size_t)count, sizeof *sizes));
    text out = {0};
    for (int32_t row = 0; row + 1 < leaves; row++) {
        int32_t first = 2 * row;
        sizes[leaves + row] = first < leaves ? 2 : sizes[first] + sizes[first + 1];
        put(&out, "%.18e %.18e %.18e %.18e\n", (double)first, first + 1.0, 1 + row / 3.0,
            (double)sizes[leaves + row]);
    }
    free(sizes);
    return out;
}

/* A long table: a thousand rows a year in ten groups, each with its subtotal above it. */
static text print_steps(int32_t count)
{
    text out = {0};
    put(&out, "year,group,name,value,hue\n");
    for (int32_t row = 0; row < count; row++) {
        put(&out, "%d,g%d,", 1000 + row / 1000, row / 100 % 10);
        if (row % 100 == 0) {
            put(&out, "Total,4950,\n");
        } else {
            put(&out, "n%02d,%d,%d\n", row % 100, row % 100, row % 7);
        }
    }
    return out;
}

/* A square of about `count` distances. */
static text print_matrix(int32_t count)
{
    int points = (int)sqrt(count);
    text out = {0};
    put(&out, "%d\n", points);
    for (int row = 0; row < points; row++) {
        put(&out, "n%06d", row);
        for (int column = 0; column < points; column++) {
            put(&out, " %.6f", row == column ? 0 : (double)(row > column ? row : column) / points);
        }
        put(&out, "\n");
    }
    return out;
}

typedef struct {
    size_t now;
    size_t peak;
} usage;

/* Keeps each block's size in front of it. */
static void *resize_and_count(void *user, void *block, size_t size)
{
    usage *bytes = user;
    max_align_t *header = block ? (max_align_t *)block - 1 : NULL;
    size_t before = 0;
    if (header) {
        memcpy(&before, header, sizeof before);
    }
    bytes->now += size - before;
    bytes->peak = bytes->now > bytes->peak ? bytes->now : bytes->peak;
    if (size == 0) {
        free(header);
        return NULL;
    }
    header = checked(realloc(header, sizeof *header + size));
    memcpy(header, &size, sizeof size);
    return header + 1;
}

static fatpart_tree *read_tree(fatpart_context *ctx, text input)
{
    fatpart_reader *reader = NULL;
    fatpart_tree *tree = NULL;
    if (fatpart_reader_from_memory(ctx, input.bytes, input.size, NULL, &reader) ||
        fatpart_read_tree(ctx, reader, &tree)) {
        (void)fprintf(stderr, "%s\n", fatpart_context_error(ctx));
    }
    fatpart_reader_free(reader);
    return checked(tree);
}

static void read_and_free(fatpart_context *ctx, text input)
{
    fatpart_reader *reader = NULL;
    fatpart_steps *steps = NULL;
    fatpart_reader_from_memory(ctx, input.bytes, input.size, NULL, &reader);
    if (strncmp(input.bytes, "year,", strlen("year,")) == 0) {
        fatpart_reader_set_column(reader, FATPART_COLUMN_TIME, "year");
        fatpart_reader_set_column(reader, FATPART_COLUMN_COLOR, "hue");
    }
    fatpart_read_steps(ctx, reader, &steps);
    fatpart_steps_free(checked(steps));
    fatpart_reader_free(reader);
}

static double seconds(void)
{
    return (double)clock() / CLOCKS_PER_SEC;
}

typedef struct {
    double input;
    double time;
    double memory; /* beside the input */
} cost;

static double time_to_read(text input)
{
    double start = seconds();
    read_and_free(NULL, input);
    return seconds() - start;
}

static double memory_to_read(text input)
{
    usage bytes = {0, 0};
    fatpart_context *ctx = NULL;
    fatpart_context_create_with_allocator(resize_and_count, &bytes, &ctx);
    read_and_free(ctx, input);
    fatpart_context_free(ctx);
    return (double)bytes.peak;
}

static double in_child(double (*work)(text), text input)
{
    int ends[2];
    double result = 0;
    pid_t child = pipe(ends) == 0 ? fork() : -1;
    if (child == 0) {
        result = work(input);
        _exit(write(ends[1], &result, sizeof result) != sizeof result);
    }
    if (child < 0 || close(ends[1]) != 0 ||
        read(ends[0], &result, sizeof result) != sizeof result) {
        abort();
    }
    close(ends[0]);
    waitpid(child, NULL, 0);
    return result;
}

static cost measure(text input)
{
    cost least = {(double)input.size, HUGE_VAL, in_child(memory_to_read, input)};
    for (int run = 0; run < RUNS; run++) {
        least.time = fmin(least.time, in_child(time_to_read, input));
    }
    return least;
}

static double report(const char *name, text small_input, text large_input)
{
    cost small = measure(small_input);
    cost large = measure(large_input);
    printf("| %-7s | %8.0f | %6.3f | %9.0f | %7.1f | %6.1f | %8.1f |\n", name, large.input / 1e6,
           large.time, large.memory / 1e6, large.input / small.input, large.time / small.time,
           large.memory / small.memory);
    free(small_input.bytes);
    free(large_input.bytes);
    return large.time;
}

static double time_best(void)
{
    text listing = print_tree(LARGE, ignore, du_leave);
    fatpart_tree *tree = read_tree(NULL, listing);
    fatpart_partition *partition = NULL;
    double start = seconds();
    fatpart_partition_create(NULL, tree, NULL, FATPART_CUT_BEST, NULL, &partition);
    double time = seconds() - start;
    fatpart_partition_free(checked(partition));
    fatpart_tree_free(tree);
    free(listing.bytes);
    return time;
}

int main(void)
{
    static const struct {
        const char *name;
        printer enter;
        printer leave;
    } FORMATS[] = {{"du", ignore, du_leave},           {"paths", paths_enter, ignore},
                   {"listing", listing_enter, ignore}, {"outline", outline_enter, ignore},
                   {"folded", folded_enter, ignore},   {"csv", csv_enter, ignore},
                   {"json", json_enter, json_leave},   {"keys", keys_enter, keys_leave},
                   {"ncdu", ncdu_enter, ncdu_leave},   {"newick", newick_enter, newick_leave}};
    printf("A million nodes or distances, and each figure over that for 100,000 (target: 13):\n\n"
           "| format  | input MB | time s | memory MB | input x | time x | memory x |\n"
           "|---|--:|--:|--:|--:|--:|--:|\n");
    double du = 0;
    for (size_t i = 0; i < sizeof FORMATS / sizeof *FORMATS; i++) {
        double time = report(FORMATS[i].name, print_tree(SMALL, FORMATS[i].enter, FORMATS[i].leave),
                             print_tree(LARGE, FORMATS[i].enter, FORMATS[i].leave));
        du = i == 0 ? time : du;
    }
    report("totals", print_totals(SMALL), print_totals(LARGE));
    report("steps", print_steps(SMALL), print_steps(LARGE));
    report("linkage", print_linkage(SMALL), print_linkage(LARGE));
    report("matrix", print_matrix(SMALL), print_matrix(LARGE));
    double best = time_best();
    printf("\nReading the du listing takes %.2f of the %.2f s that best takes (target: 1).\n",
           du / best, best);
    return EXIT_SUCCESS;
}
