/* The curves of a panel that is a plot. */
#ifndef FIGURE_PLOT_H
#define FIGURE_PLOT_H

#include "base/buffer.h"
#include "mesh/range.h"

typedef enum {
    CURVE_LINE,    /* from sample to sample, with a gap where a value is no number */
    CURVE_STROKES, /* along the data's own lines */
    CURVE_MARKERS
} CurveKind;

typedef struct {
    double x, y;
} CurveSample;

typedef struct {
    char *name;
    CurveKind kind;
    uint32_t color; /* 0 for the next of the usual ones */
    Buffer samples; /* by rising x */
    Buffer strokes; /* two samples for each */
} Curve;

/* All zeros is an empty one. */
typedef struct {
    Curve *curves;
    size_t count, capacity;
    const char *abscissa; /* its name */
} Plot;

/* Takes over the name, which may be NULL. NULL if memory runs out. */
Curve *plot_add_curve(Plot *plot, char *name, CurveKind kind);
bool plot_add_copies(Plot *plot, const Plot *more);
void plot_free(Plot *plot);

/* Of all its finite values. */
Range plot_range(const Plot *plot);

/* The ends of an axis for such values, with a little room beyond them. */
void plot_ends(Range range, bool logarithmic, double ends[2]);

static inline size_t curve_size(const Curve *curve) {
    return curve->samples.size / sizeof(CurveSample);
}

static inline const CurveSample *curve_samples(const Curve *curve) {
    return buffer_items(&curve->samples);
}

#endif
