#include "bench/timing.h"

#include "api/public_mesh.h"
#include "options/options.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { WARM_UP_FRAMES = 5, TIMED_FRAMES = 101 };

Figure *timing_load(int argc, char **argv, VtkshotMesh **mesh) {
    VtkshotError error = {"usage: PROGRAM FILE PRESET THREADS"};
    VtkshotOptions *options = vtkshot_options_new(&error);
    Figure *figure = NULL;
    if (argc == 4 && options != NULL && vtkshot_options_set(options, "preset", argv[2], &error) &&
        vtkshot_options_set(options, "threads", argv[3], &error) &&
        (*mesh = vtkshot_mesh_read(argv[1], NULL, &error)) != NULL)
        figure = figure_new(&(FigureJob){&options->figure, &(*mesh)->dataset, .level = BUILD_WHOLE},
                            &error);
    vtkshot_options_free(options);
    if (figure == NULL) {
        fprintf(stderr, "%s\n", error.message);
        exit(2);
    }
    return figure;
}

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static int compare_times(const void *first, const void *second) {
    const double *a = first, *b = second;
    return (*a > *b) - (*a < *b);
}

void timing_report(DrawFrame *draw, void *context) {
    double times[TIMED_FRAMES];
    for (int i = 0; i < WARM_UP_FRAMES; i++)
        draw(context);
    for (int i = 0; i < TIMED_FRAMES; i++) {
        const double start = seconds_now();
        draw(context);
        times[i] = seconds_now() - start;
    }
    qsort(times, TIMED_FRAMES, sizeof *times, compare_times);
    printf("%.6f\n", times[TIMED_FRAMES / 2]);
}
