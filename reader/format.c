#include "reader/format.h"

#include "base/buffer.h"
#include "base/json.h"
#include "base/memory.h"
#include "base/text.h"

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

/* `*is_sure` says whether more of the text could not change the answer. */
static const Format *tell(const char *path, const char *text, bool *is_sure) {
    while (strncmp(text, "\xEF\xBB\xBF", 3) == 0)
        text += 3;
    text = json_skip_blanks(text);
    const Opening opening = {path, text, *text == '<' ? find_root(text) : NULL};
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
    const Format *format = tell(input->name, text, &is_sure);
    return is_sure ? format : tell(input->name, (const char *)input->bytes, &is_sure);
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
    struct stat status;
    gzFile file = strcmp(path, "-") != 0 && stat(path, &status) == 0 && S_ISREG(status.st_mode)
                      ? gzopen(path, "rbe")
                      : NULL;
    if (file == NULL)
        return NULL;
    char opening[OPENING];
    bool is_sure = true;
    size_t got = read_narrowed(file, opening, sizeof opening - 1);
    const Format *format = tell(path, opening, &is_sure);
    Buffer text = {0};
    if (!is_sure)
        buffer_append(&text, opening, got);
    for (char *room; !is_sure && got > 0 && text.size < LONGEST_PREAMBLE &&
                     (room = (char *)buffer_room(&text, text.size)) != NULL;) {
        text.size += got = read_narrowed(file, room, text.size);
        format = tell(path, (const char *)text.bytes, &is_sure);
    }
    buffer_free(&text);
    gzclose(file);
    return format;
}
