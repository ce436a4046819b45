#include "options/values.h"

#include "base/number.h"
#include "base/text.h"
#include "image/image.h"
#include "options/request.h"
#include "pipeline/syntax.h"

#include <stdio.h>
#include <string.h>

static bool parse_size(const OptionValue *given, void *field) {
    const char *text = given->text;
    const int fitted =
        text_starts_with(text, "autox") ? 0 : (text_ends_with(text, "xauto") ? 1 : -1);
    char plain[64];
    double sides[2];
    if (fitted >= 0)
        snprintf(plain, sizeof plain, fitted == 0 ? "1%.*s" : "%.*s1", (int)strlen(text) - 4,
                 text + (fitted == 0 ? 4 : 0));
    if (number_parse_list(fitted >= 0 ? plain : text, 'x', sides, 2) != 2 ||
        sides[0] != floor(sides[0]) || sides[1] != floor(sides[1]))
        return FAIL(given->why, "expected a width and a height, such as 1920x1080 or 1200xauto");
    if (!image_check_size(sides[0], sides[1], given->why))
        return false;
    memcpy(field,
           (const int[]){fitted == 0 ? SIZE_AUTO : (int)sides[0],
                         fitted == 1 ? SIZE_AUTO : (int)sides[1]},
           2 * sizeof(int));
    return true;
}

static bool parse_background(const OptionValue *given, void *field) {
    if (!text_equals(given->text, "transparent"))
        return color_parse(given->text, field) ||
               FAIL(given->why, "expected '#rrggbb', a name such as white, or transparent");
    *(Color *)field = 0;
    return true;
}

static bool parse_direction(const OptionValue *given, void *field) {
    double parts[3];
    if (number_parse_list(given->text, ',', parts, 3) != 3)
        return FAIL(given->why, "expected %s", given->option->argument);
    if (vec3_is_zero(vec3_unit(vec3_at(parts, 0))))
        return FAIL(given->why, "a direction cannot be zero");
    memcpy(field, parts, sizeof parts);
    return true;
}

static bool parse_light(const OptionValue *given, void *field) {
    Light *light = field;
    if (text_equals(given->text, "headlight") || text_equals(given->text, "none"))
        light->kind = text_equals(given->text, "none") ? LIGHT_NONE : LIGHT_HEADLIGHT;
    else if (parse_direction(given, light->direction))
        light->kind = LIGHT_FIXED;
    else
        return false;
    return true;
}

static bool parse_fov(const OptionValue *given, void *field) {
    return option_positive.parse(given, field) ||
           FAIL(given->why, "expected an angle above 0 and below 180");
}

static bool parse_window(const OptionValue *given, void *field) {
    double sides[4];
    if (!option_reals.parse(given, sides))
        return false;
    if (sides[0] >= sides[1] || sides[2] >= sides[3])
        return FAIL(given->why, "left must be below right, and bottom below top");
    memcpy(field, sides, sizeof sides);
    return true;
}

static bool parse_scale(const OptionValue *given, void *field) {
    double factors[3] = {0, 0, 0};
    const int count = number_parse_list(given->text, ',', factors, 3);
    if (count == 1)
        factors[1] = factors[2] = factors[0];
    if (count == 0 || factors[0] == 0 || factors[1] == 0 || factors[2] == 0)
        return FAIL(given->why, "expected one factor or three, none of them 0");
    memcpy(field, factors, sizeof factors);
    return true;
}

static bool parse_texture_map(const OptionValue *given, void *field) {
    double n[8] = {0};
    const int count = number_parse_list(given->text, ',', n, 8);
    if (count != 6 && count != 8)
        return FAIL(given->why, "expected six numbers, or eight with the offsets of u and v last");
    memcpy(field, (const double[]){n[0], n[1], n[2], n[6], n[3], n[4], n[5], n[7]}, sizeof n);
    return true;
}

static bool parse_component(const OptionValue *given, void *field) {
    const char *axis = strlen(given->text) == 1 ? strchr("xyz", text_lower(*given->text)) : NULL;
    if (axis == NULL && !text_equals(given->text, "magnitude"))
        return option_whole.parse(given, field) ||
               FAIL(given->why, "expected a number from 0, x, y, z or magnitude");
    *(int *)field = axis ? *axis - 'x' : ARRAY_MAGNITUDE;
    return true;
}

static bool parse_percentiles(const char *value, RangeRequest *range) {
    Amount ends[2];
    const char *rest = amount_parse(value, &ends[0]);
    if (rest == NULL || *rest != ',' || (rest = amount_parse(rest + 1, &ends[1])) == NULL ||
        *rest != 0)
        return false;
    for (int i = 0; i < 2; i++) {
        if (ends[i].is_percentage && (ends[i].value < 0 || ends[i].value > 100))
            return false;
        range->ends[i] = ends[i].value;
        range->is_percentile[i] = ends[i].is_percentage;
    }
    range->of_data = true;
    return ends[0].is_percentage != ends[1].is_percentage || ends[0].value < ends[1].value;
}

static bool parse_range(const OptionValue *given, void *field) {
    RangeRequest range = {.ends = {NAN, NAN},
                          .is_symmetric = text_equals(given->text, "symmetric")};
    range.of_data = range.is_symmetric || text_equals(given->text, "data");
    if (strchr(given->text, '%')
            ? !parse_percentiles(given->text, &range)
            : !range.of_data && (number_parse_list(given->text, ',', range.ends, 2) != 2 ||
                                 range.ends[0] >= range.ends[1]))
        return FAIL(
            given->why,
            "expected LO,HI with LO below HI, percentiles such as 2%%,98%%, data or symmetric");
    *(RangeRequest *)field = range;
    return true;
}

static bool parse_bounds(const OptionValue *given, void *field) {
    double ends[6];
    if (!option_reals.parse(given, ends))
        return false;
    if (ends[0] > ends[1] || ends[2] > ends[3] || ends[4] > ends[5])
        return FAIL(given->why, "each low end must not be above its high end");
    memcpy(field, ends, sizeof ends);
    return true;
}

static bool parse_added(const OptionValue *given, void *field) {
    return (strcmp(given->text, "-") != 0 ||
            FAIL(given->why, "only the first input can be standard input")) &&
           option_text.parse(given, field);
}

static void print_size(const Option *option, const void *field, Buffer *text) {
    (void)option;
    const int *size = field;
    for (int i = 0; i < 2; i++)
        buffer_printf(text, "%s%s", i > 0 ? "x" : "",
                      size[i] == SIZE_AUTO ? "auto" : number_format(size[i], 9).text);
}

static void print_background(const Option *option, const void *field, Buffer *text) {
    if (*(const Color *)field == 0)
        buffer_printf(text, "transparent");
    else
        option_color.print(option, field, text);
}

static void print_light(const Option *option, const void *field, Buffer *text) {
    (void)option;
    const Light *light = field;
    if (light->kind == LIGHT_FIXED)
        option_print_numbers(text, light->direction, 3);
    else
        buffer_printf(text, "%s", light->kind == LIGHT_NONE ? "none" : "headlight");
}

static void print_texture_map(const Option *option, const void *field, Buffer *text) {
    (void)option;
    const double *n = field;
    option_print_numbers(text, (const double[]){n[0], n[1], n[2], n[4], n[5], n[6], n[3], n[7]}, 8);
}

static void print_component(const Option *option, const void *field, Buffer *text) {
    if (*(const int *)field == ARRAY_MAGNITUDE)
        buffer_printf(text, "magnitude");
    else
        option_whole.print(option, field, text);
}

static void print_range(const Option *option, const void *field, Buffer *text) {
    (void)option;
    const RangeRequest *range = field;
    if (isnan(range->ends[0]))
        buffer_printf(text, "%s", range->is_symmetric ? "symmetric" : "data");
    for (int i = 0; i < 2 && !isnan(range->ends[0]); i++) {
        buffer_printf(text, "%s", i > 0 ? "," : "");
        amount_print((Amount){range->ends[i], range->is_percentile[i]}, text);
    }
}

const OptionType option_size = {parse_size, print_size, false};
const OptionType option_background = {parse_background, print_background, false};
const OptionType option_direction = {parse_direction, option_print_reals, false};
const OptionType option_light = {parse_light, print_light, false};
const OptionType option_fov = {parse_fov, option_print_reals, false};
const OptionType option_window = {parse_window, option_print_reals, false};
const OptionType option_scale = {parse_scale, option_print_reals, false};
const OptionType option_texture_map = {parse_texture_map, print_texture_map, false};
const OptionType option_component = {parse_component, print_component, false};
const OptionType option_range = {parse_range, print_range, false};
const OptionType option_bounds = {parse_bounds, option_print_reals, false};

const OptionType option_added = {parse_added, option_print_text, true};
