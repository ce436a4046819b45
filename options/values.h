/* The types of the options whose values have a form of their own. */
#ifndef OPTIONS_VALUES_H
#define OPTIONS_VALUES_H

#include "base/option.h"

extern const OptionType option_size, option_background, option_direction, option_light, option_fov;
extern const OptionType option_window, option_scale, option_texture_map, option_component;
extern const OptionType option_range, option_bounds, option_title, option_added;

/* layer_values.c */
extern const OptionType option_shape, option_opacity_map;

/* figure_values.c */
extern const OptionType option_placed_text, option_names, option_along, option_label_format,
    option_ticks, option_animation;

#endif
