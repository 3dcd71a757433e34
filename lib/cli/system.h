/* What differs between POSIX systems and Windows. A call that fails sets errno. */
#ifndef FP_CLI_SYSTEM_H
#define FP_CLI_SYSTEM_H

#include <stdbool.h>
#include <stddef.h>

/* Makes the standard streams binary, and turns a closed pipe or a file size limit from a signal
 * into an error. */
void system_prepare(void);

/* The last part of a path. */
const char *system_base_name(const char *path);

/* Whether both paths lead to one regular file. */
bool system_same_file(const char *one, const char *other);

/* Copies where a symbolic link points, or returns false if `path` is none. */
bool system_read_link(const char *path, char *out, size_t capacity);

/* Opens a device or a FIFO for writing, and returns its descriptor or -1. */
int system_open_special(const char *path);

/* Like mkstemp, but with the permissions that `replaced` has, or that a new file would get. An
 * interrupt removes the file, so `pattern` must last until system_keep_on_interrupt(). */
int system_create_temporary(char *pattern, const char *replaced);
void system_keep_on_interrupt(void);

/* Closes a file once its bytes are on the disk. */
bool system_close_durably(int descriptor);

/* Renames over any file that is there. */
bool system_replace(const char *from, const char *to);

#endif
