/* Small XML files, and a writer that stores their arrays in every way that needs only zlib. */
#ifndef TESTS_XML_SAMPLES_H
#define TESTS_XML_SAMPLES_H

#include "base/buffer.h"

#define VTK_FILE(type, body) "<VTKFile type=\"" type "\">\n" body "</VTKFile>\n"
#define XML(type, body) VTK_FILE(type, "<" type ">\n" body "</" type ">\n")
#define VALUES(type, name, values)                                                                 \
    "<DataArray type=\"" type "\" Name=\"" name "\">" values "</DataArray>\n"
#define XML_POINTS(values)                                                                         \
    "<Points><DataArray type=\"Float32\" NumberOfComponents=\"3\">" values "</DataArray></"        \
    "Points>\n"
#define XML_CELLS(ids, offsets, types, more)                                                       \
    "<Cells>\n" VALUES("Int64", "connectivity", ids) VALUES("Int32", "offsets", offsets)           \
        VALUES("UInt8", "types", types) more "</Cells>\n"

/* The same five datasets, one of each kind, in XML with ASCII arrays and as legacy files. */
typedef struct {
    const char *xml, *legacy;
} XmlSample;

enum { XML_SAMPLE_COUNT = 5, XML_FORM_COUNT = 24 };
extern const XmlSample xml_samples[XML_SAMPLE_COUNT];

/* The forms are inline base64, appended base64 and appended raw, each with and without zlib, with
 * 32- and 64-bit headers, and in both byte orders. */
Buffer xml_sample_encode(const char *text, int number);

void skip_without_xml(void);

#endif
