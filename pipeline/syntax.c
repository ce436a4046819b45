#include "pipeline/syntax.h"

#include "base/number.h"
#include "base/text.h"

#include <string.h>

enum { LONGEST_ARRAY_NAME = 1024 };

const char *syntax_skip_blanks(const char *text) {
    return text + strspn(text, " \t");
}

const char *amount_parse(const char *text, Amount *amount) {
    const char *end = number_parse(syntax_skip_blanks(text), NUMBER_LETTERED, &amount->value);
    if (end == NULL || !isfinite(amount->value))
        return NULL;
    amount->is_percentage = *end == '%';
    return syntax_skip_blanks(end + amount->is_percentage);
}

double amount_within(Amount amount, double low, double high) {
    if (!amount.is_percentage)
        return amount.value;
    return amount.value == 100 ? high : real_lerp(low, high, amount.value / 100);
}

void amount_print(Amount amount, Buffer *text) {
    buffer_printf(text, "%s%s", number_format_exact(amount.value).text,
                  amount.is_percentage ? "%" : "");
}

const char *syntax_point(const char *text, Vec3 *point) {
    double parts[3];
    for (int i = 0; i < 3; i++) {
        Amount amount;
        if ((text = amount_parse(text, &amount)) == NULL || amount.is_percentage ||
            (i < 2 && *text++ != ','))
            return NULL;
        parts[i] = amount.value;
    }
    *point = vec3_at(parts, 0);
    return text;
}

void syntax_print_point(Vec3 point, Buffer *text) {
    option_print_numbers(text, (const double[]){point.x, point.y, point.z}, 3);
}

bool syntax_count(const char *text, double most, size_t *count) {
    double number = 0;
    if (number_parse_list(text, ',', &number, 1) != 1 || number < 1 || number > most ||
        number != floor(number))
        return false;
    *count = (size_t)number;
    return true;
}

bool syntax_name(const OptionValue *given, size_t length, const char **name) {
    if (length == 0 || length >= LONGEST_ARRAY_NAME)
        return FAIL(given->why, "expected an array's name, of under %d bytes", LONGEST_ARRAY_NAME);
    return (*name = arena_text(given->arena, given->text, length)) != NULL ||
           FAIL_MEMORY(given->why);
}

static bool parse_scaled(const OptionValue *given, void *field) {
    ScaledArray *scaled = field;
    const char *text = given->text, *equals = strrchr(text, '=');
    scaled->factor = equals && text_equals(equals + 1, "auto") ? NAN : 1;
    if (equals != NULL && !isnan(scaled->factor) &&
        number_parse_list(equals + 1, ',', &scaled->factor, 1) != 1)
        return FAIL(given->why, "expected a factor after the equals sign");
    return syntax_name(given, equals ? (size_t)(equals - text) : strlen(text), &scaled->array);
}

static bool parse_radius(const OptionValue *given, void *field) {
    ScaledArray *scaled = field;
    return (number_parse_list(given->text, ',', &scaled->factor, 1) == 1 ||
            parse_scaled(given, scaled)) &&
           (scaled->factor > 0 || FAIL(given->why, "expected a radius or a factor above 0"));
}

static void print_scaled(const Option *option, const void *field, Buffer *text) {
    (void)option;
    const ScaledArray *scaled = field;
    if (scaled->array != NULL)
        buffer_printf(text, "%s=", scaled->array);
    buffer_printf(text, "%s",
                  isnan(scaled->factor) ? "auto" : number_format_exact(scaled->factor).text);
}

const OptionType option_scaled = {parse_scaled, print_scaled, false};
const OptionType option_radius = {parse_radius, print_scaled, false};
