#include "cli/print.h"

#include "base/json.h"
#include "base/number.h"

void print_numbers(Buffer *text, const double *values, size_t count) {
    buffer_printf(text, "(");
    for (size_t i = 0; i < count; i++)
        buffer_printf(text, "%s%s", i > 0 ? ", " : "", number_format(values[i], 9).text);
    buffer_printf(text, ")");
}

void print_levels(Buffer *text, Color color, bool with_alpha, bool json) {
    double levels[4];
    for (int channel = 0; channel < 4; channel++)
        levels[channel] = color_channel(color, channel);
    (json ? json_append_numbers : print_numbers)(text, levels, with_alpha ? 4 : 3);
}
