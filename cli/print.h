/* Pieces that the commands' results have in common. */
#ifndef CLI_PRINT_H
#define CLI_PRINT_H

#include "base/buffer.h"
#include "base/color.h"

/* (1, 2.5, 3), to nine digits. */
void print_numbers(Buffer *text, const double *values, size_t count);

/* The red, green and blue levels, and alpha if it is wanted, in either form. */
void print_levels(Buffer *text, Color color, bool with_alpha, bool json);

#endif
