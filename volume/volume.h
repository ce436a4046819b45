/* The inside of some meshes as a fog that glows and absorbs. A finished volume does not change, and
 * suits any camera.
 *
 * A value is held as its level: its place, from 0 to VOLUME_LEVELS, in the range that the transfer
 * table covers. */
#ifndef VOLUME_VOLUME_H
#define VOLUME_VOLUME_H

#include "base/elementary.h"
#include "base/ids.h"
#include "color/opacity.h"
#include "mesh/mesh.h"
#include "rasterizer/model.h"

enum { VOLUME_LEVELS = 8192, LEVEL_FRACTION_BITS = 3, BRICK_SIDE = 4 };

/* The absorption, and it times each of the three colour levels over 255, summed over the levels
 * below each. Whole numbers make any difference exact. */
typedef struct {
    int32_t sums[VOLUME_LEVELS + 2][4];
    float unit; /* the absorption over the volume's distance that 1 stands for */
} TransferTable;

typedef struct {
    Vec3 axes[3], shift;
} AffineMap;

static inline Vec3 affine_turn(const AffineMap *map, Vec3 a) {
    return vec3_step(vec3_step(vec3_scale(map->axes[0], a.x), map->axes[1], a.y), map->axes[2],
                     a.z);
}

static inline Vec3 affine_apply(const AffineMap *map, Vec3 a) {
    return vec3_add(affine_turn(map, a), map->shift);
}

/* Not finite if the map is flat. */
static inline AffineMap affine_inverse(const AffineMap *map) {
    const Vec3 a = vec3_cross(map->axes[1], map->axes[2]),
               b = vec3_cross(map->axes[2], map->axes[0]),
               c = vec3_cross(map->axes[0], map->axes[1]);
    const double factor = 1 / vec3_dot(map->axes[0], a);
    AffineMap inverse = {{vec3_scale((Vec3){a.x, b.x, c.x}, factor),
                          vec3_scale((Vec3){a.y, b.y, c.y}, factor),
                          vec3_scale((Vec3){a.z, b.z, c.z}, factor)},
                         {0, 0, 0}};
    inverse.shift = vec3_scale(affine_turn(&inverse, map->shift), -1);
    return inverse;
}

/* The cells of an image, through which rays are marched. */
typedef struct {
    int cells[3];
    bool is_of_cells; /* the levels are, and otherwise they are of the points */
    uint16_t *levels; /* with LEVEL_FRACTION_BITS */
    uint8_t *hidden;  /* for each cell, or NULL */
    int bricks[3];
    uint8_t *is_near_fog; /* for each brick of cells: it or a neighbour is not clear */
    AffineMap to_indices; /* from the world */
} VoxelBlock;

/* One mesh. Any cells but an image's own are projected one by one. */
typedef struct {
    const Mesh *mesh;
    const Array *array; /* NULL for an even fog */
    VoxelBlock voxels;  /* it has no levels if the mesh is no image */
    Ids cells, points;  /* the projected ones that are not clear, and their points */
    float *levels;      /* for those: of all the points, or all the cells */
    Bounds bounds;      /* of both kinds, in the world */
} VolumePiece;

static inline bool volume_is_of_points(const VolumePiece *piece) {
    return piece->array != NULL && piece->array->association == ON_POINTS;
}

/* As mesh_cell, without its call for the cells of a list. */
static inline Cell volume_cell(const Mesh *mesh, size_t cell, uint32_t room[8]) {
    if (cell < mesh_grid_cell_count(mesh))
        return mesh_cell(mesh, cell, room);
    const CellList *list = mesh_list_of(mesh, cell);
    return cell_list_at(list, cell - list->first);
}

/* The maker sets the members up to the pieces' meshes and arrays, and leaves the rest zero. */
typedef struct {
    VolumeMode mode;
    Light light;
    AffineMap placement;
    int component;
    Scale scale;
    Range data;
    const Color *colors; /* COLOR_STEPS + 1 along the scale */
    OpacityMap opacity_map;
    double knot_positions[MOST_OPACITY_KNOTS]; /* along the scale */
    double opacity;                            /* by which the map's are multiplied */
    double distance;                           /* at which those hold */
    VolumePiece *pieces;
    size_t piece_count;

    double window[2]; /* the places along the scale of the first and the last level */
    TransferTable *table;
    Color *peak_colors; /* for VOLUME_MAX: at each level, with its opacity */
} Volume;

/* Turns values into levels, in place. NaN stays. */
static inline void volume_find_levels(const Volume *volume, double *values, size_t count) {
    const double stretch = VOLUME_LEVELS / (volume->window[1] - volume->window[0]),
                 origin = volume->scale.origin, factor = volume->scale.scale * stretch,
                 offset = (volume->scale.offset - volume->window[0]) * stretch;
    for (size_t i = 0; volume->scale.logarithmic && i < count; i++)
        values[i] = isnan(values[i]) ? NAN : portable_log(real_clamp(values[i], 1e-300, 1e300));
    for (size_t i = 0; i < count; i++) {
        const double level = (values[i] - origin) * factor + offset;
        values[i] = level < 0 ? 0 : (level > VOLUME_LEVELS - 0.125 ? VOLUME_LEVELS - 0.125 : level);
    }
}

/* Whether no level from one to the other shows. */
static inline bool volume_is_clear(const Volume *volume, int low, int high) {
    return volume->mode != VOLUME_MAX &&
           volume->table->sums[(high | 1) + 1][0] == volume->table->sums[low & ~1][0];
}

#endif
