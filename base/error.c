#include "base/error.h"

#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* Programs built against a release allocate the struct, so it cannot grow. The cause lies in the
 * last byte of the message, behind the terminator. */
enum { CAUSE_AT = sizeof((VtkshotError){0}.message) - 1 };

void error_set(VtkshotError *error, const char *format, ...) {
    if (error == NULL)
        return;
    char raw[4 * sizeof error->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(raw, sizeof raw, format, arguments);
    va_end(arguments);

    /* The cause comes last, so a very long path loses its middle and the cause stays. */
    const size_t length = strlen(raw), half = sizeof error->message / 2 - 32;
    if (length > 2 * half + 3) {
        memcpy(raw + half, "...", 4);
        memmove(raw + half + 3, raw + length - half, half + 1);
    }
    text_printable(raw, error->message, CAUSE_AT);
    error_set_cause(error, CAUSE_OTHER);
}

void error_set_memory(VtkshotError *error, const char *name) {
    error_set(error, "%s%sout of memory", name ? name : "", name ? ": " : "");
    error_set_cause(error, CAUSE_MEMORY);
}

void error_set_cause(VtkshotError *error, ErrorCause cause) {
    if (error != NULL)
        error->message[CAUSE_AT] = (char)cause;
}

ErrorCause error_cause(const VtkshotError *error) {
    return error ? (ErrorCause)error->message[CAUSE_AT] : CAUSE_OTHER;
}

void error_wrap(VtkshotError *error, const VtkshotError *why, const char *format, ...) {
    if (error == NULL)
        return;
    char words[4 * sizeof error->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(words, sizeof words - sizeof error->message - 2, format, arguments);
    va_end(arguments);
    const ErrorCause cause = error_cause(why);
    error_set(error, "%s: %s", words, why->message);
    error_set_cause(error, cause);
}

void error_prefix(VtkshotError *error, const char *name) {
    if (error == NULL)
        return;
    char shown[sizeof error->message];
    text_printable(name, shown, sizeof shown);
    const size_t length = strlen(shown);
    if (strncmp(error->message, shown, length) != 0 || error->message[length] != ':')
        error_wrap(error, error, "%s", name);
}

void error_copy(VtkshotError *error, const VtkshotError *from) {
    if (error != NULL)
        *error = *from;
}
