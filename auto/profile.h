// What a sample of an array's values is like. Sampling keeps --auto's cost from growing with the
// file.
#ifndef AUTO_PROFILE_H
#define AUTO_PROFILE_H

#include "mesh/array.h"

enum { SAMPLE_SIZE = 4096, MOST_LABELS = 20 };

/* Up to `most` of the numbers below `total`, spread evenly and in no rhythm. Returns how many. */
size_t sample_ids(size_t total, size_t most, uint32_t *ids);

typedef struct {
    double sorted[SAMPLE_SIZE]; /* the finite values */
    size_t count, distinct;
    size_t commonest; /* how often the commonest value occurs */
    Range range;      /* the whole array's, if the sample shows no spread */
    bool is_whole;    /* all are whole numbers */
} Profile;

/* Of at most SAMPLE_SIZE values. */
void profile_of_values(Profile *profile, const double *values, size_t count);
bool profile_of_array(Profile *profile, const Array *array, int component, Pool *pool,
                      VtkshotError *error);

/* The share runs from 0 to 1. The sample must have values. */
static inline double profile_at(const Profile *profile, double share) {
    return profile->sorted[(size_t)(share * (double)(profile->count - 1) + 0.5)];
}

/* With both signs alike in size, zero is worth seeing. */
static inline bool profile_is_balanced(const Profile *profile) {
    const double low = profile_at(profile, 0.01), high = profile_at(profile, 0.99);
    return low < 0 && high > 0 && -low > high / 2 && high > -low / 2;
}

/* From the most worth showing to the least. */
typedef enum {
    ARRAY_RESULT,
    ARRAY_LABELS,
    ARRAY_PLACES,
    ARRAY_PARTITION,
    ARRAY_IDS,
    ARRAY_CONSTANT
} ArrayMeaning;

/* What the name alone says; ARRAY_RESULT if nothing. */
ArrayMeaning meaning_of_name(const Array *array);
ArrayMeaning meaning_of(const Array *array, const Profile *profile);

/* Whether one of the name's words, in any case, is among those in the list, which has a blank on
 * both sides of each. */
bool name_has_word(const char *name, const char *words);

#endif
