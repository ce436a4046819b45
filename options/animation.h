/* --animate: an option's value at each frame. */
#ifndef OPTIONS_ANIMATION_H
#define OPTIONS_ANIMATION_H

#include "options/table.h"

/* Gives the options that are animated their values at one frame. */
bool animation_apply(FigureRequest *figure, size_t frame, size_t frames, VtkshotError *error);

/* Whether a panel has any, or with `of_camera` one that moves its camera. */
bool animation_is_in(const PanelRequest *panel, bool of_camera);
bool request_is_animated(const FigureRequest *figure);

/* The one that moves this value of an option at a place, or NULL. */
const Animation *animation_of(const FigureRequest *figure, RequestPlace place, const Option *option,
                              size_t index);

#endif
