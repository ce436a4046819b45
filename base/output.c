#include "base/output.h"

#include "base/buffer.h"
#include "base/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MOST_ATTEMPTS = 1000,
    MOST_LINKS = 40,
    LONGEST_STEM = 230 /* leaves room for the dot and the suffix in a name of 255 bytes */
};

/* The descriptor that a path stands for, or -1. Opening it again would lose its position. */
static int standard_file(const char *path) {
    if (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0)
        return STDOUT_FILENO;
    return strcmp(path, "/dev/stderr") == 0 ? STDERR_FILENO : -1;
}

bool output_is_in_place(const char *path) {
    struct stat status;
    return standard_file(path) >= 0 || strncmp(path, "/dev/fd/", 8) == 0 ||
           (stat(path, &status) == 0 && !S_ISREG(status.st_mode));
}

static bool fail_to_write(const Output *output, VtkshotError *error) {
    return FAIL(error, "%s: cannot write: %s", output->name, strerror(errno));
}

static bool make_folders(char *path) {
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = 0;
        const bool exists = access(path, F_OK) == 0 || mkdir(path, 0777) == 0 || errno == EEXIST;
        *slash = '/';
        if (!exists)
            return false;
    }
    return true;
}

/* A writer locks its temporary file, so one that is not locked was left by a killed run. A file
 * system without locks cannot tell, and there every one counts as left over. */
static bool is_held(int file) {
    return flock(file, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
}

static bool is_at(int file, const char *path) {
    struct stat opened, named;
    return fstat(file, &opened) == 0 && lstat(path, &named) == 0 && opened.st_ino == named.st_ino;
}

static bool remove_if_left_over(const char *path) {
    const int file = open(path, O_WRONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
    if (file < 0)
        return false;
    const bool removed = !is_held(file) && is_at(file, path) && unlink(path) == 0;
    close(file);
    return removed;
}

static bool name_temporary(Output *output, int number) {
    const char *slash = strrchr(output->target, '/');
    const char *stem = slash ? slash + 1 : output->target;
    Buffer name = {0};
    buffer_printf(&name, "%.*s.%.*s.part%.0d", (int)(stem - output->target), output->target,
                  LONGEST_STEM, stem, number);
    free(output->temporary);
    output->temporary = buffer_take(&name);
    errno = ENOMEM;
    return output->temporary != NULL;
}

/* The name is the same from run to run, so that a rerun clears what a killed run left. */
static int create_temporary(Output *output) {
    bool made_folders = false;
    for (int attempt = 0, number = 0; attempt < MOST_ATTEMPTS; attempt++) {
        if (!name_temporary(output, number))
            return -1;
        const int file = open(output->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (file >= 0) {
            if (!is_held(file) && is_at(file, output->temporary))
                return file;
            close(file);
        } else if (errno == EEXIST) {
            number += !remove_if_left_over(output->temporary);
        } else if (errno == ENOENT && !made_folders && make_folders(output->temporary)) {
            made_folders = true;
        } else {
            return -1;
        }
    }
    errno = EEXIST;
    return -1;
}

/* The path that a chain of symbolic links ends at, which need not exist. NULL, with errno set, for
 * a loop or if memory runs out. */
static char *follow_links(const char *path) {
    char *current = memory_string(path), link[PATH_MAX];
    errno = ENOMEM;
    for (int depth = 0; current != NULL && depth < MOST_LINKS; depth++) {
        const ssize_t length = readlink(current, link, sizeof link);
        if (length <= 0)
            return current;
        const char *slash = *link == '/' ? NULL : strrchr(current, '/');
        Buffer next = {0};
        buffer_printf(&next, "%.*s%.*s", slash ? (int)(slash + 1 - current) : 0, current,
                      (int)length, link);
        free(current);
        current = buffer_take(&next);
        errno = current ? ELOOP : ENOMEM;
    }
    free(current);
    return NULL;
}

static int open_beside(Output *output, const char *path) {
    output->target = follow_links(path);
    if (output->target == NULL)
        return -1;
    struct stat status;
    const bool exists = stat(output->target, &status) == 0;
    /* A rename would replace a write-protected file without asking. */
    if (exists && access(output->target, W_OK) != 0 && errno == EACCES)
        return -1;
    const int file = create_temporary(output);
    if (file >= 0 && exists)
        fchmod(file, status.st_mode & 0777);
    return file;
}

bool output_open(Output *output, const char *path, VtkshotError *error) {
    *output = (Output){.name = strcmp(path, "-") == 0 ? "standard output" : path, .file = -1};
    if (*path == 0)
        return FAIL(error, "the output's name is empty");
    if (standard_file(path) >= 0)
        output->file = fcntl(standard_file(path), F_DUPFD_CLOEXEC, 0);
    else if (output_is_in_place(path))
        output->file = open(path, O_WRONLY | O_APPEND | O_CLOEXEC);
    else
        output->file = open_beside(output, path);
    if (output->file >= 0)
        return true;
    fail_to_write(output, error);
    output_abandon(output);
    return false;
}

bool output_write(Output *output, const void *bytes, size_t size, VtkshotError *error) {
    for (size_t done = 0; done < size;) {
        const ssize_t written = write(output->file, (const uint8_t *)bytes + done, size - done);
        if (written < 0 && errno != EINTR)
            return fail_to_write(output, error);
        done += written < 0 ? 0 : (size_t)written;
    }
    return true;
}

bool output_commit(Output *output, VtkshotError *error) {
    /* Network file systems report a full disk at a close, which must therefore come before the
     * rename. Closing a duplicate brings that report and keeps the lock. */
    const int duplicate = fcntl(output->file, F_DUPFD_CLOEXEC, 0);
    const bool ok = (duplicate >= 0 && close(duplicate) == 0 &&
                     (!output->temporary || rename(output->temporary, output->target) == 0)) ||
                    fail_to_write(output, error);
    if (ok) {
        free(output->temporary);
        output->temporary = NULL;
    }
    output_abandon(output);
    return ok;
}

void output_abandon(Output *output) {
    if (output->file >= 0) {
        if (output->temporary != NULL)
            unlink(output->temporary);
        close(output->file);
    }
    free(output->temporary);
    free(output->target);
    *output = (Output){.file = -1};
}

bool output_save(const char *path, const void *bytes, size_t size, VtkshotError *error) {
    Output output;
    if (!output_open(&output, path, error))
        return false;
    if (output_write(&output, bytes, size, error))
        return output_commit(&output, error);
    output_abandon(&output);
    return false;
}
