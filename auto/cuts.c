// The rule that looks inside a volume.
#include "auto/state.h"
#include "base/memory.h"
#include "mesh/percentile.h"

enum { PLACES = 16384, COLUMNS = 10, BINS = 24, SEEN = 6 * COLUMNS * COLUMNS };

/* A sample of the largest block, with the values at its places. */
typedef struct {
    uint32_t ids[PLACES];
    Vec3 places[PLACES];
    double *values;
    size_t count,
        spread; /* the first `spread` are spread evenly; the rest lie on a grid's boundary */
    size_t seen[SEEN], seen_count; /* those on the outside */
} Probe;

/* The same item of a grid, moved to one of the six faces. */
static uint32_t move_to_face(const Grid *grid, Association association, size_t id, size_t face) {
    size_t step = 1;
    for (size_t axis = 0; axis < face / 2; axis++)
        step *= grid->size[axis] - (association == ON_CELLS);
    const size_t size = grid->size[face / 2] - (association == ON_CELLS);
    return (uint32_t)(id - id / step % size * step + (face % 2 ? size - 1 : 0) * step);
}

static void place_probe(Probe *probe, const Mesh *mesh, const Array *array) {
    const bool is_grid =
        mesh_has_grid(mesh) && grid_dimension(&mesh->grid) == 3 && array->tuples > PLACES;
    probe->count = probe->spread =
        sample_ids(array->tuples, is_grid ? SAMPLE_SIZE : PLACES, probe->ids);
    for (size_t i = 0; is_grid && i < probe->spread; i++)
        probe->ids[probe->count++] =
            move_to_face(&mesh->grid, array->association, probe->ids[i], i % 6);
    for (size_t i = 0; i < probe->count; i++)
        probe->places[i] = auto_place(mesh, array->association, probe->ids[i]);
}

/* Looks at the sample from six sides, and keeps the nearest place in each of a few columns. That
 * stands in for the surface, which would take as long to find as the picture takes to draw. */
static void find_outside(Probe *probe, Bounds bounds) {
    const double columns = real_clamp(floor(cbrt((double)probe->count) / 2), 1, COLUMNS);
    const Vec3 size = bounds_size(bounds);
    double depths[SEEN];
    for (size_t i = 0; i < SEEN; i++)
        depths[i] = INFINITY;
    for (size_t i = 0; i < probe->count; i++) {
        const Vec3 offset = vec3_sub(probe->places[i], bounds.low);
        const double at[3] = {offset.x / size.x, offset.y / size.y, offset.z / size.z};
        size_t index[3];
        for (int axis = 0; axis < 3; axis++)
            index[axis] = (size_t)real_clamp(at[axis] * columns, 0, columns - 1);
        for (size_t face = 0; face < 6 && isfinite(probe->values[i]); face++) {
            const size_t axis = face / 2,
                         slot = (face * COLUMNS + index[(axis + 1) % 3]) * COLUMNS +
                                index[(axis + 2) % 3];
            const double depth = face % 2 ? -at[axis] : at[axis];
            if (depth < depths[slot])
                depths[slot] = depth, probe->seen[slot] = i;
        }
    }
    probe->seen_count = 0;
    for (size_t i = 0; i < SEEN; i++)
        if (depths[i] < INFINITY)
            probe->seen[probe->seen_count++] = probe->seen[i];
}

typedef struct {
    double background; /* the commonest value on the outside */
    double outside_span, outside_plain,
        inside_plain; /* shares: of the range, and in the outside's two commonest colours */
    double
        outside_bulk;  /* the share of the range that the middle eight tenths of the outside span */
    double sparseness; /* the share of the inside that is near the background */
    double farthest;   /* the value that is least like it */
    Vec3 feature;      /* where that lies */
} Contrast;

static size_t bin_of(const AutoState *state, double value) {
    const Range range = state->profile.range;
    return (size_t)real_clamp((value - range.low) / (range.high - range.low) * BINS, 0, BINS - 1);
}

static void compare_colors(const AutoState *state, const Probe *probe, Contrast *contrast) {
    size_t outside[BINS] = {0}, inside[BINS] = {0}, first = 0, second = 1;
    Range seen = range_empty();
    double values[SEEN];
    for (size_t i = 0; i < probe->seen_count; i++) {
        const double *value = &probe->values[probe->seen[i]];
        const size_t bin = bin_of(state, values[i] = *value);
        seen = range_join(seen, range_of(value, 1));
        if (++outside[bin] > outside[first] || bin == first)
            first = bin, contrast->background = *value;
    }
    second = first == 0;
    for (size_t bin = 0; bin < BINS; bin++)
        second = bin != first && outside[bin] > outside[second] ? bin : second;
    for (size_t i = 0; i < probe->spread; i++)
        inside[bin_of(state, probe->values[i])]++;
    contrast->outside_span =
        (seen.high - seen.low) / (state->profile.range.high - state->profile.range.low);
    const double low = percentile_of(values, probe->seen_count, 0.1);
    contrast->outside_bulk = (percentile_of(values, probe->seen_count, 0.9) - low) /
                             (state->profile.range.high - state->profile.range.low);
    contrast->outside_plain =
        (double)(outside[first] + outside[second]) / (double)probe->seen_count;
    contrast->inside_plain = (double)(inside[first] + (outside[second] > 0 ? inside[second] : 0)) /
                             (double)probe->spread;
}

/* The feature is the middle of all that is far from the background, unless there is nothing there,
 * as between two blobs. Then it is the farthest value's own place. */
static void find_feature(const AutoState *state, const Probe *probe, Contrast *contrast) {
    const Range range = state->profile.range;
    const double background = contrast->background;
    contrast->farthest = range.high - background >= background - range.low ? range.high : range.low;
    const double height = fabs(contrast->farthest - background);
    size_t peak = 0, strong = 0, nearest = 0, quiet = 0;
    Vec3 sum = {0, 0, 0};
    for (size_t i = 0; i < probe->spread; i++) {
        const double distance = fabs(probe->values[i] - background);
        peak = distance > fabs(probe->values[peak] - background) || isnan(probe->values[peak])
                   ? i
                   : peak;
        quiet += distance > 0.25 * height ? 0U : 1U;
        if (distance > 0.5 * height)
            sum = vec3_add(sum, probe->places[i]), strong++;
    }
    const Vec3 middle =
        strong > 0 ? vec3_scale(sum, 1 / (double)strong) : bounds_centre(state->bounds);
    for (size_t i = 0; i < probe->spread; i++) {
        const Vec3 a = vec3_sub(probe->places[i], middle),
                   b = vec3_sub(probe->places[nearest], middle);
        nearest = vec3_dot(a, a) < vec3_dot(b, b) ? i : nearest;
    }
    contrast->feature =
        fabs(probe->values[nearest] - background) > 0.25 * height ? middle : probe->places[peak];
    contrast->sparseness = (double)quiet / (double)probe->spread;
}

static void choose_plane(AutoState *state, const char *option, const char *sign, int axis,
                         Vec3 at) {
    const double size = vec3_axis(state->size, axis),
                 middle = vec3_axis(bounds_centre(state->bounds), axis),
                 place = vec3_axis(at, axis);
    if (!(fabs(place - middle) > 0.03 * size))
        auto_set(state, option, "%s%c", sign, "xyz"[axis]);
    else
        auto_set(
            state, option, "%s%c=%s", sign, "xyz"[axis],
            auto_round(real_clamp(place, middle - 0.49 * size, middle + 0.49 * size), size).text);
}

/* Removes the half that faces the usual camera, along whichever axis leaves the largest section. */
static void cut_open(AutoState *state, Vec3 at) {
    const bool z_is_up = fabs(state->panel->camera.up[2]) > 0.9;
    const Vec3 size = state->size;
    int axis = z_is_up ? 1 : 2;
    for (int other = 0; other < 3; other++)
        axis = vec3_axis(size, other) < 0.7 * vec3_axis(size, axis) ? other : axis;
    choose_plane(state, "clip", z_is_up && axis == 1 ? "-" : "", axis, at);
}

static void open_up(AutoState *state, const Contrast *contrast) {
    const Array *array = state->array;
    const Profile *profile = &state->profile;
    const double height = contrast->farthest - contrast->background;
    const bool is_end = contrast->background == state->profile.range.low ||
                        contrast->background == state->profile.range.high;
    const bool has_labels =
        array != NULL && state->layer->coloring.categories && array_is_numeric(array);
    if (has_labels && is_end && 2 * profile->commonest > profile->count &&
        profile_at(profile, 0.5) == contrast->background &&
        (array->association == ON_CELLS || array->tuples > SAMPLE_SIZE)) {
        const NumberText next = number_format_exact(contrast->background + (height > 0 ? 1 : -1));
        auto_set(state, "threshold", "%s%s=%s,%s", auto_prefix(state, array), array->name,
                 height > 0 ? next.text : "", height > 0 ? "" : next.text);
    } else if (array != NULL && array->components == 1 && !state->layer->coloring.categories &&
               contrast->sparseness > 0.9 && mesh_has_grid(state->mesh) &&
               contrast->outside_span < 0.7 && array->tuples > SAMPLE_SIZE) {
        auto_set(state, "contour", "%s",
                 auto_round(contrast->background + 0.3 * height, 10 * fabs(height)).text);
    } else if (mesh_has_grid(state->mesh) && auto_flat_axis(state) < 0) {
        for (int axis = 0; axis < 3; axis++)
            choose_plane(state, "slice", "", axis, contrast->feature);
    } else {
        cut_open(state, contrast->feature);
    }
    if (auto_flat_axis(state) < 0)
        auto_set(state, "outline", NULL);
    state->is_opened = true;
}

/* The surface of a part that has its peak on it is kept, since stress is largest there. The box
 * round a scan or a flow is of no interest in itself. */
static bool says_little(const AutoState *state, const Contrast *contrast) {
    return contrast->outside_span < 0.3 ||
           (contrast->outside_plain > 0.85 &&
            contrast->inside_plain < contrast->outside_plain - 0.15) ||
           (contrast->outside_bulk < 0.3 &&
            (contrast->outside_span < 0.7 ||
             (mesh_has_grid(state->mesh) && state->mesh->cell_count > 1000)));
}

/* The outside of a volume is often one boundary value, or a few. */
void rule_inside(AutoState *state) {
    const Array *array =
        mesh_array_like(state->mesh, state->array ? state->array : state->own_colors);
    if (array == NULL || state->is_filtered || state->is_opened ||
        state->meaning == ARRAY_CONSTANT || !mesh_has_solids(state->mesh) ||
        state->slab_axis >= 0 || array->tuples < 27 || auto_is_given(state, "opacity cull"))
        return;
    Probe *probe = memory_array(1, sizeof *probe);
    if (probe == NULL) {
        auto_check(state, FAIL_MEMORY(state->error));
        return;
    }
    place_probe(probe, state->mesh, array);
    probe->values = array_shown_scalars(array, (Selection){probe->ids, probe->count},
                                        int_max(state->layer->coloring.component, ARRAY_MAGNITUDE),
                                        state->pool, state->error);
    if (auto_check(state, probe->values != NULL))
        find_outside(probe, state->mesh->bounds);
    if (probe->values != NULL && probe->seen_count > 0) {
        Contrast contrast = {0};
        compare_colors(state, probe, &contrast);
        find_feature(state, probe, &contrast);
        if (says_little(state, &contrast))
            open_up(state, &contrast);
    }
    free(probe->values);
    free(probe);
}
