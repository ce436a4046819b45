/* The XML formats: .vtu, .vtp, .vti, .vtr and .vts, their parallel forms, .vtm and .pvd. */
#ifndef READER_XML_XML_H
#define READER_XML_XML_H

#include "mesh/dataset.h"
#include "reader/collection/members.h"
#include "reader/xml/data.h"

typedef enum { XML_SERIAL, XML_PARALLEL, XML_BLOCKS, XML_PARTITIONS, XML_STEPS } XmlRole;

typedef struct {
    Dataset *dataset; /* owns the source, and takes the warnings */
    XmlSource *source;
    XmlDocument document;
    const XmlElement *body; /* the element named after the file's type */
    XmlRole role;
    MeshKind kind; /* of a serial or a parallel file */
} XmlFile;

/* Parses the markup. The dataset, which has its name, takes over the input and gets the file's
 * description. The caller closes the file, even after a failure. */
bool xml_open(XmlFile *file, Dataset *dataset, Input *input, VtkshotError *error);
void xml_close(XmlFile *file);

/* Of a serial file: adds each piece to the dataset as a block. A file that is itself a piece is not
 * cut to its WholeExtent, since the parallel file says how much of it counts. */
bool xml_read_pieces(const XmlFile *file, bool is_piece, Pool *pool, VtkshotError *error);

/* Of a parallel file of a grid: puts the piece that was read for a member where the file says, and
 * cuts it to the extent that it gives. `*mesh` is replaced. */
bool xml_place_piece(const XmlFile *file, const Member *member, const Mesh **mesh,
                     VtkshotError *error);

/* Of any other: the files that it names, in its own order. */
bool xml_list_members(const XmlFile *file, Members *members, VtkshotError *error);

/* Adds what a parallel or a multiblock file says of the whole to the mesh made of its members. */
bool xml_describe_whole(const XmlFile *file, Mesh *mesh, VtkshotError *error);

#endif
