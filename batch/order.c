/* In run_0.25 the digits are one decimal number, and in run.v2.10 they are two counters. One name
 * cannot tell, so the whole series is sorted both ways, and where the orders differ its
 * neighbours are asked for evidence. */
#include "batch/order.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/path.h"
#include "base/text.h"
#include "base/vector.h"

#include <string.h>

typedef struct {
    bool decimal;           /* the digits after a dot are a fraction */
    bool sign_after_letter; /* t-1 is negative, where step-1 would not be */
} Reading;

typedef struct {
    const char *whole, *fraction, *end; /* `fraction` is NULL if there is none */
    size_t places;                      /* the digits of the fraction */
    bool has_exponent;
    double value;
} NameNumber;

typedef struct {
    char *name;
    Reading reading;
} SortedName;

static bool is_letter(char c) {
    return text_lower(c) >= 'a' && text_lower(c) <= 'z';
}

static const char *skip_digits(const char *text) {
    return text + strspn(text, "0123456789");
}

static bool starts_field(const char *name, const char *at, Reading reading) {
    if (*at != '-' || !text_is_digit(at[1]))
        return text_is_digit(*at);
    return at == name || (is_letter(at[-1]) ? reading.sign_after_letter : !text_is_digit(at[-1]));
}

/* Without a sign, an exponent must stand clear of letters: s01e02 and 3e4f have none. */
static const char *skip_exponent(const char *name, const NameNumber *field) {
    const char *at = field->end;
    if (text_lower(*at) != 'e')
        return at;
    const bool has_sign = at[1] == '-' || at[1] == '+';
    const char *digits = at + 1 + has_sign, *end = skip_digits(digits);
    const bool is_clear = has_sign || field->whole == name || !is_letter(field->whole[-1]);
    return end > digits && end - digits <= 3 && is_clear && !is_letter(*end) ? end : at;
}

static NameNumber read_field(const char *name, const char *at, Reading reading) {
    NameNumber field = {.whole = at + (*at == '-')};
    const char *dot = field.end = skip_digits(field.whole);
    if (reading.decimal && *dot == '.' && text_is_digit(dot[1])) {
        /* Three numbers joined by dots are a version or a date. */
        const char *end = skip_digits(dot + 1);
        const bool follows = at - name >= 2 && at[-1] == '.' && text_is_digit(at[-2]);
        if (!follows && !(*end == '.' && text_is_digit(end[1]))) {
            field.fraction = dot + 1;
            field.places = (size_t)(end - field.fraction);
            field.end = end;
        }
    }
    const char *end = reading.decimal ? skip_exponent(name, &field) : field.end;
    field.has_exponent = end != field.end;
    field.end = end;
    char text[400] = "";
    memcpy(text, at, size_min((size_t)(end - at), sizeof text - 1));
    number_parse(text, 0, &field.value);
    return field;
}

/* The first numbers in which two names differ. Their ends are NULL if a letter differs first. */
static int compare_names(const char *a_name, const char *b_name, Reading reading,
                         NameNumber fields[2]) {
    const char *a = a_name, *b = b_name;
    for (;;) {
        const bool a_starts = starts_field(a_name, a, reading);
        const bool b_starts = starts_field(b_name, b, reading);
        if (a_starts && b_starts) {
            fields[0] = read_field(a_name, a, reading);
            fields[1] = read_field(b_name, b, reading);
            if (fields[0].value != fields[1].value)
                return fields[0].value < fields[1].value ? -1 : 1;
            if (fabs(fields[0].value) >= 0x1p53) /* too long for a double to tell apart */
                return path_compare(a, b);
            a = fields[0].end, b = fields[1].end;
            continue;
        }
        const int order = (a_starts ? '0' : (uint8_t)*a) - (b_starts ? '0' : (uint8_t)*b);
        if (order != 0 || *a == 0) {
            fields[0] = fields[1] = (NameNumber){0};
            return order != 0 ? order : strcmp(a_name, b_name);
        }
        a++, b++;
    }
}

static int compare_entries(const void *first, const void *second) {
    const SortedName *a = first, *b = second;
    NameNumber fields[2];
    return compare_names(a->name, b->name, a->reading, fields);
}

static void sort_as(SortedName *entries, char *const *names, size_t count, Reading reading) {
    for (size_t i = 0; i < count; i++)
        entries[i] = (SortedName){names[i], reading};
    qsort(entries, count, sizeof *entries, compare_entries);
}

/* A hyphen after a letter is a sign if another name has a digit in its place. In natural order,
 * two such names are neighbours. */
static bool has_sign_after_letter(char *const *sorted, size_t count) {
    for (size_t i = 1; i < count; i++) {
        const char *a = sorted[i - 1], *b = sorted[i];
        while (*a != 0 && *a == *b)
            a++, b++;
        if (a > sorted[i - 1] && is_letter(a[-1]) && *a == '-' && text_is_digit(a[1]) &&
            text_is_digit(*b))
            return true;
    }
    return false;
}

/* The longest step from one name's number to the next over the shortest; 1 if they are even. */
static double unevenness(const SortedName *sorted, size_t count) {
    double shortest = INFINITY, longest = 0;
    for (size_t i = 1; i < count; i++) {
        NameNumber fields[2] = {{0}, {0}};
        compare_names(sorted[i - 1].name, sorted[i].name, sorted->reading, fields);
        const double step = fields[1].value - fields[0].value;
        const bool is_counter = step > 0 && fields[0].whole != NULL &&
                                fields[0].whole > sorted[i - 1].name && fields[0].whole[-1] == '.';
        if (step > 0 && (sorted->reading.decimal || is_counter)) {
            shortest = real_min(step, shortest);
            longest = real_max(step, longest);
        }
    }
    return longest > 0 ? longest / shortest : 1;
}

typedef struct {
    bool proves_decimal;    /* 1e-05, or 0.05 beside 0.1: no counter is padded to several widths */
    bool suggests_decimal;  /* 1 beside 1.5 */
    bool suggests_counters; /* 2.10 beside 2.9: no format writes both */
    bool starts_like_times; /* the whole part is 0, or changes */
} Evidence;

static Evidence weigh(const SortedName *as_decimals, size_t count) {
    Evidence evidence = {0};
    for (size_t i = 1; i < count; i++) {
        NameNumber fields[2];
        compare_names(as_decimals[i - 1].name, as_decimals[i].name, as_decimals->reading, fields);
        const NameNumber *longer = &fields[fields[1].places > fields[0].places];
        const NameNumber *shorter = &fields[fields[1].places <= fields[0].places];
        evidence.proves_decimal |= fields[0].has_exponent || fields[1].has_exponent;
        if (longer->fraction == NULL)
            continue;
        evidence.starts_like_times |=
            trunc(longer->value) != trunc(shorter->value) || trunc(longer->value) == 0;
        evidence.suggests_decimal |= shorter->fraction == NULL;
        if (shorter->fraction != NULL && longer->places > shorter->places) {
            evidence.proves_decimal |= longer->fraction[0] == '0';
            evidence.suggests_counters |= longer->fraction[longer->places - 1] == '0';
        }
    }
    return evidence;
}

/* With no other evidence, the reading with the more even steps wins. */
static bool reads_as_decimals(Evidence evidence, const SortedName *as_counters,
                              const SortedName *as_decimals, size_t count) {
    if (evidence.proves_decimal || evidence.suggests_counters)
        return evidence.proves_decimal;
    const double handicap = evidence.starts_like_times ? 10 : 1;
    return evidence.suggests_decimal ||
           unevenness(as_decimals, count) * (1 + 1e-6) < handicap * unevenness(as_counters, count);
}

bool order_series(char **names, size_t count, VtkshotError *doubt) {
    SortedName *as_counters = memory_array(count, 2 * sizeof(SortedName));
    if (as_counters == NULL)
        return false;
    SortedName *as_decimals = as_counters + count;
    path_sort(names, count);
    const bool is_signed = has_sign_after_letter(names, count);
    sort_as(as_counters, names, count, (Reading){false, is_signed});
    sort_as(as_decimals, names, count, (Reading){true, is_signed});
    size_t same = 0;
    while (same < count && as_counters[same].name == as_decimals[same].name)
        same++;
    const SortedName *taken = as_counters, *other = as_decimals;
    if (same < count) {
        const Evidence evidence = weigh(as_decimals, count);
        if (reads_as_decimals(evidence, as_counters, as_decimals, count))
            taken = as_decimals, other = as_counters;
        if (!evidence.proves_decimal)
            error_set(doubt,
                      "the digits after a dot are read as %s, so %.200s comes before %.200s; for "
                      "another order, name the files in a list",
                      taken == as_decimals ? "decimals" : "counters", taken[same].name,
                      other[same].name);
    }
    for (size_t i = 0; i < count; i++)
        names[i] = taken[i].name;
    free(as_counters);
    return true;
}
