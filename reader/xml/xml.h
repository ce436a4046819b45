/* The XML formats: .vtu, .vtp, .vti, .vtr and .vts, their parallel forms, .vtm and .pvd. */
#ifndef READER_XML_XML_H
#define READER_XML_XML_H

#include "mesh/dataset.h"
#include "reader/members.h"
#include "reader/xml/data.h"

typedef enum { XML_SERIAL, XML_PARALLEL, XML_BLOCKS, XML_STEPS } XmlRole;

typedef struct {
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

/* Of a serial file: adds each piece to the dataset as a block. */
bool xml_read_pieces(const XmlFile *file, Dataset *dataset, Pool *pool, VtkshotError *error);

/* Of any other: the files that it names, in its own order. */
bool xml_list_members(const XmlFile *file, Members *members, VtkshotError *error);

/* Adds what a parallel or a multiblock file says of the whole to the mesh made of its members. */
bool xml_describe_whole(const XmlFile *file, Mesh *mesh, VtkshotError *error);

#endif
