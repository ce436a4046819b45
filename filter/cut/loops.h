/* Where a level set crosses one polygon or one solid. Private to filter/.
 *
 * On each face, the crossed edges are paired into segments; in a solid, the segments of all faces
 * join into loops. The pairing looks at the face alone, so two cells that share it agree, and there
 * are no cracks. The case tables of the common cells are made by this same walk. */
#ifndef FILTER_CUT_LOOPS_H
#define FILTER_CUT_LOOPS_H

#include "base/buffer.h"
#include "filter/cut/level_set.h"

/* An edge with one end inside and the other outside. */
typedef struct {
    uint32_t inner, outer;
} Crossing;

typedef struct {
    Crossing edge;
    uint32_t corner;  /* the edge runs from this corner of the face to the next */
    uint32_t partner; /* the crossing at the other end of its segment */
    bool is_exit, is_used;
} FaceCrossing;

/* It starts as zeros, apart from the first two fields, and keeps its memory from cell to cell. */
typedef struct {
    const LevelSet *set; /* if NULL, point k is inside when bit k of `inside` is set */
    unsigned inside;     /* the sides that count as inside */
    Buffer face;         /* the FaceCrossings of the last face */
    Buffer segments, order;
    Buffer loops; /* Crossings */
    Ids loop_ends;
} LoopFinder;

static inline bool loops_is_inside(const LoopFinder *finder, uint32_t point) {
    return (finder->set ? level_set_side(finder->set, point) : 1U << point) & finder->inside;
}

/* Finds and pairs the crossings of a polygon, in `face`, and returns their number. */
size_t loops_cross_face(LoopFinder *finder, const uint32_t *ids, uint32_t size);

/* Finds a solid's loops, which run counter-clockwise as seen from the outside part. */
void loops_cross_solid(LoopFinder *finder, Cell cell);

/* Frees its memory, and says whether that ever ran out. */
bool loops_finish(LoopFinder *finder);

#endif
