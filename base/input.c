#include "base/input.h"

#include "base/cpu.h"
#include "base/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __APPLE__
#define MODIFIED st_mtimespec
#else
#define MODIFIED st_mtim
#endif

/* A file smaller than this is copied, which then costs less than mapping it. */
enum { SMALLEST_MAPPED = 1 << 20, READ_STEP = 1 << 16 };

bool input_is_too_large(size_t size) {
    enum { ALWAYS_ALLOWED = 64 << 20 }; /* spares ordinary files the look at the system */
    return size > ALWAYS_ALLOWED && (size >> 34 != 0 || (double)size > cpu_memory() / 2);
}

void input_detach(Input *input) {
    if (input->mapped > 0 && input->file >= 0)
        close(input->file);
    input->file = -1;
}

static void drop_contents(Input *input) {
    if (input->mapped > 0) {
        munmap(input->bytes, input->mapped);
        input_detach(input);
    } else {
        free(input->bytes);
    }
    input->bytes = NULL;
    input->size = input->mapped = 0;
    input->is_verbatim = false;
}

static bool is_same_version(const struct stat *a, const struct stat *b) {
    return a->st_size == b->st_size && a->MODIFIED.tv_sec == b->MODIFIED.tv_sec &&
           a->MODIFIED.tv_nsec == b->MODIFIED.tv_nsec;
}

static bool is_unchanged(const struct stat *opened, int file) {
    struct stat now;
    return fstat(file, &now) == 0 && is_same_version(opened, &now);
}

bool input_check(const Input *input, VtkshotError *error) {
    struct stat now;
    if (input->mapped == 0)
        return true;
    /* If a detached file's name has gone or leads elsewhere, nothing can change the mapping. */
    const bool is_sound = input->file >= 0 ? is_unchanged(&input->opened, input->file)
                                           : stat(input->name, &now) != 0 ||
                                                 now.st_ino != input->opened.st_ino ||
                                                 is_same_version(&input->opened, &now);
    return is_sound || input_fail_changed(input, error);
}

bool input_replace(Input *input, Buffer *buffer, VtkshotError *error) {
    if (!input_check(input, error)) {
        buffer_free(buffer);
        return false;
    }
    uint8_t *padding = buffer_room(buffer, INPUT_PADDING);
    if (padding == NULL) {
        buffer_free(buffer);
        return FAIL_MEMORY_IN(error, input->name);
    }
    memset(padding, 0, INPUT_PADDING);
    drop_contents(input);
    input->bytes = buffer->bytes;
    input->size = buffer->size;
    *buffer = (Buffer){0};
    return true;
}

/* The file's whole pages are laid over the front of a longer run of zero pages. The rest is copied,
 * so the padding stays zero even if the file grows. */
static bool map_file(Input *input, int file, size_t size) {
    const size_t length = size + INPUT_PADDING, rest = size % (size_t)sysconf(_SC_PAGESIZE);
    uint8_t *zeros = mmap(NULL, length, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (zeros == MAP_FAILED)
        return false;
    uint8_t *tail = zeros + size - rest;
    if (mmap(zeros, size - rest, PROT_READ, MAP_PRIVATE | MAP_FIXED, file, 0) == MAP_FAILED ||
        mprotect(tail, rest, PROT_READ | PROT_WRITE) != 0 ||
        pread(file, tail, rest, (off_t)(size - rest)) != (ssize_t)rest) {
        munmap(zeros, length);
        return false;
    }
    input->bytes = zeros;
    input->size = size;
    input->mapped = length;
    input->file = file;
    return true;
}

static bool read_stream(Input *input, int file, size_t expected, VtkshotError *error) {
    Buffer buffer = {0};
    buffer_room(&buffer, size_min(expected, SMALLEST_MAPPED) + INPUT_PADDING);
    while (buffer.size + READ_STEP < buffer.capacity || !input_is_too_large(buffer.size)) {
        uint8_t *room = buffer_room(&buffer, buffer.size <= expected ? 1 : READ_STEP);
        const ssize_t got = room ? read(file, room, buffer.capacity - buffer.size - 1) : 0;
        if (got == 0)
            return input_replace(input, &buffer, error);
        if (got < 0 && errno != EINTR) {
            error_set(error, "%s: cannot read: %s", input->name, strerror(errno));
            buffer_free(&buffer);
            return false;
        }
        buffer.size += got < 0 ? 0 : (size_t)got;
    }
    buffer_free(&buffer);
    return FAIL(error, "%s: the stream is over " INPUT_LIMIT_TEXT "; save it as a file",
                input->name);
}

bool input_open(Input *input, const char *path, VtkshotError *error) {
    const bool standard = strcmp(path, "-") == 0;
    *input = (Input){.name = memory_string(standard ? "standard input" : path)};
    if (input->name == NULL)
        return FAIL_MEMORY_IN(error, path);
    if (standard)
        return read_stream(input, STDIN_FILENO, 0, error);
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return FAIL(error, "%s: cannot open: %s", path, strerror(errno));
    const bool regular = fstat(file, &input->opened) == 0 && S_ISREG(input->opened.st_mode);
    const size_t size = regular ? (size_t)input->opened.st_size : 0;
    input->is_verbatim = size >= SMALLEST_MAPPED && map_file(input, file, size);
    if (input->is_verbatim)
        return true;
    const bool ok =
        read_stream(input, file, size, error) &&
        (!regular || is_unchanged(&input->opened, file) || input_fail_changed(input, error));
    input->is_verbatim = regular;
    close(file);
    return ok;
}

bool input_from_memory(Input *input, const char *name, const void *bytes, size_t size,
                       VtkshotError *error) {
    *input = (Input){.name = memory_string(name)};
    if (input->name == NULL)
        return FAIL_MEMORY_IN(error, name);
    Buffer buffer = {0};
    buffer_append(&buffer, bytes, size);
    return input_replace(input, &buffer, error);
}

size_t input_line_of(const Input *input, size_t at) {
    const uint8_t *bytes = input->bytes;
    size_t line = 1;
    /* A line ends in LF, CR LF, CR CR LF or a bare CR. */
    for (size_t i = 0; i < at && i + 1 < input->size; i++)
        line += bytes[i] == '\n' || (bytes[i] == '\r' && bytes[i + 1] != '\n' &&
                                     (bytes[i + 1] != '\r' || bytes[i + 2] != '\n'));
    return line;
}

bool input_copy(const Input *input, size_t at, size_t size, void *to) {
    return input->mapped > 0 && input->file >= 0 &&
           pread(input->file, to, size, (off_t)at) == (ssize_t)size;
}

const uint8_t *input_window(const Input *input, size_t at, size_t size, InputScratch *scratch) {
    const size_t before = at > 0, after = size + INPUT_PADDING;
    const size_t wanted = before + size_min(after, input->size - at);
    uint8_t *start = scratch->bytes + 64 - before;
    if (!input_copy(input, at - before, wanted, start))
        return input->bytes + at;
    memset(start + wanted, 0, before + after - wanted);
    return start + before;
}

void input_release(Input *input) {
    input_detach(input);
    if (input->is_verbatim)
        drop_contents(input);
}

bool input_reload(Input *part, const Input *released, size_t begin, size_t end,
                  VtkshotError *error) {
    *part = (Input){.name = memory_string(released->name)};
    if (part->name == NULL)
        return FAIL_MEMORY(error);
    const int file = open(released->name, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (file < 0)
        return FAIL(error, "%s: cannot open: %s", released->name, strerror(errno));
    Buffer buffer = {0};
    uint8_t *room = buffer_room(&buffer, end - begin + INPUT_PADDING);
    for (ssize_t got = 1; room != NULL && got > 0 && begin + buffer.size<end; buffer.size += got> 0
                              ? (size_t)got
                              : 0)
        got = pread(file, room + buffer.size, end - begin - buffer.size,
                    (off_t)(begin + buffer.size));
    const bool is_sound =
        room == NULL || (begin + buffer.size == end && is_unchanged(&released->opened, file));
    close(file);
    return input_replace(part, &buffer, error) && (is_sound || input_fail_changed(released, error));
}

bool input_fail_changed(const Input *input, VtkshotError *error) {
    return FAIL(error, "%s: the file was cut short or rewritten while it was being read",
                input->name);
}

void input_close(Input *input) {
    drop_contents(input);
    free(input->name);
    input->name = NULL;
}
