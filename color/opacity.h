/* Opacity by the value that colours. */
#ifndef COLOR_OPACITY_H
#define COLOR_OPACITY_H

#include "base/color.h"

#include <stddef.h>

typedef struct {
    double value, opacity;
    bool is_percentage; /* of the way along the scale */
} OpacityKnot;

typedef enum { OPACITY_EVEN, OPACITY_LINEAR, OPACITY_SIGMOID, OPACITY_KNOTS } OpacityKind;

typedef enum { VOLUME_BLEND, VOLUME_LIT, VOLUME_MAX } VolumeMode;

enum { MOST_OPACITY_KNOTS = 256 };

typedef struct {
    OpacityKind kind;
    int count;
    const OpacityKnot *knots;
} OpacityMap;

double opacity_at(const OpacityMap *map, const double *positions, double position);

/* Sets the alpha of each entry. `positions` are those of the knots along the table, from 0 to 1.
 * False if they fall. */
bool opacity_fill_table(const OpacityMap *map, const double *positions,
                        Color table[COLOR_TABLE_SIZE]);

#endif
