#include "base/number.h"

#include "base/text.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

__extension__ typedef unsigned __int128 Wide;

/* No tie between two doubles has more than 767 digits. */
enum { MOST_DIGITS = 800 };

const double number_powers_of_ten[23] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                         1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                         1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

/* The value is all the digits from `begin` to `end`, as one integer, times 10 to the `power`. */
typedef struct {
    const char *begin, *end;
    uint64_t mantissa; /* that integer, if it has few enough digits */
    int64_t digits;    /* from the first that is not zero */
    int64_t power;
} Decimal;

static const char *read_digits(const char *text, Decimal *decimal) {
    for (; text_is_digit(*text); text++) {
        decimal->digits += decimal->digits > 0 || *text != '0';
        decimal->mantissa = decimal->mantissa * 10 + (uint64_t)(*text - '0');
    }
    return text;
}

/* Fortran writes D for E, and drops the letter when the exponent has three digits. */
static const char *read_exponent(const char *text, bool may_lack_letter, Decimal *decimal) {
    const int letter = text_lower(*text);
    const bool has_letter = letter == 'e' || letter == 'd';
    const char *sign = text + has_letter;
    const char *digits = sign + (*sign == '+' || *sign == '-'), *at = digits;
    int64_t exponent = 0;
    for (; text_is_digit(*at); at++)
        if (exponent < INT32_MAX)
            exponent = exponent * 10 + (*at - '0');
    if (at == digits || (!has_letter && (!may_lack_letter || at - digits != 3 || *at == '.')))
        return text;
    decimal->power += *sign == '-' ? -exponent : exponent;
    return at;
}

/* Besides C's names: nan(ind), and 1.#INF, 1.#IND and 1.#QNAN, from Microsoft's libraries. */
static const char *read_special(const char *text, double *value) {
    if (text_starts_with(text, "inf")) {
        *value = INFINITY;
        return text + (text_starts_with(text, "infinity") ? 8 : 3);
    }
    const bool microsoft = text_starts_with(text, "1.#");
    if (!microsoft && !text_starts_with(text, "nan"))
        return NULL;
    *value = text_starts_with(text, "1.#inf") ? INFINITY : NAN;
    text += 3;
    if (microsoft || *text == '(')
        while ((uint8_t)*text > ' ' && *text != ',')
            text++;
    return text;
}

/* mantissa * 10^power is mantissa * 5^power * 2^power. The part in fives is exact in 128 bits,
 * with any remainder kept in the lowest bit, so the conversion to double is the only rounding. */
double number_round_wide(uint64_t mantissa, int power) {
    uint64_t fives = 1;
    for (uint64_t base = 5, rest = (uint64_t)abs(power); rest > 0; rest >>= 1, base *= base)
        fives *= rest & 1 ? base : 1;
    if (power >= 0)
        return (double)((Wide)mantissa * fives) * (double)(UINT64_C(1) << power);
    /* Shifted so that the quotient has 62 or 63 bits. */
    const int shift = 62 + __builtin_clzll(mantissa) - __builtin_clzll(fives);
    const Wide scaled = (Wide)mantissa << shift;
    const uint64_t quotient = (uint64_t)(scaled / fives);
    const uint64_t inexact = (Wide)quotient * fives != scaled;
    const union {
        uint64_t bits;
        double real;
    } scale = {(uint64_t)(1023 + power - shift) << 52};
    return (double)(int64_t)(quotient | inexact) * scale.real;
}

/* The rare cases go to the C library, spelled with no decimal mark for a locale to misread. */
static double round_by_library(const Decimal *decimal, bool single) {
    char text[MOST_DIGITS + 32] = "0";
    size_t length = 1;
    int64_t power = decimal->power;
    for (const char *at = decimal->begin; at < decimal->end; at++) {
        if (!text_is_digit(*at) || (length == 1 && *at == '0'))
            continue;
        if (length < MOST_DIGITS) {
            text[length++] = *at;
        } else {
            power++;
            if (*at != '0')
                text[length - 1] = '1';
        }
    }
    snprintf(text + length, sizeof text - length, "e%lld", (long long)power);
    return single ? (double)strtof(text, NULL) : strtod(text, NULL);
}

static double round_decimal(const Decimal *decimal, bool single) {
    if (decimal->digits == 0)
        return 0;
    double value = 0;
    if (decimal->digits <= NUMBER_MOST_DIGITS && llabs(decimal->power) <= NUMBER_MOST_POWER &&
        number_round(decimal->mantissa, (int)decimal->power, single, &value))
        return value;
    return round_by_library(decimal, single);
}

const char *number_parse(const char *text, unsigned flags, double *value) {
    const bool negative = *text == '-';
    text += negative || *text == '+';
    Decimal decimal = {.begin = text};
    const char *at = read_digits(text, &decimal);
    const bool has_mark = *at == (flags & NUMBER_COMMA ? ',' : '.');
    if (has_mark) {
        const char *fraction = at + 1;
        at = read_digits(fraction, &decimal);
        decimal.power = fraction - at;
    }
    decimal.end = at;
    if (at - text == has_mark || *at == '#') {
        at = read_special(text, value);
    } else {
        at = read_exponent(at, has_mark && !(flags & NUMBER_LETTERED), &decimal);
        *value = round_decimal(&decimal, flags & NUMBER_SINGLE);
    }
    if (at != NULL && negative)
        *value = -*value;
    return at;
}

int number_parse_list(const char *text, char separator, double *values, int most) {
    for (int count = 1; count <= most; count++) {
        text = number_parse(text + strspn(text, " "), 0, &values[count - 1]);
        if (text == NULL || !isfinite(values[count - 1]))
            return 0;
        text += strspn(text, " ");
        if (*text == 0)
            return count;
        if (text_lower(*text++) != separator)
            return 0;
    }
    return 0;
}

const char *number_parse_whole(const char *text, uint64_t *value) {
    Decimal decimal = {0};
    const char *end = read_digits(text, &decimal);
    *value = decimal.mantissa;
    return end == text || decimal.digits > 18 ? NULL : end;
}

NumberText number_format(double value, int digits) {
    NumberText number;
    snprintf(number.text, sizeof number.text, "%.*g", digits, value == 0 ? 0 : value);
    char *comma = strchr(number.text, ',');
    if (comma != NULL)
        *comma = '.';
    return number;
}

NumberText number_format_exact(double value) {
    for (int digits = 15; digits < 17; digits++) {
        const NumberText number = number_format(value, digits);
        double back = 0;
        if (number_parse(number.text, 0, &back) != NULL && back == value)
            return number;
    }
    return number_format(value, 17);
}

NumberText number_format_json(double value) {
    return isfinite(value) ? number_format_exact(value) : (NumberText){"null"};
}

int number_digits_to_tell(double a, double b, int least) {
    enum { USUAL = 6, MOST = 17 };
    if (!(a < b || a > b) || fabs(a - b) > 1e-4 * fabs(a))
        return least;
    int digits = least > USUAL ? least : USUAL;
    while (digits < MOST &&
           strcmp(number_format(a, digits).text, number_format(b, digits).text) == 0)
        digits++;
    return digits > USUAL ? digits : least;
}
