#include "pipeline/planes.h"

#include "base/text.h"

#include <string.h>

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
    text = syntax_skip_blanks(text + 1);
    return *text == '=' ? amount_parse(text + 1, &plane->origin[axis]) : text;
}

static const char *parse_general_plane(const char *text, PlaneRequest *plane) {
    Vec3 origin;
    if ((text = syntax_point(text, &plane->normal)) == NULL || *text != '@')
        return text;
    text = syntax_point(text + 1, &origin);
    for (int axis = 0; text != NULL && axis < 3; axis++)
        plane->origin[axis] = (Amount){vec3_axis(origin, axis), false};
    return text;
}

static bool parse_plane(const OptionValue *given, void *field) {
    PlaneRequest *plane = field;
    for (int axis = 0; axis < 3; axis++)
        plane->origin[axis] = (Amount){50, true};
    const char *end = (strchr(given->text, ',') ? parse_general_plane : parse_axis_plane)(
        syntax_skip_blanks(given->text), plane);
    if (end == NULL || *end != 0)
        return FAIL(given->why,
                    "expected a plane, such as z, z=0.5, z=25%%, -z=0.5 or NX,NY,NZ@X,Y,Z");
    return !vec3_is_zero(vec3_unit(plane->normal)) ||
           FAIL(given->why, "a plane's normal cannot be zero");
}

/* The axis that the normal lies along, or -1. */
static int axis_of(Vec3 normal) {
    for (int axis = 0; axis < 3; axis++)
        if (vec3_axis(normal, (axis + 1) % 3) == 0 && vec3_axis(normal, (axis + 2) % 3) == 0)
            return axis;
    return -1;
}

static void print_plane(const Option *option, const void *field, Buffer *text) {
    (void)option;
    const PlaneRequest *plane = field;
    const Amount *origin = plane->origin;
    const int axis = axis_of(plane->normal);
    if (axis >= 0 && fabs(vec3_axis(plane->normal, axis)) == 1 &&
        origin[(axis + 1) % 3].value == 0 && origin[(axis + 2) % 3].value == 0) {
        buffer_printf(text, "%s%c=", vec3_axis(plane->normal, axis) < 0 ? "-" : "", "xyz"[axis]);
        amount_print(origin[axis], text);
        return;
    }
    syntax_print_point(plane->normal, text);
    if (origin->is_percentage)
        return;
    buffer_printf(text, "@");
    syntax_print_point((Vec3){origin[0].value, origin[1].value, origin[2].value}, text);
}

const OptionType option_plane = {parse_plane, print_plane, false};

Plane plane_within(const PlaneRequest *plane, Bounds bounds) {
    double origin[3];
    if (bounds_is_empty(bounds))
        bounds = (Bounds){{0, 0, 0}, {0, 0, 0}};
    for (int axis = 0; axis < 3; axis++)
        origin[axis] = amount_within(plane->origin[axis], vec3_axis(bounds.low, axis),
                                     vec3_axis(bounds.high, axis));
    return (Plane){plane->normal, vec3_at(origin, 0)};
}

bool plane_follows_data(const FilterSet *filters, const void *request) {
    (void)filters;
    const Amount *origin = ((const PlaneRequest *)request)->origin;
    return origin[0].is_percentage || origin[1].is_percentage || origin[2].is_percentage;
}

/* A plane across an axis gets its simplest form. */
bool plane_fix(const FilterFixing *fixing, void *request) {
    PlaneRequest *plane = request;
    const Vec3 origin = plane_within(plane, fixing->bounds).origin;
    const int across = axis_of(plane->normal);
    if (across >= 0) {
        const double sign = vec3_axis(plane->normal, across) < 0 ? -1 : 1;
        plane->normal =
            (Vec3){across == 0 ? sign : 0, across == 1 ? sign : 0, across == 2 ? sign : 0};
    }
    for (int axis = 0; axis < 3; axis++)
        plane->origin[axis] =
            (Amount){across < 0 || axis == across ? vec3_axis(origin, axis) : 0, false};
    return true;
}
