/* Images, rectilinear and structured grids, and the images of an overlapping adaptive mesh. */

#include "reader/finish.h"
#include "reader/vtkhdf/group.h"

#include <stdio.h>

static bool take_numbers(const VtkGroup *group, const char *name, double *values, size_t count) {
    double found[9];
    const bool ok =
        hdf_attribute_numbers(group->file, group->path.text, name, found, count) == count;
    if (ok)
        memcpy(values, found, count * sizeof *values);
    return ok;
}

/* `extent` has the first and the last point along each axis. NULL after setting the error. */
static Mesh *new_grid(const VtkGroup *group, MeshKind kind, const double extent[6]) {
    Mesh *mesh = mesh_new(&group->job->dataset->meshes, kind);
    double points = 1;
    for (size_t axis = 0; axis < 3; axis++)
        points *=
            fabs(extent[2 * axis]) <= MOST_ITEMS && extent[2 * axis + 1] - extent[2 * axis] >= 0
                ? extent[2 * axis + 1] - extent[2 * axis] + 1
                : NAN;
    if (mesh == NULL
            ? FAIL_MEMORY(group->job->error)
            : points <= MOST_ITEMS ||
                  FAIL(group->job->error, "%s: it needs an extent or dimensions of 1 to %u points",
                       group->path.text, MOST_ITEMS)) {
        mesh->grid = GRID_OF_UNIT_STEPS;
        for (size_t axis = 0; axis < 3; axis++) {
            mesh->grid.first[axis] = extent[2 * axis];
            mesh->grid.size[axis] = (size_t)(extent[2 * axis + 1] - extent[2 * axis]) + 1;
        }
        mesh_count_grid(mesh);
        return mesh;
    }
    return NULL;
}

/* `sizes` is what the data suggest, for a group that says nothing. */
static Mesh *new_stated_grid(const VtkGroup *group, MeshKind kind, double sizes[3]) {
    take_numbers(group, "Dimensions", sizes, 3);
    double extent[6] = {0, sizes[0] - 1, 0, sizes[1] - 1, 0, sizes[2] - 1};
    take_numbers(group, "WholeExtent", extent, 6);
    return new_grid(group, kind, extent);
}

static bool finish_grid(const VtkGroup *group, Mesh *mesh) {
    return group_attach_arrays(group, mesh, NULL) &&
           reader_finish(group->job->dataset, mesh, NULL, group->job->pool, group->job->error);
}

bool vtkhdf_read_image(const VtkGroup *group) {
    Mesh *mesh = new_stated_grid(group, MESH_STRUCTURED_POINTS, (double[3]){0});
    if (mesh == NULL)
        return false;
    take_numbers(group, "Origin", mesh->grid.origin, 3);
    take_numbers(group, "Spacing", mesh->grid.spacing, 3);
    take_numbers(group, "Direction", mesh->grid.direction, 9);
    return finish_grid(group, mesh);
}

bool vtkhdf_read_rectilinear(const VtkGroup *group) {
    static const char *const names[3][2] = {{"XCoordinates", "XCoordinatesOffsets"},
                                            {"YCoordinates", "YCoordinatesOffsets"},
                                            {"ZCoordinates", "ZCoordinatesOffsets"}};
    VtkshotError *error = group->job->error;
    double sizes[3];
    for (int axis = 0; axis < 3; axis++) {
        HdfDataset dataset;
        if (!hdf_describe(group->file, hdf_path(group->path.text, names[axis][0]).text, &dataset,
                          error))
            return false;
        sizes[axis] = (double)dataset.shape.size[dataset.shape.rank - 1];
    }
    Mesh *mesh = new_stated_grid(group, MESH_RECTILINEAR_GRID, sizes);
    for (int axis = 0; mesh != NULL && axis < 3; axis++) {
        const HdfPath path = hdf_path(group->path.text, names[axis][0]);
        HyperSlab slab;
        if (!group_grid_slab(group, names[axis][0], names[axis][1], mesh->grid.size[axis], &slab))
            return false;
        if (axes_product(&slab.count, 0) != mesh->grid.size[axis])
            return FAIL(error, "%s: it has %zu values, and the grid %zu points that way", path.text,
                        axes_product(&slab.count, 0), mesh->grid.size[axis]);
        double *values = hdf_read_reals(group->file, path.text, &slab, error);
        if (values == NULL || (mesh->grid.coordinates[axis] = mesh_own(mesh, values)) == NULL)
            return values != NULL && FAIL_MEMORY(error);
    }
    return mesh != NULL && finish_grid(group, mesh);
}

bool vtkhdf_read_structured(const VtkGroup *group) {
    const HdfPath path = hdf_path(group->path.text, "Points");
    VtkshotError *error = group->job->error;
    HdfDataset dataset;
    HyperSlab slab;
    double sizes[3] = {1, 1, 1};
    if (!hdf_describe(group->file, path.text, &dataset, error))
        return false;
    for (size_t axis = 0; axis < 3 && axis + 2 <= dataset.shape.rank; axis++)
        sizes[axis] = (double)dataset.shape.size[dataset.shape.rank - 2 - axis];
    Mesh *mesh = new_stated_grid(group, MESH_STRUCTURED_GRID, sizes);
    if (mesh == NULL || !group_grid_slab(group, "Points", "PointOffsets", mesh->point_count, &slab))
        return false;
    if (axes_product(&slab.count, 0) != 3 * mesh->point_count)
        return FAIL(error, "%s: it has %zu values, and the grid's %zu points need three each",
                    path.text, axes_product(&slab.count, 0), mesh->point_count);
    double *points = hdf_read_reals(group->file, path.text, &slab, error);
    return points != NULL &&
           ((mesh->points = mesh_own(mesh, points)) != NULL || FAIL_MEMORY(error)) &&
           finish_grid(group, mesh);
}

/* A box has the first and the last cell along each axis. `axes` has the two letters of a flat
 * mesh's. */
static bool read_box(const VtkGroup *level, const double *box, const Grid *lattice,
                     const HdfText *axes, const char *name, TupleOffsets offsets[2]) {
    double extent[6];
    for (size_t axis = 0; axis < 3; axis++) {
        const bool is_flat = strlen(axes->text) == 2 && strchr(axes->text, 'X' + (int)axis) == NULL;
        extent[2 * axis] = box[2 * axis];
        extent[2 * axis + 1] = is_flat ? box[2 * axis] : box[2 * axis + 1] + 1;
    }
    Mesh *mesh = new_grid(level, MESH_STRUCTURED_POINTS, extent);
    if (mesh == NULL)
        return false;
    memcpy(mesh->grid.origin, lattice->origin, sizeof lattice->origin);
    memcpy(mesh->grid.spacing, lattice->spacing, sizeof lattice->spacing);
    const bool ok = group_attach_arrays(level, mesh, offsets) &&
                    (mesh_has_attributes(mesh) || mesh->cell_count <= 1 << 24 ||
                     FAIL(level->job->error, "%s: a box has %zu cells, and no array to back them",
                          level->path.text, mesh->cell_count)) &&
                    attach_block(level->job, mesh, name);
    offsets[ON_POINTS].within += mesh->point_count;
    offsets[ON_CELLS].within += mesh->cell_count;
    return ok;
}

static bool read_level(const VtkGroup *group, const char *name, size_t number) {
    const HdfText axes = hdf_attribute_text(group->file, group->path.text, "GridDescription");
    VtkGroup level = *group;
    Grid lattice = GRID_OF_UNIT_STEPS;
    HdfDataset boxes;
    level.path = hdf_path(group->path.text, name);
    level.steps = hdf_path(group->steps.text, name);
    take_numbers(group, "Origin", lattice.origin, 3);
    if (!take_numbers(&level, "Spacing", lattice.spacing, 3))
        return FAIL(group->job->error, "%s: it needs a Spacing of three numbers", level.path.text);
    if (!hdf_describe(group->file, hdf_path(level.path.text, "AMRBox").text, &boxes,
                      group->job->error))
        return false;
    size_t first = 0, count = axes_product(&boxes.shape, 0) / 6;
    bool ok = group_offset(&level, "AMRBoxOffset", 0, &first) &&
              group_offset(&level, "AMRBoxOffsets", 0, &first) &&
              group_offset(&level, "NumberOfAMRBox", 0, &count) &&
              group_offset(&level, "NumberOfAMRBoxes", 0, &count) &&
              (group->job->dataset->block_count + count <= MOST_MEMBERS ||
               FAIL(group->job->error, "%s: there are more boxes than the limit of %d",
                    level.path.text, MOST_MEMBERS));
    double *rows = ok && count > 0 ? group_reals(&level, "AMRBox", first, count, 6) : NULL;
    TupleOffsets offsets[2] = {{0}, {0}};
    ok = ok && (count == 0 || rows != NULL);
    for (size_t i = 0; ok && i < count; i++) {
        char own[64];
        snprintf(own, sizeof own, "level%zu/%zu", number, i);
        ok = read_box(&level, rows + 6 * i, &lattice, &axes, own, offsets);
    }
    free(rows);
    return ok;
}

bool vtkhdf_read_levels(const VtkGroup *group) {
    for (size_t number = 0;; number++) {
        char name[32];
        snprintf(name, sizeof name, "Level%zu", number);
        if (!group_has(group, name))
            return true;
        if (!read_level(group, name, number))
            return false;
    }
}
