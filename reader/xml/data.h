/* One DataArray element: where its values lie, and their decoding from any of the encodings. */
#ifndef READER_XML_DATA_H
#define READER_XML_DATA_H

#include "mesh/array.h"
#include "reader/xml/binary.h"
#include "reader/xml/document.h"

/* What the arrays of a file share. It outlives the document. */
typedef struct {
    Input input; /* with no bytes once it is released */
    BinaryFormat format;
    size_t appended; /* the offset after AppendedData's underscore; 0 if there is none */
    bool appended_is_raw;
} XmlSource;

typedef enum { STORED_AS_TEXT, STORED_AS_BASE64, STORED_RAW } XmlStorage;

typedef struct {
    const XmlSource *source;
    const char *name; /* for messages */
    const ValueType *type;
    XmlStorage storage;
    size_t begin, end; /* the file's bytes that hold it */
    size_t least_end;  /* an offset that it reaches */
    size_t count;      /* of the values that are used */
    size_t present;    /* the values that are there, which may be more or fewer */
} XmlData;

#define ALL_VALUES SIZE_MAX

/* The type that an element declares; NULL, with the error set, if it is unknown. */
const ValueType *xml_data_type(const XmlSource *source, const XmlElement *element,
                               VtkshotError *error);

/* Finds and counts an element's numbers, of which `count` are wanted. The name must outlive the
 * data. With ALL_VALUES, strings count as their bytes. */
bool xml_data_locate(XmlData *data, const XmlSource *source, const XmlElement *element,
                     const char *name, size_t count, VtkshotError *error);

/* Fails if too few are present. After it, memory may be taken for `count` values. */
bool xml_data_require(const XmlData *data, VtkshotError *error);

/* Fills `reals`, or `indices` if `reals` is NULL. */
bool xml_data_convert(const XmlData *data, double *reals, uint32_t *indices, Pool *pool,
                      VtkshotError *error);

/* For an array whose source is an XmlData. */
ArrayOpener xml_data_open;
TextReader xml_data_read_texts;

#endif
