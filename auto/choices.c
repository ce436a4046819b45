#include "auto/choices.h"

#include "auto/panels.h"
#include "base/text.h"

/* What a terminal must not see goes in the form $'\x09', which POSIX shells know. */
static void append_quoted(Buffer *text, const char *value) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789%+,-./:=@_";
    const char *quote = value[strspn(value, plain)] != 0 || *value == 0 ? "'" : "";
    buffer_printf(text, " %s", quote);
    for (const char *at = value, *start = at; *at; start = at) {
        char own[8] = "", shown[32];
        text_next(&at);
        memcpy(own, start, (size_t)(at - start));
        text_printable(own, shown, sizeof shown);
        if (strcmp(own, shown) != 0)
            buffer_printf(text, "'$'%s''", shown);
        else
            buffer_printf(text, "%s", *own == '\'' ? "'\\''" : own);
    }
    buffer_printf(text, "%s", quote);
}

void choices_append(const Choices *choices, Buffer *text) {
    for (size_t i = 0; i < choices_count(choices); i++) {
        buffer_printf(text, " --%s", choices_option(choices, i)->name);
        if (choices_value(choices, i) != NULL)
            append_quoted(text, choices_value(choices, i));
    }
}

bool choices_start_panel(Choices *choices) {
    return strings_add(&choices->words, "panel") && strings_add(&choices->words, "");
}

bool auto_add_panels(FigureRequest *figure, const FigureJob *job, VtkshotError *error) {
    if (figure->panels_kind == PANELS_AS_GIVEN)
        return true;
    CacheHolds holds = {0};
    const Dataset *dataset = figure_first_dataset(job, 0, &holds, error);
    const bool ok = dataset != NULL && panels_of_arrays(figure, dataset, job->pool, error);
    cache_release(&holds);
    return ok;
}

Figure *auto_figure_new(const FigureJob *job, Choices *choices, VtkshotError *error) {
    bool chooses = job->request != NULL && job->request->panels_kind != PANELS_AS_GIVEN;
    for (size_t i = 0; job->request != NULL && i < job->request->panel_count; i++)
        chooses |= job->request->panels[i].is_automatic;
    if (!chooses)
        return figure_new(job, error);
    FigureRequest request;
    FigureJob chosen = *job;
    chosen.request = &request;
    Cache *own = job->cache ? NULL : cache_new();
    CacheHolds holds = {0};
    chosen.cache = own ? own : job->cache;
    bool ok = (request_init(&request, job->request) && chosen.cache != NULL) || FAIL_MEMORY(error);
    ok = ok && auto_add_panels(&request, &chosen, error);
    for (size_t i = 0, count = request.panel_count; ok && i < count; i++)
        ok = (i == 0 || choices_start_panel(choices) || FAIL_MEMORY(error)) &&
             (!request.panels[i].is_automatic ||
              auto_choose(choices, &request, i, &chosen, false, &holds, error));
    if (!ok)
        error_prefix(error, job->dataset->name);
    Figure *figure = ok ? figure_new(&chosen, error) : NULL;
    cache_release(&holds);
    if (figure != NULL)
        figure->own_cache = own;
    else
        cache_free(own);
    request_free(&request);
    return figure;
}
