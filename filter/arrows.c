#include "filter/arrows.h"

#include "base/cpu.h"
#include "filter/draft.h"

static int compare_reals(const void *first, const void *second) {
    const double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

bool arrows_choose_scale(const FilterContext *context, const Array *vectors, double spacing,
                         double *scale) {
    double *lengths = array_scalars(vectors, selection_of_all(vectors), ARRAY_MAGNITUDE,
                                    context->pool, context->error);
    if (lengths == NULL)
        return false;
    size_t count = 0;
    for (size_t i = 0; i < vectors->tuples; i++)
        if (lengths[i] > 0 && lengths[i] < INFINITY)
            lengths[count++] = lengths[i];
    qsort(lengths, count, sizeof *lengths, compare_reals);
    *scale =
        count > 0 ? spacing / real_max(lengths[count * 4 / 5], lengths[count - 1] / 3) : INFINITY;
    free(lengths);
    return true;
}

enum { SIDES = 12, RINGS = 5 };

/* An arrow has 106 triangles, and takes this many bytes on its way to the picture. */
enum { MOST_ARROWS = 500000, BYTES_PER_ARROW = 20000 };

/* An arrow of length 1 is turned from this profile: the place along it, and the radius. */
static const double profile[RINGS][2] = {
    {-0.5, 0.055}, {0.1, 0.055}, {0.1, 0.17}, {0.3, 0.086}, {0.5, 0.002}};

/* The cosines of the multiples of 30 degrees, so that no library's rounding enters a picture. */
static double cosine_of_side(int side) {
    static const double quarter[4] = {1, 0.8660254037844386, 0.5, 0};
    const int folded = int_min(side % SIDES, SIDES - side % SIDES);
    return folded <= 3 ? quarter[folded] : -quarter[6 - folded];
}

/* A long arrow is no thicker than one of the length `thickest`. */
static void add_arrow(PointDraft *points, CellDraft *cells, uint32_t sample, Vec3 middle,
                      Vec3 vector, double thickest) {
    const double length = vec3_length(vector), size = real_min(length, thickest);
    const Vec3 along = vec3_unit(vector);
    const Vec3 u = vec3_unit(
                   vec3_cross(along, fabs(along.z) < 0.9 ? (Vec3){0, 0, 1} : (Vec3){1, 0, 0})),
               v = vec3_cross(along, u);
    const uint32_t first = (uint32_t)points->ends.count;
    for (uint32_t ring = 0; ring < RINGS; ring++) {
        const Vec3 centre = vec3_step(
            middle, along, ring == 0 ? -length / 2 : length / 2 - (0.5 - profile[ring][0]) * size);
        for (uint32_t side = 0; side < SIDES; side++) {
            const double radius = profile[ring][1] * size;
            draft_add_parent(points, sample, 1);
            draft_end_point(points,
                            vec3_step(vec3_step(centre, u, radius * cosine_of_side((int)side)), v,
                                      radius * cosine_of_side((int)side + 9)));
            const uint32_t here = first + ring * SIDES + side,
                           next = first + ring * SIDES + (side + 1) % SIDES;
            if (ring > 0)
                draft_add_cell(cells, CELL_QUAD,
                               (const uint32_t[]){here - SIDES, next - SIDES, next, here}, 4,
                               sample);
        }
    }
    for (uint32_t side = SIDES; side-- > 0;)
        ids_add(&cells->entries, first + side);
    draft_end_cell(cells, CELL_POLYGON, sample);
}

const Mesh *filter_arrows(const FilterContext *context, const Mesh *samples, const Array *vectors,
                          double scale, double spacing) {
    const double most = real_min(MOST_ARROWS, floor(cpu_memory() / BYTES_PER_ARROW));
    if ((double)vectors->tuples > most) {
        error_set(context->error,
                  "%zu arrows are over the limit of %.0f%s; give a lower --arrow-count",
                  vectors->tuples, most, most < MOST_ARROWS ? " that the memory holds" : "");
        return NULL;
    }
    double *values =
        array_tuples(vectors, selection_of_all(vectors), 3, context->pool, context->error);
    if (values == NULL)
        return NULL;
    PointDraft points = {0};
    CellDraft cells = {0};
    for (uint32_t i = 0; i < vectors->tuples; i++) {
        const Vec3 vector = vec3_scale(vec3_at(values, i), scale);
        if (!vec3_is_zero(vec3_unit(vector)) && isfinite(vec3_length(vector)))
            add_arrow(&points, &cells, i, mesh_point(samples, i), vector, 1.2 * spacing);
    }
    free(values);
    Mesh *mesh = mesh_new(context->store, MESH_POLYDATA);
    if (mesh != NULL)
        mesh->is_reshaped = true;
    const bool has_points = draft_commit_points(mesh, &points, 1);
    return filter_finish(context, mesh, samples,
                         draft_commit_cells(mesh, &cells, 1, NULL) && has_points);
}
