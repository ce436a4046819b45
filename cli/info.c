#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "batch/run.h"
#include "cli/command.h"
#include "cli/print.h"
#include "mesh/array.h"
#include "mesh/cell_types.h"
#include "scene/public_mesh.h"

#include <string.h>

static const char *const json_keys[] = {
    [ON_POINTS] = "point_arrays", [ON_CELLS] = "cell_arrays", [ON_DATASET] = "field_arrays"};
static const char *const headings[] = {
    [ON_POINTS] = "Point arrays", [ON_CELLS] = "Cell arrays", [ON_DATASET] = "Field arrays"};

static bool is_listed(const Array *array, Association association) {
    return array->association == association && array->role != ROLE_TABLE;
}

static const char *type_name(const Array *array) {
    return array->role == ROLE_COLOR_SCALARS ? "unsigned_char" : array->values.type->name;
}

static void list_bounds(Bounds bounds, double values[6]) {
    for (ptrdiff_t axis = 0; axis < 3; axis++) {
        values[2 * axis] = vec3_axis(bounds.low, (int)axis);
        values[2 * axis + 1] = vec3_axis(bounds.high, (int)axis);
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
    buffer_printf(text, ", \"type\": \"%s\", \"components\": %zu, \"range\": ", type_name(array),
                  array->components);
    if (range.low <= range.high)
        print_json_numbers(text, (const double[]){range.low, range.high}, 2);
    else
        buffer_printf(text, "null");
    buffer_printf(text, ", \"component_names\": ");
    print_json_strings(text, &array->component_names);
    buffer_printf(text, "}");
}

static void print_json_counts(Buffer *text, const VtkshotMesh *mesh) {
    const Dataset *dataset = &mesh->dataset;
    const size_t *size = dataset->grid.size, *counts = mesh->surface.counts;
    double bounds[6], time = NAN;
    buffer_printf(text, "  \"points\": %zu,\n  \"cells\": %zu,\n  \"cell_types\": [",
                  dataset->point_count, dataset->cell_count);
    for (int type = 0, listed = 0; type < CELL_TYPE_COUNT; type++)
        if (dataset->type_counts[type] > 0)
            buffer_printf(text, "%s{\"type\": %d, \"name\": \"%s\", \"count\": %zu}",
                          listed++ ? ", " : "", type, cell_types[type].name,
                          dataset->type_counts[type]);
    if (dataset_is_grid(dataset))
        buffer_printf(text, "],\n  \"dimensions\": [%zu, %zu, %zu],\n  \"bounds\": ", size[0],
                      size[1], size[2]);
    else
        buffer_printf(text, "],\n  \"dimensions\": null,\n  \"bounds\": ");
    list_bounds(dataset->bounds, bounds);
    if (bounds_is_empty(dataset->bounds))
        buffer_printf(text, "null");
    else
        print_json_numbers(text, bounds, 6);
    buffer_printf(text,
                  ",\n  \"time\": %s,\n  \"triangles\": %zu,\n  \"lines\": %zu,\n  \"vertices\": "
                  "%zu,\n  \"surface_area\": %s",
                  number_format_json(dataset_time(dataset, &time) ? time : NAN).text,
                  counts[TRIANGLES], counts[LINES], counts[POINTS],
                  number_format_json(surface_area(&mesh->surface)).text);
}

static void print_json(Buffer *text, const VtkshotMesh *mesh, const Range *ranges) {
    const Dataset *dataset = &mesh->dataset;
    const char *const texts[][2] = {{"file", mesh_name(mesh)},
                                    {"title", dataset->title},
                                    {"version", dataset->version},
                                    {"encoding", dataset->source.binary ? "BINARY" : "ASCII"},
                                    {"dataset", dataset_kind_name(dataset->kind)}};
    buffer_printf(text, "{\n");
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        buffer_printf(text, "  \"%s\": ", texts[i][0]);
        text_append_json(text, texts[i][1]);
        buffer_printf(text, ",\n");
    }
    print_json_counts(text, mesh);
    for (Association association = ON_POINTS; association <= ON_DATASET; association++) {
        buffer_printf(text, ",\n  \"%s\": [", json_keys[association]);
        for (size_t i = 0, listed = 0; i < dataset->array_count; i++) {
            if (!is_listed(&dataset->arrays[i], association))
                continue;
            buffer_printf(text, "%s", listed++ ? "," : "");
            print_json_array(text, &dataset->arrays[i], ranges[i]);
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
                  type_name(array));
    if (array->components > 1)
        buffer_printf(text, " x %zu", array->components);
    if (range.low <= range.high)
        buffer_printf(text, ", %s%s to %s", array->components > 1 ? "magnitude " : "",
                      number_format(range.low, 6).text, number_format(range.high, 6).text);
    buffer_printf(text, "%s\n", range.has_gaps ? ", with NaN or infinity" : "");
}

static void print_counts(Buffer *text, const VtkshotMesh *mesh) {
    const Dataset *dataset = &mesh->dataset;
    const size_t *size = dataset->grid.size, *counts = mesh->surface.counts;
    double bounds[6], time = 0;
    buffer_printf(text, "Points:   %zu", dataset->point_count);
    if (dataset_is_grid(dataset))
        buffer_printf(text, " (%zu x %zu x %zu)", size[0], size[1], size[2]);
    buffer_printf(text, "\nCells:    %zu\n", dataset->cell_count);
    for (int type = 0; type < CELL_TYPE_COUNT; type++)
        if (dataset->type_counts[type] > 0)
            buffer_printf(text, "            %s: %zu\n", cell_types[type].name,
                          dataset->type_counts[type]);
    list_bounds(dataset->bounds, bounds);
    for (size_t axis = 0; axis < 3 && !bounds_is_empty(dataset->bounds); axis++)
        buffer_printf(text, "%-10s%c %s to %s\n", axis == 0 ? "Bounds:" : "", "xyz"[axis],
                      number_format(bounds[2 * axis], 7).text,
                      number_format(bounds[2 * axis + 1], 7).text);
    if (dataset_time(dataset, &time))
        buffer_printf(text, "Time:     %s\n", number_format(time, 7).text);
    buffer_printf(text, "Drawn:    %zu triangles of area %s, %zu lines, %zu points\n",
                  counts[TRIANGLES], number_format(surface_area(&mesh->surface), 6).text,
                  counts[LINES], counts[POINTS]);
}

static void print_for_people(Buffer *text, const VtkshotMesh *mesh, const Range *ranges) {
    const Dataset *dataset = &mesh->dataset;
    buffer_printf(text, "File:     ");
    text_append_printable(text, mesh_name(mesh));
    buffer_printf(text, "\nTitle:    ");
    text_append_printable(text, dataset->title);
    buffer_printf(text, "\nDataset:  %s, %s, version ", dataset_kind_name(dataset->kind),
                  dataset->source.binary ? "BINARY" : "ASCII");
    text_append_printable(text, dataset->version);
    buffer_printf(text, "\n");
    print_counts(text, mesh);
    for (Association association = ON_POINTS; association <= ON_DATASET; association++) {
        for (size_t i = 0, listed = 0; i < dataset->array_count; i++) {
            if (!is_listed(&dataset->arrays[i], association))
                continue;
            if (listed++ == 0)
                buffer_printf(text, "%s:\n", headings[association]);
            print_array(text, &dataset->arrays[i], ranges[i]);
        }
    }
}

static Range *find_ranges(const VtkshotMesh *mesh, Pool *pool, VtkshotError *error) {
    const Dataset *dataset = &mesh->dataset;
    Range *ranges = memory_array(dataset->array_count, sizeof *ranges);
    bool ok = ranges != NULL || FAIL_MEMORY(error);
    for (size_t i = 0; ok && i < dataset->array_count; i++) {
        ranges[i] = range_empty();
        if (values_are_numbers(&dataset->arrays[i].values))
            ok =
                array_range(dataset, &dataset->arrays[i], ARRAY_MAGNITUDE, pool, &ranges[i], error);
    }
    if (ok)
        return ranges;
    error_prefix(error, mesh_name(mesh));
    free(ranges);
    return NULL;
}

Status command_info(Arguments *arguments) {
    VtkshotError error;
    Buffer text = {0};
    Pool *pool = pool_new(arguments->options->settings.threads);
    VtkshotMesh *mesh = run_read_mesh(arguments->operands[0], pool, &error);
    Range *ranges = mesh ? find_ranges(mesh, pool, &error) : NULL;
    if (ranges != NULL)
        (arguments->json ? print_json : print_for_people)(&text, mesh, ranges);
    const Status status = ranges ? command_print(&text, STATUS_OK) : command_fail(&error);
    free(ranges);
    vtkshot_mesh_free(mesh);
    pool_free(pool);
    return status;
}
