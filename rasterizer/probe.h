/* Traces one sample by running the real kernels on each item alone. Private to rasterizer/. */
#ifndef RASTERIZER_PROBE_H
#define RASTERIZER_PROBE_H

#include "rasterizer/composite.h"

/* The sample lies in the compositor's bin. False if memory runs out. */
bool probe_sample(Compositor *compositor, int x, int y, Fragments *fragments);

#endif
