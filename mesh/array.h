/* An array: a name, a shape, and a way to get at its values. They stay where they are, in a file
 * or in another mesh, until they are asked for. */
#ifndef MESH_ARRAY_H
#define MESH_ARRAY_H

#include "mesh/range.h"
#include "mesh/values.h"

enum { MOST_COMPONENTS = 1 << 20, ARRAY_MAGNITUDE = -1, PRECEDENCES = 3 };

typedef enum { ON_POINTS, ON_CELLS, ON_DATASET } Association;

typedef enum {
    ROLE_FIELD,
    ROLE_SCALARS,
    ROLE_COLOR_SCALARS, /* from 0 to 255 */
    ROLE_VECTORS,
    ROLE_NORMALS,
    ROLE_TEXTURE_COORDINATES,
    ROLE_TENSORS,
    ROLE_BOOKKEEPING, /* ids and edge flags */
    ROLE_DEGREES,     /* the orders of Lagrange and Bezier cells */
    ROLE_WEIGHTS,     /* of the control points of rational Bezier cells */
    ROLE_TABLE,       /* not an attribute: the RGBA entries of a lookup table */
    ROLE_GIVEN_COLORS /* from 0 to 1: those of the triangles that a mesh was built from */
} ArrayRole;

/* Tuples `ids[0]` to `ids[count - 1]`, or the first `count` if `ids` is NULL. */
typedef struct {
    const uint32_t *ids;
    size_t count;
} Selection;

/* The values of a selection. Its tuple i is tuple `ids[i]` of the bytes, or tuple i with no ids. */
typedef struct {
    TypedBytes typed;
    const uint32_t *ids;
    void *owned_bytes, *owned_ids; /* freed when the view is closed */
} ArrayView;

typedef struct Array Array;

/* Decodes whatever the selection needs. It finds the view holding the selection's ids and nothing
 * else. Several threads may open one array at once. */
typedef bool ArrayOpener(const Array *array, Selection selection, ArrayView *view, Pool *pool,
                         VtkshotError *error);

/* Appends each of a string array's values, with its terminator. */
typedef bool TextReader(const Array *array, Buffer *texts, VtkshotError *error);

/* Sets the flag, among zeros, of each tuple that only ghost or blanked cells have. */
typedef void MaskReader(const Array *array, uint8_t *flags);

/* All that it points to belongs to its mesh, or to one that its mesh was made from. */
struct Array {
    const char *name;
    Strings component_names;
    ValueType type;
    Association association;
    ArrayRole role;
    int precedence;     /* among arrays that could colour equally well, the lowest goes first */
    bool is_preferred;  /* the last formula's, which colours unless another is named */
    bool is_smoothed;   /* the means of the cell array of its name, and meant only by point:NAME */
    bool is_undeclared; /* only pieces list it, so it colours only where no other array can */
    size_t components, tuples;
    const Array *table; /* the file's own lookup table for it, or NULL */
    ArrayOpener *open;
    const void *source;      /* for `open` */
    TextReader *read_texts;  /* for array_open_texts */
    MaskReader *mark_hidden; /* NULL if every tuple counts */
    const void *mask_source;
    bool is_label; /* on a copy: a new point takes its nearest parent's value, and not a mean */
};

/* For an array whose source is plain doubles. */
ArrayOpener array_open_doubles;

static inline bool array_is_numeric(const Array *array) {
    return array->type.kind < VALUE_STRING;
}

static inline Selection selection_of_all(const Array *array) {
    return (Selection){NULL, array->tuples};
}

static inline size_t selection_at(Selection selection, size_t index) {
    return selection.ids ? selection.ids[index] : index;
}

/* A vector whose third component is NaN throughout is flat, and opens with zeros there. The caller
 * closes the view, even after a failure. Closing fails if the bytes lay in a file that has changed
 * meanwhile. */
bool array_open(const Array *array, Selection selection, ArrayView *view, Pool *pool,
                VtkshotError *error);
bool array_close(ArrayView *view, VtkshotError *error);

/* One value for each of `count` tuples of an open array, starting with tuple `first`. The magnitude
 * of a single component is the value, sign and all. */
void array_view_scalars(const Array *array, const ArrayView *view, int component, size_t first,
                        size_t count, double *out);

/* The same with `width` values a tuple, from a component on, and zeros for any that it lacks. */
void array_view_tuples(const Array *array, const ArrayView *view, size_t component, size_t width,
                       size_t first, size_t count, double *out);

/* The first three components of one tuple of an open array, with zeros for any that it lacks. */
Vec3 array_view_vector(const Array *array, const ArrayView *view, size_t tuple);

/* These two return memory that the caller frees, or NULL. The first gives `width` values a tuple:
 * its first components, and zeros for any that it lacks. */
double *array_tuples(const Array *array, Selection selection, size_t width, Pool *pool,
                     VtkshotError *error);
double *array_scalars(const Array *array, Selection selection, int component, Pool *pool,
                      VtkshotError *error);

/* As array_scalars, with NaN for the tuples that only ghost or blanked cells have. */
double *array_shown_scalars(const Array *array, Selection selection, int component, Pool *pool,
                            VtkshotError *error);

/* Those tuples do not count here either. */
bool array_range(const Array *array, int component, Pool *pool, Range *range, VtkshotError *error);

#endif
