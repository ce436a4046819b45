/* The fragments of a translucent model in one tile. Private to rasterizer/.
 *
 * The tile's own planes hold the newest fragment of each sample. When another arrives, the vector
 * of samples that it lies in is shaded and pushed on that vector's stack as one record. So a
 * stack's records are numbered in the order of drawing, and a lane in which a record has nothing
 * holds EMPTY_KEY.
 */
#ifndef RASTERIZER_STACKS_H
#define RASTERIZER_STACKS_H

#include "base/color.h"
#include "base/kernel.h"

#include <stdbool.h>
#include <stddef.h>

/* Past this many lanes of records, about 13 MB, a tile is drawn in strips. */
enum { MOST_STACKED = 1 << 20 };

/* A stack takes room for so many records at a time, which then lie side by side. */
enum { STACK_CHUNK = 8 };

typedef struct {
    uint32_t top, height;
} Stack;

/* Record 0 stands for none, and is transparent. The memory is kept from tile to tile. */
typedef struct {
    Stack *at; /* by the index in the tile of a vector's first sample */
    double *keys;
    Color *colors;
    bool *of_points; /* for each record: it has points, and not triangles and lines */
    uint32_t *below; /* for each chunk, the next record down its stack */
    size_t count, capacity;
    bool has_points; /* the first point has been drawn */
    /* Room to sort the highest stack. The first two are by place, from 1 at the bottom. */
    uint32_t *records;
    Color *colors_by_place;
    double *sorted_keys;
    Color *sorted_colors;
    uint32_t *tied; /* the records of one lane that are about equally near */
    size_t sorted_capacity;
    bool is_full; /* it has passed MOST_STACKED */
    bool failed;  /* memory ran out */
} Stacks;

/* NULL if memory runs out. */
Stacks *stacks_new(size_t samples);
void stacks_free(Stacks *stacks);
void stacks_clear(Stacks *stacks, size_t samples);

/* Starts a new chunk on a stack, and makes its first record the top. */
bool stacks_add_chunk(Stacks *stacks, Stack *stack, size_t lanes);

/* Fills `sorted_keys` and `sorted_colors` from a stack that is not empty. */
typedef void SortKernel(Stacks *stacks, Stack stack, bool centered);
SortKernel KERNEL_COPIES(sort_stack);

#endif
