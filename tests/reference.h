/* The course's rasterizer with no tricks. Every fast path must give its pixels. */
#ifndef TESTS_REFERENCE_H
#define TESTS_REFERENCE_H

#include "vtkshot.h"

/* `depths` has one for each pixel and starts at -1. Without it, the later triangle wins. */
void reference_draw(const Triangle *triangle, const double shading[3], VtkshotImage *image,
                    double *depths);

#endif
