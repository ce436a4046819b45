/* Small inputs for --auto, and what it chooses for them. */
#ifndef TESTS_CHOOSING_H
#define TESTS_CHOOSING_H

#include "tests/boxes.h"

typedef double FieldAt(Vec3 p);

/* A grid of unit steps about the origin, with one array. `header` is "POINT name type" or "CELL
 * name type". */
static inline const char *grid_with(int nx, int ny, int nz, const char *header, FieldAt *field) {
    const int on_cells = header[0] == 'C',
              size[3] = {nx - on_cells, ny - on_cells, int_max(nz - on_cells, 1)};
    Buffer text = {0};
    buffer_printf(&text,
                  DATASET("STRUCTURED_POINTS") "DIMENSIONS %d %d %d\n%s_DATA %d\nSCALARS "
                                               "%s\nLOOKUP_TABLE default\n",
                  nx, ny, nz, on_cells ? "CELL" : "POINT", size[0] * size[1] * size[2],
                  strchr(header, ' ') + 1);
    for (int z = 0; z < size[2]; z++)
        for (int y = 0; y < size[1]; y++)
            for (int x = 0; x < size[0]; x++)
                buffer_printf(&text, "%.9g\n",
                              field((Vec3){x - (size[0] - 1) / 2.0, y - (size[1] - 1) / 2.0,
                                           z - (size[2] - 1) / 2.0}));
    return keep(buffer_take(&text));
}

/* The printed choices must give the very picture that --auto drew. */
static inline const char *choices_at(const char *size, const char *text, const char *given) {
    write_text("in.vtk", text);
    const Outcome outcome = shell("vtkshot in.vtk --size %s %s", size, given);
    const char *chose = strstr(outcome.err, "chose ");
    REQUIRE(outcome.status == 0 && chose != NULL, "%s", outcome.err);
    const char *words = text_of("%.*s", (int)strcspn(chose, "\n") - 6, chose + 6);
    words = *words == '-' ? words : "";
    must("vtkshot render in.vtk --size %s %s %s -o pasted.png && vtkshot diff in.png "
         "pasted.png",
         size, given, words);
    return words;
}

static inline const char *choices_for(const char *text, const char *given) {
    return choices_at("200x200", text, given);
}

#define CHOOSES(text, given, expected) assert_string_equal(choices_for(text, given), expected)

#endif
