// The rules about the view, and about how cells are drawn.
#include "auto/state.h"
#include "base/memory.h"
#include "color/source.h"

#include <string.h>

static bool is_placed(const Study *study) {
    return study->settings->next_layer != NULL ||
           study_is_given(study, "eye focus window zoom scale rotate translate");
}

/* Some solvers write a 2D result as a slab that is one cell thick. */
void rule_slab(Study *study) {
    static const char *const sides[] = {"+x", "-y", "+z"};
    if (study->slab_axis < 0 || study->is_filtered ||
        study_is_given(study, "eye view up rotate azimuth elevation"))
        return;
    study_choose(study, "view", "%s", sides[study->slab_axis]);
    if (study->slab_axis < 2)
        study_choose(study, "up", "0,0,1");
}

/* Most simulations have z up. It shows in a model that is low along z, that is round about z, or
 * that stands on z = 0 with y on both sides. A bare surface more often comes from a modelling tool,
 * with y up, so it must be much lower. */
void rule_up(Study *study) {
    const Vec3 size = study->size;
    if (study_flat_axis(study) >= 0 || study_is_given(study, "eye view rotate azimuth elevation"))
        return;
    const bool is_model = study->array == NULL && !mesh_has_solids(study->mesh);
    const bool is_low = size.z < (is_model ? 0.3 : 0.7) * real_min(size.x, size.y);
    const bool is_round =
        fabs(size.x - size.y) < 0.03 * size.x && fabs(size.z - size.y) > 0.1 * size.y;
    const bool stands = fabs(study->bounds.low.z) < 0.01 * size.z &&
                        fabs(bounds_centre(study->bounds).y) < 0.1 * size.y;
    if (is_low || (is_round && !is_model) || stands)
        study_choose(study, "up", "0,0,1");
}

/* 1, 2 or 5 times a power of ten. */
static double round_factor(double factor) {
    const double power = pow(10, floor(log10(factor))), digit = factor / power;
    return power * (digit < 2 ? 1 : (digit < 5 ? 2 : 5));
}

/* A long thin domain is a hairline. The axes then show its true lengths. */
void rule_stretch(Study *study) {
    const Vec3 size = study->size;
    const double longest = real_max(size.x, real_max(size.y, size.z));
    const double middle =
        real_max(real_min(size.x, size.y), real_min(real_max(size.x, size.y), size.z));
    if (is_placed(study) || study->is_filtered || study->counts[2] == 0 ||
        !(middle > 1e-12 * longest && longest > 30 * middle) ||
        (study_is_given(study, "axes") && study->settings->figure.axes != AXES_BOX))
        return;
    const double factor = round_factor(longest / middle / 2.5);
    double factors[3];
    for (int axis = 0; axis < 3; axis++)
        factors[axis] = vec3_axis(size, axis) == longest || vec3_axis(size, axis) == 0 ? 1 : factor;
    study_choose(study, "scale", "%s,%s,%s", number_format(factors[0], 6).text,
                 number_format(factors[1], 6).text, number_format(factors[2], 6).text);
    study_choose(study, "axes", "box");
}

/* Where a mesh is refined round a body, nearly all its points crowd there, and the rest is far
 * field. Cropping zooms in, and also keeps the legend clear and the range that of what is seen. */
void rule_far_field(Study *study) {
    const Vec3 crowd = bounds_size(study->crowded), centre = bounds_centre(study->crowded);
    double reach = 0;
    int crowded_axes = 0;
    for (int axis = 0; axis < 3; axis++) {
        if (vec3_axis(crowd, axis) < 0.25 * vec3_axis(study->size, axis)) {
            reach = real_max(reach, 0.75 * vec3_axis(crowd, axis));
            crowded_axes++;
        }
    }
    if (is_placed(study) || study->is_filtered || study->settings->figure.axes == AXES_BOX ||
        crowded_axes < 2 || study->counts[2] < 200 || reach == 0 ||
        (study_flat_axis(study) < 0 && !mesh_has_solids(study->mesh)))
        return;
    for (int axis = 0; axis < 3; axis++) {
        const double at = vec3_axis(centre, axis);
        if (vec3_axis(crowd, axis) >= 0.25 * vec3_axis(study->size, axis))
            continue;
        if (at - reach > vec3_axis(study->bounds.low, axis))
            study_choose(study, "clip", "-%c=%s", "xyz"[axis],
                         study_round(at - reach, 10 * reach).text);
        /* A volume is also cut open through the body. */
        if (at + reach < vec3_axis(study->bounds.high, axis))
            study_choose(
                study, "clip", "%c=%s", "xyz"[axis],
                study_round(crowded_axes == 3 && axis == 2 ? at : at + reach, 10 * reach).text);
    }
    study->is_opened = true;
}

/* Some writers put a vertex cell on every node, and the dots hide the cells. */
void rule_vertices(Study *study) {
    const size_t vertices =
        study->counts[0] + (study->dataset->whole->type_counts[CELL_POLY_VERTEX] > 0
                                ? study->dataset->whole->point_count
                                : 0);
    if (study->counts[2] > 0 && vertices > 50 && 4 * vertices > study->mesh->point_count &&
        !study_is_given(study, "vertices point-size point-radius"))
        study_choose(study, "no-vertices", NULL);
}

/* With no field to show, the cells are the result, as long as they are large enough to see. */
void rule_edges(Study *study) {
    const double cells = (double)study->counts[2],
                 seen = mesh_has_solids(study->mesh) ? real_min(cells, 4 * cbrt(cells * cells))
                                                     : cells;
    const double pixels = (double)study->settings->style.width * study->settings->style.height;
    const bool is_plain =
        study->is_bare || (study->array != NULL && study->meaning == ARRAY_CONSTANT);
    if (!(is_plain || (study->settings->categories && 100 * seen < pixels &&
                       study->settings->filters.slices.count == 0)) ||
        cells == 0 || 16 * seen > pixels || study_is_given(study, "no-edges opacity"))
        return;
    study_choose(study, "edges", NULL);
    if (200 * seen > pixels && study->counts[1] == 0)
        study_choose(study, "line-width", "0.6");
}

/* A field along a straight line has no area to show on. */
/* A field on a few lines has no area to show on. Along an axis, ticks say where each value lies. */
void rule_lines(Study *study) {
    const Vec3 size = study->size;
    const bool is_along_axis = (size.x > 0) + (size.y > 0) + (size.z > 0) == 1;
    if (study->array == NULL || study->counts[1] == 0 || study->counts[2] > 0 ||
        (!is_along_axis && study->mesh->point_count > 5000))
        return;
    study_choose(study, "line-width", "%d",
                 int_min(int_min(study->settings->style.width, study->settings->style.height) /
                                 (is_along_axis ? 40 : 160) +
                             2,
                         1000));
    if (is_along_axis)
        study_choose(study, "axes", "box");
}

/* A few dots give no sense of depth or size. */
void rule_few_points(Study *study) {
    if (study->counts[1] + study->counts[2] == 0 && study->dataset->whole->point_count > 1 &&
        study->dataset->whole->point_count <= 200)
        study_choose(study, "axes", "box");
}

/* Particles that state their size are drawn at that size, unless they would be specks or one lump.
 */
void rule_particles(Study *study) {
    const Mesh *mesh = study->dataset->whole;
    for (size_t i = 0; i < mesh->array_count && study->counts[1] + study->counts[2] == 0 &&
                       !study_is_given(study, "point-size");
         i++) {
        const Array *array = &mesh->arrays[i];
        const bool is_diameter = name_has_word(array->name, " diameter diam ");
        Range range;
        if (!choice_can_color(array) || array->components > 1 ||
            !(is_diameter || name_has_word(array->name, " radius radii ")) ||
            !study_check(study, array_range(array, 0, study->pool, &range, study->error)))
            continue;
        const double diagonal = vec3_length(study->size);
        if (range.low >= 0 && range.high > 2e-3 * diagonal &&
            (range.high < 0.3 * diagonal || mesh->point_count < 10))
            study_choose(study, "point-radius", "%s%s%s", study_prefix(study, array), array->name,
                         is_diameter ? "=0.5" : (strchr(array->name, '=') ? "=1" : ""));
        return;
    }
}

/* The colour of a flat flow gives its speed, but not its direction. */
void rule_arrows(Study *study) {
    const Array *array = study->array;
    if (array != NULL && array->components >= 2 && array->components <= 3 &&
        study->settings->component < 0 && study_flat_axis(study) >= 0 && study->counts[2] >= 50 &&
        !study->is_filtered && !study->is_opened && study->settings->figure.axes != AXES_BOX &&
        study->meaning == ARRAY_RESULT &&
        name_has_word(array->name, " velocity vel flow flux wind u v "))
        study_choose(study, "arrows", "%s%s", study_prefix(study, array), array->name);
}

/* The frames of a series need telling apart. */
void rule_title(Study *study) {
    if (study->is_series)
        study_choose(study, "title",
                     isnan(dataset_time(study->dataset)) ? "frame {frame}" : "t = {time}");
}
