/* Failures as one line of text, and a cause that a caller can act on. */
#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#include "base/format.h"
#include "vtkshot.h"

typedef enum {
    CAUSE_OTHER,
    CAUSE_MEMORY,     /* a caller that passes over bad input must not pass over this */
    CAUSE_NO_GEOMETRY /* the file is sound, and holds only a table or fields */
} ErrorCause;

/* Sets the message, with control characters and bytes that are not UTF-8 escaped. The cause becomes
 * CAUSE_OTHER. Here and below, the error may be NULL. */
void error_set(VtkshotError *error, const char *format, ...) PRINTF_LIKE(2, 3);

/* `name` is the file that was being worked on, or NULL. */
void error_set_memory(VtkshotError *error, const char *name);

void error_set_cause(VtkshotError *error, ErrorCause cause);
ErrorCause error_cause(const VtkshotError *error);

/* Sets the error to some words, a colon and the message of `why`, whose cause it keeps. The two
 * may be the same error. */
void error_wrap(VtkshotError *error, const VtkshotError *why, const char *format, ...)
    PRINTF_LIKE(3, 4);

/* Puts "name: " before the message, unless it starts so already. */
void error_prefix(VtkshotError *error, const char *name);

void error_copy(VtkshotError *error, const VtkshotError *from);

/* Each sets the error and has the value false, for `return FAIL(...)`. */
#define FAIL(error, ...) (error_set((error), __VA_ARGS__), false)
#define FAIL_WRAP(error, why, ...) (error_wrap((error), (why), __VA_ARGS__), false)
#define FAIL_MEMORY_IN(error, name) (error_set_memory((error), (name)), false)
#define FAIL_MEMORY(error) FAIL_MEMORY_IN(error, NULL)

/* For public functions: fails, naming the function and the argument, if that is NULL. */
#define GIVEN(argument, error)                                                                     \
    ((argument) != NULL || FAIL((error), "%s: %s is NULL", __func__, #argument))

#endif
