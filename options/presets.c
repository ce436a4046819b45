#include "options/presets.h"

#include "base/memory.h"
#include "options/table.h"

#include <string.h>

/* Each row belongs to the presets whose letters it lists. */
static const struct {
    const char *presets, *name, *value;
} preset_options[] = {
    {"bcdef", "rules", "course"},
    {"bcdef", "interpolation", "screen"},
    {"bcdef", "sampling", "corner"},
    {"bcdef", "supersample", "1"},
    {"bcdef", "background", "black"},
    {"bcdef", "no-legend", NULL},
    {"bcdef", "shading", "gouraud"},
    {"bcdef", "one-sided", NULL},
    {"bcdef", "ambient", "0.3"},
    {"bcdef", "diffuse", "0.7"},
    {"bcdef", "specular", "2.8"},
    {"bcdef", "shininess", "50.5"},
    {"bcde", "light", "none"},
    {"bcd", "projection", "none"},
    {"bc", "visibility", "none"},
    {"c", "size", "1786x1344"},
    {"ef", "path", "course"},
    {"ef", "focus", "0,0,0"},
    {"ef", "near", "5"},
    {"ef", "far", "200"},
};

/* Two flags may share a field, as --legend and --no-legend do. */
static bool is_field_given(const FigureRequest *figure, RequestPlace place, const Option *option) {
    for (size_t i = 0; i < options_count(); i++) {
        const Option *other = options_at(i);
        if (other->name != NULL && other->scope == option->scope &&
            other->offset == option->offset && request_is_given(figure, place, other))
            return true;
    }
    return false;
}

void presets_apply(FigureRequest *figure) {
    for (RequestPlace place = {0}; place.panel < figure->panel_count; place.panel++) {
        for (size_t i = 0; i < COUNT_OF(preset_options); i++) {
            const Option *option = options_find(preset_options[i].name);
            const char *defaults = option->scope == SCOPE_FIGURE ? (const char *)&figure_defaults
                                                                 : (const char *)&panel_defaults;
            void *field = request_field(figure, place, option);
            if (is_field_given(figure, place, option))
                continue;
            memcpy(field, defaults + option->offset, option->size);
            if (strchr(preset_options[i].presets, 'b' + figure->preset))
                option_apply(option, preset_options[i].value, field, NULL, NULL);
        }
    }
}
