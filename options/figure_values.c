/* The values of the options for titles, texts, legends and plots. */
#include "options/values.h"

#include "base/memory.h"
#include "base/text.h"
#include "formula/tree.h"
#include "options/request.h"
#include "pipeline/syntax.h"
#include "text/pattern.h"
#include "text/ticks.h"

#include <string.h>

enum { USUAL_SAMPLES = 500, MOST_SAMPLES = 1000000, MOST_NAMES = 256 };

static bool check_pattern(const OptionValue *given, const char *pattern) {
    Buffer text = {0};
    Strings formulas = {0};
    bool ok = title_expand(pattern, &(TitleFields){.file = ""}, &text, given->why) &&
              (title_list_formulas(pattern, &formulas) || FAIL_MEMORY(given->why));
    for (size_t i = 0; ok && i < formulas.count; i++)
        ok = formula_parse(formulas.items[i], given->arena, given->why) != NULL ||
             FAIL_WRAP(given->why, given->why, "in {%.100s}", formulas.items[i]);
    buffer_free(&text);
    strings_free(&formulas);
    return ok;
}

static bool parse_title(const OptionValue *given, void *field) {
    return check_pattern(given, given->text) && option_any_text.parse(given, field);
}

static bool parse_placed_text(const OptionValue *given, void *field) {
    static const char *const corners[] = {"top-left", "top-right", "bottom-left", "bottom-right"};
    TextRequest *request = field;
    const char *mark = strrchr(given->text, '@'),
               *end = mark ? syntax_point(mark + 1, &request->point) : NULL;
    while (mark != NULL && request->anchor < TEXT_AT_POINT &&
           !text_equals(mark + 1, corners[request->anchor]))
        request->anchor++;
    if (mark == NULL || mark == given->text ||
        (request->anchor == TEXT_AT_POINT && (end == NULL || *end != 0)))
        return FAIL(
            given->why,
            "expected a text, an @, and top-left, top-right, bottom-left, bottom-right or X,Y,Z");
    request->text = given->text;
    request->pattern = arena_text(given->arena, given->text, (size_t)(mark - given->text));
    return request->pattern ? check_pattern(given, request->pattern) : FAIL_MEMORY(given->why);
}

/* The list lies in the arena, and is never freed on its own. A comma in brackets is part of a name.
 */
static bool parse_names(const OptionValue *given, void *field) {
    Buffer decoded = {0};
    text_append_decoded(&decoded, given->text);
    char *names[MOST_NAMES] = {buffer_text(&decoded)
                                   ? arena_text(given->arena, buffer_text(&decoded), decoded.size)
                                   : NULL};
    size_t count = 1;
    int depth = 0;
    buffer_free(&decoded);
    for (char *at = names[0]; at != NULL && *at != 0; at++) {
        depth = int_max(depth + (*at == '(' || *at == '[') - (*at == ')' || *at == ']'), 0);
        if (*at != ',' || depth > 0)
            continue;
        if (count == MOST_NAMES)
            return FAIL(given->why, "expected at most %d names", MOST_NAMES);
        *at = 0;
        names[count++] = at + 1;
    }
    char **kept = names[0] ? arena_copy(given->arena, names, count, sizeof *names) : NULL;
    if (kept != NULL)
        *(Strings *)field = (Strings){kept, count, 0};
    return kept != NULL || FAIL_MEMORY(given->why);
}

static void print_names(const Option *option, const void *field, Buffer *text) {
    (void)option;
    const Strings *names = field;
    for (size_t i = 0; i < names->count; i++)
        buffer_printf(text, "%s%s", i > 0 ? "," : "", names->items[i]);
}

static const char *const along_words[] = {"x", "y", "z", "time"};

static bool parse_along(const OptionValue *given, void *field) {
    AlongRequest along = {.kind = ALONG_X, .samples = USUAL_SAMPLES};
    while (along.kind < ALONG_LINE && !text_equals(given->text, along_words[along.kind]))
        along.kind++;
    const char *at = syntax_point(given->text, &along.from);
    at = at != NULL && *at == ':' ? syntax_point(at + 1, &along.to) : NULL;
    if (along.kind == ALONG_LINE &&
        (at == NULL ||
         (*at != 0 && (*at != ':' || !syntax_count(at + 1, MOST_SAMPLES, &along.samples) ||
                       along.samples < 2))))
        return FAIL(given->why, "expected x, y, z, time or X,Y,Z:X,Y,Z[:N], with N from 2 to %d",
                    MOST_SAMPLES);
    if (along.kind == ALONG_LINE && vec3_is_zero(vec3_unit(vec3_sub(along.to, along.from))))
        return FAIL(given->why, "the line's two ends must differ");
    *(AlongRequest *)field = along;
    return true;
}

static void print_along(const Option *option, const void *field, Buffer *text) {
    (void)option;
    const AlongRequest *along = field;
    if (along->kind < ALONG_LINE) {
        buffer_printf(text, "%s", along_words[along->kind]);
        return;
    }
    syntax_print_point(along->from, text);
    buffer_printf(text, ":");
    syntax_print_point(along->to, text);
    buffer_printf(text, ":%zu", along->samples);
}

static bool parse_label_format(const OptionValue *given, void *field) {
    return (label_format(given->text, 1, &(NumberText){""}) ||
            FAIL(given->why,
                 "expected a short text with one field, such as '{:.2f}' or '{:.1e} Pa'")) &&
           option_text.parse(given, field);
}

/* One value alone is written with a comma after it, unless it could be no count. */
static bool parse_ticks(const OptionValue *given, void *field) {
    double values[MOST_TICKS];
    TickRequest ticks = {0};
    if (!syntax_count(given->text, MOST_TICKS, &ticks.count)) {
        const char *list = arena_text(given->arena, given->text,
                                      strlen(given->text) - text_ends_with(given->text, ","));
        ticks.count = list ? (size_t)number_parse_list(list, ',', values, MOST_TICKS) : 0;
        if (list != NULL && (ticks.count == 0 ||
                             (strchr(given->text, ',') == NULL && values[0] == floor(values[0]))))
            return FAIL(given->why,
                        "expected a number of ticks from 1 to %d, or up to that many values",
                        MOST_TICKS);
        if (list == NULL ||
            (ticks.values = arena_copy(given->arena, values, ticks.count, sizeof *values)) == NULL)
            return FAIL_MEMORY(given->why);
    }
    *(TickRequest *)field = ticks;
    return true;
}

static void print_ticks(const Option *option, const void *field, Buffer *text) {
    (void)option;
    const TickRequest *ticks = field;
    if (ticks->values == NULL)
        buffer_printf(text, "%zu", ticks->count);
    else
        option_print_numbers(text, ticks->values, ticks->count);
    buffer_printf(text, "%s", ticks->values != NULL && ticks->count == 1 ? "," : "");
}

const OptionType option_title = {parse_title, option_print_text, true};
const OptionType option_placed_text = {parse_placed_text, option_print_text, true};
const OptionType option_names = {parse_names, print_names, false};
const OptionType option_along = {parse_along, print_along, false};
const OptionType option_label_format = {parse_label_format, option_print_text, true};
const OptionType option_ticks = {parse_ticks, print_ticks, false};
