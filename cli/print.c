#include "cli/print.h"

#include "base/number.h"

static void print_list(Buffer *text, const double *values, size_t count, bool json) {
    buffer_printf(text, json ? "[" : "(");
    for (size_t i = 0; i < count; i++)
        buffer_printf(text, "%s%s", i > 0 ? ", " : "",
                      (json ? number_format_json(values[i]) : number_format(values[i], 9)).text);
    buffer_printf(text, json ? "]" : ")");
}

void print_json_numbers(Buffer *text, const double *values, size_t count) {
    print_list(text, values, count, true);
}

void print_numbers(Buffer *text, const double *values, size_t count) {
    print_list(text, values, count, false);
}

void print_levels(Buffer *text, Color color, bool with_alpha, bool json) {
    double levels[4];
    for (int channel = 0; channel < 4; channel++)
        levels[channel] = color_channel(color, channel);
    print_list(text, levels, with_alpha ? 4 : 3, json);
}
