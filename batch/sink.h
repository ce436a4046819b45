/* Where finished frames go: each to its own file, or all in order to a stream or a movie. */
#ifndef BATCH_SINK_H
#define BATCH_SINK_H

#include "batch/movie.h"
#include "batch/plan.h"
#include "image/codec.h"
#include "options/request.h"

#include <pthread.h>

typedef enum { SINK_FILES, SINK_STREAM, SINK_MOVIE } SinkKind;

typedef struct {
    const Plan *plan;
    const FigureRequest *request;
    SinkKind kind;
    Output stream;
    Movie movie;
    pthread_mutex_t lock;
    pthread_cond_t turn_passed;
    size_t turn; /* the job that may write to the stream or the movie */
    bool broken;
} Sink;

/* After a success, the caller must close the sink. */
bool sink_open(Sink *sink, const Plan *plan, const FigureRequest *request, double fps,
               VtkshotError *error);
bool sink_close(Sink *sink, bool keep, VtkshotError *error);

/* Whether frames are to come as several bands. A stream of several frames takes them whole, so that
 * they can be drawn at the same time. */
bool sink_wants_bands(const Sink *sink);

/* The file of a frame that has one, once its first band has come. */
typedef struct {
    char *path;
    Output output;
    bool is_open, is_held;
} FrameFile;

/* One job's frame on its way. */
typedef struct {
    Sink *sink;
    size_t job;
    Encoder *encoder;
    Pool *pool;
    const int *size; /* of the frame, once it has been made */
    FrameFile file;
} Delivery;

/* The bands come in order from the top. Once a stream or movie has failed, further ones are
 * dropped. */
bool sink_put(Delivery *delivery, ImageBand band, VtkshotError *error);

/* Every job that starts must call this once, because later jobs wait for it. Unless the frame is
 * whole, its file is dropped. */
bool sink_finish(Delivery *delivery, bool is_whole, VtkshotError *error);

bool sink_put_depth(const Delivery *delivery, const float *distances, VtkshotError *error);

/* For a frame that is a table, and no image. */
bool sink_wants_text(const Sink *sink);
bool sink_put_text(const Delivery *delivery, const Buffer *text, VtkshotError *error);

/* Whether the job's files are there already, whole and of the right size. */
bool sink_has(const Sink *sink, size_t job);

#endif
