/* The sections that place the points and shape the cells, in whatever order they come. */
#include "base/memory.h"
#include "base/text.h"
#include "mesh/cell_types.h"
#include "reader/legacy/parser.h"

#include <string.h>

static bool parse_counted(Parser *parser, const char *what, const char *count_name,
                          size_t components, Surplus surplus, ValueRun *values) {
    size_t count = 0;
    const ValueType *type = NULL;
    return scanner_count(&parser->scanner, count_name, MOST_ITEMS, &count) &&
           parse_type(parser, &type) &&
           parse_numbers(parser, what, type, count, components, surplus, values);
}

static bool parse_reals(Parser *parser, const char *what, double *values, int count) {
    for (int i = 0; i < count; i++)
        if (!scanner_number(&parser->scanner, what, &values[i]))
            return false;
    return true;
}

static bool check_dimensions(Parser *parser) {
    const size_t *size = parser->mesh->grid.size;
    parser->has_dimensions = true;
    return (double)size[0] * (double)size[1] * (double)size[2] <= MOST_ITEMS ||
           FAIL_AT(&parser->scanner, parser->scanner.at,
                   "a grid of %zu x %zu x %zu is over the limit of %u points", size[0], size[1],
                   size[2], MOST_ITEMS);
}

typedef struct Section Section;

struct Section {
    const char *keyword;
    unsigned kinds; /* a bit for each MeshKind that may have it */
    int slot;       /* which list or axis */
    bool (*parse)(Parser *parser, const Section *section);
};

static bool parse_points(Parser *parser, const Section *section) {
    return parse_counted(parser, section->keyword, "the number of points", 3, SURPLUS_IS_ERROR,
                         &parser->points);
}

static bool parse_axis(Parser *parser, const Section *section) {
    return parse_counted(parser, section->keyword, "the number of coordinates", 1,
                         SURPLUS_IS_IGNORED, &parser->axes[section->slot]);
}

static bool parse_blanking(Parser *parser, const Section *section) {
    return parse_counted(parser, section->keyword, "the number of points", 1, SURPLUS_IS_IGNORED,
                         &parser->blanking);
}

static bool parse_cells(Parser *parser, const Section *section) {
    return parse_cell_section(parser, section->keyword, &parser->sections[section->slot]);
}

static bool parse_cell_types(Parser *parser, const Section *section) {
    size_t count = 0;
    return scanner_count(&parser->scanner, "the number of cell types", MOST_ITEMS, &count) &&
           parse_numbers(parser, section->keyword, value_type_find("int"), count, 1,
                         SURPLUS_IS_IGNORED, &parser->cell_types);
}

static bool parse_dimensions(Parser *parser, const Section *section) {
    (void)section;
    for (int axis = 0; axis < 3; axis++)
        if (!scanner_count(&parser->scanner, "a grid dimension", MOST_ITEMS,
                           &parser->mesh->grid.size[axis]))
            return false;
    return check_dimensions(parser);
}

static bool parse_extent(Parser *parser, const Section *section) {
    (void)section;
    Grid *grid = &parser->mesh->grid;
    for (int axis = 0; axis < 3; axis++) {
        double ends[2];
        if (!parse_reals(parser, "an index of EXTENT", ends, 2))
            return false;
        grid->first[axis] = ends[0];
        grid->size[axis] = (size_t)real_clamp(ends[1] - ends[0] + 1, 0, MOST_ITEMS + 1.0);
    }
    return check_dimensions(parser);
}

static bool parse_origin(Parser *parser, const Section *section) {
    (void)section;
    return parse_reals(parser, "a coordinate of ORIGIN", parser->mesh->grid.origin, 3);
}

static bool parse_spacing(Parser *parser, const Section *section) {
    (void)section;
    return parse_reals(parser, "a value of SPACING", parser->mesh->grid.spacing, 3);
}

static bool parse_direction(Parser *parser, const Section *section) {
    (void)section;
    return parse_reals(parser, "a value of DIRECTION", parser->mesh->grid.direction, 9);
}

static bool parse_dataset_field(Parser *parser, const Section *section) {
    (void)section;
    return parse_field(parser);
}

enum {
    POLY = 1 << MESH_POLYDATA,
    UNSTRUCTURED = 1 << MESH_UNSTRUCTURED_GRID,
    IMAGE = 1 << MESH_STRUCTURED_POINTS,
    RECTILINEAR = 1 << MESH_RECTILINEAR_GRID,
    CURVILINEAR = 1 << MESH_STRUCTURED_GRID,
    GRIDS = IMAGE | RECTILINEAR | CURVILINEAR
};

static const Section sections[] = {
    {"POINTS", POLY | UNSTRUCTURED | CURVILINEAR, 0, parse_points},
    {"VERTICES", POLY, LIST_VERTICES, parse_cells},
    {"LINES", POLY, LIST_LINES, parse_cells},
    {"POLYGONS", POLY, LIST_POLYGONS, parse_cells},
    {"TRIANGLE_STRIPS", POLY, LIST_STRIPS, parse_cells},
    {"CELLS", UNSTRUCTURED, 0, parse_cells},
    {"CELL_TYPES", UNSTRUCTURED, 0, parse_cell_types},
    {"DIMENSIONS", GRIDS, 0, parse_dimensions},
    {"EXTENT", GRIDS, 0, parse_extent},
    {"ORIGIN", IMAGE, 0, parse_origin},
    {"SPACING", IMAGE, 0, parse_spacing},
    {"ASPECT_RATIO", IMAGE, 0, parse_spacing},
    {"DIRECTION", IMAGE, 0, parse_direction},
    {"X_COORDINATES", RECTILINEAR, 0, parse_axis},
    {"Y_COORDINATES", RECTILINEAR, 1, parse_axis},
    {"Z_COORDINATES", RECTILINEAR, 2, parse_axis},
    {"BLANKING", CURVILINEAR, 0, parse_blanking},
    {"FIELD", POLY | UNSTRUCTURED | GRIDS, 0, parse_dataset_field},
};

static bool parse_sections(Parser *parser) {
    Scanner *scanner = &parser->scanner;
    for (;;) {
        Word word;
        scanner_peek(scanner, &word);
        if (word.text[0] == 0 || text_starts_with(word.text, "POINT_DATA") ||
            text_starts_with(word.text, "CELL_DATA"))
            return true;
        const Section *section = sections;
        while (section < sections + COUNT_OF(sections) &&
               !scanner_accept(scanner, section->keyword))
            section++;
        if (section == sections + COUNT_OF(sections))
            return FAIL_EXPECTED(scanner, &word, "a geometry keyword, POINT_DATA or CELL_DATA");
        if (!(section->kinds >> parser->mesh->kind & 1))
            return FAIL_AT(scanner, word.at, "%s does not belong in DATASET %s", section->keyword,
                           mesh_kind_name(parser->mesh->kind));
        if (!section->parse(parser, section))
            return false;
    }
}

static bool fail_missing(Parser *parser, const char *keyword) {
    Word next;
    scanner_peek(&parser->scanner, &next);
    return FAIL_EXPECTED(&parser->scanner, &next, keyword);
}

/* NULL after a failure. */
static const double *load_reals(Parser *parser, const ValueRun *values) {
    double *reals = mesh_allocate(parser->mesh, values->count, sizeof *reals);
    if (reals == NULL)
        error_set_memory(parser->error, NULL);
    return reals && values_to_reals(parser->source, values, parser->pool, reals, parser->error)
               ? reals
               : NULL;
}

static bool load_points(Parser *parser) {
    Mesh *mesh = parser->mesh;
    if (parser->points.type == NULL)
        return fail_missing(parser, "POINTS");
    if (mesh_has_grid(mesh) && parser->points.count != 3 * mesh->point_count)
        return FAIL_AT(&parser->scanner, parser->points.begin,
                       "there are %zu POINTS, but DIMENSIONS calls for %zu",
                       parser->points.count / 3, mesh->point_count);
    mesh->point_count = parser->points.count / 3;
    mesh->points = load_reals(parser, &parser->points);
    return mesh->points != NULL;
}

static bool load_axes(Parser *parser) {
    static const char *const keywords[] = {"X_COORDINATES", "Y_COORDINATES", "Z_COORDINATES"};
    Grid *grid = &parser->mesh->grid;
    /* VTK writes an empty grid with one coordinate on each axis. */
    for (int axis = 0; axis < 3 && parser->mesh->point_count > 0; axis++) {
        const ValueRun *values = &parser->axes[axis];
        if (values->type == NULL)
            return fail_missing(parser, keywords[axis]);
        if (values->count != grid->size[axis])
            return FAIL_AT(&parser->scanner, values->begin,
                           "there are %zu %s, but DIMENSIONS calls for %zu", values->count,
                           keywords[axis], grid->size[axis]);
        if ((grid->coordinates[axis] = load_reals(parser, values)) == NULL)
            return false;
    }
    return true;
}

static bool load_grid(Parser *parser) {
    Mesh *mesh = parser->mesh;
    if (!parser->has_dimensions)
        return fail_missing(parser, "DIMENSIONS");
    mesh_count_grid(mesh);
    const ValueRun *blanking = &parser->blanking;
    if (blanking->type != NULL && blanking->count != mesh->point_count)
        return FAIL_AT(&parser->scanner, blanking->begin, "BLANKING has %zu values for %zu points",
                       blanking->count, mesh->point_count);
    if (mesh->kind == MESH_STRUCTURED_GRID)
        return load_points(parser);
    return mesh->kind != MESH_RECTILINEAR_GRID || load_axes(parser);
}

bool parse_geometry(Parser *parser) {
    if (!parse_sections(parser))
        return false;
    if (mesh_has_grid(parser->mesh))
        return load_grid(parser);
    return load_points(parser) && parse_load_cells(parser);
}
