/* The faces of a solid cell, and signatures by which equal faces are found. */
#ifndef MESH_FACES_H
#define MESH_FACES_H

#include "mesh/mesh.h"

typedef struct {
    Cell cell;
    const CellType *shape; /* whose table of faces applies; NULL for a polyhedron */
    uint32_t next, end;
    const CellFace *face; /* the current one in that table */
    const uint32_t *ids;  /* its nodes, the corners first */
    uint32_t corners, nodes;
    uint32_t scratch[MOST_FACE_NODES];
} FaceWalker;

/* A cell that is no solid has no faces. A Lagrange cell has those of its corners. */
static inline void faces_begin(FaceWalker *faces, Cell cell) {
    const CellType *type = &cell_types[cell.type];
    faces->cell = cell;
    faces->shape = type->form == FORM_LAGRANGE_SOLID ? &cell_types[type->linear] : type;
    faces->next = 0;
    faces->end = cell.size >= faces->shape->nodes ? faces->shape->face_count : 0;
    if (type->form == FORM_POLYHEDRON) {
        faces->shape = NULL;
        faces->next = 1;
        faces->end = cell.size;
    }
}

static inline bool faces_next(FaceWalker *faces) {
    if (faces->next >= faces->end)
        return false;
    if (faces->shape == NULL) {
        faces->face = NULL;
        faces->corners = faces->nodes = faces->cell.entries[faces->next];
        faces->ids = faces->cell.entries + faces->next + 1;
        faces->next += 1 + faces->nodes;
        return true;
    }
    const CellFace *face = faces->face = &faces->shape->faces[faces->next++];
    faces->corners = face->corners;
    faces->nodes = face->size;
    for (uint32_t i = 0; i < face->size; i++)
        faces->scratch[i] = faces->cell.entries[face->nodes[i]];
    faces->ids = faces->scratch;
    return true;
}

/* The current face as a 2D cell. */
static inline Cell faces_current(const FaceWalker *faces) {
    return (Cell){faces->face ? faces->face->type : CELL_POLYGON, faces->nodes, faces->ids};
}

/* Mixes the bits, so that each of the result depends on all of them. */
static inline uint64_t scramble(uint64_t bits) {
    bits = (bits ^ bits >> 32) * 0x9E3779B97F4A7C15;
    bits = (bits ^ bits >> 29) * 0xBF58476D1CE4E5B9;
    return bits ^ bits >> 32;
}

static inline uint64_t point_hash(uint32_t id) {
    return scramble((uint64_t)id + 1);
}

/* From the sum of the corners' hashes. It is even and not zero, so that a table can use the lowest
 * bit as a flag and zero for a free slot. */
static inline uint64_t signature_of(uint64_t sum) {
    return (scramble(sum) & ~UINT64_C(3)) | 2;
}

/* `same_as` gives each point the first one in its place, or is NULL if points are not welded. */
static inline uint32_t welded_id(const uint32_t *same_as, uint32_t id) {
    return same_as ? same_as[id] : id;
}

/* A repeated corner counts once, so that a collapsed quadrilateral matches a triangle. The
 * signature is zero for a face that has collapsed altogether. */
static inline uint64_t face_signature(const uint32_t *ids, uint32_t corners,
                                      const uint32_t *same_as, uint32_t *lowest) {
    uint64_t sum = 0;
    uint32_t distinct = 0, before = corners > 0 ? welded_id(same_as, ids[corners - 1]) : 0;
    *lowest = UINT32_MAX;
    for (uint32_t i = 0; i < corners; i++) {
        const uint32_t id = welded_id(same_as, ids[i]);
        *lowest = id < *lowest ? id : *lowest;
        if (id != before) {
            sum += point_hash(id);
            distinct++;
        }
        before = id;
    }
    return distinct >= 3 ? signature_of(sum) : 0;
}

#endif
