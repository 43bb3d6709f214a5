#include "destination/destination.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINKS = 40, MAX_NAMES_TRIED = 100 };
enum { NEW_FILE_MODE = 0666 }; /* less the umask, as fopen has it */

/* The path of `name` as seen from the folder that holds `path`. */
static char *beside(const char *path, const char *name) {
    const char *slash = strrchr(path, '/');
    int folder = slash && *name != '/' ? (int)(slash - path) + 1 : 0;
    size_t size = (size_t)folder + strlen(name) + 1;
    char *joined = malloc(size);
    if (joined) snprintf(joined, size, "%.*s%s", folder, path, name);
    return joined;
}

/* The open descriptor that a path such as /dev/fd/1 stands for, or -1. */
static int descriptor_named(const char *path) {
    static const char *const folders[] = {"/dev/fd/", "/proc/self/fd/"};
    for (size_t i = 0; i < sizeof folders / sizeof *folders; i++) {
        size_t length = strlen(folders[i]);
        if (strncmp(path, folders[i], length) != 0 || !isdigit((unsigned char)path[length]))
            continue;
        char *end = NULL;
        long long fd = strtoll(path + length, &end, 10);
        return !*end && fd <= INT_MAX ? (int)fd : -1;
    }
    return -1;
}

/* Where a chain of symbolic links ends, which need not exist yet. NULL with errno on failure. */
static char *follow_links(const char *path) {
    char *current = strdup(path), link[PATH_MAX];
    for (int links = 0; current && links < MAX_LINKS; links++) {
        if (descriptor_named(current) >= 0) return current;
        ssize_t length = readlink(current, link, sizeof link - 1);
        if (length < 0) return current;
        link[length] = '\0';
        char *next = beside(current, link);
        free(current);
        current = next;
    }
    errno = current ? ELOOP : ENOMEM;
    free(current);
    return NULL;
}

static void forget_temporary(destination *to) {
    if (to->watch) to->watch(NULL);
    free(to->temporary);
    to->temporary = NULL;
}

static int create_temporary(destination *to, mode_t mode) {
    int cause = EEXIST;
    for (int attempt = 0; cause == EEXIST && attempt < MAX_NAMES_TRIED; attempt++) {
        char name[64];
        snprintf(name, sizeof name, ".variate-%ld-%d.tmp", (long)getpid(), attempt);
        to->temporary = beside(to->target, name);
        if (!to->temporary) return ENOMEM;
        if (to->watch) to->watch(to->temporary);
        to->fd = open(to->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        if (to->fd >= 0) return 0;
        cause = errno;
        forget_temporary(to);
    }
    return cause;
}

static int replace(destination *to, const struct stat *old) {
    if (access(to->target, W_OK)) return errno;
    to->replaces = true;
    int cause = create_temporary(to, S_IRUSR | S_IWUSR);
    if (cause) return cause;
    mode_t mode = old->st_mode & (S_IRWXU | S_IRWXG | S_IRWXO);
    /* Only root can give a file away. If even the group cannot be kept, the new group gets no more
     * than everyone had. */
    if (fchown(to->fd, old->st_uid, old->st_gid) && fchown(to->fd, (uid_t)-1, old->st_gid))
        mode &= ~(mode_t)S_IRWXG | (mode & S_IRWXO) << 3;
    fchmod(to->fd, mode); /* some file systems have no permissions to keep */
    return 0;
}

int destination_open(destination *to, const char *path, destination_watch *watch) {
    *to = (destination){.fd = -1, .target = path ? follow_links(path) : NULL, .watch = watch};
    if (path && !to->target) return errno;

    int inherited = path ? descriptor_named(to->target) : STDOUT_FILENO;
    struct stat old;
    if (inherited >= 0)
        to->fd = dup(inherited);
    else if (stat(path, &old))
        return errno == ENOENT ? create_temporary(to, NEW_FILE_MODE) : errno;
    else if (S_ISREG(old.st_mode))
        return replace(to, &old);
    else
        to->fd = open(path, O_WRONLY | O_NOCTTY | O_CLOEXEC);
    return to->fd < 0 ? errno : 0;
}

int destination_write(const destination *to, const void *bytes, size_t n) {
    for (const char *next = bytes; n;) {
        ssize_t written = write(to->fd, next, n);
        if (written == 0) return EIO;
        if (written > 0) {
            next += written;
            n -= (size_t)written;
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){.fd = to->fd, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            return errno;
        }
    }
    return 0;
}

int destination_close(destination *to, bool keep) {
    /* The new bytes reach the disk before the old ones are given up. */
    int cause = keep && to->replaces && fsync(to->fd) && errno != EINVAL ? errno : 0;
    if (to->fd >= 0 && close(to->fd) && keep && !cause) cause = errno;
    if (to->temporary) {
        if (keep && !cause && rename(to->temporary, to->target)) cause = errno;
        if (!keep || cause) unlink(to->temporary);
        forget_temporary(to);
    }
    free(to->target);
    *to = (destination){.fd = -1};
    return cause;
}
