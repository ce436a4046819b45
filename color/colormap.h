/* Colour maps: built in, from a user's file, or from a VTK lookup table. */
#ifndef COLOR_COLORMAP_H
#define COLOR_COLORMAP_H

#include "base/color.h"
#include "base/error.h"
#include "base/vector.h"

typedef struct {
    double value;
    Vec3 levels; /* red, green and blue from 0 to 255 */
} Knot;

/* Linear between knots, whose values never fall. All zeros is an empty map. */
typedef struct {
    Knot *knots;
    size_t count, capacity;
    int bands;      /* 0 for a smooth map */
    bool from_file; /* its values are then those of the data */
} Colormap;

/* A name or a path. The caller frees the map, even after a failure. */
bool colormap_load(Colormap *map, const char *name, VtkshotError *error);

/* Equal steps, from `count` entries of three levels each. */
bool colormap_from_entries(Colormap *map, const double *levels, size_t count);
void colormap_free(Colormap *map);

/* Adds a knot. False if memory runs out. */
bool colormap_add(Colormap *map, double value, Vec3 levels);

/* The levels at a position from 0 to 1 along the map, or at the middle of its band. Positions
 * outside are clamped. */
Vec3 colormap_at(const Colormap *map, double position);
void colormap_fill_table(const Colormap *map, Color table[COLOR_TABLE_SIZE]);

static inline Vec3 color_levels(Color color) {
    return (Vec3){color_channel(color, 0), color_channel(color, 1), color_channel(color, 2)};
}

static inline Color color_from_levels(Vec3 levels) {
    return color_of((unsigned)(levels.x + 0.5), (unsigned)(levels.y + 0.5),
                    (unsigned)(levels.z + 0.5), 255);
}

/* colormap_file.c */
bool colormap_read(Colormap *map, const char *path, VtkshotError *error);

/* colormap_preset.c: the first preset in JSON that ParaView has exported. */
bool colormap_parse_preset(Colormap *map, const char *text, const char *path, VtkshotError *error);

/* palettes.c: the knots are six hexadecimal digits each, evenly spaced unless there are values. */
typedef struct {
    const char *name, *colors;
    const double *values;
    int since; /* the minor version that brought it */
} Palette;

#define PALETTE_NAMES                                                                              \
    "viridis, inferno, plasma, magma, cividis, turbo, jet, coolwarm, twilight, grey, oregon, or "  \
    "another of matplotlib's or ParaView's, such as RdBu or 'Cool to Warm'"

/* NAME_r is NAME reversed. */
bool palette_find(const char *name, Palette *palette, bool *is_reversed);

#endif
