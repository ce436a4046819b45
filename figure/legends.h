/* The legends along one side of a panel or a figure: one for each distinct colouring. */
#ifndef FIGURE_LEGENDS_H
#define FIGURE_LEGENDS_H

#include "scene/painting.h"
#include "text/overlay.h"

/* All zeros is an empty set. */
typedef struct {
    const PaintedLayer *layers[MOST_LAYERS];
    size_t count;
    LegendPosition position;
    PixelRect strip; /* that legends_take_room has given them */
} LegendSet;

typedef struct {
    VtkshotImage *image;
    int left, top;
} LegendOverlay;

/* A set as it is drawn. All zeros is an empty one. */
typedef struct {
    LegendOverlay items[MOST_LAYERS];
    size_t count;
} Legends;

/* Adds the layer if it is mapped, and the set has none that it shares a scale with. */
void legends_add(LegendSet *set, const PaintedLayer *layer);

static inline bool legends_stand(const LegendSet *set) {
    return set->position == LEGEND_RIGHT || set->position == LEGEND_LEFT;
}

/* Cuts their strip from a side of the rectangle. Its thickness does not depend on the data. */
void legends_take_room(LegendSet *set, const TextStyle *text_style, PixelRect *room);

/* The first character of theirs that the fonts lack, or 0. */
uint32_t legends_find_missing(const LegendSet *set, const TextStyle *text_style);

/* Only the rows from `top` up to `bottom` are made. False if memory runs out. The caller frees the
 * legends in any case. */
bool legends_draw(Legends *legends, const LegendSet *set, const TextStyle *text_style, int top,
                  int bottom);
void legends_lay(const Legends *legends, ImageBand band);
void legends_free(Legends *legends);

#endif
