#include "options/animation.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "options/values.h"

#include <string.h>

enum { MOST_KEYS = 256 };

/* Reads the number that starts at `at`, unless that is the middle of a name. NULL if there is none.
 */
static const char *number_at(const char *key, const char *at, double *value) {
    const int before = at > key ? text_lower(at[-1]) : ' ';
    const char *digits = at + (*at == '-' && !text_is_digit(before) && before != ')');
    if ((before >= 'a' && before <= 'z') || before == '_' || text_is_digit(before) ||
        before == '#' || !text_is_digit(digits[*digits == '.']))
        return NULL;
    return number_parse(at, NUMBER_LETTERED, value);
}

/* Appends the text that lies `part` out of `whole` of the way from one key to the next. Returns how
 * many numbers they have, or -1 if they differ in anything else. */
static int append_between(Buffer *text, const char *const keys[2], size_t part, size_t whole,
                          bool rounds) {
    int count = 0;
    for (const char *a = keys[0], *b = keys[1]; *a != 0 || *b != 0;) {
        double from = 0, to = 0;
        const char *after_a = number_at(keys[0], a, &from), *after_b = number_at(keys[1], b, &to);
        if (after_a != NULL && after_b != NULL) {
            const double value =
                (from * (double)(whole - part) + to * (double)part) / (double)whole;
            if (part == 0 || from == to)
                buffer_append(text, a, (size_t)(after_a - a));
            else
                buffer_printf(text, "%s",
                              (part == whole ? number_format_exact(to)
                                             : number_format(rounds ? round(value) : value, 14))
                                  .text);
            a = after_a, b = after_b, count++;
        } else if (*a == *b) {
            buffer_append(text, a, 1);
            a++, b++;
        } else {
            return -1;
        }
    }
    return count;
}

static bool check_keys(const OptionValue *given, const Animation *animation) {
    const Option *option = animation->option;
    void *trial =
        arena_allocate(given->arena, 1, size_max(sizeof(OptionList), sizeof(PanelRequest)));
    bool ok = trial != NULL || FAIL_MEMORY(given->why);
    for (size_t i = 0; ok && i < animation->keys.count; i++) {
        Buffer text = {0};
        const int count = append_between(
            &text, (const char *const[]){animation->keys.items[0], animation->keys.items[i]}, 0, 1,
            false);
        buffer_free(&text);
        *(OptionList *)trial = (OptionList){0};
        if (count <= 0)
            return count == 0
                       ? FAIL(given->why, "its keys have no numbers to move")
                       : FAIL(given->why,
                              "the keys must differ only in their numbers, as in z=10%%..z=90%%");
        ok = option_apply(option, animation->keys.items[i], trial, given->arena, given->why);
    }
    return ok;
}

static bool parse_animation(const OptionValue *given, void *field) {
    char *name = arena_text(given->arena, given->text, strlen(given->text)), *keys[MOST_KEYS];
    if (name == NULL)
        return FAIL_MEMORY(given->why);
    size_t count = 0;
    for (char *at = strchr(name, '='); at != NULL && count < MOST_KEYS; at = strstr(at, "..")) {
        *at = 0;
        keys[count] = at += count > 0 ? 2 : 1;
        count++;
    }
    const Option *option = options_find(name + strspn(name, "-"));
    if (count < 2 || strstr(keys[count - 1], "..") != NULL)
        return FAIL(given->why, "expected an option and from 2 to %d keys, such as azimuth=0..90",
                    MOST_KEYS);
    if (option == NULL)
        return FAIL(given->why, "there is no option --%.100s", name);
    if (option->argument == NULL || option->type == &option_keyword ||
        option->type == &option_color)
        return FAIL(given->why, "--%s has no numbers to move", option->name);
    if (option->scope == SCOPE_FIGURE || option->type == &option_animation ||
        option->type == &option_added ||
        (option->scope == SCOPE_PANEL && option->offset < sizeof(InputRequest)))
        return FAIL(given->why, "--%s must be the same in every frame", option->name);
    Animation *animation = field;
    *animation = (Animation){
        given->text, option, {arena_copy(given->arena, keys, count, sizeof *keys), count, 0}, 0};
    return animation->keys.items ? check_keys(given, animation) : FAIL_MEMORY(given->why);
}

const OptionType option_animation = {parse_animation, option_print_text, true};

/* The other values of a list stay, in their order. */
static bool replace_in_list(FigureRequest *figure, OptionList *list, const Animation *animation,
                            const char *text, VtkshotError *error) {
    const size_t size = animation->option->size;
    OptionList own = {0}, all = {0};
    bool ok = option_apply(animation->option, text, &own, figure->arena, error);
    for (size_t i = 0; ok && i < list->count; i++) {
        const bool moves = i == animation->index;
        ok = option_list_add(&all, moves ? own.values : (const char *)list->values + i * size, size,
                             moves ? own.texts[0] : list->texts[i], figure->arena) ||
             FAIL_MEMORY(error);
    }
    *list = ok ? all : *list;
    return ok;
}

static bool apply_one(FigureRequest *figure, RequestPlace place, const Animation *animation,
                      size_t frame, size_t frames, VtkshotError *error) {
    const Option *option = animation->option;
    const size_t whole = size_max(frames, 2) - 1, legs = animation->keys.count - 1,
                 leg = size_min(frame * legs / whole, legs - 1);
    void *field = request_field(figure, place, option);
    Buffer text = {0};
    append_between(
        &text, (const char *const[]){animation->keys.items[leg], animation->keys.items[leg + 1]},
        frame * legs - leg * whole, whole, option->type == &option_whole);
    const bool ok = (buffer_text(&text) != NULL || FAIL_MEMORY(error)) &&
                    (option->most_times > 0
                         ? replace_in_list(figure, field, animation, buffer_text(&text), error)
                         : option_apply(option, buffer_text(&text), field, figure->arena, error));
    buffer_free(&text);
    return ok || FAIL_WRAP(error, error, "--animate, at frame %zu", frame);
}

bool animation_apply(FigureRequest *figure, size_t frame, size_t frames, VtkshotError *error) {
    bool ok = true;
    for (RequestPlace place = {0}; place.panel < figure->panel_count; place.panel++) {
        for (place.layer = 0; place.layer < figure->panels[place.panel].layer_count;
             place.layer++) {
            const OptionList *list = &request_layer(figure, place)->animations;
            for (size_t i = 0; ok && i < list->count; i++)
                ok = apply_one(figure, place, (const Animation *)list->values + i, frame, frames,
                               error);
        }
    }
    return ok;
}

bool animation_is_in(const PanelRequest *panel, bool of_camera) {
    for (const LayerRequest *layer = panel->layers; layer < panel->layers + panel->layer_count;
         layer++) {
        for (size_t i = 0; i < layer->animations.count; i++) {
            const Option *option = ((const Animation *)layer->animations.values)[i].option;
            if (!of_camera ||
                (option->scope == SCOPE_PANEL &&
                 option->offset - offsetof(PanelRequest, camera) < sizeof(CameraRequest)))
                return true;
        }
    }
    return false;
}

bool request_is_animated(const FigureRequest *figure) {
    for (size_t i = 0; i < figure->panel_count; i++)
        if (animation_is_in(&figure->panels[i], false))
            return true;
    return false;
}

const Animation *animation_of(const FigureRequest *figure, RequestPlace place, const Option *option,
                              size_t index) {
    const PanelRequest *panel = &figure->panels[place.panel];
    for (size_t layer = 0; layer < panel->layer_count; layer++) {
        const OptionList *list = &panel->layers[layer].animations;
        const Animation *all = list->values;
        for (size_t i = 0;
             (layer == place.layer || option->scope == SCOPE_PANEL) && i < list->count; i++)
            if (all[i].option == option && all[i].index == index)
                return &all[i];
    }
    return NULL;
}
