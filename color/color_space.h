// Blends two colours in one of the spaces that ParaView offers.
#ifndef COLOR_COLOR_SPACE_H
#define COLOR_COLOR_SPACE_H

#include "base/vector.h"

/* In wrapped HSV the hue goes the short way round, through red if need be. */
typedef enum {
    SPACE_RGB,
    SPACE_HSV,
    SPACE_WRAPPED_HSV,
    SPACE_LAB,
    SPACE_DIVERGING,
    SPACE_STEP
} ColorSpace;

/* Colours are sRGB, from 0 to 1. */
Vec3 color_space_blend(ColorSpace space, Vec3 from, Vec3 to, double share);

#endif
