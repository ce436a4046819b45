#include "color/color_space.h"

static Vec3 between(Vec3 a, Vec3 b, double share) {
    return vec3_step(a, vec3_sub(b, a), share);
}

static Vec3 each(double (*function)(double), Vec3 a) {
    return (Vec3){function(a.x), function(a.y), function(a.z)};
}

static double to_linear(double level) {
    return level > 0.04045 ? pow((level + 0.055) / 1.055, 2.4) : level / 12.92;
}

static double from_linear(double light) {
    return light > 0.0031308 ? 1.055 * pow(light, 1 / 2.4) - 0.055 : real_max(12.92 * light, 0);
}

static double lab_curve(double t) {
    return t > 0.008856 ? cbrt(t) : 7.787 * t + 16.0 / 116;
}

static double lab_uncurve(double f) {
    return f * f * f > 0.008856 ? f * f * f : (f - 16.0 / 116) / 7.787;
}

/* CIELAB, through XYZ with the white of D65. */
static Vec3 to_lab(Vec3 rgb) {
    const Vec3 light = each(to_linear, rgb);
    const Vec3 f = each(lab_curve, (Vec3){vec3_dot(light, (Vec3){0.4124, 0.3576, 0.1805}) / 0.9505,
                                          vec3_dot(light, (Vec3){0.2126, 0.7152, 0.0722}),
                                          vec3_dot(light, (Vec3){0.0193, 0.1192, 0.9505}) / 1.089});
    return (Vec3){116 * f.y - 16, 500 * (f.x - f.y), 200 * (f.y - f.z)};
}

static Vec3 from_lab(Vec3 lab) {
    const double y = (lab.x + 16) / 116;
    const Vec3 xyz = {0.9505 * lab_uncurve(y + lab.y / 500), lab_uncurve(y),
                      1.089 * lab_uncurve(y - lab.z / 200)};
    const Vec3 rgb = each(from_linear, (Vec3){vec3_dot(xyz, (Vec3){3.2406, -1.5372, -0.4986}),
                                              vec3_dot(xyz, (Vec3){-0.9689, 1.8758, 0.0415}),
                                              vec3_dot(xyz, (Vec3){0.0557, -0.2040, 1.0570})});
    /* A colour that is too bright for the screen is dimmed, which keeps its hue. */
    return vec3_scale(rgb, 1 / real_max(real_max(rgb.x, rgb.y), real_max(rgb.z, 1)));
}

/* Moreland's polar form of CIELAB: magnitude, saturation and hue. */
static Vec3 to_msh(Vec3 rgb) {
    const Vec3 lab = to_lab(rgb);
    const double magnitude = vec3_length(lab),
                 saturation = magnitude > 1e-3 ? acos(lab.x / magnitude) : 0;
    return (Vec3){magnitude, saturation, saturation > 1e-3 ? atan2(lab.z, lab.y) : 0};
}

/* A grey has no hue. It gets one that turns away from its neighbour's, which keeps the change even.
 */
static double hue_for_grey(Vec3 colored, double magnitude) {
    if (colored.x >= magnitude - 0.1)
        return colored.z;
    const double spin = colored.y * sqrt(magnitude * magnitude - colored.x * colored.x) /
                        (colored.x * sin(colored.y));
    return colored.z + (colored.z > -0.3 * PI ? spin : -spin);
}

/* After Moreland, "Diverging Color Maps for Scientific Visualization": two distinct hues pass
 * through white. */
static Vec3 blend_diverging(Vec3 from, Vec3 to, double share) {
    const double grey = 0.05;
    Vec3 a = to_msh(from), b = to_msh(to);
    if (a.y > grey && b.y > grey && fabs(remainder(a.z - b.z, 2 * PI)) > 0.33 * PI) {
        const Vec3 white = {real_max(real_max(a.x, b.x), 88), 0, 0};
        *(share < 0.5 ? &b : &a) = white;
        share = 2 * share - (share >= 0.5);
    }
    if (a.y < grey && b.y > grey)
        a.z = hue_for_grey(b, a.x);
    else if (b.y < grey && a.y > grey)
        b.z = hue_for_grey(a, b.x);
    b.z -= 2 * PI * round((b.z - a.z) / (2 * PI)); /* the short way round */
    const Vec3 msh = between(a, b, share);
    return from_lab(
        vec3_scale((Vec3){cos(msh.y), sin(msh.y) * cos(msh.z), sin(msh.y) * sin(msh.z)}, msh.x));
}

/* The hue runs from 0 to 6. */
static Vec3 to_hsv(Vec3 c) {
    const double most = real_max(c.x, real_max(c.y, c.z)),
                 spread = most - real_min(c.x, real_min(c.y, c.z));
    if (spread == 0)
        return (Vec3){0, 0, most};
    if (most == c.x)
        return (Vec3){(c.y - c.z) / spread + (c.y < c.z ? 6 : 0), spread / most, most};
    return (Vec3){most == c.y ? 2 + (c.z - c.x) / spread : 4 + (c.x - c.y) / spread, spread / most,
                  most};
}

static double hsv_channel(Vec3 hsv, double own_hue) {
    return hsv.z * (1 - hsv.y * real_clamp(fabs(remainder(hsv.x - own_hue, 6)) - 1, 0, 1));
}

Vec3 color_space_blend(ColorSpace space, Vec3 from, Vec3 to, double share) {
    Vec3 a = to_hsv(from), b = to_hsv(to);
    if (space == SPACE_WRAPPED_HSV && fabs(a.x - b.x) > 3)
        (a.x > b.x ? &a : &b)->x -= 6;
    const Vec3 hsv = between(a, b, share);
    switch (space) {
    case SPACE_WRAPPED_HSV:
    case SPACE_HSV:
        return (Vec3){hsv_channel(hsv, 0), hsv_channel(hsv, 2), hsv_channel(hsv, 4)};
    case SPACE_LAB:
        return from_lab(between(to_lab(from), to_lab(to), share));
    case SPACE_DIVERGING:
        return blend_diverging(from, to, share);
    case SPACE_STEP:
        return to;
    default:
        return between(from, to, share);
    }
}
