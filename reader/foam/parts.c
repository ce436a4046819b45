#include "reader/foam/parts.h"

#include "base/decode.h"
#include "base/path.h"
#include "base/text.h"

#include <stdio.h>
#include <string.h>
#include <zlib.h>

enum { OPENING_SIZE = 1 << 14 };

/* The header of a collated file may already give the class of its blocks. */
static bool is_collated(const FoamText *text) {
    const char *start = (const char *)text->input->bytes;
    return memmem(start, (size_t)(text->at - start), "decomposedBlockData", 19) != NULL;
}

/* A block is a count of bytes and those in brackets. Newer versions put a name before it, and a
 * semicolon after. */
static bool open_block(FoamText *file, size_t *size) {
    if (!text_is_digit(foam_peek(file)))
        foam_word(file);
    if (foam_peek(file) == 'L')
        foam_word(file);
    return foam_count(file, size) &&
           (*size == 0 ? (foam_accept(file, '('), true) : foam_expect(file, '('));
}

/* Only the first block has a header, and it holds for all. */
static bool read_blocks(FoamText *file, size_t *part, FoamPartReader *reader, void *context) {
    FoamText block = *file;
    for (; foam_peek(file) != 0; ++*part) {
        size_t size = 0;
        if (!open_block(file, &size))
            return false;
        if (size > (size_t)(file->end - file->at))
            return FOAM_FAIL(file, "the file is truncated in the block of processor %zu", *part);
        block.at = file->at;
        block.end = file->at += size;
        if (!(size == 0 ? (foam_accept(file, ')'), true) : foam_expect(file, ')')) ||
            !foam_read_header(&block) ||
            (foam_peek(&block) != 0 && !reader(context, *part, &block)))
            return false;
        foam_accept(file, ';');
    }
    return true;
}

bool foam_read_parts(const FoamView *view, const char *path, bool is_optional,
                     FoamPartReader *reader, void *context, VtkshotError *error) {
    const size_t collated = view->is_in_parts ? view->layout->collated.count : 0,
                 count = foam_folder_count(view);
    FoamPath found;
    const bool is_in_collated =
        collated == count || (collated > 0 && foam_locate(view, 0, path, &found));
    bool ok = true;
    for (size_t i = is_in_collated ? 0 : collated, part = 0;
         ok && i < (is_in_collated ? collated : count); i++) {
        if (!foam_locate(view, i, path, &found)) {
            ok = is_optional || FAIL(error, "%s: the file is missing", found.text);
            part++;
            continue;
        }
        Input input;
        ok = input_open(&input, found.text, error) && decode_input(&input, error);
        FoamText text = ok ? foam_text_of(&input, error) : (FoamText){0};
        ok = ok && foam_read_header(&text) &&
             (is_collated(&text) ? read_blocks(&text, &part, reader, context)
                                 : reader(context, part++, &text)) &&
             input_check(&input, error);
        input_close(&input);
    }
    return ok;
}

static bool read_opening(const char *path, FoamOpening *opening, VtkshotError *error) {
    char start[OPENING_SIZE];
    gzFile file = gzopen(path, "rbe");
    const int size = file ? gzread(file, start, sizeof start) : 0;
    if (file != NULL)
        gzclose(file);
    Input input;
    VtkshotError why;
    bool ok = input_from_memory(&input, path, start, size > 0 ? (size_t)size : 0, &why) &&
              decode_input(&input, &why);
    FoamText text = ok ? foam_text_of(&input, &why) : (FoamText){0};
    size_t block = 0;
    ok = ok && foam_read_header(&text) &&
         (!is_collated(&text) || (open_block(&text, &block) && foam_read_header(&text)));
    *opening = ok ? (FoamOpening){text.header, size < OPENING_SIZE} : (FoamOpening){0};
    input_close(&input);
    return ok || error_cause(&why) != CAUSE_MEMORY || FAIL_MEMORY(error);
}

bool foam_read_opening(const FoamView *view, const char *path, FoamOpening *opening,
                       VtkshotError *error) {
    FoamPath found;
    *opening = (FoamOpening){0};
    for (size_t i = 0; i < foam_folder_count(view); i++)
        if (foam_locate(view, i, path, &found))
            return read_opening(found.text, opening, error);
    return true;
}

/* A solver ends a field with a line of stars, or a collated one with a bracket; a person may stop
 * at a brace that closes neither a patch nor the header. A gzip stream ends with its length, and
 * the length of a field is within a thousand times the file's. */
static bool looks_finished(const char *path, bool is_collated_file) {
    char tail[65] = "";
    FILE *file = fopen(path, "rbe");
    if (file == NULL)
        return true; /* reading it will say why */
    const long size = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : 0;
    size_t count =
        fseek(file, size > 64 ? size - 64 : 0, SEEK_SET) == 0 ? fread(tail, 1, 64, file) : 0;
    fclose(file);
    if (text_ends_with(path, ".gz")) {
        uint32_t length = 0;
        memcpy(&length, tail + (count >= 4 ? count - 4 : 0), sizeof length);
        return size > 1 << 24 || (count > 18 && length >= size / 2 && length / 1100 <= size);
    }
    while (count > 0 && (uint8_t)tail[count - 1] <= ' ')
        count--;
    tail[count] = 0;
    const char *last = tail + count - size_min(count, 6);
    if (text_ends_with(last, "}"))
        return strcmp(last, "\n    }") != 0 && memmem(tail, count, "object ", 7) == NULL &&
               memmem(tail, count, "FoamFile", 8) == NULL;
    return text_ends_with(last, "** //") || text_ends_with(last, "*/") ||
           (is_collated_file && (text_ends_with(last, ")") || text_ends_with(last, ");")));
}

bool foam_find_unfinished(const FoamView *view, FoamPath *cut, VtkshotError *error) {
    Strings names = {0};
    bool ok = foam_list_names(view, foam_time_path(view, "").text, false, &names, error);
    const size_t collated = view->is_in_parts ? view->layout->collated.count : 0;
    *cut->text = 0;
    for (size_t i = 0; ok && *cut->text == 0 && i < names.count; i++) {
        const FoamPath path = foam_time_path(view, names.items[i]);
        FoamOpening opening;
        FoamPath found;
        struct stat status;
        ok = foam_read_opening(view, path.text, &opening, error);
        const bool is_field = strstr(opening.header.class_name, "Field") != NULL,
                   is_in_collated = collated > 0 && foam_locate(view, 0, path.text, &found);
        for (size_t k = is_in_collated ? 0 : collated;
             ok && k < (is_in_collated ? collated : foam_folder_count(view)); k++) {
            const bool is_there = foam_locate(view, k, path.text, &found);
            if (is_field ? !is_there || !looks_finished(found.text, is_in_collated)
                         : is_there && *opening.header.class_name == 0 &&
                               stat(found.text, &status) == 0 && status.st_size < 1024 &&
                               (status.st_size == 0 || strchr(names.items[i], '.') == NULL))
                *cut = found;
        }
    }
    strings_free(&names);
    return ok;
}
