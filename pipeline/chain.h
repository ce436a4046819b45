// Runs a layer's filters, in their fixed order, over every block of a dataset.
#ifndef PIPELINE_CHAIN_H
#define PIPELINE_CHAIN_H

#include "filter/filter.h"
#include "pipeline/filter_plan.h"

typedef enum {
    PART_DATA,
    PART_CONTOUR,
    PART_ARROWS,
    PART_ISOLINES,
    PART_OUTLINE,
    PART_KIND_COUNT
} PartKind;

/* A surface, as filter_surface makes them. */
typedef struct {
    const Mesh *surface;
    PartKind kind;
    bool is_sheet; /* it does not come from solids */
} Part;

/* Set the first five, and leave the rest zero. The caller frees the parts. */
typedef struct {
    FilterContext context;
    const Dataset *dataset;
    const Settings *settings;
    FilterPlan *plan;
    Strings *warnings;
    Part *parts;
    size_t part_count, part_capacity;
} Chain;

bool chain_run(Chain *chain);

/* For the chain's own stages. Each is false after setting the error. A NULL mesh has set it
 * already, and an empty one adds nothing. */
bool chain_add(Chain *chain, const Mesh *mesh, PartKind kind, bool is_sheet);
bool chain_warn(Chain *chain, const char *format, ...) PRINTF_LIKE(2, 3);

/* Warns that an option gave nothing, with the range of its array. */
bool chain_warn_of_range(Chain *chain, const char *option, const char *value, const Array *array,
                         Range range);

/* marks.c: adds what is drawn over the parts that there are: isolines, arrows, spheres and the
 * outline. */
bool chain_add_marks(Chain *chain);

#endif
