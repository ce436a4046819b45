#include "filter/section.h"

#include "filter/cut/cutter.h"
#include "filter/linear.h"
#include "mesh/faces.h"
#include "mesh/hidden.h"
#include "mesh/join.h"

enum { CELLS_PER_TASK = 1 << 15 };

static void cut_polygon(Cutter *cutter, Cell cell) {
    const size_t count = loops_cross_face(&cutter->finder, cell.entries, cell.size);
    const FaceCrossing *crossings = buffer_items(&cutter->finder.face);
    for (size_t i = 0; i < count; i++) {
        if (!crossings[i].is_exit)
            continue;
        const uint32_t ends[2] = {cutter_point(cutter, crossings[i].edge),
                                  cutter_point(cutter, crossings[crossings[i].partner].edge)};
        if (ends[0] != ends[1])
            draft_add_cell(&cutter->cells, CELL_LINE, ends, 2, cutter->cell);
    }
}

static void cut_line(Cutter *cutter, Cell cell) {
    for (uint32_t i = 1; i < cell.size; i++) {
        const bool was_inside = loops_is_inside(&cutter->finder, cell.entries[i - 1]);
        if (loops_is_inside(&cutter->finder, cell.entries[i]) == was_inside)
            continue;
        const uint32_t point = cutter_point(
            cutter, (Crossing){cell.entries[i - was_inside], cell.entries[i - !was_inside]});
        draft_add_cell(&cutter->cells, CELL_VERTEX, &point, 1, cutter->cell);
    }
}

/* The points of a cell that lie on the plane. If it is a line or a polygon, that is all of them. */
static void copy_cell(Cutter *cutter, Cell cell) {
    for (uint32_t i = 0; i < cell.size; i++)
        if (level_set_side(cutter->finder.set, cell.entries[i]) == SIDE_ON)
            ids_add(&cutter->cells.entries,
                    cutter_point(cutter, (Crossing){cell.entries[i], cell.entries[i]}));
    draft_end_cell(&cutter->cells, cell.type, cutter->cell);
}

/* A cell that only stands on the plane is cut from above, so that a boundary in the plane is found
 * whichever side the mesh is on. */
static void cut_cell(Cutter *cutter, Cell cell, uint8_t sides) {
    uint32_t room[4];
    cell = cutter_outline_of(cell, room);
    const CellForm form = cell_types[cell.type].form;
    cutter->finder.inside = sides & SIDE_BELOW ? SIDE_BELOW : SIDE_ABOVE;
    if (form >= FORM_SOLID)
        cutter_add_loops(cutter, cell, &cutter_polygons);
    else if (sides == SIDE_ON ||
             (form == FORM_POINTS && sides & SIDE_ON && cutter->finder.set->array == NULL))
        copy_cell(cutter, cell);
    else if (form == FORM_POLYGON)
        cut_polygon(cutter, cell);
    else if (form == FORM_POLY_LINE)
        cut_line(cutter, cell);
}

/* A hash of the places of a cell that lies on its parent's own points, or zero for any other. */
static uint64_t signature_on_nodes(const Mesh *section, Cell cell) {
    uint64_t sum = 0;
    for (uint32_t i = 0; i < cell.size; i++) {
        const uint32_t *ends = section->point_origins.ids + 2 * (size_t)cell.entries[i];
        if (ends[0] != ends[1])
            return 0;
        uint64_t key = 1;
        for (size_t axis = 0; axis < 3; axis++) {
            const union {
                double real;
                uint64_t bits;
            } coordinate = {section->points[3 * (size_t)cell.entries[i] + axis] + 0.0};
            key = scramble(key + coordinate.bits);
        }
        sum += key;
    }
    return signature_of(sum);
}

/* An inner face in the plane has come from the cells on both of its sides. */
static bool hide_repeats(Mesh *section) {
    size_t slots = 16;
    while (slots < 2 * section->cell_count)
        slots *= 2;
    uint64_t *table = NULL;
    uint8_t *hidden = NULL;
    for (size_t i = 0; i < section->cell_count; i++) {
        const uint64_t signature = signature_on_nodes(section, cell_list_at(section->lists, i));
        if (signature == 0)
            continue;
        if (table == NULL && ((hidden = mesh_edit_hidden(section)) == NULL ||
                              (table = memory_zeroed(slots, sizeof *table)) == NULL))
            return false;
        size_t slot = signature >> 8 & (slots - 1);
        while (table[slot] != 0 && table[slot] != signature)
            slot = (slot + 1) & (slots - 1);
        hidden[i] = table[slot] != 0 ? HIDDEN_BY_MASK : 0;
        table[slot] = signature;
    }
    free(table);
    return true;
}

static const Mesh *cut_section(const FilterContext *context, const LevelSet *set) {
    Mesh *section = mesh_new(context->store, MESH_UNSTRUCTURED_GRID);
    Ids cells = {0};
    const bool ok = section != NULL && level_set_find_cells(set, &cells, NULL, context->pool) &&
                    cutter_run(section, set, &cells, cut_cell, context->pool) &&
                    (set->array != NULL || hide_repeats(section));
    ids_free(&cells);
    if (ok) {
        section->is_reshaped = true;
        if (section->cell_count == 0) /* cells that were only touched may have left points */
            section->point_count = 0;
    }
    return filter_finish(context, section, set->mesh, ok);
}

typedef struct {
    const LevelSet *set;
    uint8_t *is_near;
} NearCells;

static void flag_near_cells(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const NearCells *near = context;
    for (size_t i = begin; i < end; i++) {
        uint32_t room[8];
        const uint8_t sides = level_set_sides(near->set, mesh_cell(near->set->mesh, i, room));
        near->is_near[i] |= sides != SIDE_BELOW && sides != SIDE_ABOVE;
    }
}

/* Splits only the curved cells that are not wholly on one side of each level, and closes the set.
 * `is_open` says whether it could be made. A plane has one level and no `levels`. */
static const Mesh *split_near(const FilterContext *context, LevelSet *set, bool is_open,
                              const double *levels, size_t count) {
    NearCells near = {set, is_open ? memory_zeroed(set->mesh->cell_count, 1) : NULL};
    const bool ok = is_open && (near.is_near != NULL || FAIL_MEMORY(context->error));
    for (size_t i = 0; ok && i < count; i++) {
        if (levels != NULL)
            level_set_move(set, levels[i], context->pool);
        pool_for(context->pool, set->mesh->cell_count, CELLS_PER_TASK, flag_near_cells, &near);
    }
    const Mesh *linear = level_set_close(set, context->error) && ok
                             ? filter_linear_where(context, set->mesh, near.is_near)
                             : NULL;
    free(near.is_near);
    return linear;
}

const Mesh *filter_slice(const FilterContext *context, const Mesh *mesh, Plane plane) {
    LevelSet set;
    mesh = mesh != NULL && mesh_has_curved_cells(mesh)
               ? split_near(context, &set, level_set_of_plane(&set, context, mesh, plane), NULL, 1)
               : filter_linear(context, mesh);
    if (mesh == NULL)
        return NULL;
    const Mesh *section =
        level_set_of_plane(&set, context, mesh, plane) ? cut_section(context, &set) : NULL;
    return level_set_close(&set, context->error) ? section : NULL;
}

const Mesh *filter_contour(const FilterContext *context, const Mesh *mesh, const Array *array,
                           int component, const double *levels, size_t count) {
    LevelSet set;
    /* A new point in the middle of a cell may have a shorter vector than any of its nodes. */
    const Mesh *given = mesh;
    mesh =
        mesh != NULL && mesh_has_curved_cells(mesh) && (array->components == 1 || component >= 0)
            ? split_near(context, &set, level_set_of_array(&set, context, mesh, array, component),
                         levels, count)
            : filter_linear(context, mesh);
    if (mesh == NULL)
        return NULL;
    array = mesh == given ? array : mesh_array_like(mesh, array);
    const Mesh **parts = memory_array(count, sizeof(Mesh *)), *result = NULL;
    bool ok = level_set_of_array(&set, context, mesh, array, component) &&
              (parts != NULL || FAIL_MEMORY(context->error));
    for (size_t i = 0; ok && i < count; i++) {
        level_set_move(&set, levels[i], context->pool);
        ok = (parts[i] = cut_section(context, &set)) != NULL;
    }
    if (level_set_close(&set, context->error) && ok)
        result = count == 1
                     ? parts[0]
                     : mesh_join(context->store, parts, count, context->pool, context->error);
    free(parts);
    return result;
}
