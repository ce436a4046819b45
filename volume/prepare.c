#include "volume/prepare.h"

#include "volume/voxels.h"

enum { CELLS_PER_TASK = 1 << 15 };

/* The table reaches this many lengths of the scale past each end, so that a cell whose values leave
 * the scale keeps its gradient. */
#define WIDEST_MARGIN 7.5

/* An opacity of 1 would absorb without bound. */
#define LEAST_LIGHT 1e-6

static void choose_window(Volume *volume) {
    double ends[2] = {volume->data.low, volume->data.high};
    volume->window[0] = -WIDEST_MARGIN;
    volume->window[1] = 1 + WIDEST_MARGIN;
    volume_find_levels(volume, ends, 2);
    const double per_level = (1 + 2 * WIDEST_MARGIN) / VOLUME_LEVELS;
    volume->window[0] = real_min(ends[0] * per_level - WIDEST_MARGIN, 0);
    volume->window[1] = real_max(ends[1] * per_level - WIDEST_MARGIN, 1);
}

/* A length D at opacity A lets 1 - A through, so the absorption is -ln(1 - A) / D. */
static bool make_table(Volume *volume) {
    TransferTable *table = volume->table = memory_zeroed(1, sizeof *table);
    double *absorptions = memory_array(VOLUME_LEVELS + 1, sizeof *absorptions), total = 0,
           sums[4] = {0};
    volume->peak_colors = memory_array(VOLUME_LEVELS + 1, sizeof(Color));
    const bool ok = table != NULL && absorptions != NULL && volume->peak_colors != NULL;
    for (int level = 0; ok && level <= VOLUME_LEVELS; level++) {
        const double position = real_clamp(
            real_lerp(volume->window[0], volume->window[1], (level + 0.5) / VOLUME_LEVELS), 0, 1);
        const double opacity =
            volume->opacity *
            real_clamp(opacity_at(&volume->opacity_map, volume->knot_positions, position), 0, 1);
        total += absorptions[level] = -portable_log(real_max(1 - opacity, LEAST_LIGHT));
        volume->peak_colors[level] =
            (volume->colors[(int)(COLOR_STEPS * position + 0.5)] & 0xFFFFFF) |
            (Color)(255 * opacity + 0.5) << 24;
    }
    const double unit = real_max(total, 1e-9) / 0x7FFF0000;
    for (int level = 0; ok && level <= VOLUME_LEVELS; level++)
        for (int i = 0; i < 4; i++)
            table->sums[level + 1][i] =
                (int32_t)(sums[i] +=
                          absorptions[level] / unit *
                          (i == 0 ? 1 : color_channel(volume->peak_colors[level], i - 1) / 255.0));
    if (ok)
        table->unit = (float)unit;
    free(absorptions);
    return ok;
}

typedef struct {
    const Volume *volume;
    const VolumePiece *piece;
    size_t first;
    uint8_t *shows;   /* for each cell from the first */
    uint8_t *is_used; /* for each point */
} CellChoice;

static void choose_cells(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const CellChoice job = *(const CellChoice *)context;
    const Mesh *mesh = job.piece->mesh;
    const bool is_of_points = volume_is_of_points(job.piece);
    for (size_t i = job.first + begin; i < job.first + end; i++) {
        uint32_t room[8];
        const Cell cell = volume_cell(mesh, i, room);
        float low = is_of_points ? VOLUME_LEVELS : job.piece->levels[i],
              high = is_of_points ? 0 : low, sum = low;
        CellCursor cursor = {0};
        for (uint32_t id = 0; is_of_points && cell_next_point(cell, &cursor, &id);) {
            const float level = job.piece->levels[id];
            low = level < low ? level : low;
            high = level > high ? level : high;
            sum += level;
        }
        const bool shows = cell_is_solid(cell.type) && cell.size >= 4 && !mesh_hides(mesh, i) &&
                           !isnan(sum) && low <= high &&
                           !volume_is_clear(job.volume, (int)low, (int)high);
        job.shows[i - job.first] = shows;
        cursor = (CellCursor){0};
        for (uint32_t id = 0; shows && cell_next_point(cell, &cursor, &id);)
            __atomic_store_n(&job.is_used[id], 1, __ATOMIC_RELAXED);
    }
}

static bool load_levels(const Volume *volume, VolumePiece *piece, Pool *pool, VtkshotError *error) {
    const size_t count =
        volume_is_of_points(piece) ? piece->mesh->point_count : piece->mesh->cell_count;
    double *values = piece->array ? array_scalars(piece->array, selection_of_all(piece->array),
                                                  volume->component, pool, error)
                                  : memory_zeroed(count, sizeof *values);
    if (values == NULL)
        return piece->array == NULL && FAIL_MEMORY(error);
    volume_find_levels(volume, values, count);
    piece->levels = memory_array(count, sizeof(float));
    for (size_t i = 0; piece->levels != NULL && i < count; i++)
        piece->levels[i] = (float)values[i];
    free(values);
    return piece->levels != NULL || FAIL_MEMORY(error);
}

static bool prepare_cells(const Volume *volume, VolumePiece *piece, size_t first, Pool *pool,
                          VtkshotError *error) {
    const Mesh *mesh = piece->mesh;
    if (first == mesh->cell_count)
        return true;
    CellChoice job = {volume, piece, first, memory_array(mesh->cell_count - first, 1),
                      memory_zeroed(mesh->point_count, 1)};
    const bool ok = ((job.shows != NULL && job.is_used != NULL) || FAIL_MEMORY(error)) &&
                    load_levels(volume, piece, pool, error);
    pool_for(pool, ok ? mesh->cell_count - first : 0, CELLS_PER_TASK, choose_cells, &job);
    for (size_t i = first; ok && i < mesh->cell_count; i++)
        if (job.shows[i - first])
            ids_add(&piece->cells, (uint32_t)i);
    for (size_t i = 0; ok && i < mesh->point_count; i++) {
        if (job.is_used[i]) {
            piece->bounds =
                bounds_add(piece->bounds, affine_apply(&volume->placement, mesh_point(mesh, i)));
            ids_add(&piece->points, (uint32_t)i);
        }
    }
    free(job.shows);
    free(job.is_used);
    return ok && ((!piece->cells.failed && !piece->points.failed) || FAIL_MEMORY(error));
}

bool volume_prepare(Volume *volume, Pool *pool, VtkshotError *error) {
    choose_window(volume);
    bool ok = make_table(volume) || FAIL_MEMORY(error);
    for (VolumePiece *piece = volume->pieces; ok && piece < volume->pieces + volume->piece_count;
         piece++) {
        const bool is_marched = voxels_suit(piece);
        piece->bounds = bounds_empty();
        ok = (!is_marched || voxels_prepare(volume, piece, pool, error)) &&
             prepare_cells(volume, piece, is_marched ? mesh_grid_cell_count(piece->mesh) : 0, pool,
                           error);
    }
    return ok;
}

void volume_free(Volume *volume) {
    for (size_t i = 0; i < volume->piece_count; i++) {
        VolumePiece *piece = &volume->pieces[i];
        free(piece->voxels.levels);
        free(piece->voxels.hidden);
        free(piece->voxels.is_near_fog);
        free(piece->levels);
        ids_free(&piece->cells);
        ids_free(&piece->points);
    }
    free(volume->pieces);
    free(volume->table);
    free(volume->peak_colors);
}
