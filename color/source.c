#include "color/source.h"

#include "base/memory.h"
#include "base/text.h"
#include "mesh/texts.h"

#include <string.h>

bool color_source_is_constant(const Array *array, Range range) {
    double noise = array->type.width == sizeof(float) ? 5e-7 : 1e-11;
    noise = array->type.kind == VALUE_REAL ? noise : 0;
    return !(range.high - range.low > noise * real_max(fabs(range.low), fabs(range.high)));
}

bool color_source_can_color(const Array *array) {
    return array->association != ON_DATASET && array_is_numeric(array) && array->tuples > 0;
}

/* An array of numbers, or failing that of strings. */
static const Array *find_to_color(const Mesh *mesh, const char *name) {
    const Array *found = mesh_array_called(mesh, name);
    for (size_t i = 0; found == NULL && i < mesh->array_count; i++) {
        const Array *array = &mesh->arrays[i];
        const char *prefix = array->association == ON_POINTS ? "point:" : "cell:";
        if (array_has_texts(array) &&
            (strcmp(name, array->name) == 0 ||
             (text_starts_with(name, prefix) && strcmp(name + strlen(prefix), array->name) == 0)))
            found = array;
    }
    return found;
}

static const Array *find_preferred(const Mesh *mesh) {
    const Array *found = NULL;
    for (size_t i = 0; i < mesh->array_count; i++)
        found = mesh->arrays[i].is_preferred ? &mesh->arrays[i] : found;
    return found;
}

bool color_source_fail_listing(const Mesh *mesh, size_t fewest, size_t most, VtkshotError *error) {
    Buffer names = {0};
    for (size_t i = 0; i < mesh->array_count; i++) {
        const Array *array = &mesh->arrays[i];
        if (color_source_can_color(array) && array->components >= fewest &&
            array->components <= most)
            buffer_printf(&names, "%s%s:%s", names.size ? ", " : "",
                          array->association == ON_POINTS ? "point" : "cell", array->name);
    }
    const char *list = buffer_text(&names);
    if (error != NULL) {
        const VtkshotError cause = *error;
        error_set(error, "%s; the file has %.800s", cause.message, list && *list ? list : "none");
    }
    buffer_free(&names);
    return false;
}

static bool is_bytes(const Array *array) {
    return array->type.width == 1 && array->type.kind == VALUE_UNSIGNED;
}

static bool has_color_name(const Array *array) {
    return text_contains(array->name, "rgb") || text_contains(array->name, "color") ||
           text_contains(array->name, "colour");
}

typedef struct {
    const ColoringRequest *request;
    bool is_course;
} SourceSearch;

/* Sets `white` if the array holds colours. VTK writes any bytes as COLOR_SCALARS, so one or two
 * components are taken as numbers. Reals must be named as colours, but the course needs no name. */
static bool find_white(const Array *array, SourceSearch search, Pool *pool, double *white,
                       VtkshotError *error) {
    const bool active = array->role == ROLE_SCALARS || array->role == ROLE_COLOR_SCALARS;
    *white = 0;
    if ((array->components != 3 && array->components != 4) ||
        (!active && array->role != ROLE_FIELD))
        return true;
    if (strcmp(array->name, "color_nodal") == 0 ||
        (is_bytes(array) && (active || has_color_name(array)))) {
        *white = 255;
        return true;
    }
    if (!has_color_name(array) && !(active && search.is_course))
        return true;
    double *values = array_tuples(array, selection_of_all(array), 3, pool, error);
    if (values == NULL)
        return false;
    const Range range = range_of(values, 3 * array->tuples);
    free(values);
    if (range.low > -0.5 && range.high < 1.5)
        *white = 1;
    else if (range.low >= 0 && range.high <= 255 && has_color_name(array))
        *white = 255;
    return true;
}

bool color_source_is_bookkeeping(const Array *array) {
    static const char *const names[] = {"id",      "ids",     "cellID",
                                        "cellIds", "pointID", "pointIds",
                                        "normal",  "Normals", "HigherOrderDegrees"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (text_equals(array->name, names[i]))
            return true;
    return array->role == ROLE_NORMALS || array->role == ROLE_TEXTURE_COORDINATES ||
           array->role == ROLE_BOOKKEEPING || array->role == ROLE_DEGREES ||
           array->role == ROLE_WEIGHTS || strncmp(array->name, "vtk", 3) == 0 ||
           strncmp(array->name, "avt", 3) == 0;
}

typedef enum { WANT_COLORS, WANT_TABLE, WANT_ACTIVE, WANT_VARYING, WANT_ANY, WANT_COUNT } Want;

bool color_source_wants_map(const ColoringRequest *request) {
    return request->colormap || request->component != COMPONENT_AUTO || request->logarithmic ||
           request->range.of_data || !isnan(request->range.ends[0]) || request->bands > 0 ||
           request->categories || request->opacity_map.kind != OPACITY_EVEN;
}

/* A few values of a large array mostly settle it, and spare a pass over all of them. */
static bool find_if_varies(const Array *array, Pool *pool, bool *varies, VtkshotError *error) {
    enum { FEW = 64, MANY = 1 << 16 };
    Range range;
    if (array->tuples >= MANY) {
        uint32_t ids[FEW];
        for (size_t i = 0; i < FEW; i++)
            ids[i] = (uint32_t)(i * (array->tuples / FEW) + i * 997 % (MANY / FEW));
        double *values =
            array_shown_scalars(array, (Selection){ids, FEW}, ARRAY_MAGNITUDE, pool, error);
        if (values == NULL)
            return false;
        range = range_of(values, FEW);
        free(values);
        *varies = range.high - range.low > 1e-3 * real_max(fabs(range.low), fabs(range.high));
        if (*varies)
            return true;
    }
    if (!array_range(array, ARRAY_MAGNITUDE, pool, &range, error))
        return false;
    *varies = !color_source_is_constant(array, range);
    return true;
}

static bool meets(const Array *array, Want want, SourceSearch search, Pool *pool, bool *met,
                  VtkshotError *error) {
    double white = 0;
    *met = false;
    switch (want) {
    case WANT_COLORS:
        if (!color_source_wants_map(search.request) &&
            !find_white(array, search, pool, &white, error))
            return false;
        *met = white > 0;
        break;
    case WANT_TABLE:
        *met = array->table != NULL;
        break;
    case WANT_ACTIVE:
        *met = array->role == ROLE_SCALARS || array->role == ROLE_COLOR_SCALARS;
        break;
    case WANT_VARYING:
        return find_if_varies(array, pool, met, error);
    default:
        *met = true;
    }
    return true;
}

/* The kinds of array in Want are tried in order. The first that some array is of decides, with
 * point arrays before cell arrays. */
static bool find_best(const Mesh *mesh, SourceSearch search, bool undeclared, Pool *pool,
                      const Array **best, VtkshotError *error) {
    for (int pass = 0; pass < 2 * PRECEDENCES * WANT_COUNT; pass++) {
        const Want want = (Want)(pass / PRECEDENCES / 2);
        for (size_t i = 0; i < mesh->array_count; i++) {
            const Array *array = &mesh->arrays[i];
            if (array->association != (pass / PRECEDENCES % 2 ? ON_CELLS : ON_POINTS) ||
                array->precedence != pass % PRECEDENCES || !color_source_can_color(array) ||
                array->is_undeclared != undeclared || text_starts_with(array->name, "vtkGhost") ||
                (want >= WANT_VARYING && color_source_is_bookkeeping(array)) ||
                search.request->component >= (int)array->components)
                continue;
            bool met = false;
            if (!meets(array, want, search, pool, &met, error))
                return false;
            if (met) {
                *best = array;
                return true;
            }
        }
    }
    if (!undeclared)
        return find_best(mesh, search, true, pool, best, error);
    return search.request->component < 0 ||
           FAIL(error, "no array has a component %d; they count from 0", search.request->component);
}

bool color_source_make(ColorSource *source, const Mesh *mesh, const ColoringRequest *request,
                       bool is_course, Pool *pool, VtkshotError *error) {
    const SourceSearch search = {request, is_course};
    const Array *flat = is_course ? mesh_array_named(mesh, ON_POINTS, "color_nodal") : NULL;
    const Array *ramp = is_course ? mesh_array_named(mesh, ON_POINTS, "hardyglobal") : NULL;
    const Array *computed = find_preferred(mesh),
                *array = computed ? computed : (flat ? flat : ramp);
    *source = (ColorSource){.array = mesh_array_of_role(mesh, ON_POINTS, ROLE_GIVEN_COLORS)};
    if (source->array != NULL && computed == NULL) {
        source->white = 1;
        return true;
    }
    if (search.request->array != NULL &&
        (array = find_to_color(mesh, search.request->array)) == NULL) {
        source->is_missing = true;
        return search.request->missing_array == MISSING_IS_PLAIN ||
               FAIL(error, "there is no numeric array '%.100s'", search.request->array) ||
               color_source_fail_listing(mesh, 1, SIZE_MAX, error);
    }
    if (array == NULL && !find_best(mesh, search, false, pool, &array, error))
        return false;
    if (array == NULL || array->tuples == 0)
        return true;
    if (search.request->component >= (int)array->components)
        return FAIL(error, "array '%.100s' has no component %d; it has %zu, counted from 0",
                    array->name, search.request->component, array->components);
    if (!color_source_wants_map(search.request) &&
        !find_white(array, search, pool, &source->white, error))
        return false;
    source->array = array;
    source->table = search.request->colormap || is_course ? NULL : array->table;
    source->first_vertex = array == flat && source->white > 0;
    source->course_ramp = array == ramp;
    return true;
}
