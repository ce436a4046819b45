// Measures the data, and takes the steps in their order.
#include "auto/state.h"
#include "base/memory.h"

static bool straddles(const Mesh *mesh, Cell cell, int axis) {
    const double middle = vec3_axis(bounds_centre(mesh->bounds), axis),
                 noise = 1e-6 * vec3_axis(bounds_size(mesh->bounds), axis);
    bool is_below = false, is_above = false;
    uint32_t id = 0;
    for (CellCursor at = {0}; cell_next_point(cell, &at, &id);) {
        is_below |= vec3_axis(mesh_point(mesh, id), axis) < middle - noise;
        is_above |= vec3_axis(mesh_point(mesh, id), axis) > middle + noise;
    }
    return is_below && is_above;
}

/* The middle plane of a slab goes through every solid, as that of an axisymmetric wedge does. */
static int find_slab_axis(const AutoState *state) {
    enum { PLACES = 1024 };
    const Mesh *mesh = state->mesh;
    uint32_t ids[PLACES], room[8];
    const size_t count = sample_ids(mesh->cell_count, PLACES, ids);
    for (int axis = 2; axis >= 0 && mesh_has_solids(mesh) && mesh->cell_count >= 16; axis--) {
        bool is_slab = vec3_axis(bounds_size(mesh->bounds), axis) <
                       0.5 * real_min(vec3_axis(state->size, (axis + 1) % 3),
                                      vec3_axis(state->size, (axis + 2) % 3));
        for (size_t i = 0; is_slab && i < count; i++) {
            const Cell cell = mesh_cell(mesh, ids[i], room);
            is_slab = cell_dimension(cell.type) < 3 || straddles(mesh, cell, axis);
        }
        if (is_slab)
            return axis;
    }
    return -1;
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
    state->slab_axis = find_slab_axis(state);
    state->body = bounds_empty();
    for (size_t i = 0; i < dataset->block_count; i++)
        if (auto_is_body(state, &dataset->blocks[i]))
            state->body = bounds_join(state->body, dataset->blocks[i].drawn->bounds);
}

static void take_steps(AutoState *state) {
    static AutoStep *const steps[] = {
        auto_choose_upright,   auto_choose_array, auto_choose_labels, auto_choose_plot,
        auto_choose_stretch,   auto_choose_cut,   auto_choose_detail, auto_choose_warp,
        auto_choose_direction, auto_choose_scale, auto_choose_marks,  auto_choose_companions,
        auto_choose_frame,     auto_choose_body,  auto_choose_panels};
    for (size_t i = 0; i < COUNT_OF(steps) && !state->failed; i++)
        if (!panel_is_plot(state->panel) || steps[i] == auto_choose_frame)
            steps[i](state);
}

bool auto_choose(Choices *choices, FigureRequest *figure, size_t panel, const FigureJob *job,
                 bool is_series, CacheHolds *holds, VtkshotError *error) {
    const PanelRequest *request = &figure->panels[panel];
    if (panel_is_plot(request))
        return true;
    const Dataset *dataset = figure_first_dataset(job, panel, holds, error);
    if (dataset == NULL)
        return false;
    /* The course's pictures are fixed, and pixels have no geometry to study. */
    if (request->render.rules == RULES_COURSE || request->camera.projection == PROJECTION_NONE ||
        !(bounds_diagonal(dataset->whole->bounds) < 1e150) ||
        bounds_is_empty(dataset->whole->bounds))
        return true;
    AutoState *state = memory_array(1, sizeof *state);
    if (state == NULL)
        return FAIL_MEMORY(error);
    *state = (AutoState){.choices = choices,
                         .figure = figure,
                         .job = job,
                         .holds = holds,
                         .slice_axis = -1,
                         .place = {panel, 0},
                         .panel = request,
                         .layer = request->layers,
                         .pixels = request_base_length(figure),
                         .dataset = dataset,
                         .pool = job->pool,
                         .error = error,
                         .is_series = is_series};
    state->is_filtered = request->layer_count > 1 ||
                         filters_have_stage(&request->layers->filters, STAGE_BLOCKS, STAGE_EXTRACT);
    measure(state);
    take_steps(state);
    buffer_free(&state->note);
    const bool ok = !state->failed;
    free(state);
    return ok;
}
