/* Makes triangles of the outer faces, and turns them to look outward. */
#include "filter/surface/solids.h"

#include "base/memory.h"
#include "filter/surface/lagrange.h"
#include "filter/surface/outer.h"
#include "filter/surface/shapes.h"
#include "filter/surface/tags.h"
#include "mesh/polyhedron.h"

/* How the faces of the cell that is being drawn are brought to look outward. */
typedef struct {
    bool mirrored;   /* its nodes are listed in mirror order */
    uint8_t *turned; /* from polyhedron_orient */
} Winding;

static bool is_turned(const Winding *winding, const FaceWalker *faces) {
    return winding->turned != NULL && winding->turned[faces->ids - 1 - faces->cell.entries];
}

/* It is negative for a cell whose faces look inward. */
static double signed_volume(const Mesh *mesh, Cell cell, const Winding *winding, Vec3 apex) {
    double volume = 0;
    FaceWalker faces = {0};
    for (faces_begin(&faces, cell); faces_next(&faces);) {
        const double sign = is_turned(winding, &faces) ? -1 : 1;
        for (uint32_t i = 2; i < faces.corners; i++) {
            const Vec3 first = mesh_point(mesh, faces.ids[0]);
            volume +=
                sign * vec3_dot(vec3_sub(first, apex),
                                vec3_triangle_normal(first, mesh_point(mesh, faces.ids[i - 1]),
                                                     mesh_point(mesh, faces.ids[i])));
        }
    }
    return volume;
}

typedef struct {
    const Mesh *mesh;
    OuterFaces outer;
    FaceTags tags;
} OuterJob;

/* Sets the walker before the face, or before the first of all. */
static void walk_to(FaceWalker *faces, const Mesh *mesh, OuterFace face, uint32_t room[8]) {
    faces_begin(faces, mesh_cell(mesh, face.cell, room));
    if (face.next != ALL_FACES)
        faces->next = face.next, faces->end = face.next + 1;
}

/* The volume is measured from the cell's first outer face, whichever task has that. */
static void wind_cell(SurfaceBuilder *builder, const OuterJob *job, size_t index,
                      Winding *winding) {
    const OuterFace *face = job->outer.items + index;
    while (face > job->outer.items && face[-1].cell == face->cell)
        face--;
    FaceWalker faces;
    uint32_t room[8];
    walk_to(&faces, job->mesh, *face, room);
    builder->cell = face->cell;
    free(winding->turned);
    winding->turned = NULL;
    if (faces.cell.type == CELL_POLYHEDRON)
        builder->failed |=
            !polyhedron_orient(faces.cell.entries, faces.cell.size, &winding->turned);
    winding->mirrored =
        faces_next(&faces) &&
        signed_volume(job->mesh, faces.cell, winding, mesh_point(job->mesh, faces.ids[0])) < 0;
}

static void add_face(SurfaceBuilder *builder, const FaceWalker *faces, const FaceTags *tags) {
    if ((tags->count == 0 || !face_tags_add_face(tags, builder, faces)) &&
        !(cell_types[faces->cell.type].form == FORM_LAGRANGE_SOLID &&
          builder_lagrange_face(builder, faces->cell, faces->face)))
        builder_shape(builder, faces_current(faces));
}

static void add_faces(SurfaceBuilder *builder, const void *context, size_t begin, size_t end) {
    const OuterJob *job = context;
    Winding winding = {0};
    builder->cell = UINT32_MAX;
    for (size_t i = begin; i < end; i++) {
        FaceWalker faces;
        uint32_t room[8];
        if (builder->cell != job->outer.items[i].cell)
            wind_cell(builder, job, i, &winding);
        for (walk_to(&faces, job->mesh, job->outer.items[i], room); faces_next(&faces);) {
            builder->reversed = winding.mirrored != is_turned(&winding, &faces);
            add_face(builder, &faces, &job->tags);
        }
    }
    builder->reversed = false;
    free(winding.turned);
}

static size_t count_face_triangles(const void *context, size_t begin, size_t end) {
    const OuterJob *job = context;
    size_t count = 0;
    for (size_t i = begin; i < end; i++) {
        FaceWalker faces;
        uint32_t room[8];
        for (walk_to(&faces, job->mesh, job->outer.items[i], room); faces_next(&faces);)
            count += faces.nodes > faces.corners
                         ? cell_types[faces.face->type].patch->triangle_count
                         : size_max(faces.corners, 2) - 2;
    }
    return count;
}

/* A tag lends its triangles, and a Lagrange face makes any number, so those cannot be counted. */
void builder_outer_faces(SurfaceBuilder *builder, Pool *pool) {
    OuterJob job = {builder->mesh, .tags = face_tags_list(builder)};
    if (!outer_faces_find(&job.outer, job.mesh, builder->same_as, pool))
        builder->failed = true;
    else if (job.tags.count > 0 ||
             mesh_has_form(job.mesh, FORM_LAGRANGE_SOLID, FORM_LAGRANGE_SOLID))
        add_faces(builder, &job, 0, job.outer.count);
    else
        builder_add_all(builder,
                        (TriangleSource){&job, job.outer.count, count_face_triangles, add_faces},
                        pool);
    free(job.tags.items);
    free(job.outer.items);
}
