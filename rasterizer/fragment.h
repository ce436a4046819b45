/* The working of the rasterizer at one sample, as a trace reports it. */
#ifndef RASTERIZER_FRAGMENT_H
#define RASTERIZER_FRAGMENT_H

#include "rasterizer/medium.h"
#include "rasterizer/model.h"

/* What one primitive gives one sample. Places are in pixels of device space. */
typedef struct {
    int sample[2]; /* the column and row among the pixel's samples */
    size_t model;  /* which of the canvas's */
    PrimitiveKind kind;
    size_t primitive;
    bool is_edge; /* a cell's edge, drawn for the triangle */
    int vertex_count;
    Vec3 vertices[3]; /* after clipping */
    double span[2];   /* the bottom and top ends; NaN for a point */
    double depth;     /* pseudo-depth */
    double key;       /* what decides visibility: the depth, or the place in the order */
    double color[3];  /* before shading, from 0 to 1 */
    double shading;
    Color shaded;
    bool passed; /* it beat all that came before it */
    bool won;    /* and all that came after */
} Fragment;

typedef struct {
    Fragment *items;
    size_t count, capacity;
    bool has_medium;
    Veil veil; /* before the nearest fragment of an opaque model, or along the whole ray */
} Fragments;

#endif
