#include "figure/report.h"

#include "base/json.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "filter/surface.h"

#include <string.h>

/* What would be drawn, in the file's own coordinates. */
typedef struct {
    size_t counts[PRIMITIVE_KINDS];
    double area, length;
    Bounds bounds;
} DrawnTotals;

typedef struct {
    const Dataset *dataset;
    Range *ranges; /* of each array */
    DrawnTotals drawn;
} Report;

static const char *const json_keys[] = {
    [ON_POINTS] = "point_arrays", [ON_CELLS] = "cell_arrays", [ON_DATASET] = "field_arrays"};
static const char *const headings[] = {
    [ON_POINTS] = "Point arrays", [ON_CELLS] = "Cell arrays", [ON_DATASET] = "Field arrays"};

static bool is_listed(const Array *array, Association association) {
    return array->association == association && array->role != ROLE_TABLE;
}

static void list_bounds(Bounds bounds, double values[6]) {
    for (ptrdiff_t axis = 0; axis < 3; axis++) {
        values[2 * axis] = vec3_axis(bounds.low, (int)axis);
        values[2 * axis + 1] = vec3_axis(bounds.high, (int)axis);
    }
}

static const char *or_empty(const char *text) {
    return text ? text : "";
}

static const char *kind_name(const Dataset *dataset) {
    return dataset->is_multiblock ? "MULTIBLOCK" : mesh_kind_name(dataset->whole->kind);
}

static void print_json_bounds(Buffer *text, const char *key, Bounds bounds) {
    double values[6];
    list_bounds(bounds, values);
    buffer_printf(text, ",\n  \"%s\": %s", key, bounds_is_empty(bounds) ? "null" : "");
    if (!bounds_is_empty(bounds))
        json_append_numbers(text, values, 6);
}

static void print_json_parts(Buffer *text, const Dataset *dataset) {
    buffer_printf(text, ",\n  \"steps\": %zu", size_max(dataset->step_count, 1));
    buffer_printf(text, ",\n  \"times\": %s", dataset->times ? "" : "null");
    if (dataset->times != NULL)
        json_append_numbers(text, dataset->times, dataset->time_count);
    buffer_printf(text, ",\n  \"blocks\": [");
    for (size_t i = 0; dataset->is_multiblock && i < dataset->block_count; i++) {
        const Mesh *mesh = dataset->blocks[i].mesh;
        buffer_printf(text, "%s\n    {\"name\": ", i > 0 ? "," : "");
        text_append_json(text, or_empty(dataset->blocks[i].name));
        buffer_printf(text, ", \"dataset\": \"%s\", \"points\": %zu, \"cells\": %zu}",
                      mesh_kind_name(mesh->kind), mesh->point_count, mesh->cell_count);
    }
    buffer_printf(text, "]");
}

static void print_parts(Buffer *text, const Dataset *dataset) {
    if (dataset->times != NULL)
        buffer_printf(text, "Steps:    %zu, at times %s to %s\n", dataset->time_count,
                      number_format(dataset->times[0], 7).text,
                      number_format(dataset->times[dataset->time_count - 1], 7).text);
    else if (dataset->step_count > 0)
        buffer_printf(text, "Steps:    %zu\n", dataset->step_count);
    for (size_t i = 0; dataset->is_multiblock && i < dataset->block_count; i++) {
        const Mesh *mesh = dataset->blocks[i].mesh;
        buffer_printf(text, "%-10s%zu ", i == 0 ? "Blocks:" : "", i);
        text_append_printable(text, or_empty(dataset->blocks[i].name));
        buffer_printf(text, ": %s, %zu points, %zu cells\n", mesh_kind_name(mesh->kind),
                      mesh->point_count, mesh->cell_count);
    }
}

static void print_json_strings(Buffer *text, const Strings *strings) {
    buffer_printf(text, "[");
    for (size_t i = 0; i < strings->count; i++) {
        buffer_printf(text, "%s", i > 0 ? ", " : "");
        text_append_json(text, strings->items[i]);
    }
    buffer_printf(text, "]");
}

static void print_json_array(Buffer *text, const Array *array, Range range) {
    buffer_printf(text, "\n    {\"name\": ");
    text_append_json(text, array->name);
    buffer_printf(text, ", \"type\": \"%s\", \"components\": %zu, \"range\": ", array->type.name,
                  array->components);
    if (range.low <= range.high)
        json_append_numbers(text, (const double[]){range.low, range.high}, 2);
    else
        buffer_printf(text, "null");
    buffer_printf(text, ", \"component_names\": ");
    print_json_strings(text, &array->component_names);
    buffer_printf(text, "}");
}

static void print_json_counts(Buffer *text, const Report *report) {
    const Dataset *dataset = report->dataset;
    const Mesh *mesh = dataset->whole;
    const size_t *size = mesh->grid.size;
    const DrawnTotals *drawn = &report->drawn;
    buffer_printf(text, "  \"points\": %zu,\n  \"cells\": %zu,\n  \"cell_types\": [",
                  mesh->point_count, mesh->cell_count);
    for (int type = 0, listed = 0; type < CELL_TYPE_COUNT; type++)
        if (mesh->type_counts[type] > 0)
            buffer_printf(text, "%s{\"type\": %d, \"name\": \"%s\", \"count\": %zu}",
                          listed++ ? ", " : "", type, cell_types[type].name,
                          mesh->type_counts[type]);
    if (mesh_has_grid(mesh))
        buffer_printf(text, "],\n  \"dimensions\": [%zu, %zu, %zu]", size[0], size[1], size[2]);
    else
        buffer_printf(text, "],\n  \"dimensions\": null");
    print_json_bounds(text, "bounds", mesh->bounds);
    buffer_printf(text,
                  ",\n  \"time\": %s,\n  \"triangles\": %zu,\n  \"lines\": %zu,\n  \"vertices\": "
                  "%zu,\n  \"surface_area\": %s",
                  number_format_json(dataset_time(dataset)).text, drawn->counts[TRIANGLES],
                  drawn->counts[LINES], drawn->counts[POINTS],
                  number_format_json(drawn->area).text);
    buffer_printf(text, ",\n  \"line_length\": %s", number_format_json(drawn->length).text);
    print_json_bounds(text, "drawn_bounds", drawn->bounds);
    print_json_parts(text, dataset);
}

static void print_json(Buffer *text, const Report *report) {
    const Dataset *dataset = report->dataset;
    const Mesh *mesh = dataset->whole;
    const char *const texts[][2] = {{"file", dataset->name},
                                    {"title", or_empty(dataset->title)},
                                    {"version", or_empty(dataset->version)},
                                    {"encoding", or_empty(dataset->encoding)},
                                    {"dataset", kind_name(dataset)}};
    buffer_printf(text, "{\n");
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        buffer_printf(text, "  \"%s\": ", texts[i][0]);
        text_append_json(text, texts[i][1]);
        buffer_printf(text, ",\n");
    }
    print_json_counts(text, report);
    for (Association association = ON_POINTS; association <= ON_DATASET; association++) {
        buffer_printf(text, ",\n  \"%s\": [", json_keys[association]);
        for (size_t i = 0, listed = 0; i < mesh->array_count; i++) {
            if (!is_listed(&mesh->arrays[i], association))
                continue;
            buffer_printf(text, "%s", listed++ ? "," : "");
            print_json_array(text, &mesh->arrays[i], report->ranges[i]);
        }
        buffer_printf(text, "]");
    }
    buffer_printf(text, ",\n  \"warnings\": ");
    print_json_strings(text, &dataset->warnings);
    buffer_printf(text, "\n}\n");
}

static void print_array(Buffer *text, const Array *array, Range range) {
    enum { NAME_WIDTH = 24 };
    const size_t start = text->size;
    buffer_printf(text, "  ");
    text_append_printable(text, array->name);
    buffer_printf(text, "%*s %s", (int)(NAME_WIDTH - size_min(text->size - start, NAME_WIDTH)), "",
                  array->type.name);
    if (array->components > 1)
        buffer_printf(text, " x %zu", array->components);
    if (range.low <= range.high)
        buffer_printf(text, ", %s%s to %s", array->components > 1 ? "magnitude " : "",
                      number_format(range.low, 6).text, number_format(range.high, 6).text);
    buffer_printf(text, "%s\n", range.has_gaps ? ", with NaN or infinity" : "");
}

static void print_counts(Buffer *text, const Report *report) {
    const Dataset *dataset = report->dataset;
    const Mesh *mesh = dataset->whole;
    const size_t *size = mesh->grid.size;
    const DrawnTotals *drawn = &report->drawn;
    const double time = dataset_time(dataset);
    double bounds[6];
    buffer_printf(text, "Points:   %zu", mesh->point_count);
    if (mesh_has_grid(mesh))
        buffer_printf(text, " (%zu x %zu x %zu)", size[0], size[1], size[2]);
    buffer_printf(text, "\nCells:    %zu\n", mesh->cell_count);
    for (int type = 0; type < CELL_TYPE_COUNT; type++)
        if (mesh->type_counts[type] > 0)
            buffer_printf(text, "            %s: %zu\n", cell_types[type].name,
                          mesh->type_counts[type]);
    list_bounds(mesh->bounds, bounds);
    for (size_t axis = 0; axis < 3 && !bounds_is_empty(mesh->bounds); axis++)
        buffer_printf(text, "%-10s%c %s to %s\n", axis == 0 ? "Bounds:" : "", "xyz"[axis],
                      number_format(bounds[2 * axis], 7).text,
                      number_format(bounds[2 * axis + 1], 7).text);
    if (!isnan(time))
        buffer_printf(text, "Time:     %s\n", number_format(time, 7).text);
    print_parts(text, dataset);
    buffer_printf(text, "Drawn:    %zu triangles of area %s, %zu lines, %zu points\n",
                  drawn->counts[TRIANGLES], number_format(drawn->area, 6).text,
                  drawn->counts[LINES], drawn->counts[POINTS]);
}

static void print_for_people(Buffer *text, const Report *report) {
    const Dataset *dataset = report->dataset;
    const Mesh *mesh = dataset->whole;
    buffer_printf(text, "File:     ");
    text_append_printable(text, dataset->name);
    buffer_printf(text, "\nTitle:    ");
    text_append_printable(text, or_empty(dataset->title));
    buffer_printf(text, "\nDataset:  %s, %s, version ", kind_name(dataset),
                  or_empty(dataset->encoding));
    text_append_printable(text, or_empty(dataset->version));
    buffer_printf(text, "\n");
    print_counts(text, report);
    for (Association association = ON_POINTS; association <= ON_DATASET; association++) {
        for (size_t i = 0, listed = 0; i < mesh->array_count; i++) {
            if (!is_listed(&mesh->arrays[i], association))
                continue;
            if (listed++ == 0)
                buffer_printf(text, "%s:\n", headings[association]);
            print_array(text, &mesh->arrays[i], report->ranges[i]);
        }
    }
}

static Range *find_ranges(const Dataset *dataset, Pool *pool, VtkshotError *error) {
    const Mesh *mesh = dataset->whole;
    Range *ranges = memory_array(mesh->array_count, sizeof *ranges);
    bool ok = ranges != NULL || FAIL_MEMORY(error);
    for (size_t i = 0; ok && i < mesh->array_count; i++) {
        ranges[i] = range_empty();
        if (array_is_numeric(&mesh->arrays[i]))
            ok = array_range(&mesh->arrays[i], ARRAY_MAGNITUDE, pool, &ranges[i], error);
    }
    if (ok)
        return ranges;
    error_prefix(error, dataset->name);
    free(ranges);
    return NULL;
}

/* Colouring is left out, since it changes nothing that is counted. */
static void measure_drawn(DrawnTotals *drawn, const Figure *figure) {
    const Scene *scene = &figure->panels->scene;
    *drawn = (DrawnTotals){.bounds = bounds_empty()};
    for (size_t i = 0; i < scene->actor_count; i++) {
        const Mesh *surface = scene->actors[i]->surface;
        for (PrimitiveKind kind = TRIANGLES; kind < PRIMITIVE_KINDS; kind++)
            drawn->counts[kind] += scene->actors[i]->model.counts[kind];
        drawn->area += surface_area(surface);
        drawn->length += surface_line_length(surface);
        drawn->bounds = bounds_join(drawn->bounds, surface->bounds);
    }
}

bool report_append(const Figure *figure, bool as_json, Buffer *text, Pool *pool,
                   VtkshotError *error) {
    const Strings *const warnings[] = {&figure->dataset->warnings, &figure->panels->warnings};
    Dataset dataset = *figure->dataset;
    Report report = {.dataset = &dataset};
    dataset.whole = figure->panels->whole;
    dataset.warnings = (Strings){0};
    bool ok = true;
    for (size_t list = 0; list < COUNT_OF(warnings); list++)
        for (size_t i = 0; ok && i < warnings[list]->count; i++)
            ok = strings_add(&dataset.warnings, warnings[list]->items[i]) ||
                 FAIL_MEMORY_IN(error, dataset.name);
    measure_drawn(&report.drawn, figure);
    ok = ok && (report.ranges = find_ranges(&dataset, pool, error)) != NULL;
    if (ok)
        (as_json ? print_json : print_for_people)(text, &report);
    free(report.ranges);
    strings_free(&dataset.warnings);
    return ok;
}
