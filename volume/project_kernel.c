/* Adds cells to the slabs of a patch's rays. A cell is cut into tetrahedra, in which the level is
 * linear. */
#include "base/floats.h"
#include "base/memory.h"
#include "mesh/faces.h"
#include "volume/rays.h"

typedef float Four __attribute__((vector_size(16)));
typedef int32_t FourWholes __attribute__((vector_size(16)));

typedef struct {
    const ViewPoint *point;
    float level;
} TetraCorner;

typedef struct {
    const RayFrame *frame;
    const PieceView *view;
    RayPatch *patch;
    Four factors; /* from the table's sums to the patch's */
} CellProjector;

ALWAYS_INLINE Four sums_between(const TransferTable *table, int from, int to) {
    FourWholes a, b;
    memcpy(&a, table->sums[from], sizeof a);
    memcpy(&b, table->sums[to], sizeof b);
    return __builtin_convertvector(b - a, Four);
}

ALWAYS_INLINE Four mean_between(const TransferTable *table, float first, float last) {
    const bool is_wide = fabsf(last - first) >= WIDE_SPAN;
    const int from = (int)first & (is_wide ? ~0 : ~1), to = (int)last | !is_wide;
    return sums_between(table, from, to) / (is_wide ? last - first : (float)(to - from));
}

ALWAYS_INLINE void add_to(float *sums, Four more) {
    Four sum;
    memcpy(&sum, sums, sizeof sum);
    sum += more;
    memcpy(sums, &sum, sizeof sum);
}

/* A stretch of a ray that is longer than a slab is shared among those that it crosses. */
static void add_long(const CellProjector *job, int pixel, float near, float far, float first,
                     float last, Four factors) {
    const Volume *volume = job->view->volume;
    const float slope = (last - first) / (far - near);
    float from = near, level = first;
    for (int slab = (int)near; from < far; slab++) {
        const float to = (float)(slab + 1) < far ? (float)(slab + 1) : far,
                    next = (float)real_clamp(first + slope * (to - near), 0, VOLUME_LEVELS - 1);
        if (volume->mode == VOLUME_MAX)
            job->patch->peaks[slab][pixel] =
                (float)real_max(job->patch->peaks[slab][pixel], real_max(level, next) + 1);
        else
            add_to(job->patch->sums[slab][pixel],
                   mean_between(volume->table, level, next) * (to - from) * factors);
        from = to;
        level = next;
    }
}

static float shade_of(const CellProjector *job, Vec3 slope) {
    const AffineMap *to_view = &job->frame->to_view;
    const Light *light = &job->view->volume->light;
    const Vec3 gradient = {vec3_dot(to_view->axes[0], slope), vec3_dot(to_view->axes[1], slope),
                           vec3_dot(to_view->axes[2], slope)};
    const double length = sqrt(vec3_dot(gradient, gradient));
    return (float)(light->ambient +
                   light->diffuse *
                       (length > 0 ? fabs(vec3_dot(gradient, job->view->light)) / length : 1));
}

/* A function that is linear in view coordinates, from a tetrahedron's first corner. */
typedef struct {
    float x, y, z, start;
} LinearForm;

typedef struct {
    LinearForm weights[4], level;
    float origin[2], w, depth; /* of the ray of the first pixel, at the first corner's depth */
    int first[2];              /* that pixel, which does not depend on the patch */
    int left, bottom, width, count;
    Four factors;
} TetraSetup;

ALWAYS_INLINE LinearForm form_of(Vec3 slope, double start) {
    return (LinearForm){(float)slope.x, (float)slope.y, (float)slope.z, (float)start};
}

/* Each corner's weight is linear along a ray, and the ray is inside where none is negative. */
ALWAYS_INLINE void cast_through(const CellProjector *job, const TetraSetup *setup) {
    const Volume *volume = job->view->volume;
    RayPatch *patch = job->patch;
    const float w_slope = (float)job->frame->w_slope;
    const int corner = (setup->bottom - box_bottom(patch->pixels)) * PATCH_WIDTH + setup->left -
                       box_left(patch->pixels);
    for (int first = 0; first < setup->count; first += FLOAT_LANES) {
        const Singles number = singles_ramp() + (float)first,
                      row = singles_from(
                          singles_truncate((number + 0.5F) * (1 / (float)setup->width))),
                      column = number - row * (float)setup->width;
        const Singles x = setup->origin[0] +
                          (column + (float)(setup->left - setup->first[0])) * setup->w,
                      y = setup->origin[1] +
                          (row + (float)(setup->bottom - setup->first[1])) * setup->w,
                      along_x = (column + (float)setup->left) * w_slope,
                      along_y = (row + (float)setup->bottom) * w_slope;
        Singles near = singles_set(-setup->depth),
                far =
                    singles_select(number < (float)setup->count,
                                   singles_set((float)job->frame->slab_count - setup->depth), near);
        for (int i = 0; i < 4; i++) {
            const LinearForm form = setup->weights[i];
            const Singles rate = form.x * along_x + form.y * along_y + form.z + 0.0F,
                          zero = -(form.x * x + form.y * y + form.start) / rate;
            near = singles_select(rate >= 0, singles_max(zero, near), near);
            far = singles_select(rate >= 0, far, singles_min(zero, far));
        }
        unsigned hits = singles_less(near, far);
        if (hits == 0)
            continue;
        const LinearForm form = setup->level;
        const Singles level = form.x * x + form.y * y + form.start,
                      rate = form.x * along_x + form.y * along_y + form.z,
                      top = singles_set(VOLUME_LEVELS - 1), none = {0};
        const Singles enters = singles_min(singles_max(level + rate * near, none), top),
                      leaves = singles_min(singles_max(level + rate * far, none), top),
                      length = far - near;
        const Singles last = singles_set((float)job->frame->slab_count - 0.001F);
        near = singles_min(singles_max(near + setup->depth, none), last);
        far = singles_min(singles_max(far + setup->depth, none), last);
        const Indices is_narrow =
                          (leaves - enters) * (leaves - enters) < (float)(WIDE_SPAN * WIDE_SPAN),
                      from = singles_truncate(enters) & ~(is_narrow & 1),
                      to = singles_truncate(leaves) | (is_narrow & 1),
                      pixel = singles_truncate(row * (float)PATCH_WIDTH + column) + corner,
                      place = singles_truncate((near + far) * 0.5F) * PATCH_PIXELS + pixel;
        const Singles weight =
            length / singles_select(is_narrow, singles_from(to - from), leaves - enters);
        unsigned long_ones =
            volume->mode == VOLUME_MAX ? hits : hits & singles_less(singles_set(1), length);
        for (hits &= ~long_ones; hits != 0; hits &= hits - 1) {
            const int lane = __builtin_ctz(hits);
            add_to((float *)patch->sums + 4 * (size_t)place[lane],
                   sums_between(volume->table, from[lane], to[lane]) * weight[lane] *
                       setup->factors);
        }
        for (; long_ones != 0; long_ones &= long_ones - 1) {
            const int lane = __builtin_ctz(long_ones);
            add_long(job, pixel[lane], near[lane], far[lane], enters[lane], leaves[lane],
                     setup->factors);
        }
    }
}

ALWAYS_INLINE Vec3 place_of(TetraCorner corner) {
    return (Vec3){corner.point->x, corner.point->y, corner.point->z};
}

static void add_tetrahedron(const CellProjector *job, const TetraCorner corners[4]) {
    RayPatch *patch = job->patch;
    int low[2] = {INT16_MAX, INT16_MAX}, high[2] = {INT16_MIN, INT16_MIN};
    double near = INFINITY, far = -INFINITY;
    for (int i = 0; i < 4; i++) {
        for (int axis = 0; axis < 2; axis++) {
            low[axis] = int_min(low[axis], corners[i].point->box[axis]);
            high[axis] = int_max(high[axis], corners[i].point->box[2 + axis]);
        }
        near = real_min(corners[i].point->z, near);
        far = real_max(corners[i].point->z, far);
    }
    TetraSetup setup = {.left = int_max(low[0] + VIEW_BOX_BIAS, box_left(patch->pixels)),
                        .bottom = int_max(low[1] + VIEW_BOX_BIAS, box_bottom(patch->pixels)),
                        .factors = job->factors};
    const int height = int_min(high[1] + VIEW_BOX_BIAS, box_top(patch->pixels)) - setup.bottom + 1;
    setup.width = int_min(high[0] + VIEW_BOX_BIAS, box_right(patch->pixels)) - setup.left + 1;
    if (setup.width <= 0 || height <= 0)
        return;
    const Vec3 origin = place_of(corners[0]), a = vec3_sub(place_of(corners[1]), origin),
               b = vec3_sub(place_of(corners[2]), origin),
               c = vec3_sub(place_of(corners[3]), origin);
    Vec3 slopes[3] = {vec3_cross(b, c), vec3_cross(c, a), vec3_cross(a, b)}, level = {0, 0, 0},
         rest = {0, 0, 0};
    const double factor = 1 / vec3_dot(a, slopes[0]),
                 w = job->frame->w_start + job->frame->w_slope * origin.z;
    if (!(fabs(factor) < 1e30))
        return;
    for (int i = 0; i < 3; i++) {
        slopes[i] = vec3_scale(slopes[i], factor);
        setup.weights[i] = form_of(slopes[i], 0);
        rest = vec3_sub(rest, slopes[i]);
        level = vec3_step(level, slopes[i], corners[i + 1].level - corners[0].level);
    }
    setup.weights[3] = form_of(rest, 1);
    setup.level = form_of(level, corners[0].level);
    for (int axis = 0; axis < 2; axis++) {
        setup.first[axis] = low[axis] + VIEW_BOX_BIAS;
        setup.origin[axis] = (float)(setup.first[axis] * w - vec3_axis(origin, axis));
    }
    setup.w = (float)w;
    setup.depth = (float)origin.z;
    setup.count = setup.width * height;
    if (job->view->volume->mode == VOLUME_LIT) {
        const float shade = shade_of(job, level);
        setup.factors *= (Four){1, shade, shade, shade};
    }
    patch->first = int_min(patch->first, (int)real_clamp(near - 1, 0, job->frame->slab_count));
    patch->end = int_max(patch->end, (int)real_clamp(far + 2, 0, job->frame->slab_count));
    cast_through(job, &setup);
}

ALWAYS_INLINE TetraCorner corner_of(const PieceView *view, uint32_t id, const float *own_level) {
    return (TetraCorner){&view->points[id], own_level ? *own_level : view->piece->levels[id]};
}

/* Its middle has the pixels of all its points. */
static TetraCorner middle_of(const PieceView *view, Cell cell, const float *own_level,
                             ViewPoint *middle) {
    *middle = (ViewPoint){.box = {INT16_MAX, INT16_MAX, INT16_MIN, INT16_MIN}};
    double level = 0;
    uint32_t count = 0;
    CellCursor cursor = {0};
    for (uint32_t id = 0; cell_next_point(cell, &cursor, &id); count++) {
        const TetraCorner corner = corner_of(view, id, own_level);
        middle->x += corner.point->x, middle->y += corner.point->y, middle->z += corner.point->z;
        level += corner.level;
        for (int i = 0; i < 4; i++)
            middle->box[i] =
                (int16_t)(i < 2 ? int_min : int_max)(middle->box[i], corner.point->box[i]);
    }
    middle->x /= count, middle->y /= count, middle->z /= count;
    return (TetraCorner){middle, (float)(level / count)};
}

/* Each face is a fan from its lowest point, so two cells agree on it. The tetrahedra meet at the
 * cell's own lowest point, or at a polyhedron's middle. */
static void add_solid(const CellProjector *job, Cell cell, const float *own_level) {
    uint32_t apex = NO_INDEX;
    for (uint32_t i = 0; cell.type != CELL_POLYHEDRON && i < cell.size; i++)
        apex = cell.entries[i] < apex ? cell.entries[i] : apex;
    ViewPoint middle;
    TetraCorner corners[4] = {apex == NO_INDEX ? middle_of(job->view, cell, own_level, &middle)
                                               : corner_of(job->view, apex, own_level)};
    FaceWalker faces;
    for (faces_begin(&faces, cell); faces_next(&faces);) {
        uint32_t lowest = 0;
        for (uint32_t i = 1; i < faces.corners; i++)
            lowest = faces.ids[i] < faces.ids[lowest] ? i : lowest;
        for (uint32_t i = 2; i < faces.corners && faces.ids[lowest] != apex; i++) {
            corners[1] = corner_of(job->view, faces.ids[lowest], own_level);
            corners[2] =
                corner_of(job->view, faces.ids[(lowest + i - 1) % faces.corners], own_level);
            corners[3] = corner_of(job->view, faces.ids[(lowest + i) % faces.corners], own_level);
            add_tetrahedron(job, corners);
        }
    }
}

void KERNEL(project_cells)(const RayFrame *frame, const PieceView *view, const uint32_t *cells,
                           size_t count, RayPatch *patch) {
    const VolumePiece *piece = view->piece;
    const float unit =
        (float)(view->volume->table->unit * frame->slab_depth / view->volume->distance);
    const CellProjector job = {frame, view, patch, {unit, unit, unit, unit}};
    for (size_t i = 0; piece->levels != NULL && i < count; i++) {
        uint32_t room[8];
        const size_t number = piece->cells.items[cells[i] - view->first_cell];
        const Cell cell = volume_cell(piece->mesh, number, room);
        const float *own_level = volume_is_of_points(piece) ? NULL : &piece->levels[number];
        if (cell.type == CELL_TETRA)
            add_tetrahedron(&job,
                            (const TetraCorner[]){corner_of(view, cell.entries[0], own_level),
                                                  corner_of(view, cell.entries[1], own_level),
                                                  corner_of(view, cell.entries[2], own_level),
                                                  corner_of(view, cell.entries[3], own_level)});
        else
            add_solid(&job, cell, own_level);
    }
}
