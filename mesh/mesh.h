/* The one data type between readers, filters and layers: points, cells and arrays. It knows no file
 * format. Whoever makes a mesh fills it in; from then on it is const, and threads may share it. */
#ifndef MESH_MESH_H
#define MESH_MESH_H

#include "mesh/array.h"
#include "mesh/cell_types.h"
#include "mesh/grid.h"

/* Points, cells and triangles are numbered in 32 bits. */
#define MOST_ITEMS UINT32_C(2147483647)
#define MOST_CELL_ENTRIES UINT32_C(4294967294)

typedef enum {
    MESH_POLYDATA,
    MESH_UNSTRUCTURED_GRID,
    MESH_STRUCTURED_POINTS,
    MESH_RECTILINEAR_GRID,
    MESH_STRUCTURED_GRID,
    MESH_KIND_COUNT
} MeshKind;

/* A cell's entries are its point ids. A polyhedron's are its number of faces, and then each face's
 * size and ids. */
typedef struct {
    size_t first, count; /* it holds the mesh's cells from number `first` on */
    const uint32_t *entries;
    const uint32_t *starts; /* count + 1 places in the entries; NULL if every cell has `size` */
    const uint8_t *types;   /* NULL if every cell is of `type` */
    uint32_t size;
    uint8_t type;
} CellList;

/* Where a filter's points, or its cells, came from. The first `kept` are the parent's own. Each of
 * the rest is a weighted mean of some of the parent's, or with no weights a copy of one. */
typedef struct {
    size_t kept;
    const uint32_t *ids;
    const double *weights;
    const uint32_t *starts; /* of each item's ids; NULL if every item has `size` */
    uint32_t size;
} Origins;

typedef struct {
    void *object;
    void (*release)(void *object);
} OwnedObject;

typedef struct Mesh {
    MeshKind kind;
    Grid grid; /* its cells come before those of the lists */

    size_t point_count, added_count;
    const double *points;       /* x, y and z of each; NULL if the grid implies them */
    const double *added_points; /* the last `added_count`, which a filter put after its parent's */
    Bounds bounds;              /* of the finite points */
    bool is_welded;             /* points that coincide count as one, and keep their own values */

    bool is_reshaped; /* a filter has moved or cut it, so its stored normals no longer hold */

    size_t cell_count, list_count, list_capacity;
    CellList *lists;
    size_t type_counts[CELL_TYPE_COUNT]; /* as VTK counts them, hidden cells too */
    const uint8_t *hidden; /* for each cell, or each point if there are no cells; NULL if none is */
    const uint8_t *hidden_points; /* for each point, if a cell may be HIDDEN_IN_PART; or NULL */
    const uint32_t *same_as;      /* its mesh_weld_map, if that has been made already; or NULL */
    const uint8_t *edges;         /* of a surface: each triangle's EdgeFlags; NULL if all are set */

    Array *arrays;
    size_t array_count, array_capacity;

    const struct Mesh *parent; /* the input of the filter that made it, or NULL */
    Origins point_origins, cell_origins;
    const struct Mesh *const *parts; /* the meshes that were joined to make it */
    size_t part_count;
    const struct PartRuns *cell_runs; /* which of their cells each of its own is */

    OwnedObject *owned; /* anything else that it points to belongs to its parent or its parts */
    size_t owned_count, owned_capacity;
    struct Mesh *next; /* in its store */
} Mesh;

/* Meshes borrow from one another, so they are freed together. All zeros is an empty store. */
typedef struct {
    Mesh *first;
} MeshStore;

/* An empty mesh that belongs to the store. NULL if memory runs out. */
Mesh *mesh_new(MeshStore *store, MeshKind kind);
void mesh_store_free(MeshStore *store);
void mesh_store_move(MeshStore *to, MeshStore *from);

/* These make the mesh the owner of an object, and return it. If it is NULL or memory runs out, they
 * release it and return NULL. */
void *mesh_own_with(Mesh *mesh, void *object, void (*release)(void *object));
void *mesh_own(Mesh *mesh, void *block);
void *mesh_allocate(Mesh *mesh, size_t count, size_t size);

/* Each is false if memory runs out. A list's cells follow those that the mesh has. */
bool mesh_add_list(Mesh *mesh, CellList list);
bool mesh_add_array(Mesh *mesh, const Array *array);

/* Sets the counts and the cells' type from the grid's size. */
void mesh_count_grid(Mesh *mesh);

/* Sets the bounds, and says whether every point is finite. */
bool mesh_measure(Mesh *mesh, Pool *pool);

/* The keyword of a legacy file. */
const char *mesh_kind_name(MeshKind kind);

static inline bool mesh_has_grid(const Mesh *mesh) {
    return mesh->kind >= MESH_STRUCTURED_POINTS;
}

static inline size_t mesh_grid_cell_count(const Mesh *mesh) {
    return mesh->list_count > 0 ? mesh->lists[0].first : mesh->cell_count;
}

/* Whether it has an array on its points or on its cells. */
bool mesh_has_attributes(const Mesh *mesh);

/* Whether any cell's form is from `least` to `most`. */
bool mesh_has_form(const Mesh *mesh, CellForm least, CellForm most);

static inline bool mesh_has_solids(const Mesh *mesh) {
    return mesh_has_form(mesh, FORM_SOLID, FORM_LAGRANGE_SOLID);
}

static inline bool mesh_hides(const Mesh *mesh, size_t cell) {
    return mesh->hidden != NULL && mesh->hidden[cell];
}

static inline Vec3 mesh_point(const Mesh *mesh, size_t id) {
    const size_t first_added = mesh->point_count - mesh->added_count;
    if (id >= first_added)
        return vec3_at(mesh->added_points, id - first_added);
    return mesh->points ? vec3_at(mesh->points, id) : grid_point(&mesh->grid, id);
}

typedef struct {
    uint8_t type;
    uint32_t size;
    const uint32_t *entries;
} Cell;

/* `index` counts from the start of the list. */
static inline Cell cell_list_at(const CellList *list, size_t index) {
    const uint8_t type = list->types ? list->types[index] : list->type;
    if (list->starts == NULL)
        return (Cell){type, list->size, list->entries + index * list->size};
    return (Cell){type, list->starts[index + 1] - list->starts[index],
                  list->entries + list->starts[index]};
}

static inline size_t cell_list_entry_count(const CellList *list) {
    return list->starts ? list->starts[list->count] : list->count * list->size;
}

/* The list that holds a cell, which must not be one of the grid's. */
static inline const CellList *mesh_list_of(const Mesh *mesh, size_t cell) {
    const CellList *list = mesh->lists;
    while (cell >= list->first + list->count)
        list++;
    return list;
}

/* One of the grid's cells: a vertex, line, pixel or voxel, with its entries in `room`. */
Cell mesh_grid_cell(const Mesh *mesh, size_t cell, uint32_t room[8]);

/* Any cell. */
static inline Cell mesh_cell(const Mesh *mesh, size_t cell, uint32_t room[8]) {
    if (cell < mesh_grid_cell_count(mesh))
        return mesh_grid_cell(mesh, cell, room);
    const CellList *list = mesh_list_of(mesh, cell);
    return cell_list_at(list, cell - list->first);
}

/* Steps `*at`, which starts at 0, to the cell's next point. A polyhedron's come once for each face.
 */
typedef struct {
    uint32_t next, face_end;
} CellCursor;

static inline bool cell_next_point(Cell cell, CellCursor *at, uint32_t *id) {
    if (cell.type == CELL_POLYHEDRON) {
        if (at->next == 0)
            at->next = at->face_end = 1;
        while (at->next == at->face_end && at->next < cell.size)
            at->face_end += 1 + cell.entries[at->next++];
    }
    if (at->next >= cell.size)
        return false;
    *id = cell.entries[at->next++];
    return true;
}

/* The flags of all a cell's points, joined with "or". */
static inline uint8_t cell_join_flags(Cell cell, const uint8_t *flags) {
    const uint32_t *ids = cell.entries;
    uint32_t id = 0;
    uint8_t all = 0;
    if (cell.type == CELL_POLYHEDRON || cell.size < 4) {
        for (CellCursor at = {0}; cell_next_point(cell, &at, &id);)
            all |= flags[id];
        return all;
    }
    for (const uint32_t *last = ids + cell.size - 4;; ids = ids + 4 < last ? ids + 4 : last) {
        all |= flags[ids[0]] | flags[ids[1]] | flags[ids[2]] | flags[ids[3]];
        if (ids == last)
            return all;
    }
}

/* The mean of a cell's points, as cell_next_point gives them, and their number. */
Vec3 cell_mean(const Mesh *mesh, Cell cell, size_t *count);

/* The first numeric array with that name or role, or NULL. */
const Array *mesh_array_named(const Mesh *mesh, Association association, const char *name);
const Array *mesh_array_of_role(const Mesh *mesh, Association association, ArrayRole role);

/* The numeric array that NAME, point:NAME or cell:NAME stands for, or NULL. */
const Array *mesh_array_called(const Mesh *mesh, const char *name);

/* What has become, in this mesh, of an array of one that it was made from. NULL if nothing has, or
 * if `original` is NULL. */
const Array *mesh_array_like(const Mesh *mesh, const Array *original);

#endif
