/* Named columns of numbers or texts, as a table or a PLY element has them. */
#ifndef READER_TABLE_COLUMNS_H
#define READER_TABLE_COLUMNS_H

#include "reader/attach.h"

enum { MOST_COLUMNS = 16384 };

typedef struct {
    char *name;
    ValueType type;
    Buffer values; /* doubles, or for strings each with its terminator */
    bool is_used;  /* so it does not become an array of its own */
} DataColumn;

/* All zeros is an empty table. */
typedef struct {
    DataColumn *items;
    size_t count, capacity, rows;
} Columns;

/* Copies the name. NULL if memory runs out. */
DataColumn *columns_add(Columns *columns, const char *name, ValueType type);
void columns_free(Columns *columns);

static inline void column_append(DataColumn *column, double value) {
    buffer_append(&column->values, &value, sizeof value);
}

/* The first with that name in any letter case, or NULL. */
DataColumn *columns_find(const Columns *columns, const char *name);

/* `count` values for each row, from those columns, with zeros for any that is NULL. The caller
 * frees them. NULL if memory runs out, or ran out for a column. */
double *columns_interleave(const Columns *columns, DataColumn *const *chosen, size_t count);

/* Gives the mesh a point for each row, and marks the columns as used. */
bool columns_place_points(const Columns *columns, DataColumn *const axes[3], Mesh *mesh,
                          VtkshotError *error);

/* Each column that is not used becomes an array, and loses its values. */
bool columns_attach(const Columns *columns, Mesh *mesh, Association association,
                    VtkshotError *error);

#endif
