#include "options/options.h"

#include "base/memory.h"
#include "options/presets.h"

#include <stdlib.h>

VtkshotOptions *vtkshot_options_new(VtkshotError *error) {
    VtkshotOptions *options = memory_array(1, sizeof *options);
    if (options != NULL && request_init(&options->figure, NULL))
        return options;
    vtkshot_options_free(options);
    error_set_memory(error, NULL);
    return NULL;
}

void vtkshot_options_free(VtkshotOptions *options) {
    if (options != NULL)
        request_free(&options->figure);
    free(options);
}

bool vtkshot_options_set(VtkshotOptions *options, const char *name, const char *value,
                         VtkshotError *error) {
    if (!GIVEN(options, error) || !GIVEN(name, error))
        return false;
    const Option *option = options_find(name);
    return option ? request_set(&options->figure, option, value, error)
                  : FAIL(error, "there is no option --%.100s", name);
}

static bool starts_layer(const Option *option) {
    return option->scope == SCOPE_LAYER && (option->offset == offsetof(LayerRequest, is_later) ||
                                            option->offset == offsetof(LayerRequest, added) ||
                                            option->offset == offsetof(LayerRequest, shape));
}

bool request_apply(FigureRequest *figure, RequestPlace place, const Option *option,
                   const char *text, VtkshotError *error) {
    return option_apply(option, text, request_field(figure, place, option), figure->arena, error);
}

static bool start_layer(FigureRequest *figure, const Option *option, const char *text,
                        VtkshotError *error) {
    PanelRequest *panel = &figure->panels[figure->next.panel];
    LayerRequest layer = layer_defaults;
    if (!option_apply(option, text, (char *)&layer + option->offset, figure->arena, error))
        return false;
    if (panel->layer_count == MOST_LAYERS)
        return FAIL(error, "--%s: a picture may have at most %d layers", option->name, MOST_LAYERS);
    if (!memory_resize(&panel->layers, panel->layer_count + 1, sizeof layer))
        return FAIL_MEMORY(error);
    figure->next.layer = panel->layer_count++;
    panel->layers[figure->next.layer] = layer;
    return true;
}

bool request_set(FigureRequest *figure, const Option *option, const char *text,
                 VtkshotError *error) {
    if (!(starts_layer(option) ? start_layer(figure, option, text, error)
                               : request_apply(figure, figure->next, option, text, error)))
        return false;
    request_mark_given(figure, figure->next, option, true);
    if (request_field(figure, figure->next, option) == &figure->preset)
        presets_apply(figure);
    return true;
}

typedef struct {
    const FigureRequest *figure;
    OptionVisitor *visit;
    void *context;
    Buffer text;
} RequestPrinter;

static void print_scopes(RequestPrinter *printer, RequestPlace place, int lowest, int highest,
                         bool starters) {
    for (size_t i = 0; i < options_count(); i++) {
        const Option *option = options_at(i);
        if (option->name == NULL || option->scope < lowest || option->scope > highest ||
            starts_layer(option) != starters || !request_is_given(printer->figure, place, option))
            continue;
        const void *field = request_value(printer->figure, place, option);
        for (size_t k = 0; k < option_value_count(option, field); k++) {
            printer->text.size = 0;
            option_print(option, field, k, &printer->text);
            if (buffer_text(&printer->text) != NULL)
                printer->visit(printer->context, option,
                               option->argument ? buffer_text(&printer->text) : NULL);
        }
    }
}

bool request_print(const FigureRequest *figure, OptionVisitor *visit, void *context) {
    RequestPrinter printer = {figure, visit, context, {0}};
    print_scopes(&printer, (RequestPlace){0}, SCOPE_FIGURE, SCOPE_FIGURE, false);
    for (RequestPlace place = {0}; place.panel < figure->panel_count; place.panel++) {
        print_scopes(&printer, place, SCOPE_PANEL, SCOPE_PANEL, false);
        for (place.layer = 0; place.layer < figure->panels[place.panel].layer_count;
             place.layer++) {
            print_scopes(&printer, place, SCOPE_LAYER, SCOPE_LAYER, true);
            print_scopes(&printer, place, SCOPE_FILTER, SCOPE_LAYER, false);
        }
    }
    const bool ok = !printer.text.failed;
    buffer_free(&printer.text);
    return ok;
}
