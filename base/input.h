/* A whole file in memory. */
#ifndef BASE_INPUT_H
#define BASE_INPUT_H

#include "base/buffer.h"
#include "base/error.h"

#include <sys/stat.h>

/* This many zero bytes follow the contents, so that scanners may read ahead. */
enum { INPUT_PADDING = 128 };

/* Whether a pipe or a compressed file has delivered too much: 16 GiB, or half the memory. Past
 * that, the system would sooner kill the process than refuse an allocation. */
bool input_is_too_large(size_t size);
#define INPUT_LIMIT_TEXT "the limit of 16 GiB or half the memory"

typedef struct {
    char *name; /* for messages */
    uint8_t *bytes;
    size_t size;
    size_t mapped;      /* the length of the mapping; 0 for allocated bytes */
    int file;           /* of the mapping; -1 once it is detached */
    bool is_verbatim;   /* the bytes are those of a regular file, and can be read from it again */
    struct stat opened; /* the file as it was then */
} Input;

/* "-" is standard input. The caller closes the input, even after a failure. */
bool input_open(Input *input, const char *path, VtkshotError *error);
bool input_from_memory(Input *input, const char *name, const void *bytes, size_t size,
                       VtkshotError *error);

/* Takes the buffer's bytes as the new contents. */
bool input_replace(Input *input, Buffer *buffer, VtkshotError *error);

/* The number of the line that a byte lies on, from 1. The end of the file is on its last line. */
size_t input_line_of(const Input *input, size_t at);

enum { INPUT_WINDOW = 1 << 16 };

/* Room for a window, the byte before it and the padding after it. */
typedef struct {
    _Alignas(64) uint8_t bytes[64 + INPUT_WINDOW + 2 * INPUT_PADDING];
} InputScratch;

/* The bytes from `at`, for a scan of up to INPUT_WINDOW of them. The byte before, unless `at` is 0,
 * and INPUT_PADDING bytes after may be read too. A mapped file's are copied to the scratch, which
 * stays in cache: that is faster than touching each page of the mapping, and nothing stays
 * resident. */
const uint8_t *input_window(const Input *input, size_t at, size_t size, InputScratch *scratch);

/* Copies bytes without touching the mapping. False if there is none, or if that fails. */
bool input_copy(const Input *input, size_t at, size_t size, void *to);

/* A mapped file can change under its reader. This fails if it has, so whatever was taken from the
 * bytes is only to be trusted after it. */
bool input_check(const Input *input, VtkshotError *error);

/* A collection may have more files than a process can keep open, or in memory. The first of these
 * closes the file and keeps the bytes. The second drops the bytes too, if they are verbatim. */
void input_detach(Input *input);
void input_release(Input *input);

/* Reads some of a released input's bytes again, as an input of their own, which the caller closes.
 */
bool input_reload(Input *part, const Input *released, size_t begin, size_t end,
                  VtkshotError *error);

/* Reports that the file is not as it was when it was opened. Always false. */
bool input_fail_changed(const Input *input, VtkshotError *error);

void input_close(Input *input);

#endif
