/* Several steps in one XML file. The body lists their times in TimeValues, and an array that
 * changes says in TimeStep which of them it is for. */
#ifndef READER_XML_STEPS_H
#define READER_XML_STEPS_H

#include "base/buffer.h"
#include "reader/xml/document.h"

/* Appends a double for each step. */
bool xml_list_times(const Input *input, Buffer *times, VtkshotError *error);

/* Unlinks the arrays of other steps. As in VTK, an array that a step does not list again stays as
 * it last was. False if memory runs out. */
bool xml_keep_step(XmlDocument *document, size_t step);

#endif
