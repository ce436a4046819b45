/* vtkshot: VTK files to images, with no GPU or display.
 *
 * Read or build a mesh, set options, render, then write the image or use its pixels. A function
 * that can fail returns NULL or false and describes the failure in `error`, which may be NULL.
 * The library never prints or exits. Calls on different handles may run on different threads, and
 * threads may share whatever they hold through a const pointer. Every `_free` function accepts
 * NULL. Any other NULL that a function cannot use is a failure; one that takes no `error` then
 * gives 0 or NULL. */
#ifndef VTKSHOT_H
#define VTKSHOT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define VTKSHOT_API __attribute__((visibility("default")))
#else
#define VTKSHOT_API
#endif

#define VTKSHOT_VERSION "1.2.0"

/* The version of the library that is linked, in the form of VTKSHOT_VERSION. */
VTKSHOT_API const char *vtkshot_version(void);

/* One line of UTF-8 that names the file, the place and the cause. */
typedef struct VtkshotError {
    char message[1024];
} VtkshotError;

/* ---- Options ---- */

typedef struct VtkshotOptions VtkshotOptions;

/* Options that hold the defaults. Wherever options are read, NULL stands for the defaults too. */
VTKSHOT_API VtkshotOptions *vtkshot_options_new(VtkshotError *error);

/* Sets an option as the command line does, without the dashes: ("size", "800x600"),
 * ("preset", "1f"), ("edges", NULL). An option wins over a preset in either order. A failure
 * leaves the options as they were. */
VTKSHOT_API bool vtkshot_options_set(VtkshotOptions *options, const char *name, const char *value,
                                     VtkshotError *error);

VTKSHOT_API void vtkshot_options_free(VtkshotOptions *options);

/* The name of each option, from index 0; NULL after the last. Unless they are NULL, the two flags
 * say whether it takes a value and whether it may be repeated. */
VTKSHOT_API const char *vtkshot_option_name(size_t index, bool *takes_value, bool *repeats);

/* ---- Meshes ---- */

/* The first index is the vertex. Colours are red, green and blue from 0 to 1. The struct is also
 * called Triangle, unless a program that has its own defines VTKSHOT_NO_SHORT_NAMES first. */
#ifdef VTKSHOT_NO_SHORT_NAMES
typedef struct VtkshotTriangle VtkshotTriangle;
struct VtkshotTriangle {
#else
typedef struct Triangle Triangle, VtkshotTriangle;
struct Triangle {
#endif
    double X[3], Y[3], Z[3];
    double colors[3][3];
    double normals[3][3];
};

typedef struct VtkshotMesh VtkshotMesh;

/* Reads any file or case that the command does; "-" is standard input. The options
 * "step", "block", "weld" and "threads" act here. A large file stays
 * mapped until the mesh is freed: rewriting it makes later calls fail, and cutting it short may
 * raise SIGBUS. */
VTKSHOT_API VtkshotMesh *vtkshot_mesh_read(const char *path, const VtkshotOptions *options,
                                           VtkshotError *error);

/* Copies the triangles into a mesh, leaving out those with a coordinate that is not finite.
 * If every normal is zero, normals are computed when a light needs them. */
VTKSHOT_API VtkshotMesh *vtkshot_mesh_from_triangles(const VtkshotTriangle *triangles, size_t count,
                                                     VtkshotError *error);

typedef enum VtkshotType {
    VTKSHOT_FLOAT64,
    VTKSHOT_FLOAT32,
    VTKSHOT_INT8,
    VTKSHOT_UINT8,
    VTKSHOT_INT16,
    VTKSHOT_UINT16,
    VTKSHOT_INT32,
    VTKSHOT_UINT32,
    VTKSHOT_INT64,
    VTKSHOT_UINT64
} VtkshotType;

/* `count` tuples of the caller's numbers. If all the strides are zero, they lie side by side, with
 * the components together and a grid's x changing fastest. Otherwise the strides are in bytes, and
 * may be negative: from one tuple to the next along x, y and z of a grid, or in `strides[0]` of any
 * list. A grid's values with only `strides[0]` are such a list. */
typedef struct VtkshotValues {
    const void *data;
    VtkshotType type;
    size_t count, components; /* 0 components count as 1 */
    ptrdiff_t strides[3], component_stride;
} VtkshotValues;

/* Each of these makes a mesh with no arrays yet. Sizes count points, and a point has 2 or 3
 * components. Coordinates are borrowed until the mesh is freed, and must not change; unless they
 * are doubles side by side, they are converted at once. */
VTKSHOT_API VtkshotMesh *vtkshot_mesh_from_image(const size_t size[3], const double origin[3],
                                                 const double spacing[3], VtkshotError *error);
VTKSHOT_API VtkshotMesh *vtkshot_mesh_from_axes(const VtkshotValues axes[3], VtkshotError *error);
VTKSHOT_API VtkshotMesh *vtkshot_mesh_from_grid(const size_t size[3], const VtkshotValues *points,
                                                VtkshotError *error);

/* `types` has VTK's number for each cell, or one for all; with NULL there are only points. Cell i
 * has the `ids` from `offsets[i]` to before `offsets[i + 1]`, or with no offsets, their tuple i. A
 * polyhedron has its number of faces, and then each one's size and ids. These three are checked and
 * kept in the library's own form, so they need not outlive the call. */
VTKSHOT_API VtkshotMesh *vtkshot_mesh_from_cells(const VtkshotValues *points,
                                                 const VtkshotValues *types,
                                                 const VtkshotValues *offsets,
                                                 const VtkshotValues *ids, VtkshotError *error);

/* Adds an array to a mesh from one of those four, or replaces that of its name. The values are
 * borrowed, not copied, until the mesh is freed or they are replaced. They may change between one
 * call that draws and the next. The mesh must have no figure or orbit while this is called. */
VTKSHOT_API bool vtkshot_mesh_add_array(VtkshotMesh *mesh, const char *name, bool is_on_cells,
                                        const VtkshotValues *values, VtkshotError *error);

/* The damage that reading worked around, one line for each index from 0; NULL after the last. */
VTKSHOT_API const char *vtkshot_mesh_warning(const VtkshotMesh *mesh, size_t index);

/* For a mesh of the caller's arrays they are counted now, and the result is SIZE_MAX if memory runs
 * out. */
VTKSHOT_API size_t vtkshot_mesh_triangle_count(const VtkshotMesh *mesh);

/* Fills `triangles`, which has room for vtkshot_mesh_triangle_count(mesh), with the surface in
 * drawing order, placed and coloured as the options say. */
VTKSHOT_API bool vtkshot_mesh_get_triangles(const VtkshotMesh *mesh, const VtkshotOptions *options,
                                            VtkshotTriangle *triangles, VtkshotError *error);

/* Fills `values` with an array's value at each corner of those triangles; for a vector, its
 * magnitude. It is NaN in a block that lacks the array. */
VTKSHOT_API bool vtkshot_mesh_get_values(const VtkshotMesh *mesh, const char *array,
                                         double (*values)[3], VtkshotError *error);

VTKSHOT_API void vtkshot_mesh_free(VtkshotMesh *mesh);

/* ---- Images ---- */

typedef struct VtkshotImage VtkshotImage;

/* An image of zeros with 3 channels (RGB) or 4 (RGBA, straight alpha) of one byte each. */
VTKSHOT_API VtkshotImage *vtkshot_image_new(int width, int height, int channels,
                                            VtkshotError *error);

/* Reads any PNG or PNM file, told apart by content. */
VTKSHOT_API VtkshotImage *vtkshot_image_read(const char *path, VtkshotError *error);

/* Writes PPM if the path ends in .ppm or .pnm and PNG otherwise, whole or not at all, and makes
 * missing folders. Of the options, "compression" and "threads" count here. */
VTKSHOT_API bool vtkshot_image_write(const VtkshotImage *image, const char *path,
                                     const VtkshotOptions *options, VtkshotError *error);

/* The bytes of the image as a PNG file, for the caller to pass to vtkshot_bytes_free. */
VTKSHOT_API uint8_t *vtkshot_image_encode(const VtkshotImage *image, const VtkshotOptions *options,
                                          size_t *size, VtkshotError *error);
VTKSHOT_API void vtkshot_bytes_free(uint8_t *bytes);

VTKSHOT_API int vtkshot_image_width(const VtkshotImage *image);
VTKSHOT_API int vtkshot_image_height(const VtkshotImage *image);
VTKSHOT_API int vtkshot_image_channels(const VtkshotImage *image);

/* All the pixels: rows from the top down, with no padding between them. */
VTKSHOT_API const uint8_t *vtkshot_image_pixels(const VtkshotImage *image);

/* The channels of one pixel, to read or change, with (0, 0) at the lower left as the course
 * counts. NULL outside the image. */
VTKSHOT_API uint8_t *vtkshot_image_at(VtkshotImage *image, int column, int row);

VTKSHOT_API void vtkshot_image_free(VtkshotImage *image);

/* ---- Rendering ---- */

/* One picture, which the caller frees. */
VTKSHOT_API VtkshotImage *vtkshot_render(const VtkshotMesh *mesh, const VtkshotOptions *options,
                                         VtkshotError *error);

/* Draws a device-space triangle over an image, by the course's rules. `shading` multiplies the
 * colours at its vertices, or is NULL. `depths` has one for each pixel, in rows from the bottom up:
 * a pixel is drawn only where the triangle's Z is larger, and its depth is then replaced. If
 * `depths` is NULL, all are drawn. */
VTKSHOT_API bool vtkshot_draw_triangle(VtkshotImage *image, double *depths,
                                       const VtkshotTriangle *triangle, const double shading[3],
                                       VtkshotError *error);

/* An input with a copy of some options: all that `vtkshot render` and `vtkshot info` do with one
 * input. Unlike vtkshot_mesh_read, it does only the work that is then asked for. */
typedef struct VtkshotFigure VtkshotFigure;

/* Of a series, it has the step that the options name, or the first; a plot against time has them
 * all. A mesh must outlive its figure. */
VTKSHOT_API VtkshotFigure *vtkshot_figure_from_file(const char *path, const VtkshotOptions *options,
                                                    VtkshotError *error);
VTKSHOT_API VtkshotFigure *vtkshot_figure_from_mesh(const VtkshotMesh *mesh,
                                                    const VtkshotOptions *options,
                                                    VtkshotError *error);

/* Frame `frame` of `frames` of "animate"; a still is frame 0 of 1. The caller frees the image. */
VTKSHOT_API VtkshotImage *vtkshot_figure_draw(VtkshotFigure *figure, int frame, int frames,
                                              VtkshotError *error);

/* What `vtkshot info --json` prints, and the numbers of the plots as CSV. The figure owns the text
 * until the next of these calls. */
VTKSHOT_API const char *vtkshot_figure_info(VtkshotFigure *figure, VtkshotError *error);
VTKSHOT_API const char *vtkshot_figure_table(VtkshotFigure *figure, VtkshotError *error);

/* The warnings of the last of those three calls, from index 0; NULL after the last. */
VTKSHOT_API const char *vtkshot_figure_warning(const VtkshotFigure *figure, size_t index);

VTKSHOT_API void vtkshot_figure_free(VtkshotFigure *figure);

typedef struct VtkshotOrbit VtkshotOrbit;

/* Prepares an orbit of `frames` frames. The mesh must outlive it; the options need not. */
VTKSHOT_API VtkshotOrbit *vtkshot_orbit_new(const VtkshotMesh *mesh, const VtkshotOptions *options,
                                            int frames, VtkshotError *error);

/* Draws a frame, from 0 to frames - 1. The orbit owns the image and reuses it at the next call. */
VTKSHOT_API const VtkshotImage *vtkshot_orbit_draw(VtkshotOrbit *orbit, int frame,
                                                   VtkshotError *error);

/* A point is a row vector (x, y, z, 1). It is multiplied by these in turn, and then divided by its
 * w. */
typedef struct VtkshotMatrices {
    double camera[4][4], view[4][4], device[4][4];
} VtkshotMatrices;

VTKSHOT_API bool vtkshot_orbit_get_matrices(const VtkshotOrbit *orbit, int frame,
                                            VtkshotMatrices *matrices, VtkshotError *error);

VTKSHOT_API void vtkshot_orbit_free(VtkshotOrbit *orbit);

#ifdef __cplusplus
}
#endif

#endif
