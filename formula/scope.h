/* What a formula may look at, and the state of its binding to the blocks of one input. */
#ifndef FORMULA_SCOPE_H
#define FORMULA_SCOPE_H

#include "filter/filter.h"
#include "mesh/dataset.h"

#include <string.h>

/* The datasets of the files that formulas and filters name. All zeros is none. */
typedef struct {
    Strings paths;
    const Dataset **datasets; /* one for each */
} NamedDatasets;

/* NULL if it is not among them, or if there are none. */
static inline const Dataset *named_dataset(const NamedDatasets *files, const char *path) {
    for (size_t i = 0; files != NULL && i < files->paths.count; i++)
        if (strcmp(files->paths.items[i], path) == 0)
            return files->datasets[i];
    return NULL;
}

typedef struct {
    const Mesh *whole;         /* has the arrays of all the blocks, and so says what a name means */
    const Mesh *const *blocks; /* that a reduction covers */
    size_t block_count;
    double time; /* NaN if there is none */
    const NamedDatasets *files;
} FormulaScope;

/* All that it makes goes to the context's store. It remembers its reductions from mesh to mesh. */
typedef struct {
    FilterContext context;
    FormulaScope scope;
    bool lacks_array; /* the last failure was for a name that no block has */
    Mesh *owner;
    struct BoundOnce *once;
} Binder;

static inline Binder binder_for(const FilterContext *context, FormulaScope scope) {
    return (Binder){.context = *context, .scope = scope};
}

#endif
