/* Preloaded into the command, it counts the calls that change a file system, and spoils the one
 * whose number is in FAULT_AT. FAULT says how:
 *
 *   once    That call fails with an input/output error.
 *   full    That call and all later ones fail for lack of space, if they need any.
 *   locked  That call and all later ones fail, as when Linux remounts a faulty card read-only.
 *   killed  The process ends at that call. A write gets half of its bytes through.
 *
 * It says FAULT on standard error when the call is reached. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define REAL(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))

static int calls;

static int is(const char *fault) { return !strcmp(getenv("FAULT"), fault); }
static int is_next(void) { return calls + 1 == atoi(getenv("FAULT_AT")); }

static int fails(int needs_space) {
    int is_now = is_next(), is_later = ++calls > atoi(getenv("FAULT_AT"));
    if (is_now) REAL(write)(2, "FAULT\n", 6);
    if (is_now && is("killed")) _exit(137);
    int lasts = is("locked") || (is("full") && needs_space);
    if (!(is_now && is("once")) && !((is_now || is_later) && lasts)) return 0;
    errno = is("full") ? ENOSPC : is("locked") ? EROFS : EIO;
    return 1;
}

int open64(const char *path, int flags, ...) {
    if (!(flags & O_CREAT)) return REAL(open64)(path, flags);
    va_list rest;
    va_start(rest, flags);
    int mode = va_arg(rest, int);
    va_end(rest);
    return fails(1) ? -1 : REAL(open64)(path, flags, mode);
}

ssize_t write(int file, const void *bytes, size_t count) {
    if (file > 2 && is_next()) REAL(write)(file, bytes, count / 2);
    return file > 2 && fails(1) ? -1 : REAL(write)(file, bytes, count);
}

/* Nothing is really flushed, which keeps the test quick. */
int fsync(int file) { return fails(1) ? -1 : 0; }
int mkdir(const char *path, mode_t mode) { return fails(1) ? -1 : REAL(mkdir)(path, mode); }
int rename(const char *from, const char *to) { return fails(0) ? -1 : REAL(rename)(from, to); }
int unlink(const char *path) { return fails(0) ? -1 : REAL(unlink)(path); }
int rmdir(const char *path) { return fails(0) ? -1 : REAL(rmdir)(path); }
