/* PointData, CellData and FieldData: records each array's name, shape and place. */
#ifndef READER_XML_ARRAYS_H
#define READER_XML_ARRAYS_H

#include "reader/xml/piece.h"

/* Adds the arrays of a section, which may be NULL. */
bool xml_add_arrays(const PieceReader *reader, const XmlElement *section, Association association);

/* Gives the arrays the roles that a parallel file's PPointData or PCellData names, and marks those
 * that it does not declare. */
void xml_apply_declarations(Mesh *mesh, const XmlElement *section, Association association);

#endif
