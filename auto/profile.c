#include "auto/profile.h"

#include "base/memory.h"
#include "base/text.h"
#include "color/source.h"

size_t sample_ids(size_t total, size_t most, uint32_t *ids) {
    const size_t count = size_min(total, most);
    uint64_t state = 1;
    for (size_t i = 0; i < count; i++) {
        const size_t first = i * total / count, end = (i + 1) * total / count;
        state = state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
        ids[i] = (uint32_t)(first + ((state >> 32) * (end - first) >> 32));
    }
    return count;
}

static int compare_reals(const void *first, const void *second) {
    const double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

void profile_of_values(Profile *profile, const double *values, size_t count) {
    profile->count = profile->distinct = profile->commonest = 0;
    profile->range = range_of(values, count);
    profile->is_whole = true;
    for (size_t i = 0; i < count; i++)
        if (isfinite(values[i]))
            profile->sorted[profile->count++] = values[i];
    qsort(profile->sorted, profile->count, sizeof(double), compare_reals);
    for (size_t i = 0, run = 0; i < profile->count; i++) {
        run = i > 0 && profile->sorted[i] == profile->sorted[i - 1] ? run + 1 : 1;
        profile->distinct += run == 1;
        profile->commonest = size_max(profile->commonest, run);
        profile->is_whole &= profile->sorted[i] == floor(profile->sorted[i]);
    }
}

bool profile_of_array(Profile *profile, const Array *array, int component, Pool *pool,
                      VtkshotError *error) {
    uint32_t ids[SAMPLE_SIZE];
    const Selection sample = {ids, sample_ids(array->tuples, SAMPLE_SIZE, ids)};
    double *values = array_shown_scalars(array, sample, component, pool, error);
    if (values == NULL)
        return false;
    profile_of_values(profile, values, sample.count);
    free(values);
    return sample.count == array->tuples || !color_source_is_constant(array, profile->range) ||
           array_range(array, component, pool, &profile->range, error);
}

static bool is_upper(char c) {
    return c >= 'A' && c <= 'Z';
}

static bool is_letter(char c) {
    return text_lower(c) >= 'a' && text_lower(c) <= 'z';
}

/* A word ends at anything but a letter, and before a capital that follows a small letter. */
bool name_has_word(const char *name, const char *words) {
    while (*name) {
        char word[32] = " ";
        size_t length = 0;
        for (; is_letter(name[length]) &&
               !(length > 0 && is_upper(name[length]) && !is_upper(name[length - 1]));
             length++)
            word[size_min(length + 1, sizeof word - 3)] = (char)text_lower(name[length]);
        word[size_min(length + 1, sizeof word - 2)] = ' ';
        if (length > 0 && strstr(words, word) != NULL)
            return true;
        name += size_max(length, 1);
    }
    return false;
}

ArrayMeaning meaning_of_name(const Array *array) {
    static const struct {
        ArrayMeaning meaning;
        const char *words;
    } kinds[] = {
        {ARRAY_PARTITION, " rank proc procid processor process partition partitions part owner "
                          "subdomain mpi thread "},
        {ARRAY_LABELS, " material materials mat matid materialid region regions label labels tag "
                       "tags zone zones group groups geometry physical geometrical entity phase "
                       "type marker markers "
                       "attribute domain block class species grain flag ref "},
        {ARRAY_IDS, " id ids idx index indices gid cellid cellids pointid pointids nodeid elemid "
                    "elementid globalid numbering ghost map "},
        {ARRAY_PLACES, " coords coord coordinates position positions centroid centroids normal "
                       "normals tcoords "}};
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (name_has_word(array->name, kinds[i].words))
            return kinds[i].meaning;
    return color_source_is_bookkeeping(array) ? ARRAY_IDS : ARRAY_RESULT;
}

/* A name counts only where the values bear it out: "phase" and "index" also name real fields. */
ArrayMeaning meaning_of(const Array *array, const Profile *profile) {
    const ArrayMeaning named = meaning_of_name(array);
    const bool is_integer = array->type.kind != VALUE_REAL,
               is_few = profile->distinct <= MOST_LABELS;
    if (color_source_is_constant(array, profile->range))
        return ARRAY_CONSTANT;
    if (!array_is_numeric(array))
        return is_few ? ARRAY_LABELS : ARRAY_IDS;
    if (color_source_is_bookkeeping(array))
        return ARRAY_IDS;
    if (named == ARRAY_PLACES && array->components > 1)
        return ARRAY_PLACES;
    if (named == ARRAY_IDS && array->components > 1)
        return ARRAY_IDS;
    if (!profile->is_whole || array->components > 1 || profile->count == 0)
        return ARRAY_RESULT;
    if (named == ARRAY_IDS)
        return is_few && 2 * profile->distinct < profile->count ? ARRAY_LABELS : ARRAY_IDS;
    if (named == ARRAY_PARTITION || named == ARRAY_LABELS)
        return named;
    const double span = profile->range.high - profile->range.low;
    if (is_integer && profile->distinct == profile->count && span < (double)array->tuples &&
        array->tuples > MOST_LABELS)
        return ARRAY_IDS;
    /* With no name to go by, counts and rounded measurements must not pass for labels. */
    const size_t most = array->association == ON_CELLS
                            ? (is_integer ? 12 : 6)
                            : (is_integer ? 5 : (array->tuples <= SAMPLE_SIZE ? 2 : 0));
    return profile->distinct > 1 && profile->distinct <= most &&
                   3 * profile->distinct <= profile->count && span < 1e9 &&
                   profile->range.low > -999
               ? ARRAY_LABELS
               : ARRAY_RESULT;
}
