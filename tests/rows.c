#include "tests/rows.h"

#include "base/text.h"

static void append_cube(Buffer *ids, Buffer *faces, int cube, int type) {
    /* Point 4i + k is at x = i, with y and z the bits of k. */
    static const int voxel[8] = {0, 4, 1, 5, 2, 6, 3, 7}, hexahedron[8] = {0, 4, 5, 1, 2, 6, 7, 3};
    static const int sides[6][4] = {{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 4, 6, 2},
                                    {1, 3, 7, 5}, {0, 1, 5, 4}, {2, 6, 7, 3}};
    for (int i = 0; i < (type == CELL_QUAD ? 4 : 8); i++)
        buffer_printf(ids, " %d", 4 * cube + (type == CELL_VOXEL ? voxel : hexahedron)[i]);
    buffer_printf(faces, " 6");
    for (int i = 0; i < 24; i++)
        buffer_printf(faces, "%s %d", i % 4 == 0 ? " 4" : "",
                      4 * cube + sides[(i / 4 + cube) % 6][i % 4]);
}

static const char *counted(int count, double first, double step) {
    Buffer text = {0};
    for (int i = 0; i < count; i++)
        buffer_printf(&text, " %g", first + i * step);
    return keep(buffer_take(&text));
}

void write_row(const char *path, int first, int end, int type, const char *array, double base) {
    const int count = end - first, size = type == CELL_QUAD ? 4 : 8;
    Buffer points = {0}, ids = {0}, faces = {0};
    for (int i = 0; i < 4 * (count + 1); i++)
        buffer_printf(&points, " %d %d %d", first + i / 4, i & 1, i >> 1 & 1);
    for (int i = 0; i < count; i++)
        append_cube(&ids, &faces, i, type);
    write_text(
        path,
        text_of(
            XML("UnstructuredGrid",
                "<Piece NumberOfPoints='%d' NumberOfCells='%d'><CellData>%s</CellData>" XML_POINTS(
                    "%s") XML_CELLS("%s", "%s", "%s",
                                    VALUES("Int64", "faces", "%s")
                                        VALUES("Int64", "faceoffsets", "%s")) "</Piece>"),
            4 * (count + 1), count,
            array ? text_of(VALUES("Float64", "%s", "%s"), array, counted(count, base + first, 1))
                  : "",
            (char *)keep(buffer_take(&points)), (char *)keep(buffer_take(&ids)),
            counted(count, size, size), counted(count, type, 0), (char *)keep(buffer_take(&faces)),
            counted(count, 31, 31)));
}

void write_grid_row(const char *path, int first, int end, int first_real, int end_real,
                    const char *attributes) {
    const char *type = "ImageData", *geometry = "";
    Buffer values = {0}, points = {0};
    for (int i = first; i < end; i++)
        buffer_printf(&values, " %d", i >= first_real && i < end_real ? i + 1 : -99);
    for (int i = 0, width = end - first + 1; i < 4 * width; i++)
        buffer_printf(&points, " %d %d %d", first + i % width, i / width & 1, i / width >> 1);
    const char *places = keep(buffer_take(&points));
    if (text_ends_with(path, ".vts"))
        type = "StructuredGrid", geometry = text_of(XML_POINTS("%s"), places);
    if (text_ends_with(path, ".vtr"))
        type = "RectilinearGrid",
        geometry = text_of("<Coordinates>" VALUES("Int8", "x", "%s") VALUES("Int8", "y", "0 1")
                               VALUES("Int8", "z", "0 1") "</Coordinates>",
                           counted(end - first + 1, first, 1));
    write_text(path,
               text_of("<VTKFile type='%s'><%s %s><Piece Extent='%d %d 0 1 0 1'><CellData>" VALUES(
                           "Int32", "T", "%s") "</CellData>%s</Piece></%s></VTKFile>",
                       type, type, attributes, first, end, (char *)keep(buffer_take(&values)),
                       geometry, type));
}

double info_number(const char *arguments, const char *key) {
    return json_number(must("vtkshot info %s --json", arguments), key);
}

static double number_in_list(const char *arguments, const char *key, int index) {
    const char *json = must("vtkshot info %s --json", arguments),
               *at = strstr(json, text_of("\"%s\": [", key));
    REQUIRE(at != NULL, "no %s in %s", key, json);
    at = strchr(at, '[');
    for (int i = 0; i < index; i++)
        at += 1 + strcspn(at + 1, ",");
    return strtod(at + 1, NULL);
}

double info_range_end(const char *arguments, int end) {
    return number_in_list(arguments, "range", end);
}

double info_drawn_bound(const char *arguments, int index) {
    return number_in_list(arguments, "drawn_bounds", index);
}

const char *info_warnings(const char *arguments) {
    const Outcome outcome = shell("vtkshot info %s", arguments);
    REQUIRE(outcome.status == 0, "%s: %s", arguments, outcome.err);
    return outcome.err;
}
