/* Elementary functions made of exactly rounded operations alone. The C library's differ in their
 * last bit from one processor and version to the next, and a picture must not. They are good to
 * about 14 digits. */
#ifndef BASE_ELEMENTARY_H
#define BASE_ELEMENTARY_H

double portable_exp(double x);
double portable_log(double x);
double portable_log10(double x);
double portable_log2(double x);
double portable_pow(double x, double y);
double portable_sin(double x);
double portable_cos(double x);
double portable_tan(double x);
double portable_asin(double x);
double portable_acos(double x);
double portable_atan(double x);
double portable_atan2(double y, double x);
double portable_sinh(double x);
double portable_cosh(double x);
double portable_tanh(double x);

#endif
