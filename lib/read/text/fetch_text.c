#include "read/text/fetch_text.h"

#include "read/text/decode.h"

enum {
    PIECE = 1 << 20, /* bytes between two looks at what has come */
    /* How far to read on for a watcher when memory has run out: more than a record takes. */
    BYTES_A_NODE = 256
};

typedef struct {
    fp_input *in;
    fp_watcher watch;
    void *user;
    bool ended;
} loader;

/* Fills `buffer`, unless the input ends first. */
static size_t fetch(loader *source, char *buffer, size_t capacity)
{
    fp_input *in = source->in;
    size_t filled = 0;
    while (filled < capacity && !source->ended) {
        size_t size = 0;
        if (in->reader->read(in->reader->user, buffer + filled, capacity - filled, &size) != 0 ||
            size > capacity - filled) {
            fp_input_set_error(in, FATPART_ERROR_IO, NULL, "the input could not be read");
            return 0;
        }
        filled += size;
        source->ended = size == 0;
    }
    fp_input_adopt(in, NULL, fp_report_progress(in->ctx, 0));
    return filled;
}

/* An input that is too large for memory may also be past a limit, which is the better message. */
static bool fail_for_memory(loader *source, size_t size)
{
    fp_input *in = source->in;
    uint64_t budget = (uint64_t)in->reader->limits[FATPART_LIMIT_NODES] * BYTES_A_NODE;
    for (uint64_t seen = size; source->watch && size >= PIECE && seen < budget && !source->ended;
         seen += PIECE) {
        fp_span piece = {in->buffer, in->buffer + fetch(source, in->buffer, PIECE)};
        if (!fp_input_ok(in) || !source->watch(source->user, piece, false)) {
            return false;
        }
    }
    return fp_input_out_of_memory(in);
}

static bool fetch_all(loader *source, fp_span *bytes)
{
    fp_input *in = source->in;
    if (in->reader->drained) {
        fp_input_set_error(in, FATPART_ERROR_ARGUMENT, NULL,
                           "a reader with a callback can be read only once");
        return false;
    }
    in->reader->drained = true;
    size_t capacity = 0;
    for (size_t size = 0; !source->ended;) {
        char *buffer = fp_grow(&in->ctx->allocator, in->buffer, &capacity, size + PIECE, 1);
        if (!buffer) {
            return fail_for_memory(source, size);
        }
        in->buffer = buffer;
        size += fetch(source, buffer + size, PIECE);
        *bytes = (fp_span){buffer, buffer + size};
        if (!fp_input_ok(in) || (size <= PIECE && !fp_check_is_text(in, *bytes)) ||
            (source->watch && !source->watch(source->user, *bytes, true))) {
            return false;
        }
    }
    return true;
}

bool fp_load(fp_input *in, fp_watcher watch, void *user)
{
    const fatpart_reader *reader = in->reader;
    loader source = {in, watch, user, false};
    fp_span bytes = {NULL, NULL};
    if (reader->read) {
        return fetch_all(&source, &bytes) && fp_decode(in, bytes);
    }
    bytes = (fp_span){reader->data, reader->data + reader->size};
    return fp_input_adopt(in, NULL, fp_report_progress(in->ctx, 0)) &&
           fp_check_is_text(in, bytes) && (!watch || watch(user, bytes, true)) &&
           fp_decode(in, bytes);
}
