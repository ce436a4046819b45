#include "filter/clip.h"

#include "filter/cut/cutter.h"
#include "mesh/faces.h"
#include "mesh/hidden.h"

/* In a polyhedron, each face starts with its size. */
static size_t open_face(Cutter *cutter) {
    ids_add(&cutter->cells.entries, 0);
    return cutter->cells.entries.count;
}

static size_t start_of_cell(const Cutter *cutter) {
    const Ids *ends = &cutter->cells.ends;
    return ends->count > 0 ? ends->items[ends->count - 1] : 0;
}

static void close_face(Cutter *cutter, size_t first) {
    Ids *entries = &cutter->cells.entries;
    const uint32_t size = cutter_close_outline(cutter, first);
    if (entries->failed)
        return;
    entries->items[first - 1] = size;
    entries->items[start_of_cell(cutter)] += size > 0;
    entries->count -= size == 0;
}

static const OutlineKind as_faces = {open_face, close_face};

/* An outline runs from where the polygon enters the inside to where it leaves, and then along the
 * plane to where it enters again. A concave polygon may leave several. */
static void clip_polygon(Cutter *cutter, const uint32_t *ids, uint32_t size,
                         const OutlineKind *kind) {
    const size_t count = loops_cross_face(&cutter->finder, ids, size);
    FaceCrossing *crossings = buffer_items(&cutter->finder.face);
    if (count == 0 && size > 0 && loops_is_inside(&cutter->finder, ids[0])) {
        const size_t first = kind->open(cutter);
        for (uint32_t i = 0; i < size; i++)
            cutter_add_corner(cutter, first, ids[i]);
        kind->close(cutter, first);
    }
    for (size_t start = 0; start < count; start++) {
        if (crossings[start].is_exit || crossings[start].is_used)
            continue;
        const size_t first = kind->open(cutter);
        for (FaceCrossing *entry = &crossings[start]; !entry->is_used;) {
            const FaceCrossing *exit = &crossings[(size_t)(entry + 1 - crossings) % count];
            entry->is_used = true;
            cutter_add_corner(cutter, first, cutter_point(cutter, entry->edge));
            for (uint32_t corner = entry->corner; corner != exit->corner;)
                cutter_add_corner(cutter, first, ids[corner = (corner + 1) % size]);
            cutter_add_corner(cutter, first, cutter_point(cutter, exit->edge));
            entry = &crossings[exit->partner];
        }
        kind->close(cutter, first);
    }
}

static void clip_solid(Cutter *cutter, Cell cell) {
    ids_add(&cutter->cells.entries, 0);
    FaceWalker faces = {0};
    for (faces_begin(&faces, cell); faces_next(&faces);)
        clip_polygon(cutter, faces.ids, faces.corners, &as_faces);
    cutter_add_loops(cutter, cell, &as_faces);
    draft_end_cell(&cutter->cells, CELL_POLYHEDRON, cutter->cell);
}

static void clip_line(Cutter *cutter, Cell cell) {
    for (uint32_t i = 1; i < cell.size; i++) {
        uint32_t ends[2] = {cell.entries[i - 1], cell.entries[i]};
        const bool first = loops_is_inside(&cutter->finder, ends[0]),
                   second = loops_is_inside(&cutter->finder, ends[1]);
        if (first != second)
            ends[first] = cutter_point(cutter, (Crossing){ends[second], ends[first]});
        if ((first || second) && ends[0] != ends[1])
            draft_add_cell(&cutter->cells, CELL_LINE, ends, 2, cutter->cell);
    }
}

static void clip_cell(Cutter *cutter, Cell cell, uint8_t sides) {
    uint32_t room[4];
    cell = cutter_outline_of(cell, room);
    const CellForm form = cell_types[cell.type].form;
    cutter->finder.inside = SIDE_BELOW | SIDE_ON;
    if (form >= FORM_SOLID && sides & SIDE_BELOW)
        clip_solid(cutter, cell);
    else if (form == FORM_POLYGON && sides & SIDE_BELOW)
        clip_polygon(cutter, cell.entries, cell.size, &cutter_polygons);
    else if (form == FORM_POLY_LINE)
        clip_line(cutter, cell);
    for (uint32_t i = 0; form == FORM_POINTS && i < cell.size; i++)
        if (loops_is_inside(&cutter->finder, cell.entries[i]))
            draft_add_cell(&cutter->cells, CELL_VERTEX, &cell.entries[i], 1, cutter->cell);
}

/* Hides the cells that reach above the plane, and leaves only those in the list. */
static void hide_cut_cells(const LevelSet *set, Ids *cells, uint8_t *hidden) {
    size_t kept = 0;
    for (size_t i = 0; i < cells->count; i++) {
        uint32_t room[8];
        if (level_set_sides(set, mesh_cell(set->mesh, cells->items[i], room)) & SIDE_ABOVE) {
            hidden[cells->items[i]] = HIDDEN_BY_MASK;
            cells->items[kept++] = cells->items[i];
        }
    }
    cells->count = kept;
}

static bool hides_more(const Mesh *mesh, const uint8_t *hidden) {
    for (size_t i = 0; i < mesh->cell_count; i++)
        if (hidden[i] && !mesh_hides(mesh, i))
            return true;
    return false;
}

/* Closes the set. */
static const Mesh *clip_by(const FilterContext *context, LevelSet *set, bool is_open,
                           bool *is_cut) {
    const Mesh *mesh = set->mesh;
    Ids cells = {0};
    Mesh *result = is_open ? mesh_borrow(context->store, mesh) : NULL;
    uint8_t *hidden = result ? mesh_edit_hidden(result) : NULL;
    bool ok = hidden != NULL && level_set_find_cells(set, &cells, hidden, context->pool);
    if (ok) {
        hide_cut_cells(set, &cells, hidden);
        *is_cut |= cells.count > 0 || hides_more(mesh, hidden);
        result->is_reshaped = mesh_has_solids(mesh);
    }
    ok = ok && (cells.count == 0 || cutter_run(result, set, &cells, clip_cell, context->pool));
    ids_free(&cells);
    return level_set_close(set, context->error) && is_open
               ? filter_finish(context, result, mesh, ok)
               : NULL;
}

const Mesh *filter_clip(const FilterContext *context, const Mesh *mesh, Plane plane, bool *is_cut) {
    if (mesh == NULL || mesh->cell_count == 0)
        return mesh;
    LevelSet set;
    return clip_by(context, &set, level_set_of_plane(&set, context, mesh, plane), is_cut);
}

const Mesh *filter_clip_by_array(const FilterContext *context, const Mesh *mesh,
                                 const Array *array) {
    if (mesh == NULL || mesh->cell_count == 0)
        return mesh;
    LevelSet set;
    const bool is_open = level_set_of_array(&set, context, mesh, array, 0);
    if (is_open)
        level_set_move(&set, 0, context->pool);
    return clip_by(context, &set, is_open, &(bool){false});
}
