/* Checks the cells that a file lists, before a mesh takes them. */
#ifndef READER_CELLS_H
#define READER_CELLS_H

#include "mesh/mesh.h"

/* A CellList that can still be changed. It owns its three blocks.
 */
typedef struct {
    size_t count;
    uint32_t *entries, *starts;
    uint8_t *types;
    uint32_t size;
    uint8_t type;
} DraftCells;

void cells_free_draft(DraftCells *draft);

typedef enum {
    CELLS_SOUND,
    CELLS_MENDED,    /* the cause is for a warning */
    CELLS_BAD_INDEX, /* the cause follows the words "point index N" */
    CELLS_BAD
} CellVerdict;

typedef struct {
    CellVerdict verdict;
    size_t cell, entry; /* the first that is at fault */
    char cause[256];
} CellReport;

/* The first of `count` + 1 starts that does not rise from 0 or passes `limit`, or SIZE_MAX. */
size_t cells_find_bad_start(const uint32_t *starts, size_t count, size_t limit);

/* Fills `types` from a file's numbers. Gives the first that is no supported type, or SIZE_MAX. */
size_t cells_narrow_types(const uint32_t *numbers, size_t count, uint8_t *types);

/* Checks every index and size, and unless they are bad adds the list to the mesh, which has its
 * points. The mesh takes the draft's blocks in any case. False if memory runs out. */
bool cells_add_checked(Mesh *mesh, DraftCells draft, Pool *pool, CellReport *report);

#endif
