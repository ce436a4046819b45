#include "options/values.h"

#include "base/number.h"
#include "base/text.h"
#include "figure/title.h"
#include "image/image.h"
#include "options/request.h"
#include "pipeline/filter_syntax.h"

#include <string.h>

bool setting_size(const Option *option, const char *value, void *field, VtkshotError *why) {
    (void)option;
    double sides[2];
    if (number_parse_list(value, 'x', sides, 2) != 2 || sides[0] != floor(sides[0]) ||
        sides[1] != floor(sides[1]))
        return FAIL(why, "expected a width and a height, such as 1920x1080");
    if (!image_check_size(sides[0], sides[1], why))
        return false;
    Style *style = field;
    style->width = (int)sides[0];
    style->height = (int)sides[1];
    return true;
}

bool setting_background(const Option *option, const char *value, void *field, VtkshotError *why) {
    (void)option;
    if (!text_equals(value, "transparent"))
        return color_parse(value, field) ||
               FAIL(why, "expected '#rrggbb', a name such as white, or transparent");
    *(Color *)field = 0;
    return true;
}

bool setting_direction(const Option *option, const char *value, void *field, VtkshotError *why) {
    double parts[3];
    if (number_parse_list(value, ',', parts, 3) != 3)
        return FAIL(why, "expected %s", option->argument);
    if (vec3_is_zero(vec3_unit(vec3_at(parts, 0))))
        return FAIL(why, "a direction cannot be zero");
    memcpy(field, parts, sizeof parts);
    return true;
}

bool setting_light(const Option *option, const char *value, void *field, VtkshotError *why) {
    Light *light = field;
    if (text_equals(value, "headlight") || text_equals(value, "none"))
        light->kind = text_equals(value, "none") ? LIGHT_NONE : LIGHT_HEADLIGHT;
    else if (setting_direction(option, value, light->direction, why))
        light->kind = LIGHT_FIXED;
    else
        return false;
    return true;
}

bool setting_fov(const Option *option, const char *value, void *field, VtkshotError *why) {
    return option_positive(option, value, field, why) ||
           FAIL(why, "expected an angle above 0 and below 180");
}

bool setting_window(const Option *option, const char *value, void *field, VtkshotError *why) {
    double sides[4];
    if (!option_reals(option, value, sides, why))
        return false;
    if (sides[0] >= sides[1] || sides[2] >= sides[3])
        return FAIL(why, "left must be below right, and bottom below top");
    memcpy(field, sides, sizeof sides);
    return true;
}

bool setting_scale(const Option *option, const char *value, void *field, VtkshotError *why) {
    (void)option;
    double factors[3] = {0, 0, 0};
    const int count = number_parse_list(value, ',', factors, 3);
    if (count == 1)
        factors[1] = factors[2] = factors[0];
    if (count == 0 || factors[0] == 0 || factors[1] == 0 || factors[2] == 0)
        return FAIL(why, "expected one factor or three, none of them 0");
    memcpy(field, factors, sizeof factors);
    return true;
}

bool setting_texture_map(const Option *option, const char *value, void *field, VtkshotError *why) {
    (void)option;
    double n[8] = {0};
    const int count = number_parse_list(value, ',', n, 8);
    if (count != 6 && count != 8)
        return FAIL(why, "expected six numbers, or eight with the offsets of u and v last");
    memcpy(field, (const double[]){n[0], n[1], n[2], n[6], n[3], n[4], n[5], n[7]}, sizeof n);
    return true;
}

bool setting_component(const Option *option, const char *value, void *field, VtkshotError *why) {
    const char *axis = strlen(value) == 1 ? strchr("xyz", text_lower(*value)) : NULL;
    if (axis == NULL && !text_equals(value, "magnitude"))
        return option_whole(option, value, field, why) ||
               FAIL(why, "expected a number from 0, x, y, z or magnitude");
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

bool setting_range(const Option *option, const char *value, void *field, VtkshotError *why) {
    (void)option;
    RangeRequest range = {.ends = {NAN, NAN}, .is_symmetric = text_equals(value, "symmetric")};
    range.of_data = range.is_symmetric || text_equals(value, "data");
    if (strchr(value, '%') ? !parse_percentiles(value, &range)
                           : !range.of_data && (number_parse_list(value, ',', range.ends, 2) != 2 ||
                                                range.ends[0] >= range.ends[1]))
        return FAIL(
            why,
            "expected LO,HI with LO below HI, percentiles such as 2%%,98%%, data or symmetric");
    *(RangeRequest *)field = range;
    return true;
}

bool setting_bounds(const Option *option, const char *value, void *field, VtkshotError *why) {
    double ends[6];
    if (!option_reals(option, value, ends, why))
        return false;
    if (ends[0] > ends[1] || ends[2] > ends[3] || ends[4] > ends[5])
        return FAIL(why, "each low end must not be above its high end");
    memcpy(field, ends, sizeof ends);
    return true;
}

bool setting_any_text(const Option *option, const char *value, void *field, VtkshotError *why) {
    (void)option, (void)why;
    *(const char **)field = value;
    return true;
}

bool setting_title(const Option *option, const char *value, void *field, VtkshotError *why) {
    Buffer text = {0};
    const bool ok = title_expand(value, &(TitleFields){.file = ""}, &text, why);
    buffer_free(&text);
    return ok && setting_any_text(option, value, field, why);
}

bool setting_repeated_text(const Option *option, const char *value, void *field,
                           VtkshotError *why) {
    TextList *list = field;
    if (list->count == MOST_REPEATS)
        return FAIL(why, "it may be given at most %d times", MOST_REPEATS);
    return option_text(option, value, &list->items[list->count], why) && ++list->count > 0;
}

bool setting_warp(const Option *option, const char *value, void *field, VtkshotError *why) {
    ScaledArray parsed;
    return syntax_scaled(value, &parsed, why) && option_text(option, value, field, why);
}

bool setting_levels(const Option *option, const char *value, void *field, VtkshotError *why) {
    LevelsRequest parsed;
    return syntax_levels(value, &parsed, why) && option_text(option, value, field, why);
}

bool setting_radius(const Option *option, const char *value, void *field, VtkshotError *why) {
    ScaledArray parsed;
    return syntax_radius(value, &parsed, why) && option_text(option, value, field, why);
}

bool setting_threshold(const Option *option, const char *value, void *field, VtkshotError *why) {
    ThresholdRequest parsed;
    return syntax_threshold(value, &parsed, why) &&
           setting_repeated_text(option, value, field, why);
}

bool setting_plane(const Option *option, const char *value, void *field, VtkshotError *why) {
    PlaneRequest parsed;
    return syntax_plane(value, &parsed, why) && setting_repeated_text(option, value, field, why);
}

bool setting_seeds(const Option *option, const char *value, void *field, VtkshotError *why) {
    Seeds parsed;
    return syntax_seeds(value, &parsed, why) && setting_repeated_text(option, value, field, why);
}

bool setting_added(const Option *option, const char *value, void *field, VtkshotError *why) {
    return (strcmp(value, "-") != 0 || FAIL(why, "only the first input can be standard input")) &&
           option_text(option, value, field, why);
}

bool setting_is_repeatable(const Option *option) {
    return option->parse == setting_repeated_text || option->parse == setting_threshold ||
           option->parse == setting_plane || option->parse == setting_seeds;
}
