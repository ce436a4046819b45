#include "batch/advice.h"

#include "auto/hint.h"
#include "batch/message.h"

#include <stdatomic.h>

static void report_choices(const char *name, const Choices *choices) {
    Buffer line = {0};
    choices_append(choices, &line);
    if (buffer_text(&line) != NULL)
        message_notice("%s: chose%s", name, line.size > 0 ? buffer_text(&line) : " the defaults");
    buffer_free(&line);
}

static void report_panel(const Panel *panel) {
    for (size_t i = 0; i < panel->warnings.count; i++)
        message_warning("%s", panel->warnings.items[i]);
    for (size_t i = 0; i < panel->scene.layer_count; i++) {
        const Layer *layer = panel->scene.layers[i].layer;
        if (layer->coloring.source.is_missing)
            message_warning("%s: there is no array '%.100s', so this frame is plain",
                            layer_dataset(layer)->name, layer->job.coloring.array);
    }
    /* What is wrong with the text of one frame is wrong with that of all. */
    static atomic_bool warned_of_text;
    const Strings *warnings = &panel->annotation.warnings;
    if (warnings->count > 0 && !atomic_exchange(&warned_of_text, true))
        for (size_t i = 0; i < warnings->count; i++)
            message_warning("%s", warnings->items[i]);
}

Figure *advice_figure_new(const FigureJob *job, VtkshotError *error) {
    Choices choices = {0};
    Figure *figure = auto_figure_new(job, &choices, error);
    if (figure != NULL && figure->panels->request->is_automatic &&
        (!job->keeps_input || job->frame == 0))
        report_choices(figure->dataset->name, &choices);
    for (size_t i = 0; figure != NULL && i < figure->panel_count; i++)
        report_panel(&figure->panels[i]);
    strings_free(&choices.words);
    return figure;
}

static void begin_scan(size_t steps) {
    progress_begin("scanning", steps);
}

static void step_scan(void) {
    progress_step(false);
}

static void end_scan(void) {
    progress_end();
}

bool advice_settle_series(FigureRequest *request, SeriesJob job, bool *is_readable,
                          VtkshotError *error) {
    static const SurveyProgress progress = {begin_scan, step_scan, end_scan};
    SeriesOutcome outcome = {0};
    job.progress = &progress;
    const bool ok = series_settle(request, &job, &outcome, error);
    if (ok && outcome.chosen_from != NULL)
        report_choices(outcome.chosen_from, &outcome.choices);
    *is_readable = outcome.is_readable;
    strings_free(&outcome.choices.words);
    return ok;
}

bool advice_hint(const Figure *figure, Pool *pool) {
    Buffer hint = {0};
    if (figure->layer_count == 1 && !figure->panels->is_plot &&
        !figure->panels->request->is_automatic && !message_is_quiet())
        hint_append(figure->panels, pool, &hint);
    const bool has_hint = hint.size > 0 && buffer_text(&hint) != NULL;
    if (has_hint)
        message_notice("hint: %s: %s, or --auto", figure->dataset->name, buffer_text(&hint));
    buffer_free(&hint);
    return has_hint;
}
