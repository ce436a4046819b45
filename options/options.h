// The public options: what the user gave, in order, and the settings that follow from it.
#ifndef OPTIONS_OPTIONS_H
#define OPTIONS_OPTIONS_H

#include "base/buffer.h"
#include "options/request.h"

typedef struct {
    const Option *option;
    char *value;
    size_t layer; /* 0 for an option of the whole picture */
} GivenOption;

struct VtkshotOptions {
    Settings settings; /* the first layer's; its strings are those of `given` */
    Settings *later;   /* those of the other layers, which `next_layer` leads to */
    size_t later_count, later_capacity;
    GivenOption *given;
    size_t count, capacity;
};

static inline const Settings *options_settings(const VtkshotOptions *options) {
    return options ? &options->settings : &settings_defaults;
}

static inline const Settings *options_layer(const VtkshotOptions *options, size_t layer) {
    return layer > 0 ? &options->later[layer - 1] : &options->settings;
}

/* As vtkshot_options_set, for any one of the layers. */
bool options_set_in(VtkshotOptions *options, size_t layer, const char *name, const char *value,
                    VtkshotError *error);

/* The same with the text in a buffer, which is freed; and with numbers set apart by commas. */
bool options_set_text(VtkshotOptions *options, size_t layer, const char *name, Buffer *value,
                      VtkshotError *error);
bool options_set_numbers(VtkshotOptions *options, size_t layer, const char *name,
                         const double *values, size_t count, VtkshotError *error);
void options_append_numbers(Buffer *text, const double *values, size_t count);

void options_unset(VtkshotOptions *options, size_t layer, const char *name);

#endif
