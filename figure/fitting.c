#include "figure/fitting.h"

#include "base/elementary.h"
#include "base/memory.h"
#include "options/table.h"

enum { TRIAL_SIDE = 1000, TRIAL_TURNS = 24 };

/* Widths over heights: of a plot, of what cannot be measured, and from which a legend lies down. */
#define PLOT_ASPECT 1.7
#define USUAL_ASPECT (4 / 3.0)
#define LONG_ASPECT 2.45

static Bounds add_seen(Bounds seen, const Mat4 *transform, const double *positions,
                       const double *radii, size_t count, double pixels_per_unit) {
    for (size_t i = 0; i < count; i++) {
        double clip[4];
        mat4_apply(transform, vec3_at(positions, i), clip);
        const double reach = radii ? radii[i] * pixels_per_unit / clip[3] : 0,
                     x = clip[0] / clip[3], y = clip[1] / clip[3];
        if (clip[3] > 0)
            seen =
                bounds_join(seen, (Bounds){{x - reach, y - reach, 0}, {x + reach, y + reach, 0}});
    }
    return seen;
}

/* The shape of the content as it is seen, all the way round if it turns. A camera that the user has
 * placed shows what it shows. */
static bool measure_aspect(const Panel *panel, bool is_turning, Pool *pool, double *aspect,
                           VtkshotError *error) {
    const CameraRequest *request = &panel->request->camera;
    const Axes axes = axes_for(panel->request, panel->scene.own_bounds);
    Scene scene = panel->scene;
    Bounds seen = bounds_empty();
    *aspect = panel->is_plot
                  ? PLOT_ASPECT
                  : (isnan(request->window[0]) ? USUAL_ASPECT
                                               : (request->window[1] - request->window[0]) /
                                                     (request->window[3] - request->window[2]));
    if (panel->is_plot || !view_needs_fit(request) || !isnan(request->window[0]))
        return true;
    if (!scene_add_view(&scene, request, (Viewport){TRIAL_SIDE, TRIAL_SIDE, .turning = is_turning},
                        axes_points(&axes), pool, error))
        return false;
    for (int turn = 0; turn < (is_turning ? TRIAL_TURNS : 1); turn++) {
        Camera camera;
        if (!view_camera(&scene.view, turn, TRIAL_TURNS, scene.bounds, &camera, error))
            return false;
        const Mat4 transform = camera_whole_transform(&camera, TRIAL_SIDE, TRIAL_SIDE);
        const double pixels_per_unit = TRIAL_SIDE / (camera.window.top - camera.window.bottom);
        seen = add_seen(seen, &transform, axes.corners, NULL, axes_points(&axes).count, 0);
        for (size_t i = 0; i < scene.actor_count; i++)
            seen = add_seen(seen, &transform, scene.actors[i]->model.positions,
                            scene.actors[i]->model.radii, scene.actors[i]->model.vertex_count,
                            pixels_per_unit);
    }
    const Vec3 size = bounds_size(seen);
    if (size.x + size.y > 0)
        *aspect = real_clamp(size.x / size.y, 1 / 20.0, 20);
    return true;
}

/* One way to set the panels out. */
typedef struct {
    int columns;
    double size[2];
    double heights[MOST_PANELS]; /* of each panel's row */
    double width;                /* of a panel */
} Fit2D;

/* The other side of a panel, when one is `known`. A standing legend needs some height. */
static double fit_panel(Figure *figure, Panel *panel, double aspect, double known,
                        bool is_width_known) {
    const double base = figure->text_style.base;
    /* A narrow panel would plan a narrower legend than it gets in the end. */
    panel->scene.style.width =
        int_max((int)(is_width_known ? known : known * real_max(aspect, 1)), 1);
    panel->scene.style.height = int_max((int)(is_width_known ? known / aspect : known), 1);
    annotation_plan(&panel->annotation, &panel->scene, figure->text_style);
    const Margins margins =
        panel->is_plot ? panel->annotation.taken : annotation_margins(&panel->annotation);
    const LegendSet *legends = &panel->annotation.legend_set;
    const double across = margins.left + margins.right, down = margins.top + margins.bottom;
    /* The camera looks through the middle of the panel, which must lie clear of a legend. */
    const double narrowest = legends->count > 0 && !legends_stand(legends)
                                 ? 0.5 * base
                                 : 2.4 * int_max(margins.left, margins.right);
    if (!is_width_known)
        return real_max(across + real_min(real_max(known - down, 1) * aspect, 8 * known),
                        narrowest);
    const double content =
        real_min(real_max(known - across, 1) / aspect + (aspect > LONG_ASPECT ? 0.03 * base : 0),
                 panel->is_plot ? 0.5 * base : 3 * known);
    return down + real_max(content, legends_stand(legends)
                                        ? 0.36 * base * (double)size_min(legends->count, 3)
                                        : 0);
}

/* A plot takes the size that the views beside it have. */
static Fit2D fit_columns(Figure *figure, const double *aspects, int columns) {
    const int *given = figure->request.size, count = (int)figure->panel_count,
              rows = (count + columns - 1) / columns;
    const bool is_width_known = given[0] != SIZE_AUTO;
    PixelRect room = {0, 0, IMAGE_MOST_SIDE, IMAGE_MOST_SIDE};
    figure->text_style.image_width = is_width_known ? given[0] : IMAGE_MOST_SIDE;
    legends_take_room(&figure->shared, &figure->text_style, &room);
    const int across = IMAGE_MOST_SIDE - room.width, down = IMAGE_MOST_SIDE - room.height;
    Fit2D fit = {.columns = columns,
                 .size = {0, down},
                 .width = is_width_known ? floor((double)(given[0] - across) / columns) : 0};
    for (int first = 0; first < count; first += columns) {
        double of_kind[2] = {0, 0}; /* views, and plots */
        for (int i = first; i < int_min(first + columns, count); i++) {
            double *most = &of_kind[figure->panels[i].is_plot];
            *most = real_max(
                *most, fit_panel(figure, &figure->panels[i], aspects[i],
                                 is_width_known ? fit.width : (double)(given[1] - down) / rows,
                                 is_width_known));
        }
        const double side = ceil(real_max(of_kind[0], (of_kind[0] > 0 ? 0.8 : 1) * of_kind[1]));
        fit.width = is_width_known ? fit.width : real_max(fit.width, side);
        for (int i = first; i < int_min(first + columns, count); i++)
            fit.heights[i] = is_width_known ? side : (double)(given[1] - down) / rows;
        fit.size[1] += fit.heights[first];
    }
    fit.size[0] = across + columns * fit.width;
    fit.size[1] = real_max(fit.size[1], across > 0 ? 0.36 * figure->text_style.base : 0);
    return fit;
}

static bool is_given(const Figure *figure, size_t panel, const char *name) {
    return request_is_given(&figure->request, (RequestPlace){panel, 0}, options_find(name));
}

/* The usual field of view goes with the longer side, so that a long picture is not a wide-angle
 * one. */
static void take_fit(Figure *figure, const Fit2D *fit) {
    FigureRequest *request = &figure->request;
    request->base_length = figure->text_style.base;
    request->columns = figure->panel_count > 1 ? fit->columns : request->columns;
    for (int side = 0; side < 2; side++)
        if (request->size[side] == SIZE_AUTO)
            request->size[side] =
                2 *
                (int)ceil(
                    real_clamp(fit->size[side], 2,
                               real_min(IMAGE_MOST_SIDE - 1,
                                        (double)IMAGE_MOST_PIXELS / request->size[1 - side] - 2)) /
                    2);
    for (size_t i = 0; i < figure->panel_count; i++) {
        CameraRequest *camera = &request->panels[i].camera;
        if (figure->panel_count > (size_t)fit->columns)
            request->panels[i].height = real_clamp(
                fit->heights[i] *
                    (is_given(figure, i, "panel-height") ? request->panels[i].height : 1),
                1, IMAGE_MOST_SIDE);
        if (!figure->panels[i].is_plot && view_needs_fit(camera) && !is_given(figure, i, "fov") &&
            fit->width > fit->heights[i])
            camera->fov = ceil(100 * 360 / PI *
                               portable_atan(portable_tan(radians(camera->fov / 2)) *
                                             real_max(fit->heights[i], 1) / fit->width)) /
                          100;
    }
}

bool fitting_choose_size(Figure *figure, Pool *pool, VtkshotError *error) {
    const int count = (int)figure->panel_count, wanted = int_min(figure->request.columns, count);
    double aspects[MOST_PANELS] = {0}, least = INFINITY;
    for (int i = 0; i < count; i++) {
        if (!measure_aspect(&figure->panels[i], figure->is_turning, pool, &aspects[i], error))
            return false;
        if (aspects[i] <= LONG_ASPECT || is_given(figure, (size_t)i, "legend-position"))
            continue;
        figure->panels[i].annotation.legend_set.position =
            figure->request.panels[i].legend_position = LEGEND_BOTTOM;
        figure->shared.position =
            figure->shared.position == LEGEND_RIGHT ? LEGEND_BOTTOM : figure->shared.position;
    }
    /* The figure gets a shape near 3 by 2, with few places left empty. */
    Fit2D best = {.columns = 1};
    for (int columns = int_max(wanted, 1); columns <= (wanted > 0 ? wanted : count); columns++) {
        const Fit2D fit = fit_columns(figure, aspects, columns);
        const double cost =
            fabs(portable_log(real_max(fit.size[0], 1) / real_max(fit.size[1], 1) / 1.5)) +
            3.0 * ((columns - count % columns) % columns) / count;
        if (cost < least)
            best = fit, least = cost;
    }
    take_fit(figure, &best);
    return true;
}
