#include "pipeline/levels.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"

#include <string.h>

static bool parse_levels(const OptionValue *given, void *field) {
    LevelsRequest *levels = field;
    const char *equals = strrchr(given->text, '='), *at = equals ? equals + 1 : given->text;
    Amount amounts[MOST_LEVELS];
    if (equals != NULL && !syntax_name(given, (size_t)(equals - given->text), &levels->array))
        return false;
    if (text_equals(at, "auto") ||
        (text_starts_with(at, "auto:") &&
         syntax_count(at + strlen("auto:"), MOST_LEVELS, &levels->round_count)))
        return true;
    while (levels->count < MOST_LEVELS &&
           (at = amount_parse(at, &amounts[levels->count++])) != NULL) {
        if (*at == 0)
            return (levels->amounts = arena_copy(given->arena, amounts, levels->count,
                                                 sizeof *amounts)) != NULL ||
                   FAIL_MEMORY(given->why);
        if (*at++ != ',')
            break;
    }
    return FAIL(given->why, "expected up to %d values, such as T=300,350 or T=50%% or T=auto:5",
                MOST_LEVELS);
}

static void print_levels(const Option *option, const void *field, Buffer *text) {
    (void)option;
    const LevelsRequest *levels = field;
    if (levels->array != NULL)
        buffer_printf(text, "%s=", levels->array);
    if (levels->count == 0)
        buffer_printf(text, "auto");
    if (levels->round_count > 0)
        buffer_printf(text, ":%zu", levels->round_count);
    for (size_t i = 0; i < levels->count; i++) {
        buffer_printf(text, "%s", i > 0 ? "," : "");
        amount_print(levels->amounts[i], text);
    }
}

const OptionType option_levels = {parse_levels, print_levels, false};

bool levels_need_range(const LevelsRequest *levels) {
    bool needs = levels->count == 0;
    for (size_t i = 0; i < levels->count; i++)
        needs |= levels->amounts[i].is_percentage;
    return needs;
}

/* Dividing by a power of ten gives the double that the decimal digits spell. Multiplying by its
 * inexact inverse would not. */
static double times_power_of_ten(double value, int power) {
    for (; power > 22; power -= 22)
        value *= 1e22;
    for (; power < -22; power += 22)
        value /= 1e22;
    return power < 0 ? value / number_powers_of_ten[-power] : value * number_powers_of_ten[power];
}

/* The middle `count` multiples of the largest round step that has so many inside the range. */
static size_t round_values(Range range, size_t count, double *values) {
    static const double steps[] = {80, 60, 50, 40, 30, 25, 20, 15, 10};
    const double span = range.high - range.low;
    if (!(span > 1e-12 * fabs(range.high) && span > 1e-290 && span < 1e300))
        return 0;
    for (int i = 0;; i++) {
        const int power = (int)floor(log10(span)) - i / (int)COUNT_OF(steps);
        const double digits = steps[i % (int)COUNT_OF(steps)],
                     step = times_power_of_ten(digits, power);
        const double first = floor(range.low / step + 1e-3) + 1,
                     last = ceil(range.high / step - 1e-3) - 1;
        const double spare = last - first + 1 - (double)count;
        if (spare < 0)
            continue;
        for (size_t k = 0; k < count; k++)
            values[k] = times_power_of_ten((first + floor(spare / 2) + (double)k) * digits, power);
        return count;
    }
}

/* The finest of 1, 2 and 5 in each decade, 1 and 3, and every so many powers of ten, that gives at
 * most `most`. */
static size_t values_by_decade(double low, double high, size_t most, double *values) {
    static const double digits[3][4] = {{1, 2, 5}, {1, 3}, {1}};
    for (int coarseness = 0;; coarseness++) {
        const int stride = int_max(coarseness - 1, 1);
        size_t count = 0;
        for (int power = (int)floor(log10(low)); power <= (int)ceil(log10(high)); power++) {
            for (const double *digit = digits[int_min(coarseness, 2)];
                 *digit > 0 && power % stride == 0; digit++) {
                const double value = times_power_of_ten(*digit, power);
                if (value > 1.001 * low && value < high / 1.001 && count++ < most)
                    values[count - 1] = value;
            }
        }
        if (count <= most)
            return count;
    }
}

/* Just `count` values in even ratios, each with as few digits as keep it near its place. */
static size_t values_by_ratio(double low, double high, size_t count, double *values) {
    const double step = (log10(high) - log10(low)) / (double)(count + 1);
    const int digits = 1 + (step < 0.7) + (step < 0.1) + (step < 0.01);
    for (size_t i = 0; i < count; i++)
        number_parse(number_format(pow(10, log10(low) + step * (double)(i + 1)), digits).text, 0,
                     &values[i]);
    return count;
}

size_t levels_within(const LevelsRequest *levels, const FilterMeasure *measure,
                     double values[MOST_LEVELS]) {
    const Range range = measure->range;
    const size_t usual_count = measure->usual_count;
    const bool logarithmic = measure->is_logarithmic;
    if (levels_need_range(levels) && range.low > range.high)
        return 0;
    if (levels->count == 0 && logarithmic && range.high > 10 * range.least_positive)
        return levels->round_count > 0
                   ? values_by_ratio(range.least_positive, range.high, levels->round_count, values)
                   : values_by_decade(range.least_positive, range.high, usual_count, values);
    if (levels->count == 0)
        return round_values(range, levels->round_count ? levels->round_count : usual_count, values);
    size_t count = 0;
    for (size_t i = 0; i < levels->count; i++) {
        values[count] = amount_within(levels->amounts[i], range.low, range.high);
        size_t same = 0;
        while (same < count && values[same] != values[count])
            same++;
        count += same == count;
    }
    return count;
}

bool levels_follow_data(const FilterSet *filters, const void *request) {
    (void)filters;
    return levels_need_range(request);
}

bool levels_fix(const FilterFixing *fixing, void *request) {
    LevelsRequest *levels = request;
    double values[MOST_LEVELS];
    const size_t count = levels_within(levels, &fixing->measure, values);
    Amount *amounts = arena_allocate(fixing->arena, count, sizeof *amounts);
    for (size_t i = 0; amounts != NULL && i < count; i++)
        amounts[i].value = values[i];
    if (count > 0)
        *levels = (LevelsRequest){levels->array, amounts, count, 0};
    return amounts != NULL;
}
