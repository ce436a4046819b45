#include "reader/foam/polymesh.h"

#include "base/text.h"
#include "mesh/weld.h"
#include "reader/foam/patches.h"
#include "reader/foam/shapes.h"

void foam_topology_free(FoamTopology *topology) {
    for (size_t i = 0; i < topology->patch_count; i++) {
        FoamPatch *patch = &topology->patches[i];
        free(patch->name);
        strings_free(&patch->groups);
        ids_free(&patch->faces);
        ids_free(&patch->part_starts);
        ids_free(&patch->points);
    }
    free(topology->patches);
    free(topology->parts);
    buffer_free(&topology->points);
    ids_free(&topology->face_starts);
    ids_free(&topology->face_points);
    ids_free(&topology->owners);
    ids_free(&topology->merged);
    mesh_store_free(&topology->store);
}

typedef struct {
    FoamTopology *topology;
    const FoamView *view;
    FoamPartReader *reader; /* of the file that is being read, and how many parts it has had */
    size_t parts_read;
    Buffer *points; /* the topology's */
    Ids neighbours, ranks, addresses;
    uint8_t *is_shared;
    VtkshotError *error;
} TopologyReader;

static bool read_points(void *context, size_t part, FoamText *text) {
    TopologyReader *reader = context;
    FoamTopology *topology = reader->topology;
    if (!memory_reserve(&topology->parts, &topology->part_capacity, part + 1, sizeof(FoamPartEnds)))
        return FAIL_MEMORY(text->error);
    const bool ok = foam_read_reals(text, 3, 1, reader->points);
    topology->parts[topology->part_count++] =
        (FoamPartEnds){.points = reader->points->size / sizeof(Vec3)};
    return ok && (topology->parts[part].points <= MOST_ITEMS ||
                  FOAM_FAIL(text, "there are more points than the limit of %u", MOST_ITEMS));
}

/* The offsets of a part start at 0, and come to stand after those of the parts before. */
static bool read_compact_faces(FoamTopology *topology, FoamText *text) {
    Ids *starts = &topology->face_starts;
    const size_t first = --starts->count, before = topology->face_points.count;
    if (!foam_read_labels(text, 1, starts) || !foam_read_labels(text, 1, &topology->face_points))
        return false;
    if (starts->count == first)
        starts->items[starts->count++] = 0;
    if (cells_find_bad_start(starts->items + first, starts->count - first - 1,
                             topology->face_points.count - before) != SIZE_MAX ||
        starts->items[starts->count - 1] != topology->face_points.count - before)
        return FOAM_FAIL(text,
                         "the faces' offsets do not rise from 0 to the number of their points");
    for (size_t i = first; before > 0 && i < starts->count; i++)
        starts->items[i] += (uint32_t)before;
    return true;
}

static bool read_face_lists(FoamTopology *topology, FoamText *text) {
    size_t count = SIZE_MAX, found = 0;
    if (foam_peek(text) != '(' && !foam_count(text, &count))
        return false;
    if (count == 0)
        return true;
    bool ok = foam_expect(text, '(');
    for (; ok && !foam_accept(text, ')'); found++) {
        ok = foam_read_labels(text, 8, &topology->face_points);
        ids_add(&topology->face_starts, (uint32_t)topology->face_points.count);
    }
    return ok && (!topology->face_starts.failed || FAIL_MEMORY(text->error)) &&
           (count == SIZE_MAX || count == found ||
            FOAM_FAIL(text, "the list has %zu faces, not the %zu that it declares", found, count));
}

static bool read_faces(void *context, size_t part, FoamText *text) {
    FoamTopology *topology = ((TopologyReader *)context)->topology;
    const size_t before = topology->face_points.count,
                 first = foam_part_start(topology, part).points,
                 points = topology->parts[part].points - first;
    if (!(text_contains(text->header.class_name, "Compact") ? read_compact_faces
                                                            : read_face_lists)(topology, text))
        return false;
    topology->parts[part].faces = topology->face_starts.count - 1;
    if (topology->face_starts.count > MOST_ITEMS || topology->face_points.count > MOST_CELL_ENTRIES)
        return FOAM_FAIL(text, "there are more faces than the limit of %u", MOST_ITEMS);
    uint32_t *ids = topology->face_points.items, most = 0;
    for (size_t i = before; i < topology->face_points.count; i++) {
        most = ids[i] > most ? ids[i] : most;
        ids[i] += (uint32_t)first;
    }
    return before == topology->face_points.count || most < points ||
           FAIL(text->error, "%s: a face has point %d, and the mesh has %zu points",
                text->input->name, (int32_t)most, points);
}

/* Cells have no list of their own. Each has a face, so there are at most twice as many as those. */
static bool read_cells_of_faces(TopologyReader *reader, size_t part, FoamText *text, Ids *cells) {
    FoamTopology *topology = reader->topology;
    FoamPartEnds *ends = &topology->parts[part];
    const size_t first = cells->count, faces = ends->faces - first;
    const bool is_owner = cells == &topology->owners;
    if (!foam_read_labels(text, faces, cells))
        return false;
    if (cells->count > ends->faces || (is_owner && cells->count < ends->faces))
        return FOAM_FAIL(text, "the list has %zu cells for %zu faces", cells->count - first, faces);
    for (size_t i = first; i < cells->count; i++) {
        if (cells->items[i] == NO_INDEX && !is_owner) /* old versions fill the list with -1 */
            continue;
        if (cells->items[i] >= size_min(2 * faces, MOST_ITEMS))
            return FAIL(text->error, "%s: face %zu has cell %d, which %zu faces cannot make",
                        text->input->name, i - first, (int32_t)cells->items[i], faces);
        ends->cells = size_max(ends->cells, (size_t)cells->items[i] + 1);
    }
    while (cells->count < ends->faces && !cells->failed)
        ids_add(cells, NO_INDEX);
    return !cells->failed || FAIL_MEMORY(text->error);
}

static bool read_owners(void *context, size_t part, FoamText *text) {
    TopologyReader *reader = context;
    return read_cells_of_faces(reader, part, text, &reader->topology->owners);
}

static bool read_neighbours(void *context, size_t part, FoamText *text) {
    TopologyReader *reader = context;
    return read_cells_of_faces(reader, part, text, &reader->neighbours);
}

static bool read_boundary(void *context, size_t part, FoamText *text) {
    TopologyReader *reader = context;
    return foam_patches_read(reader->topology, part, text, reader->is_shared);
}

static bool read_labels(void *labels, size_t part, FoamText *text) {
    (void)part;
    return foam_read_labels(text, 1, labels);
}

static bool read_next_part(void *context, size_t part, FoamText *text) {
    TopologyReader *reader = context;
    if (part != reader->parts_read++ ||
        (reader->reader != read_points && part >= reader->topology->part_count))
        return FOAM_FAIL(text, "the file's parts are not those of the mesh's points");
    return reader->reader(reader, part, text);
}

static bool read_mesh_file(TopologyReader *reader, const char *name, FoamPartReader *read) {
    const FoamPath path = foam_path("%s%s", foam_mesh_folder(reader->view, name).text, name);
    reader->reader = read;
    reader->parts_read = 0;
    return foam_read_parts(reader->view, path.text, false, read_next_part, reader, reader->error) &&
           ((reader->parts_read == reader->topology->part_count && reader->parts_read > 0) ||
            FAIL(reader->error, "%s has %zu parts, and the mesh's points %zu", path.text,
                 reader->parts_read, reader->topology->part_count));
}

/* The numbers that points or faces have in the whole mesh. They hold only beside the faces that
 * they were written with, and the list stays empty otherwise. */
static bool read_addressing(TopologyReader *reader, const char *name, size_t count,
                            Ids *addresses) {
    const FoamPath path = foam_path("%s%s", foam_mesh_folder(reader->view, "faces").text, name);
    const bool ok =
        foam_read_parts(reader->view, path.text, true, read_labels, addresses, reader->error);
    if (addresses->count != count)
        ids_free(addresses);
    return ok;
}

/* Without addressing, the points of faces between processors are one if they lie in one place. */
static bool match_shared_points(TopologyReader *reader, size_t count) {
    Ids shared = {0}, *addresses = &reader->addresses;
    Buffer places = {0};
    for (size_t i = 0; i < count; i++) {
        ids_add(addresses, (uint32_t)i);
        if (reader->is_shared[i]) {
            ids_add(&shared, (uint32_t)i);
            buffer_append(&places, reader->points->bytes + i * sizeof(Vec3), sizeof(Vec3));
        }
    }
    Mesh mesh = {.point_count = shared.count, .points = buffer_items(&places)};
    bool ok = !addresses->failed && !shared.failed && !places.failed;
    if (ok && shared.count > 0) {
        mesh_measure(&mesh, NULL);
        uint32_t *first = mesh_weld_map(&mesh, NULL);
        for (size_t i = 0; first != NULL && i < shared.count; i++)
            addresses->items[shared.items[i]] = shared.items[first[i]];
        ok = first != NULL;
        free(first);
    }
    ids_free(&shared);
    buffer_free(&places);
    return ok;
}

/* Closes the gaps in the addresses, which become the merged points. */
static bool merge_points(TopologyReader *reader, size_t *count) {
    FoamTopology *topology = reader->topology;
    for (size_t i = 0; i < reader->addresses.count; i++)
        if (reader->addresses.items[i] >= *count)
            ids_free(&reader->addresses);
    uint32_t *numbers = memory_zeroed(*count, sizeof *numbers), used = 0;
    const bool ok =
        numbers != NULL && (reader->addresses.count > 0 || match_shared_points(reader, *count));
    topology->merged = reader->addresses;
    reader->addresses = (Ids){0};
    uint32_t *merged = topology->merged.items;
    if (merged == NULL) {
        free(numbers);
        return (ok && *count == 0) || FAIL_MEMORY(reader->error);
    }
    for (size_t i = 0; ok && i < *count; i++)
        numbers[merged[i]] = 1;
    for (size_t i = 0; ok && i < *count; i++)
        numbers[i] = (used += numbers[i]) - 1;
    for (size_t i = 0; ok && i < *count; i++)
        merged[i] = numbers[merged[i]];
    for (size_t i = 0; ok && i < topology->face_points.count; i++)
        topology->face_points.items[i] = merged[topology->face_points.items[i]];
    *count = used;
    free(numbers);
    return ok || FAIL_MEMORY(reader->error);
}

static void number_cells(TopologyReader *reader) {
    FoamTopology *topology = reader->topology;
    for (size_t part = 1; part < topology->part_count; part++) {
        const FoamPartEnds start = topology->parts[part - 1];
        topology->parts[part].cells += start.cells;
        for (size_t face = start.faces; face < topology->parts[part].faces; face++) {
            topology->owners.items[face] += (uint32_t)start.cells;
            reader->neighbours.items[face] +=
                reader->neighbours.items[face] != NO_INDEX ? (uint32_t)start.cells : 0;
        }
    }
}

static bool make_cells(TopologyReader *reader, Pool *pool) {
    FoamTopology *topology = reader->topology;
    number_cells(reader);
    FoamPartEnds total = topology->parts[topology->part_count - 1];
    if (total.cells > MOST_ITEMS)
        return FAIL(reader->error, "there are more cells than the limit of %u", MOST_ITEMS);
    if (topology->part_count > 1 &&
        !(read_addressing(reader, "faceProcAddressing", total.faces, &reader->ranks) &&
          read_addressing(reader, "pointProcAddressing", total.points, &reader->addresses) &&
          merge_points(reader, &total.points)))
        return false;
    DraftCells draft;
    CellReport report;
    if ((topology->cells = mesh_new(&topology->store, MESH_UNSTRUCTURED_GRID)) == NULL)
        return FAIL_MEMORY(reader->error);
    topology->cells->point_count = total.points;
    return (foam_make_shapes(topology, reader->neighbours.items, reader->ranks.items, total.cells,
                             &draft) &&
            cells_add_checked(topology->cells, draft, pool, &report) &&
            foam_patches_finish(topology)) ||
           FAIL_MEMORY(reader->error);
}

bool foam_topology_read(FoamTopology *topology, const FoamView *view, Pool *pool,
                        VtkshotError *error) {
    Buffer *points = &topology->points;
    topology->points_folder = foam_mesh_folder(view, "points");
    TopologyReader reader = {.topology = topology, .view = view, .points = points, .error = error};
    ids_add(&topology->face_starts, 0);
    const bool ok = (!topology->face_starts.failed || FAIL_MEMORY(error)) &&
                    read_mesh_file(&reader, "points", read_points) &&
                    ((reader.is_shared = memory_zeroed(points->size / sizeof(Vec3), 1)) != NULL ||
                     FAIL_MEMORY(error)) &&
                    read_mesh_file(&reader, "faces", read_faces) &&
                    read_mesh_file(&reader, "owner", read_owners) &&
                    read_mesh_file(&reader, "neighbour", read_neighbours) &&
                    read_mesh_file(&reader, "boundary", read_boundary) && make_cells(&reader, pool);
    ids_free(&reader.neighbours);
    ids_free(&reader.ranks);
    ids_free(&reader.addresses);
    free(reader.is_shared);
    return ok;
}
