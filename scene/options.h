/* The public options: what the user gave, in order, and the settings that follow from it. */
#ifndef SCENE_OPTIONS_H
#define SCENE_OPTIONS_H

#include "scene/settings.h"

typedef struct {
    const Option *option;
    char *value;
} GivenOption;

struct VtkshotOptions {
    Settings settings; /* its strings are those of `given` */
    GivenOption *given;
    size_t count, capacity;
};

static inline const Settings *options_settings(const VtkshotOptions *options) {
    return options ? &options->settings : &settings_defaults;
}

#endif
