#include "auto/trial.h"

#include "figure/renderer.h"

#include <stdarg.h>
#include <stdio.h>

enum { TRIAL_PIXELS = 96, BINS = 16, BUDGET = 700000, COST_OF_A_TRIAL = 12000 };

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

/* A pixel's place on the scale, or -1. */
static int level_of(const uint8_t *pixel) {
    return pixel[3] > 0 && pixel[0] == pixel[1] && pixel[1] == pixel[2] ? pixel[0] : -1;
}

static void measure(Sight *sight, const VtkshotImage *image) {
    const size_t width = (size_t)image->width, count = width * (size_t)image->height;
    double covered = 0, mapped = 0, steps = 0, pairs = 0, sum = 0, squares = 0;
    size_t left = width, top = count;
    for (size_t i = 0, right = 0; i < count; i++) {
        if (image->pixels[4 * i + 3] == 0)
            continue;
        left = size_min(left, i % width), right = size_max(right, i % width);
        top = size_min(top, i / width);
        sight->width = right - left + 1, sight->height = i / width - top + 1;
        const uint8_t *pixel = image->pixels + 4 * i;
        const int level = level_of(pixel);
        covered += pixel[3] / 255.0;
        if (level < 0)
            continue;
        sight->levels[level]++;
        mapped++, sum += level, squares += level * level;
        if (i % width >= 2 && level_of(pixel - 8) >= 0)
            steps += abs(level - level_of(pixel - 8)), pairs++;
    }
    sight->covered = covered / (double)count;
    if (mapped == 0)
        return;
    sight->mapped = real_min(mapped / covered, 1);
    for (size_t i = 0; i < GREY_LEVELS; i++)
        sight->levels[i] /= mapped;
    const double variance = squares / mapped - (sum / mapped) * (sum / mapped);
    sight->roughness = variance > 0.01 && pairs > 0 ? steps / pairs / sqrt(variance) : 0;
}

static bool draw(AutoState *state, const FigureRequest *request, bool is_kept, Sight *sight,
                 VtkshotError *error) {
    Figure *figure = figure_new(&(FigureJob){request, state->job->dataset, BUILD_WHOLE,
                                             .keeps_input = state->job->keeps_input,
                                             .cache = state->job->cache, .pool = state->pool},
                                error);
    Renderer renderer = renderer_for(figure, state->pool, false);
    Camera camera;
    const bool ok =
        figure != NULL && renderer_draw(&renderer, 0, 1, error) &&
        panel_camera(figure->panels, 0, 1, &camera, error) &&
        (!is_kept || cache_hold_all(state->holds, &figure->holds) || FAIL_MEMORY(error));
    if (ok) {
        measure(sight, renderer.image);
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

double sight_quantile(const Sight *sight, double share) {
    size_t level = 0;
    for (double below = sight->levels[0]; level < GREY_LEVELS - 1 && below < share;)
        below += sight->levels[++level];
    return (double)level / (GREY_LEVELS - 1);
}

static size_t bin_of(double value, double from, double to) {
    return to > from ? (size_t)real_clamp((value - from) / (to - from) * BINS, 0, BINS - 1) : 0;
}

/* Square roots stand in for the entropy's logarithms, which differ from one C library to the next.
 * The square of their sum is the number of bins that are in real use. */
static double variety_of(const double shares[BINS]) {
    double sum = 0, squares = 0;
    for (size_t i = 0; i < BINS; i++)
        sum += sqrt(shares[i]), squares += shares[i] * shares[i];
    return squares > 0 ? ((sum - 1) / (sqrt(BINS) - 1) + (1 - squares) / (1 - 1.0 / BINS)) / 2 : 0;
}

double sight_variety(const Sight *sight, double from, double to) {
    double shares[BINS] = {0};
    for (size_t i = 0; i < GREY_LEVELS; i++)
        shares[bin_of((double)i / (GREY_LEVELS - 1), from, to)] += sight->levels[i];
    return variety_of(shares);
}

double profile_variety(const Profile *profile) {
    double shares[BINS] = {0};
    for (size_t i = 0; i < profile->count; i++)
        shares[bin_of(profile->sorted[i], profile_at(profile, 0.005),
                      profile_at(profile, 0.995))] += 1 / (double)profile->count;
    return variety_of(shares);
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
    return variety * sqrt(seen) * sight->mapped;
}
