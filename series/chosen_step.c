/* The first step is often a field at rest, so the last is taken. But a wave may have left by then,
 * or a body cooled, so a few earlier ones are looked at as well. */
#include "series/chosen_step.h"

#include "auto/choices.h"
#include "reader/read.h"

static bool read_step(Dataset *dataset, const Steps *files, size_t index, const PanelRequest *panel,
                      Pool *pool) {
    const ReadRequest reading = request_for_reading(&panel->input);
    dataset_free(dataset);
    return dataset_read_step(dataset, files, index, &reading, pool, NULL) &&
           !bounds_is_empty(dataset->whole->bounds);
}

/* Half way to the last one, or an eighth of the way, if far more happens there. */
static size_t find_active(Dataset *dataset, const Steps *files, size_t last,
                          const PanelRequest *panel, Pool *pool) {
    const size_t others[] = {last / 2, last / 8};
    size_t best = last;
    Activity most, activity;
    Dataset other = {0};
    if (last == 0 || !auto_measure_activity(&most, panel, dataset, pool))
        return last;
    for (size_t i = 0; i < COUNT_OF(others) && (i == 0 || others[i] < others[0]); i++)
        if (read_step(&other, files, others[i], panel, pool) &&
            auto_measure_activity(&activity, panel, &other, pool) &&
            activity_exceeds(&activity, &most))
            best = others[i], most = activity;
    dataset_free(&other);
    return best;
}

const char *chosen_step_read(Dataset *dataset, const Steps *files, const PanelRequest *panel,
                             Pool *pool) {
    for (size_t last = files->count; last-- > 0;) {
        if (!read_step(dataset, files, last, panel, pool))
            continue;
        const size_t best = find_active(dataset, files, last, panel, pool);
        if (best == last || read_step(dataset, files, best, panel, pool))
            return files->items[best].name;
    }
    return NULL;
}
