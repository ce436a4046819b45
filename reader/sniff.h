/* Tells a file's format by its first bytes. */
#ifndef READER_SNIFF_H
#define READER_SNIFF_H

#include "base/input.h"

typedef enum {
    FORMAT_OTHER, /* the legacy reader says what */
    FORMAT_LEGACY,
    FORMAT_XML,        /* one mesh, serial or parallel */
    FORMAT_XML_BLOCKS, /* .vtm */
    FORMAT_XML_STEPS,  /* .pvd */
    FORMAT_JSON_STEPS  /* .series */
} FileFormat;

/* The input has been decoded. */
FileFormat sniff_input(const Input *input);

/* Reads no more than the start of the file. FORMAT_OTHER for one that is not regular. */
FileFormat sniff_file(const char *path);

static inline bool format_is_collection(FileFormat format) {
    return format >= FORMAT_XML_BLOCKS;
}

#endif
