#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "batch/run.h"
#include "cli/command.h"
#include "cli/print.h"
#include "filter/surface.h"
#include "scene/public_mesh.h"

#include <string.h>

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
        print_json_numbers(text, (const double[]){range.low, range.high}, 2);
    else
        buffer_printf(text, "null");
    buffer_printf(text, ", \"component_names\": ");
    print_json_strings(text, &array->component_names);
    buffer_printf(text, "}");
}

static void print_json_counts(Buffer *text, const Dataset *dataset) {
    const Mesh *mesh = dataset->whole;
    const size_t *size = mesh->grid.size;
    const CellList *drawn = dataset->surface->lists;
    double bounds[6];
    buffer_printf(text, "  \"points\": %zu,\n  \"cells\": %zu,\n  \"cell_types\": [",
                  mesh->point_count, mesh->cell_count);
    for (int type = 0, listed = 0; type < CELL_TYPE_COUNT; type++)
        if (mesh->type_counts[type] > 0)
            buffer_printf(text, "%s{\"type\": %d, \"name\": \"%s\", \"count\": %zu}",
                          listed++ ? ", " : "", type, cell_types[type].name,
                          mesh->type_counts[type]);
    if (mesh_has_grid(mesh))
        buffer_printf(text, "],\n  \"dimensions\": [%zu, %zu, %zu],\n  \"bounds\": ", size[0],
                      size[1], size[2]);
    else
        buffer_printf(text, "],\n  \"dimensions\": null,\n  \"bounds\": ");
    list_bounds(mesh->bounds, bounds);
    if (bounds_is_empty(mesh->bounds))
        buffer_printf(text, "null");
    else
        print_json_numbers(text, bounds, 6);
    buffer_printf(text,
                  ",\n  \"time\": %s,\n  \"triangles\": %zu,\n  \"lines\": %zu,\n  \"vertices\": "
                  "%zu,\n  \"surface_area\": %s",
                  number_format_json(dataset_time(dataset)).text, drawn[TRIANGLES].count,
                  drawn[LINES].count, drawn[POINTS].count,
                  number_format_json(surface_area(dataset->surface)).text);
}

static void print_json(Buffer *text, const Dataset *dataset, const Range *ranges) {
    const Mesh *mesh = dataset->whole;
    const char *const texts[][2] = {{"file", dataset->name},
                                    {"title", dataset->title},
                                    {"version", dataset->version},
                                    {"encoding", dataset->encoding},
                                    {"dataset", mesh_kind_name(mesh->kind)}};
    buffer_printf(text, "{\n");
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        buffer_printf(text, "  \"%s\": ", texts[i][0]);
        text_append_json(text, texts[i][1]);
        buffer_printf(text, ",\n");
    }
    print_json_counts(text, dataset);
    for (Association association = ON_POINTS; association <= ON_DATASET; association++) {
        buffer_printf(text, ",\n  \"%s\": [", json_keys[association]);
        for (size_t i = 0, listed = 0; i < mesh->array_count; i++) {
            if (!is_listed(&mesh->arrays[i], association))
                continue;
            buffer_printf(text, "%s", listed++ ? "," : "");
            print_json_array(text, &mesh->arrays[i], ranges[i]);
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

static void print_counts(Buffer *text, const Dataset *dataset) {
    const Mesh *mesh = dataset->whole;
    const size_t *size = mesh->grid.size;
    const CellList *drawn = dataset->surface->lists;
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
    buffer_printf(text, "Drawn:    %zu triangles of area %s, %zu lines, %zu points\n",
                  drawn[TRIANGLES].count, number_format(surface_area(dataset->surface), 6).text,
                  drawn[LINES].count, drawn[POINTS].count);
}

static void print_for_people(Buffer *text, const Dataset *dataset, const Range *ranges) {
    const Mesh *mesh = dataset->whole;
    buffer_printf(text, "File:     ");
    text_append_printable(text, dataset->name);
    buffer_printf(text, "\nTitle:    ");
    text_append_printable(text, dataset->title);
    buffer_printf(text, "\nDataset:  %s, %s, version ", mesh_kind_name(mesh->kind),
                  dataset->encoding);
    text_append_printable(text, dataset->version);
    buffer_printf(text, "\n");
    print_counts(text, dataset);
    for (Association association = ON_POINTS; association <= ON_DATASET; association++) {
        for (size_t i = 0, listed = 0; i < mesh->array_count; i++) {
            if (!is_listed(&mesh->arrays[i], association))
                continue;
            if (listed++ == 0)
                buffer_printf(text, "%s:\n", headings[association]);
            print_array(text, &mesh->arrays[i], ranges[i]);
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

Status command_info(Arguments *arguments) {
    VtkshotError error;
    Buffer text = {0};
    Pool *pool = pool_new(arguments->options->settings.threads);
    Dataset dataset;
    VtkshotMesh *mesh = public_mesh_new(
        &dataset, run_read(&dataset, arguments->operands[0], pool, &error), pool, &error);
    Range *ranges = mesh ? find_ranges(&mesh->dataset, pool, &error) : NULL;
    if (ranges != NULL)
        (arguments->json ? print_json : print_for_people)(&text, &mesh->dataset, ranges);
    const Status status = ranges ? command_print(&text, STATUS_OK) : command_fail(&error);
    free(ranges);
    vtkshot_mesh_free(mesh);
    pool_free(pool);
    return status;
}
