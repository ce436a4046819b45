#include "reader/format.h"

#include "base/buffer.h"
#include "base/decode.h"
#include "base/json.h"
#include "base/memory.h"
#include "base/path.h"
#include "base/text.h"
#include "reader/foreign.h"

#include <stdio.h>
#include <string.h>
#include <zlib.h>

#define FORMAT_ADDRESS(name) &(name),
static const Format *const formats[] = {FORMAT_TABLE(FORMAT_ADDRESS)};

/* Most files tell their format in their opening. One that starts with a long comment is read on. */
enum { OPENING = 8192, LONGEST_PREAMBLE = 1 << 26 };

/* The root's start tag; NULL if the text has none yet. */
static const char *find_root(const char *text) {
    while ((text = strchr(text, '<')) != NULL && (text[1] == '!' || text[1] == '?'))
        if ((text = strstr(text, strncmp(text, "<!--", 4) == 0 ? "-->" : ">")) == NULL)
            break;
    return text != NULL && strchr(text, '>') != NULL ? text : NULL;
}

bool opening_tag_holds(const char *tag, const char *word) {
    return tag != NULL && memmem(tag, strcspn(tag, ">"), word, strlen(word)) != NULL;
}

Telling opening_tell_by_name(const Opening *opening, const Format *format) {
    return format_of_name(opening->path) == format && foreign_format(opening->text) == NULL
               ? TELLS_YES
               : TELLS_NO;
}

/* `*is_sure` says whether more of the text could not change the answer. */
static const Format *tell(const char *path, const char *text, const Input *input, bool *is_sure) {
    while (strncmp(text, "\xEF\xBB\xBF", 3) == 0)
        text += 3;
    text = json_skip_blanks(text);
    const Opening opening = {path, text, *text == '<' ? find_root(text) : NULL, input};
    *is_sure = *text != '<' || opening.root != NULL;
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        const Telling telling = formats[i]->tell(&opening);
        *is_sure &= telling != TELLS_NOT_YET;
        if (telling == TELLS_YES)
            return formats[i];
    }
    return NULL;
}

const Format *format_of_input(const Input *input) {
    char text[OPENING] = "";
    bool is_sure = true;
    memcpy(text, input->bytes, size_min(input->size, sizeof text - 1));
    const Format *format = tell(input->name, text, input, &is_sure);
    return is_sure ? format : tell(input->name, (const char *)input->bytes, input, &is_sure);
}

const Format *format_of_name(const char *path) {
    const size_t length = strlen(path) - (text_ends_with(path, ".gz") ? strlen(".gz") : 0);
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        for (const char *at = formats[i]->endings; *at; at += strspn(at, " ")) {
            char ending[16];
            const size_t size = strcspn(at, " ");
            snprintf(ending, sizeof ending, "%.*s", (int)size, at);
            if (length >= size && text_starts_with(path + length - size, ending))
                return formats[i];
            at += size;
        }
    }
    return NULL;
}

/* Without its zeros and its mark, the ASCII of wide text is ASCII again. Returns the bytes kept. */
static size_t read_narrowed(gzFile file, char *text, size_t size) {
    const int count = gzread(file, text, (unsigned)size);
    size_t kept = 0;
    for (int i = 0; i < count; i++)
        if (text[i] != 0 && (uint8_t)text[i] < 0xFE)
            text[kept++] = text[i];
    text[kept] = 0;
    return kept;
}

const Format *format_of_file(const char *path) {
    bool is_sure = true;
    if (strcmp(path, "-") == 0)
        return NULL;
    if (path_is_folder(path)) {
        const Format *format = tell(path, "", NULL, &is_sure);
        return format != NULL && format->has_folders ? format : NULL;
    }
    gzFile file = path_is_file(path) ? gzopen(path, "rbe") : NULL;
    if (file == NULL)
        return NULL;
    char opening[OPENING];
    size_t got = read_narrowed(file, opening, sizeof opening - 1);
    const Format *format = tell(path, opening, NULL, &is_sure);
    Buffer text = {0};
    if (!is_sure)
        buffer_append(&text, opening, got);
    for (char *room; !is_sure && got > 0 && text.size < LONGEST_PREAMBLE &&
                     (room = (char *)buffer_room(&text, text.size)) != NULL;) {
        text.size += got = read_narrowed(file, room, text.size);
        format = tell(path, (const char *)text.bytes, NULL, &is_sure);
    }
    buffer_free(&text);
    gzclose(file);
    return format;
}

bool format_open(Input *input, const char *path, VtkshotError *error) {
    if (path_is_folder(path) && format_of_file(path) != NULL)
        return input_from_memory(input, path, "", 0, error);
    return input_open(input, path, error) && decode_input(input, error);
}
