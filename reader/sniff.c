#include "reader/sniff.h"

#include "base/memory.h"
#include "base/text.h"

#include <string.h>
#include <zlib.h>

enum { OPENING = 8192 };

/* The root's start tag, cut off at its end; NULL if the text has none yet. */
static char *find_root(char *text) {
    while ((text = strchr(text, '<')) != NULL) {
        const bool is_comment = strncmp(text, "<!--", 4) == 0;
        char *end = strstr(text, is_comment ? "-->" : ">");
        if (text[1] != '!' && text[1] != '?') {
            if (end != NULL)
                *end = 0;
            return text;
        }
        if ((text = end) == NULL)
            break;
    }
    return NULL;
}

static FileFormat sniff_text(char *text) {
    while (strncmp(text, "\xEF\xBB\xBF", 3) == 0)
        text += 3;
    text += strspn(text, " \t\r\n");
    if (*text == '{')
        return strstr(text, "\"files\"") || strstr(text, "\"file-series") ? FORMAT_JSON_STEPS
                                                                          : FORMAT_OTHER;
    if (*text != '<')
        return *text == '#' && text_contains(text, "DataFile") ? FORMAT_LEGACY : FORMAT_OTHER;
    const char *root = find_root(text);
    if (root != NULL && text_starts_with(root, "<html"))
        return FORMAT_OTHER;
    if (root != NULL && (strstr(root, "vtkMulti") || strstr(root, "vtkPartitioned")))
        return FORMAT_XML_BLOCKS;
    return root != NULL && strstr(root, "Collection") ? FORMAT_XML_STEPS : FORMAT_XML;
}

FileFormat sniff_input(const Input *input) {
    char text[OPENING] = "";
    memcpy(text, input->bytes, size_min(input->size, sizeof text - 1));
    return sniff_text(text);
}

FileFormat sniff_file(const char *path) {
    struct stat status;
    gzFile file = strcmp(path, "-") != 0 && stat(path, &status) == 0 && S_ISREG(status.st_mode)
                      ? gzopen(path, "rbe")
                      : NULL;
    if (file == NULL)
        return FORMAT_OTHER;
    char text[OPENING];
    const int size = gzread(file, text, sizeof text - 1);
    gzclose(file);
    /* Without its zeros and its mark, the ASCII of wide text is ASCII again. */
    size_t kept = 0;
    for (int i = 0; i < size; i++)
        if (text[i] != 0 && (uint8_t)text[i] < 0xFE)
            text[kept++] = text[i];
    text[kept] = 0;
    return sniff_text(text);
}
