/* Where the files of an OpenFOAM case lie: its times, its regions and its processors' folders. */
#ifndef READER_FOAM_CASE_H
#define READER_FOAM_CASE_H

#include "reader/foam/text.h"

typedef struct {
    char *name;
    double value;
    bool is_whole, is_in_parts; /* it has a folder in the case's own, or in the processors' */
    bool may_have_mesh;
} FoamTime;

/* All zeros is an empty one. */
typedef struct {
    char *folder;
    Strings collated, separate; /* the paths of processorsN and of each processorK */
    Strings regions;            /* "" is the default one; others end in a slash */
    FoamTime *times;
    size_t time_count, time_capacity;
    bool prefers_parts; /* for a time that it has in both forms */
} FoamCase;

bool foam_is_case(const char *folder);

/* `path` is the folder, a file in it, or its system/controlDict. The caller frees the case, even
 * after a failure. */
bool foam_case_open(FoamCase *layout, const char *path, VtkshotError *error);
void foam_case_free(FoamCase *layout);

/* One region at one time, either whole or in its parts. */
typedef struct {
    const FoamCase *layout;
    size_t time; /* 0 if the case has none */
    const char *region;
    bool is_in_parts;
} FoamView;

FoamView foam_view(const FoamCase *layout, size_t time, const char *region);

/* Relative to the case or to a processor. It is returned inside a struct, to need no freeing. */
typedef struct {
    char text[1024];
} FoamPath;

FoamPath foam_path(const char *format, ...) PRINTF_LIKE(1, 2);

/* TIME/REGION/name. */
FoamPath foam_time_path(const FoamView *view, const char *name);

/* The polyMesh folder, of the latest time up to the view's or else of `constant`, that has this
 * file. */
FoamPath foam_mesh_folder(const FoamView *view, const char *name);

/* Whether the first part has this file, plain or gzipped. */
bool foam_has_file(const FoamView *view, const char *path);

/* The names in a folder, without .gz and each once: of the first part, or with `of_all` of any. */
bool foam_list_names(const FoamView *view, const char *folder, bool of_all, Strings *names,
                     VtkshotError *error);

/* The folders in which the view's files lie: the case's own, or the collated ones and then the
 * separate. */
size_t foam_folder_count(const FoamView *view);
const char *foam_folder_at(const FoamView *view, size_t index);

/* The whole path of a file in one of those, plain or gzipped. False, with the plain one, if it has
 * neither. */
bool foam_locate(const FoamView *view, size_t folder, const char *path, FoamPath *found);

#endif
