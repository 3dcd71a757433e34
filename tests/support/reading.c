#include "support/reading.h"

#include "base/text.h"
#include "support/faults.h"

#include <stdio.h>

void configure_reader(fatpart_reader *reader, const reading *input)
{
    assert_ok(fatpart_reader_set_format(reader, input->from));
    assert_ok(fatpart_reader_set_encoding(reader, input->encoding));
    assert_ok(fatpart_reader_set_column(reader, FATPART_COLUMN_ID, input->id));
    assert_ok(fatpart_reader_set_column(reader, FATPART_COLUMN_PARENT, input->parent));
    assert_ok(fatpart_reader_set_column(reader, FATPART_COLUMN_LABEL, input->label));
    assert_ok(fatpart_reader_set_column(reader, FATPART_COLUMN_VALUE, input->value));
    assert_ok(fatpart_reader_set_column(reader, FATPART_COLUMN_CHILDREN, input->children));
    assert_ok(fatpart_reader_set_column(reader, FATPART_COLUMN_COLOR, input->color));
    assert_ok(fatpart_reader_set_column(reader, FATPART_COLUMN_TIME, input->time));
    for (int i = 0; i < 3 && input->groups[i]; i++) {
        assert_ok(fatpart_reader_set_column(reader, FATPART_COLUMN_GROUP, input->groups[i]));
    }
    assert_ok(fatpart_reader_set_separator(reader, FATPART_SEPARATOR_COLUMN, input->separator));
    assert_ok(fatpart_reader_set_separator(reader, FATPART_SEPARATOR_PATH, input->path_separator));
    assert_ok(fatpart_reader_set_separator(reader, FATPART_SEPARATOR_DECIMAL, input->decimal));
    assert_ok(fatpart_reader_set_values(reader, input->values));
    assert_ok(fatpart_reader_set_drop_negative(reader, input->drop_negative));
    assert_ok(fatpart_reader_set_tree(reader, input->tree));
    const int32_t limits[] = {input->max_nodes, input->max_label, input->max_points};
    for (int32_t i = 0; i < 3; i++) {
        if (limits[i] > 0) {
            assert_ok(fatpart_reader_set_limit(reader, FATPART_LIMIT_NODES + i, limits[i]));
        }
    }
}

static size_t size_of(const reading *input)
{
    return input->size > 0 ? input->size : strlen(input->text);
}

typedef struct {
    const char *at;
    size_t left;
} trickle;

static int32_t read_three_bytes(void *user, void *buffer, size_t capacity, size_t *size)
{
    trickle *source = user;
    *size = source->left < 3 ? source->left : 3;
    *size = *size < capacity ? *size : capacity;
    memcpy(buffer, source->at, *size);
    source->at += *size;
    source->left -= *size;
    return 0;
}

static outcome read_with(fatpart_context *ctx, const reading *input, bool by_callback)
{
    /* An exact copy has no NUL after it, so that a sanitizer sees any read past the end. */
    size_t size = size_of(input);
    char *copy = malloc(size + (size == 0));
    require(copy, "out of memory");
    memcpy(copy, input->text, size);
    trickle source = {copy, size};
    fatpart_reader *reader = NULL;
    assert_ok(fatpart_context_set_repair(ctx, input->repair));
    outcome result = {0};
    result.status = by_callback
                        ? fatpart_reader_from_callback(ctx, read_three_bytes, &source, "f", &reader)
                        : fatpart_reader_from_memory(ctx, copy, size, "f", &reader);
    if (result.status == FATPART_OK) {
        configure_reader(reader, input);
        result.status = input->distances
                            ? fatpart_read_ultrametric(ctx, reader, &result.ultrametric)
                            : fatpart_read_tree(ctx, reader, &result.tree);
    }
    (void)snprintf(result.message, sizeof result.message, "%s", fatpart_context_error(ctx));
    (void)snprintf(result.notes, sizeof result.notes, "%s", fatpart_reader_notes(reader));
    result.unit = fatpart_reader_unit(reader);
    fatpart_reader_free(reader);
    free(copy);
    return result;
}

static outcome read_afresh(const reading *input, bool by_callback)
{
    fatpart_context *ctx = NULL;
    assert_ok(fatpart_context_create(&ctx));
    outcome result = read_with(ctx, input, by_callback);
    fatpart_context_free(ctx);
    return result;
}

outcome read_text(const reading *input)
{
    return read_afresh(input, false);
}

void outcome_free(outcome *result)
{
    fatpart_tree_free(result->tree);
    fatpart_ultrametric_free(result->ultrametric);
}

static const char *label_of(const outcome *result, int32_t node)
{
    return result->tree ? fatpart_tree_label(result->tree, node)
                        : fatpart_ultrametric_label(result->ultrametric, node);
}

static int32_t find_child(const int32_t *parents, int32_t count, int32_t parent, int32_t from)
{
    while (from < count && parents[from] != parent) {
        from++;
    }
    return from < count ? from : -1;
}

static void spell_nodes(const outcome *result, int32_t count, const int32_t *parents,
                        const double *values, char *out, const char *end)
{
    for (int32_t node = find_child(parents, count, -1, 0); node >= 0;) {
        int32_t next = find_child(parents, count, node, 0);
        out +=
            snprintf(out, (size_t)(end - out), "%s%s%s%s", label_of(result, node),
                     values[node] != 0 ? "=" : "",
                     values[node] != 0 ? fp_number(values[node]).text : "", next >= 0 ? "{" : "");
        for (; next < 0 && parents[node] >= 0; node = parents[node]) {
            next = find_child(parents, count, parents[node], node + 1);
            *out++ = next >= 0 ? ' ' : '}';
        }
        node = next;
    }
}

char *spell(const outcome *result)
{
    int32_t count =
        fatpart_tree_count(result->tree) + fatpart_ultrametric_count(result->ultrametric);
    size_t size = 1;
    for (int32_t node = 0; node < count; node++) {
        size += strlen(label_of(result, node)) + sizeof "=-1.23456789012e-123{ }";
    }
    int32_t *parents = calloc((size_t)count + 1, sizeof *parents);
    double *values = calloc((size_t)count + 1, sizeof *values);
    char *text = calloc(size, 1);
    require(parents && values && text, "out of memory");
    assert_ok(result->tree ? fatpart_tree_export(result->tree, parents, values, NULL)
                           : fatpart_ultrametric_export(result->ultrametric, parents, values));
    spell_nodes(result, count, parents, values, text, text + size);
    free(parents);
    free(values);
    return text;
}

char *spell_tree(const fatpart_tree *tree)
{
    outcome result = {0};
    memcpy((void *)&result.tree, (const void *)&tree, sizeof(void *)); /* only read */
    return spell(&result);
}

typedef struct {
    const reading *input;
    bool by_callback;
} job;

static fatpart_status read_and_free(fatpart_context *ctx, void *work)
{
    outcome result = read_with(ctx, ((job *)work)->input, ((job *)work)->by_callback);
    outcome_free(&result);
    return result.status;
}

void check_reading(const reading *input, const char *expected)
{
    for (int by_callback = 0; by_callback < 2; by_callback++) {
        outcome result = read_afresh(input, by_callback);
        require(result.status == FATPART_OK, "%s\nis refused: %s", input->text, result.message);
        char *actual = spell(&result);
        require(strcmp(actual, expected) == 0, "%s\ngives %s\n  not %s", input->text, actual,
                expected);
        require(input->note ? strstr(result.notes, input->note) != NULL : !*result.notes,
                "%s\nhas the notes \"%s\"", input->text, result.notes);
        free(actual);
        outcome_free(&result);
        assert_survives_faults(read_and_free, &(job){input, by_callback}, 1);
    }
}

void check_refusal(const reading *input, fatpart_status status, const char *part)
{
    for (int by_callback = 0; by_callback < 2; by_callback++) {
        outcome result = read_afresh(input, by_callback);
        require(result.status == status && strstr(result.message, part),
                "%s\ngives %s: %s\n  not %s: %s", input->text, fatpart_status_text(result.status),
                result.status ? result.message : spell(&result), fatpart_status_text(status), part);
        assert_null(result.tree);
        assert_null(result.ultrametric);
    }
}
