#include "base/color.h"

#include "base/memory.h"
#include "base/text.h"

#include <string.h>

/* As in CSS. */
static const struct {
    const char *name;
    uint32_t hex;
} named_colors[] = {
    {"black", 0x000000},    {"white", 0xFFFFFF},     {"grey", 0x808080},
    {"gray", 0x808080},     {"lightgrey", 0xD3D3D3}, {"lightgray", 0xD3D3D3},
    {"darkgrey", 0xA9A9A9}, {"darkgray", 0xA9A9A9},  {"silver", 0xC0C0C0},
    {"red", 0xFF0000},      {"green", 0x008000},     {"blue", 0x0000FF},
    {"lime", 0x00FF00},     {"yellow", 0xFFFF00},    {"cyan", 0x00FFFF},
    {"magenta", 0xFF00FF},  {"orange", 0xFFA500},    {"purple", 0x800080},
    {"navy", 0x000080},     {"teal", 0x008080},      {"brown", 0xA52A2A},
    {"pink", 0xFFC0CB},     {"gold", 0xFFD700},      {"ivory", 0xFFFFF0},
};

bool color_parse(const char *text, Color *color) {
    for (size_t i = 0; i < COUNT_OF(named_colors); i++) {
        if (text_equals(text, named_colors[i].name)) {
            *color = color_from_hex(named_colors[i].hex);
            return true;
        }
    }
    const bool marked = *text == '#';
    const size_t length = strlen(text + marked);
    if (length != 6 && (length != 3 || !marked))
        return false;
    uint32_t hex = 0;
    for (size_t i = 0; i < 6; i++) {
        const int digit = text_hex_digit(text[marked + i * length / 6]);
        if (digit < 0)
            return false;
        hex = hex << 4 | (uint32_t)digit;
    }
    *color = color_from_hex(hex);
    return true;
}

Color color_over(Color above, Color below) {
    const unsigned upper = 255U * color_channel(above, 3);
    const unsigned lower = (255U - color_channel(above, 3)) * color_channel(below, 3);
    if (upper == 0 || lower == 0)
        return upper == 0 ? below : above;
    const unsigned total = upper + lower;
    Color blend = (total + 127) / 255 << 24;
    for (int channel = 0; channel < 3; channel++)
        blend |= (color_channel(above, channel) * upper + color_channel(below, channel) * lower +
                  total / 2) /
                     total
                 << (8 * channel);
    return blend;
}
