/* Failures as one line of text. */
#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#include "base/format.h"
#include "vtkshot.h"

/* Sets the message, with control characters and bytes that are not UTF-8 escaped. */
void error_set(VtkshotError *error, const char *format, ...) PRINTF_LIKE(2, 3);

/* Puts "name: " before the message, unless it starts so already. */
void error_prefix(VtkshotError *error, const char *name);

/* Each sets the message and has the value false, for `return FAIL(...)`. */
#define FAIL(error, ...) (error_set((error), __VA_ARGS__), false)
#define FAIL_MEMORY(error) FAIL((error), "out of memory")

/* For a caller that passes over bad input, but must not pass over a lack of memory. */
bool error_is_of_memory(const VtkshotError *error);

/* For public functions: fails, naming the function and the argument, if that is NULL. */
#define GIVEN(argument, error)                                                                     \
    ((argument) != NULL || FAIL((error), "%s: %s is NULL", __func__, #argument))

#endif
