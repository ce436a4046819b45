/* What the parts of the XML reader share while they make the mesh of one Piece. */
#ifndef READER_XML_PIECE_H
#define READER_XML_PIECE_H

#include "mesh/mesh.h"
#include "reader/xml/data.h"

typedef struct {
    const XmlSource *source;
    Mesh *mesh;
    Pool *pool;
    VtkshotError *error;
} PieceReader;

#define PIECE_FAIL(reader, element, ...)                                                           \
    XML_FAIL(&(reader)->source->input, (element)->at, (reader)->error, __VA_ARGS__)

/* Each leaves the values as they are if the element lacks the attribute. */
bool piece_count(const PieceReader *reader, const XmlElement *element, const char *name,
                 size_t most, size_t *count);
bool piece_numbers(const PieceReader *reader, const XmlElement *element, const char *name,
                   double *values, int count);

/* The first array from `element` on among its siblings, or NULL. */
const XmlElement *piece_next_array(const XmlElement *element);

/* `count` values that the mesh owns, or NULL. */
double *piece_load_reals(const PieceReader *reader, const XmlElement *array, const char *name,
                         size_t count);

/* `*count` indices, which may be ALL_VALUES at first, for the caller to free; or NULL. `lead` zeros
 * stand before them. */
uint32_t *piece_load_indices(const PieceReader *reader, const XmlElement *array, size_t lead,
                             size_t *count);

#endif
