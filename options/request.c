#include "options/request.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

const FigureRequest figure_defaults = {.size = {1000, 1000},
                                       .supersample = 2,
                                       .background = 0xFFFFFFFF,
                                       .text_scale = 1,
                                       .panels_kind = PANELS_AS_GIVEN,
                                       .preset = -1};

const PanelRequest panel_defaults = {
    .input = {.step = ALL_STEPS},
    .placement = {.scale = {1, 1, 1}},
    .camera = {.eye = {NAN},
               .focus = {NAN},
               .up = {NAN},
               .zoom = 1,
               .fov = 30,
               .near = NAN,
               .far = NAN,
               .window = {NAN},
               .oblique = {45, 0.5},
               .focus_distance = NAN},
    .lens_samples = 96,
    .render = {.light = {.ambient = 0.35,
                         .diffuse = 0.65,
                         .shininess = 30,
                         .two_sided = true,
                         .shading = SHADING_PHONG}},
    .axes_bounds = {NAN},
    .along = {.kind = ALONG_UNSAID},
    .height = 1,
    .legend = true,
};

const LayerRequest layer_defaults = {
    .coloring = {.texture_map = {NAN},
                 .component = COMPONENT_AUTO,
                 .range = {.ends = {NAN}},
                 .range_marks = MARKS_AUTO},
    .look = {.opacity = 1, .edge_color = 0xFF1A1A1A, .line_width = NAN, .point_size = NAN},
};

bool request_init(FigureRequest *figure, const FigureRequest *original) {
    const size_t count = original ? original->panel_count : 1;
    *figure = original ? *original : figure_defaults;
    figure->arena = arena_new(figure->arena);
    figure->panels = memory_array(count, sizeof(PanelRequest));
    for (figure->panel_count = 0; figure->panels != NULL && figure->panel_count < count;) {
        const PanelRequest *from =
            original ? &original->panels[figure->panel_count] : &panel_defaults;
        PanelRequest *panel = &figure->panels[figure->panel_count++];
        *panel = *from;
        panel->layer_count = original ? from->layer_count : 1;
        if ((panel->layers = memory_array(panel->layer_count, sizeof(LayerRequest))) == NULL)
            return false;
        memcpy(panel->layers, original ? from->layers : &layer_defaults,
               panel->layer_count * sizeof(LayerRequest));
    }
    return figure->arena != NULL && figure->panels != NULL;
}

void request_free(FigureRequest *figure) {
    for (size_t i = 0; i < figure->panel_count; i++)
        free(figure->panels[i].layers);
    free(figure->panels);
    arena_release(figure->arena);
    *figure = figure_defaults;
}

size_t request_layer_count(const FigureRequest *figure) {
    size_t count = 0;
    for (size_t i = 0; i < figure->panel_count; i++)
        count += figure->panels[i].layer_count;
    return count;
}

ReadRequest request_for_reading(const InputRequest *input) {
    if (input == NULL)
        return (ReadRequest){0};
    return (ReadRequest){.step = input->step == ALL_STEPS ? 0 : input->step,
                         .blocks = input->blocks.texts,
                         .block_count = input->blocks.count,
                         .weld = input->weld,
                         .columns = input->columns.texts,
                         .column_count = input->columns.count};
}

void request_style(Style *style, const FigureRequest *figure, RequestPlace place,
                   const int size[2]) {
    const RenderRequest *render = &figure->panels[place.panel].render;
    const LookRequest *look = &request_layer(figure, place)->look;
    style->width = size[0];
    style->height = size[1];
    style->supersample = figure->supersample;
    style->background = figure->background;
    style->sampling = figure->sampling;
    style->interpolation = render->interpolation;
    style->rules = render->rules;
    style->visibility = render->visibility;
    style->cull = render->cull;
    memcpy(&style->light, &render->light, sizeof style->light);
    style->opacity = look->opacity;
    style->edges = look->edges;
    style->edge_color = look->edge_color;
    style->line_width = look->line_width;
    style->point_size = look->point_size;
}

/* A side that is yet to be fitted counts as in a picture of 4 by 3. */
int request_base_length(const FigureRequest *figure) {
    const int *size = figure->size;
    const double width = size[0] == SIZE_AUTO ? size[1] / 0.75 : size[0],
                 height = size[1] == SIZE_AUTO ? 0.75 * size[0] : size[1];
    if (figure->base_length > 0)
        return figure->base_length;
    return (int)ceil(real_min(real_min(width, height),
                              1.4 * sqrt(width * height / (double)figure->panel_count)));
}

bool request_add_panel(FigureRequest *figure, const PanelRequest *original, VtkshotError *error) {
    PanelRequest panel = original ? *original : panel_defaults;
    const LayerRequest *from = original ? original->layers : &layer_defaults;
    if (figure->panel_count == MOST_PANELS)
        return FAIL(error, "a figure may have at most %d panels", MOST_PANELS);
    panel.layer_count = original ? original->layer_count : 1;
    panel.layers = memory_array(panel.layer_count, sizeof(LayerRequest));
    if (panel.layers == NULL ||
        !memory_resize(&figure->panels, figure->panel_count + 1, sizeof panel)) {
        free(panel.layers);
        return FAIL_MEMORY(error);
    }
    memcpy(panel.layers, from, panel.layer_count * sizeof *from);
    panel.copied = panel.given;
    for (size_t i = 0; i < panel.layer_count; i++)
        panel.layers[i].copied = panel.layers[i].given;
    figure->next = (RequestPlace){figure->panel_count, 0};
    figure->panels[figure->panel_count++] = panel;
    return true;
}

bool panel_is_plot(const PanelRequest *panel) {
    for (size_t i = 0; i < panel->layer_count; i++)
        if (panel->layers[i].plots.count > 0)
            return true;
    return false;
}
