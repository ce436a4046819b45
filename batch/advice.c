#include "batch/advice.h"

#include "auto/hint.h"
#include "batch/message.h"

#include <stdatomic.h>

void advice_report_choices(const char *name, const Choices *choices) {
    Buffer line = {0};
    choices_append(choices, &line);
    if (buffer_text(&line) != NULL)
        message_notice("%s: chose%s", name, line.size > 0 ? buffer_text(&line) : " the defaults");
    buffer_free(&line);
}

void advice_report(const Scene *scene) {
    if (scene->settings.is_automatic)
        advice_report_choices(scene->dataset->name, &scene->choices);
    for (const Layer *layer = scene->layers; layer < scene->layers + scene->layer_count; layer++) {
        for (size_t i = 0; i < layer->warnings.count; i++)
            message_warning("%s", layer->warnings.items[i]);
        if (layer->coloring.source.is_missing)
            message_warning("%s: there is no array '%.100s', so this frame is plain",
                            layer->dataset->name, layer->settings.array);
    }
    /* What is wrong with the text of one frame is wrong with that of all. */
    static atomic_bool warned_of_text;
    if (scene->annotation.warnings.count > 0 && !atomic_exchange(&warned_of_text, true))
        for (size_t i = 0; i < scene->annotation.warnings.count; i++)
            message_warning("%s", scene->annotation.warnings.items[i]);
}

bool advice_hint(const Scene *scene, Pool *pool) {
    Buffer hint = {0};
    if (scene->layer_count == 1 && !scene->settings.is_automatic && !message_is_quiet())
        hint_append(scene->layers, pool, &hint);
    const bool has_hint = hint.size > 0 && buffer_text(&hint) != NULL;
    if (has_hint)
        message_notice("hint: %s: %s, or --auto", scene->dataset->name, buffer_text(&hint));
    buffer_free(&hint);
    return has_hint;
}
