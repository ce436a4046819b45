/* The values of --shape and --opacity-map. */
#include "options/values.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "options/request.h"
#include "pipeline/syntax.h"

#include <string.h>

/* In the order of BodyKind. The marks stand between the numbers. */
static const struct {
    const char *word, *marks;
} bodies[] = {
    {"", ""}, {"sphere:", ",,,"}, {"box:", ",,,,,"}, {"line:", ",,:,,"}, {"cylinder:", ",,:,,:"}};

static bool parse_numbers(const char *text, const char *marks, double *numbers) {
    for (Amount amount; (text = amount_parse(text, &amount)) != NULL && !amount.is_percentage &&
                        fabs(amount.value) < 1e150 && *text == *marks;
         text++, marks++) {
        *numbers++ = amount.value;
        if (*text == 0)
            return true;
    }
    return false;
}

static bool parse_shape(const OptionValue *given, void *field) {
    BodyKind kind = SHAPE_CYLINDER;
    double n[7] = {0};
    while (kind > SHAPE_NONE && !text_starts_with(given->text, bodies[kind].word))
        kind--;
    if (kind == SHAPE_NONE ||
        !parse_numbers(given->text + strlen(bodies[kind].word), bodies[kind].marks, n))
        return FAIL(given->why, "expected sphere:X,Y,Z,R, box:X0,X1,Y0,Y1,Z0,Z1, line:X,Y,Z:X,Y,Z "
                                "or cylinder:X,Y,Z:X,Y,Z:R");
    Body body = {vec3_at(n, 0), vec3_at(n, 1), kind == SHAPE_SPHERE ? n[3] : n[6], kind};
    if (kind == SHAPE_BOX)
        body.from = (Vec3){n[0], n[2], n[4]}, body.to = (Vec3){n[1], n[3], n[5]};
    const Vec3 size = vec3_sub(body.to, body.from);
    if (kind == SHAPE_BOX &&
        (size.x < 0 || size.y < 0 || size.z < 0 || (size.x > 0) + (size.y > 0) + (size.z > 0) < 2))
        return FAIL(given->why,
                    "each low end must be below its high end, though one side may be flat");
    if ((kind == SHAPE_SPHERE || kind == SHAPE_CYLINDER) && body.radius <= 0)
        return FAIL(given->why, "the radius must be above 0");
    if (kind >= SHAPE_LINE && vec3_is_zero(vec3_unit(size)))
        return FAIL(given->why, "its two ends must differ");
    *(Body *)field = body;
    return true;
}

static void print_shape(const Option *option, const void *field, Buffer *text) {
    (void)option;
    const Body *body = field;
    const Vec3 a = body->from, b = body->to;
    const double of_box[7] = {a.x, b.x, a.y, b.y, a.z, b.z},
                 of_others[7] = {
                     a.x, a.y, a.z,         body->kind == SHAPE_SPHERE ? body->radius : b.x,
                     b.y, b.z, body->radius};
    const char *marks = bodies[body->kind].marks;
    buffer_printf(text, "%s", bodies[body->kind].word);
    for (size_t i = 0; i < COUNT_OF(of_box) && i <= strlen(marks); i++)
        buffer_printf(text, "%s%.1s",
                      number_format_exact((body->kind == SHAPE_BOX ? of_box : of_others)[i]).text,
                      marks + i);
}

static bool parse_knots(const OptionValue *given, OpacityKnot *knots, int *count) {
    double last[2] = {-INFINITY, -INFINITY}; /* of the values, and of the percentages */
    for (const char *at = given->text; *count < MOST_OPACITY_KNOTS; at++) {
        Amount value, opacity;
        if ((at = amount_parse(at, &value)) == NULL || *at != ':' ||
            (at = amount_parse(at + 1, &opacity)) == NULL || opacity.is_percentage ||
            (*at != 0 && *at != ','))
            break;
        if (opacity.value < 0 || opacity.value > 1)
            return FAIL(given->why, "an opacity is from 0 to 1");
        if (value.value < last[value.is_percentage])
            return FAIL(given->why, "the values are out of order; they must rise");
        last[value.is_percentage] = value.value;
        knots[(*count)++] = (OpacityKnot){value.value, opacity.value, value.is_percentage};
        if (*at == 0)
            return true;
    }
    return FAIL(
        given->why,
        "expected linear, sigmoid or up to %d of VALUE:OPACITY, such as 300:0,50%%:0.2,400:1",
        MOST_OPACITY_KNOTS);
}

static bool parse_opacity_map(const OptionValue *given, void *field) {
    OpacityKnot knots[MOST_OPACITY_KNOTS];
    OpacityMap map = {
        .kind = text_equals(given->text, "linear")
                    ? OPACITY_LINEAR
                    : (text_equals(given->text, "sigmoid") ? OPACITY_SIGMOID : OPACITY_KNOTS)};
    if (map.kind == OPACITY_KNOTS &&
        !(parse_knots(given, knots, &map.count) &&
          ((map.knots = arena_copy(given->arena, knots, (size_t)map.count, sizeof *knots)) !=
               NULL ||
           FAIL_MEMORY(given->why))))
        return false;
    *(OpacityMap *)field = map;
    return true;
}

static void print_opacity_map(const Option *option, const void *field, Buffer *text) {
    (void)option;
    const OpacityMap *map = field;
    if (map->kind != OPACITY_KNOTS)
        buffer_printf(text, "%s", map->kind == OPACITY_LINEAR ? "linear" : "sigmoid");
    for (int i = 0; i < map->count; i++) {
        amount_print((Amount){map->knots[i].value, map->knots[i].is_percentage}, text);
        buffer_printf(text, ":%s%s", number_format_exact(map->knots[i].opacity).text,
                      i + 1 < map->count ? "," : "");
    }
}

const OptionType option_shape = {parse_shape, print_shape, false};
const OptionType option_opacity_map = {parse_opacity_map, print_opacity_map, false};
