/* The triangles are drawn roughly, from near to far, each at its farthest depth and only well
 * within its edges. One that is behind those depths wherever it might cover a sample is hidden. */
#include "rasterizer/visible.h"

#include "base/memory.h"
#include "rasterizer/clusters.h"
#include "rasterizer/setup.h"

enum { ITEMS_PER_TASK = 1 << 14, SAMPLED = 1024, DEPTH_LAYERS = 1024, MOST_FLOAT_LANES = 16 };

/* Looking costs about a quarter of what it would to light and draw all. */
#define LARGEST_SHARE_SEEN 0.25

/* From a sample of the triangles: the share on the image, over the depth to which they lie. */
static double guess_share_seen(const DrawCall *call) {
    const Model *model = &call->model;
    const Bounds image = {{0, 0, 0}, {call->width, call->height, 0}};
    Bounds seen = bounds_empty();
    double area = 0, on_image = 0;
    for (uint64_t i = 0; i < SAMPLED; i++) {
        const uint64_t triangle =
            (uint32_t)(i * 0x9E3779B9) * (uint64_t)model->counts[TRIANGLES] >> 32;
        ScreenVertex at[3];
        for (size_t k = 0; k < 3; k++) {
            double clip[4];
            mat4_apply(&call->transform,
                       vec3_at(model->positions, model->vertices[TRIANGLES][3 * triangle + k]),
                       clip);
            at[k] = call_project(call, clip);
        }
        const Vec3 place = {at->x, at->y, 0};
        if (!(at->q > 0 && bounds_diagonal(bounds_add(image, place)) <= bounds_diagonal(image)))
            continue;
        on_image++;
        area += fabs(screen_area(&at[0], &at[1], &at[2])) / 2;
        seen = bounds_add(seen, place);
    }
    const Vec3 size = bounds_size(seen);
    const double depth = area / SAMPLED * (double)model->counts[TRIANGLES] / (size.x * size.y);
    return on_image / SAMPLED / real_max(depth, 1);
}

static void project_vertices(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    KERNEL_CHOOSE(project_roughly)(context, begin, end);
}

static void measure_all(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    KERNEL_CHOOSE(measure_clusters)(context, begin, end);
}

static size_t layer_of(const Cluster *cluster, float nearest, float scale) {
    return (size_t)real_clamp((nearest - cluster->nearest) * scale, 0, DEPTH_LAYERS - 1);
}

/* Drops those that are off the image. False if the file's order scatters each over many bands. */
static bool sort_clusters(ClusterJob *job) {
    float nearest = -1, farthest = 1;
    size_t count = 0, bands = 0, starts[DEPTH_LAYERS + 1] = {0};
    for (const Cluster *cluster = job->clusters; cluster < job->clusters + job->count; cluster++) {
        if (box_is_empty(cluster->box))
            continue;
        nearest = cluster->nearest > nearest ? cluster->nearest : nearest;
        farthest = cluster->nearest < farthest ? cluster->nearest : farthest;
        bands += (size_t)(box_top(cluster->box) / BAND_ROWS - box_bottom(cluster->box) / BAND_ROWS);
        job->clusters[count++] = *cluster;
    }
    Cluster *sorted = bands <= 4 * job->count ? memory_array(count, sizeof *sorted) : NULL;
    if (sorted == NULL)
        return false;
    const float scale = DEPTH_LAYERS / (nearest - farthest);
    for (size_t i = 0; i < count; i++)
        starts[layer_of(&job->clusters[i], nearest, scale) + 1]++;
    for (size_t layer = 0; layer < DEPTH_LAYERS; layer++)
        starts[layer + 1] += starts[layer];
    for (size_t i = 0; i < count; i++)
        sorted[starts[layer_of(&job->clusters[i], nearest, scale)]++] = job->clusters[i];
    free(job->clusters);
    job->clusters = sorted;
    job->count = count;
    return true;
}

typedef struct {
    const ClusterJob *job;
    DepthBand *bands; /* one for each worker */
} BandsJob;

static void search_rows(void *context, size_t begin, size_t end, int worker) {
    const BandsJob *all = context;
    DepthBand band = all->bands[worker];
    band.box = box_of(0, (int)begin, all->job->call.width - 1, (int)end - 1);
    KERNEL_CHOOSE(search_band)(all->job, &band);
    all->bands[worker] = band;
}

static bool search_bands(const ClusterJob *job, Pool *pool) {
    BandsJob all = {job, memory_zeroed((size_t)pool_size(pool), sizeof(DepthBand))};
    bool ok = all.bands != NULL;
    for (int i = 0; ok && i < pool_size(pool); i++) {
        all.bands[i].stride = (size_t)job->call.width + MOST_FLOAT_LANES;
        ok = (all.bands[i].depths = memory_array(all.bands[i].stride, BAND_ROWS * sizeof(float))) !=
             NULL;
    }
    pool_for(pool, ok ? (size_t)job->call.height : 0, BAND_ROWS, search_rows, &all);
    for (int i = 0; all.bands != NULL && i < pool_size(pool); i++) {
        ok &= !all.bands[i].candidates.failed;
        free(all.bands[i].depths);
        ids_free(&all.bands[i].candidates);
    }
    free(all.bands);
    return ok;
}

uint8_t *visible_triangles(const StyledModel *styled, const Camera *camera, Pool *pool) {
    const Model *model = &styled->model;
    ClusterJob job = {.call = call_for(model, &styled->style),
                      .count = (model->counts[TRIANGLES] + CLUSTER_SIZE - 1) / CLUSTER_SIZE};
    const DrawCall *call = &job.call;
    call_aim(&job.call, camera, true);
    if (call->ranked || call->translucent || !call->centered || call->style.cull != CULL_NONE ||
        camera->projection == PROJECTION_NONE || job.count == 0 || call->edge_reach > BAND_ROWS ||
        !(guess_share_seen(call) < LARGEST_SHARE_SEEN))
        return NULL;
    job.limit = 2 * (float)int_max(int_max(call->width, call->height), 1000);
    job.slack = job.limit * 0x1p-19F;
    job.vertices = memory_array(model->vertex_count, sizeof(RoughVertex));
    job.clusters = memory_array(job.count, sizeof(Cluster));
    job.shows = memory_zeroed(model->counts[TRIANGLES], 1);
    bool ok = job.vertices != NULL && job.clusters != NULL && job.shows != NULL;
    pool_for(pool, ok ? model->vertex_count : 0, ITEMS_PER_TASK, project_vertices, &job);
    pool_for(pool, ok ? job.count : 0, ITEMS_PER_TASK / CLUSTER_SIZE, measure_all, &job);
    ok = ok && sort_clusters(&job) && search_bands(&job, pool);
    free(job.vertices);
    free(job.clusters);
    free(ok ? NULL : job.shows);
    return ok ? job.shows : NULL;
}
