#include "batch/run.h"

#include "base/cpu.h"
#include "base/memory.h"
#include "batch/advice.h"
#include "batch/message.h"
#include "batch/sink.h"
#include "figure/layout.h"
#include "figure/renderer.h"
#include "figure/table.h"
#include "options/animation.h"
#include "reader/read.h"
#include "series/job_pools.h"
#include "series/series.h"

#include <stdatomic.h>

typedef struct {
    Renderer renderer;
    Encoder encoder;
} FrameWorker;

typedef struct {
    const Plan *plan;
    const FigureRequest *request;
    Cache *cache;
    bool resume, is_series;
    Sink sink;
    const Dataset *fixed; /* the one input of an orbit or an animation */
    const Figure *orbit;  /* which all its frames share, unless it is animated */
    JobPools pools;
    FrameWorker workers[POOL_MOST_THREADS];
    atomic_bool failed, stopped, warned_of_blank;
    atomic_size_t written, skipped;
} Run;

bool run_read(Dataset *dataset, const Steps *steps, size_t index, const FigureRequest *request,
              Pool *pool, VtkshotError *error) {
    const ReadRequest reading = request_for_reading(&request->panels->input);
    const bool ok = dataset_read_step(dataset, steps, index, &reading, pool, error);
    for (size_t i = 0; ok && i < dataset->warnings.count; i++)
        message_warning("%s", dataset->warnings.items[i]);
    return ok;
}

/* When several workers hit the same wall, only the first says so. */
static void report(Run *run, const VtkshotError *error, bool stop) {
    run->failed = true;
    if (!stop || !atomic_exchange(&run->stopped, true))
        message_error(error);
}

static void warn_if_blank(Run *run, const Renderer *renderer, size_t frame) {
    const Panel *panel = renderer->figure->panels;
    const char *name = panel->dataset->name;
    if (!renderer->blank || (run->orbit != NULL && atomic_exchange(&run->warned_of_blank, true)))
        return;
    if (panel->scene.vertex_count == 0 && panel->warnings.count > 0)
        return; /* a filter has said why */
    if (panel->scene.vertex_count == 0)
        message_warning("%s: the image is empty: the file has nothing to draw", name);
    else if (run->orbit != NULL)
        message_warning("%s: frame %zu is empty: nothing is in view; check the camera, --near, "
                        "--far and --cull",
                        name, frame);
    else
        message_warning("%s: the image is empty: nothing is in view; check the camera, --near, "
                        "--far and --cull",
                        name);
}

/* These are false, with the error reported, unless the whole frame has gone to the sink. */
static bool write_table(Run *run, const Figure *figure, const Delivery *delivery) {
    Buffer text = {0};
    VtkshotError error;
    table_append(figure, &text);
    const bool ok = sink_put_text(delivery, &text, &error);
    buffer_free(&text);
    if (!ok)
        report(run, &error, true);
    return ok;
}
static bool draw_job(Run *run, Renderer *renderer, Delivery *delivery) {
    const size_t index = plan_frame(run->plan, delivery->job);
    const int frame = run->plan->is_orbit ? (int)index : 0,
              frames = run->plan->is_orbit ? (int)run->plan->frames : 1;
    delivery->size = renderer->figure->request.size;
    if (sink_wants_text(&run->sink))
        return write_table(run, renderer->figure, delivery);
    const bool wants_depth = run->plan->depth.text != NULL;
    VtkshotError error;
    bool is_drawn = !wants_depth || renderer_draw_depth(renderer, frame, frames, &error);
    bool is_put =
        !is_drawn || !wants_depth || sink_put_depth(delivery, renderer->distances, &error);
    for (int top = 0; is_drawn && is_put && top < delivery->size[1];) {
        is_drawn = renderer_draw_band(renderer, frame, frames, top, &error);
        is_put = !is_drawn || sink_put(delivery, (ImageBand){renderer->image, top}, &error);
        top += is_drawn ? renderer->image->height : 0;
    }
    if (!is_drawn || !is_put) {
        report(run, &error, !is_put || run->fixed != NULL);
        return false;
    }
    /* One step of a series may well be dull, and one hint is enough for an orbit. */
    if (run->is_series || (run->fixed != NULL && delivery->job > 0) ||
        !advice_hint(renderer->figure, renderer->pool))
        warn_if_blank(run, renderer, index);
    return true;
}

/* `dataset` is the frame's step, unless the run has a fixed one. */
static FigureJob job_for(const Run *run, size_t frame, const Dataset *dataset, Pool *pool) {
    const Plan *plan = run->plan;
    return (FigureJob){run->request,
                       run->fixed ? run->fixed : dataset,
                       BUILD_WHOLE,
                       plan->is_orbit,
                       .keeps_input = run->fixed != NULL,
                       .frame = frame,
                       .frames =
                           request_is_animated(run->request) || plan->step_of ? plan->frames : 0,
                       .steps = plan->inputs.count > 1 ? &plan->inputs : NULL,
                       .is_still = !plan->is_orbit && plan->depth.text == NULL,
                       .needs_view = plan->depth.text != NULL,
                       .keeps_size = plan->frames > 1 || movie_is_named(plan->output.text),
                       .cache = run->cache,
                       .pool = pool};
}

static bool read_and_draw_job(Run *run, Renderer *renderer, Delivery *delivery) {
    const size_t frame = plan_frame(run->plan, delivery->job);
    Dataset dataset = {0};
    VtkshotError error;
    const FigureJob job = job_for(run, frame, &dataset, renderer->pool);
    Figure *figure =
        run->fixed != NULL || run_read(&dataset, &run->plan->inputs, plan_step(run->plan, frame),
                                       run->request, renderer->pool, &error)
            ? advice_figure_new(&job, &error)
            : NULL;
    if (figure == NULL)
        report(run, &error, run->fixed != NULL);
    renderer->figure = figure;
    const bool ok = figure != NULL && draw_job(run, renderer, delivery);
    renderer_detach(renderer);
    figure_free(figure);
    dataset_free(&dataset);
    return ok;
}

static void do_job(void *context, size_t job, size_t next, int index) {
    (void)next;
    Run *run = context;
    FrameWorker *worker = &run->workers[index];
    Delivery delivery = {
        .sink = &run->sink, .job = job, .encoder = &worker->encoder, .pool = worker->renderer.pool};
    const bool skipped = run->stopped || (run->resume && sink_has(&run->sink, job));
    const bool is_whole =
        !skipped && (run->orbit ? draw_job : read_and_draw_job)(run, &worker->renderer, &delivery);
    VtkshotError error;
    if (!sink_finish(&delivery, is_whole, &error))
        report(run, &error, true);
    run->written += is_whole;
    run->skipped += skipped;
    progress_step(skipped);
}

static double bytes_per_job(const Run *run) {
    const FigureRequest *request = run->request;
    Style style;
    const int base = request_base_length(request);
    request_style(&style, request, (RequestPlace){0},
                  request_has_auto_size(request) ? (const int[]){2 * base, base} : request->size);
    const int rows = sink_wants_bands(&run->sink) && run->plan->depth.text == NULL
                         ? canvas_band_height(&style)
                         : style.height;
    double bytes = (request->panels->aperture > 0 ? 24.0 : 8.0) * style.width * rows;
    if (run->orbit == NULL)
        return bytes + job_bytes_for_files(&run->plan->inputs);
    for (size_t i = 0; i < run->orbit->panel_count; i++) {
        const Scene *scene = &run->orbit->panels[i].scene;
        bytes += 64.0 * (double)scene->vertex_count + 16.0 * (double)scene->primitive_count;
    }
    return bytes;
}

static void do_jobs(Run *run) {
    const size_t jobs = plan_job_count(run->plan);
    job_pools_init(&run->pools, run->request->threads, jobs, bytes_per_job(run));
    for (int i = 0; i < pool_size(run->pools.jobs); i++)
        run->workers[i].renderer =
            renderer_for(run->orbit, run->pools.within[i], sink_wants_bands(&run->sink));
    pool_for_in_order(run->pools.jobs, jobs, do_job, run);
    for (int i = 0; i < pool_size(run->pools.jobs); i++) {
        renderer_free(&run->workers[i].renderer);
        encoder_free(&run->workers[i].encoder);
    }
    job_pools_free(&run->pools);
}

/* Frames that go together have one size: that of the first of the whole plan that can be made. If
 * none can, the error is the last one's. */
static bool fit_size(const Run *run, FigureRequest *request, Pool *pool, VtkshotError *error) {
    const ReadRequest reading = request_for_reading(&request->panels->input);
    bool ok = false;
    for (size_t frame = 0; !ok && frame < (run->fixed ? 1 : run->plan->frames); frame++) {
        Dataset dataset = {0};
        Choices choices = {0};
        FigureJob job = job_for(run, frame, &dataset, pool);
        job.level = BUILD_COLORED;
        const bool is_read = run->fixed != NULL ||
                             dataset_read_step(&dataset, &run->plan->inputs,
                                               plan_step(run->plan, frame), &reading, pool, error);
        Figure *figure = is_read && auto_add_panels(request, &job, error)
                             ? auto_figure_new(&job, &choices, error)
                             : NULL;
        ok = figure != NULL;
        if (ok)
            layout_adopt(request, figure);
        figure_free(figure);
        strings_free(&choices.words);
        dataset_free(&dataset);
    }
    return ok;
}

static bool has_work(const Run *run) {
    for (size_t job = 0; job < plan_job_count(run->plan); job++)
        if (!run->resume || !sink_has(&run->sink, job))
            return true;
    return false;
}

static void summarize(const Run *run, double seconds) {
    const Plan *plan = run->plan;
    char *name = plan->selected == 1 && run->written == 1
                     ? plan_name(plan, &plan->output, plan_frame(plan, 0))
                     : NULL;
    if (name != NULL)
        message_note("wrote %s", name);
    else
        message_note("wrote %zu images to %s in %.1f s%s", (size_t)run->written,
                     *plan->output.text ? plan->output.text : "./", seconds,
                     run->skipped > 0 ? "; the rest were there already" : "");
    free(name);
}

/* Makes what all the frames share. The caller frees the dataset and the figure in any case. */
static bool prepare(Run *run, FigureRequest *request, Dataset *fixed, Figure **orbit,
                    VtkshotError *error) {
    const Plan *plan = run->plan;
    Pool *pool = pool_new(request->threads);
    bool ok = true, is_readable = false;
    if (plan->is_numbered && plan->step_of == NULL) {
        ok = run_read(fixed, &plan->inputs, 0, request, pool, error);
        run->fixed = fixed;
    }
    if (ok && run->is_series && has_work(run))
        ok = advice_settle_series(
            request,
            (SeriesJob){&plan->inputs, run->cache, .fixed = run->fixed, .frames = plan->frames,
                        .needs_view = plan->is_orbit || plan->depth.text != NULL},
            &is_readable, error);
    if (ok && request_has_auto_size(request) &&
        (plan->is_numbered || plan->output.kind == NAMES_PATTERN || plan->frames > 1 ||
         movie_is_named(plan->output.text)) &&
        (plan->is_numbered || plan->output.kind != NAMES_FOLDER))
        ok = fit_size(run, request, pool, error);
    if (ok && plan->is_orbit && !request_is_animated(request)) {
        const FigureJob job = job_for(run, 0, NULL, pool);
        ok = (run->orbit = *orbit = advice_figure_new(&job, error)) != NULL;
    }
    pool_free(pool);
    return ok;
}

bool run_plan(const Plan *plan, FigureRequest *request, Cache *cache, RunMode mode) {
    Run run = {.plan = plan,
               .request = request,
               .cache = cache,
               .resume = mode.resume,
               .is_series = mode.as_series,
               .sink = {.plan = plan, .request = request}};
    VtkshotError error;
    Dataset fixed = {0};
    Figure *orbit = NULL;
    request->threads = request->threads > 0 ? request->threads : cpu_count(); /* it reads files */
    /* A sink that cannot be opened is reported before the long work, unless it needs the size. */
    const bool opens_first = !request_has_auto_size(request) && !request->panels->is_automatic;
    bool is_open = opens_first && sink_open(&run.sink, plan, request, mode.fps, &error);
    const bool is_ready =
        (is_open || !opens_first) && prepare(&run, request, &fixed, &orbit, &error) &&
        (is_open || (is_open = sink_open(&run.sink, plan, request, mode.fps, &error)));
    if (!is_ready)
        report(&run, &error, true);
    progress_begin("frame", plan_job_count(plan));
    if (is_ready)
        do_jobs(&run);
    figure_free(orbit);
    dataset_free(&fixed);
    if (is_open && !sink_close(&run.sink, !run.stopped && run.written > 0, &error))
        report(&run, &error, true);
    const double seconds = progress_end();
    if (!run.failed)
        summarize(&run, seconds);
    return !run.failed;
}
