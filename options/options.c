#include "options/options.h"

#include "base/memory.h"
#include "base/number.h"
#include "options/values.h"

#include <string.h>

VtkshotOptions *vtkshot_options_new(VtkshotError *error) {
    VtkshotOptions *options = memory_zeroed(1, sizeof *options);
    if (options == NULL)
        error_set_memory(error, NULL);
    else
        options->settings = settings_defaults;
    return options;
}

static bool is_for(const GivenOption *given, size_t layer) {
    return !given->option->of_layer || given->layer == layer;
}

static void forget(VtkshotOptions *options, size_t layer, const Option *option) {
    size_t kept = 0;
    for (size_t i = 0; i < options->count; i++) {
        if (options->given[i].option == option && is_for(&options->given[i], layer))
            free(options->given[i].value);
        else
            options->given[kept++] = options->given[i];
    }
    options->count = kept;
}

/* Everything given is applied again on top of the preset, so their order does not matter. */
static void apply_all(VtkshotOptions *options, int preset) {
    for (size_t layer = 0; layer <= options->later_count; layer++) {
        Settings *settings = layer > 0 ? &options->later[layer - 1] : &options->settings;
        *settings = settings_of_preset(preset);
        settings->next_layer = layer < options->later_count ? &options->later[layer] : NULL;
        for (size_t i = 0; i < options->count; i++) {
            const GivenOption *given = &options->given[i];
            if (is_for(given, layer))
                settings->is_given[given->option - settings_options] =
                    option_apply(given->option, given->value, settings, NULL);
        }
    }
}

bool options_set_in(VtkshotOptions *options, size_t layer, const char *name, const char *value,
                    VtkshotError *error) {
    const Option *option = settings_find(name);
    if (option == NULL)
        return FAIL(error, "there is no option --%.100s", name);
    Settings trial = *options_layer(options, layer);
    const bool starts_layer = settings_starts_layer(option);
    if (!option_apply(option, value, &trial, error))
        return false;
    if (starts_layer && options->later_count + 1 == MOST_LAYERS)
        return FAIL(error, "--%s: a picture may have at most %d layers", name, MOST_LAYERS);
    char *copy = value ? memory_string(value) : NULL;
    if ((value && !copy) ||
        !memory_reserve(&options->given, &options->capacity, options->count + 1,
                        sizeof(GivenOption)) ||
        (starts_layer && !memory_reserve(&options->later, &options->later_capacity,
                                         options->later_count + 1, sizeof(Settings)))) {
        free(copy);
        return FAIL_MEMORY(error);
    }
    if (starts_layer)
        layer = ++options->later_count;
    if (!setting_is_repeatable(option))
        forget(options, layer, option);
    options->given[options->count++] = (GivenOption){option, copy, option->of_layer ? layer : 0};
    apply_all(options, trial.preset);
    return true;
}

bool vtkshot_options_set(VtkshotOptions *options, const char *name, const char *value,
                         VtkshotError *error) {
    return GIVEN(options, error) && GIVEN(name, error) &&
           options_set_in(options, options->later_count, name, value, error);
}

bool options_set_text(VtkshotOptions *options, size_t layer, const char *name, Buffer *value,
                      VtkshotError *error) {
    const char *text = buffer_text(value);
    const bool ok = text ? options_set_in(options, layer, name, text, error) : FAIL_MEMORY(error);
    buffer_free(value);
    return ok;
}

void options_append_numbers(Buffer *text, const double *values, size_t count) {
    for (size_t i = 0; i < count; i++)
        buffer_printf(text, "%s%s", i > 0 ? "," : "", number_format_exact(values[i]).text);
}

bool options_set_numbers(VtkshotOptions *options, size_t layer, const char *name,
                         const double *values, size_t count, VtkshotError *error) {
    Buffer text = {0};
    options_append_numbers(&text, values, count);
    return options_set_text(options, layer, name, &text, error);
}

void options_unset(VtkshotOptions *options, size_t layer, const char *name) {
    forget(options, layer, settings_find(name));
    apply_all(options, options->settings.preset);
}

void vtkshot_options_free(VtkshotOptions *options) {
    if (options == NULL)
        return;
    for (size_t i = 0; i < options->count; i++)
        free(options->given[i].value);
    free(options->given);
    free(options->later);
    free(options);
}
