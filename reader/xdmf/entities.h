/* The entities that a DOCTYPE declares in the file itself. */
#ifndef READER_XDMF_ENTITIES_H
#define READER_XDMF_ENTITIES_H

#include "base/input.h"

/* Of entities, includes and references, each within others of its kind. */
enum { XDMF_MOST_DEPTH = 16 };

/* Replaces the input by one with no declarations, and their texts where it used them. Lines keep
 * their numbers. Nothing is read from outside. */
bool xdmf_expand_entities(Input *input, VtkshotError *error);

#endif
