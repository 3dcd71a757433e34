/* The reader handle and its setters. */
#include "read/text/settings.h"
#include "read/text/span.h"

/* Each keeps a read within some ten gigabytes, and is far above what real files hold. */
enum { DEFAULT_NODES = 50000000, DEFAULT_LABEL = 64 * 1024, DEFAULT_POINTS = 50000 };

/* `missing` names the caller's argument that should not have been NULL, if there is one. */
static fatpart_status create(fatpart_context *ctx, const char *name, const char *missing,
                             fatpart_reader **out)
{
    fatpart_context fallback;
    ctx = fp_context_enter(ctx, &fallback);
    if (!out) {
        return fp_fail_null(ctx, "out");
    }
    *out = NULL;
    if (missing) {
        return fp_fail_null(ctx, missing);
    }
    fatpart_reader *reader = fp_allocate(&ctx->allocator, 1, sizeof *reader);
    if (!reader) {
        return fp_fail_memory(ctx);
    }
    memset(reader, 0, sizeof *reader);
    reader->allocator = ctx->allocator;
    reader->limits[FATPART_LIMIT_NODES] = DEFAULT_NODES;
    reader->limits[FATPART_LIMIT_LABEL] = DEFAULT_LABEL;
    reader->limits[FATPART_LIMIT_POINTS] = DEFAULT_POINTS;
    fp_copy_printable(reader->name, sizeof reader->name, name ? name : "input", SIZE_MAX);
    *out = reader;
    return FATPART_OK;
}

fatpart_status fatpart_reader_from_memory(fatpart_context *ctx, const void *data, size_t size,
                                          const char *name, fatpart_reader **out)
{
    fatpart_status status = create(ctx, name, data || size == 0 ? NULL : "data", out);
    if (status == FATPART_OK) {
        (*out)->data = data ? data : "";
        (*out)->size = size;
    }
    return status;
}

fatpart_status fatpart_reader_from_callback(fatpart_context *ctx, fatpart_read_fn read, void *user,
                                            const char *name, fatpart_reader **out)
{
    fatpart_status status = create(ctx, name, read ? NULL : "read", out);
    if (status == FATPART_OK) {
        (*out)->read = read;
        (*out)->user = user;
    }
    return status;
}

fatpart_status fatpart_reader_set_format(fatpart_reader *reader, int32_t format)
{
    if (!reader || format < FATPART_FROM_AUTO || format > FATPART_FROM_OUTLINE) {
        return FATPART_ERROR_ARGUMENT;
    }
    reader->format = format;
    return FATPART_OK;
}

fatpart_status fatpart_reader_set_encoding(fatpart_reader *reader, int32_t encoding)
{
    if (!reader || encoding < FATPART_ENCODING_AUTO || encoding > FATPART_ENCODING_WINDOWS_1252) {
        return FATPART_ERROR_ARGUMENT;
    }
    reader->encoding = encoding;
    return FATPART_OK;
}

fatpart_status fatpart_reader_set_column(fatpart_reader *reader, int32_t role, const char *name)
{
    if (!reader || role < FATPART_COLUMN_ID || role > FATPART_COLUMN_TIME) {
        return FATPART_ERROR_ARGUMENT;
    }
    bool group = role == FATPART_COLUMN_GROUP;
    if (!name) {
        reader->columns[role][0] = '\0';
        reader->group_count = group ? 0 : reader->group_count;
        return FATPART_OK;
    }
    size_t size = strlen(name);
    if (size == 0 || size >= FP_NAME_SIZE || (group && reader->group_count == FP_MAX_GROUPS)) {
        return FATPART_ERROR_ARGUMENT;
    }
    memcpy(reader->columns[role], name, size + 1);
    if (group) {
        memcpy(reader->groups[reader->group_count++], name, size + 1);
    }
    return FATPART_OK;
}

fatpart_status fatpart_reader_set_separator(fatpart_reader *reader, int32_t kind, int32_t character)
{
    if (!reader || kind < FATPART_SEPARATOR_COLUMN || kind > FATPART_SEPARATOR_DECIMAL ||
        character < 0 || character > 0x7F || fp_is_one_of((char)character, "\r\n\"")) {
        return FATPART_ERROR_ARGUMENT;
    }
    if (kind == FATPART_SEPARATOR_DECIMAL && character && !fp_is_one_of((char)character, ".,")) {
        return FATPART_ERROR_ARGUMENT;
    }
    reader->separators[kind] = (char)character;
    return FATPART_OK;
}

fatpart_status fatpart_reader_set_values(fatpart_reader *reader, int32_t meaning)
{
    if (!reader || meaning < FATPART_VALUES_AUTO || meaning > FATPART_VALUES_COUNT) {
        return FATPART_ERROR_ARGUMENT;
    }
    reader->values = meaning;
    return FATPART_OK;
}

fatpart_status fatpart_reader_set_drop_negative(fatpart_reader *reader, int32_t drop)
{
    if (!reader) {
        return FATPART_ERROR_ARGUMENT;
    }
    reader->drop_negative = drop != 0;
    return FATPART_OK;
}

fatpart_status fatpart_reader_set_tree(fatpart_reader *reader, int32_t number)
{
    if (!reader || number < 0) {
        return FATPART_ERROR_ARGUMENT;
    }
    reader->tree = number;
    return FATPART_OK;
}

fatpart_status fatpart_reader_set_limit(fatpart_reader *reader, int32_t kind, int32_t limit)
{
    if (!reader || kind < FATPART_LIMIT_NODES || kind > FATPART_LIMIT_POINTS || limit < 1) {
        return FATPART_ERROR_ARGUMENT;
    }
    reader->limits[kind] = limit;
    return FATPART_OK;
}

const char *fatpart_reader_notes(const fatpart_reader *reader)
{
    return reader ? reader->notes : "";
}

const char *fatpart_reader_summary(const fatpart_reader *reader)
{
    return reader ? reader->summary : "";
}

int32_t fatpart_reader_format(const fatpart_reader *reader)
{
    return reader ? reader->found_format : FATPART_FROM_AUTO;
}

int32_t fatpart_reader_unit(const fatpart_reader *reader)
{
    return reader ? reader->unit : FATPART_UNIT_NONE;
}

void fatpart_reader_free(fatpart_reader *reader)
{
    if (reader) {
        fp_allocator allocator = reader->allocator;
        fp_release(&allocator, reader);
    }
}
