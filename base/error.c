#include "base/error.h"

#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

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
    text_printable(raw, error->message, sizeof error->message);
}

void error_prefix(VtkshotError *error, const char *name) {
    if (error == NULL)
        return;
    char shown[sizeof error->message];
    text_printable(name, shown, sizeof shown);
    const size_t length = strlen(shown);
    if (strncmp(error->message, shown, length) != 0 || error->message[length] != ':')
        error_set(error, "%s: %s", name, error->message);
}

bool error_is_of_memory(const VtkshotError *error) {
    return error != NULL && strstr(error->message, "out of memory") != NULL;
}
