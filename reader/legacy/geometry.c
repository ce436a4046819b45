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
    const size_t *size = parser->dataset->grid.size;
    parser->has_dimensions = true;
    return (double)size[0] * (double)size[1] * (double)size[2] <= MOST_ITEMS ||
           FAIL_AT(&parser->scanner, parser->scanner.at,
                   "a grid of %zu x %zu x %zu is over the limit of %u points", size[0], size[1],
                   size[2], MOST_ITEMS);
}

typedef struct Section Section;

struct Section {
    const char *keyword;
    unsigned kinds; /* a bit for each DatasetKind that may have it */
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
                         &parser->dataset->grid.blanking);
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
                           &parser->dataset->grid.size[axis]))
            return false;
    return check_dimensions(parser);
}

static bool parse_extent(Parser *parser, const Section *section) {
    (void)section;
    Grid *grid = &parser->dataset->grid;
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
    return parse_reals(parser, "a coordinate of ORIGIN", parser->dataset->grid.origin, 3);
}

static bool parse_spacing(Parser *parser, const Section *section) {
    (void)section;
    return parse_reals(parser, "a value of SPACING", parser->dataset->grid.spacing, 3);
}

static bool parse_direction(Parser *parser, const Section *section) {
    (void)section;
    return parse_reals(parser, "a value of DIRECTION", parser->dataset->grid.direction, 9);
}

static bool parse_dataset_field(Parser *parser, const Section *section) {
    (void)section;
    return parse_field(parser);
}

enum {
    POLY = 1 << DATASET_POLYDATA,
    UNSTRUCTURED = 1 << DATASET_UNSTRUCTURED_GRID,
    IMAGE = 1 << DATASET_STRUCTURED_POINTS,
    RECTILINEAR = 1 << DATASET_RECTILINEAR_GRID,
    CURVILINEAR = 1 << DATASET_STRUCTURED_GRID,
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
        if (!(section->kinds >> parser->dataset->kind & 1))
            return FAIL_AT(scanner, word.at, "%s does not belong in DATASET %s", section->keyword,
                           dataset_kind_name(parser->dataset->kind));
        if (!section->parse(parser, section))
            return false;
    }
}

static bool fail_missing(Parser *parser, const char *keyword) {
    Word next;
    scanner_peek(&parser->scanner, &next);
    return FAIL_EXPECTED(&parser->scanner, &next, keyword);
}

static bool load_reals(Parser *parser, const ValueRun *values, double **out) {
    *out = memory_array(values->count, sizeof **out);
    if (*out == NULL)
        return FAIL_MEMORY(parser->error);
    return values_to_reals(&parser->dataset->source, values, parser->pool, *out, parser->error);
}

typedef struct {
    const double *points;
    Bounds bounds[POOL_MOST_THREADS];
    bool has_bad[POOL_MOST_THREADS];
} BoundsJob;

static void bound_points(void *context, size_t begin, size_t end, int worker) {
    BoundsJob *job = context;
    Bounds bounds = job->bounds[worker];
    for (size_t i = begin; i < end; i++) {
        const Vec3 point = vec3_at(job->points, i);
        if (vec3_is_finite(point))
            bounds = bounds_add(bounds, point);
        else
            job->has_bad[worker] = true;
    }
    job->bounds[worker] = bounds;
}

static bool load_points(Parser *parser) {
    Dataset *dataset = parser->dataset;
    if (parser->points.type == NULL)
        return fail_missing(parser, "POINTS");
    if (dataset_is_grid(dataset) && parser->points.count != 3 * dataset->point_count)
        return FAIL_AT(&parser->scanner, parser->points.begin,
                       "there are %zu POINTS, but DIMENSIONS calls for %zu",
                       parser->points.count / 3, dataset->point_count);
    dataset->point_count = parser->points.count / 3;
    if (!load_reals(parser, &parser->points, &dataset->points))
        return false;
    BoundsJob job = {.points = dataset->points};
    for (int i = 0; i < pool_size(parser->pool); i++)
        job.bounds[i] = bounds_empty();
    pool_for(parser->pool, dataset->point_count, 1 << 16, bound_points, &job);
    for (int i = 0; i < pool_size(parser->pool); i++) {
        dataset->bounds = bounds_join(dataset->bounds, job.bounds[i]);
        dataset->has_bad_points |= job.has_bad[i];
    }
    return true;
}

static bool load_axes(Parser *parser) {
    static const char *const keywords[] = {"X_COORDINATES", "Y_COORDINATES", "Z_COORDINATES"};
    Dataset *dataset = parser->dataset;
    double low[3] = {INFINITY, INFINITY, INFINITY}, high[3] = {-INFINITY, -INFINITY, -INFINITY};
    /* VTK writes an empty grid with one coordinate on each axis. */
    if (dataset->point_count == 0)
        return true;
    for (int axis = 0; axis < 3; axis++) {
        const ValueRun *values = &parser->axes[axis];
        if (values->type == NULL)
            return fail_missing(parser, keywords[axis]);
        if (values->count != dataset->grid.size[axis])
            return FAIL_AT(&parser->scanner, values->begin,
                           "there are %zu %s, but DIMENSIONS calls for %zu", values->count,
                           keywords[axis], dataset->grid.size[axis]);
        if (!load_reals(parser, values, &dataset->grid.coordinates[axis]))
            return false;
        for (size_t i = 0; i < values->count; i++) {
            const double value = dataset->grid.coordinates[axis][i];
            dataset->has_bad_points |= !isfinite(value);
            low[axis] = isfinite(value) ? real_min(value, low[axis]) : low[axis];
            high[axis] = isfinite(value) ? real_max(value, high[axis]) : high[axis];
        }
    }
    if (low[0] <= high[0] && low[1] <= high[1] && low[2] <= high[2])
        dataset->bounds = (Bounds){vec3_at(low, 0), vec3_at(high, 0)};
    return true;
}

static bool bound_image(Parser *parser) {
    Dataset *dataset = parser->dataset;
    const size_t *size = dataset->grid.size;
    for (size_t corner = 0; corner < 8 && dataset->point_count > 0; corner++) {
        const size_t i = (corner & 1) * (size[0] - 1), j = (corner >> 1 & 1) * (size[1] - 1);
        const Vec3 point =
            dataset_point(dataset, i + size[0] * (j + size[1] * (corner >> 2) * (size[2] - 1)));
        if (!vec3_is_finite(point))
            return FAIL_AT(&parser->scanner, parser->scanner.at,
                           "ORIGIN and SPACING put points beyond the range of numbers");
        dataset->bounds = bounds_add(dataset->bounds, point);
    }
    return true;
}

static bool load_grid(Parser *parser) {
    static const uint8_t types[2][4] = {{CELL_VERTEX, CELL_LINE, CELL_PIXEL, CELL_VOXEL},
                                        {CELL_VERTEX, CELL_LINE, CELL_QUAD, CELL_HEXAHEDRON}};
    Dataset *dataset = parser->dataset;
    if (!parser->has_dimensions)
        return fail_missing(parser, "DIMENSIONS");
    const size_t *size = dataset->grid.size;
    dataset->point_count = size[0] * size[1] * size[2];
    dataset->cell_count = dataset->point_count > 0;
    int dimension = 0;
    for (int axis = 0; axis < 3; axis++) {
        dimension += size[axis] > 1;
        dataset->cell_count *= size[axis] > 1 ? size[axis] - 1 : 1;
    }
    const bool curvilinear = dataset->kind == DATASET_STRUCTURED_GRID;
    dataset->type_counts[types[curvilinear][dimension]] = dataset->cell_count;
    const ValueRun *blanking = &dataset->grid.blanking;
    if (blanking->type != NULL && blanking->count != dataset->point_count)
        return FAIL_AT(&parser->scanner, blanking->begin, "BLANKING has %zu values for %zu points",
                       blanking->count, dataset->point_count);
    if (curvilinear)
        return load_points(parser);
    return dataset->kind == DATASET_RECTILINEAR_GRID ? load_axes(parser) : bound_image(parser);
}

bool parse_geometry(Parser *parser) {
    Dataset *dataset = parser->dataset;
    dataset->bounds = bounds_empty();
    dataset->grid = (Grid){.spacing = {1, 1, 1}, .direction = {1, 0, 0, 0, 1, 0, 0, 0, 1}};
    if (!parse_sections(parser))
        return false;
    if (dataset_is_grid(dataset))
        return load_grid(parser);
    return load_points(parser) && parse_load_cells(parser);
}
