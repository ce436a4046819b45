#include "tests/fields.h"

#include "base/buffer.h"

#include <stdlib.h>
#include <string.h>

static Vec3 corner_of(FieldsKind kind, int cells, int id) {
    const int side = cells + 1, index[3] = {id % side, id / side % side, id / side / side};
    double place[3];
    for (int axis = 0; axis < 3; axis++) {
        const bool is_inner = kind != FIELDS_IMAGE && index[axis] % cells != 0;
        place[axis] =
            (2.0 + axis) * (index[axis] + (is_inner ? 0.15 * sin(7 * id + axis) : 0)) / cells;
    }
    return vec3_at(place, 0);
}

static void print_fields(Buffer *text, const char *suffix, const Vec3 *places, size_t count) {
    buffer_printf(text, "SCALARS T%s double\nLOOKUP_TABLE default\n", suffix);
    for (const Vec3 *p = places; p < places + count; p++)
        buffer_printf(text, "%.17g\n", 1 + 2 * p->x + 3 * p->y - p->z);
    buffer_printf(text, "VECTORS U%s double\n", suffix);
    for (const Vec3 *p = places; p < places + count; p++)
        buffer_printf(text, "%.17g %.17g %.17g\n", p->x + 2 * p->y, 3 * p->z - p->y, 4 * p->x);
}

/* Each pattern lists a cell's entries, with a letter for each corner of the cube in a voxel's
 * order. */
static size_t print_cells(Buffer *text, FieldsKind kind, int cells, Vec3 *middles) {
    static const char *const patterns[FIELDS_KINDS][7] = {
        {"abcdefgh"},
        {"abdh", "adch", "acgh", "ageh", "aefh", "afbh"},
        {"abdcefhg"},
        {"64aegc4bdhf4abfe4cghd4acdb4efhg"}};
    static const int types[FIELDS_KINDS] = {11, 10, 12, 42};
    const int side = cells + 1, each = kind == FIELDS_TETRAHEDRA ? 6 : 1,
              count = each * cells * cells * cells;
    Buffer list = {0};
    for (int i = 0; i < count; i++) {
        const int cube = i / each, first = cube % cells + side * (cube / cells % cells +
                                                                  side * (cube / cells / cells));
        const char *pattern = patterns[kind][i % each];
        int corners = 0;
        buffer_printf(&list, "\n%zu", strlen(pattern));
        for (middles[i] = (Vec3){0, 0, 0}; *pattern; pattern++) {
            const int bits = *pattern - 'a',
                      id = first + (bits & 1) + side * ((bits >> 1 & 1) + side * (bits >> 2 & 1));
            buffer_printf(&list, " %d", bits < 0 ? *pattern - '0' : id);
            if (bits >= 0)
                middles[i] = vec3_step(middles[i], vec3_sub(corner_of(kind, cells, id), middles[i]),
                                       1.0 / ++corners);
        }
    }
    if (kind != FIELDS_IMAGE)
        buffer_printf(text, "CELLS %d %zu%s\nCELL_TYPES %d\n", count,
                      (size_t)count * (1 + strlen(patterns[kind][0])), buffer_text(&list), count);
    for (int i = 0; kind != FIELDS_IMAGE && i < count; i++)
        buffer_printf(text, "%d\n", types[kind]);
    buffer_free(&list);
    return (size_t)count;
}

void write_fields(const char *path, FieldsKind kind, int cells) {
    const size_t side = (size_t)cells + 1, count = side * side * side;
    Vec3 *places = keep(memory_zeroed(7 * count, sizeof *places));
    Buffer text = {0};
    if (kind == FIELDS_IMAGE)
        buffer_printf(
            &text,
            DATASET("STRUCTURED_POINTS") "DIMENSIONS %zu %zu %zu\nSPACING %.17g %.17g %.17g\n",
            side, side, side, 2.0 / cells, 3.0 / cells, 4.0 / cells);
    else
        buffer_printf(&text, UNSTRUCTURED "POINTS %zu double\n", count);
    for (size_t i = 0; i < count; i++) {
        places[i] = corner_of(kind, cells, (int)i);
        if (kind != FIELDS_IMAGE)
            buffer_printf(&text, "%.17g %.17g %.17g\n", places[i].x, places[i].y, places[i].z);
    }
    const size_t cell_count = print_cells(&text, kind, cells, places + count);
    buffer_printf(&text, "POINT_DATA %zu\n", count);
    print_fields(&text, "", places, count);
    buffer_printf(&text, "CELL_DATA %zu\n", cell_count);
    print_fields(&text, "c", places + count, cell_count);
    write_text(path, keep(buffer_take(&text)));
}

FormulaRange range_of_formula(const char *arguments, const char *formula) {
    const char *at = strstr(must("vtkshot info %s --calc 'result=%s' --json", arguments, formula),
                            "\"name\": \"result\"");
    REQUIRE(at != NULL && (at = strstr(at, "\"range\": ")) != NULL, "%s gives no array", formula);
    char *end = NULL;
    const double low =
        at[strlen("\"range\": ")] == '[' ? strtod(at + strlen("\"range\": ["), &end) : NAN;
    return (FormulaRange){low, end ? strtod(end + 1, NULL) : NAN};
}

void assert_formula(const char *arguments, const char *formula, double value) {
    const FormulaRange range = range_of_formula(arguments, formula);
    REQUIRE(fabs(range.low - value) + fabs(range.high - value) <= 1e-9 * (1 + fabs(value)),
            "%s on %s is %.12g to %.12g, not %.12g", formula, arguments, range.low, range.high,
            value);
}
