/* What the six course programs share: their command line, finding their input, and leaving with
 * status 2 on an error. */
#ifndef CLI_PROJECT_H
#define CLI_PROJECT_H

#include "vtkshot.h"

typedef struct {
    /* Each program sets these. */
    const char *name, *summary;
    const char *preset;      /* NULL if it draws no triangles, and so takes no file */
    const char *course_file; /* looked for in the current folder */
    const char *other_file;  /* and then this, if it is not NULL */
    const char *sample;      /* bundled, for when that is not there */
    bool offers_all;         /* it takes --all */

    const char *file, *output;
    bool all;
    VtkshotOptions *options; /* with the preset */
    VtkshotError error;
} Project;

void project_begin(Project *project, int argc, char **argv);
int project_end(Project *project);

/* Unless `ok`, reports `project->error` and exits. */
void project_require(Project *project, bool ok);

VtkshotMesh *project_read(Project *project);

/* `frame` goes into the name, unless it is PROJECT_ONLY_IMAGE. */
enum { PROJECT_ONLY_IMAGE = -1 };
void project_write(Project *project, const VtkshotImage *image, int frame);

/* Renders the mesh, writes the image and frees both. */
void project_draw(Project *project, VtkshotMesh *mesh);

#endif
