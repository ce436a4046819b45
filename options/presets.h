/* The options of the course's projects. */
#ifndef OPTIONS_PRESETS_H
#define OPTIONS_PRESETS_H

#include "options/request.h"

/* Gives the figure's preset to each field that the user has not set, in place of any earlier one.
 */
void presets_apply(FigureRequest *figure);

#endif
