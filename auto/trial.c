#include "auto/trial.h"

#include "figure/renderer.h"

#include <stdarg.h>
#include <stdio.h>

enum { TRIAL_PIXELS = 96, BUDGET = 700000, COST_OF_A_TRIAL = 12000 };

void proposal_add(Proposal *proposal, const char *name, const char *format, ...) {
    if (proposal->count == MOST_PROPOSED)
        return;
    va_list values;
    va_start(values, format);
    proposal->values[proposal->count][0] = 0;
    if (format != NULL)
        vsnprintf(proposal->values[proposal->count], sizeof *proposal->values, format, values);
    va_end(values);
    proposal->names[proposal->count++] = name;
}

void proposal_accept(const Proposal *proposal, AutoState *state) {
    for (size_t i = 0; i < proposal->count; i++)
        auto_set(state, proposal->names[i], "%s", proposal->values[i]);
}

bool trial_is_affordable(const AutoState *state) {
    return !state->failed && state->spent < BUDGET;
}

static bool apply(FigureRequest *request, const char *name, const char *value,
                  VtkshotError *error) {
    const Option *option = options_find(name);
    return request_apply(request, (RequestPlace){0}, option, option->argument ? value : NULL,
                         error);
}

/* Nothing but the data is drawn, unlit, so that a grey is a place on the scale. */
static bool strip(FigureRequest *request, const Proposal *proposal, VtkshotError *error) {
    static const char *const plain[][2] = {{"background", "transparent"},
                                           {"supersample", "1"},
                                           {"light", "none"},
                                           {"colormap", "grey"},
                                           {"nan-color", "red"},
                                           {"no-legend", ""},
                                           {"no-edges", ""},
                                           {"axes", "none"},
                                           {"opacity", "1"}};
    PanelRequest *panel = request->panels;
    request->size[0] = request->size[1] = proposal->pixels ? proposal->pixels : TRIAL_PIXELS;
    request->base_length = 0;
    request->panels_kind = PANELS_AS_GIVEN;
    request->font = panel->title = NULL;
    panel->texts = (OptionList){0};
    panel->aperture = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < COUNT_OF(plain); i++)
        ok = apply(request, plain[i][0], plain[i][1], error);
    for (size_t i = 0; ok && i < proposal->count; i++)
        ok = apply(request, proposal->names[i], proposal->values[i], error);
    return ok;
}

static bool draw(AutoState *state, const FigureRequest *request, bool is_kept, Sight *sight,
                 VtkshotError *error) {
    Figure *figure =
        figure_new(&(FigureJob){request, state->job->dataset, BUILD_WHOLE,
                                .keeps_input = state->job->keeps_input, .cache = state->job->cache,
                                .pool = state->pool, .is_still = true},
                   error);
    Renderer renderer = renderer_for(figure, state->pool, false);
    Camera camera;
    const bool ok =
        figure != NULL && renderer_draw(&renderer, 0, 1, error) &&
        panel_camera(figure->panels, 0, 1, &camera, error) &&
        (!is_kept || cache_hold_all(state->holds, &figure->holds) || FAIL_MEMORY(error));
    if (ok) {
        sight_measure(sight, renderer.image);
        const double side =
            (camera.window.right - camera.window.left) *
            (camera.projection == PROJECTION_PERSPECTIVE ? camera.focus_distance : 1);
        sight->area = sight->covered * side * side;
        sight->ends[0] = figure->layers->low;
        sight->ends[1] = figure->layers->high;
        sight->point_size = figure->layers->layer->actors->style.point_size;
        state->spent += figure->panels->scene.primitive_count;
    }
    renderer_free(&renderer);
    figure_free(figure);
    return ok;
}

static void swap_panels(FigureRequest *request, size_t other) {
    const PanelRequest first = request->panels[0];
    request->panels[0] = request->panels[other];
    request->panels[other] = first;
}

/* In primitives, of which about twenty are drawn in a microsecond. */
static size_t cost_of_a_cut(const AutoState *state) {
    const Mesh *whole = state->dataset->whole;
    if (mesh_has_grid(state->mesh))
        return whole->cell_count / 100;
    return whole->type_counts[CELL_POLYHEDRON] > 0 ? 4 * whole->cell_count : whole->cell_count / 4;
}

Sight trial_draw(AutoState *state, const Proposal *proposal) {
    Sight sight = {0};
    FigureRequest request;
    VtkshotError error = {""};
    if (state->failed)
        return sight;
    state->spent += COST_OF_A_TRIAL + (proposal->cuts ? cost_of_a_cut(state) : 0);
    bool ok = request_init(&request, state->figure) || FAIL_MEMORY(&error);
    if (ok) {
        swap_panels(&request, state->place.panel);
        const size_t panels = request.panel_count, layers = request.panels->layer_count;
        request.panel_count = request.panels->layer_count = 1;
        ok = strip(&request, proposal, &error) &&
             draw(state, &request, !proposal->cuts, &sight, &error);
        request.panel_count = panels;
        request.panels->layer_count = layers;
    }
    request_free(&request);
    /* Any other fault is either the proposal's, or will be met again by the picture itself. */
    if (!ok && error_cause(&error) == CAUSE_MEMORY)
        auto_check(state, FAIL_MEMORY(state->error));
    return sight;
}

Sight trial_draw_as_set(AutoState *state) {
    const size_t mark = state->choices->words.count + 1;
    if (state->plain_mark != mark)
        state->plain = trial_draw(state, &(Proposal){0});
    state->plain_mark = mark;
    return state->plain;
}

double sight_score(const Sight *sight, const AutoState *state) {
    const Profile *profile = &state->profile;
    if (sight->mapped == 0 || profile->count == 0)
        return 0;
    const double from = sight_quantile(sight, 0.01), to = sight_quantile(sight, 0.99);
    const double variety = (sight_variety(sight, 0, 1) + sight_variety(sight, from, to)) / 2;
    const double whole = (profile_at(profile, 0.99) - profile_at(profile, 0.01) +
                          (profile->range.high - profile->range.low)) /
                         2;
    const double visible = sight_value(sight, sight_quantile(sight, 0.9995)) -
                           sight_value(sight, sight_quantile(sight, 0.0005));
    const double seen = state->layer->coloring.categories || state->array == NULL || !(whole > 0)
                            ? 1
                            : real_clamp(visible / whole, 0, 1);
    return variety * sqrt(seen) * sight->mapped * sight_smoothness(sight);
}
