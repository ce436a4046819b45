/* The faces of a solid cell, and signatures by which equal faces are found. Private to reader/. */
#ifndef MESH_FACES_H
#define MESH_FACES_H

#include "mesh/cell_types.h"

/* Walks the faces of one cell. */
typedef struct {
    const CellType *shape; /* whose face table applies; NULL for a polyhedron */
    const uint32_t *entries;
    uint32_t size, next, end;
    uint8_t type;
    CellFace face; /* the current one; `corners` and `size` below hold for polyhedra too */
    const uint32_t *ids;
    uint32_t corners, nodes;
    uint32_t scratch[MOST_FACE_NODES];
} FaceWalker;

/* A cell that is no solid has none. */
static inline void faces_begin(FaceWalker *faces, const Dataset *dataset, size_t cell) {
    faces->entries = cell_entries(&dataset->cells[0], cell, &faces->size);
    faces->type = dataset->cell_types[cell];
    const CellType *type = &cell_types[faces->type];
    faces->shape = type->form == FORM_LAGRANGE_SOLID ? &cell_types[type->linear] : type;
    faces->next = 0;
    faces->end = faces->size >= faces->shape->nodes ? faces->shape->face_count : 0;
    if (type->form == FORM_POLYHEDRON) {
        faces->shape = NULL;
        faces->next = 1;
        faces->end = faces->size;
    }
}

static inline bool faces_next(FaceWalker *faces) {
    if (faces->next >= faces->end)
        return false;
    if (faces->shape == NULL) {
        faces->face.type = CELL_POLYGON;
        faces->corners = faces->nodes = faces->entries[faces->next];
        faces->ids = faces->entries + faces->next + 1;
        faces->next += 1 + faces->nodes;
        return true;
    }
    const CellFace *face = &faces->shape->faces[faces->next++];
    faces->face = *face;
    faces->corners = face->corners;
    faces->nodes = face->size;
    for (uint32_t i = 0; i < face->size; i++)
        faces->scratch[i] = faces->entries[face->nodes[i]];
    faces->ids = faces->scratch;
    return true;
}

static inline uint64_t scramble(uint64_t bits) {
    bits = (bits ^ bits >> 32) * 0x9E3779B97F4A7C15;
    bits = (bits ^ bits >> 29) * 0xBF58476D1CE4E5B9;
    return bits ^ bits >> 32;
}

static inline uint64_t point_hash(uint32_t id) {
    return scramble((uint64_t)id + 1);
}

/* Even and not zero: the table uses the lowest bit as a flag and zero for a free slot. */
static inline uint64_t signature_of(uint64_t sum) {
    return (scramble(sum) & ~UINT64_C(3)) | 2;
}

/* A repeated corner counts once, so that a collapsed quadrilateral matches a triangle. Zero for a
 * face that has collapsed altogether. */
static inline uint64_t face_signature(const FaceWalker *faces, uint32_t *lowest) {
    uint64_t sum = 0;
    uint32_t distinct = 0;
    *lowest = UINT32_MAX;
    for (uint32_t i = 0, before = faces->corners - 1; i < faces->corners; before = i++) {
        const uint32_t id = faces->ids[i];
        *lowest = id < *lowest ? id : *lowest;
        if (id != faces->ids[before]) {
            sum += point_hash(id);
            distinct++;
        }
    }
    return distinct >= 3 ? signature_of(sum) : 0;
}

/* polyhedron.c: which faces of a polyhedron to turn over so that all are wound as its first is.
 * `*turned` gets a flag at the place of each face's size in the entries, for the caller to free,
 * or NULL if they agree already. False if memory runs out. */
bool polyhedron_orient(const uint32_t *entries, uint32_t size, uint8_t **turned);

#endif
