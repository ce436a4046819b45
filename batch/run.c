#include "batch/run.h"

#include "base/memory.h"
#include "batch/advice.h"
#include "batch/message.h"
#include "batch/sink.h"
#include "figure/renderer.h"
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
    const Figure *orbit; /* which all its frames share */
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
static bool draw_job(Run *run, Renderer *renderer, Delivery *delivery) {
    const size_t index = plan_frame(run->plan, delivery->job);
    const int frame = run->orbit ? (int)index : 0, frames = run->orbit ? (int)run->plan->frames : 1;
    const bool wants_depth = run->plan->depth.text != NULL;
    VtkshotError error;
    bool is_drawn = !wants_depth || renderer_draw_depth(renderer, frame, frames, &error);
    bool is_put = !is_drawn || !wants_depth ||
                  sink_put_depth(&run->sink, delivery->job, renderer->distances, &error);
    for (int top = 0; is_drawn && is_put && top < run->request->size[1];) {
        is_drawn = renderer_draw_band(renderer, frame, frames, top, &error);
        is_put = !is_drawn || sink_put(delivery, (ImageBand){renderer->image, top}, &error);
        top += is_drawn ? renderer->image->height : 0;
    }
    if (!is_drawn || !is_put) {
        report(run, &error, !is_put || run->orbit != NULL);
        return false;
    }
    /* One step of a series may well be dull, and one hint is enough for an orbit. */
    if (run->is_series || (run->orbit != NULL && delivery->job > 0) ||
        !advice_hint(renderer->figure, renderer->pool))
        warn_if_blank(run, renderer, index);
    return true;
}

/* NULL after reporting the error. The caller frees the dataset in any case. */
static Figure *read_figure(Run *run, size_t step, Dataset *dataset, Pool *pool) {
    const bool is_orbit = run->plan->is_orbit;
    const FigureJob job = {run->request,        dataset,     BUILD_WHOLE, is_orbit,
                           .cache = run->cache, .pool = pool};
    VtkshotError error;
    Figure *figure = run_read(dataset, &run->plan->inputs, step, run->request, pool, &error)
                         ? advice_figure_new(&job, &error)
                         : NULL;
    if (figure == NULL)
        report(run, &error, is_orbit);
    return figure;
}

static bool read_and_draw_job(Run *run, Renderer *renderer, Delivery *delivery) {
    Dataset dataset;
    Figure *figure =
        read_figure(run, plan_frame(run->plan, delivery->job), &dataset, renderer->pool);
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
    request_style(&style, request, (RequestPlace){0}, request->size);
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

static void do_orbit(Run *run) {
    Pool *pool = pool_new(run->request->threads);
    Dataset dataset;
    Figure *figure = read_figure(run, 0, &dataset, pool);
    pool_free(pool);
    run->orbit = figure;
    if (figure != NULL)
        do_jobs(run);
    figure_free(figure);
    dataset_free(&dataset);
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

bool run_plan(const Plan *plan, FigureRequest *request, Cache *cache, RunMode mode) {
    Run run = {.plan = plan,
               .request = request,
               .cache = cache,
               .resume = mode.resume,
               .is_series = mode.as_series};
    VtkshotError error;
    bool readable = false;
    if (!sink_open(&run.sink, plan, request, mode.fps, &error)) {
        message_error(&error);
        return false;
    }
    if (mode.as_series && has_work(&run) &&
        !advice_settle_series(request, &plan->inputs, cache, &readable, &error))
        report(&run, &error, true);
    progress_begin("frame", plan_job_count(plan));
    if (!run.stopped)
        (plan->is_orbit ? do_orbit : do_jobs)(&run);
    if (!sink_close(&run.sink, !run.stopped && run.written > 0, &error))
        report(&run, &error, true);
    const double seconds = progress_end();
    if (!run.failed)
        summarize(&run, seconds);
    return !run.failed;
}
