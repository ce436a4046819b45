/* Times one frame, drawn over and over. */
#ifndef BENCH_TIMING_H
#define BENCH_TIMING_H

#include "figure/build.h"

/* Draws a frame and returns once its pixels are in memory. */
typedef void DrawFrame(void *context);

/* From a command line of FILE PRESET THREADS. Exits on failure. */
Figure *timing_load(int argc, char **argv, VtkshotMesh **mesh);

/* Prints the median, in seconds. */
void timing_report(DrawFrame *draw, void *context);

#endif
