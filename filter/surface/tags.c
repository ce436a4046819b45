#include "filter/surface/tags.h"

#include "base/memory.h"
#include "filter/surface/polygon.h"

/* A face is flat if no node is farther from its plane than this share of its size. */
#define FLATNESS 1e-13

typedef struct FaceTag {
    uint64_t signature;
    uint32_t first, count; /* its triangles in the surface */
} FaceTag;

static uint64_t signature_of_corners(const SurfaceBuilder *builder, const uint32_t *ids,
                                     uint32_t corners) {
    uint32_t lowest = 0;
    return face_signature(ids, corners, builder->same_as, &lowest);
}

static uint32_t count_corners(uint8_t type, uint32_t size) {
    const CellType *shape = &cell_types[type];
    if (shape->form == FORM_LAGRANGE)
        return (uint32_t)size_min(cell_types[shape->linear].nodes, size);
    if (shape->form == FORM_PATCH)
        return type == CELL_TRIANGLE_6 || type == CELL_TRIANGLE_7 ? 3 : 4;
    return shape->form == FORM_POLYGON ? size : 0;
}

static int compare_tags(const void *first, const void *second) {
    const FaceTag *a = first, *b = second;
    if (a->signature != b->signature)
        return a->signature < b->signature ? -1 : 1;
    return (a->first > b->first) - (a->first < b->first);
}

FaceTags face_tags_list(SurfaceBuilder *builder) {
    const uint32_t triangles = (uint32_t)builder->counts[TRIANGLES];
    FaceTags tags = {memory_array(triangles, sizeof(FaceTag)), 0};
    builder->failed |= tags.items == NULL;
    if (tags.items == NULL)
        return tags;
    for (uint32_t first = 0, end = 0; first < triangles; first = end) {
        const uint32_t cell = builder->cells[TRIANGLES][first];
        while (end < triangles && builder->cells[TRIANGLES][end] == cell)
            end++;
        uint32_t room[8];
        const Cell shape = mesh_cell(builder->mesh, cell, room);
        const uint32_t corners = count_corners(shape.type, shape.size);
        tags.items[tags.count++] =
            (FaceTag){signature_of_corners(builder, shape.entries, corners), first, end - first};
    }
    qsort(tags.items, tags.count, sizeof(FaceTag), compare_tags);
    return tags;
}

/* Of several, the first in the file, which is the one that shows. */
static const FaceTag *find_tag(const FaceTags *tags, const SurfaceBuilder *builder,
                               const uint32_t *ids, uint32_t corners) {
    const uint64_t signature = signature_of_corners(builder, ids, corners);
    size_t low = 0;
    for (size_t high = tags->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (tags->items[middle].signature < signature)
            low = middle + 1;
        else
            high = middle;
    }
    const bool found =
        signature != 0 && low < tags->count && tags->items[low].signature == signature;
    return found ? &tags->items[low] : NULL;
}

/* Twice the area of the polygon of these points, along its normal. */
static Vec3 area_vector(const Mesh *mesh, const uint32_t *ids, size_t count) {
    Vec3 sum = {0, 0, 0};
    for (size_t i = 2; i < count; i++)
        sum = vec3_add(sum,
                       vec3_triangle_normal(mesh_point(mesh, ids[0]), mesh_point(mesh, ids[i - 1]),
                                            mesh_point(mesh, ids[i])));
    return sum;
}

static bool leaves_plane(const Mesh *mesh, const uint32_t *ids, size_t count, Vec3 normal) {
    const Vec3 unit = vec3_unit(normal), origin = mesh_point(mesh, ids[0]);
    const double limit = FLATNESS * sqrt(vec3_length(normal));
    for (size_t i = 1; i < count; i++)
        if (fabs(vec3_dot(vec3_sub(mesh_point(mesh, ids[i]), origin), unit)) > limit)
            return true;
    return false;
}

static bool copy_tag(SurfaceBuilder *builder, const FaceTag *tag, Vec3 face_normal) {
    const uint32_t *all = builder->vertices[TRIANGLES] + 3 * (size_t)tag->first;
    if (!leaves_plane(builder->mesh, all, 3 * (size_t)tag->count, face_normal))
        return false;
    Vec3 normal = {0, 0, 0};
    for (size_t i = 0; i < tag->count; i++)
        normal = vec3_add(normal, area_vector(builder->mesh, all + 3 * i, 3));
    builder->reversed ^= vec3_dot(normal, face_normal) < 0;
    for (size_t i = tag->first; i < tag->first + tag->count; i++) {
        const uint32_t *ids = builder->vertices[TRIANGLES] + 3 * i;
        builder_triangle(builder, ids[0], ids[1], ids[2], builder->edges[i]);
    }
    return true;
}

/* Two triangles, or only one, may cover a quadrilateral along its second diagonal. */
static bool follow_diagonal(const FaceTags *tags, SurfaceBuilder *builder, const uint32_t *ids,
                            Vec3 normal) {
    const uint32_t turned[5] = {ids[1], ids[2], ids[3], ids[0], ids[1]};
    if ((!find_tag(tags, builder, turned, 3) && !find_tag(tags, builder, turned + 2, 3)) ||
        !leaves_plane(builder->mesh, ids, 4, normal))
        return false;
    builder_polygon(builder, turned, 4);
    return true;
}

bool face_tags_add_face(const FaceTags *tags, SurfaceBuilder *builder, const FaceWalker *face) {
    if (tags->count == 0 || face->corners < 4)
        return false;
    const Vec3 normal = area_vector(builder->mesh, face->ids, face->corners);
    const FaceTag *tag = find_tag(tags, builder, face->ids, face->corners);
    const bool is_lagrange = cell_types[face->cell.type].form == FORM_LAGRANGE_SOLID;
    if (tag == NULL)
        return face->nodes == 4 && !is_lagrange &&
               follow_diagonal(tags, builder, face->ids, normal);
    /* A straight cover is not the shape of a curved face. */
    const bool tag_is_curved = tag->count > face->corners - 2;
    const bool face_is_curved =
        is_lagrange ? face->cell.size > face->shape->nodes : face->nodes > face->corners;
    return tag_is_curved == face_is_curved && copy_tag(builder, tag, normal);
}
