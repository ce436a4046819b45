// A user's TrueType or OpenType font, through FreeType. Threads may share one.
#ifndef TEXT_TYPEFACE_H
#define TEXT_TYPEFACE_H

#include "base/error.h"
#include "text/distance_field.h"

typedef struct Typeface Typeface;

/* "FreeType", or NULL in a build without it, in which no font opens. */
const char *typeface_library(void);

Typeface *typeface_open(const char *path, VtkshotError *error);
void typeface_free(Typeface *typeface);

/* False for a NULL typeface. */
bool typeface_has(Typeface *typeface, uint32_t character);

/* Draws one character, unless the field is NULL, and returns its advance in pixels. */
int typeface_draw(Typeface *typeface, const DistanceField *field, uint32_t character,
                  TextPlace place);

#endif
