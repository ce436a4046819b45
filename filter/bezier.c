#include "filter/bezier.h"

#include "base/memory.h"
#include "mesh/hidden.h"
#include "mesh/lattice.h"

/* The work for a cell grows with the square of its nodes. One with more is drawn through its
 * control points. */
enum { MOST_NODES = 1331 };

/* The share of a control point in a simplex of order n, at the node `at`: the multinomial
 * coefficient times the powers of the node's barycentric coordinates. */
static double bernstein(const int *control, const int *at, int dimension, int n) {
    double share = 1;
    int control_left = n, at_left = n, taken = 0;
    for (int axis = 0; axis <= dimension; axis++) {
        const int power = axis < dimension ? control[axis] : control_left;
        const int steps = axis < dimension ? at[axis] : at_left;
        for (int i = 1; i <= power; i++)
            share *= (double)++taken * steps / ((double)i * n);
        control_left -= power;
        at_left -= steps;
    }
    return share;
}

/* A cell is a product of simplices: a wedge of a triangle and a line, a hexahedron of three lines.
 */
static double share_of(const Lattice *lattice, const int control[3], const int at[3]) {
    const uint8_t linear = lattice->linear;
    const int first =
        linear == CELL_TETRA ? 3 : 1 + (linear == CELL_TRIANGLE || linear == CELL_WEDGE);
    double share = bernstein(control, at, first, lattice->order[0]);
    for (int axis = first; axis < lattice_dimension(lattice); axis++)
        share *= bernstein(control + axis, at + axis, 1, lattice->order[axis]);
    return share;
}

typedef struct {
    const Mesh *mesh;
    const double *rational; /* for each point, or NULL */
    double *degrees;
    uint32_t *cell_of; /* for each point, the first Bezier cell that has it, plus one */
    int (*node_of)[3];
    uint32_t *ids, *starts;
    double *weights, *positions;
    size_t used, id_capacity, weight_capacity;
} BezierJob;

static bool lattice_of_cell(const BezierJob *job, size_t number, Lattice *lattice) {
    uint32_t room[8];
    const Cell cell = mesh_cell(job->mesh, number, room);
    return cell.type >= CELL_FIRST_BEZIER && cell.type <= CELL_LAST_BEZIER &&
           cell.size <= MOST_NODES && !mesh_hides(job->mesh, number) &&
           lattice_of(lattice, job->mesh, cell, number, job->degrees);
}

/* A node on a face depends only on that face's control points, so any cell that has it will do. */
static void assign_points(const BezierJob *job) {
    for (size_t cell = job->mesh->cell_count; cell-- > 0;) {
        Lattice lattice;
        int at[3] = {0, 0, 0};
        for (bool more = lattice_of_cell(job, cell, &lattice); more;
             more = lattice_next(&lattice, at)) {
            const uint32_t id = lattice_id(&lattice, at[0], at[1], at[2]);
            job->cell_of[id] = (uint32_t)cell + 1;
            memcpy(job->node_of[id], at, sizeof at);
        }
    }
}

static bool add_parent(BezierJob *job, uint32_t id, double weight) {
    if (job->used >= MOST_CELL_ENTRIES ||
        !memory_reserve(&job->ids, &job->id_capacity, job->used + 1, sizeof *job->ids) ||
        !memory_reserve(&job->weights, &job->weight_capacity, job->used + 1, sizeof *job->weights))
        return false;
    job->ids[job->used] = id;
    job->weights[job->used++] = weight;
    return true;
}

static bool evaluate_point(BezierJob *job, uint32_t point) {
    const size_t first = job->used;
    Lattice lattice;
    int control[3] = {0, 0, 0};
    double total = 0;
    bool more = job->cell_of[point] != 0 && lattice_of_cell(job, job->cell_of[point] - 1, &lattice);
    for (; more; more = lattice_next(&lattice, control)) {
        const uint32_t id = lattice_id(&lattice, control[0], control[1], control[2]);
        const double share = share_of(&lattice, control, job->node_of[point]);
        const double weight = share * (job->rational ? job->rational[id] : 1);
        if (share != 0 && !add_parent(job, id, weight))
            return false;
        total += share != 0 ? weight : 0;
    }
    if (job->used == first && !add_parent(job, point, total = 1))
        return false;
    const Vec3 origin = mesh_point(job->mesh, job->ids[first]);
    Vec3 place = origin;
    for (size_t i = first; i < job->used; i++) {
        job->weights[i] /= total;
        place =
            vec3_step(place, vec3_sub(mesh_point(job->mesh, job->ids[i]), origin), job->weights[i]);
    }
    vec3_put(job->positions, point, place);
    job->starts[point + 1] = (uint32_t)job->used;
    return true;
}

static bool move_points(Mesh *moved, BezierJob *job, Pool *pool) {
    const size_t count = moved->point_count;
    job->cell_of = memory_zeroed(count, sizeof *job->cell_of);
    job->node_of = memory_array(count, sizeof *job->node_of);
    job->starts = mesh_own(moved, memory_zeroed(count + 1, sizeof *job->starts));
    moved->points = job->positions = mesh_allocate(moved, count, 3 * sizeof(double));
    bool ok = job->cell_of && job->node_of && job->starts && job->positions;
    if (ok)
        assign_points(job);
    for (uint32_t point = 0; ok && point < count; point++)
        ok = evaluate_point(job, point);
    free(job->cell_of);
    free(job->node_of);
    moved->point_origins = (Origins){.ids = mesh_own(moved, job->ids),
                                     .weights = mesh_own(moved, job->weights),
                                     .starts = job->starts};
    return ok && moved->point_origins.ids && moved->point_origins.weights &&
           (mesh_measure(moved, pool) || mesh_hide_not_finite(moved, pool));
}

const Mesh *filter_bezier(const FilterContext *context, const Mesh *mesh) {
    size_t cells = 0;
    for (int type = CELL_FIRST_BEZIER; mesh != NULL && type <= CELL_LAST_BEZIER; type++)
        cells += mesh->type_counts[type];
    if (cells == 0 || mesh->point_count == 0)
        return mesh;
    const Array *array = mesh_array_of_role(mesh, ON_POINTS, ROLE_WEIGHTS);
    double *rational =
        array ? array_scalars(array, selection_of_all(array), 0, context->pool, context->error)
              : NULL;
    BezierJob job = {.mesh = mesh, .rational = rational};
    const Mesh *result = NULL;
    if ((array == NULL || rational != NULL) &&
        lattice_load_degrees(mesh, &job.degrees, context->pool, context->error)) {
        Mesh *moved = mesh_borrow(context->store, mesh);
        result = filter_finish(context, moved, mesh,
                               moved != NULL && move_points(moved, &job, context->pool));
    }
    free(rational);
    free(job.degrees);
    return result;
}
