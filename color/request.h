/* How a layer is to be coloured. NaN, NULL and a colour of zero mean that a value is not given. */
#ifndef COLOR_REQUEST_H
#define COLOR_REQUEST_H

#include "base/color.h"
#include "color/opacity.h"
#include "mesh/array.h"

typedef enum { MISSING_IS_ERROR, MISSING_IS_PLAIN } MissingArray;

enum { COMPONENT_AUTO = -2 };

typedef struct {
    double ends[2];
    bool of_data;                        /* even where the colour map has values of its own */
    bool is_symmetric, is_percentile[2]; /* either implies `of_data` */
} RangeRequest;

/* The ends of a legend that show that the data goes on. Bits 0 and 1 are the two ends. */
typedef enum { MARKS_NONE, MARKS_LOW, MARKS_HIGH, MARKS_BOTH, MARKS_AUTO } RangeMarks;

/* With no values, `count` ticks run evenly from end to end; with neither, they are round. */
typedef struct {
    const double *values;
    size_t count;
} TickRequest;

typedef struct {
    const char *array, *colormap, *texture;
    const char *legend_format;
    Strings category_names; /* each NAME, in the key's order, or VALUE=NAME */
    TickRequest legend_ticks;
    const char *legend_title, *category_list;
    double texture_map[8]; /* u from x, y, z and 1, then v */
    RangeRequest range;
    OpacityMap opacity_map;
    double opacity_distance; /* 0 if it is not given */
    VolumeMode volume_mode;
    RangeMarks range_marks;
    MissingArray missing_array;
    int component; /* or ARRAY_MAGNITUDE, or COMPONENT_AUTO */
    int bands;
    Color color, nan_color;
    bool categories, alpha, logarithmic;
} ColoringRequest;

/* The component that is mapped, or ARRAY_MAGNITUDE. */
static inline int coloring_component(const ColoringRequest *request) {
    return request->component < 0 ? ARRAY_MAGNITUDE : request->component;
}

static inline bool range_has_percentile(const RangeRequest *range) {
    return range->is_percentile[0] || range->is_percentile[1];
}

#endif
