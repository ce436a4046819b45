#include "volume/caster.h"

#include "volume/rays.h"

enum {
    FEWEST_SLABS = 132,
    FEWEST_WITH_VOXELS = 258,
    MOST_SUBSTEPS = 64,
    POINTS_PER_TASK = 1 << 14
};

/* A ray goes through the middle of its pixel but for these, which keep it out of the faces of cells
 * that lie along the view. */
#define RAY_OFFSET_X 0.5037
#define RAY_OFFSET_Y 0.5061

typedef struct {
    int width, height, columns, rows; /* the last two in patches */
    Pool *pool;
    ProjectKernel *project;
    MarchKernel *march;
    RayFrame frame;
    Box reach;
    PieceView *views;
    size_t view_count, cell_count;
    Ids *bins; /* for each worker's range of the projected cells, those of each patch */
    RayPatch *patches;
} Caster;

static size_t bin_count(const Caster *caster) {
    return (size_t)caster->columns * (size_t)caster->rows;
}

static Vec3 corner_of(Bounds bounds, int corner) {
    return (Vec3){corner & 1 ? bounds.high.x : bounds.low.x,
                  corner & 2 ? bounds.high.y : bounds.low.y,
                  corner & 4 ? bounds.high.z : bounds.low.z};
}

static double least_spacing(const VoxelBlock *block) {
    const Vec3 *axes = block->to_indices.axes;
    double most = 0;
    for (int i = 0; i < 3; i++)
        most = real_max(vec3_length((Vec3){vec3_axis(axes[0], i), vec3_axis(axes[1], i),
                                           vec3_axis(axes[2], i)}),
                        most);
    return 1 / most;
}

/* The slabs span what shows, and are about as deep as the largest voxels. False if nothing is in
 * view. */
static bool choose_slabs(Caster *caster, const Camera *camera) {
    RayFrame *frame = &caster->frame;
    double near = INFINITY, far = -INFINITY, voxel = 0;
    for (const PieceView *view = caster->views; view < caster->views + caster->view_count; view++) {
        voxel = real_max(view->voxel_size, voxel);
        for (int corner = 0; corner < 8; corner++) {
            const double distance =
                vec3_dot(vec3_sub(camera->eye, corner_of(view->piece->bounds, corner)), camera->w);
            near = real_min(distance, near);
            far = real_max(distance, far);
        }
    }
    frame->start = real_max(near, camera->near);
    const double depth = real_min(far, camera->far) - frame->start;
    if (!(depth > 0))
        return false;
    frame->slab_count = voxel > 0 ? (int)real_clamp(depth / voxel, FEWEST_WITH_VOXELS, MOST_SLABS) /
                                        SLABS_IN_GROUP * SLABS_IN_GROUP
                                  : FEWEST_SLABS;
    frame->slab_depth = depth / frame->slab_count;
    return true;
}

static void place_frame(Caster *caster, const Camera *camera) {
    RayFrame *frame = &caster->frame;
    const Mat4 whole = camera_whole_transform(camera, caster->width, caster->height);
    double at_start[4], deeper[4];
    mat4_apply(&whole, vec3_step(camera->eye, camera->w, -frame->start), at_start);
    mat4_apply(
        &whole,
        vec3_step(camera->eye, camera->w, -frame->start - frame->slab_depth * frame->slab_count),
        deeper);
    const double scale = 1 / deeper[3]; /* keeps w near 1, whatever the units */
    frame->w_start = at_start[3] * scale;
    frame->w_slope =
        camera->projection == PROJECTION_PERSPECTIVE ? (1 - frame->w_start) / frame->slab_count : 0;
    for (int i = 0; i < 4; i++) {
        const double *row = whole.m[i];
        const double depth =
            i < 3 ? -vec3_axis(camera->w, i) : vec3_dot(camera->eye, camera->w) - frame->start;
        *(i < 3 ? &frame->to_view.axes[i] : &frame->to_view.shift) =
            (Vec3){(row[0] - RAY_OFFSET_X * row[3]) * scale,
                   (row[1] - RAY_OFFSET_Y * row[3]) * scale, depth / frame->slab_depth};
    }
    frame->to_world = affine_inverse(&frame->to_view);
}

static ViewPoint view_point(const RayFrame *frame, Vec3 world) {
    const Vec3 at = affine_apply(&frame->to_view, world);
    const double w = frame->w_start + frame->w_slope * at.z;
    ViewPoint point = {at.x, at.y, at.z, {INT16_MIN, INT16_MIN, INT16_MAX, INT16_MAX}};
    for (int axis = 0; w > 0 && axis < 2; axis++) {
        const int below =
            (int)(real_clamp((axis == 0 ? at.x : at.y) / w, -1, 2 * VIEW_BOX_BIAS - 0.5) + 1) - 1;
        point.box[axis] = (int16_t)(below + 1 - VIEW_BOX_BIAS);
        point.box[2 + axis] = (int16_t)(below - VIEW_BOX_BIAS);
    }
    return point;
}

typedef struct {
    int low[2], high[2];
    double far;
} PixelSpan;

#define NO_PIXELS ((PixelSpan){{INT16_MAX, INT16_MAX}, {INT16_MIN, INT16_MIN}, -INFINITY})

static inline void span_add(PixelSpan *span, const ViewPoint *point) {
    for (int axis = 0; axis < 2; axis++) {
        span->low[axis] = int_min(span->low[axis], point->box[axis]);
        span->high[axis] = int_max(span->high[axis], point->box[2 + axis]);
    }
    span->far = real_max(point->z, span->far);
}

static inline Box span_box(const Caster *caster, const PixelSpan *span) {
    const Box box =
        box_of(int_max(span->low[0] + VIEW_BOX_BIAS, 0), int_max(span->low[1] + VIEW_BOX_BIAS, 0),
               int_min(span->high[0] + VIEW_BOX_BIAS, caster->width - 1),
               int_min(span->high[1] + VIEW_BOX_BIAS, caster->height - 1));
    return span->far > 0 && !box_is_empty(box) ? box : BOX_NOTHING;
}

typedef struct {
    const RayFrame *frame;
    PieceView *view;
} PlacingJob;

static void place_points(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const PlacingJob *job = context;
    const VolumePiece *piece = job->view->piece;
    for (const uint32_t *id = piece->points.items + begin; id < piece->points.items + end; id++)
        job->view->points[*id] = view_point(
            job->frame, affine_apply(&job->view->volume->placement, mesh_point(piece->mesh, *id)));
}

static void aim_at_piece(Caster *caster, const Camera *camera, PieceView *view) {
    const RayFrame *frame = &caster->frame;
    const Light *light = &view->volume->light;
    PixelSpan span = NO_PIXELS;
    for (int corner = 0; corner < 8; corner++) {
        const ViewPoint point = view_point(frame, corner_of(view->piece->bounds, corner));
        span_add(&span, &point);
    }
    view->reach = span_box(caster, &span);
    view->light =
        vec3_unit(light->kind == LIGHT_FIXED ? vec3_at(light->direction, 0) : camera->headlight);
    caster->reach = box_union(caster->reach, view->reach);
    double longest = 0; /* step through a slab, in voxels along any axis */
    for (int corner = 0; view->voxel_size > 0 && corner < 4; corner++) {
        const Vec3 step = affine_turn(
            &view->piece->voxels.to_indices,
            ray_direction(frame, corner & 1 ? caster->width : 0, corner & 2 ? caster->height : 0));
        longest = real_max(real_max(real_max(fabs(step.x), fabs(step.y)), fabs(step.z)), longest);
    }
    view->substeps = (int)real_clamp(longest + 0.7, 1, MOST_SUBSTEPS);
    view->may_skip = longest * SLABS_IN_GROUP / 2 < BRICK_SIDE - 0.01;
    pool_for(caster->pool, view->piece->points.count, POINTS_PER_TASK, place_points,
             &(PlacingJob){frame, view});
}

static size_t cells_per_range(const Caster *caster) {
    return caster->cell_count / (size_t)pool_size(caster->pool) + 1;
}

static void fill_bins(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const Caster *caster = context;
    Ids *bins = caster->bins + begin / cells_per_range(caster) * bin_count(caster);
    const PieceView *view = caster->views;
    for (size_t i = begin; i < end; i++) {
        while (i >= view->first_cell + view->piece->cells.count)
            view++;
        uint32_t room[8];
        const Cell cell =
            volume_cell(view->piece->mesh, view->piece->cells.items[i - view->first_cell], room);
        PixelSpan span = NO_PIXELS;
        CellCursor cursor = {0};
        for (uint32_t id = 0; cell_next_point(cell, &cursor, &id);)
            span_add(&span, &view->points[id]);
        const Box box = span_box(caster, &span);
        for (int row = box_bottom(box) / PATCH_HEIGHT;
             !box_is_empty(box) && row <= box_top(box) / PATCH_HEIGHT; row++)
            for (int column = box_left(box) / PATCH_WIDTH; column <= box_right(box) / PATCH_WIDTH;
                 column++)
                ids_add(&bins[row * caster->columns + column], (uint32_t)i);
    }
}

static bool aim(void *self, const Camera *camera) {
    Caster *caster = self;
    const size_t bins = caster->bins ? bin_count(caster) * (size_t)pool_size(caster->pool) : 0;
    caster->reach = BOX_NOTHING;
    if (!choose_slabs(caster, camera))
        return true;
    place_frame(caster, camera);
    for (size_t i = 0; i < caster->view_count; i++)
        aim_at_piece(caster, camera, &caster->views[i]);
    for (size_t i = 0; i < bins; i++)
        caster->bins[i].count = 0;
    pool_for(caster->pool, caster->cell_count, cells_per_range(caster), fill_bins, caster);
    bool ok = true;
    for (size_t i = 0; i < bins; i++)
        ok &= !caster->bins[i].failed;
    return ok;
}

static Box reach(const void *self) {
    return ((const Caster *)self)->reach;
}

static void project_bin(const Caster *caster, size_t bin, RayPatch *patch) {
    const PieceView *view = caster->views;
    for (int range = 0; caster->bins != NULL && range < pool_size(caster->pool); range++) {
        const Ids *cells = &caster->bins[(size_t)range * bin_count(caster) + bin];
        for (size_t first = 0, end = 0; first < cells->count; first = end) {
            while (cells->items[first] >= view->first_cell + view->piece->cells.count)
                view++;
            while (end < cells->count &&
                   cells->items[end] < view->first_cell + view->piece->cells.count)
                end++;
            caster->project(&caster->frame, view, cells->items + first, end - first, patch);
        }
    }
}

static void cast_patch(const Caster *caster, RayPatch *patch, bool needs_depths, VeilVisitor *visit,
                       void *context) {
    const RayFrame *frame = &caster->frame;
    const Box pixels = patch->pixels;
    const bool is_reached = !box_is_empty(box_intersection(caster->reach, pixels));
    patch->first = frame->slab_count;
    patch->end = 0;
    patch->marched_count = 0;
    for (const PieceView *view = caster->views;
         is_reached && view < caster->views + caster->view_count; view++)
        if (view->voxel_size > 0 && !box_is_empty(box_intersection(view->reach, pixels)))
            patch->marched[patch->marched_count++] = view;
    if (is_reached)
        project_bin(caster,
                    (size_t)(box_bottom(pixels) / PATCH_HEIGHT) * (size_t)caster->columns +
                        (size_t)(box_left(pixels) / PATCH_WIDTH),
                    patch);
    for (int row = box_bottom(pixels); row <= box_top(pixels); row++) {
        for (int column = box_left(pixels); column <= box_right(pixels); column += VEIL_RUN) {
            VeilRun run = {column,
                           row,
                           int_min(VEIL_RUN, box_right(pixels) - column + 1),
                           (const float(*)[4][VEIL_RUN])patch->veils,
                           0,
                           0,
                           frame->start,
                           1 / frame->slab_depth};
            caster->march(frame, patch, needs_depths, &run);
            visit(context, &run);
        }
    }
    if (patch->first < patch->end)
        memset(patch->sums[patch->first], 0,
               (size_t)(patch->end - patch->first) * sizeof *patch->sums);
    if (patch->first < patch->end && patch->peaked != NULL)
        memset(patch->peaks[patch->first], 0,
               (size_t)(patch->end - patch->first) * sizeof *patch->peaks);
}

static void cast(void *self, int worker, Box pixels, bool needs_depths, VeilVisitor *visit,
                 void *context) {
    const Caster *caster = self;
    RayPatch *patch = &caster->patches[worker];
    for (int y = box_bottom(pixels) / PATCH_HEIGHT * PATCH_HEIGHT; y <= box_top(pixels);
         y += PATCH_HEIGHT) {
        for (int x = box_left(pixels) / PATCH_WIDTH * PATCH_WIDTH; x <= box_right(pixels);
             x += PATCH_WIDTH) {
            patch->pixels =
                box_intersection(pixels, box_of(x, y, x + PATCH_WIDTH - 1, y + PATCH_HEIGHT - 1));
            cast_patch(caster, patch, needs_depths, visit, context);
        }
    }
}

static bool add_views(Caster *caster, const Volume *volume) {
    for (const VolumePiece *piece = volume->pieces; piece < volume->pieces + volume->piece_count;
         piece++) {
        if (bounds_is_empty(piece->bounds))
            continue;
        PieceView *view = &caster->views[caster->view_count++];
        *view = (PieceView){volume, piece,
                            .voxel_size = piece->voxels.levels ? least_spacing(&piece->voxels) : 0,
                            .first_cell = caster->cell_count};
        caster->cell_count += piece->cells.count;
        /* Unlike memory_array, this leaves the pages of points that are not used untouched. */
        if (piece->cells.count > 0 &&
            (view->points = malloc(piece->mesh->point_count * sizeof(ViewPoint))) == NULL)
            return false;
    }
    return caster->cell_count <= MOST_CELL_ENTRIES;
}

static bool add_patch(const Caster *caster, const Volume *peaked, RayPatch *patch) {
    size_t slabs = caster->cell_count > 0 ? FEWEST_SLABS : 0;
    for (size_t i = 0; slabs > 0 && i < caster->view_count; i++)
        slabs = caster->views[i].voxel_size > 0 ? MOST_SLABS : slabs;
    *patch = (RayPatch){.sums = memory_zeroed(slabs, sizeof *patch->sums),
                        .peaks = memory_zeroed(peaked ? slabs : 0, sizeof *patch->peaks),
                        .veils = memory_array(MOST_SLABS + 1, sizeof *patch->veils),
                        .marched = memory_array(caster->view_count, sizeof(PieceView *)),
                        .images = memory_array(caster->view_count, IMAGE_RAYS_SIZE),
                        .peaked = peaked};
    return patch->sums && patch->peaks && patch->veils && patch->marched && patch->images;
}

Medium caster_new(const Volume *const *volumes, size_t count, int width, int height, Pool *pool) {
    Caster *caster = memory_array(1, sizeof *caster);
    Medium medium = {caster, aim, reach, cast};
    const Volume *peaked = NULL;
    size_t pieces = 0;
    if (caster == NULL)
        return medium;
    for (size_t i = 0; i < count; i++) {
        pieces += volumes[i]->piece_count;
        peaked = volumes[i]->mode == VOLUME_MAX ? volumes[i] : peaked;
    }
    *caster = (Caster){width,
                       height,
                       (width + PATCH_WIDTH - 1) / PATCH_WIDTH,
                       (height + PATCH_HEIGHT - 1) / PATCH_HEIGHT,
                       pool,
                       KERNEL_CHOOSE(project_cells),
                       KERNEL_CHOOSE(march_rays),
                       .frame = {.slab_count = SLABS_IN_GROUP, .slab_depth = 1},
                       .views = memory_array(pieces, sizeof(PieceView)),
                       .patches = memory_zeroed((size_t)pool_size(pool), sizeof(RayPatch))};
    bool ok = caster->views != NULL && caster->patches != NULL;
    for (size_t i = 0; ok && i < count; i++)
        ok = add_views(caster, volumes[i]);
    for (int i = 0; ok && i < pool_size(pool); i++)
        ok = add_patch(caster, peaked, &caster->patches[i]);
    if (!ok || (caster->cell_count > 0 &&
                (caster->bins = memory_zeroed(bin_count(caster) * (size_t)pool_size(pool),
                                              sizeof(Ids))) == NULL))
        caster_free(&medium);
    return medium;
}

void caster_free(Medium *medium) {
    Caster *caster = medium->self;
    *medium = (Medium){0};
    if (caster == NULL)
        return;
    for (int i = 0; caster->patches != NULL && i < pool_size(caster->pool); i++) {
        free(caster->patches[i].sums);
        free(caster->patches[i].peaks);
        free(caster->patches[i].veils);
        free(caster->patches[i].marched);
        free(caster->patches[i].images);
    }
    for (size_t i = 0;
         caster->bins != NULL && i < bin_count(caster) * (size_t)pool_size(caster->pool); i++)
        ids_free(&caster->bins[i]);
    for (size_t i = 0; i < caster->view_count; i++)
        free(caster->views[i].points);
    free(caster->views);
    free(caster->bins);
    free(caster->patches);
    free(caster);
}
