#include "mesh/lattice.h"

#include "base/memory.h"

/* Inside its outline, a triangle of order n holds one of order n - 3, and so on. */
static int triangle_node(int i, int j, int n) {
    const int depth = int_min(int_min(i, j), n - i - j);
    const int outer = 3 * n * depth - 9 * depth * (depth - 1) / 2;
    i -= depth, j -= depth, n -= 3 * depth;
    if (i + j == 0)
        return outer;
    if (i == n || j == n)
        return outer + 1 + (j == n);
    if (j == 0)
        return outer + 3 + (i - 1);
    return outer + 3 + (i > 0 ? n - 1 + j - 1 : 2 * (n - 1) + n - j - 1);
}

static int quad_node(int i, int j, int p, int q) {
    const bool side_i = i == 0 || i == p, side_j = j == 0 || j == q;
    if (side_i && side_j)
        return j == 0 ? i > 0 : 3 - (i > 0);
    if (side_j)
        return 4 + (i - 1) + (j > 0 ? p + q - 2 : 0);
    if (side_i)
        return 4 + (j - 1) + (i > 0 ? p - 1 : 2 * p + q - 3);
    return 2 * (p + q) + (i - 1) + (p - 1) * (j - 1);
}

static int tetra_node(int i, int j, int k, int n) {
    static const uint8_t edges[6][2] = {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}, {2, 3}};
    static const uint8_t faces[4][3] = {{0, 1, 3}, {2, 3, 1}, {0, 3, 2}, {0, 2, 1}};
    const int weight[4] = {n - i - j - k, i, j, k};
    for (int corner = 0; corner < 4; corner++)
        if (weight[corner] == n)
            return corner;
    if (weight[0] > 0 && i > 0 && j > 0 && k > 0) /* inside lies one of order n - 4 */
        return 2 * (n * n + 1) + tetra_node(i - 1, j - 1, k - 1, n - 4);
    for (int edge = 0; edge < 6; edge++)
        if (weight[edges[edge][0]] + weight[edges[edge][1]] == n)
            return 4 + edge * (n - 1) + weight[edges[edge][1]] - 1;
    int face = 0;
    while (face < 3 && weight[faces[face][0]] + weight[faces[face][1]] + weight[faces[face][2]] < n)
        face++;
    return 4 + 6 * (n - 1) + face * (n - 1) * (n - 2) / 2 +
           triangle_node(weight[faces[face][1]] - 1, weight[faces[face][2]] - 1, n - 3);
}

static int hexahedron_node(int i, int j, int k, const Lattice *lattice) {
    const int p = lattice->order[0], q = lattice->order[1], r = lattice->order[2];
    const int flat = quad_node(i, j, p, q), rim = 2 * (p + q) - 4;
    const int sides = 8 + 2 * rim + 4 * (r - 1), caps = sides + rim * (r - 1);
    if (k == 0 || k == r) {
        if (flat < 4)
            return flat + 4 * (k > 0);
        if (flat < 4 + rim)
            return 4 + flat + rim * (k > 0);
        return caps + flat - 4 - rim + (k > 0) * (p - 1) * (q - 1);
    }
    if (flat < 4)
        return 8 + 2 * rim + (lattice->swapped && flat >= 2 ? 5 - flat : flat) * (r - 1) + k - 1;
    if (flat >= 4 + rim)
        return caps + flat - 4 - rim + (k + 1) * (p - 1) * (q - 1);
    if (i == 0 || i == p)
        return sides + (j - 1) + (q - 1) * (k - 1 + (i > 0) * (r - 1));
    return sides + 2 * (q - 1) * (r - 1) + (i - 1) + (p - 1) * (k - 1 + (j > 0) * (r - 1));
}

static int wedge_node(int i, int j, int k, int n, int r) {
    const int flat = triangle_node(i, j, n), rim = 3 * (n - 1), cap = (n - 1) * (n - 2) / 2;
    const int caps = 6 + 2 * rim + 3 * (r - 1);
    /* Unlike a triangle's, the inside of a cap or of a layer is numbered row by row. */
    const int inside = (i - 1) + (j - 1) * (n - 1) - j * (j - 1) / 2;
    if (k == 0 || k == r) {
        if (flat < 3)
            return flat + 3 * (k > 0);
        if (flat < 3 + rim)
            return 3 + flat + rim * (k > 0);
        return caps + cap * (k > 0) + inside;
    }
    if (flat < 3)
        return 6 + 2 * rim + flat * (r - 1) + k - 1;
    if (flat >= 3 + rim)
        return caps + rim * (r - 1) + cap * (k + 1) + inside;
    const int side = (flat - 3) / (n - 1), along = (flat - 3) % (n - 1);
    return caps + 2 * cap + along + (n - 1) * (k - 1 + side * (r - 1));
}

uint32_t lattice_id(const Lattice *lattice, int i, int j, int k) {
    const int *order = lattice->order;
    switch (lattice->linear) {
    case CELL_LINE:
        return lattice->ids[i == order[0] ? 1 : i + (i > 0)];
    case CELL_TRIANGLE:
        return lattice->ids[triangle_node(i, j, order[0])];
    case CELL_QUAD:
        return lattice->ids[quad_node(i, j, order[0], order[1])];
    case CELL_TETRA:
        return lattice->ids[tetra_node(i, j, k, order[0])];
    case CELL_WEDGE: {
        const int node = wedge_node(i, j, k, order[0], order[2]);
        return lattice->ids[lattice->enriched && node >= 15 ? node + 2 : node];
    }
    default:
        return lattice->ids[hexahedron_node(i, j, k, lattice)];
    }
}

static double node_count(uint8_t linear, const int order[3]) {
    const double p = order[0] + 1, q = order[1] + 1, r = order[2] + 1;
    switch (linear) {
    case CELL_TRIANGLE:
        return p * (p + 1) / 2;
    case CELL_QUAD:
        return p * q;
    case CELL_TETRA:
        return p * (p + 1) * (p + 2) / 6;
    case CELL_WEDGE:
        return p * (p + 1) / 2 * r;
    default:
        return p * q * r;
    }
}

/* The orders are the file's if they fit, and otherwise the one that the size implies. */
static bool find_orders(const double *given, uint32_t size, Lattice *lattice) {
    enum { HIGHEST_ORDER = 4096 };
    int *order = lattice->order;
    const uint8_t linear = lattice->linear;
    if (given != NULL && linear != CELL_TRIANGLE && linear != CELL_TETRA) {
        for (size_t axis = 0; axis < 3; axis++)
            order[axis] = (int)real_clamp(given[axis], 1, HIGHEST_ORDER);
        if (linear == CELL_WEDGE)
            order[1] = order[0];
        if (node_count(linear, order) == size)
            return true;
    }
    for (int n = 1; n <= HIGHEST_ORDER; n++) {
        order[0] = order[1] = order[2] = n;
        if (node_count(linear, order) >= size)
            return node_count(linear, order) == size;
    }
    return false;
}

/* Files do not say reliably which numbering they use, but each edge lies by its own corner. */
static bool has_swapped_edges(const Mesh *mesh, const Lattice *lattice) {
    const int p = lattice->order[0], q = lattice->order[1];
    if (lattice->linear != CELL_HEXAHEDRON || lattice->order[2] < 2)
        return false;
    Vec3 across[2];
    for (int k = 0; k < 2; k++)
        across[k] = vec3_sub(mesh_point(mesh, lattice_id(lattice, p, q, k)),
                             mesh_point(mesh, lattice_id(lattice, 0, q, k)));
    return vec3_dot(across[0], across[1]) < 0;
}

bool lattice_load_degrees(const Mesh *mesh, double **degrees, Pool *pool, VtkshotError *error) {
    const Array *array = mesh_array_of_role(mesh, ON_CELLS, ROLE_DEGREES);
    array = array ? array : mesh_array_named(mesh, ON_CELLS, "HigherOrderDegrees");
    *degrees = NULL;
    if (array == NULL || !lattice_is_needed(mesh))
        return true;
    *degrees = array_tuples(array, selection_of_all(array), 3, pool, error);
    return *degrees != NULL;
}

bool lattice_of(Lattice *lattice, const Mesh *mesh, Cell cell, size_t number,
                const double *degrees) {
    const uint8_t linear = cell_types[cell.type].linear;
    *lattice = (Lattice){.linear = linear, .order = {2, 2, 2}, .ids = cell.entries};
    if (cell_types[cell.type].form == FORM_CURVE) {
        lattice->linear = CELL_LINE;
        lattice->order[0] = (int)size_min(cell.size, INT32_MAX) - 1;
        return cell.size >= 2;
    }
    const bool fits = linear != CELL_PYRAMID &&
                      find_orders(degrees ? degrees + 3 * number : NULL, cell.size, lattice);
    lattice->enriched = !fits && ((linear == CELL_TETRA && cell.size == 15) ||
                                  (linear == CELL_TRIANGLE && cell.size == 7) ||
                                  (linear == CELL_WEDGE && cell.size == 21));
    if (lattice->enriched)
        lattice->order[0] = lattice->order[1] = lattice->order[2] = 2;
    else if (!fits)
        return false;
    lattice->swapped = has_swapped_edges(mesh, lattice);
    return true;
}

bool lattice_next(const Lattice *lattice, int at[3]) {
    const uint8_t linear = lattice->linear;
    const bool is_simplex = linear == CELL_TRIANGLE || linear == CELL_TETRA || linear == CELL_WEDGE;
    const int taken = linear == CELL_TETRA ? at[2] : 0, dimension = lattice_dimension(lattice);
    if (++at[0] <= lattice->order[0] - (is_simplex ? at[1] + taken : 0))
        return true;
    at[0] = 0;
    if (dimension > 1 && ++at[1] <= lattice->order[1] - taken)
        return true;
    at[1] = 0;
    return dimension > 2 && ++at[2] <= lattice->order[2];
}

FaceLattice face_lattice_of(const Lattice *lattice, const CellFace *face) {
    static const int8_t box[8][3] = {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0},
                                     {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}};
    static const int8_t prism[6][3] = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0},
                                       {0, 0, 1}, {1, 0, 1}, {0, 1, 1}};
    const bool boxy = lattice->linear == CELL_QUAD || lattice->linear == CELL_HEXAHEDRON;
    const int8_t(*corners)[3] = boxy ? box : prism;
    const CellFace whole = {.corners = cell_types[lattice->linear].nodes, .nodes = {0, 1, 2, 3}};
    face = face ? face : &whole;
    const int8_t *first = corners[face->nodes[0]];
    const int8_t *ends[2] = {corners[face->nodes[1]], corners[face->nodes[face->corners - 1]]};
    FaceLattice nodes = {.lattice = lattice};
    for (int axis = 0; axis < 3; axis++) {
        nodes.origin[axis] = first[axis] * lattice->order[axis];
        for (int side = 0; side < 2; side++) {
            nodes.along[side][axis] = ends[side][axis] - first[axis];
            if (nodes.along[side][axis] != 0)
                nodes.steps[side] = lattice->order[axis];
        }
    }
    return nodes;
}

uint32_t face_lattice_id(const FaceLattice *nodes, int a, int b) {
    int at[3];
    for (int axis = 0; axis < 3; axis++)
        at[axis] = nodes->origin[axis] + a * nodes->along[0][axis] + b * nodes->along[1][axis];
    return lattice_id(nodes->lattice, at[0], at[1], at[2]);
}
