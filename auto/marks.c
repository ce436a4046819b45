// Chooses edges, lines and dots that can be told apart.
#include "auto/trial.h"
#include "color/source.h"

#include <string.h>

enum { MARKS_PIXELS = 400, MOST_MARKS = 50000 };

/* Some writers put a vertex cell on every node, and the dots hide the cells. So do large dots for
 * the particles of a flow. */
static void choose_vertices(AutoState *state) {
    const size_t vertices =
        state->counts[0] + (state->dataset->whole->type_counts[CELL_POLY_VERTEX] > 0
                                ? state->dataset->whole->point_count
                                : 0);
    if (state->counts[2] == 0 || vertices <= 50 ||
        auto_is_given(state, "vertices point-size point-radius"))
        return;
    if (4 * vertices > state->mesh->point_count)
        auto_set(state, "no-vertices", NULL);
    else if (vertices > 200)
        auto_set(state, "point-size", "%d", int_max(state->pixels / 200, 2));
}

/* With no field to show, the cells are the result, as long as they are large enough to see. */
static void choose_edges(AutoState *state, const Sight *sight) {
    const double cells = (double)state->counts[2],
                 seen = mesh_has_solids(state->mesh) && state->slab_axis < 0
                            ? real_min(cells, 4 * cbrt(cells * cells))
                            : cells;
    const double pixels_of_a_cell = sight->covered * state->pixels * state->pixels / seen;
    const bool is_plain =
        state->is_bare || (state->array != NULL && state->meaning == ARRAY_CONSTANT);
    const bool has_labels =
        state->layer->coloring.categories && state->layer->filters.of[FILTER_SLICE].count == 0;
    if (cells == 0 || !(is_plain || has_labels) || pixels_of_a_cell < (is_plain ? 8 : 70) ||
        auto_is_given(state, "no-edges opacity"))
        return;
    auto_set(state, "edges", NULL);
    if (pixels_of_a_cell < 130 && state->counts[1] == 0)
        auto_set(state, "line-width", pixels_of_a_cell < 25 ? "0.3" : "0.6");
}

/* The share of the image that marks of this size cover. */
static double ink_of(AutoState *state, const char *option, double size) {
    Proposal proposal = {.pixels = MARKS_PIXELS};
    proposal_add(&proposal, option, "%s",
                 number_format(size * MARKS_PIXELS / state->pixels, 6).text);
    proposal_add(&proposal, "supersample", "2");
    return trial_draw(state, &proposal).covered;
}

/* Lines that stay apart cover twice as much when they are twice as wide. */
static void choose_line_width(AutoState *state) {
    const int wide = int_min(state->pixels / 160 + 2, 1000);
    if (state->array == NULL || state->counts[1] == 0 || state->counts[2] > 0 ||
        state->mesh->point_count > 5000 || auto_is_given(state, "line-width tube"))
        return;
    const double kept = ink_of(state, "line-width", wide) / ink_of(state, "line-width", wide / 3.0);
    if (kept > 2.2)
        auto_set(state, "line-width", "%d", kept > 2.6 ? wide : wide / 2);
}

/* Dots run together where they cover less than their areas add up to. */
static void choose_point_size(AutoState *state) {
    if (state->counts[1] + state->counts[2] > 0 || state->is_filtered ||
        state->dataset->whole->point_count > MOST_MARKS ||
        state->layer->filters.of[FILTER_POINT_RADIUS].count > 0 ||
        auto_is_given(state, "point-size"))
        return;
    const Sight small = trial_draw(state, &(Proposal){.pixels = MARKS_PIXELS});
    const double usual = small.point_size > 2 ? small.point_size * state->pixels / MARKS_PIXELS : 0;
    double size = usual, ink = size > 0 ? ink_of(state, "point-size", size) : 0;
    for (int step = 0; step < 5 && size > 5 && ink > 0 && trial_is_affordable(state); step++) {
        const double less = ink_of(state, "point-size", 0.84 * size);
        if (less < 0.75 * ink)
            break;
        size *= 0.84, ink = less;
    }
    if (size < usual)
        auto_set(state, "point-size", "%s", number_format(size, 2).text);
}

/* A few dots give no sense of depth or size. */
static void choose_few_points(AutoState *state) {
    if (state->counts[1] + state->counts[2] == 0 && state->dataset->whole->point_count > 1 &&
        state->dataset->whole->point_count <= 200)
        auto_set(state, "axes", "box");
}

/* Particles that state their size are drawn at that size, unless they would be specks or one lump.
 */
static void choose_particles(AutoState *state) {
    const Mesh *mesh = state->dataset->whole;
    for (size_t i = 0; i < mesh->array_count && state->counts[1] + state->counts[2] == 0 &&
                       !auto_is_given(state, "point-size");
         i++) {
        const Array *array = &mesh->arrays[i];
        const bool is_diameter = name_has_word(array->name, " diameter diam ");
        Range range;
        if (!color_source_can_color(array) || array->components > 1 ||
            !(is_diameter || name_has_word(array->name, " radius radii ")) ||
            !auto_check(state, array_range(array, 0, state->pool, &range, state->error)))
            continue;
        const double diagonal = vec3_length(state->size);
        if (range.low >= 0 && range.high > 2e-3 * diagonal &&
            (range.high < 0.3 * diagonal || mesh->point_count < 10))
            auto_set(state, "point-radius", "%s%s%s", auto_prefix(state, array), array->name,
                     is_diameter ? "=0.5" : (strchr(array->name, '=') ? "=1" : ""));
        return;
    }
}

/* The colour of a flat flow gives its speed, but not its direction. */
static void choose_arrows(AutoState *state) {
    const Array *array = state->array;
    const int flat = auto_flat_axis(state);
    if (array == NULL || array->components < 2 || array->components > 3 ||
        state->layer->coloring.component >= 0 || flat < 0 || state->counts[2] < 50 ||
        state->is_filtered || state->is_opened || state->is_series ||
        state->panel->axes == AXES_BOX || state->meaning != ARRAY_RESULT ||
        !name_has_word(array->name, " velocity vel flow flux wind u v "))
        return;
    /* Arrows on the faces of a slab would be half buried in it. */
    if (mesh_has_solids(state->mesh))
        auto_set(state, "slice", "%c", "xyz"[flat]);
    auto_set(state, "arrows", "%s%s", auto_prefix(state, array), array->name);
}

void auto_choose_marks(AutoState *state) {
    choose_vertices(state);
    choose_particles(state);
    /* A large mesh has no edges to see, and its bounds tell its outline well enough. */
    if (state->dataset->whole->point_count < 100000 && trial_is_affordable(state)) {
        const Sight sight = trial_draw_as_set(state);
        state->is_tall = 10 * sight.height > 9 * sight.width;
        state->is_wide = sight.width > 2 * sight.height;
        choose_edges(state, &sight);
        choose_line_width(state);
        choose_point_size(state);
    } else {
        const Vec3 size = state->size;
        const bool z_is_up = auto_z_is_up(state);
        state->is_tall =
            (z_is_up ? size.z : size.y) > 0.9 * real_max(size.x, z_is_up ? size.y : size.z);
    }
    choose_few_points(state);
    choose_arrows(state);
}
