/* A distance field: the grid of distances, in pixels, that glyphs are drawn into. */
#ifndef TEXT_DISTANCE_FIELD_H
#define TEXT_DISTANCE_FIELD_H

#include <stdbool.h>
#include <stddef.h>

/* For each pixel, top row first, the distance in pixels from its centre to the nearest ink of a
 * glyph; negative inside. Both the letters and a halo around them follow from it. */
typedef struct {
    int width, top, bottom; /* it holds the rows from `top` up to `bottom` */
    float *distances;
    double reach; /* distances beyond this are left as they were */
} DistanceField;

/* Notes ink at this distance from a pixel, which may lie outside. */
static inline void distance_field_note(const DistanceField *field, int x, int y, double distance) {
    if (x < 0 || x >= field->width || y < field->top || y >= field->bottom)
        return;
    float *nearest = &field->distances[(size_t)(y - field->top) * (size_t)field->width + (size_t)x];
    *nearest = distance < *nearest ? (float)distance : *nearest;
}

typedef struct {
    int x, y;    /* the start of the baseline, on pixel borders */
    int size;    /* the height of a capital, in pixels */
    bool upward; /* turned a quarter, to read from the bottom up */
} TextPlace;

#endif
