/* What the parts of the XML reader share while they make the mesh of one Piece. */
#ifndef READER_XML_PIECE_H
#define READER_XML_PIECE_H

#include "mesh/dataset.h"
#include "mesh/mesh.h"
#include "reader/xml/data.h"

typedef struct {
    const XmlSource *source;
    Dataset *dataset; /* takes the warnings */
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

/* Warns, with the element's line. False if memory runs out. */
bool piece_warn(const PieceReader *reader, const XmlElement *element, const char *format, ...)
    PRINTF_LIKE(3, 4);

/* Fails if the data has too few values, and warns if it has too many. */
bool piece_check_count(const PieceReader *reader, const XmlElement *element, const XmlData *data);

/* `count` values that the mesh owns, or NULL. */
double *piece_load_reals(const PieceReader *reader, const XmlElement *array, const char *name,
                         size_t count);

/* The indices of located data, for the caller to free; or NULL. `lead` zeros stand before them. */
uint32_t *piece_load_indices(const PieceReader *reader, const XmlData *data, size_t lead);

#endif
