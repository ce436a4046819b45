/* The partitions of unstructured grids and of polygonal data. */
#include "reader/finish.h"
#include "reader/vtkhdf/group.h"

/* Lists that are stored as offsets and entries, one partition after another. */
typedef struct {
    CountList lists, entries; /* how many each partition has */
    size_t next_offset, next_entry, next_list;
} StoredLists;

typedef struct {
    uint32_t *starts, *entries;
    size_t count;
} ReadLists;

static void free_stored(StoredLists *stored) {
    free(stored->lists.values);
    free(stored->entries.values);
}

/* Reads a partition's lists, and steps past them. The caller frees them, even after a failure. */
static bool read_lists(const VtkGroup *group, StoredLists *stored, size_t part, const char *offsets,
                       const char *entries, ReadLists *lists) {
    const size_t size = counts_sum(&stored->entries, part, part + 1);
    *lists = (ReadLists){.count = counts_sum(&stored->lists, part, part + 1)};
    const bool ok =
        lists->count == 0 ||
        ((lists->starts = group_indices(group, offsets, stored->next_offset, lists->count + 1)) !=
             NULL &&
         (lists->entries = group_indices(group, entries, stored->next_entry, size)) != NULL &&
         (cells_find_bad_start(lists->starts, lists->count, size) == SIZE_MAX ||
          FAIL(group->job->error, "%s/%s: those of partition %zu do not rise from 0 to at most %zu",
               group->path.text, offsets, part, size)));
    stored->next_offset += lists->count + 1;
    stored->next_entry += size;
    stored->next_list += lists->count;
    return ok;
}

/* Each stored partition has one offset more than cells. A step may count its partitions anew and
 * still use earlier cells, and then only the cells tell how many were stored before it. */
static bool locate_cells(const VtkGroup *group, const char *folder, size_t column,
                         size_t first_part, StoredLists *cells) {
    if (!group_counts(group, hdf_path(folder, "NumberOfCells").text, &cells->lists) ||
        !group_counts(group, hdf_path(folder, "NumberOfConnectivityIds").text, &cells->entries))
        return false;
    const size_t appended = cells->next_list = counts_sum(&cells->lists, 0, first_part);
    cells->next_entry = counts_sum(&cells->entries, 0, first_part);
    if (!group_offset(group, "CellOffsets", column, &cells->next_list) ||
        !group_offset(group, "ConnectivityIdOffsets", column, &cells->next_entry))
        return false;
    size_t before = cells->next_list == appended ? first_part : 0;
    for (size_t sum = 0;
         cells->next_list != appended && sum < cells->next_list && before < cells->lists.count;
         before++)
        sum += counts_sum(&cells->lists, before, before + 1);
    cells->next_offset = cells->next_list + before;
    return true;
}

typedef struct {
    const VtkGroup *group;
    size_t first_part, part_count, next_point;
    CountList points;
    StoredLists cells[4]; /* an unstructured grid has only the first */
    StoredLists faces, faces_of_cells;
    TupleOffsets offsets[2];
} PartitionReader;

static bool append_polyhedron(const ReadLists *faces, const ReadLists *of_cells, size_t cell,
                              Ids *entries) {
    ids_add(entries, of_cells->starts[cell + 1] - of_cells->starts[cell]);
    for (size_t i = of_cells->starts[cell]; i < of_cells->starts[cell + 1]; i++) {
        const size_t face = of_cells->entries[i];
        if (face >= faces->count || input_is_too_large(entries->count * sizeof(uint32_t)))
            return false;
        ids_add(entries, faces->starts[face + 1] - faces->starts[face]);
        for (size_t k = faces->starts[face]; k < faces->starts[face + 1]; k++)
            ids_add(entries, faces->entries[k]);
    }
    return true;
}

/* A polyhedron's entries are its points here, and become its faces. */
static bool attach_with_faces(PartitionReader *reader, size_t part, const DraftCells *draft,
                              Mesh *mesh) {
    const VtkGroup *group = reader->group;
    ReadLists faces = {0}, of_cells = {0};
    GatheredCells cells = {0};
    bool ok = read_lists(group, &reader->faces, part, "FaceOffsets", "FaceConnectivity", &faces) &&
              read_lists(group, &reader->faces_of_cells, part, "PolyhedronOffsets",
                         "PolyhedronToFaces", &of_cells);
    for (size_t i = 0; ok && i < draft->count; i++) {
        if (draft->types[i] == CELL_POLYHEDRON)
            ok = (i < of_cells.count && append_polyhedron(&faces, &of_cells, i, &cells.entries)) ||
                 FAIL(group->job->error,
                      "%s: polyhedron %zu of partition %zu has faces that the file lacks",
                      group->path.text, i, part);
        for (size_t k = draft->starts[i];
             draft->types[i] != CELL_POLYHEDRON && k < draft->starts[i + 1]; k++)
            ids_add(&cells.entries, draft->entries[k]);
        gathered_end_cell(&cells);
    }
    buffer_append(&cells.types, draft->types, draft->count);
    ok = ok && attach_gathered(group->job, mesh, &cells, 0, group->path.text);
    gathered_free(&cells);
    free(faces.starts);
    free(faces.entries);
    free(of_cells.starts);
    free(of_cells.entries);
    return ok;
}

static bool attach_unstructured(PartitionReader *reader, size_t part, Mesh *mesh) {
    const VtkGroup *group = reader->group;
    const size_t first = reader->cells->next_list;
    ReadLists lists;
    bool ok = read_lists(group, reader->cells, part, "Offsets", "Connectivity", &lists);
    uint32_t *numbers =
        ok && lists.count > 0 ? group_indices(group, "Types", first, lists.count) : NULL;
    DraftCells draft = {lists.count,
                        lists.entries,
                        lists.starts,
                        numbers ? memory_array(lists.count, 1) : NULL,
                        0,
                        0};
    ok = ok && (lists.count == 0 ||
                (numbers != NULL && (draft.types != NULL || FAIL_MEMORY(group->job->error))));
    const size_t bad =
        ok && numbers != NULL ? cells_narrow_types(numbers, lists.count, draft.types) : SIZE_MAX;
    ok = ok &&
         (bad == SIZE_MAX || FAIL(group->job->error, "%s/Types: cell %zu has the unknown type %d",
                                  group->path.text, first + bad, (int32_t)numbers[bad]));
    free(numbers);
    if (ok && reader->faces.lists.count == 0 &&
        (draft.types == NULL || memchr(draft.types, CELL_POLYHEDRON, draft.count) == NULL))
        return attach_cells(group->job, mesh, draft, group->path.text);
    ok = ok && attach_with_faces(reader, part, &draft, mesh);
    cells_free_draft(&draft);
    return ok;
}

static const struct {
    const char *name;
    uint8_t type;
} polygonal[] = {{"Vertices", CELL_POLY_VERTEX},
                 {"Lines", CELL_POLY_LINE},
                 {"Polygons", CELL_POLYGON},
                 {"Strips", CELL_STRIP}};

static bool attach_polygonal(PartitionReader *reader, size_t part, Mesh *mesh) {
    const VtkGroup *group = reader->group;
    for (size_t i = 0; i < COUNT_OF(polygonal); i++) {
        ReadLists lists;
        const bool ok =
            read_lists(group, &reader->cells[i], part, hdf_path(polygonal[i].name, "Offsets").text,
                       hdf_path(polygonal[i].name, "Connectivity").text, &lists);
        DraftCells draft = {lists.count, lists.entries, lists.starts, .type = polygonal[i].type};
        if (!ok)
            cells_free_draft(&draft);
        if (!ok || !attach_cells(group->job, mesh, draft,
                                 hdf_path(group->path.text, polygonal[i].name).text))
            return false;
    }
    return true;
}

static bool locate_faces(PartitionReader *reader) {
    const VtkGroup *group = reader->group;
    StoredLists *faces = &reader->faces, *of_cells = &reader->faces_of_cells;
    const size_t before = reader->cells->next_offset - reader->cells->next_list;
    const bool ok = group_counts(group, "NumberOfFaces", &faces->lists) &&
                    group_counts(group, "NumberOfFaceConnectivityIds", &faces->entries) &&
                    group_counts(group, "NumberOfCells", &of_cells->lists) &&
                    group_counts(group, "NumberOfPolyhedronToFaceIds", &of_cells->entries);
    faces->next_offset = counts_sum(&faces->lists, 0, before) + before;
    faces->next_entry = counts_sum(&faces->entries, 0, before);
    of_cells->next_offset = reader->cells->next_offset;
    of_cells->next_entry = counts_sum(&of_cells->entries, 0, before);
    return ok;
}

static bool locate_step(PartitionReader *reader, MeshKind kind) {
    const VtkGroup *group = reader->group;
    bool ok =
        group_counts(group, "NumberOfPoints", &reader->points) &&
        group_partitions(group, reader->points.count, &reader->first_part, &reader->part_count);
    reader->next_point = counts_sum(&reader->points, 0, reader->first_part);
    ok = ok && group_offset(group, "PointOffsets", 0, &reader->next_point);
    if (kind == MESH_UNSTRUCTURED_GRID)
        ok = ok && locate_cells(group, ".", 0, reader->first_part, reader->cells) &&
             (!group_has(group, "NumberOfFaces") || locate_faces(reader));
    for (size_t i = 0; ok && i < COUNT_OF(polygonal); i++) {
        if (kind == MESH_POLYDATA &&
            group_has(group, hdf_path(polygonal[i].name, "NumberOfCells").text))
            ok = locate_cells(group, polygonal[i].name, i, reader->first_part, &reader->cells[i]);
        reader->offsets[ON_CELLS].of_step += reader->cells[i].next_list;
    }
    reader->offsets[ON_POINTS].of_step = reader->next_point;
    return ok;
}

static bool read_partition(PartitionReader *reader, size_t part, MeshKind kind) {
    const ReadJob *job = reader->group->job;
    Mesh *mesh = mesh_new(&job->dataset->meshes, kind);
    if (mesh == NULL)
        return FAIL_MEMORY(job->error);
    mesh->point_count = counts_sum(&reader->points, part, part + 1);
    double *points = mesh->point_count > 0 ? group_reals(reader->group, "Points",
                                                         reader->next_point, mesh->point_count, 3)
                                           : NULL;
    const bool ok =
        (mesh->point_count == 0 ||
         (points != NULL &&
          ((mesh->points = mesh_own(mesh, points)) != NULL || FAIL_MEMORY(job->error)))) &&
        (kind == MESH_POLYDATA ? attach_polygonal : attach_unstructured)(reader, part, mesh) &&
        group_attach_arrays(reader->group, mesh, reader->offsets) &&
        reader_finish(job->dataset, mesh, NULL, job->pool, job->error);
    reader->next_point += mesh->point_count;
    reader->offsets[ON_POINTS].within += mesh->point_count;
    reader->offsets[ON_CELLS].within += mesh->cell_count;
    return ok;
}

static bool read_partitions(const VtkGroup *group, MeshKind kind) {
    PartitionReader reader = {.group = group};
    bool ok = locate_step(&reader, kind);
    for (size_t i = 0; ok && i < reader.part_count; i++)
        ok = read_partition(&reader, reader.first_part + i, kind);
    free(reader.points.values);
    for (size_t i = 0; i < COUNT_OF(reader.cells); i++)
        free_stored(&reader.cells[i]);
    free_stored(&reader.faces);
    free_stored(&reader.faces_of_cells);
    return ok;
}

bool vtkhdf_read_unstructured(const VtkGroup *group) {
    return read_partitions(group, MESH_UNSTRUCTURED_GRID);
}

bool vtkhdf_read_polygonal(const VtkGroup *group) {
    return read_partitions(group, MESH_POLYDATA);
}
