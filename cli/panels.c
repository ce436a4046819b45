#include "cli/panels.h"

#include "auto/panels.h"
#include "figure/curves.h"
#include "options/animation.h"
#include "options/options.h"

#include <stdio.h>
#include <string.h>

enum { USUAL_ANIMATION_FRAMES = 120 };

/* The first panel has the plan's own input, and the others name theirs. */
static bool show_step(FigureRequest *request, size_t panel, const Step *step, bool is_of_steps,
                      VtkshotError *error) {
    const bool is_one_of_several = is_of_steps && step->members.count > 0;
    char number[32];
    snprintf(number, sizeof number, "%zu", step->number);
    request->next = (RequestPlace){panel, 0};
    return (panel == 0 || request_set(request, options_find("input"), step->name, error)) &&
           (!is_one_of_several || request_set(request, options_find("step"), number, error)) &&
           (panels_name(request, panel,
                        is_one_of_several ? (isnan(step->time) ? "step {frame}" : "t = {time}")
                                          : "{file}") ||
            FAIL_MEMORY(error));
}

/* Lists the inputs that get a panel. */
static bool choose_steps(Plan *plan, Arguments *arguments, size_t chosen[MOST_PANELS],
                         size_t *count, VtkshotError *error) {
    const Steps *steps = &plan->inputs;
    const bool is_of_steps = arguments->request.panels_kind == PANELS_STEPS;
    Plan selection = {.frames = steps->count, .shard = {.count = 1}};
    bool ok = plan_select(&selection, is_of_steps ? arguments->select : NULL, error);
    for (size_t i = 0; ok && i < selection.selected; i++) {
        const size_t index = plan_frame(&selection, i);
        if (!is_of_steps && steps->items[index].is_numbered && steps->items[index].number > 0)
            continue;
        ok = *count < MOST_PANELS ||
             FAIL(error,
                  "--panels: a figure may have at most %d; choose some, as with --select 0::10",
                  MOST_PANELS);
        if (ok)
            chosen[(*count)++] = index;
    }
    plan_free(&selection);
    arguments->select = is_of_steps ? NULL : arguments->select;
    return ok;
}

static bool add_panels(Plan *plan, Arguments *arguments, VtkshotError *error) {
    FigureRequest *request = &arguments->request;
    const bool is_of_steps = request->panels_kind == PANELS_STEPS;
    size_t chosen[MOST_PANELS] = {0}, count = 0;
    if (request->panel_count > 1 || arguments->join)
        return FAIL(error, "--panels %s cannot go with %s", is_of_steps ? "steps" : "inputs",
                    arguments->join ? "--join" : "--panel");
    bool ok = choose_steps(plan, arguments, chosen, &count, error);
    for (size_t i = 1; ok && i < count; i++)
        ok = request_add_panel(request, request->panels, error);
    for (size_t i = 0; ok && i < count; i++)
        ok = show_step(request, i, &plan->inputs.items[chosen[i]], is_of_steps, error);
    request->panels_kind = PANELS_AS_GIVEN;
    request_mark_given(request, (RequestPlace){0}, options_find("panels"), false);
    if (ok && !is_of_steps && count > 1)
        steps_keep_first(&plan->inputs, chosen[1]);
    return ok && (!is_of_steps || steps_keep_one(&plan->inputs, 0, (int)chosen[0], error));
}

static bool has_only_plots_over_time(const FigureRequest *request) {
    bool only = true;
    for (size_t i = 0; i < request->panel_count; i++)
        only &= panel_is_plot(&request->panels[i]) && curves_run_over_time(&request->panels[i]);
    return only;
}

bool panels_arrange(Plan *plan, Arguments *arguments, VtkshotError *error) {
    const FigureRequest *request = &arguments->request;
    if ((request->panels_kind == PANELS_INPUTS || request->panels_kind == PANELS_STEPS) &&
        !add_panels(plan, arguments, error))
        return false;
    const bool is_animated = request_is_animated(request);
    plan->frames = plan->inputs.count;
    if (arguments->pace == PACE_TIME)
        return plan_pace(
            plan, arguments->frames > 0 ? (size_t)arguments->frames : plan->inputs.count, error);
    if (is_animated && plan->inputs.count == 1) {
        plan->frames = arguments->frames > 0 ? (size_t)arguments->frames : USUAL_ANIMATION_FRAMES;
        plan->is_numbered = true;
        return true;
    }
    if (!is_animated && has_only_plots_over_time(request)) {
        plan->frames = 1;
        plan->inputs.items->is_numbered = false;
    }
    return arguments->frames == 0 ||
           FAIL(error, "--frames is for an orbit, for --pace time, or for --animate with one "
                       "input; a series has a frame for each step");
}
