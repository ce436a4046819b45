#include "tests/samples.h"

#include "tests/support.h"

const char *const sample_texts[] = {
    POLYDATA
    "FIELD FieldData 1\nTIME 1 1 double\n1.5\n"
    "POINTS 6 float\n0 0 0 2.5 0 0 2.5 2 0 1 0.5 0 0 2 0 1 1 1.25\n"
    "METADATA\nINFORMATION 1\nNAME L2_NORM_RANGE LOCATION vtkDataArray\nDATA 2 0 3.2\n\n"
    "POLYGONS 1 6\n5 0 1 2 3 4\nLINES 1 3\n2 0 5\nVERTICES 1 2\n1 5\nTRIANGLE_STRIPS 1 4\n3 0 1 5\n"
    "POINT_DATA 6\nSCALARS heat float 1\nLOOKUP_TABLE default\n0.5 1.5 2.5 3.5 4.5 150.0\n"
    "CELL_DATA 4\nFIELD f 2\nNULL_ARRAY\nid 1 4 int\n1 2 3 4\n",
    UNSTRUCTURED
    "POINTS 5 double\n0 0 0 1 0 0 0 1 0 0 0 1 1 1 1\nCELLS 3 21\nOFFSETS vtktypeint64\n0 4 21\n"
    "CONNECTIVITY vtktypeint64\n0 1 2 3 4 3 1 2 3 3 1 2 4 3 2 3 4 3 3 1 4\nCELL_TYPES 2\n10 42\n"
    "CELL_DATA 2\nCOLOR_SCALARS paint 3\n1 0 0 0 0.5 1\nFIELD f 1\nvtkGhostType 1 2 "
    "unsigned_char\n0 0\n",
    DATASET("STRUCTURED_POINTS") "DIMENSIONS 2 2 2\nORIGIN 1 1 1\nSPACING 1 2 3\nPOINT_DATA 8\n"
                                 "SCALARS s int\nLOOKUP_TABLE own\n0 1 2 3 4 5 6 7\nLOOKUP_TABLE "
                                 "own 2\n1 0 0 1 0 0 1 1\n",
    DATASET(
        "RECTILINEAR_GRID") "DIMENSIONS 3 2 1\nX_COORDINATES 3 float\n0 1 3\nY_COORDINATES 2 "
                            "int\n0 2\n"
                            "Z_COORDINATES 1 float\n0\nCELL_DATA 2\nVECTORS v double\n1 2 2 0 3 4\n"
                            "METADATA\nCOMPONENT_NAMES\nu\n\nw\n\n",
    DATASET(
        "STRUCTURED_GRID") "DIMENSIONS 3 2 1\nPOINTS 6 float\n0 0 0 1 0 0 2 0 1 0 1 0 1 1 0 2 1 1\n"
                           "BLANKING 6 unsigned_char\n1 1 1 1 1 0\nPOINT_DATA 6\nNORMALS n float\n"
                           "0 0 1 0 0 1 0 0 1 0 0 1 0 0 1 0 0 1\n",
    NULL};

const char sample_binary_grid[] =
    "# vtk DataFile Version 5.1\n\nBINARY\nDATASET UNSTRUCTURED_GRID\nPOINTS 4 float\n{f 0 0 0 1 0 "
    "0 0 1 0 0 0 1}\n"
    "CELLS 2 4\nOFFSETS vtktypeint64\n{8 0 4}\nCONNECTIVITY vtktypeint32\n{4 0 1 2 3}\nCELL_TYPES "
    "1\n{4 10}\n"
    "POINT_DATA 4\nFIELD f 4\nwide 1 4 long\n{8 -1 2 3 4}\nnarrow 1 4 long\n{4 5 6 7 -8}\nflags 1 "
    "4 bit\n{1 160}\n"
    "names 1 4 string\n{1 193 97 192 128 2 98 99 192}\nSCALARS s short\n{2 2570 -300 10 32}\n";

static void append_value(Buffer *file, char kind, double value) {
    union {
        uint64_t bits;
        double wide;
        float narrow;
    } view = {(uint64_t)(int64_t)value};
    const int width = kind == 'd' ? 8 : (kind > '9' ? 4 : kind - '0');
    if (kind == 'd')
        view.wide = value;
    if (kind == 'f' || kind == 'F')
        view.narrow = (float)value;
    for (int i = 0; i < width; i++) {
        const uint8_t byte =
            (uint8_t)(view.bits >> 8 * (kind == 'F' || kind == 'I' ? i : width - 1 - i));
        buffer_append(file, &byte, 1);
    }
}

Buffer sample_binary(const char *text) {
    Buffer file = {0};
    for (; *text; text++) {
        if (*text != '{') {
            buffer_append(&file, text, 1);
            continue;
        }
        const char kind = text[1];
        char *end = NULL;
        for (text += 2; *text != '}'; text = end)
            append_value(&file, kind, strtod(text, &end));
    }
    keep(file.bytes);
    return file;
}
