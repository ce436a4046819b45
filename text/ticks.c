#include "text/ticks.h"

#include "base/memory.h"
#include "base/vector.h"

#include <stdio.h>
#include <string.h>

static int decade_of(double value) {
    return (int)floor(log10(fabs(value)) + 1e-12);
}

/* As %g, with 1e+06 cut down to 1e6. */
static NumberText shorten(NumberText label) {
    char *exponent = strchr(label.text, 'e');
    if (exponent != NULL)
        snprintf(exponent, 6, "e%d", (int16_t)strtol(exponent + 1, NULL, 10) % 1000);
    return label;
}

/* All labels of a scale share a notation, which its largest value decides. The step between ticks
 * decides the number of digits. */
static NumberText linear_label(double value, double step, double largest) {
    if (fabs(value) < step / 2)
        return (NumberText){"0"};
    const int decade = decade_of(value);
    const int digits = int_min(decade - decade_of(step) + 1, 17);
    if (largest < 1e6 && largest >= 1e-3)
        return shorten(number_format(value, int_max(digits, decade + 1)));
    NumberText label = number_format(value / pow(10, decade), digits);
    snprintf(strchr(label.text, 0), 6, "e%d", decade % 1000);
    return label;
}

static int linear_ticks(double low, double high, int most, double *values, Tick *ticks) {
    static const double multiples[] = {1, 2, 5};
    const double rough = (high / most - low / most), slack = 1e-6;
    double step = 0, first = 0, count = INFINITY;
    for (int i = 0; count > most; i++) {
        const int decade = decade_of(rough) + i / 3;
        step = multiples[i % 3] * pow(10, decade);
        first = ceil(low / step - slack);
        count = floor(high / step + slack) - first + 1;
    }
    for (int i = 0; i < count; i++) {
        values[i] = (first + i) * step;
        ticks[i].label = linear_label(values[i], step, real_max(fabs(low), fabs(high)));
    }
    return count > 0 ? (int)count : 0;
}

/* Marks 1, 2 and 5 in every decade if they fit. Otherwise it marks the powers of ten, leaving some
 * out if it must. */
static int logarithmic_ticks(double low, double high, int most, double *values, Tick *ticks) {
    static const double multiples[] = {1, 2, 5};
    const double decades = log10(high) - log10(low);
    const int kinds = 3 * decades + 1 <= most ? 3 : 1, stride = (int)(decades / most) + 1;
    int count = 0;
    for (int decade = decade_of(low); decade <= decade_of(high) + 1; decade++) {
        for (int i = 0; i < kinds && decade % stride == 0 && count < most; i++) {
            const double value = multiples[i] * pow(10, decade);
            if (value < low * (1 - 1e-6) || value > high * (1 + 1e-6))
                continue;
            values[count] = value;
            ticks[count++].label = linear_label(value, value, value);
        }
    }
    return count;
}

int ticks_choose(double low, double high, bool logarithmic, int most, Tick ticks[MOST_TICKS]) {
    const double least = real_min(low, high), greatest = real_max(low, high);
    if (!(greatest - least > 1e-300)) {
        ticks[0] = (Tick){0.5, shorten(number_format(low, 6))};
        return 1;
    }
    double values[MOST_TICKS] = {0};
    most = int_min(most, MOST_TICKS);
    const int count = logarithmic && greatest >= 10 * least
                          ? logarithmic_ticks(least, greatest, most, values, ticks)
                          : linear_ticks(least, greatest, most, values, ticks);
    int kept = 0;
    for (int i = 0; i < count; i++) {
        /* A range of a few units in the last place has fewer values than steps. */
        if (kept > 0 && strcmp(ticks[i].label.text, ticks[kept - 1].label.text) == 0)
            continue;
        const double position = logarithmic ? (log(values[i]) - log(low)) / (log(high) - log(low))
                                            : (values[i] - low) / (high - low);
        ticks[kept++] = (Tick){real_clamp(position, 0, 1), ticks[i].label};
    }
    return kept;
}

int ticks_for_coordinates(double low, double high, int most, Tick ticks[MOST_TICKS]) {
    const int count = ticks_choose(low, high, false, most, ticks);
    NumberText plain[MOST_TICKS];
    size_t longest[2] = {0, 0};
    for (int i = 0; i < count; i++) {
        double value = 0;
        number_parse(ticks[i].label.text, 0, &value);
        plain[i] = number_format(value, 15);
        longest[0] = size_max(longest[0], strlen(ticks[i].label.text));
        longest[1] = size_max(longest[1], strchr(plain[i].text, 'e') || fabs(value) < 1
                                              ? SIZE_MAX
                                              : strlen(plain[i].text));
    }
    for (int i = 0; i < count && longest[1] <= longest[0]; i++)
        ticks[i].label = plain[i];
    return count;
}
