/* render, orbit and scan: from arguments to a plan. */
#include "base/text.h"
#include "batch/advice.h"
#include "batch/interrupt.h"
#include "batch/message.h"
#include "batch/movie.h"
#include "batch/run.h"
#include "batch/spared.h"
#include "cli/arguments.h"
#include "cli/panels.h"
#include "figure/sources.h"
#include "reader/read.h"
#include "scene/scene.h"
#include "series/series.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

/* A bad colour map or texture is one error now, and not one for each file later. */
static bool check_files(const Arguments *arguments, VtkshotError *error) {
    const FigureRequest *request = &arguments->request;
    CacheHolds holds = {0};
    const Sources sources = {request, arguments->cache, &holds, NULL, error, false, false};
    Typeface *typeface = NULL;
    bool ok = sources_typeface(&sources, &typeface);
    for (RequestPlace place = {0}; ok && place.panel < request->panel_count; place.panel++) {
        for (place.layer = 0; ok && place.layer < request->panels[place.panel].layer_count;
             place.layer++) {
            const char *added = request_layer(request, place)->added;
            ok = sources_coloring_files(&sources, place, &(ColoringFiles){0}, &holds) &&
                 (added == NULL || access(added, R_OK) == 0 ||
                  FAIL(error, "%s: cannot open: %s", added, strerror(errno)));
        }
    }
    cache_release(&holds);
    return ok;
}

/* The files that are read besides the meshes, and so must not be written either. Any operand may
 * be a list. */
static bool list_other_inputs(Arguments *arguments, VtkshotError *error) {
    Strings *others = &arguments->option_files;
    bool ok = sources_list_files(&arguments->request, others);
    for (size_t i = 0; ok && i < arguments->operand_count; i++) {
        const char *operand = arguments->operands[i];
        ok = strings_add(others, operand + (*operand == '@'));
    }
    return ok || FAIL_MEMORY(error);
}

static bool check_mode(const Plan *plan, const Arguments *arguments, VtkshotError *error) {
    const FigureRequest *request = &arguments->request;
    const char *output = plan->output.text;
    bool has_plot = false;
    for (size_t i = 0; i < request->panel_count; i++)
        has_plot |= panel_is_plot(&request->panels[i]);
    if (!figure_check_request(request, error))
        return false;
    if (!has_plot && plan->output.kind != NAMES_FOLDER && text_ends_with(output, ".csv"))
        return FAIL(error, "%s: a table has the numbers of a plot; give --plot FORMULA", output);
    if (plan->depth.text != NULL && request_is_composed(request))
        return FAIL(error, "--depth-output needs a figure that is one view");
    if (arguments->resume && plan_is_sequence(plan))
        return FAIL(error,
                    "%s: --resume needs a file for each frame; give -o a pattern or a folder",
                    output);
    if (plan->shard.count > 1 && plan_is_sequence(plan) && movie_is_named(output))
        return FAIL(error,
                    "%s: shards cannot share a movie; write frames, and join them with ffmpeg",
                    output);
    return true;
}

/* The steps of one .pvd or .series belong together, wherever their pictures go. */
static bool is_one_series(const Steps *steps) {
    const Step *last = &steps->items[steps->count - 1];
    return last->is_numbered && last->number + 1 == steps->count;
}

static Status render_plan(Plan *plan, Arguments *arguments) {
    VtkshotError error;
    plan->shard = arguments->shard;
    bool ok =
        names_parse(&plan->output, arguments->output ? arguments->output : "", ".png", &error) &&
        (!arguments->depth_output ||
         names_parse(&plan->depth, arguments->depth_output, ".pfm", &error)) &&
        plan_select(plan, arguments->select, &error) && list_other_inputs(arguments, &error) &&
        plan_check(plan, &arguments->option_files, &error) && check_mode(plan, arguments, &error) &&
        check_files(arguments, &error);
    if (!ok)
        return command_fail(&error);
    if (plan->shard.count > 1 && plan->shard.source[0] != 0)
        message_notice("--shard auto takes share %zu/%zu, from %s", plan->shard.index,
                       plan->shard.count, plan->shard.source);
    if (plan->doubt.message[0] != 0 && plan->output.kind != NAMES_FOLDER)
        message_warning("%s", plan->doubt.message);
    const bool shares = arguments->fit == FIT_AUTO
                            ? plan->output.kind != NAMES_FOLDER || is_one_series(&plan->inputs)
                            : arguments->fit == FIT_SERIES;
    ok = run_plan(plan, &arguments->request, arguments->cache,
                  (RunMode){plan->inputs.count > 1
                                ? shares && plan->frames > 1
                                : plan->frames > 1 && arguments->fit == FIT_SERIES,
                            arguments->resume, arguments->fps});
    return ok ? STATUS_OK : STATUS_ERROR;
}

Status command_render(Arguments *arguments) {
    Plan plan = {0};
    VtkshotError error;
    const bool ok = command_list_inputs(arguments, true, &plan.inputs, &plan.doubt, &error) &&
                    panels_arrange(&plan, arguments, &error);
    const Status status = ok ? render_plan(&plan, arguments) : command_fail(&error);
    plan_free(&plan);
    return status;
}

Status command_orbit(Arguments *arguments) {
    Plan plan = {
        .is_orbit = true, .is_numbered = true, .frames = (size_t)command_frames(arguments)};
    VtkshotError error;
    bool ok = command_list_inputs(arguments, false, &plan.inputs, NULL, &error);
    if (arguments->request.panels->camera.projection == PROJECTION_NONE)
        ok = FAIL(&error,
                  "an orbit needs a camera, and presets 1b to 1d have none; use --preset 1e or 1f");
    const Status status = ok ? render_plan(&plan, arguments) : command_fail(&error);
    plan_free(&plan);
    return status;
}

/* Says why a series gave nothing, by its first file. */
static bool fail_unreadable(const Steps *steps, const FigureRequest *request, VtkshotError *error) {
    Dataset dataset;
    const ReadRequest reading = request_for_reading(&request->panels->input);
    const bool was_read = dataset_read_step(&dataset, steps, 0, &reading, NULL, error);
    Figure *figure =
        was_read ? figure_new(&(FigureJob){request, &dataset, .level = BUILD_COLORED}, error)
                 : NULL;
    if (figure != NULL)
        error_set(error, "%s: there is nothing to draw, here or in the other files",
                  steps->items->name);
    figure_free(figure);
    dataset_free(&dataset);
    return false;
}

Status command_scan(Arguments *arguments) {
    Plan plan = {0};
    Dataset fixed = {0};
    SparedFiles spared = {0};
    Buffer text = {0};
    VtkshotError error;
    bool readable = false;
    bool ok = command_list_inputs(arguments, true, &plan.inputs, NULL, &error) &&
              panels_arrange(&plan, arguments, &error) && list_other_inputs(arguments, &error) &&
              spared_list(&spared, &plan.inputs, &arguments->option_files, &error) &&
              (arguments->output == NULL || spared_check(&spared, arguments->output, &error));
    ok = ok &&
         (!plan.is_numbered ||
          run_read(&fixed, &plan.inputs, 0, &arguments->request, NULL, &error)) &&
         advice_settle_series(&arguments->request,
                              (SeriesJob){&plan.inputs, arguments->cache,
                                          .fixed = plan.is_numbered ? &fixed : NULL,
                                          .frames = plan.frames},
                              &readable, &error) &&
         (readable || fail_unreadable(&plan.inputs, &arguments->request, &error));
    if (ok) {
        arguments_write_options(arguments, &text);
        buffer_printf(&text, "--fit each\n"); /* nothing is left for a series to settle */
        ok = text.failed ? FAIL_MEMORY(&error)
                         : interrupt_safe_save(arguments->output ? arguments->output : "-",
                                               text.bytes, text.size, &error);
    }
    buffer_free(&text);
    spared_free(&spared);
    dataset_free(&fixed);
    plan_free(&plan);
    return ok ? STATUS_OK : command_fail(&error);
}
