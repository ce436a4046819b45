/* Cuts the cells that a level set meets, on all threads, and gives the pieces shared points in an
 * order that does not depend on the threads. Private to filter/. */
#ifndef FILTER_CUT_CUTTER_H
#define FILTER_CUT_CUTTER_H

#include "filter/cut/loops.h"
#include "filter/draft.h"

/* The loops of one kind of cell, for one pattern of inside corners. */
typedef struct {
    uint8_t loop_count; /* 0 until the case is first met */
    uint8_t loop_ends[4];
    uint8_t edges[12][2];
} CutCase;

enum { TABLED_TYPES = CELL_PYRAMID - CELL_TETRA + 1 };

/* The crossings that have been met, each numbered once. */
typedef struct {
    Ids ends;        /* two for each */
    uint32_t *slots; /* a hash table of their numbers plus one */
    size_t mask;
} CrossingSet;

/* The state of one task. */
typedef struct {
    LoopFinder finder;
    CellDraft cells;
    CrossingSet crossings;
    bool keeps_points;       /* the result has the parent's points too */
    size_t cell;             /* that is being cut */
    uint8_t corner_sides[8]; /* of its first points, unless it is a polyhedron */
    CutCase (*cases)[256];
} Cutter;

/* The point where an edge is crossed, as an entry for `cells`. If one of its ends lies on the level
 * set, it is that end. */
uint32_t cutter_point(Cutter *cutter, Crossing edge);

/* Adds the entry, unless the outline that began at entry `first` already ends with it. */
static inline void cutter_add_corner(Cutter *cutter, size_t first, uint32_t entry) {
    Ids *entries = &cutter->cells.entries;
    if (entries->count == first || entries->items[entries->count - 1] != entry)
        ids_add(entries, entry);
}

/* Returns the outline's size. One that has shrunk to less than a triangle is taken back. */
uint32_t cutter_close_outline(Cutter *cutter, size_t first);

/* What outlines become. `open` comes before each, and returns the entry at which it begins. */
typedef struct {
    size_t (*open)(Cutter *cutter);
    void (*close)(Cutter *cutter, size_t first);
} OutlineKind;

extern const OutlineKind cutter_polygons; /* each is a cell */

/* Adds the outline of each of a solid's loops. */
void cutter_add_loops(Cutter *cutter, Cell cell, const OutlineKind *kind);

/* A 2D cell's corners in order round it, which for a pixel are put in `room`. */
Cell cutter_outline_of(Cell cell, uint32_t room[4]);

typedef void CellCut(Cutter *cutter, Cell cell, uint8_t sides);

/* Adds what `cut` makes of each cell to a mesh that is empty or borrowed. False if memory runs out.
 */
bool cutter_run(Mesh *mesh, const LevelSet *set, const Ids *cells, CellCut *cut, Pool *pool);

#endif
