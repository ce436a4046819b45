#include "figure/plot.h"

#include "base/elementary.h"
#include "base/memory.h"

#include <stdlib.h>

Curve *plot_add_curve(Plot *plot, char *name, CurveKind kind) {
    if (name == NULL ||
        !memory_reserve(&plot->curves, &plot->capacity, plot->count + 1, sizeof(Curve))) {
        free(name);
        return NULL;
    }
    plot->curves[plot->count] = (Curve){.name = name, .kind = kind};
    return &plot->curves[plot->count++];
}

bool plot_add_copies(Plot *plot, const Plot *more) {
    for (size_t i = 0; i < more->count; i++) {
        const Curve *from = &more->curves[i];
        Curve *curve = plot_add_curve(plot, memory_string(from->name), from->kind);
        if (curve == NULL)
            return false;
        buffer_append(&curve->samples, from->samples.bytes, from->samples.size);
        if (curve->samples.failed)
            return false;
    }
    plot->abscissa = plot->abscissa ? plot->abscissa : more->abscissa;
    return true;
}

void plot_free(Plot *plot) {
    for (size_t i = 0; i < plot->count; i++) {
        free(plot->curves[i].name);
        buffer_free(&plot->curves[i].samples);
        buffer_free(&plot->curves[i].strokes);
    }
    free(plot->curves);
    *plot = (Plot){0};
}

Range plot_range(const Plot *plot) {
    Range range = range_empty();
    for (size_t i = 0; i < plot->count; i++)
        for (size_t k = 0; k < curve_size(&plot->curves[i]); k++)
            range = range_join(range, range_of(&curve_samples(&plot->curves[i])[k].y, 1));
    return range;
}

/* Values that differ only by rounding are a constant. */
void plot_ends(Range range, bool logarithmic, double ends[2]) {
    double low = logarithmic ? portable_log(range.least_positive) : range.low,
           high = logarithmic ? portable_log(range.high) : range.high;
    if (!(low <= high))
        low = high = 0;
    const double size = real_max(fabs(low), fabs(high));
    const double room = high - low > 1e-11 * size && high - low > 1e-290
                            ? high / 20 - low / 20
                            : (size > 1e-280 && !logarithmic ? size / 20 : 1);
    ends[0] = logarithmic ? portable_exp(low - room) : real_max(low - room, -1e307);
    ends[1] = logarithmic ? portable_exp(high + room) : real_min(high + room, 1e307);
}
