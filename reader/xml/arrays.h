/* PointData, CellData and FieldData: records each array's name, shape and place. */
#ifndef READER_XML_ARRAYS_H
#define READER_XML_ARRAYS_H

#include "reader/xml/piece.h"

/* Adds the arrays of a section, which may be NULL. */
bool xml_add_arrays(const PieceReader *reader, const XmlElement *section, Association association);

/* Keeps only the arrays that a parallel file's PPointData or PCellData declares, and gives them the
 * roles that it names. */
void xml_keep_declared(Mesh *mesh, const XmlElement *section, Association association);

#endif
