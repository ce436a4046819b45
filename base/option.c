#include "base/option.h"

#include "base/color.h"
#include "base/number.h"
#include "base/text.h"

#include <math.h>
#include <string.h>

const Option *option_find(const Option *table, size_t count, const char *name) {
    for (size_t i = 0; i < count; i++)
        if (table[i].name != NULL && strcmp(table[i].name, name) == 0)
            return &table[i];
    return NULL;
}

bool option_list_add(OptionList *list, const void *value, size_t size, const char *text,
                     Arena *arena) {
    char *values = arena_allocate(arena, list->count + 1, size);
    const char **texts = arena_allocate(arena, list->count + 1, sizeof *texts);
    if (values == NULL || texts == NULL)
        return false;
    if (list->count > 0) {
        memcpy(values, list->values, list->count * size);
        memcpy(texts, list->texts, list->count * sizeof *texts);
    }
    memcpy(values + list->count * size, value, size);
    texts[list->count] = text;
    *list = (OptionList){values, texts, list->count + 1};
    return true;
}

static bool parse_into_list(const OptionValue *given, OptionList *field) {
    const Option *option = given->option;
    OptionList list = option->most_times > 1 ? *field : (OptionList){0};
    void *value = arena_allocate(given->arena, 1, option->size);
    if (value == NULL)
        return FAIL_MEMORY(given->why);
    if (!option->type->parse(given, value))
        return false;
    if (list.count == option->most_times)
        return FAIL(given->why, "it may be given at most %zu times", option->most_times);
    if (!option_list_add(&list, value, option->size, given->text, given->arena))
        return FAIL_MEMORY(given->why);
    *field = list;
    return true;
}

bool option_apply(const Option *option, const char *text, void *field, Arena *arena,
                  VtkshotError *error) {
    if ((text == NULL) != (option->argument == NULL))
        return text ? FAIL(error, "--%s takes no value", option->name)
                    : FAIL(error, "--%s needs a value: %s", option->name, option->argument);
    VtkshotError why;
    const bool is_kept =
        text != NULL && arena != NULL && (option->most_times > 0 || option->type->keeps_text);
    const OptionValue given = {option, is_kept ? arena_text(arena, text, strlen(text)) : text,
                               arena, &why};
    if (is_kept && given.text == NULL)
        return FAIL_MEMORY(error);
    return (option->most_times > 0 ? parse_into_list(&given, field)
                                   : option->type->parse(&given, field)) ||
           FAIL_WRAP(error, &why, "--%s '%.200s'", option->name, text ? text : "");
}

size_t option_value_count(const Option *option, const void *field) {
    if (option->most_times > 0)
        return ((const OptionList *)field)->count;
    return option->argument != NULL || *(const bool *)field == (option->type == &option_on);
}

void option_print(const Option *option, const void *field, size_t index, Buffer *text) {
    if (option->most_times > 0)
        field = (const char *)((const OptionList *)field)->values + index * option->size;
    if (option->argument != NULL)
        option->type->print(option, field, text);
}

void option_print_numbers(Buffer *text, const double *values, size_t count) {
    for (size_t i = 0; i < count; i++)
        buffer_printf(text, "%s%s", i > 0 ? "," : "", number_format_exact(values[i]).text);
}

static bool parse_on(const OptionValue *given, void *field) {
    (void)given;
    *(bool *)field = true;
    return true;
}

static bool parse_off(const OptionValue *given, void *field) {
    (void)given;
    *(bool *)field = false;
    return true;
}

static bool parse_text(const OptionValue *given, void *field) {
    if (*given->text == 0)
        return FAIL(given->why, "expected %s", given->option->argument);
    *(const char **)field = given->text;
    return true;
}

static bool parse_keyword(const OptionValue *given, void *field) {
    const size_t length = strlen(given->text);
    const char *word = text_equals(given->text, "centre") ? "center" : given->text;
    int index = 0;
    for (const char *choice = given->option->argument; *choice; index++) {
        const size_t size = strcspn(choice, "|");
        if (size == length && text_starts_with(choice, word)) {
            memcpy(field, &index, sizeof index);
            return true;
        }
        choice += size + (choice[size] != 0);
    }
    return FAIL(given->why, "expected one of %s", given->option->argument);
}

static bool parse_within(const Option *option, const char *value, double *number) {
    return number_parse_list(value, ',', number, 1) == 1 && *number >= option->least &&
           *number <= option->most;
}

static bool parse_whole(const OptionValue *given, void *field) {
    double number = 0;
    if (!parse_within(given->option, given->text, &number) || number != floor(number))
        return FAIL(given->why, "expected a whole number from %.0f to %.0f", given->option->least,
                    given->option->most);
    *(int *)field = (int)number;
    return true;
}

static bool parse_real(const OptionValue *given, void *field) {
    double number = 0;
    if (parse_within(given->option, given->text, &number)) {
        *(double *)field = number;
        return true;
    }
    if (isinf(given->option->least))
        return FAIL(given->why, "expected a number");
    if (isinf(given->option->most))
        return FAIL(given->why, "expected a number from %s up",
                    number_format(given->option->least, 9).text);
    return FAIL(given->why, "expected a number from %s to %s",
                number_format(given->option->least, 9).text,
                number_format(given->option->most, 9).text);
}

static bool parse_positive(const OptionValue *given, void *field) {
    double number = 0;
    if (!parse_within(given->option, given->text, &number) || number <= 0)
        return isinf(given->option->most) ? FAIL(given->why, "expected a number above 0")
                                          : FAIL(given->why, "expected a number above 0, up to %s",
                                                 number_format(given->option->most, 9).text);
    *(double *)field = number;
    return true;
}

static bool parse_reals(const OptionValue *given, void *field) {
    double numbers[8];
    const int count = (int)(given->option->size / sizeof(double));
    if (number_parse_list(given->text, ',', numbers, count) != count)
        return FAIL(given->why, "expected %d numbers, as %s", count, given->option->argument);
    memcpy(field, numbers, (size_t)count * sizeof *numbers);
    return true;
}

static bool parse_color(const OptionValue *given, void *field) {
    return color_parse(given->text, field) ||
           FAIL(given->why, "expected '#rrggbb' or a name such as white");
}

static bool parse_any_text(const OptionValue *given, void *field) {
    *(const char **)field = given->text;
    return true;
}

void option_print_text(const Option *option, const void *field, Buffer *text) {
    (void)option;
    buffer_printf(text, "%s", *(const char *const *)field);
}

static void print_keyword(const Option *option, const void *field, Buffer *text) {
    const char *word = option->argument;
    int index = 0;
    for (memcpy(&index, field, sizeof index); index > 0; index--)
        word += strcspn(word, "|") + 1;
    buffer_append(text, word, strcspn(word, "|"));
}

static void print_whole(const Option *option, const void *field, Buffer *text) {
    (void)option;
    buffer_printf(text, "%d", *(const int *)field);
}

void option_print_reals(const Option *option, const void *field, Buffer *text) {
    option_print_numbers(text, field, option->size / sizeof(double));
}

static void print_color(const Option *option, const void *field, Buffer *text) {
    (void)option;
    const Color color = *(const Color *)field;
    buffer_printf(text, "#%02x%02x%02x", color_channel(color, 0), color_channel(color, 1),
                  color_channel(color, 2));
}

const OptionType option_on = {parse_on, NULL, false}, option_off = {parse_off, NULL, false};
const OptionType option_text = {parse_text, option_print_text, true};
const OptionType option_any_text = {parse_any_text, option_print_text, true};
const OptionType option_keyword = {parse_keyword, print_keyword, false};
const OptionType option_whole = {parse_whole, print_whole, false};
const OptionType option_real = {parse_real, option_print_reals, false};
const OptionType option_positive = {parse_positive, option_print_reals, false};
const OptionType option_reals = {parse_reals, option_print_reals, false};
const OptionType option_color = {parse_color, print_color, false};
