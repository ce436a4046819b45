#include "batch/sink.h"

#include "base/memory.h"
#include "base/text.h"
#include "batch/interrupt.h"

#include <fcntl.h>
#include <string.h>
#include <unistd.h>

bool sink_open(Sink *sink, const Plan *plan, const FigureRequest *request, double fps,
               VtkshotError *error) {
    const char *path = plan->output.text;
    *sink = (Sink){.plan = plan,
                   .request = request,
                   .lock = PTHREAD_MUTEX_INITIALIZER,
                   .turn_passed = PTHREAD_COND_INITIALIZER};
    if (!plan_is_sequence(plan))
        return true;
    sink->kind = movie_is_named(path) ? SINK_MOVIE : SINK_STREAM;
    if (sink->kind == SINK_MOVIE)
        return movie_open(&sink->movie, path, request, fps, error);
    if (strcmp(path, "-") == 0 && isatty(STDOUT_FILENO))
        return FAIL(error, "standard output is a terminal; redirect it, or give -o a file");
    return output_open(&sink->stream, path, error);
}

bool sink_close(Sink *sink, bool keep, VtkshotError *error) {
    if (sink->kind == SINK_MOVIE)
        return movie_close(&sink->movie, keep, error);
    return sink->kind == SINK_FILES || output_commit(&sink->stream, error);
}

static bool save(const Sink *sink, const Names *names, size_t job, const Buffer *file,
                 VtkshotError *error) {
    char *path = plan_name(sink->plan, names, plan_frame(sink->plan, job));
    const bool ok = path != NULL && !file->failed
                        ? interrupt_safe_save(path, file->bytes, file->size, error)
                        : FAIL_MEMORY_IN(error, names->text);
    free(path);
    return ok;
}

static ImageFormat format_of(const Sink *sink) {
    return image_format_for(sink->plan->output.text,
                            sink->request->compression == COMPRESSION_BEST);
}

bool sink_wants_bands(const Sink *sink) {
    const int *size = sink->request->size;
    return picture_is_large(size[0], size[1]) && !request_is_composed(sink->request) &&
           (sink->kind == SINK_FILES ||
            (sink->kind == SINK_STREAM && plan_job_count(sink->plan) == 1));
}

static bool put_in_file(Delivery *delivery, VtkshotError *error) {
    const Plan *plan = delivery->sink->plan;
    if (!delivery->file.is_open) {
        if ((delivery->file.path =
                 plan_name(plan, &plan->output, plan_frame(plan, delivery->job))) == NULL)
            return FAIL_MEMORY_IN(error, plan->output.text);
        delivery->file.is_held = interrupt_hold_for(delivery->file.path);
        delivery->file.is_open = output_open(&delivery->file.output, delivery->file.path, error);
    } else if (delivery->file.is_held) {
        interrupt_poll(&delivery->file.output);
    }
    const Buffer *bytes = &delivery->encoder->file;
    return delivery->file.is_open &&
           output_write(&delivery->file.output, bytes->bytes, bytes->size, error);
}

static void lock_in_turn(Sink *sink, size_t job) {
    pthread_mutex_lock(&sink->lock);
    while (sink->turn != job)
        pthread_cond_wait(&sink->turn_passed, &sink->lock);
}

bool sink_put(Delivery *delivery, ImageBand band, VtkshotError *error) {
    Sink *sink = delivery->sink;
    const Buffer *bytes = &delivery->encoder->file;
    bool ok =
        sink->kind == SINK_MOVIE || image_encode_band(delivery->encoder, band, delivery->size[1],
                                                      format_of(sink), delivery->pool, error);
    if (!ok)
        error_prefix(error, sink->plan->output.text);
    if (sink->kind == SINK_FILES)
        return ok && put_in_file(delivery, error);
    lock_in_turn(sink, delivery->job);
    if (ok && !sink->broken)
        ok = sink->kind == SINK_MOVIE
                 ? movie_add(&sink->movie, band.image, error)
                 : output_write(&sink->stream, bytes->bytes, bytes->size, error);
    sink->broken |= !ok;
    pthread_mutex_unlock(&sink->lock);
    return ok;
}

bool sink_finish(Delivery *delivery, bool is_whole, VtkshotError *error) {
    Sink *sink = delivery->sink;
    if (delivery->file.is_open && !is_whole)
        output_abandon(&delivery->file.output);
    const bool ok =
        !delivery->file.is_open || !is_whole || output_commit(&delivery->file.output, error);
    if (delivery->file.is_held)
        interrupt_release();
    free(delivery->file.path);
    if (sink->kind != SINK_FILES) {
        lock_in_turn(sink, delivery->job);
        sink->turn++;
        pthread_cond_broadcast(&sink->turn_passed);
        pthread_mutex_unlock(&sink->lock);
    }
    return ok;
}

bool sink_wants_text(const Sink *sink) {
    return sink->plan->output.kind != NAMES_FOLDER &&
           text_ends_with(sink->plan->output.text, ".csv");
}

bool sink_put_text(const Delivery *delivery, const Buffer *text, VtkshotError *error) {
    return save(delivery->sink, &delivery->sink->plan->output, delivery->job, text, error);
}

bool sink_put_depth(const Delivery *delivery, const float *distances, VtkshotError *error) {
    Buffer file = {0};
    pfm_encode(&file, distances, delivery->size[0], delivery->size[1]);
    const bool ok = save(delivery->sink, &delivery->sink->plan->depth, delivery->job, &file, error);
    buffer_free(&file);
    return ok;
}

static bool has_bytes(int file, off_t at, const void *expected, size_t size) {
    uint8_t found[16];
    return at >= 0 && pread(file, found, size, at) == (ssize_t)size &&
           memcmp(found, expected, size) == 0;
}

/* Our own files are whole or absent, but a crash of the machine or a bad copy can cut one short.
 * `pixel_size` is 0 for a PNG. */
static bool is_whole(const Sink *sink, const Names *names, size_t job, off_t pixel_size) {
    enum { PNG_SIDES_AT = 16, LONGEST_PNM_HEADER = 32, ENDING = sizeof PNG_ENDING - 1 };
    const int *size = sink->request->size;
    char *path = plan_name(sink->plan, names, plan_frame(sink->plan, job));
    const int file = path ? open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC) : -1;
    free(path);
    if (file < 0)
        return false;
    const uint32_t sides[2] = {__builtin_bswap32((uint32_t)size[0]),
                               __builtin_bswap32((uint32_t)size[1])};
    const off_t length = lseek(file, 0, SEEK_END), header = length - pixel_size * size[0] * size[1];
    const bool whole =
        pixel_size > 0
            ? header > 0 && header <= LONGEST_PNM_HEADER && has_bytes(file, header - 1, "\n", 1)
            : (size[0] == SIZE_AUTO || has_bytes(file, PNG_SIDES_AT, &sides[0], sizeof *sides)) &&
                  (size[1] == SIZE_AUTO ||
                   has_bytes(file, PNG_SIDES_AT + sizeof *sides, &sides[1], sizeof *sides)) &&
                  has_bytes(file, length - ENDING, PNG_ENDING, ENDING);
    close(file);
    return whole;
}

bool sink_has(const Sink *sink, size_t job) {
    const Plan *plan = sink->plan;
    return is_whole(sink, &plan->output, job, format_of(sink) == FORMAT_PPM ? 3 : 0) &&
           (plan->depth.text == NULL || is_whole(sink, &plan->depth, job, sizeof(float)));
}
