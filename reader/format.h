/* The table of formats. A format tells its files, lists their steps and the files that they name,
 * and reads a selection. */
#ifndef READER_FORMAT_H
#define READER_FORMAT_H

#include "base/input.h"
#include "mesh/dataset.h"
#include "reader/collection/members.h"
#include "reader/memo.h"

/* What --step, --block, --coordinates and --weld ask for. All zeros asks for all of the first step.
 */
typedef struct {
    int step;
    const char *const *blocks;
    size_t block_count;
    bool weld;
    const char *const
        *columns; /* lists of a table's columns; the first that it has are its x, y and z */
    size_t column_count;
    Memo *memo; /* of the series that is being read; a caller leaves it NULL */
} ReadRequest;

/* The start of a file, by which its format is told. */
typedef struct {
    const char *path;
    const char *text; /* from its first character that is no blank, up to its first zero byte */
    const char *root; /* the start tag of the root element, if the text is XML and has got so far */
    const Input *input; /* all of it; NULL if only the start has been read */
} Opening;

typedef enum {
    TELLS_NO,
    TELLS_YES,
    TELLS_NOT_YET /* more of the text could make it yes */
} Telling;

/* What the files that a file names are to it. */
typedef enum {
    NAMES_NO_FILES,
    NAMES_OWN_DATA, /* the format reads them itself: pieces, heavy data */
    NAMES_BLOCKS,
    NAMES_STEPS,         /* each is a step */
    NAMES_PARTS_OF_STEPS /* those of one time make a step */
} NamedFiles;

typedef struct {
    Dataset *dataset; /* has the input's name, and takes the warnings */
    Input *input;     /* decoded; the format may take it over */
    bool wants_fields;
    VtkshotError *error;
} ListJob;

/* All zeros is an empty one. */
typedef struct {
    Members members;
    bool is_cut;        /* the file ends inside the list, so its writer may still be running */
    const Mesh *fields; /* has the file's own field data, if that was wanted; or NULL */
} Listing;

typedef struct {
    Dataset *dataset;           /* has the input's name, and takes the blocks and the warnings */
    Input *input;               /* decoded; the format may take it over */
    size_t step;                /* among those that `list_times` gives */
    const ReadRequest *request; /* its blocks are for a format with `has_blocks` to choose */
    size_t siblings; /* the files that are read with it, itself too; with others, none stays open */
    bool is_piece;   /* of a parallel file */
    Pool *pool;
    VtkshotError *error;
} ReadJob;

enum { FOLDER_RANKS = 5, LAST_VTK_RANK = 2 };

typedef struct {
    const char *endings; /* of its files' names, each with its dot, set apart by blanks */
    Telling (*tell)(const Opening *opening);
    /* A folder stands for its files of the lowest rank that it has; 0 leaves them out. */
    int folder_rank;
    NamedFiles names;
    bool has_blocks;  /* within one file, with names of their own */
    bool has_folders; /* a folder can be one of its datasets */
    /* Each of these is NULL where the format has no such thing. The second appends a double for
     * each step that lies in the file itself, and leaves the input as it is. */
    bool (*list_files)(const ListJob *job, Listing *listing);
    bool (*list_times)(const ListJob *job, Buffer *times);
    bool (*read)(const ReadJob *job);
} Format;

/* The first that says yes has the file. */
#define FORMAT_TABLE(ROW)                                                                          \
    ROW(format_series)                                                                             \
    ROW(format_legacy)                                                                             \
    ROW(format_foam)                                                                               \
    ROW(format_ply)                                                                                \
    ROW(format_stl)                                                                                \
    ROW(format_obj)                                                                                \
    ROW(format_table)                                                                              \
    ROW(format_vtkhdf)                                                                             \
    ROW(format_xdmf)                                                                               \
    ROW(format_xml_levels)                                                                         \
    ROW(format_xml_blocks)                                                                         \
    ROW(format_xml_collection)                                                                     \
    ROW(format_xml_steps)                                                                          \
    ROW(format_xml)

#define FORMAT_DECLARATION(name) extern const Format name;
FORMAT_TABLE(FORMAT_DECLARATION)

/* Opens and decodes a file. A folder that a format has opens as an empty file. The caller closes
 * the input, even after a failure. */
bool format_open(Input *input, const char *path, VtkshotError *error);

/* Each is NULL if no format has the file. The input has been decoded. Of a path, only the start of
 * a regular file is read. */
const Format *format_of_input(const Input *input);
const Format *format_of_file(const char *path);

/* By the name's ending alone, with or without .gz. */
const Format *format_of_name(const char *path);

/* Here the format may be NULL. */
static inline bool format_has_steps(const Format *format) {
    return format != NULL && (format->names >= NAMES_STEPS || format->list_times != NULL);
}

static inline bool format_is_collection(const Format *format) {
    return format != NULL && format->names >= NAMES_BLOCKS;
}

/* For a format that its content cannot tell: yes if the name is one of its own, unless the content
 * is plainly something else. */
Telling opening_tell_by_name(const Opening *opening, const Format *format);

/* Whether a word stands within the tag that starts here. The tag may be NULL. */
bool opening_tag_holds(const char *tag, const char *word);

#endif
