/* The values of one field, on the cells and on the faces of the patches. */
#ifndef READER_FOAM_VALUES_H
#define READER_FOAM_VALUES_H

#include "reader/foam/geometry.h"

typedef struct {
    FoamView view;
    const FoamGeometry *geometry;
    const char *name;
    size_t components;
    bool is_on_points;
} FoamField;

typedef struct {
    double *values;   /* for each item, or each of the mesh's points; the caller frees them */
    bool is_unknown;  /* its cells' values need code to be run, or a macro that is not there */
    char remark[256]; /* why that is, or else what the patches lack; may be empty */
} FoamValues;

/* A field that is unknown fails too. */
bool foam_values_read(const FoamField *field, FoamValues *values, VtkshotError *error);

/* Puts each symmetric tensor in VTK's order: xx, yy, zz, xy, yz, xz. */
void foam_reorder_tensors(double *values, size_t count);

#endif
