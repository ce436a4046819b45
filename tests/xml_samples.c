#include "tests/xml_samples.h"

#include "reader/xml/document.h"
#include "tests/support.h"

#include <zlib.h>

#define CORNERS "0 0 0 1 0 0 0 1 0 1 1 0 0 0 1 1 0 1 0 1 1 1 1 2"
#define HEAT "1 2 3 4 5 6 7 8.5"
#define XML_HEAT                                                                                   \
    "<PointData Scalars=\"heat\">\n" VALUES("Int16", "id", "8 7 6 5 4 3 2 1")                      \
        VALUES("Float64", "heat", HEAT) "</PointData>\n"
#define LEGACY_HEAT "POINT_DATA 8\nSCALARS heat double\n" HEAT "\n"
#define CUBE_PIECE(body) "<Piece Extent=\"0 1 0 1 0 1\">\n" XML_HEAT body "</Piece>\n"

const XmlSample xml_samples[XML_SAMPLE_COUNT] = {
    {XML("UnstructuredGrid",
         "<Piece NumberOfPoints=\"8\" NumberOfCells=\"2\">\n" XML_HEAT XML_POINTS(CORNERS)
             XML_CELLS("0 1 2 4 3 5 7", "4 7", "10 5", "") "</Piece>\n"),
     UNSTRUCTURED "POINTS 8 float\n" CORNERS
                  "\nCELLS 2 9\n4 0 1 2 4 3 3 5 7\nCELL_TYPES 2\n10 5\n" LEGACY_HEAT},
    {XML("PolyData",
         "<Piece NumberOfPoints=\"8\" NumberOfLines=\"1\" NumberOfPolys=\"1\">\n<CellData>" VALUES(
             "UInt32", "part",
             "3 9") "</CellData>\n" XML_POINTS(CORNERS) "<Polys>" VALUES("Int32", "connectivity",
                                                                         "0 1 3 2")
             VALUES("Int32", "offsets", "4") "</Polys>\n"
                                             "<Lines>" VALUES("UInt16", "connectivity", "4 5 7")
                                                 VALUES("Int8", "offsets",
                                                        "3") "</Lines>\n</Piece>\n"),
     POLYDATA "POINTS 8 float\n" CORNERS "\nLINES 1 4\n3 4 5 7\nPOLYGONS 1 5\n4 0 1 3 2\nCELL_DATA "
              "2\nSCALARS part unsigned_int\n3 9\n"},
    {VTK_FILE("ImageData", "<ImageData Origin=\"1 2 3\" Spacing=\"1 2 .5\" Direction=\"0 -1 0 1 0 "
                           "0 0 0 1\">\n" CUBE_PIECE("") "</ImageData>\n"),
     DATASET("STRUCTURED_POINTS") "DIMENSIONS 2 2 2\nORIGIN 1 2 3\nSPACING 1 2 .5\nDIRECTION 0 -1 "
                                  "0 1 0 0 0 0 1\n" LEGACY_HEAT},
    {XML("RectilinearGrid",
         CUBE_PIECE("<Coordinates>" VALUES("Float32", "x", "0 1") VALUES("Float32", "y", "0 2")
                        VALUES("Int32", "z", "-1 2") "</Coordinates>\n")),
     DATASET("RECTILINEAR_GRID") "DIMENSIONS 2 2 2\nX_COORDINATES 2 float\n0 1\nY_COORDINATES 2 "
                                 "float\n0 2\nZ_COORDINATES 2 int\n-1 2\n" LEGACY_HEAT},
    {XML("StructuredGrid", CUBE_PIECE(XML_POINTS(CORNERS))),
     DATASET("STRUCTURED_GRID") "DIMENSIONS 2 2 2\nPOINTS 8 float\n" CORNERS "\n" LEGACY_HEAT}};

typedef struct {
    bool is_zlib, is_wide, is_big_endian, is_appended, is_raw;
} SampleForm;

static void append_word(Buffer *out, uint64_t bits, size_t width, SampleForm form) {
    for (size_t i = 0; i < width; i++) {
        const uint8_t byte = (uint8_t)(bits >> 8 * (form.is_big_endian ? width - 1 - i : i));
        buffer_append(out, &byte, 1);
    }
}

static void append_stored(Buffer *out, const Buffer *bytes, SampleForm form) {
    static const char digits[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/=";
    if (form.is_raw)
        buffer_append(out, bytes->bytes, bytes->size);
    for (size_t at = 0; !form.is_raw && at < bytes->size; at += 3) {
        uint32_t group = 0;
        for (size_t i = 0; i < 3; i++)
            group = group << 8 | (at + i < bytes->size ? bytes->bytes[at + i] : 0U);
        for (size_t i = 0; i < 4; i++)
            buffer_append(out, &digits[at + i <= bytes->size ? group >> (18 - 6 * i) & 63 : 64], 1);
    }
}

static void append_values(Buffer *out, const char *type, const char *text, SampleForm form) {
    const size_t width = strtoul(type + strcspn(type, "1368"), NULL, 10) / 8;
    for (char *end = NULL; *text != '<'; text = end) {
        const union {
            double real;
            uint64_t bits;
        } wide = {strtod(text, &end)};
        const union {
            float real;
            uint32_t bits;
        } narrow = {(float)wide.real};
        append_word(out,
                    *type != 'F' ? (uint64_t)(int64_t)wide.real
                    : width == 8 ? wide.bits
                                 : narrow.bits,
                    width, form);
    }
}

/* The blocks are so small that there are several, and that values straddle them. */
static void append_array(Buffer *out, const char *type, const char *text, SampleForm form) {
    enum { BLOCK = 20 };
    const size_t word = form.is_wide ? 8 : 4;
    Buffer values = {0}, header = {0}, blocks = {0};
    append_values(&values, type, text, form);
    append_word(&header, form.is_zlib ? (values.size + BLOCK - 1) / BLOCK : values.size, word,
                form);
    if (form.is_zlib) {
        append_word(&header, BLOCK, word, form);
        append_word(&header, values.size % BLOCK, word, form);
    } else {
        buffer_append(&header, values.bytes, values.size);
    }
    for (size_t at = 0; form.is_zlib && at < values.size; at += BLOCK) {
        uint8_t packed[4 * BLOCK];
        uLongf size = sizeof packed;
        assert_int_equal(
            compress(packed, &size, values.bytes + at, size_min(BLOCK, values.size - at)), Z_OK);
        append_word(&header, size, word, form);
        buffer_append(&blocks, packed, size);
    }
    append_stored(out, &header, form);
    append_stored(out, &blocks, form);
    buffer_free(&values);
    buffer_free(&header);
    buffer_free(&blocks);
}

Buffer xml_sample_encode(const char *text, int number) {
    const SampleForm form = {number & 1, number & 2, number & 4, number >= 8, number >= 16};
    Buffer out = {0}, appended = {0};
    buffer_printf(
        &out, "<?xml version=\"1.0\"?>\n<VTKFile byte_order=\"%sEndian\" header_type=\"UInt%d\"%s",
        form.is_big_endian ? "Big" : "Little", form.is_wide ? 64 : 32,
        form.is_zlib ? " compressor=\"vtkZLibDataCompressor\"" : "");
    text += strlen("<VTKFile");
    for (const char *tag; (tag = strstr(text, "<DataArray")) != NULL;) {
        const char *values = strchr(tag, '>') + 1;
        buffer_append(&out, text, (size_t)(values - 1 - text));
        if (form.is_appended)
            buffer_printf(&out, " format=\"appended\" offset=\"%zu\">", appended.size);
        else
            buffer_printf(&out, " format=\"binary\">\n");
        append_array(form.is_appended ? &appended : &out, strchr(tag, '"') + 1, values, form);
        text = strchr(values, '<');
    }
    buffer_append(&out, text, strlen(text) - strlen("</VTKFile>\n"));
    if (form.is_appended) {
        buffer_printf(&out, "<AppendedData encoding=\"%s\">\n _", form.is_raw ? "raw" : "base64");
        buffer_append(&out, appended.bytes, appended.size);
        buffer_printf(&out, "\n</AppendedData>\n");
    }
    buffer_printf(&out, "</VTKFile>\n");
    buffer_free(&appended);
    keep(buffer_text(&out));
    return out;
}

void skip_without_xml(void) {
    if (!xml_is_supported())
        skip();
}
