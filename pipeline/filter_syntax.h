// The spelling of the filters' values. Nothing here looks at data. Each parser says in `why` what
// it expected.
#ifndef PIPELINE_FILTER_SYNTAX_H
#define PIPELINE_FILTER_SYNTAX_H

#include "base/error.h"
#include "filter/plane.h"
#include "filter/streamlines.h"

enum { MOST_LEVELS = 256, MOST_SEEDS = 1000000, LONGEST_ARRAY_NAME = 1024 };

/* A number, or a percentage of a span that only the data can give. */
typedef struct {
    double value;
    bool is_percentage;
} Amount;

/* Reads one, and returns what follows it, or NULL. */
const char *amount_parse(const char *text, Amount *amount);
double amount_within(Amount amount, double low, double high);

/* Empty if none is given. */
typedef struct {
    char text[LONGEST_ARRAY_NAME];
} ArrayName;

typedef struct {
    Vec3 normal;
    Amount origin[3];
} PlaneRequest;

bool syntax_plane(const char *text, PlaneRequest *plane, VtkshotError *why);
Plane plane_within(const PlaneRequest *plane, Bounds bounds);
bool plane_needs_bounds(const PlaneRequest *plane);

/* With no amounts, round values are to be chosen: `round_count` of them, or with 0 the usual
 * number. */
typedef struct {
    ArrayName array;
    Amount amounts[MOST_LEVELS];
    size_t count, round_count;
} LevelsRequest;

bool syntax_levels(const char *text, LevelsRequest *levels, VtkshotError *why);
bool levels_need_range(const LevelsRequest *levels);

/* Returns how many values it gave. With `logarithmic`, round values are spread over the decades. */
size_t levels_within(const LevelsRequest *levels, Range range, size_t usual_count, bool logarithmic,
                     double values[MOST_LEVELS]);

/* ARRAY[=FACTOR|auto]. The factor is NaN for auto. */
typedef struct {
    ArrayName array;
    double factor;
} ScaledArray;

bool syntax_scaled(const char *text, ScaledArray *scaled, VtkshotError *why);

/* A plain number is a factor with no array. */
bool syntax_radius(const char *text, ScaledArray *scaled, VtkshotError *why);

typedef struct {
    ArrayName array;
    double low, high;
} ThresholdRequest;

bool syntax_threshold(const char *text, ThresholdRequest *threshold, VtkshotError *why);
bool syntax_seeds(const char *text, Seeds *seeds, VtkshotError *why);

#endif
