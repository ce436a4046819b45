// The parsers of the options whose values have a form of their own.
#ifndef OPTIONS_VALUES_H
#define OPTIONS_VALUES_H

#include "base/option.h"

OptionParser setting_size, setting_background, setting_direction, setting_light, setting_fov;
OptionParser setting_window, setting_scale, setting_texture_map, setting_component, setting_range,
    setting_bounds;

/* These check a text and keep it as it is. */
OptionParser setting_added, setting_warp, setting_levels, setting_radius, setting_title,
    setting_any_text;

/* These add a text to a TextList. */
OptionParser setting_repeated_text, setting_threshold, setting_plane, setting_seeds;

/* Whether giving the option again adds to what it said before, instead of replacing that. */
bool setting_is_repeatable(const Option *option);

#endif
