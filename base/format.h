/* Lets the compiler check the arguments of a function that formats as printf does. */
#ifndef BASE_FORMAT_H
#define BASE_FORMAT_H

#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))

#endif
