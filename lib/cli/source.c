#include "source.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

static FILE *open_file(const char *path)
{
    struct stat status;
    if (stat(path, &status) == 0 && S_ISDIR(status.st_mode)) {
        errno = EISDIR;
        return NULL;
    }
    return fopen(path, "rb");
}

static int32_t read_bytes(void *user, void *buffer, size_t capacity, size_t *size)
{
    cli_source *source = user;
    if (!source->file) {
        source->file = source->path ? open_file(source->path) : stdin;
    }
    *size = source->file && !feof(source->file) ? fread(buffer, 1, capacity, source->file) : 0;
    if (!source->file || ferror(source->file)) {
        source->error = errno != 0 ? errno : EIO;
    }
    return source->error;
}

fatpart_status cli_source_make(fatpart_context *ctx, const char *path, cli_source *source)
{
    bool named = path && strcmp(path, "-") != 0;
    *source = (cli_source){.path = named ? path : NULL, .name = named ? path : "standard input"};
    return fatpart_reader_from_callback(ctx, read_bytes, source, source->name, &source->reader);
}

void cli_source_free(cli_source *source)
{
    fatpart_reader_free(source->reader);
    if (source->file && source->path) {
        (void)fclose(source->file);
    }
    *source = (cli_source){.path = NULL};
}
