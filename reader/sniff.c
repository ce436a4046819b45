#include "reader/sniff.h"

#include "base/buffer.h"
#include "base/json.h"
#include "base/memory.h"
#include "base/text.h"

#include <string.h>
#include <zlib.h>

/* Most files tell their format in their opening. One that starts with a long comment is read on. */
enum { OPENING = 8192, LONGEST_PREAMBLE = 1 << 26 };

/* The root's start tag; NULL if the text has none yet. */
static const char *find_root(const char *text) {
    while ((text = strchr(text, '<')) != NULL && (text[1] == '!' || text[1] == '?'))
        if ((text = strstr(text, strncmp(text, "<!--", 4) == 0 ? "-->" : ">")) == NULL)
            break;
    return text;
}

static bool tag_holds(const char *tag, const char *word) {
    return memmem(tag, strcspn(tag, ">"), word, strlen(word)) != NULL;
}

/* `*is_sure` is cleared if more of the text could change the answer. */
static FileFormat sniff_text(const char *text, bool *is_sure) {
    while (strncmp(text, "\xEF\xBB\xBF", 3) == 0)
        text += 3;
    text = json_skip_blanks(text);
    if (*text == '{' || *text == 0) {
        *is_sure = strstr(text, "\"files\"") || strstr(text, "\"file-series");
        return *is_sure ? FORMAT_JSON_STEPS : FORMAT_OTHER;
    }
    if (*text != '<')
        return *text == '#' && text_contains(text, "DataFile") ? FORMAT_LEGACY : FORMAT_OTHER;
    const char *root = find_root(text);
    *is_sure = root != NULL && strchr(root, '>') != NULL;
    if (root != NULL && text_starts_with(root, "<html"))
        return FORMAT_OTHER;
    if (root != NULL && (tag_holds(root, "vtkMulti") || tag_holds(root, "vtkPartitioned")))
        return FORMAT_XML_BLOCKS;
    return root != NULL && tag_holds(root, "Collection") ? FORMAT_XML_STEPS : FORMAT_XML;
}

FileFormat sniff_input(const Input *input) {
    char text[OPENING] = "";
    bool is_sure = true;
    memcpy(text, input->bytes, size_min(input->size, sizeof text - 1));
    const FileFormat format = sniff_text(text, &is_sure);
    return is_sure ? format : sniff_text((const char *)input->bytes, &is_sure);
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

FileFormat sniff_file(const char *path) {
    struct stat status;
    gzFile file = strcmp(path, "-") != 0 && stat(path, &status) == 0 && S_ISREG(status.st_mode)
                      ? gzopen(path, "rbe")
                      : NULL;
    if (file == NULL)
        return FORMAT_OTHER;
    char opening[OPENING];
    bool is_sure = true;
    size_t got = read_narrowed(file, opening, sizeof opening - 1);
    FileFormat format = sniff_text(opening, &is_sure);
    Buffer text = {0};
    if (!is_sure)
        buffer_append(&text, opening, got);
    for (char *room; !is_sure && got > 0 && text.size < LONGEST_PREAMBLE &&
                     (room = (char *)buffer_room(&text, text.size)) != NULL;) {
        text.size += got = read_narrowed(file, room, text.size);
        is_sure = true;
        format = sniff_text((const char *)text.bytes, &is_sure);
    }
    buffer_free(&text);
    gzclose(file);
    return format;
}
