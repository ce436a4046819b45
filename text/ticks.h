/* Round values to mark on a scale, and their labels. */
#ifndef TEXT_TICKS_H
#define TEXT_TICKS_H

#include "base/number.h"

enum { MOST_TICKS = 16 };

typedef struct {
    double position; /* 0 at `low`, 1 at `high` */
    NumberText label;
} Tick;

/* At most `most` ticks, which is at least 3. A scale with no length has one, in the middle.
 * `low` may be above `high`. */
int ticks_choose(double low, double high, bool logarithmic, int most, Tick ticks[MOST_TICKS]);

/* The same for coordinates, which are written out in full where that is no longer: 6200015. */
int ticks_for_coordinates(double low, double high, int most, Tick ticks[MOST_TICKS]);

#endif
