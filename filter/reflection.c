#include "filter/reflection.h"

#include "base/memory.h"
#include "base/text.h"

#include <string.h>

static Vec3 reflect(Vec3 a, Vec3 normal) {
    return vec3_step(a, normal, -2 * vec3_dot(a, normal));
}

/* Reflects the rows, and then the columns. */
static void reflect_tensor(double t[9], Vec3 normal) {
    for (size_t i = 0; i < 3; i++)
        vec3_put(t, i, reflect(vec3_at(t, i), normal));
    for (size_t k = 0; k < 3; k++) {
        const Vec3 column = reflect((Vec3){t[k], t[3 + k], t[6 + k]}, normal);
        t[k] = column.x, t[3 + k] = column.y, t[6 + k] = column.z;
    }
}

static void reflect_tuple(double *t, size_t width, Vec3 normal) {
    if (width == 9) {
        reflect_tensor(t, normal);
    } else if (width == 6) {
        double full[9] = {t[0], t[3], t[5], t[3], t[1], t[4], t[5], t[4], t[2]};
        reflect_tensor(full, normal);
        memcpy(t, (const double[]){full[0], full[4], full[8], full[1], full[5], full[2]},
               6 * sizeof *t);
    } else {
        const Vec3 turned = reflect((Vec3){t[0], t[1], width == 3 ? t[2] : 0}, normal);
        memcpy(t, (const double[]){turned.x, turned.y, turned.z}, width * sizeof *t);
    }
}

typedef struct {
    Array unturned;
    ImageRuns runs;
    Vec3 normal;
} Reflection;

static bool is_in_image(const ImageRuns *runs, size_t item) {
    bool is_in = false;
    for (size_t i = 0; i < COUNT_OF(runs->begin); i++)
        is_in |= item >= runs->begin[i] && item < runs->end[i];
    return is_in;
}

static bool open_reflected(const Array *array, Selection selection, ArrayView *view, Pool *pool,
                           VtkshotError *error) {
    const Reflection *source = array->source;
    const size_t width = array->components;
    double *tuples = array_tuples(&source->unturned, selection, width, pool, error);
    for (size_t i = 0; tuples != NULL && i < selection.count; i++)
        if (is_in_image(&source->runs, selection_at(selection, i)))
            reflect_tuple(tuples + i * width, width, source->normal);
    *view = (ArrayView){.typed = typed_doubles(tuples), .owned_bytes = tuples};
    return tuples != NULL;
}

static bool has_directions(const Array *array) {
    const size_t width = array->components;
    return array->association != ON_DATASET && array->type.kind == VALUE_REAL &&
           (width == 2 || width == 3 || width == 6 || width == 9) &&
           (array->role == ROLE_FIELD || array->role == ROLE_SCALARS ||
            array->role == ROLE_VECTORS || array->role == ROLE_NORMALS ||
            array->role == ROLE_TENSORS) &&
           !text_contains(array->name, "rgb") && !text_contains(array->name, "colo");
}

bool reflect_arrays(Mesh *mesh, ImageRuns points, ImageRuns cells, Vec3 normal) {
    for (Array *array = mesh->arrays; array < mesh->arrays + mesh->array_count; array++) {
        if (!has_directions(array))
            continue;
        Reflection *source = mesh_allocate(mesh, 1, sizeof *source);
        if (source == NULL)
            return false;
        *source = (Reflection){*array, array->association == ON_POINTS ? points : cells, normal};
        array->open = open_reflected;
        array->source = source;
    }
    return true;
}
