#include "reader/foreign.h"

#include "base/memory.h"
#include "base/text.h"

#include <string.h>

#define PAGE_CAUSE "this is a saved web page (HTML), not VTK; download the raw file"

static const struct {
    const char *mark;
    bool anywhere; /* in the opening bytes, and not only at their start */
    const char *cause;
} foreign_formats[] = {
    {"version https://git-lfs", false, "this is a Git LFS pointer, not the data; run git lfs pull"},
    {"<!DOCTYPE html", true, PAGE_CAUSE},
    {"<html", true, PAGE_CAUSE},
    {"<VTKFile", true, "something stands before the <VTKFile> of this XML file; remove it"},
    {"\x89PNG", false, "this is a PNG image, not a VTK file"},
    {"PK\x03\x04", false, "this is a zip archive; unpack it first"},
    {"BZh", false, "this is compressed with bzip2; unpack it first, or pipe it in as -"},
    {"\xFD\x37zXZ", false, "this is compressed with xz; unpack it first, or pipe it in as -"},
    {"\x28\xB5\x2F\xFD", false,
     "this is compressed with zstd; unpack it first, or pipe it in as -"},
    {"\x1B[", true, "this holds a terminal's colour codes; save the file itself, not the screen"},
};

const char *foreign_format(const char *text) {
    char opening[2048] = "";
    memcpy(opening, text, strnlen(text, sizeof opening - 1));
    for (size_t i = 0; i < COUNT_OF(foreign_formats); i++)
        if (foreign_formats[i].anywhere ? text_contains(opening, foreign_formats[i].mark)
                                        : text_starts_with(opening, foreign_formats[i].mark))
            return foreign_formats[i].cause;
    return NULL;
}
