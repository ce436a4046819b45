#include "scene/options.h"

#include "base/memory.h"

#include <string.h>

VtkshotOptions *vtkshot_options_new(VtkshotError *error) {
    VtkshotOptions *options = memory_zeroed(1, sizeof *options);
    if (options == NULL)
        error_set(error, "out of memory");
    else
        options->settings = settings_defaults;
    return options;
}

static void forget(VtkshotOptions *options, const Option *option) {
    for (size_t i = 0; i < options->count; i++) {
        if (options->given[i].option == option) {
            free(options->given[i].value);
            memmove(&options->given[i], &options->given[i + 1],
                    (--options->count - i) * sizeof(GivenOption));
            return;
        }
    }
}

bool vtkshot_options_set(VtkshotOptions *options, const char *name, const char *value,
                         VtkshotError *error) {
    if (!GIVEN(options, error) || !GIVEN(name, error))
        return false;
    const Option *option = settings_find(name);
    if (option == NULL)
        return FAIL(error, "there is no option --%.100s", name);
    Settings trial = options->settings;
    if (!option_apply(option, value, &trial, error))
        return false;
    char *copy = value ? memory_string(value) : NULL;
    if ((value && !copy) || !memory_reserve(&options->given, &options->capacity, options->count + 1,
                                            sizeof(GivenOption))) {
        free(copy);
        return FAIL_MEMORY(error);
    }
    if (!settings_is_repeatable(option))
        forget(options, option);
    options->given[options->count++] = (GivenOption){option, copy};
    /* Everything given is applied again on top of the preset, so their order does not matter. */
    options->settings = settings_of_preset(trial.preset);
    for (size_t i = 0; i < options->count; i++)
        option_apply(options->given[i].option, options->given[i].value, &options->settings, NULL);
    return true;
}

void vtkshot_options_free(VtkshotOptions *options) {
    if (options == NULL)
        return;
    for (size_t i = 0; i < options->count; i++)
        free(options->given[i].value);
    free(options->given);
    free(options);
}
