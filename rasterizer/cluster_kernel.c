/* The inner loops of the search for triangles that can show. Floats are enough, as every test errs
 * toward keeping a triangle. */
#include "base/floats.h"
#include "rasterizer/clusters.h"

/* Above the rounding of a depth from -1 to 1, and far above a tie. */
#define DEPTH_SLACK 1e-6F

typedef int32_t RoughMask __attribute__((vector_size(16)));

ALWAYS_INLINE RoughVertex rough_min(RoughVertex a, RoughVertex b) {
#if defined(__SSE4_1__)
    return _mm_min_ps(a, b);
#else
    return (RoughVertex)((RoughMask)b ^ (((RoughMask)a ^ (RoughMask)b) & (a < b)));
#endif
}

ALWAYS_INLINE RoughVertex rough_max(RoughVertex a, RoughVertex b) {
#if defined(__SSE4_1__)
    return _mm_max_ps(a, b);
#else
    return (RoughVertex)((RoughMask)b ^ (((RoughMask)a ^ (RoughMask)b) & (a > b)));
#endif
}

void KERNEL(project_roughly)(const ClusterJob *job, size_t begin, size_t end) {
    const Mat4 transform = job->call.transform;
    const double *positions = job->call.model.positions, limit = job->limit;
    RoughVertex *vertices = job->vertices;
    for (size_t i = begin; i < end; i++) {
        double clip[4];
        mat4_apply(&transform, vec3_at(positions, i), clip);
        const double q = 1 / clip[3], x = clip[0] * q, y = clip[1] * q, z = clip[2] * q;
        /* One that is far off still tells on which side it lies. */
        if (q > 0 && fabs(x) < limit && fabs(y) < limit && fabs(z) < 1 - DEPTH_SLACK)
            vertices[i] = (RoughVertex){(float)x, (float)y, (float)z, 0};
        else if (q > 0 && isfinite(x + y))
            vertices[i] = (RoughVertex){(float)real_clamp(x, -limit, limit),
                                        (float)real_clamp(y, -limit, limit), 0, 1};
        else
            vertices[i] = (RoughVertex){0, 0, 0, 2};
    }
}

/* The samples that may be covered of what lies between two corners, with the lines of its edges. */
ALWAYS_INLINE Box box_between(const ClusterJob *job, RoughVertex low, RoughVertex high) {
    const float reach = (float)job->call.edge_reach + job->slack;
    return box_of((int)ceilf(low[0] - reach), (int)ceilf(low[1] - reach),
                  (int)floorf(high[0] + reach), (int)floorf(high[1] + reach));
}

typedef struct {
    RoughVertex at[3], low, high;
} RoughTriangle;

ALWAYS_INLINE RoughTriangle triangle_at(const ClusterJob *job, size_t triangle) {
    const uint32_t *ids = job->call.model.vertices[TRIANGLES] + 3 * triangle;
    const RoughVertex a = job->vertices[ids[0]], b = job->vertices[ids[1]],
                      c = job->vertices[ids[2]];
    return (RoughTriangle){{a, b, c}, rough_min(rough_min(a, b), c), rough_max(rough_max(a, b), c)};
}

ALWAYS_INLINE size_t cluster_end(const ClusterJob *job, size_t first) {
    return size_min(first + CLUSTER_SIZE, job->call.model.counts[TRIANGLES]);
}

void KERNEL(measure_clusters)(const ClusterJob *job, size_t begin, size_t end) {
    const Box image = box_of(0, 0, job->call.width - 1, job->call.height - 1);
    for (size_t i = begin; i < end; i++) {
        const size_t first = i * CLUSTER_SIZE;
        RoughVertex low = {job->limit, job->limit, 1, 0}, high = -low;
        for (size_t k = first; k < cluster_end(job, first); k++) {
            const RoughTriangle triangle = triangle_at(job, k);
            if (triangle.high[3] == 0)
                low = rough_min(low, triangle.low), high = rough_max(high, triangle.high);
            else
                job->shows[k] = triangle.high[3] > 1 ||
                                !box_is_empty(box_intersection(
                                    box_between(job, triangle.low, triangle.high), image));
        }
        job->clusters[i] = (Cluster){box_intersection(box_between(job, low, high), image), high[2],
                                     (uint32_t)first};
    }
}

ALWAYS_INLINE float *depth_at(const DepthBand *band, int column, int row) {
    return band->depths + (size_t)(row - box_bottom(band->box)) * band->stride + column;
}

ALWAYS_INLINE unsigned lanes_up_to(int last) {
    return last < FLOAT_LANES ? (2U << last) - 1 : ~0U;
}

ALWAYS_INLINE bool is_box_hidden(const DepthBand *band, Box box, float nearest) {
    const Singles bound = singles_set(nearest + DEPTH_SLACK);
    for (int column = box_left(box); column <= box_right(box); column += FLOAT_LANES) {
        Singles farthest = singles_load(depth_at(band, column, box_top(box)));
        for (int row = box_bottom(box); row < box_top(box); row++)
            farthest = singles_min(farthest, singles_load(depth_at(band, column, row)));
        if (singles_less(farthest, bound) & lanes_up_to(box_right(box) - column))
            return false;
    }
    return true;
}

/* Three functions that are positive inside, along one row of samples, and their steps to the next.
 */
typedef struct {
    Singles values[3];
    float rises[3];
} RoughEdges;

/* The triangle is grown by `margin`, which may be negative. */
ALWAYS_INLINE RoughEdges edges_at(const RoughTriangle *triangle, int column, int row,
                                  float margin) {
    const RoughVertex *at = triangle->at, u = at[1] - at[0], v = at[2] - at[0];
    const float sign = u[0] * v[1] < u[1] * v[0] ? -1.0F : 1.0F;
    RoughEdges edges;
    for (int i = 0; i < 3; i++) {
        const RoughVertex along = (at[(i + 1) % 3] - at[i]) * sign;
        edges.rises[i] = along[0];
        edges.values[i] =
            (along[0] * ((float)row - at[i][1]) + margin * (fabsf(along[0]) + fabsf(along[1]))) -
            along[1] * (singles_ramp() + ((float)column - at[i][0]));
    }
    return edges;
}

ALWAYS_INLINE Singles least_edge(const RoughEdges *edges, int rows_up) {
    const float up = (float)rows_up;
    return singles_min(singles_min(edges->values[0] + up * edges->rises[0],
                                   edges->values[1] + up * edges->rises[1]),
                       edges->values[2] + up * edges->rises[2]);
}

ALWAYS_INLINE void draw_inside(const ClusterJob *job, const DepthBand *band,
                               const RoughTriangle *triangle, Box box) {
    const Singles depth = singles_set(triangle->low[2]);
    for (int column = box_left(box); column <= box_right(box); column += FLOAT_LANES) {
        const RoughEdges edges = edges_at(triangle, column, box_bottom(box), -job->slack);
        for (int row = box_bottom(box); row <= box_top(box); row++) {
            float *at = depth_at(band, column, row);
            const Singles before = singles_load(at);
            singles_store(at, singles_select(least_edge(&edges, row - box_bottom(box)) > 0,
                                             singles_max(depth, before), before));
        }
    }
}

ALWAYS_INLINE bool may_show(const ClusterJob *job, const DepthBand *band,
                            const RoughTriangle *triangle, Box box) {
    if (job->call.edge_reach > 0)
        return !is_box_hidden(band, box, triangle->high[2]);
    const Singles bound = singles_set(triangle->high[2] + DEPTH_SLACK);
    for (int column = box_left(box); column <= box_right(box); column += FLOAT_LANES) {
        const RoughEdges edges = edges_at(triangle, column, box_bottom(box), job->slack);
        unsigned open = 0;
        for (int row = box_bottom(box); row <= box_top(box); row++)
            open |= singles_less(singles_load(depth_at(band, column, row)), bound) &
                    ~singles_less(least_edge(&edges, row - box_bottom(box)), singles_set(0));
        if (open & lanes_up_to(box_right(box) - column))
            return true;
    }
    return false;
}

ALWAYS_INLINE Box box_in_band(const ClusterJob *job, const DepthBand *band,
                              const RoughTriangle *triangle) {
    return box_intersection(box_between(job, triangle->low, triangle->high), band->box);
}

static void draw_cluster(const ClusterJob *job, DepthBand *band, const Cluster *cluster) {
    for (size_t i = cluster->first; i < cluster_end(job, cluster->first); i++) {
        const RoughTriangle triangle = triangle_at(job, i);
        const Box box = box_in_band(job, band, &triangle);
        if (triangle.high[3] != 0 || box_is_empty(box) ||
            is_box_hidden(band, box, triangle.high[2]))
            continue;
        draw_inside(job, band, &triangle, box);
        ids_add(&band->candidates, (uint32_t)i);
    }
}

void KERNEL(search_band)(const ClusterJob *job, DepthBand *band) {
    band->candidates.count = 0;
    for (size_t i = 0; i < BAND_ROWS * band->stride; i++)
        band->depths[i] = -2;
    for (const Cluster *cluster = job->clusters; cluster < job->clusters + job->count; cluster++) {
        const Box box = box_intersection(cluster->box, band->box);
        if (!box_is_empty(box) && !is_box_hidden(band, box, cluster->nearest))
            draw_cluster(job, band, cluster);
    }
    for (size_t i = 0; i < band->candidates.count; i++) {
        const RoughTriangle triangle = triangle_at(job, band->candidates.items[i]);
        if (may_show(job, band, &triangle, box_in_band(job, band, &triangle)))
            __atomic_store_n(&job->shows[band->candidates.items[i]], 1, __ATOMIC_RELAXED);
    }
}
