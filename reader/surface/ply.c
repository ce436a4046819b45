/* PLY: makes a mesh of the vertices, edges, faces and strips, and arrays of their properties. */
#include "base/text.h"
#include "reader/finish.h"
#include "reader/surface/ply_elements.h"

/* Properties that are the components of one array. A fourth may be missing. */
static const struct {
    const char *name;
    ArrayRole role;
    const char *parts[4];
} joined[] = {
    {"RGB", ROLE_COLOR_SCALARS, {"red", "green", "blue", "alpha"}},
    {"RGB", ROLE_COLOR_SCALARS, {"diffuse_red", "diffuse_green", "diffuse_blue", "diffuse_alpha"}},
    {"RGB", ROLE_COLOR_SCALARS, {"r", "g", "b", "a"}},
    {"Normals", ROLE_NORMALS, {"nx", "ny", "nz"}},
    {"TCoords", ROLE_TEXTURE_COORDINATES, {"texture_u", "texture_v"}},
    {"TCoords", ROLE_TEXTURE_COORDINATES, {"s", "t"}},
    {"TCoords", ROLE_TEXTURE_COORDINATES, {"u", "v"}}};

/* Real colours run to 1, and wide whole ones may use all of their 16 bits. */
static void scale_colors(double *values, size_t count, ValueType type) {
    double most = 0;
    for (size_t i = 0; i < count; i++)
        most = real_max(values[i], most);
    const double scale =
        type.kind == VALUE_REAL && most <= 1.001 ? 255 : (most > 255 ? 1 / 257.0 : 1);
    for (size_t i = 0; i < count; i++)
        values[i] = round(real_clamp(values[i] * scale, 0, 255));
}

static bool attach_properties(const Columns *columns, Mesh *mesh, Association association,
                              VtkshotError *error) {
    for (size_t i = 0; i < COUNT_OF(joined); i++) {
        DataColumn *parts[4];
        size_t count = 0;
        while (count < 4 && joined[i].parts[count] &&
               (parts[count] = columns_find(columns, joined[i].parts[count])) != NULL)
            count++;
        /* With a w beside them, u and v are a velocity. */
        if (count < 2 || (count < 3 && joined[i].parts[2]) ||
            (text_equals(parts[0]->name, "u") && columns_find(columns, "w")))
            continue;
        const bool is_color = joined[i].role == ROLE_COLOR_SCALARS;
        Array array =
            attach_describe(mesh, count == 4 ? "RGBA" : joined[i].name, association,
                            is_color ? value_type_of(VALUE_UNSIGNED, 1) : parts[0]->type, count);
        array.role = joined[i].role;
        array.precedence = 0;
        double *values = columns_interleave(columns, parts, count);
        if (values != NULL && is_color)
            scale_colors(values, count * columns->rows, parts[0]->type);
        for (size_t k = 0; k < count; k++)
            parts[k]->is_used = true;
        if (!attach_doubles(mesh, array, values, error))
            return false;
    }
    return columns_attach(columns, mesh, association, error);
}

static bool list_edges(PlyElement *edges) {
    DataColumn *const ends[] = {columns_find(&edges->columns, "vertex1"),
                                columns_find(&edges->columns, "vertex2")};
    if (ends[0] == NULL || ends[1] == NULL)
        return true;
    double *ids = columns_interleave(&edges->columns, ends, 2);
    for (size_t i = 0; ids != NULL && i < edges->columns.rows; i++) {
        ids_add(&edges->corners.entries, index_from_real(ids[2 * i]));
        ids_add(&edges->corners.entries, index_from_real(ids[2 * i + 1]));
        gathered_end_cell(&edges->corners);
    }
    ends[0]->is_used = ends[1]->is_used = true;
    const bool ok = ids != NULL;
    free(ids);
    return ok;
}

/* Within a list, -1 starts a new strip. */
static bool part_strips(GatheredCells *lists) {
    GatheredCells strips = {0};
    const bool ok = !lists->entries.failed && !lists->starts.failed;
    for (size_t list = 0; ok && list < gathered_count(lists); list++) {
        const size_t end = lists->starts.items[list + 1];
        for (size_t i = lists->starts.items[list]; i < end; i++) {
            if (lists->entries.items[i] == NO_INDEX)
                continue;
            ids_add(&strips.entries, lists->entries.items[i]);
            if (i + 1 == end || lists->entries.items[i + 1] == NO_INDEX)
                gathered_end_cell(&strips);
        }
    }
    gathered_free(lists);
    *lists = strips;
    return ok;
}

static bool make_mesh(const ReadJob *job, PlyElement elements[PLY_OTHER], Mesh *mesh) {
    static const struct {
        const char *name;
        uint8_t type;
    } kinds[] = {[PLY_EDGE] = {"the edges", CELL_POLY_LINE},
                 {"the faces", CELL_POLYGON},
                 {"the strips", CELL_STRIP}};
    const Columns *vertices = &elements[PLY_VERTEX].columns;
    DataColumn *const axes[] = {columns_find(vertices, "x"), columns_find(vertices, "y"),
                                columns_find(vertices, "z")};
    if (vertices->rows > 0 && (axes[0] == NULL || axes[1] == NULL))
        return FAIL(job->error, "the header gives the vertices no properties x and y");
    if (gathered_count(&elements[PLY_FACE].corners) > 0 &&
        elements[PLY_FACE].corners.entries.count == 0 && !elements[PLY_FACE].corners.entries.failed)
        return FAIL(job->error, "the faces have no list called vertex_indices");
    bool ok = columns_place_points(vertices, axes, mesh, job->error) &&
              ((list_edges(&elements[PLY_EDGE]) && part_strips(&elements[PLY_STRIPS].corners)) ||
               FAIL_MEMORY(job->error));
    size_t ends[PLY_OTHER] = {0};
    for (int kind = PLY_EDGE; ok && kind < PLY_OTHER; kind++) {
        ok =
            attach_gathered(job, mesh, &elements[kind].corners, kinds[kind].type, kinds[kind].name);
        ends[kind] = mesh->cell_count;
    }
    ok = ok && attach_properties(vertices, mesh, ON_POINTS, job->error);
    for (int kind = PLY_EDGE; ok && kind < PLY_OTHER; kind++) {
        const Columns *columns = &elements[kind].columns;
        if (ends[kind] - ends[kind - 1] == mesh->cell_count && columns->rows == mesh->cell_count)
            ok = attach_properties(columns, mesh, ON_CELLS, job->error);
        else if (columns->count > (kind == PLY_EDGE ? 2 : 0))
            ok = dataset_warn(job->dataset,
                              "the properties of %s are left out, because other cells lack them",
                              kinds[kind].name) ||
                 FAIL_MEMORY(job->error);
    }
    return ok;
}

static bool read_file(const ReadJob *job) {
    PlyElement elements[PLY_OTHER] = {0};
    Mesh *mesh = mesh_new(&job->dataset->meshes, MESH_POLYDATA);
    const bool ok = (mesh != NULL || FAIL_MEMORY(job->error)) && ply_read_elements(job, elements) &&
                    make_mesh(job, elements, mesh) &&
                    reader_finish(job->dataset, mesh, NULL, job->pool, job->error);
    for (int kind = 0; kind < PLY_OTHER; kind++) {
        columns_free(&elements[kind].columns);
        gathered_free(&elements[kind].corners);
    }
    return ok;
}

static Telling tell(const Opening *opening) {
    return text_starts_with(opening->text, "ply") && (uint8_t)opening->text[3] <= ' '
               ? TELLS_YES
               : opening_tell_by_name(opening, &format_ply);
}

const Format format_ply = {.endings = ".ply", .tell = tell, .folder_rank = 4, .read = read_file};
