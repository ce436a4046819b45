#include "scene/auto/choices.h"

void choices_append(const Choices *choices, Buffer *text) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789%+,-./:=@_";
    for (size_t i = 0; i < choices_count(choices); i++) {
        const char *value = choices_value(choices, i),
                   *quote = value && (value[strspn(value, plain)] != 0 || *value == 0) ? "'" : "";
        buffer_printf(text, " --%s%s%s", choices_option(choices, i)->name, value ? " " : "", quote);
        for (const char *at = value; at != NULL && *at; at++)
            buffer_append(text, *at == '\'' ? "'\\''" : at, *at == '\'' ? 4 : 1);
        buffer_printf(text, "%s", quote);
    }
}
