// Measures the data, and runs the rules in their order.
#include "auto/state.h"
#include "base/memory.h"
#include "mesh/percentile.h"

static void sample_points(AutoState *state) {
    enum { PLACES = 1024 };
    const Mesh *mesh = state->mesh;
    uint32_t ids[PLACES];
    double along[3][PLACES], ends[2][3];
    size_t count = 0;
    for (size_t i = 0, taken = sample_ids(mesh->point_count, PLACES, ids); i < taken; i++) {
        const Vec3 place = mesh_point(mesh, ids[i]);
        for (int axis = 0; axis < 3; axis++)
            along[axis][count] = vec3_axis(place, axis);
        count += vec3_is_finite(place);
    }
    state->slab_axis = -1;
    for (int axis = 0; axis < 3 && mesh_has_solids(mesh) && mesh->cell_count >= 16; axis++) {
        size_t on_sides = 0;
        for (size_t i = 0; i < count; i++)
            on_sides += along[axis][i] == vec3_axis(mesh->bounds.low, axis) ||
                        along[axis][i] == vec3_axis(mesh->bounds.high, axis);
        if (on_sides == count &&
            vec3_axis(state->size, axis) < 0.5 * real_min(vec3_axis(state->size, (axis + 1) % 3),
                                                          vec3_axis(state->size, (axis + 2) % 3)))
            state->slab_axis = axis;
    }
    for (int i = 0; i < 6 && count > 0; i++)
        ends[i % 2][i / 2] = percentile_of(along[i / 2], count, i % 2 ? 0.9 : 0.1);
    state->crowded = count > 0 ? (Bounds){vec3_at(ends[0], 0), vec3_at(ends[1], 0)} : state->bounds;
}

static void measure(AutoState *state) {
    const Dataset *dataset = state->dataset;
    const Mesh *whole = dataset->whole;
    for (size_t i = 0; i < dataset->block_count; i++) {
        const Mesh *block = dataset->blocks[i].drawn, *best = state->mesh;
        if (block != NULL && (best == NULL || (mesh_has_solids(block) != mesh_has_solids(best)
                                                   ? mesh_has_solids(block)
                                                   : block->point_count > best->point_count)))
            state->mesh = block;
    }
    for (int type = 0; type < CELL_TYPE_COUNT; type++) {
        const CellForm form = cell_types[type].form;
        if (form != FORM_NOTHING)
            state->counts[(form > FORM_POINTS) + (form > FORM_CURVE)] += whole->type_counts[type];
    }
    state->bounds = whole->bounds;
    state->size = bounds_size(whole->bounds);
    sample_points(state);
}

bool auto_choose(Choices *choices, FigureRequest *figure, size_t panel, const Dataset *dataset,
                 bool is_series, Pool *pool, VtkshotError *error) {
    static Rule *const rules[] = {
        rule_array,   rule_solid_color, rule_categories, rule_no_data, rule_slab,     rule_up,
        rule_stretch, rule_far_field,   rule_inside,     rule_range,   rule_vertices, rule_edges,
        rule_lines,   rule_particles,   rule_few_points, rule_arrows,  rule_title};
    const PanelRequest *request = &figure->panels[panel];
    const int base = request_base_length(figure), square[2] = {base, base};
    /* The course's pictures are fixed, and pixels have no geometry to study. */
    if (request->render.rules == RULES_COURSE || request->camera.projection == PROJECTION_NONE ||
        !(bounds_diagonal(dataset->whole->bounds) < 1e150) ||
        bounds_is_empty(dataset->whole->bounds))
        return true;
    AutoState *state = memory_array(1, sizeof *state);
    if (state == NULL)
        return FAIL_MEMORY(error);
    *state = (AutoState){
        .choices = choices,
        .figure = figure,
        .place = {panel, 0},
        .panel = request,
        .layer = request->layers,
        .pixels = request_has_auto_size(figure) || figure->panel_count > 1 ? square : figure->size,
        .dataset = dataset,
        .pool = pool,
        .error = error,
        .is_series = is_series};
    state->is_filtered = request->layer_count > 1 ||
                         filters_have_stage(&request->layers->filters, STAGE_BLOCKS, STAGE_EXTRACT);
    measure(state);
    for (size_t i = 0; i < COUNT_OF(rules) && !state->failed; i++)
        rules[i](state);
    const bool ok = !state->failed;
    free(state);
    return ok;
}
