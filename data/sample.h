/* A small in-memory dataset for the generator, and writing it as legacy VTK. The generator exits
 * on any failure. */
#ifndef DATA_SAMPLE_H
#define DATA_SAMPLE_H

#include "base/buffer.h"
#include "base/vector.h"

typedef struct {
    double *items;
    size_t count, capacity;
} Numbers;

typedef struct {
    const char *header; /* the lines before its values; NULL if the slot is not used */
    Numbers values;
} SampleArray;

enum { MOST_SAMPLE_ARRAYS = 3 };

typedef struct {
    const char *section; /* POLYGONS, LINES, or CELLS for hexahedra; NULL for points alone */
    const char *grid;    /* or the geometry lines of a STRUCTURED_POINTS */
    Numbers points, cells;
    size_t point_count, cell_count;
    SampleArray point_arrays[MOST_SAMPLE_ARRAYS], cell_array;
} Sample;

void numbers_add(Numbers *numbers, double value);
void numbers_add_vector(Numbers *numbers, Vec3 value);

/* Returns the point's id. */
size_t sample_add_point(Sample *sample, Vec3 point);
void sample_add_cell(Sample *sample, const size_t *ids, size_t size);

/* Frees the sample. */
void sample_write(Sample *sample, const char *path, const char *title, bool binary);

/* From 0 to 1, and the same on every machine. */
double sample_noise(uint64_t *state);

_Noreturn void sample_fail(const char *message);

/* isosurface.c: quadrilaterals where `field` is zero in a cube about the origin, with the field's
 * gradient in the second point array. The inside is negative. */
void sample_add_isosurface(Sample *sample, double (*field)(Vec3), double half_side, int steps);

/* shapes.c */
void shape_gyroid(Sample *sample);
void shape_knot(Sample *sample);
void shape_elbow(Sample *sample);
void shape_lorenz(Sample *sample);
void shape_galaxy(Sample *sample);
void shape_ripples(Sample *sample);
void shape_crossing(Sample *sample);
void shape_blobs(Sample *sample);
void shape_mosaic(Sample *sample, size_t columns, size_t rows);

/* results.c */
void result_convection(Sample *sample);
void result_convection_later(Sample *sample);
void result_flow(Sample *sample);
void result_body(Sample *sample);
void result_beam(Sample *sample);
void result_grains(Sample *sample);

#endif
