/* New points and cells, collected one at a time for a filter's result. Private to filter/. */
#ifndef FILTER_DRAFT_H
#define FILTER_DRAFT_H

#include "base/buffer.h"
#include "base/ids.h"
#include "mesh/inherit.h"

/* Both start as zeros. A failure to find memory sticks, and shows when the draft is committed. */
typedef struct {
    Ids entries, ends, parents;
    Buffer types;
} CellDraft;

typedef struct {
    Ids ids, ends;
    Buffer places, weights;
} PointDraft;

/* Makes a cell of the entries that have been added since the last one. */
static inline void draft_end_cell(CellDraft *draft, uint8_t type, size_t parent) {
    ids_add(&draft->ends, (uint32_t)draft->entries.count);
    ids_add(&draft->parents, (uint32_t)parent);
    if (draft->types.size + 1 < draft->types.capacity)
        draft->types.bytes[draft->types.size++] = type;
    else
        buffer_append(&draft->types, &type, 1);
}

/* Spares a new draft the copying as it grows. */
void draft_reserve_cells(CellDraft *draft, size_t cells, size_t entries);

void draft_add_cell(CellDraft *draft, uint8_t type, const uint32_t *ids, size_t size,
                    size_t parent);

/* Gives the next point one more parent. A point's weights add up to 1. */
static inline void draft_add_parent(PointDraft *draft, uint32_t id, double weight) {
    Buffer *weights = &draft->weights;
    ids_add(&draft->ids, id);
    if (weights->size + sizeof weight < weights->capacity) {
        memcpy(weights->bytes + weights->size, &weight, sizeof weight);
        weights->size += sizeof weight;
    } else {
        buffer_append(weights, &weight, sizeof weight);
    }
}

/* Makes a point of the parents that have been added since the last one, and returns its number. */
uint32_t draft_end_point(PointDraft *draft, Vec3 place);

/* These put the new items after those that the mesh has borrowed, set their origins and free the
 * drafts. They are false if memory has run out, or if the mesh is NULL. The first returns the new
 * list's entries in `*entries`, for a caller that has yet to renumber them. */
bool draft_commit_cells(Mesh *mesh, CellDraft *drafts, size_t count, uint32_t **entries);
bool draft_commit_points(Mesh *mesh, PointDraft *drafts, size_t count);

/* Room for the places of `count` more points, whose origins the caller sets. NULL on failure. */
double *draft_extend_points(Mesh *mesh, size_t count);

void draft_free_cells(CellDraft *draft);
void draft_free_points(PointDraft *draft);

#endif
