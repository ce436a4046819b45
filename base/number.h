/* Decimal text to binary and back: correctly rounded, and the same in every locale. */
#ifndef BASE_NUMBER_H
#define BASE_NUMBER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
    NUMBER_SINGLE = 1,  /* round to float */
    NUMBER_COMMA = 2,   /* the decimal mark is a comma */
    NUMBER_LETTERED = 4 /* an exponent needs its letter, so 1.0-100 is two numbers */
} NumberFlag;

/* Reads a number in C's or Fortran's spelling, NaN and infinity included. Returns the first
 * character after it, or NULL if there is no number. */
const char *number_parse(const char *text, unsigned flags, double *value);

/* Reads from 1 to `most` numbers with `separator` between them and nothing else but blanks.
 * Returns how many, or 0 if the text is anything else. */
int number_parse_list(const char *text, char separator, double *values, int most);

/* Reads plain decimal digits, up to 18 of them. Returns what follows, or NULL. */
const char *number_parse_whole(const char *text, uint64_t *value);

/* The text is returned inside a struct, so that a call can stand among printf's arguments. */
typedef struct {
    char text[32];
} NumberText;

/* As %g with that many significant digits. */
NumberText number_format(double value, int digits);

/* Short text that reads back as the same double. */
NumberText number_format_exact(double value);

/* The significant digits at which two different numbers are spelled differently, and at least
 * `least`. With a `least` of 0, the result is 0 if the usual six will do. */
int number_digits_to_tell(double a, double b, int least);

/* As number_format_exact, and `null` for what JSON cannot hold. */
NumberText number_format_json(double value);

enum {
    NUMBER_MOST_DIGITS = 19, /* any 19 digits fit in 64 bits */
    NUMBER_MOST_POWER = 27   /* and so does 5 to the 27 */
};

/* 10 to the 0 up to 10 to the 22: every power that a double holds exactly. */
extern const double number_powers_of_ten[23];

double number_round_wide(uint64_t mantissa, int power);

/* Rounds mantissa * 10^power to double or float. False in the rare cases that need the digits. */
static inline bool number_round(uint64_t mantissa, int power, bool single, double *value) {
    union {
        double real;
        uint64_t bits;
    } rounded;
    if (mantissa >> 53 == 0 && power >= -22 && power <= 22) {
        /* Both operands are exact, so one operation rounds correctly. */
        const double whole = (double)(int64_t)mantissa;
        rounded.real =
            power <= 0 ? whole / number_powers_of_ten[-power] : whole * number_powers_of_ten[power];
    } else if (mantissa != 0 && power >= -NUMBER_MOST_POWER && power <= NUMBER_MOST_POWER) {
        rounded.real = number_round_wide(mantissa, power);
    } else {
        return false;
    }
    *value = single ? (double)(float)rounded.real : rounded.real;
    /* Rounding twice differs from rounding once only half way between two floats. */
    return !single || (rounded.bits & 0x1FFFFFFF) != 0x10000000;
}

#endif
