#include "filter/draft.h"

void draft_reserve_cells(CellDraft *draft, size_t cells, size_t entries) {
    draft->entries.failed |=
        !memory_reserve(&draft->entries.items, &draft->entries.capacity, entries,
                        sizeof(uint32_t)) ||
        !memory_reserve(&draft->ends.items, &draft->ends.capacity, cells, sizeof(uint32_t)) ||
        !memory_reserve(&draft->parents.items, &draft->parents.capacity, cells, sizeof(uint32_t)) ||
        buffer_room(&draft->types, cells) == NULL;
}

void draft_add_cell(CellDraft *draft, uint8_t type, const uint32_t *ids, size_t size,
                    size_t parent) {
    for (size_t i = 0; i < size; i++)
        ids_add(&draft->entries, ids[i]);
    draft_end_cell(draft, type, parent);
}

uint32_t draft_end_point(PointDraft *draft, Vec3 place) {
    ids_add(&draft->ends, (uint32_t)draft->ids.count);
    buffer_append(&draft->places, (const double[]){place.x, place.y, place.z}, 3 * sizeof(double));
    return (uint32_t)draft->ends.count - 1;
}

static bool points_failed(const PointDraft *draft) {
    return draft->ids.failed || draft->ends.failed || draft->places.failed || draft->weights.failed;
}

void draft_free_cells(CellDraft *draft) {
    ids_free(&draft->entries);
    ids_free(&draft->ends);
    ids_free(&draft->parents);
    buffer_free(&draft->types);
}

void draft_free_points(PointDraft *draft) {
    ids_free(&draft->ids);
    ids_free(&draft->ends);
    buffer_free(&draft->places);
    buffer_free(&draft->weights);
}

static void copy_bytes(void *to, const void *from, size_t size) {
    if (size > 0)
        memcpy(to, from, size);
}

/* A draft of like cells needs neither their starts nor their types, and hands over the rest. */
static bool is_uniform(const CellDraft *draft) {
    const size_t count = draft->ends.count;
    bool is_alike =
        count > 0 && draft->entries.count > 0 && draft->types.bytes[0] != CELL_POLYHEDRON;
    for (size_t i = 1; is_alike && i < count; i++)
        is_alike = draft->types.bytes[i] == draft->types.bytes[0] &&
                   draft->ends.items[i] - draft->ends.items[i - 1] == draft->ends.items[0];
    return is_alike;
}

static bool take_cells(Mesh *mesh, CellDraft *draft, uint32_t **entries) {
    const CellList list = {.count = draft->ends.count,
                           .entries = *entries = mesh_own(mesh, draft->entries.items),
                           .size = draft->ends.items[0],
                           .type = draft->types.bytes[0]};
    mesh->cell_origins =
        (Origins){.kept = mesh->cell_count, .ids = mesh_own(mesh, draft->parents.items), .size = 1};
    draft->entries = draft->parents = (Ids){0};
    mesh->type_counts[list.type] += list.count;
    return list.entries != NULL && mesh->cell_origins.ids != NULL && mesh_add_list(mesh, list);
}

static bool copy_cells(Mesh *mesh, CellDraft *drafts, size_t count, uint32_t **kept_entries) {
    size_t cells = 0, size = 0;
    for (const CellDraft *draft = drafts; draft < drafts + count; draft++) {
        if (draft->entries.failed || draft->ends.failed || draft->parents.failed ||
            draft->types.failed)
            return false;
        cells += draft->ends.count;
        size += draft->entries.count;
    }
    if (cells > MOST_ITEMS - mesh->cell_count || size > MOST_CELL_ENTRIES)
        return false;
    if (count == 1 && is_uniform(drafts))
        return take_cells(mesh, drafts, kept_entries);
    uint32_t *entries = *kept_entries = mesh_allocate(mesh, size, sizeof *entries);
    uint32_t *starts = mesh_allocate(mesh, cells + 1, sizeof *starts),
             *parents = mesh_allocate(mesh, cells, sizeof *parents);
    uint8_t *types = mesh_allocate(mesh, cells, 1);
    if (entries == NULL || starts == NULL || parents == NULL || types == NULL)
        return false;
    starts[0] = 0;
    for (size_t k = 0, first = 0; k < count; k++) {
        const CellDraft *draft = &drafts[k];
        copy_bytes(entries + starts[first], draft->entries.items,
                   draft->entries.count * sizeof *entries);
        for (size_t i = 0; i < draft->ends.count; i++) {
            starts[first + i + 1] = starts[first] + draft->ends.items[i];
            parents[first + i] = draft->parents.items[i];
            mesh->type_counts[types[first + i] = draft->types.bytes[i]]++;
        }
        first += draft->ends.count;
    }
    mesh->cell_origins = (Origins){.kept = mesh->cell_count, .ids = parents, .size = 1};
    return mesh_add_list(
        mesh, (CellList){.count = cells, .entries = entries, .starts = starts, .types = types});
}

/* The new cells are shown, whatever is hidden of the borrowed ones. */
static bool extend_hidden(Mesh *mesh) {
    const size_t kept = mesh->cell_origins.kept;
    uint8_t *hidden = mesh_own(mesh, memory_zeroed(mesh->cell_count, 1));
    if (hidden != NULL)
        mesh->hidden = memcpy(hidden, mesh->hidden, kept);
    return hidden != NULL;
}

bool draft_commit_cells(Mesh *mesh, CellDraft *drafts, size_t count, uint32_t **entries) {
    uint32_t *unused = NULL;
    const bool ok = mesh != NULL && copy_cells(mesh, drafts, count, entries ? entries : &unused) &&
                    (mesh->hidden == NULL || extend_hidden(mesh));
    for (size_t i = 0; i < count; i++)
        draft_free_cells(&drafts[i]);
    return ok;
}

double *draft_extend_points(Mesh *mesh, size_t count) {
    const size_t earlier = mesh->added_count;
    double *places = count <= MOST_ITEMS - mesh->point_count
                         ? mesh_allocate(mesh, earlier + count, 3 * sizeof(double))
                         : NULL;
    if (places == NULL)
        return NULL;
    copy_bytes(places, mesh->added_points, 3 * earlier * sizeof(double));
    if (mesh->point_count == 0) {
        mesh->points = places;
    } else {
        mesh->added_points = places;
        mesh->added_count += count;
    }
    mesh->point_origins = (Origins){.kept = mesh->point_count};
    mesh->point_count += count;
    return places + 3 * earlier;
}

static bool copy_points(Mesh *mesh, PointDraft *drafts, size_t draft_count) {
    size_t count = 0, parents = 0;
    for (const PointDraft *draft = drafts; draft < drafts + draft_count; draft++) {
        count += draft->ends.count;
        parents += draft->ids.count;
        if (points_failed(draft) || parents > MOST_CELL_ENTRIES)
            return false;
    }
    double *places = draft_extend_points(mesh, count),
           *weights = mesh_allocate(mesh, parents, sizeof *weights);
    uint32_t *ids = mesh_allocate(mesh, parents, sizeof *ids),
             *starts = mesh_allocate(mesh, count + 1, sizeof *starts);
    if (places == NULL || weights == NULL || ids == NULL || starts == NULL)
        return false;
    starts[0] = 0;
    for (size_t k = 0, first = 0; k < draft_count; first += drafts[k++].ends.count) {
        const PointDraft *draft = &drafts[k];
        copy_bytes(places + 3 * first, draft->places.bytes, draft->places.size);
        copy_bytes(weights + starts[first], draft->weights.bytes, draft->weights.size);
        copy_bytes(ids + starts[first], draft->ids.items, draft->ids.count * sizeof *ids);
        for (size_t i = 0; i < draft->ends.count; i++)
            starts[first + i + 1] = starts[first] + draft->ends.items[i];
    }
    for (size_t i = 0; i < count; i++)
        mesh->bounds = bounds_add(mesh->bounds, vec3_at(places, i));
    mesh->point_origins = (Origins){mesh->point_origins.kept, ids, weights, starts, 0};
    return true;
}

bool draft_commit_points(Mesh *mesh, PointDraft *drafts, size_t count) {
    const bool ok = mesh != NULL && copy_points(mesh, drafts, count);
    for (size_t i = 0; i < count; i++)
        draft_free_points(&drafts[i]);
    return ok;
}
