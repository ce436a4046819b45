#include "formula/functions.h"

#include "base/eigen.h"
#include "base/elementary.h"
#include "base/memory.h"
#include "base/text.h"
#include "filter/gradient.h"

#include <string.h>

#define OF_ONE(name, value)                                                                        \
    static double name(double a) {                                                                 \
        return value;                                                                              \
    }
#define OF_TWO(name, value)                                                                        \
    static double name(double a, double b) {                                                       \
        return value;                                                                              \
    }

/* Smaller than any difference that counts, and large enough to be scaled. */
#define HAIR 1e-290

OF_ONE(negate, -a)
OF_ONE(is_zero, a == 0)
OF_ONE(sign_of, isnan(a) ? a : (a > 0) - (a < 0))
OF_ONE(fraction_of, a - trunc(a))
OF_ONE(to_degrees, a *(180 / PI))
OF_ONE(cotangent, 1 / portable_tan(a))
OF_TWO(add, a + b)
OF_TWO(subtract, a - b)
OF_TWO(multiply, a *b)
OF_TWO(divide, a / b)
OF_TWO(is_less, a < b)
OF_TWO(is_at_most, a <= b)
OF_TWO(is_more, a > b)
OF_TWO(is_at_least, a >= b)
OF_TWO(is_equal, a == b)
OF_TWO(is_unequal, a != b)
OF_TWO(both, a != 0 && b != 0)
OF_TWO(either, a != 0 || b != 0)
OF_TWO(least, isnan(a) ? a : real_min(a, b))
OF_TWO(greatest, isnan(a) ? a : real_max(a, b))
OF_TWO(hypotenuse, sqrt(a *a + b * b))
/* How far a comparison is from holding: below zero where it does, and never zero. */
OF_TWO(margin_below, a == b ? HAIR : least(greatest(a - b, -1e300), 1e300))
OF_TWO(margin_up_to, a == b ? -HAIR : margin_below(a, b))

static double product_of(const double *a, const double *b, size_t width) {
    double sum = 0;
    for (size_t k = 0; k < width; k++)
        sum += a[k] * b[k];
    return sum;
}

static void magnitude(const Operands *in, double *out) {
    *out = sqrt(product_of(in->values[0], in->values[0], in->widths[0]));
}

static void normalize(const Operands *in, double *out) {
    double length = 0;
    magnitude(in, &length);
    for (size_t k = 0; k < in->widths[0]; k++)
        out[k] = length == 0 ? 0 : in->values[0][k] / length;
}

static void dot(const Operands *in, double *out) {
    *out = product_of(in->values[0], in->values[1], in->widths[0]);
}

static void cross(const Operands *in, double *out) {
    vec3_put(out, 0, vec3_cross(vec3_at(in->values[0], 0), vec3_at(in->values[1], 0)));
}

static void choose(const Operands *in, double *out) {
    memcpy(out, in->values[*in->values[0] != 0 ? 1 : 2], in->widths[1] * sizeof *out);
}

static void gather(const Operands *in, double *out) {
    for (size_t k = 0; k < in->count; k++)
        out[k] = *in->values[k];
}

static void sum_of(const Operands *in, double *out) {
    *out = 0;
    for (size_t k = 0; k < in->count; k++)
        *out += *in->values[k];
}

static void average(const Operands *in, double *out) {
    sum_of(in, out);
    *out /= (double)in->count;
}

static void clamp(const Operands *in, double *out) {
    *out = least(greatest(*in->values[1], *in->values[0]), *in->values[2]);
}

/* The symmetric part of the first operand. Six components are XX, YY, ZZ, XY, YZ and XZ. */
static void load_tensor(const Operands *in, double matrix[9]) {
    static const int of_six[9] = {0, 3, 5, 3, 1, 4, 5, 4, 2};
    const double *t = in->values[0];
    const size_t side = in->widths[0] == 4 ? 2 : 3;
    for (size_t i = 0; i < 3; i++)
        for (size_t k = 0; k < 3; k++)
            if (in->widths[0] == 6)
                matrix[3 * i + k] = t[of_six[3 * i + k]];
            else
                matrix[3 * i + k] =
                    i < side && k < side ? (t[side * i + k] + t[side * k + i]) / 2 : 0;
}

static void trace(const Operands *in, double *out) {
    double s[9];
    load_tensor(in, s);
    *out = s[0] + s[4] + s[8];
}

static void von_mises(const Operands *in, double *out) {
    double s[9];
    load_tensor(in, s);
    const Vec3 normal = {s[0] - s[4], s[4] - s[8], s[8] - s[0]}, shear = {s[1], s[5], s[2]};
    *out = sqrt(vec3_dot(normal, normal) / 2 + 3 * vec3_dot(shear, shear));
}

static void principal(const Operands *in, double *out) {
    const double number = *in->values[1];
    double s[9], values[3];
    Vec3 directions[3];
    load_tensor(in, s);
    eigen_solve(s, values, directions);
    *out = number == 1 || number == 2 || number == 3 ? values[(int)number - 1] : NAN;
}

#define EACH(word, function)                                                                       \
    { word, FUNCTION_EACH, 0, 1, 1, .unary = (function) }
#define BINARY(word, kind, most, function)                                                         \
    { word, kind, 0, 2, most, .binary = (function) }
#define TUPLE(word, fewest, most, letters, function)                                               \
    { word, FUNCTION_TUPLE, 0, fewest, most, .signature = (letters), .tuple = (function) }
#define OF_MESH(word, kind, count, which)                                                          \
    { word, kind, which, count, .most = (count) }

const FormulaFunction formula_functions[] = {
    BINARY("+", FUNCTION_SUM, 2, add),
    BINARY("-", FUNCTION_SUM, 2, subtract),
    BINARY("*", FUNCTION_PRODUCT, 2, multiply),
    BINARY("/", FUNCTION_PRODUCT, 2, divide),
    BINARY("^", FUNCTION_FOLD, 2, portable_pow),
    BINARY("%", FUNCTION_FOLD, 2, fmod),
    BINARY("<", FUNCTION_FOLD, 2, is_less),
    BINARY("<=", FUNCTION_FOLD, 2, is_at_most),
    BINARY(">", FUNCTION_FOLD, 2, is_more),
    BINARY(">=", FUNCTION_FOLD, 2, is_at_least),
    BINARY("==", FUNCTION_FOLD, 2, is_equal),
    BINARY("!=", FUNCTION_FOLD, 2, is_unequal),
    BINARY("and", FUNCTION_FOLD, 2, both),
    BINARY("or", FUNCTION_FOLD, 2, either),
    BINARY("margin of <", FUNCTION_FOLD, 2, margin_below),
    BINARY("margin of <=", FUNCTION_FOLD, 2, margin_up_to),
    BINARY("min", FUNCTION_FOLD, MOST_OPERANDS, least),
    BINARY("max", FUNCTION_FOLD, MOST_OPERANDS, greatest),
    BINARY("pow", FUNCTION_FOLD, 2, portable_pow),
    BINARY("mod", FUNCTION_FOLD, 2, fmod),
    BINARY("atan2", FUNCTION_FOLD, 2, portable_atan2),
    BINARY("hypot", FUNCTION_FOLD, 2, hypotenuse),
    EACH("unary -", negate),
    EACH("not", is_zero),
    EACH("abs", fabs),
    EACH("sqrt", sqrt),
    EACH("exp", portable_exp),
    EACH("ln", portable_log),
    EACH("log", portable_log),
    EACH("log10", portable_log10),
    EACH("log2", portable_log2),
    EACH("floor", floor),
    EACH("ceil", ceil),
    EACH("round", round),
    EACH("trunc", trunc),
    EACH("frac", fraction_of),
    EACH("sign", sign_of),
    EACH("sgn", sign_of),
    EACH("sin", portable_sin),
    EACH("cos", portable_cos),
    EACH("tan", portable_tan),
    EACH("cot", cotangent),
    EACH("asin", portable_asin),
    EACH("acos", portable_acos),
    EACH("atan", portable_atan),
    EACH("sinh", portable_sinh),
    EACH("cosh", portable_cosh),
    EACH("tanh", portable_tanh),
    EACH("deg2rad", radians),
    EACH("rad2deg", to_degrees),
    TUPLE("[", 1, MOST_OPERANDS, "*", gather),
    TUPLE("if", 3, 3, "anaa", choose),
    TUPLE("clamp", 3, 3, "nnnn", clamp),
    TUPLE("sum", 2, MOST_OPERANDS, "n", sum_of),
    TUPLE("avg", 2, MOST_OPERANDS, "n", average),
    TUPLE("mag", 1, 1, "na", magnitude),
    TUPLE("norm", 1, 1, "aa", normalize),
    TUPLE("dot", 2, 2, "naa", dot),
    TUPLE("cross", 2, 2, "vvv", cross),
    TUPLE("trace", 1, 1, "nt", trace),
    TUPLE("vonmises", 1, 1, "nt", von_mises),
    TUPLE("principal", 2, 2, "ntn", principal),
    OF_MESH("component of", FUNCTION_COMPONENT, 2, 0),
    OF_MESH("point", FUNCTION_TO_POINTS, 1, 0),
    OF_MESH("cell", FUNCTION_TO_CELLS, 1, 0),
    OF_MESH("grad", FUNCTION_DERIVATIVE, 1, DERIVE_GRADIENT),
    OF_MESH("div", FUNCTION_DERIVATIVE, 1, DERIVE_DIVERGENCE),
    OF_MESH("curl", FUNCTION_DERIVATIVE, 1, DERIVE_CURL),
    OF_MESH("qcriterion", FUNCTION_DERIVATIVE, 1, DERIVE_Q),
    OF_MESH("minimum", FUNCTION_REDUCTION, 1, REDUCE_MINIMUM),
    OF_MESH("maximum", FUNCTION_REDUCTION, 1, REDUCE_MAXIMUM),
    OF_MESH("mean", FUNCTION_REDUCTION, 1, REDUCE_MEAN),
    OF_MESH("integral", FUNCTION_REDUCTION, 1, REDUCE_INTEGRAL),
    OF_MESH("at", FUNCTION_REDUCTION, 4, REDUCE_AT),
    OF_MESH("other", FUNCTION_OTHER, 2, 0),
};

const size_t formula_function_count = COUNT_OF(formula_functions);

const FormulaFunction *function_named(const char *name) {
    for (size_t i = 0; i < COUNT_OF(formula_functions); i++)
        if (text_equals(formula_functions[i].name, name))
            return &formula_functions[i];
    return NULL;
}
