// The distinct values of an array of labels, each with a colour of its own.
#ifndef COLOR_CATEGORIES_H
#define COLOR_CATEGORIES_H

#include "color/colormap.h"
#include "mesh/mesh.h"

/* Only so many have labels, and can be fixed for a series. */
enum { MOST_NAMED_CATEGORIES = 256 };

typedef struct {
    double value;
    uint32_t index; /* its place in the key */
} Category;

/* All zeros is an empty set. */
typedef struct {
    Category *by_value;
    size_t count;
    Strings labels; /* of the first in the key: numbers rising, or strings in alphabetical order */
} Categories;

/* Those of the whole array, or if `list` is not NULL those that it names. The caller frees them,
 * even after a failure. */
bool categories_find(Categories *categories, const Mesh *data, const Array *array, int component,
                     const char *list, Pool *pool, VtkshotError *error);
void categories_free(Categories *categories);

/* Replaces values by entries of the colour table. Says whether any is in no category. */
bool categories_number(const Categories *categories, double *values, size_t count);

/* With a map, the colours are spread along it. */
void categories_fill_table(const Categories *categories, const Colormap *map,
                           Color table[COLOR_TABLE_SIZE]);

/* Adds the labels that are new to a sorted list, up to one past the most. False if memory runs out.
 */
bool categories_merge(Strings *labels, const Strings *more);

/* In the form of `list` above: set apart by commas, with %2C for a comma and %25 for a percent
 * sign. */
void categories_append_list(Buffer *list, const Strings *labels);

#endif
