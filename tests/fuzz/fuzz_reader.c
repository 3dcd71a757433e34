/* A libFuzzer target: reads its input, then lays out or embeds whatever that gave. The build makes
 * one program for each reader by defining FUZZ_READER. Besides what the sanitizers find, it stops
 * at a failure without a message, and at a message or label that is not valid text. */
#include "base/compiler.h"
#include "base/text.h"
#include "fatpart_io.h"

#include <stdlib.h>
#include <string.h>

/* These follow the FATPART_FROM_ formats. */
enum { FUZZ_POLYGON = 100, FUZZ_PARTITION };

/* Keeps the engines to milliseconds, so that the time goes into the readers. */
enum { MOST_NODES = 300 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void insist(bool holds)
{
    if (!holds) {
        abort();
    }
}

static void check_text(const char *text, bool printable)
{
    while (*text) {
        uint32_t code = 0;
        size_t length = fp_utf8_decode(text, SIZE_MAX, &code);
        insist(length > 0 && (!printable || code == '\n' || !fp_is_control(code)));
        text += length;
    }
}

static bool succeeded(const fatpart_context *ctx, fatpart_status status)
{
    const char *message = fatpart_context_error(ctx);
    insist((status == FATPART_OK) == (*message == '\0') && status != FATPART_ERROR_MEMORY);
    check_text(message, true);
    return status == FATPART_OK;
}

static void lay_out(fatpart_context *ctx, const fatpart_tree *tree,
                    const fatpart_polygon *container, int32_t method)
{
    for (int32_t node = 0; node < fatpart_tree_count(tree); node++) {
        check_text(fatpart_tree_label(tree, node), false);
    }
    fatpart_partition *partition = NULL;
    succeeded(ctx, fatpart_partition_create(ctx, tree, container, method, NULL, &partition));
    fatpart_partition_free(partition);
}

static void try_tree(fatpart_context *ctx, fatpart_reader *reader, int32_t method)
{
    fatpart_steps *steps = NULL;
    succeeded(ctx, fatpart_read_steps(ctx, reader, &steps));
    for (size_t i = 0; i < fatpart_steps_count(steps); i++) {
        const char *time = fatpart_steps_time(steps, i);
        check_text(time ? time : "", false);
        lay_out(ctx, fatpart_steps_tree(steps, i), NULL, method);
    }
    fatpart_steps_free(steps);
}

/* A text asks for colours, steps or a key of children by having such a name in it. */
static void pick_by_name(fatpart_reader *reader, const uint8_t *data, size_t size)
{
    static const struct {
        const char *mark;
        const char *name;
        int32_t role;
    } PICKS[] = {{"hue", "hue", FATPART_COLUMN_COLOR},
                 {".txt", "extension", FATPART_COLUMN_COLOR},
                 {"when", "when", FATPART_COLUMN_TIME},
                 {"1962", "1962..1965", FATPART_COLUMN_VALUE},
                 {"early", "early..late", FATPART_COLUMN_VALUE},
                 {"brood", "brood", FATPART_COLUMN_CHILDREN}};
    for (size_t i = 0; i < FP_COUNT_OF(PICKS); i++) {
        size_t length = strlen(PICKS[i].mark);
        for (size_t at = 0; at + length <= size; at++) {
            if (memcmp(data + at, PICKS[i].mark, length) == 0) {
                fatpart_reader_set_column(reader, PICKS[i].role, PICKS[i].name);
            }
        }
    }
}

static void try_ultrametric(fatpart_context *ctx, fatpart_reader *reader)
{
    fatpart_ultrametric *ultrametric = NULL;
    fatpart_embedding *embedding = NULL;
    if (succeeded(ctx, fatpart_read_ultrametric(ctx, reader, &ultrametric))) {
        succeeded(ctx, fatpart_embedding_create(ctx, ultrametric, 2, FATPART_EMBED_FAST, NULL,
                                                &embedding));
    }
    fatpart_embedding_free(embedding);
    fatpart_ultrametric_free(ultrametric);
}

static void try_polygon(fatpart_context *ctx, fatpart_reader *reader, int32_t method)
{
    fatpart_polygon *polygon = NULL;
    fatpart_tree *tree = NULL;
    if (succeeded(ctx, fatpart_read_polygon(ctx, reader, &polygon)) &&
        succeeded(ctx, fatpart_tree_from_parents(ctx, 4, (int32_t[]){-1, 0, 0, 0},
                                                 (double[]){0, 1, 2, 1e-9}, &tree))) {
        lay_out(ctx, tree, polygon, method);
    }
    fatpart_tree_free(tree);
    fatpart_polygon_free(polygon);
}

static void try_partition(fatpart_context *ctx, fatpart_reader *reader)
{
    fatpart_partition *saved = NULL;
    fatpart_partition *updated = NULL;
    if (succeeded(ctx, fatpart_read_partition(ctx, reader, &saved))) {
        succeeded(ctx, fatpart_partition_update(ctx, fatpart_partition_tree(saved), saved, NULL,
                                                NULL, &updated));
    }
    fatpart_partition_free(updated);
    fatpart_partition_free(saved);
}

/* The input's size picks the settings, so that a seed is an ordinary file. Half keep the defaults.
 */
static void vary_settings(fatpart_context *ctx, fatpart_reader *reader, size_t size)
{
    switch (size % 16) {
    case 1:
        fatpart_reader_set_values(reader, (int32_t)(size / 16 % 4));
        break;
    case 3:
        fatpart_reader_set_drop_negative(reader, 1);
        break;
    case 5:
        fatpart_reader_set_column(reader, FATPART_COLUMN_GROUP, "1");
        fatpart_reader_set_column(reader, FATPART_COLUMN_GROUP, "parent");
        break;
    case 7:
        fatpart_reader_set_column(reader, (int32_t)(1 + size / 16 % 4), "2");
        break;
    case 9:
        fatpart_reader_set_separator(reader, (int32_t)(1 + size / 16 % 3), " .,"[size / 48 % 3]);
        break;
    case 11:
        fatpart_reader_set_encoding(reader, (int32_t)(size / 16 % 5));
        break;
    case 13:
        fatpart_reader_set_tree(reader, 2);
        break;
    default:
        fatpart_context_set_repair(ctx, size % 4 == 0 || size % 16 == 15);
        fatpart_context_set_metric(ctx, size % 8 == 2 || size % 8 == 4);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const int32_t target = FUZZ_READER;
    fatpart_context *ctx = NULL;
    fatpart_reader *reader = NULL;
    insist(fatpart_context_create(&ctx) == FATPART_OK &&
           fatpart_reader_from_memory(ctx, data, size, "fuzz", &reader) == FATPART_OK);
    fatpart_reader_set_limit(reader, FATPART_LIMIT_NODES, MOST_NODES);
    vary_settings(ctx, reader, size);
    pick_by_name(reader, data, size);
    int32_t method = FATPART_CUT_ANGULAR + (int32_t)(size % 3);
    if (target == FUZZ_POLYGON) {
        try_polygon(ctx, reader, method);
    } else if (target == FUZZ_PARTITION) {
        try_partition(ctx, reader);
    } else {
        fatpart_reader_set_format(reader, target);
        try_tree(ctx, reader, method);
        check_text(fatpart_reader_notes(reader), true);
        check_text(fatpart_reader_summary(reader), true);
        if (target == FATPART_FROM_AUTO ||
            (target >= FATPART_FROM_NEWICK && target <= FATPART_FROM_MATRIX)) {
            try_ultrametric(ctx, reader);
        }
    }
    fatpart_reader_free(reader);
    fatpart_context_free(ctx);
    return 0;
}
