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

bool option_apply(const Option *option, const char *value, void *target, VtkshotError *error) {
    if ((value == NULL) != (option->argument == NULL))
        return value ? FAIL(error, "--%s takes no value", option->name)
                     : FAIL(error, "--%s needs a value: %s", option->name, option->argument);
    VtkshotError why;
    return option->parse(option, value, (char *)target + option->offset, &why) ||
           FAIL_WRAP(error, &why, "--%s '%.200s'", option->name, value);
}

bool option_on(const Option *option, const char *value, void *field, VtkshotError *why) {
    (void)option, (void)value, (void)why;
    *(bool *)field = true;
    return true;
}

bool option_off(const Option *option, const char *value, void *field, VtkshotError *why) {
    (void)option, (void)value, (void)why;
    *(bool *)field = false;
    return true;
}

bool option_text(const Option *option, const char *value, void *field, VtkshotError *why) {
    if (*value == 0)
        return FAIL(why, "expected %s", option->argument);
    *(const char **)field = value;
    return true;
}

bool option_keyword(const Option *option, const char *value, void *field, VtkshotError *why) {
    const size_t length = strlen(value);
    value = text_equals(value, "centre") ? "center" : value;
    int index = 0;
    for (const char *choice = option->argument; *choice; index++) {
        const size_t size = strcspn(choice, "|");
        if (size == length && text_starts_with(choice, value)) {
            memcpy(field, &index, sizeof index);
            return true;
        }
        choice += size + (choice[size] != 0);
    }
    return FAIL(why, "expected one of %s", option->argument);
}

static bool parse_within(const Option *option, const char *value, double *number) {
    return number_parse_list(value, ',', number, 1) == 1 && *number >= option->least &&
           *number <= option->most;
}

bool option_whole(const Option *option, const char *value, void *field, VtkshotError *why) {
    double number = 0;
    if (!parse_within(option, value, &number) || number != floor(number))
        return FAIL(why, "expected a whole number from %.0f to %.0f", option->least, option->most);
    *(int *)field = (int)number;
    return true;
}

bool option_real(const Option *option, const char *value, void *field, VtkshotError *why) {
    double number = 0;
    if (parse_within(option, value, &number)) {
        *(double *)field = number;
        return true;
    }
    if (isinf(option->least))
        return FAIL(why, "expected a number");
    if (isinf(option->most))
        return FAIL(why, "expected a number from %s up", number_format(option->least, 9).text);
    return FAIL(why, "expected a number from %s to %s", number_format(option->least, 9).text,
                number_format(option->most, 9).text);
}

bool option_positive(const Option *option, const char *value, void *field, VtkshotError *why) {
    double number = 0;
    if (!parse_within(option, value, &number) || number <= 0)
        return isinf(option->most) ? FAIL(why, "expected a number above 0")
                                   : FAIL(why, "expected a number above 0, up to %s",
                                          number_format(option->most, 9).text);
    *(double *)field = number;
    return true;
}

bool option_reals(const Option *option, const char *value, void *field, VtkshotError *why) {
    double numbers[8];
    int count = 1;
    for (const char *at = option->argument; *at; at++)
        count += *at == ',';
    if (number_parse_list(value, ',', numbers, count) != count)
        return FAIL(why, "expected %d numbers, as %s", count, option->argument);
    memcpy(field, numbers, (size_t)count * sizeof *numbers);
    return true;
}

bool option_color(const Option *option, const char *value, void *field, VtkshotError *why) {
    (void)option;
    return color_parse(value, field) || FAIL(why, "expected '#rrggbb' or a name such as white");
}
