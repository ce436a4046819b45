/* Pipes raw frames to ffmpeg, which writes the movie under a temporary name. */
#ifndef BATCH_MOVIE_H
#define BATCH_MOVIE_H

#include "base/output.h"
#include "options/request.h"

#include <stdio.h>
#include <sys/types.h>

typedef struct {
    Output file, pipe;
    pid_t child;
    FILE *complaints; /* ffmpeg's standard error */
} Movie;

/* Whether the path ends as the name of a movie does. */
bool movie_is_named(const char *path);

/* After a success, the caller must close the movie. */
bool movie_open(Movie *movie, const char *path, const FigureRequest *request, double fps,
                VtkshotError *error);
bool movie_add(Movie *movie, const VtkshotImage *image, VtkshotError *error);

/* Without `keep`, or if ffmpeg fails, nothing is left behind. */
bool movie_close(Movie *movie, bool keep, VtkshotError *error);

#endif
