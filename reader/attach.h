/* Gives a mesh the arrays and cells that a reader has found. */
#ifndef READER_ATTACH_H
#define READER_ATTACH_H

#include "base/ids.h"
#include "reader/cells.h"
#include "reader/format.h"

/* With the name that a legacy file has for it. That is NULL if there is no such type. */
ValueType value_type_of(ValueKind kind, size_t width);

/* The words with which VTK's files mark an array for a use. */
typedef struct {
    const char *attribute;
    ArrayRole role;
    int precedence;
} ActiveRole;

enum { ACTIVE_ROLE_COUNT = 12 };
extern const ActiveRole active_roles[ACTIVE_ROLE_COUNT];

/* An array with no role and a tuple for each point or cell, which still needs its opener. */
Array attach_describe(const Mesh *mesh, const char *name, Association association, ValueType type,
                      size_t components);

/* Both copy the name. The second takes the values, even if it fails; NULL is a lack of memory. */
bool attach_array(Mesh *mesh, Array array, VtkshotError *error);
bool attach_doubles(Mesh *mesh, Array array, double *values, VtkshotError *error);

/* As cells_add_checked, with the verdict as an error or a warning that starts with `place`. */
bool attach_cells(const ReadJob *job, Mesh *mesh, DraftCells draft, const char *place);

/* Cells that are gathered one at a time. All zeros is an empty list. */
typedef struct {
    Ids entries, starts;
    Buffer types; /* may stay empty */
} GatheredCells;

/* Makes a cell of the entries that were added since the last. */
void gathered_end_cell(GatheredCells *cells);
size_t gathered_count(const GatheredCells *cells);
void gathered_free(GatheredCells *cells);

/* Empties the list. `type` is that of every cell, unless the list has their own. */
bool attach_gathered(const ReadJob *job, Mesh *mesh, GatheredCells *cells, uint8_t type,
                     const char *place);

/* Finishes the mesh as a block of that name. */
bool attach_block(const ReadJob *job, Mesh *mesh, const char *name);

#endif
