#include "rasterizer/setup.h"

#include "rasterizer/bsp.h"
#include "rasterizer/texture.h"

/* Two models coincide where they are less than this many samples' widths apart. That covers the
 * rounding of a file's floats, and moves the line where two cross by too little to see. */
#define COINCIDENCE 0.25

Frame frame_for(const Model *model, const Style *style) {
    const Light *light = &style->light;
    const Paint *paint = &model->paint;
    Frame frame = {.model = *model,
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
                                  (paint->kind == PAINT_TEXTURE && paint->texture->has_holes),
                   .sides = SIDES_ONE};
    if (light->kind == LIGHT_NONE)
        frame.layout.light = 0;
    else if (light->two_sided)
        frame.sides = light->kind == LIGHT_HEADLIGHT || style->rules == RULES_COURSE
                          ? SIDES_ABSOLUTE
                          : SIDES_FACING;
    frame.layout.perspective = style->interpolation == INTERPOLATION_PERSPECTIVE;
    return frame;
}

/* The change in pseudo-depth, over q, for a step toward the eye of one sample's width. */
static double depth_of_one_sample(const Frame *frame) {
    const Camera *camera = &frame->camera;
    if (camera->projection == PROJECTION_NONE)
        return 1e-9;
    const double width = (camera->window.top - camera->window.bottom) / frame->height;
    const double range = camera->far - camera->near;
    return width *
           (camera->projection == PROJECTION_PERSPECTIVE ? 2 * camera->far * camera->near : 2) /
           range;
}

/* In perspective q is 1 over the distance, which is linear in the pseudo-depth. */
static void set_tie_margin(Frame *frame) {
    const Camera *camera = &frame->camera;
    const double margin = frame->ranked ? 0 : COINCIDENCE * depth_of_one_sample(frame);
    const bool perspective = camera->projection == PROJECTION_PERSPECTIVE;
    frame->tie_offset = perspective ? margin / camera_distance(camera, 0) : margin;
    frame->tie_slope = perspective ? margin / camera->near - frame->tie_offset : 0;
}

static void set_viewer(Frame *frame) {
    const Camera *camera = &frame->camera;
    const Vec3 corner = camera_toward_viewer(camera, 0, 0);
    frame->viewer_right =
        vec3_scale(vec3_sub(camera_toward_viewer(camera, 1, 0), corner), 1.0 / frame->width);
    frame->viewer_up =
        vec3_scale(vec3_sub(camera_toward_viewer(camera, 0, 1), corner), 1.0 / frame->height);
    frame->viewer = vec3_step(corner, vec3_add(frame->viewer_right, frame->viewer_up),
                              frame->centered ? 0.5 : 0);
}

void frame_aim(Frame *frame, const Camera *camera, bool among_surfaces) {
    const Style *style = &frame->style;
    const double side = style->supersample, shift = frame->centered ? -0.5 : 0;
    const Mat4 to_pixels = camera_whole_transform(camera, style->width, style->height);
    const Mat4 to_samples = {
        {{side, 0, 0, 0}, {0, side, 0, 0}, {0, 0, 1, 0}, {shift, shift, 0, 1}}};
    frame->camera = *camera;
    frame->transform = mat4_multiply(&to_pixels, &to_samples);
    frame->light = style->light.kind == LIGHT_FIXED ? vec3_unit(vec3_at(style->light.direction, 0))
                                                    : camera->headlight;
    frame->line_bias = among_surfaces ? depth_of_one_sample(frame) : 0;
    set_tie_margin(frame);
    set_viewer(frame);
    /* The depth test cuts at the far plane too, and unlike clipping it leaves values that are
     * interpolated on the screen as the course has them. */
    frame->clips_near = camera->projection != PROJECTION_NONE;
    frame->clips_far = frame->clips_near && frame->ranked;
    const Model *model = &frame->model;
    const bool plain = !model->bsp && !frame->layout.depth && frame->layout.paint != PAINT_TEXTURE;
    frame->plain_items = plain && frame->sides != SIDES_FACING ? model->counts[TRIANGLES] : 0;
    frame->first_plain_point =
        frame->items - (plain && model->radii == NULL ? model->counts[POINTS] : 0);
    /* A line's corner lies half its width along it and as far across. */
    frame->edge_reach =
        frame->layout.edges
            ? (int)real_min(1.415 * frame_edge_half_width(frame) + 1.001, GUARD_BAND)
            : 0;
}
