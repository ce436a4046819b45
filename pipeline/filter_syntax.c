#include "pipeline/filter_syntax.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"

#include <string.h>

static const char *skip_blanks(const char *text) {
    return text + strspn(text, " \t");
}

const char *amount_parse(const char *text, Amount *amount) {
    const char *end = number_parse(skip_blanks(text), NUMBER_LETTERED, &amount->value);
    if (end == NULL || !isfinite(amount->value))
        return NULL;
    amount->is_percentage = *end == '%';
    return skip_blanks(end + amount->is_percentage);
}

double amount_within(Amount amount, double low, double high) {
    if (!amount.is_percentage)
        return amount.value;
    return amount.value == 100 ? high : real_lerp(low, high, amount.value / 100);
}

/* Reads three numbers with commas between them, and returns what follows, or NULL. */
static const char *parse_point(const char *text, Vec3 *point) {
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

static const char *parse_axis_plane(const char *text, PlaneRequest *plane) {
    const double sign = *text == '-' ? -1 : 1;
    text += *text == '-' || *text == '+';
    const int axis = text_lower(*text) - 'x';
    if (axis < 0 || axis > 2)
        return NULL;
    plane->normal = (Vec3){axis == 0 ? sign : 0, axis == 1 ? sign : 0, axis == 2 ? sign : 0};
    for (int other = 0; other < 3; other++)
        if (other != axis)
            plane->origin[other] = (Amount){0, false};
    text = skip_blanks(text + 1);
    return *text == '=' ? amount_parse(text + 1, &plane->origin[axis]) : text;
}

static const char *parse_general_plane(const char *text, PlaneRequest *plane) {
    Vec3 origin;
    if ((text = parse_point(text, &plane->normal)) == NULL || *text != '@')
        return text;
    text = parse_point(text + 1, &origin);
    for (int axis = 0; text != NULL && axis < 3; axis++)
        plane->origin[axis] = (Amount){vec3_axis(origin, axis), false};
    return text;
}

bool syntax_plane(const char *text, PlaneRequest *plane, VtkshotError *why) {
    *plane = (PlaneRequest){.origin = {{50, true}, {50, true}, {50, true}}};
    const char *end =
        (strchr(text, ',') ? parse_general_plane : parse_axis_plane)(skip_blanks(text), plane);
    if (end == NULL || *end != 0)
        return FAIL(why, "expected a plane, such as z, z=0.5, z=25%%, -z=0.5 or NX,NY,NZ@X,Y,Z");
    return !vec3_is_zero(vec3_unit(plane->normal)) || FAIL(why, "a plane's normal cannot be zero");
}

Plane plane_within(const PlaneRequest *plane, Bounds bounds) {
    double origin[3];
    if (bounds_is_empty(bounds))
        bounds = (Bounds){{0, 0, 0}, {0, 0, 0}};
    for (int axis = 0; axis < 3; axis++)
        origin[axis] = amount_within(plane->origin[axis], vec3_axis(bounds.low, axis),
                                     vec3_axis(bounds.high, axis));
    return (Plane){plane->normal, vec3_at(origin, 0)};
}

bool plane_needs_bounds(const PlaneRequest *plane) {
    return plane->origin[0].is_percentage || plane->origin[1].is_percentage ||
           plane->origin[2].is_percentage;
}

static bool take_name(ArrayName *name, const char *text, size_t length, VtkshotError *why) {
    if (length == 0 || length >= sizeof name->text)
        return FAIL(why, "expected an array's name, of under %d bytes", LONGEST_ARRAY_NAME);
    memcpy(name->text, text, length);
    name->text[length] = 0;
    return true;
}

static bool parse_count(const char *text, double most, size_t *count) {
    double number = 0;
    if (number_parse_list(text, ',', &number, 1) != 1 || number < 1 || number > most ||
        number != floor(number))
        return false;
    *count = (size_t)number;
    return true;
}

/* A name may itself hold an equals sign, so here and below the last one counts. */
bool syntax_levels(const char *text, LevelsRequest *levels, VtkshotError *why) {
    const char *equals = strrchr(text, '='), *at = equals ? equals + 1 : text;
    levels->array.text[0] = 0;
    levels->count = levels->round_count = 0;
    if (equals != NULL && !take_name(&levels->array, text, (size_t)(equals - text), why))
        return false;
    if (text_equals(at, "auto") ||
        (text_starts_with(at, "auto:") &&
         parse_count(at + strlen("auto:"), MOST_LEVELS, &levels->round_count)))
        return true;
    while (levels->count < MOST_LEVELS &&
           (at = amount_parse(at, &levels->amounts[levels->count++])) != NULL) {
        if (*at == 0)
            return true;
        if (*at++ != ',')
            break;
    }
    return FAIL(why, "expected up to %d values, such as T=300,350 or T=50%% or T=auto:5",
                MOST_LEVELS);
}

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

size_t levels_within(const LevelsRequest *levels, Range range, size_t usual_count, bool logarithmic,
                     double values[MOST_LEVELS]) {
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
        while (values[same] != values[count])
            same++;
        count += same == count;
    }
    return count;
}

bool syntax_scaled(const char *text, ScaledArray *scaled, VtkshotError *why) {
    const char *equals = strrchr(text, '=');
    scaled->factor = equals && text_equals(equals + 1, "auto") ? NAN : 1;
    if (equals != NULL && !isnan(scaled->factor) &&
        number_parse_list(equals + 1, ',', &scaled->factor, 1) != 1)
        return FAIL(why, "expected a factor after the equals sign");
    return take_name(&scaled->array, text, equals ? (size_t)(equals - text) : strlen(text), why);
}

bool syntax_radius(const char *text, ScaledArray *scaled, VtkshotError *why) {
    scaled->array.text[0] = 0;
    return (number_parse_list(text, ',', &scaled->factor, 1) == 1 ||
            syntax_scaled(text, scaled, why)) &&
           (scaled->factor > 0 || FAIL(why, "expected a radius or a factor above 0"));
}

/* Reads a number that may be left out, up to `closer`. */
static const char *parse_end(const char *text, char closer, double *value) {
    Amount amount = {*value, false};
    text = skip_blanks(text);
    if (*text != closer && (text = amount_parse(text, &amount)) == NULL)
        return NULL;
    *value = amount.value;
    return *text == closer && !amount.is_percentage ? text : NULL;
}

bool syntax_threshold(const char *text, ThresholdRequest *threshold, VtkshotError *why) {
    const char *equals = strrchr(text, '=');
    threshold->low = -INFINITY;
    threshold->high = INFINITY;
    const char *comma = equals ? parse_end(equals + 1, ',', &threshold->low) : NULL;
    if (comma == NULL || parse_end(comma + 1, 0, &threshold->high) == NULL)
        return FAIL(why, "expected ARRAY=LO,HI, where an end may be left empty");
    return (threshold->low <= threshold->high || FAIL(why, "LO must not be above HI")) &&
           take_name(&threshold->array, text, (size_t)(equals - text), why);
}

bool syntax_seeds(const char *text, Seeds *seeds, VtkshotError *why) {
    *seeds = (Seeds){.count = 1, .is_spread = strchr(text, ',') == NULL};
    const char *rest = seeds->is_spread ? NULL : parse_point(text, &seeds->from);
    seeds->to = seeds->from;
    if (rest != NULL && *rest == 0)
        return true;
    rest = rest != NULL && *rest == ':' ? parse_point(rest + 1, &seeds->to) : NULL;
    const char *count = rest != NULL && *rest == ':' ? rest + 1 : "";
    return parse_count(seeds->is_spread ? text : count, MOST_SEEDS, &seeds->count) ||
           FAIL(why, "expected N, X,Y,Z or X,Y,Z:X,Y,Z:N, with N from 1 to %d", MOST_SEEDS);
}
