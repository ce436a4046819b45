/* What the six course programs share: their command line, finding their input, and leaving with
 * status 2 on an error. */
#ifndef COURSE_PROJECT_H
#define COURSE_PROJECT_H

#include "vtkshot.h"

enum { PROJECT_FRAMES = 1000 };

typedef struct {
    /* Each program sets these. */
    const char *name, *summary;
    const char *preset;      /* NULL if it draws no triangles, and so takes no file */
    const char *course_file; /* looked for in the current folder */
    const char *other_file;  /* and then this, if it is not NULL */
    const char *sample;      /* bundled, for when that is not there */
    int frame_step;          /* between the frames that it writes; 0 for a single image */
    bool offers_all;         /* it takes --all */

    const char *file, *output;
    bool all;
    VtkshotOptions *options; /* with the preset */
    VtkshotMesh *mesh;
    VtkshotOrbit *orbit;
    void *blocks[8];
    size_t block_count;
    VtkshotError error;
} Project;

void project_begin(Project *project, int argc, char **argv);
int project_end(Project *project);

/* Unless `ok`, reports `project->error` and exits. */
void project_require(Project *project, bool ok);

VtkshotMesh *project_read(Project *project);

/* Reads the file's triangles, in the colours that the preset gives them, and keeps the mesh. A file
 * that needs more than the course teaches (lines, points, or clipping) is drawn by the library
 * instead, and so are all the frames for --all; the program then ends here. */
Triangle *project_read_triangles(Project *project, size_t *count);

/* The course's scalar at each vertex. False if the file is coloured in another way. */
bool project_read_scalars(Project *project, double (*scalars)[3]);

/* Zeros, which project_end frees. */
void *project_allocate(Project *project, size_t count, size_t size);

/* These stand for the stages before a program's own. The image is black, and the depths are -1. */
VtkshotImage *project_new_image(Project *project, int width, int height);
double *project_new_depths(Project *project, int width, int height);
VtkshotMatrices project_matrices(Project *project, int frame);
void project_to_device(const VtkshotMatrices *matrices, Triangle *triangles, size_t count);

/* `frame` goes into the name, unless it is PROJECT_ONLY_IMAGE. */
enum { PROJECT_ONLY_IMAGE = -1 };
void project_write(Project *project, const VtkshotImage *image, int frame);

/* Renders the mesh, writes the image and frees both. */
void project_draw(Project *project, VtkshotMesh *mesh);

#endif
