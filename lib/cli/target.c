#include "target.h"

#include "flags.h"
#include "system.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MOST_LINKS = 40, /* where Linux gives up too */
    RETRY_MICROSECONDS = 1000
};

static bool fail(cli_target *target, int error)
{
    target->error = target->error != 0 ? target->error : error;
    return false;
}

/* Puts the folder of `path`, then `name`, into `out`, which may be `path` itself. */
static bool beside(char *out, const char *path, const char *name)
{
    size_t folder = name[0] == '/' ? 0 : (size_t)(system_base_name(path) - path);
    size_t size = strlen(name) + 1;
    if (folder + size > CLI_PATH_SIZE) {
        return false;
    }
    memmove(out, path, folder);
    memcpy(out + folder, name, size);
    return true;
}

/* The descriptor that a name like /dev/fd/3 stands for, or -1. /dev/stdout links to such a name.
 * Opening it again would lose the position that the shell's >> gave it. */
static int named_descriptor(const char *path)
{
    static const char *const FOLDERS[] = {"/dev/fd/", "/proc/self/fd/"};
    int64_t number = -1;
    for (size_t i = 0; i < sizeof FOLDERS / sizeof *FOLDERS; i++) {
        if (strncmp(path, FOLDERS[i], strlen(FOLDERS[i])) == 0) {
            (void)cli_parse_integer(path + strlen(FOLDERS[i]), 0, INT_MAX, &number);
        }
    }
    return (int)number;
}

/* Unlike realpath, this also follows a link to a file that does not exist yet. */
static bool follow_links(cli_target *target, const char *path)
{
    char link[CLI_PATH_SIZE];
    for (int step = 0; step <= MOST_LINKS; step++, path = link) {
        if (!beside(target->path, target->path, path)) {
            return fail(target, ENAMETOOLONG);
        }
        if (named_descriptor(target->path) >= 0 ||
            !system_read_link(target->path, link, sizeof link)) {
            return true;
        }
    }
    return fail(target, ELOOP);
}

static bool adopt(cli_target *target, int descriptor)
{
    target->descriptor = descriptor;
    target->is_open = descriptor >= 0;
    return target->is_open || fail(target, errno);
}

static bool open_temporary(cli_target *target)
{
    if (!beside(target->temporary, target->path, ".fatpart-XXXXXX")) {
        return fail(target, ENAMETOOLONG);
    }
    if (!adopt(target, system_create_temporary(target->temporary, target->path))) {
        target->temporary[0] = '\0';
    }
    return target->is_open;
}

bool cli_target_open(cli_target *target, const char *path)
{
    if (!path) {
        return adopt(target, dup(STDOUT_FILENO));
    }
    if (!follow_links(target, path)) {
        return false;
    }
    if (named_descriptor(target->path) >= 0) {
        return adopt(target, dup(named_descriptor(target->path)));
    }
    struct stat earlier;
    if (stat(path, &earlier) != 0) {
        return errno == ENOENT ? open_temporary(target) : fail(target, errno);
    }
    if (!S_ISREG(earlier.st_mode)) {
        return adopt(target, system_open_special(path));
    }
    return access(path, W_OK) == 0 ? open_temporary(target) : fail(target, errno);
}

int32_t cli_target_write(void *target, const void *data, size_t size)
{
    cli_target *self = target;
    for (const char *rest = data; size > 0 && self->error == 0;) {
        ssize_t written = write(self->descriptor, rest, size < INT_MAX ? (unsigned)size : INT_MAX);
        if (written > 0) {
            rest += written;
            size -= (size_t)written;
        } else if (written < 0 && errno == EAGAIN) {
            (void)usleep(RETRY_MICROSECONDS); /* a pipe that our parent left non-blocking is full */
        } else if (written == 0 || errno != EINTR) {
            (void)fail(self, written == 0 ? EIO : errno);
        }
    }
    return self->error;
}

bool cli_target_commit(cli_target *target)
{
    target->is_open = false;
    if (target->temporary[0] == '\0') {
        return close(target->descriptor) == 0 || fail(target, errno);
    }
    if (!system_close_durably(target->descriptor) ||
        !system_replace(target->temporary, target->path)) {
        return fail(target, errno);
    }
    system_keep_on_interrupt();
    target->temporary[0] = '\0';
    return true;
}

void cli_target_abandon(cli_target *target)
{
    if (target->is_open) {
        (void)close(target->descriptor);
        target->is_open = false;
    }
    if (target->temporary[0] != '\0') {
        (void)remove(target->temporary);
        system_keep_on_interrupt();
        target->temporary[0] = '\0';
    }
}
