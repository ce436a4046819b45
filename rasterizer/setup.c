#include "rasterizer/setup.h"

#include "rasterizer/bsp.h"
#include "rasterizer/texture.h"

/* Two models coincide where they are less than this many samples' widths apart. That covers the
 * rounding of a file's floats, and moves the line where two cross by too little to see. */
#define COINCIDENCE 0.25

DrawCall call_for(const Model *model, const Style *style) {
    const Light *light = &style->light;
    const Paint *paint = &model->paint;
    DrawCall call = {.model = *model,
                     .style = *style,
                     .layout = {.paint = paint->kind,
                                .light = light->shading == SHADING_PHONG ? 3 : 1,
                                .edges = style->edges},
                     .width = style->width * style->supersample,
                     .height = style->height * style->supersample,
                     .items = model->bsp ? model->bsp->piece_count : model_primitive_count(model),
                     .centered = style->sampling == SAMPLING_CENTER,
                     .ranked = style->visibility != VISIBILITY_ZBUFFER,
                     .translucent = style->opacity < 1 || paint->kind == PAINT_RGBA ||
                                    paint->has_table_alpha ||
                                    (paint->kind == PAINT_TEXTURE && paint->texture->has_holes),
                     .sides = SIDES_ONE};
    if (light->kind == LIGHT_NONE)
        call.layout.light = 0;
    else if (light->two_sided)
        call.sides = light->kind == LIGHT_HEADLIGHT || style->rules == RULES_COURSE ? SIDES_ABSOLUTE
                                                                                    : SIDES_FACING;
    call.layout.perspective = style->interpolation == INTERPOLATION_PERSPECTIVE;
    return call;
}

/* The change in pseudo-depth, over q, for a step toward the eye of one sample's width. */
static double depth_of_one_sample(const DrawCall *call) {
    const Camera *camera = &call->camera;
    if (camera->projection == PROJECTION_NONE)
        return 1e-9;
    const double width = (camera->window.top - camera->window.bottom) / call->height;
    const double range = camera->far - camera->near;
    return width *
           (camera->projection == PROJECTION_PERSPECTIVE ? 2 * camera->far * camera->near : 2) /
           range;
}

/* In perspective q is 1 over the distance, which is linear in the pseudo-depth. */
static void set_tie_margin(DrawCall *call) {
    const Camera *camera = &call->camera;
    const double margin = call->ranked ? 0 : COINCIDENCE * depth_of_one_sample(call);
    const bool perspective = camera->projection == PROJECTION_PERSPECTIVE;
    call->tie_offset = perspective ? margin / camera_distance(camera, 0) : margin;
    call->tie_slope = perspective ? margin / camera->near - call->tie_offset : 0;
}

static void set_viewer(DrawCall *call) {
    const Camera *camera = &call->camera;
    const Vec3 corner = camera_toward_viewer(camera, 0, 0);
    call->viewer_right =
        vec3_scale(vec3_sub(camera_toward_viewer(camera, 1, 0), corner), 1.0 / call->width);
    call->viewer_up =
        vec3_scale(vec3_sub(camera_toward_viewer(camera, 0, 1), corner), 1.0 / call->height);
    call->viewer =
        vec3_step(corner, vec3_add(call->viewer_right, call->viewer_up), call->centered ? 0.5 : 0);
}

void call_aim(DrawCall *call, const Camera *camera, bool among_surfaces) {
    const Style *style = &call->style;
    const double side = style->supersample, shift = call->centered ? -0.5 : 0;
    const Mat4 to_pixels = camera_whole_transform(camera, style->width, style->height);
    const Mat4 to_samples = {
        {{side, 0, 0, 0}, {0, side, 0, 0}, {0, 0, 1, 0}, {shift, shift, 0, 1}}};
    call->camera = *camera;
    call->transform = mat4_multiply(&to_pixels, &to_samples);
    call->light = style->light.kind == LIGHT_FIXED ? vec3_unit(vec3_at(style->light.direction, 0))
                                                   : camera->headlight;
    call->line_bias = among_surfaces ? depth_of_one_sample(call) : 0;
    set_tie_margin(call);
    set_viewer(call);
    /* The depth test cuts at the far plane too, and unlike clipping it leaves values that are
     * interpolated on the screen as the course has them. */
    call->clips_near = camera->projection != PROJECTION_NONE;
    call->clips_far = call->clips_near && call->ranked;
    const Model *model = &call->model;
    const bool plain = !model->bsp && !call->layout.depth && call->layout.paint != PAINT_TEXTURE;
    call->plain_items = plain && call->sides != SIDES_FACING ? model->counts[TRIANGLES] : 0;
    call->plain_lines = plain && !call->layout.edges ? model->counts[LINES] : 0;
    call->first_plain_point =
        call->items - (plain && model->radii == NULL ? model->counts[POINTS] : 0);
    /* A line's corner lies half its width along it and as far across. */
    call->edge_reach = call->layout.edges
                           ? (int)real_min(1.415 * call_edge_half_width(call) + 1.001, GUARD_BAND)
                           : 0;
}
