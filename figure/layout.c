#include "figure/layout.h"

#include "base/elementary.h"
#include "base/memory.h"
#include "figure/fitting.h"
#include "options/table.h"

#include <string.h>

static bool is_in_another_panel(const Figure *figure, const Panel *own, const PaintedLayer *layer) {
    for (const Panel *panel = figure->panels; panel < figure->panels + figure->panel_count; panel++)
        for (size_t i = 0; panel != own && panel->request->legend && i < panel->scene.layer_count;
             i++)
            if (panel->scene.layers[i].first_alike == layer->first_alike)
                return true;
    return false;
}

static void assign_legends(Figure *figure) {
    for (Panel *panel = figure->panels; panel < figure->panels + figure->panel_count; panel++) {
        panel->annotation.legend_set.position = panel->request->legend_position;
        for (size_t i = 0; panel->request->legend && i < panel->scene.layer_count; i++) {
            const PaintedLayer *layer = &panel->scene.layers[i];
            const bool is_shared = is_in_another_panel(figure, panel, layer);
            if (is_shared && (figure->shared.count == 0 || figure->shared.position == LEGEND_RIGHT))
                figure->shared.position = panel->request->legend_position;
            legends_add(is_shared ? &figure->shared : &panel->annotation.legend_set, layer);
        }
    }
}

/* Panels get a shape near 4 by 3, with few places left empty. It does not depend on what they show.
 */
static int choose_columns(const FigureRequest *request) {
    const int count = (int)request->panel_count;
    int best = 1;
    double least = INFINITY;
    for (int columns = 1; columns <= count && count > 1; columns++) {
        const int rows = (count + columns - 1) / columns;
        const double cost =
            fabs(portable_log(0.75 * request->size[0] * rows / (request->size[1] * columns))) +
            2.0 * (rows * columns - count) / count;
        if (cost < least)
            best = columns, least = cost;
    }
    return best;
}

static double row_height(const FigureRequest *request, size_t columns, size_t row) {
    double height = 0;
    for (size_t i = row * columns; i < size_min((row + 1) * columns, request->panel_count); i++)
        height = real_max(height, request->panels[i].height);
    return height;
}

static bool place_panels(Figure *figure, VtkshotError *error) {
    const FigureRequest *request = &figure->request;
    const size_t columns = size_min(
                     (size_t)(request->columns > 0 ? request->columns : choose_columns(request)),
                     figure->panel_count),
                 rows = (figure->panel_count + columns - 1) / columns;
    PixelRect room = {0, 0, request->size[0], request->size[1]};
    figure->text_style.image_width = room.width;
    figure->text_style.image_height = room.height;
    legends_take_room(&figure->shared, &figure->text_style, &room);
    double total = 0;
    for (size_t row = 0; row < rows; row++)
        total += row_height(request, columns, row);
    int top = room.top;
    for (size_t row = 0, i = 0; row < rows; row++) {
        const int width = room.width / (int)columns,
                  height = (int)(room.height * (row_height(request, columns, row) / total) + 1e-6);
        if (width < 1 || height < 1)
            return FAIL(error, "%zu panels do not fit in %dx%d pixels; give a larger --size",
                        figure->panel_count, request->size[0], request->size[1]);
        for (size_t column = 0; column < columns && i < figure->panel_count; column++, i++) {
            Panel *panel = &figure->panels[i];
            panel->place =
                (PixelRect){room.left + (int)column * width, top, panel->scene.style.width = width,
                            panel->scene.style.height = height};
            annotation_plan(&panel->annotation, &panel->scene, figure->text_style);
        }
        top += height;
    }
    return true;
}

bool layout_make(Figure *figure, Pool *pool, VtkshotError *error) {
    assign_legends(figure);
    return (!request_has_auto_size(&figure->request) || fitting_choose_size(figure, pool, error)) &&
           place_panels(figure, error);
}

static void adopt(FigureRequest *request, const FigureRequest *from, RequestPlace place,
                  const char *name) {
    const Option *option = options_find(name);
    void *field = request_field(request, place, option);
    const void *value = request_value(from, place, option);
    if (memcmp(field, value, option->size) != 0)
        request_mark_given(request, place, option, true);
    memcpy(field, value, option->size);
}

void layout_adopt(FigureRequest *request, const Figure *figure) {
    static const char *const of_figure[] = {"size", "columns", "base-length"},
                             *const of_panel[] = {"panel-height", "fov", "legend-position"};
    if (!request_has_auto_size(request))
        return;
    for (size_t i = 0; i < COUNT_OF(of_figure); i++)
        adopt(request, &figure->request, (RequestPlace){0}, of_figure[i]);
    for (size_t i = 0; i < request->panel_count * COUNT_OF(of_panel); i++)
        adopt(request, &figure->request, (RequestPlace){i / COUNT_OF(of_panel), 0},
              of_panel[i % COUNT_OF(of_panel)]);
}
