/* Small files that several tests take apart. */
#ifndef TESTS_SAMPLES_H
#define TESTS_SAMPLES_H

#include "base/buffer.h"

/* Between them, every dataset kind and most attribute kinds. NULL ends the list. */
extern const char *const sample_texts[];

/* Makes a BINARY file of a text in which "{f 1 2}" stands for big-endian values: f and d are
 * reals, 1, 2, 4 and 8 are integers of that width, and F and I are little-endian. */
Buffer sample_binary(const char *text);
extern const char sample_binary_grid[];

#endif
