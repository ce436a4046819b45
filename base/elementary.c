#include "base/elementary.h"

#include "base/number.h"
#include "base/vector.h"

/* The first part of each has few enough bits that its multiples are exact. */
static const double ln_2[2] = {0x1.62e42feep-1, 0x1.a39ef35793c76p-33};
static const double half_pi[3] = {0x1.921fb544p+0, 0x1.0b4611a6p-34, 0x1.3198a2e037073p-69};

/* e^x - 1 by its series, for |x| up to a half. */
static double exp_less_one(double x) {
    double sum = 0;
    for (int k = 15; k >= 1; k--)
        sum = (1 + sum) * x * (1.0 / k);
    return sum;
}

double portable_exp(double x) {
    if (!(fabs(x) < 800))
        return x < 0 ? 0 : x * INFINITY;
    const double power = floor(x / ln_2[0] + 0.5);
    return ldexp(1 + exp_less_one(x - power * ln_2[0] - power * ln_2[1]), (int)power);
}

/* With m within a factor of the root of 2 of 1, ln m = 2 artanh((m - 1) / (m + 1)). */
double portable_log(double x) {
    if (!(x > 0 && x < INFINITY))
        return x == 0 ? -INFINITY : (x > 0 ? x : NAN);
    int power = 0;
    double m = frexp(x, &power), sum = 0;
    if (m < 0.7071067811865476)
        m *= 2, power--;
    const double s = (m - 1) / (m + 1);
    for (int k = 23; k >= 1; k -= 2)
        sum = 1.0 / k + s * s * sum;
    return power * ln_2[0] + (power * ln_2[1] + 2 * s * sum);
}

/* These two are exact at the powers of their base. */
double portable_log10(double x) {
    const double value = portable_log(x) / 2.302585092994046, whole = floor(value + 0.5);
    if (!(fabs(whole) <= 22))
        return value;
    const double power = number_powers_of_ten[(int)fabs(whole)];
    return x == (whole < 0 ? 1 / power : power) ? whole : value;
}

double portable_log2(double x) {
    int power = 0;
    return frexp(x, &power) == 0.5 ? power - 1 : portable_log(x) / 0.6931471805599453;
}

double portable_pow(double x, double y) {
    if (y == floor(y) && fabs(y) <= 64) {
        double product = 1;
        for (int bits = (int)fabs(y); bits > 0; bits /= 2) {
            product *= bits % 2 ? x : 1;
            x *= x;
        }
        return y < 0 ? 1 / product : product;
    }
    if (y == 0.5 || x == 1)
        return sqrt(x);
    if (x < 0 && y == floor(y))
        return (fmod(y, 2) == 0 ? 1 : -1) * portable_exp(y * portable_log(-x));
    return portable_exp(y * portable_log(x));
}

/* The sine of x plus so many quarter turns. */
static double turned_sine(double x, int quarters) {
    if (!isfinite(x))
        return NAN;
    x = fabs(x) < 1e6 ? x : fmod(x, 2 * PI);
    const double whole = floor(x / half_pi[0] + 0.5),
                 rest = x - whole * half_pi[0] - whole * half_pi[1] - whole * half_pi[2];
    const unsigned quadrant = (unsigned)((int)whole + quarters) % 4, is_sine = 1 - quadrant % 2;
    double sum = 1;
    for (unsigned k = 18 + is_sine; k >= 2; k -= 2)
        sum = 1 - sum * rest * rest * (1.0 / (k * (k - 1)));
    return (quadrant >= 2 ? -sum : sum) * (is_sine ? rest : 1);
}

double portable_sin(double x) {
    return turned_sine(x, 0);
}

double portable_cos(double x) {
    return turned_sine(x, 1);
}

double portable_tan(double x) {
    return turned_sine(x, 0) / turned_sine(x, 1);
}

/* Halving the angle twice brings its tangent below 0.2, where the series is short. */
double portable_atan(double x) {
    if (fabs(x) > 1)
        return copysign(PI / 2, x) - portable_atan(1 / x);
    for (int i = 0; i < 2; i++)
        x /= 1 + sqrt(1 + x * x);
    double sum = 0;
    for (int k = 25; k >= 1; k -= 2)
        sum = 1.0 / k - x * x * sum;
    return 4 * x * sum;
}

double portable_atan2(double y, double x) {
    if (x == 0 && !isnan(y))
        return y == 0 ? 0 : copysign(PI / 2, y);
    return portable_atan(y / x) + (x < 0 ? copysign(PI, y) : 0);
}

double portable_asin(double x) {
    return portable_atan2(x, sqrt((1 - x) * (1 + x)));
}

double portable_acos(double x) {
    return portable_atan2(sqrt((1 - x) * (1 + x)), x);
}

double portable_sinh(double x) {
    return fabs(x) < 0.5 ? (exp_less_one(x) - exp_less_one(-x)) / 2
                         : (portable_exp(x) - portable_exp(-x)) / 2;
}

double portable_cosh(double x) {
    return (portable_exp(x) + portable_exp(-x)) / 2;
}

double portable_tanh(double x) {
    return fabs(x) > 20 ? copysign(1, x) : portable_sinh(x) / portable_cosh(x);
}
