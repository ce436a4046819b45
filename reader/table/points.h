/* Makes points of the rows of a table. */
#ifndef READER_TABLE_POINTS_H
#define READER_TABLE_POINTS_H

#include "reader/table/columns.h"

/* Whether a column of this name would place the points, given what was asked for. */
bool table_names_coordinate(const char *name, const ReadRequest *request);

/* Adds a block with a point for each row, and the other columns as its arrays. A table with no
 * names of its own and two or three columns has only coordinates. */
bool table_add_points(const ReadJob *job, const Columns *columns, bool has_names);

#endif
