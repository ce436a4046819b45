/* Reads a file of a case part by part, whether it is whole, decomposed or collated. */
#ifndef READER_FOAM_PARTS_H
#define READER_FOAM_PARTS_H

#include "reader/foam/case.h"

/* The text stands after its header. */
typedef bool FoamPartReader(void *context, size_t part, FoamText *text);

/* With `is_optional`, a part that lacks the file is passed over. */
bool foam_read_parts(const FoamView *view, const char *path, bool is_optional,
                     FoamPartReader *reader, void *context, VtkshotError *error);

typedef struct {
    FoamHeader header; /* its class is empty if it has none */
    bool is_small;     /* as a file that was written by hand is */
} FoamOpening;

/* Reads only the start of the file, in the first part that has it. False if memory runs out. */
bool foam_read_opening(const FoamView *view, const char *path, FoamOpening *opening,
                       VtkshotError *error);

/* Sets `cut` to a file of the view's time that is still being written, or to nothing. */
bool foam_find_unfinished(const FoamView *view, FoamPath *cut, VtkshotError *error);

#endif
