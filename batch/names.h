/* The names of outputs. A pattern is parsed here and never reaches printf. */
#ifndef BATCH_NAMES_H
#define BATCH_NAMES_H

#include "base/buffer.h"
#include "base/error.h"

typedef enum {
    NAMES_ONE,    /* a plain path */
    NAMES_FOLDER, /* each image is named after its input */
    NAMES_PATTERN /* with a frame number */
} NamesKind;

typedef struct {
    NamesKind kind;
    const char *text;      /* the caller's */
    const char *extension; /* for names in a folder */
} Names;

/* `text` is a pattern if it holds %d or %04d, and a folder if it is empty, ends in a slash or
 * exists as one. */
bool names_parse(Names *names, const char *text, const char *extension, VtkshotError *error);

/* For the caller to free; NULL if memory runs out. In a folder, a frame of an orbit has no
 * `input` and is named frame0000. */
char *names_make(const Names *names, const char *input, size_t number);

/* In a folder, the name of one step of an input that has several: run_0012.png. */
char *names_make_numbered(const Names *names, const char *input, size_t step);

/* Fails if writing `output` would replace `input`. Either may be NULL. */
bool names_check_spared(const char *output, const char *input, VtkshotError *error);

#endif
