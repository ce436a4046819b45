#include "figure/axes.h"

#include "base/memory.h"
#include "scene/actor.h"
#include "text/ticks.h"

#include <stdio.h>
#include <string.h>

Axes axes_for(const PanelRequest *request, Bounds drawn) {
    const double *given = request->axes_bounds;
    Axes axes = {.kind = request->axes,
                 .bounds = isnan(given[0]) ? drawn
                                           : (Bounds){{given[0], given[2], given[4]},
                                                      {given[1], given[3], given[5]}}};
    if (axes.kind == AXES_BOX && bounds_is_empty(axes.bounds))
        axes.kind = AXES_NONE;
    for (int i = 0; i < 8 && axes.kind == AXES_BOX; i++)
        vec3_put(axes.corners, (size_t)i,
                 vec3_add(actor_turn(&request->placement, bounds_corner(axes.bounds, i)),
                          vec3_at(request->placement.translate, 0)));
    for (size_t axis = 0; axis < 3; axis++) {
        static const char *const letters[] = {"x", "y", "z"};
        axes.titles[axis] =
            axis < request->axis_titles.count ? request->axis_titles.items[axis] : letters[axis];
        axes.directions[axis] =
            vec3_unit(actor_turn(&request->placement, (Vec3){axis == 0, axis == 1, axis == 2}));
    }
    return axes;
}

static int triad_side(const TextStyle *text_style) {
    return text_scaled(text_style, 150, 46);
}

Margins axes_margins(const PanelRequest *request, const TextStyle *text_style) {
    const AxesKind kind = request->axes;
    const int more = request->axis_titles.count > 0;
    const int text = text_scaled(text_style, 15, 6);
    if (kind == AXES_BOX)
        return (Margins){
            .right = 5 * text, .left = (7 + more) * text, .top = text, .bottom = (4 + more) * text};
    if (kind == AXES_NONE)
        return (Margins){0};
    return text_style->image_width > text_style->image_height
               ? (Margins){.left = triad_side(text_style)}
               : (Margins){.bottom = triad_side(text_style)};
}

/* The view is of the whole image, with y downward. */
typedef struct {
    ImageBand band;
    const Axes *axes;
    const Camera *camera;
    const TextStyle *text_style;
    Margins taken;
    int size;
    double line;
    Color pen;
    Mat4 transform;
    Vec3 corners[8];
    const uint8_t *is_free; /* for each pixel of the band, whether the model has left it bare */
    Bounds labels[3 * (MOST_TICKS + 1)];
    size_t label_count;
    bool failed;
} AxesPainter;

/* Sets the text just beyond a point, in a direction, unless it would meet other text or the border.
 * Returns how far out it reaches. */
static double write_beyond(AxesPainter *painter, const char *text, Vec3 from, Vec3 outward,
                           Color pen, bool upward) {
    const TextStyle *text_style = painter->text_style;
    const double length = font_measure(text_style->typeface, text, painter->size);
    const Vec3 half = {(upward ? painter->size : length) / 2, (upward ? length : painter->size) / 2,
                       0};
    const double depth = fabs(outward.x) * half.x + fabs(outward.y) * half.y,
                 gap = painter->size / 3.0;
    const Vec3 middle = vec3_step(from, outward, depth + gap);
    const Bounds box = {vec3_sub(middle, half), vec3_add(middle, half)};
    bool is_clear = box.low.x >= painter->taken.left &&
                    box.high.x <= text_style->image_width - painter->taken.right &&
                    box.low.y >= painter->taken.top &&
                    box.high.y <= text_style->image_height - painter->taken.bottom;
    for (const Bounds *other = painter->labels; other < painter->labels + painter->label_count;
         other++)
        is_clear &= box.low.x > other->high.x + gap || box.high.x < other->low.x - gap ||
                    box.low.y > other->high.y + gap || box.high.y < other->low.y - gap;
    if (is_clear) {
        painter->labels[painter->label_count++] = box;
        painter->failed |= !band_write(painter->band, text_style, text,
                                       (TextPlace){(int)lround(upward ? box.high.x : box.low.x),
                                                   (int)lround(box.high.y), painter->size, upward},
                                       pen);
    }
    return 2 * depth + gap;
}

static void draw_triad(AxesPainter *painter) {
    static const uint32_t colors[2][3] = {{0xD02A2A, 0x1E8A34, 0x2458D6},
                                          {0xFF7A70, 0x62D878, 0x82AAFF}};
    const Camera *camera = painter->camera;
    const double half = triad_side(painter->text_style) / 2.0, length = half - 1.6 * painter->size;
    const Vec3 origin = {painter->taken.left + half,
                         painter->text_style->image_height - painter->taken.bottom - half, 0};
    for (int axis = 0; axis < 3; axis++) {
        const Vec3 direction = painter->axes->directions[axis];
        const double behind = -vec3_dot(direction, camera->w);
        const Vec3 seen = {vec3_dot(direction, camera->u) + camera->shear_u * behind,
                           -vec3_dot(direction, camera->v) - camera->shear_v * behind, 0};
        const Vec3 tip = vec3_step(origin, seen, length), along = vec3_unit(seen),
                   across = {-along.y, along.x, 0};
        const Color color =
            color_from_hex(colors[color_is_dark(painter->text_style->background)][axis]);
        if (vec3_length(seen) < 0.1)
            continue;
        band_line(painter->band, origin, tip, 2 * painter->line, color, NULL);
        for (int side = -1; side <= 1; side += 2)
            band_line(painter->band, tip,
                      vec3_step(vec3_step(tip, along, -0.2 * length), across, 0.09 * length * side),
                      2 * painter->line, color, NULL);
        write_beyond(painter, painter->axes->titles[axis], tip, along, color, false);
    }
}

static Vec3 project(const AxesPainter *painter, Vec3 point) {
    double clip[4];
    mat4_apply(&painter->transform, point, clip);
    return (Vec3){clip[0] / clip[3], painter->text_style->image_height - clip[1] / clip[3], 0};
}

static Vec3 along_edge(const AxesPainter *painter, int corner, int axis, double share) {
    const Vec3 from = vec3_at(painter->axes->corners, (size_t)corner),
               to = vec3_at(painter->axes->corners, (size_t)(corner | 1 << axis));
    return project(painter, vec3_step(from, vec3_sub(to, from), share));
}

/* Whether the face across `axis` that has this corner is turned away from the viewer. */
static bool is_back_face(const AxesPainter *painter, int corner, int axis) {
    const Camera *camera = painter->camera;
    const Vec3 place = vec3_at(painter->axes->corners, (size_t)corner),
               outward =
                   vec3_sub(place, vec3_at(painter->axes->corners, (size_t)(corner ^ 1 << axis)));
    return vec3_dot(outward, camera->projection == PROJECTION_PERSPECTIVE
                                 ? vec3_sub(camera->eye, place)
                                 : camera_toward_viewer(camera, 0.5, 0.5)) <= 0;
}

/* Whether all of the box lies on the inner side of a line. Labels outside it cannot meet the model.
 */
static bool is_outline(const AxesPainter *painter, Vec3 from, Vec3 outward) {
    for (int i = 0; i < 8; i++)
        if (vec3_dot(vec3_sub(painter->corners[i], from), outward) > 0.5)
            return false;
    return true;
}

/* Of the four edges along an axis, the one on the outline that faces most to the lower left. -1 if
 * none is. */
static int choose_edge(const AxesPainter *painter, int axis, Vec3 *outward) {
    int best = -1;
    double best_score = -INFINITY;
    for (int i = 0; i < 16; i++) {
        const int corner = i / 2;
        const Vec3 along = vec3_sub(painter->corners[corner | 1 << axis], painter->corners[corner]);
        const Vec3 normal = vec3_scale(vec3_unit((Vec3){-along.y, along.x, 0}), i % 2 ? 1 : -1);
        const double score = normal.y - 0.6 * normal.x;
        if (vec3_length(along) >= 1 && score > best_score &&
            is_outline(painter, painter->corners[corner], normal))
            best = corner, best_score = score, *outward = normal;
    }
    return best;
}

/* Ticks are thinned out until their labels have room side by side. */
static int choose_ticks(const AxesPainter *painter, int axis, double length, Vec3 outward,
                        Tick *ticks) {
    const Bounds bounds = painter->axes->bounds;
    int count = 0;
    for (int most = 8; most >= 3; most--) {
        int widest = 0;
        count = ticks_for_coordinates(vec3_axis(bounds.low, axis), vec3_axis(bounds.high, axis),
                                      most, ticks);
        for (int i = 0; i < count; i++)
            widest = int_max(widest, font_measure(painter->text_style->typeface,
                                                  ticks[i].label.text, painter->size));
        if (count < 2 || length * (ticks[1].position - ticks[0].position) >
                             fabs(outward.y) * widest + 2 * painter->size)
            break;
    }
    return count;
}

static void draw_axis(AxesPainter *painter, int axis) {
    Vec3 outward = {0, 0, 0};
    Tick ticks[MOST_TICKS];
    const int corner = choose_edge(painter, axis, &outward);
    if (corner < 0)
        return;
    const double length = vec3_length(
                     vec3_sub(painter->corners[corner | 1 << axis], painter->corners[corner])),
                 tick = painter->size / 2.5 + painter->axes->clearance;
    const int count = choose_ticks(painter, axis, length, outward, ticks);
    double reach = 0;
    for (int i = 0; i < count; i++) {
        const Vec3 at = along_edge(painter, corner, axis, ticks[i].position),
                   end = vec3_step(at, outward, tick);
        band_line(painter->band, at, end, painter->line, painter->pen, painter->is_free);
        reach = real_max(reach, write_beyond(painter, ticks[i].label.text, end, outward,
                                             text_color(painter->text_style), false));
    }
    const char *name = painter->axes->titles[axis];
    const bool upward = strlen(name) > 2 && fabs(outward.x) > 0.9;
    const size_t before = painter->label_count;
    write_beyond(painter, name,
                 vec3_step(along_edge(painter, corner, axis, 0.5), outward, 2 * tick + reach),
                 outward, text_color(painter->text_style), upward);
    /* Where long labels leave no room beyond them, the name goes between two, near the middle. */
    for (int i = 0; i < 2 * count && painter->label_count == before; i++) {
        const int gap = (count - 1) / 2 + (i % 2 ? -(i + 1) / 2 : i / 2);
        if (gap >= 0 && gap + 1 < count)
            write_beyond(painter, name,
                         vec3_step(along_edge(painter, corner, axis,
                                              (ticks[gap].position + ticks[gap + 1].position) / 2),
                                   outward, tick + reach / 2),
                         outward, text_color(painter->text_style), upward);
    }
}

static uint8_t *find_free_pixels(const AxesPainter *painter) {
    const VtkshotImage *image = painter->band.image;
    uint8_t *is_free = memory_array((size_t)image->height, (size_t)image->width), *next = is_free;
    for (int y = 0; is_free != NULL && y < image->height; y++)
        for (int x = 0; x < image->width; x++)
            *next++ = x < image->dirty[y].begin || x >= image->dirty[y].end ||
                      image_get(image, x, y) == painter->text_style->background;
    return is_free;
}

/* Only the edges of the far faces are drawn, and only where the model does not hide them. */
static bool draw_box(AxesPainter *painter) {
    const TextStyle *text_style = painter->text_style;
    painter->transform =
        camera_whole_transform(painter->camera, text_style->image_width, text_style->image_height);
    for (size_t i = 0; i < 8; i++) {
        double clip[4];
        mat4_apply(&painter->transform, vec3_at(painter->axes->corners, i), clip);
        painter->corners[i] = project(painter, vec3_at(painter->axes->corners, i));
        if (!(clip[3] > 0 && vec3_length(painter->corners[i]) < 1e8))
            return true; /* the eye is in the box */
    }
    uint8_t *is_free = find_free_pixels(painter);
    if ((painter->is_free = is_free) == NULL)
        return false;
    for (int axis = 0; axis < 3; axis++) {
        for (int corner = 0; corner < 8; corner++)
            if (!(corner >> axis & 1) && (is_back_face(painter, corner, (axis + 1) % 3) ||
                                          is_back_face(painter, corner, (axis + 2) % 3)))
                band_line(painter->band, painter->corners[corner],
                          painter->corners[corner | 1 << axis], painter->line, painter->pen,
                          is_free);
        draw_axis(painter, axis);
    }
    free(is_free);
    return true;
}

bool axes_draw(ImageBand band, const Axes *axes, const Camera *camera, const TextStyle *text_style,
               Margins taken) {
    AxesPainter painter = {
        .band = band,
        .axes = axes,
        .camera = camera,
        .text_style = text_style,
        .taken = taken,
        .size = text_scaled(text_style, 15, 6),
        .line = real_max(1.3 * text_unit(text_style), 1),
        .pen = color_from_hex(color_is_dark(text_style->background) ? 0xB4B4B4 : 0x707070)};
    if (axes->kind == AXES_TRIAD)
        draw_triad(&painter);
    return (axes->kind != AXES_BOX || draw_box(&painter)) && !painter.failed;
}
