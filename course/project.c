#include "course/project.h"

#include "base/memory.h"
#include "base/output.h"
#include "batch/heap.h"
#include "batch/interrupt.h"
#include "batch/names.h"

#include <getopt.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include <unistd.h>

#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

void project_require(Project *project, bool ok) {
    if (ok)
        return;
    fprintf(stderr, "%s: %s\n", project->name, project->error.message);
    fflush(stdout);
    _exit(2);
}

static void show_help(const Project *project) {
    printf("Usage: %s%s [-o OUT]%s\n\n%s.\n", project->name, project->preset ? " [FILE]" : "",
           project->offers_all ? " [--all]" : "", project->summary);
    if (project->course_file != NULL)
        printf("With no FILE, it reads %s if that is in the current folder,\nand otherwise the "
               "bundled %s.\n",
               project->course_file, project->sample);
    printf("OUT is a file, a folder ending in /, or a pattern such as frame%%04d.png.\n");
}

void project_begin(Project *project, int argc, char **argv) {
    static const struct option options[] = {{"output", required_argument, NULL, 'o'},
                                            {"all", no_argument, NULL, 'a'},
                                            {"help", no_argument, NULL, 'h'},
                                            {"version", no_argument, NULL, 'v'},
                                            {NULL, 0, NULL, 0}};
    VtkshotError *error = &project->error;
    heap_tune();
    interrupt_install();
    opterr = 0;
    for (int code; (code = getopt_long(argc, argv, "o:h", options, NULL)) != -1;) {
        if (code == 'h')
            show_help(project);
        if (code == 'v')
            printf("%s (vtkshot) %s\n", project->name, vtkshot_version());
        if (code == 'h' || code == 'v')
            exit(0);
        project->all |= code == 'a';
        project->output = code == 'o' ? optarg : project->output;
        project_require(project,
                        code == 'o' || (code == 'a' && project->offers_all) ||
                            FAIL(error, "%s: no such option, or it lacks its value; see --help",
                                 argv[optind - 1]));
    }
    if (optind < argc && project->preset != NULL)
        project->file = argv[optind++];
    project_require(project,
                    optind == argc || FAIL(error, "%s: too many files; see --help", argv[optind]));
    project->options = vtkshot_options_new(error);
    project_require(project,
                    project->options != NULL &&
                        (!project->preset ||
                         vtkshot_options_set(project->options, "preset", project->preset, error)));
}

int project_end(Project *project) {
    project_require(project, interrupt_check_reads(&project->error));
    while (project->block_count > 0)
        free(project->blocks[--project->block_count]);
    vtkshot_orbit_free(project->orbit);
    vtkshot_mesh_free(project->mesh);
    vtkshot_options_free(project->options);
    return 0;
}

static bool find_own_path(char path[PATH_MAX]) {
#ifdef __APPLE__
    char linked[PATH_MAX];
    uint32_t size = sizeof linked;
    return _NSGetExecutablePath(linked, &size) == 0 && realpath(linked, path) != NULL;
#else
    return realpath("/proc/self/exe", path) != NULL;
#endif
}

/* Samples are in data/ above the build folder, or in share/vtkshot/ beside bin/. */
static bool find_sample(const char *name, char *path, size_t size) {
    static const char *const places[] = {"../share/vtkshot", "../data", "../../data"};
    char program[PATH_MAX] = "";
    char *slash = find_own_path(program) ? strrchr(program, '/') : NULL;
    if (slash != NULL)
        *slash = 0;
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        snprintf(path, size, "%s/%s/%s", slash ? program : "build", places[i], name);
        if (access(path, R_OK) == 0)
            return true;
    }
    return false;
}

VtkshotMesh *project_read(Project *project) {
    char sample[2 * PATH_MAX];
    if (project->other_file != NULL && access(project->course_file, F_OK) != 0 &&
        access(project->other_file, F_OK) == 0)
        project->course_file = project->other_file;
    if (project->file == NULL && access(project->course_file, F_OK) == 0) {
        project->file = project->course_file;
        fprintf(stderr, "%s: reading %s from the current folder\n", project->name, project->file);
    } else if (project->file == NULL) {
        project_require(project, find_sample(project->sample, sample, sizeof sample) ||
                                     FAIL(&project->error,
                                          "found neither %s nor the bundled %s; name a file",
                                          project->course_file, project->sample));
        fprintf(stderr, "%s: %s is not in the current folder; using the bundled sample %s\n",
                project->name, project->course_file, project->sample);
    }
    VtkshotMesh *mesh = vtkshot_mesh_read(project->file ? project->file : sample, project->options,
                                          &project->error);
    project_require(project, mesh != NULL);
    for (size_t i = 0; vtkshot_mesh_warning(mesh, i) != NULL; i++)
        fprintf(stderr, "%s: warning: %s\n", project->name, vtkshot_mesh_warning(mesh, i));
    return mesh;
}

/* Where several frames are given one name, the number goes before its ending. */
static char *output_name(const Project *project, const Names *names, int frame) {
    char *name = names_make(names, project->name, (size_t)int_max(frame, 0));
    if (name == NULL || frame == PROJECT_ONLY_IMAGE || names->kind == NAMES_PATTERN ||
        strcmp(name, "-") == 0)
        return name;
    const char *dot = strrchr(name, '.');
    const char *ending = dot && !strchr(dot, '/') ? dot : strchr(name, 0);
    Buffer numbered = {0};
    buffer_printf(&numbered, "%.*s_frame%04d%s", (int)(ending - name), name, frame,
                  *ending ? ending : ".png");
    free(name);
    return buffer_take(&numbered);
}

void project_write(Project *project, const VtkshotImage *image, int frame) {
    VtkshotError *error = &project->error;
    Names names;
    project_require(project,
                    image != NULL &&
                        names_parse(&names, project->output ? project->output : "", ".png", error));
    char *path = output_name(project, &names, frame);
    project_require(project, path != NULL ? names_check_spared(path, project->file, error)
                                          : FAIL_MEMORY(error));
    const bool is_file = interrupt_hold_for(path);
    const bool ok = vtkshot_image_write(image, path, project->options, error);
    if (is_file)
        interrupt_release();
    project_require(project, ok);
    if (is_file)
        printf("wrote %s\n", path);
    free(path);
}

void project_draw(Project *project, VtkshotMesh *mesh) {
    project_require(project, mesh != NULL);
    VtkshotImage *image = vtkshot_render(mesh, project->options, &project->error);
    project_write(project, image, PROJECT_ONLY_IMAGE);
    vtkshot_image_free(image);
    vtkshot_mesh_free(mesh);
}
