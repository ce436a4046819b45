#include "batch/names.h"

#include "base/number.h"
#include "base/path.h"
#include "base/text.h"
#include "reader/format.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { WIDEST_NUMBER = 32 };

/* The length of the %d, %4d or %04d at `text`, or 0. Each is padded with zeros. */
static size_t number_field(const char *text, int *width) {
    uint64_t digits = 0;
    const char *end = text_is_digit(text[1]) ? number_parse_whole(text + 1, &digits) : text + 1;
    *width = (int)digits;
    return end != NULL && *end == 'd' && digits <= WIDEST_NUMBER ? (size_t)(end + 1 - text) : 0;
}

bool names_check_spared(const char *output, const char *input, VtkshotError *error) {
    struct stat written, read;
    return output == NULL || input == NULL || stat(output, &written) != 0 ||
           stat(input, &read) != 0 || written.st_dev != read.st_dev ||
           written.st_ino != read.st_ino ||
           FAIL(error, "%s: this is an input, and will not be overwritten", output);
}

bool names_parse(Names *names, const char *text, const char *extension, VtkshotError *error) {
    *names = (Names){NAMES_ONE, text, extension};
    if (*text == 0 || text_ends_with(text, "/") ||
        (strcmp(text, "-") != 0 && path_is_folder(text))) {
        names->kind = NAMES_FOLDER;
        return true;
    }
    int numbers = 0, strays = 0, width = 0;
    for (const char *at = strchr(text, '%'); at != NULL; at = strchr(at + 1, '%')) {
        if (at[1] == '%')
            at++;
        else if (number_field(at, &width) > 0)
            numbers++;
        else
            strays++;
    }
    names->kind = numbers > 0 ? NAMES_PATTERN : NAMES_ONE;
    return numbers == 0 || (numbers == 1 && strays == 0) ||
           FAIL(error,
                "%s: a pattern has one frame number, such as %%04d, and %%%% for a percent sign",
                text);
}

static void append_folder(Buffer *path, const char *folder) {
    buffer_printf(path, "%s%s", folder, *folder == 0 || text_ends_with(folder, "/") ? "" : "/");
}

/* The last part of a folder's path, or `case` if that is only dots. */
static void append_folder_name(Buffer *path, const char *folder) {
    size_t end = strlen(folder);
    while (end > 0 && folder[end - 1] == '/')
        end--;
    size_t begin = end;
    while (begin > 0 && folder[begin - 1] != '/')
        begin--;
    if (strspn(folder + begin, ".") >= end - begin)
        buffer_printf(path, "case");
    else
        buffer_append(path, folder + begin, end - begin);
}

/* The file's name without its folder, .gz and ending. A number after a dot is no ending. */
static void append_stem(Buffer *path, const char *input) {
    if (strcmp(input, "-") != 0 && path_is_folder(input)) {
        append_folder_name(path, input);
        return;
    }
    const char *slash = strrchr(input, '/');
    const char *name = strcmp(input, "-") == 0 ? "stdin" : (slash ? slash + 1 : input);
    const size_t length = strlen(name) - (text_ends_with(name, ".gz") ? 3 : 0);
    size_t ending =
        length - (length > 0 && text_is_digit(name[length - 1]) && format_of_name(name) != NULL);
    while (ending > 0 && text_lower(name[ending - 1]) >= 'a' && text_lower(name[ending - 1]) <= 'z')
        ending--;
    size_t stem = ending > 1 && name[ending - 1] == '.' ? ending - 1 : length;
    if (text_starts_with(name + stem, ".series") && stem > 4 &&
        text_starts_with(name + stem - 4, ".vt"))
        stem -= 4; /* run.vtu.series */
    buffer_append(path, name, stem);
}

char *names_make(const Names *names, const char *input, size_t number) {
    Buffer path = {0};
    if (names->kind == NAMES_FOLDER) {
        append_folder(&path, names->text);
        if (input != NULL)
            append_stem(&path, input);
        else
            buffer_printf(&path, "frame%04zu", number);
        buffer_printf(&path, "%s", names->extension);
        return buffer_take(&path);
    }
    for (const char *at = names->text; *at;) {
        int width = 0;
        const bool special = names->kind == NAMES_PATTERN && *at == '%';
        const size_t field = special ? number_field(at, &width) : 0;
        if (field > 0)
            buffer_printf(&path, "%0*zu", width, number);
        else
            buffer_append(&path, at, 1);
        at += field > 0 ? field : 1 + (size_t)special;
    }
    return buffer_take(&path);
}

char *names_make_numbered(const Names *names, const char *input, size_t step) {
    Buffer path = {0};
    append_folder(&path, names->text);
    append_stem(&path, input);
    buffer_printf(&path, "_%04zu%s", step, names->extension);
    return buffer_take(&path);
}
