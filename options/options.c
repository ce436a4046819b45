#include "options/options.h"

#include "base/memory.h"
#include "options/animation.h"
#include "options/presets.h"
#include "options/values.h"
#include "pipeline/datasets.h"

#include <stdlib.h>
#include <string.h>

static bool starts_layer(const Option *option) {
    return option->scope == SCOPE_LAYER && (option->offset == offsetof(LayerRequest, is_later) ||
                                            option->offset == offsetof(LayerRequest, added) ||
                                            option->offset == offsetof(LayerRequest, shape));
}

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

const char *vtkshot_option_name(size_t index, bool *takes_value, bool *repeats) {
    for (size_t i = 0; i < options_count(); i++) {
        const Option *option = options_at(i);
        if (option->name == NULL || index-- > 0)
            continue;
        if (takes_value != NULL)
            *takes_value = option->argument != NULL;
        if (repeats != NULL)
            *repeats = option->most_times > 1 || starts_layer(option);
        return option->name;
    }
    return NULL;
}

bool vtkshot_options_set(VtkshotOptions *options, const char *name, const char *value,
                         VtkshotError *error) {
    if (!GIVEN(options, error) || !GIVEN(name, error))
        return false;
    const Option *option = options_find(name);
    return option ? request_set(&options->figure, option, value, error)
                  : FAIL(error, "there is no option --%.100s", name);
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

static bool starts_panel(const Option *option) {
    return option->scope == SCOPE_PANEL && (option->offset == offsetof(PanelRequest, is_copy) ||
                                            option->offset == offsetof(PanelRequest, is_new));
}

/* Drops the animations of an option. False if memory runs out. */
static bool stop_animation(FigureRequest *figure, const Option *option) {
    OptionList *list = &request_layer(figure, figure->next)->animations, kept = {0};
    const Animation *all = list->values;
    for (size_t i = 0; i < list->count; i++)
        if (all[i].option != option &&
            !option_list_add(&kept, &all[i], sizeof *all, list->texts[i], figure->arena))
            return false;
    *list = kept;
    return true;
}

/* In a copy of the first panel, an option takes the place of the copied ones that would defeat it.
 */
static void drop_copied_rivals(FigureRequest *figure, const Option *option) {
    static const struct {
        const char *name, *rivals[6];
    } rows[] = {
        {"array", {"color", "texture", "range", "component", "legend-title", "legend-ticks"}},
        {"calc", {"array", "color", "range", "component", "legend-title", "legend-ticks"}},
        {"plot", {"color", "range", "log"}}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        for (size_t k = 0; strcmp(rows[i].name, option->name) == 0 && k < COUNT_OF(rows->rivals) &&
                           rows[i].rivals[k] != NULL;
             k++) {
            const Option *rival = options_find(rows[i].rivals[k]);
            if (!request_is_copied(figure, figure->next, rival))
                continue;
            memcpy(request_field(figure, figure->next, rival),
                   (const char *)&layer_defaults + rival->offset, rival->size);
            request_mark_given(figure, figure->next, rival, false);
        }
    }
}

/* A copy that becomes a plot has no use for the later layers of a view. */
static void drop_copied_layers(FigureRequest *figure) {
    PanelRequest *panel = &figure->panels[figure->next.panel];
    if (panel->is_copy && figure->next.layer == 0 && !panel_is_plot(figure->panels))
        panel->layer_count = 1;
}

static bool set_value(FigureRequest *figure, const Option *option, const char *text,
                      VtkshotError *error) {
    const bool replaces =
        request_is_copied(figure, figure->next, option) && option->type != &option_animation;
    OptionList fresh = {0};
    if (replaces && option->most_times > 0) {
        if (!option_apply(option, text, &fresh, figure->arena, error))
            return false;
        *(OptionList *)request_field(figure, figure->next, option) = fresh;
    } else if (!request_apply(figure, figure->next, option, text, error)) {
        return false;
    }
    request_mark_own(figure, figure->next, option);
    drop_copied_rivals(figure, option);
    if (option->type == &option_formula && option->scope == SCOPE_LAYER)
        drop_copied_layers(figure);
    return !(replaces || option->most_times <= 1) || stop_animation(figure, option) ||
           FAIL_MEMORY(error);
}

/* The option gets the first key as its value, which is what a still shows. */
static bool start_animation(FigureRequest *figure, const Option *option, const char *text,
                            VtkshotError *error) {
    OptionList parsed = {0};
    if (!option_apply(option, text, &parsed, figure->arena, error))
        return false;
    Animation animation = *(const Animation *)parsed.values;
    if (!request_set(figure, animation.option, animation.keys.items[0], error))
        return false;
    if (animation.option->most_times > 0)
        animation.index = option_value_count(animation.option, request_value(figure, figure->next,
                                                                             animation.option)) -
                          1;
    return option_list_add(&request_layer(figure, figure->next)->animations, &animation,
                           sizeof animation, animation.text, figure->arena) ||
           FAIL_MEMORY(error);
}

static bool start_panel(FigureRequest *figure, const Option *option, const char *text,
                        VtkshotError *error) {
    const bool is_copy = option->offset == offsetof(PanelRequest, is_copy);
    if (!option_apply(option, text, &(bool){false}, NULL, error) ||
        !request_add_panel(figure, is_copy ? figure->panels : NULL, error))
        return false;
    figure->panels[figure->next.panel].is_copy = is_copy;
    return true;
}

bool request_set(FigureRequest *figure, const Option *option, const char *text,
                 VtkshotError *error) {
    if (option->type == &option_animation)
        return start_animation(figure, option, text, error);
    if (!(starts_panel(option) ? start_panel : (starts_layer(option) ? start_layer : set_value))(
            figure, option, text, error))
        return false;
    request_mark_given(figure, figure->next, option, !starts_panel(option));
    if (figure->preset >= 0 &&
        (starts_panel(option) || request_field(figure, figure->next, option) == &figure->preset))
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
            const Animation *animation = option->scope == SCOPE_FIGURE
                                             ? NULL
                                             : animation_of(printer->figure, place, option, k);
            printer->text.size = 0;
            option_print(option, field, k, &printer->text);
            if (animation != NULL)
                printer->visit(printer->context, options_find("animate"), animation->text);
            else if (buffer_text(&printer->text) != NULL)
                printer->visit(printer->context, option,
                               option->argument ? buffer_text(&printer->text) : NULL);
        }
    }
}

bool request_print(const FigureRequest *figure, OptionVisitor *visit, void *context) {
    RequestPrinter printer = {figure, visit, context, {0}};
    print_scopes(&printer, (RequestPlace){0}, SCOPE_FIGURE, SCOPE_FIGURE, false);
    for (RequestPlace place = {0}; place.panel < figure->panel_count; place.panel++) {
        place.layer = 0;
        if (place.panel > 0)
            visit(context, options_find("new-panel"), NULL);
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
