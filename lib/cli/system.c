#include "system.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef _WIN32

#include <io.h>
#include <windows.h>

static const char SEPARATORS[] = "/\\:";

void system_prepare(void)
{
    (void)_setmode(STDIN_FILENO, _O_BINARY);
    (void)_setmode(STDOUT_FILENO, _O_BINARY);
}

bool system_same_file(const char *one, const char *other)
{
    char first[_MAX_PATH];
    char second[_MAX_PATH];
    return _fullpath(first, one, sizeof first) && _fullpath(second, other, sizeof second) &&
           _stricmp(first, second) == 0;
}

bool system_read_link(const char *path, char *out, size_t capacity)
{
    (void)path;
    (void)out;
    (void)capacity;
    return false;
}

int system_open_special(const char *path)
{
    return open(path, O_WRONLY | O_BINARY);
}

static const char *volatile unfinished;
static volatile int unfinished_descriptor;

/* An open file cannot be removed. Returning FALSE lets the default handler end the process. */
static BOOL WINAPI remove_unfinished(DWORD event)
{
    (void)event;
    const char *path = unfinished;
    if (path) {
        (void)close(unfinished_descriptor);
        (void)unlink(path);
    }
    return FALSE;
}

int system_create_temporary(char *pattern, const char *replaced)
{
    (void)replaced;
    int flags = O_WRONLY | O_CREAT | O_EXCL | O_BINARY;
    int descriptor = _mktemp(pattern) ? open(pattern, flags, S_IREAD | S_IWRITE) : -1;
    if (descriptor >= 0) {
        unfinished_descriptor = descriptor;
        unfinished = pattern;
        (void)SetConsoleCtrlHandler(remove_unfinished, TRUE);
    }
    return descriptor;
}

static bool synchronise(int descriptor)
{
    return _commit(descriptor) == 0;
}

bool system_replace(const char *from, const char *to)
{
    errno = EACCES; /* the usual cause: another program has the file open */
    return MoveFileExA(from, to, MOVEFILE_REPLACE_EXISTING) != 0;
}

#else

static const char SEPARATORS[] = "/";

void system_prepare(void)
{
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
}

bool system_same_file(const char *one, const char *other)
{
    struct stat first;
    struct stat second;
    return stat(one, &first) == 0 && stat(other, &second) == 0 && S_ISREG(first.st_mode) &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

bool system_read_link(const char *path, char *out, size_t capacity)
{
    ssize_t length = readlink(path, out, capacity - 1);
    out[length > 0 ? length : 0] = '\0';
    return length > 0;
}

int system_open_special(const char *path)
{
    return open(path, O_WRONLY | O_NOCTTY);
}

static const char *volatile unfinished;

/* The handler is reset on entry, so the signal then ends the process as the shell expects. */
static void remove_unfinished(int number)
{
    if (unfinished) {
        (void)unlink(unfinished);
    }
    (void)raise(number);
}

/* A signal that the caller ignores, as nohup does, stays ignored. */
static void catch_interrupts(sigset_t *caught)
{
    static const int INTERRUPTS[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU};
    (void)sigemptyset(caught);
    for (size_t i = 0; i < sizeof INTERRUPTS / sizeof *INTERRUPTS; i++) {
        struct sigaction action;
        if (sigaction(INTERRUPTS[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN) {
            action.sa_handler = remove_unfinished;
            action.sa_flags = (int)SA_RESETHAND;
            (void)sigaction(INTERRUPTS[i], &action, NULL);
            (void)sigaddset(caught, INTERRUPTS[i]);
        }
    }
}

/* As far as it is allowed: only root can give a file away, and some file systems have no modes. */
static void inherit_permissions(int descriptor, const char *replaced)
{
    struct stat earlier;
    if (stat(replaced, &earlier) != 0) {
        mode_t mask = umask(0);
        (void)umask(mask);
        (void)fchmod(descriptor, 0666 & ~mask);
        return;
    }
    bool same_group = fchown(descriptor, earlier.st_uid, earlier.st_gid) == 0 ||
                      fchown(descriptor, (uid_t)-1, earlier.st_gid) == 0;
    (void)fchmod(descriptor, earlier.st_mode & (same_group ? 0777 : 0747));
}

int system_create_temporary(char *pattern, const char *replaced)
{
    sigset_t interrupts;
    sigset_t earlier;
    catch_interrupts(&interrupts);
    (void)sigprocmask(SIG_BLOCK, &interrupts, &earlier);
    int descriptor = mkstemp(pattern);
    int error = errno;
    if (descriptor >= 0) {
        unfinished = pattern;
        inherit_permissions(descriptor, replaced);
    }
    (void)sigprocmask(SIG_SETMASK, &earlier, NULL);
    errno = error;
    return descriptor;
}

/* Some file systems do not offer it. */
static bool synchronise(int descriptor)
{
    return fsync(descriptor) == 0 || errno == EINVAL;
}

bool system_replace(const char *from, const char *to)
{
    return rename(from, to) == 0;
}

#endif

const char *system_base_name(const char *path)
{
    for (const char *separator = NULL; (separator = strpbrk(path, SEPARATORS));) {
        path = separator + 1;
    }
    return path;
}

void system_keep_on_interrupt(void)
{
    unfinished = NULL;
}

bool system_close_durably(int descriptor)
{
    bool stored = synchronise(descriptor);
    return close(descriptor) == 0 && stored;
}
