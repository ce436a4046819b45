/* The cells of a piece of an unstructured grid or of polygonal data. */
#ifndef READER_XML_CELLS_H
#define READER_XML_CELLS_H

#include "reader/xml/piece.h"

/* The mesh has its points.  */
bool xml_add_cells(const PieceReader *reader, const XmlElement *piece);

#endif
