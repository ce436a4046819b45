/* What the parts of the legacy parser share. Private to reader/legacy/. */
#ifndef READER_LEGACY_PARSER_H
#define READER_LEGACY_PARSER_H

#include "mesh/dataset.h"
#include "reader/legacy/types.h"
#include "reader/legacy/values.h"

/* In the order in which POLYDATA numbers them. An unstructured grid uses the first alone. */
enum { LIST_VERTICES, LIST_LINES, LIST_POLYGONS, LIST_STRIPS, LIST_COUNT };

/* A section that is absent has values with no type. */
typedef struct {
    ValueRun offsets, entries;
    size_t declared;
} CellSection;

typedef struct {
    Scanner scanner;
    Dataset *dataset;
    Mesh *mesh;
    LegacyFile *source;
    Pool *pool;
    VtkshotError *error;
    ValueRun points, axes[3], cell_types, blanking;
    CellSection sections[LIST_COUNT];
    const char **table_names; /* for each array, the LOOKUP_TABLE that it names, or NULL */
    size_t table_capacity;
    bool has_dimensions;
    Association association; /* of the section that is being read */
    size_t tuples;           /* that its arrays must have */
} Parser;

/* parser.c: a warning with its place in the file. False only if memory runs out. */
bool parse_warn(Parser *parser, size_t at, const char *format, ...) PRINTF_LIKE(3, 4);

/* header.c: everything up to and including the DATASET line. */
bool parse_header(Parser *parser);

/* geometry.c: everything up to the first POINT_DATA or CELL_DATA. */
bool parse_geometry(Parser *parser);

/* cells.c: a section's header and data, and later, with the points known, all the lists. */
bool parse_cell_section(Parser *parser, const char *keyword, CellSection *section);
bool parse_load_cells(Parser *parser);

/* attributes.c: a FIELD block after its keyword, and all that follows the geometry. */
bool parse_field(Parser *parser);
bool parse_attributes(Parser *parser);

/* data.c */
bool parse_type(Parser *parser, const ValueType **type);

/* Finds the data that follows a header line and moves past it. Gives the number of values that
 * are there, which is below `count` if the file ends or a word comes first. */
size_t parse_locate(Parser *parser, const ValueType *type, size_t count, ValueRun *values);

/* Reports that parse_locate gave `found`. Always false. */
bool parse_fail_short(Parser *parser, const char *what, const ValueRun *values, size_t found);

/* Moves past values that stand where the next header should, and says how many there were. */
size_t parse_skip_surplus(Parser *parser, const ValueRun *values);

/* Warns if more values are present than are used. */
bool parse_warn_of_surplus(Parser *parser, const char *what, const ValueRun *values,
                           size_t present);

/* Leaving out the end of a list of points or cells would lose part of the mesh. */
typedef enum { SURPLUS_IS_ERROR, SURPLUS_IS_IGNORED } Surplus;

/* Locates numbers that must all be there, and skips any METADATA. */
bool parse_numbers(Parser *parser, const char *what, const ValueType *type, size_t tuples,
                   size_t components, Surplus surplus, ValueRun *values);

/* metadata.c: skips a METADATA block if one is next, keeping component names if `names` is not
 * NULL. */
bool parse_metadata(Parser *parser, size_t components, Strings *names);

/* Whether the two counts and the type of a FIELD array come next. */
bool parse_is_at_field_shape(const Scanner *scanner);

/* Whether a keyword, a FIELD array's header or the end of the file comes next. */
bool parse_is_at_header(const Scanner *scanner);

/* A name with %XX decoded, as UTF-8 that the caller frees. NULL if memory runs out. */
char *parse_decode_name(const char *text);

#endif
