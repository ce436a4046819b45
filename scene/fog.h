/* A layer's volume: the range of its values, the opacity that suits them, and how it is handed to
 * volume/. */
#ifndef SCENE_FOG_H
#define SCENE_FOG_H

#include "scene/coloring.h"
#include "volume/volume.h"

/* Some of a volume's cells, evenly chosen. All zeros is an empty one. */
typedef struct {
    Buffer values, sizes; /* a double for each */
    Range range;          /* of all its values */
} FogSample;

/* `array` is of the unfiltered data. The caller frees the sample, even after a failure. */
bool fog_sample(FogSample *sample, const Filtered *filtered, const Array *array, int component,
                Pool *pool, VtkshotError *error);
void fog_sample_free(FogSample *sample);

enum { MOST_CHOSEN_KNOTS = 9 };

/* Makes the value that fills the most space clear, and others more opaque the rarer they are. Gives
 * the number of knots. */
int fog_choose_opacity(const FogSample *sample, Scale scale, VolumeMode mode,
                       OpacityKnot knots[MOST_CHOSEN_KNOTS]);

/* The opacity distance that suits a volume of these bounds. */
double fog_choose_distance(Bounds bounds);

/* Sets the volume's pieces and placement. False if memory runs out. */
bool fog_list_pieces(Volume *volume, const Filtered *filtered, const Array *array,
                     const Placement *placement);

#endif
