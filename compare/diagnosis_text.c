#include "compare/diagnosis.h"

#include <stdlib.h>

static const struct {
    const char *name, *cause;
} findings[FINDING_KINDS] = {
    {"flipped_vertically", "row 0 is at the bottom, but a file starts with the top row"},
    {"flipped_horizontally", "a cross product in the wrong order, or a wrong sign in x"},
    {"transposed", "the row and the column are exchanged in a pixel's index"},
    {"shifted", "an index that is off, or a wrong offset in the device transform"},
    {"channels_swapped", "the bytes of a pixel are not stored as red, green, blue"},
    {"rounding",
     "levels are rounded another way, or computed in float; the course rounds up with ceil441"},
    {"background", "the image is cleared to another colour, or not at all"},
    {"brightness", "a term of the lighting, or the scale from colours to levels"},
    {"edges", "the rounding at the ends of spans, the sample's place in the pixel, or which "
              "triangle keeps a tie"},
};

const char *finding_name(Finding finding) {
    return findings[finding].name;
}

static const char *direction_of(const Diagnosis *diagnosis) {
    if (diagnosis->lighter > 0.95)
        return "lighter";
    return diagnosis->lighter < 0.05 ? "darker" : "lighter in places and darker in others";
}

static void describe_shift(Buffer *text, const int shift[2]) {
    buffer_printf(text, "the second image is shifted");
    if (shift[0] != 0)
        buffer_printf(text, " %d %s", abs(shift[0]), shift[0] > 0 ? "right" : "left");
    if (shift[1] != 0)
        buffer_printf(text, "%s %d %s", shift[0] != 0 ? " and" : "", abs(shift[1]),
                      shift[1] > 0 ? "up" : "down");
}

static void describe_background(Buffer *text, Color color) {
    if (color_channel(color, 3) == 0)
        buffer_printf(text, "transparent");
    else
        buffer_printf(text, "#%02x%02x%02x", color_channel(color, 0), color_channel(color, 1),
                      color_channel(color, 2));
}

void diagnosis_describe(Buffer *text, const Diagnosis *diagnosis, int index) {
    static const char *const plain[FINDING_KINDS] = {
        [FINDING_FLIPPED_VERTICALLY] = "the second image is upside down",
        [FINDING_FLIPPED_HORIZONTALLY] = "the second image is mirrored left to right",
        [FINDING_TRANSPOSED] = "the second image is transposed",
        [FINDING_EDGES] = "the pixels that differ lie along edges"};
    const Finding finding = diagnosis->findings[index];
    char order[4] = "";
    switch (finding) {
    case FINDING_SHIFTED:
        describe_shift(text, diagnosis->shift);
        break;
    case FINDING_CHANNELS_SWAPPED:
        for (int channel = 0; channel < 3; channel++)
            order[diagnosis->channels[channel]] = "RGB"[channel];
        buffer_printf(text, "the second image has its channels swapped, as %s", order);
        break;
    case FINDING_ROUNDING:
        buffer_printf(text, "the second image is %s by one level of rounding",
                      direction_of(diagnosis));
        break;
    case FINDING_BACKGROUND:
        buffer_printf(text, "the background is ");
        describe_background(text, diagnosis->backgrounds[1]);
        buffer_printf(text, " in place of ");
        describe_background(text, diagnosis->backgrounds[0]);
        break;
    case FINDING_BRIGHTNESS:
        buffer_printf(text, "the second image differs in brightness: it is %s",
                      direction_of(diagnosis));
        break;
    default:
        buffer_printf(text, "%s", plain[finding]);
    }
    buffer_printf(text, "; likely cause: %s", findings[finding].cause);
}
