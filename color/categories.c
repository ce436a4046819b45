#include "color/categories.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "mesh/texts.h"

static int compare_values(const void *first, const void *second) {
    const double a = ((const Category *)first)->value, b = ((const Category *)second)->value;
    return (a > b) - (a < b);
}

/* Numbers come first, by their values. */
static int compare_labels(const void *first, const void *second) {
    const char *a = *(const char *const *)first, *b = *(const char *const *)second;
    double x = INFINITY, y = INFINITY;
    if (number_parse_list(a, ',', &x, 1) != 1)
        x = INFINITY;
    if (number_parse_list(b, ',', &y, 1) != 1)
        y = INFINITY;
    return x != y ? (x > y) - (x < y) : strcmp(a, b);
}

/* Sorts the values, and keeps one of each. */
static void keep_distinct(Categories *categories) {
    Category *items = categories->by_value;
    size_t kept = 0;
    qsort(items, categories->count, sizeof *items, compare_values);
    for (size_t i = 0; i < categories->count; i++)
        if (kept == 0 || items[i].value != items[kept - 1].value)
            items[kept++] = items[i];
    categories->count = kept;
}

/* Labels repeat, so a small memory of the last ones keeps most of them from being sorted. */
typedef struct {
    double seen[1024];
} RecentValues;

static void recent_clear(RecentValues *recent) {
    for (size_t i = 0; i < COUNT_OF(recent->seen); i++)
        recent->seen[i] = NAN;
}

static bool recent_is_new(RecentValues *recent, double value) {
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    double *slot = &recent->seen[(bits ^ bits >> 32) * UINT64_C(0x9E3779B97F4A7C15) >> 54];
    const bool is_new = *slot != value;
    *slot = value;
    return is_new && isfinite(value);
}

static NumberText label_of(const Array *array, double value) {
    const bool is_single = array->type.kind == VALUE_REAL && array->type.width == sizeof(float);
    for (int digits = 6; is_single && digits <= 9 && value != floor(value); digits++) {
        const NumberText text = number_format(value, digits);
        double read = 0;
        if (number_parse(text.text, NUMBER_SINGLE, &read) && read == value)
            return text;
    }
    return number_format_exact(value + 0.0);
}

static bool find_numbers(Categories *categories, const Array *array, int component, Pool *pool,
                         VtkshotError *error) {
    double *values = array_shown_scalars(array, selection_of_all(array), component, pool, error);
    if (values == NULL)
        return false;
    RecentValues recent;
    recent_clear(&recent);
    size_t count = 0;
    for (size_t i = 0; i < array->tuples; i++)
        if (recent_is_new(&recent, values[i]))
            values[count++] = values[i];
    bool ok = (categories->by_value = memory_array(count, sizeof(Category))) != NULL;
    for (size_t i = 0; ok && i < count; i++)
        categories->by_value[categories->count++] = (Category){values[i], 0};
    free(values);
    if (ok)
        keep_distinct(categories);
    for (uint32_t i = 0; ok && i < categories->count; i++) {
        categories->by_value[i].index = i;
        ok = i >= MOST_NAMED_CATEGORIES ||
             strings_add(&categories->labels, label_of(array, categories->by_value[i].value).text);
    }
    return ok || FAIL_MEMORY(error);
}

static bool take_labels(Categories *categories, const Array *array, const char *const *labels,
                        size_t count, VtkshotError *error) {
    const unsigned rounding = array->type.kind == VALUE_REAL &&
                                      array->type.width == sizeof(float) && array->components == 1
                                  ? NUMBER_SINGLE
                                  : 0;
    if ((categories->by_value = memory_array(count, sizeof(Category))) == NULL)
        return FAIL_MEMORY(error);
    for (size_t i = 0; i < count; i++) {
        double value = text_number(labels[i]);
        const char *end = array_is_numeric(array)
                              ? number_parse(labels[i] + strspn(labels[i], " "), rounding, &value)
                              : "";
        if (end == NULL || *end != 0 || !isfinite(value))
            return FAIL(error, "--category-list: '%.40s' is no number, and '%.100s' holds numbers",
                        labels[i], array->name);
        if (i > 0 && strcmp(labels[i], labels[i - 1]) == 0)
            continue;
        categories->by_value[categories->count] = (Category){value, (uint32_t)categories->count};
        if (categories->count++ < MOST_NAMED_CATEGORIES &&
            !strings_add(&categories->labels, labels[i]))
            return FAIL_MEMORY(error);
    }
    qsort(categories->by_value, categories->count, sizeof(Category), compare_values);
    return true;
}

static void split_list(const char *list, Buffer *texts) {
    for (; *list; list++) {
        const bool is_escaped = text_starts_with(list, "%2C") || text_starts_with(list, "%25");
        const char *plain = list[is_escaped ? 2 : 0] == '5' ? "%" : ",";
        buffer_append(texts, is_escaped ? plain : (*list == ',' ? "" : list), 1);
        list += is_escaped ? 2 : 0;
    }
    buffer_append(texts, "", 1);
}

bool categories_find(Categories *categories, const Mesh *data, const Array *array, int component,
                     const char *list, Pool *pool, VtkshotError *error) {
    if (list == NULL && array_is_numeric(array))
        return find_numbers(categories, array, component, pool, error);
    Buffer texts = {0}, labels = {0};
    RecentValues recent;
    recent_clear(&recent);
    if (list != NULL)
        split_list(list, &texts);
    bool ok = list != NULL || mesh_list_texts(data, array, &texts, error);
    for (size_t at = 0; ok && !texts.failed && at < texts.size;) {
        const char *text = (const char *)texts.bytes + at;
        if (recent_is_new(&recent, text_number(text)))
            buffer_append(&labels, &text, sizeof text);
        at += strlen(text) + 1;
    }
    const size_t count = labels.size / sizeof(char *);
    ok = ok && ((!texts.failed && !labels.failed) || FAIL_MEMORY(error));
    if (ok && list == NULL && count > 0)
        qsort(labels.bytes, count, sizeof(char *), compare_labels);
    ok = ok && take_labels(categories, array, buffer_items(&labels), count, error);
    buffer_free(&texts);
    buffer_free(&labels);
    return ok;
}

void categories_free(Categories *categories) {
    free(categories->by_value);
    strings_free(&categories->labels);
}

bool categories_number(const Categories *categories, double *values, size_t count) {
    const Category *found = NULL;
    bool has_others = false;
    for (size_t i = 0; i < count; i++) {
        if (found == NULL || found->value != values[i])
            found = isnan(values[i]) ? NULL
                                     : bsearch(&(Category){values[i], 0}, categories->by_value,
                                               categories->count, sizeof(Category), compare_values);
        values[i] = found ? found->index % COLOR_STEPS : COLOR_OF_NAN;
        has_others |= found == NULL;
    }
    return has_others;
}

/* After the chosen colours come points that are spread evenly through the colour cube, by steps
 * that are powers of the root of x^4 = x + 1, and kept clear of black and white. */
static Color category_color(size_t index) {
    static const uint32_t chosen[] = {0x2F6FC4, 0xF28E1C, 0x2FA34B, 0xD6333A, 0x8E55C7,
                                      0xF2DA3A, 0x3CC8DC, 0x8A5A32, 0xFF9FB0, 0x8C8C8C,
                                      0xA6E05A, 0x16307A, 0xC2187E, 0x0F6B62, 0xB4C4FF,
                                      0x6B1224, 0xFFD9A0, 0x8A8F12, 0x9CF0CF, 0x3A3A3A};
    static const double steps[3] = {0.8191725133961645, 0.6710436067037893, 0.5497004779019703};
    if (index < COUNT_OF(chosen))
        return color_from_hex(chosen[index]);
    unsigned levels[3];
    for (int i = 0; i < 3; i++)
        levels[i] = (unsigned)(40 + 200 * fmod((double)index * steps[i], 1));
    return color_of(levels[0], levels[1], levels[2], 255);
}

void categories_fill_table(const Categories *categories, const Colormap *map,
                           Color table[COLOR_TABLE_SIZE]) {
    const size_t count = size_min(categories->count, COLOR_STEPS);
    for (size_t i = 0; i < count; i++)
        table[i] = map ? color_from_levels(
                             colormap_at(map, count > 1 ? (double)i / (double)(count - 1) : 0.5))
                       : category_color(i);
}

bool categories_merge(Strings *labels, const Strings *more) {
    for (size_t i = 0; i < more->count && labels->count <= MOST_NAMED_CATEGORIES; i++) {
        if (labels->count > 0 &&
            bsearch(&more->items[i], labels->items, labels->count, sizeof(char *), compare_labels))
            continue;
        if (!strings_add(labels, more->items[i]))
            return false;
        qsort(labels->items, labels->count, sizeof(char *), compare_labels);
    }
    return true;
}

void categories_append_list(Buffer *list, const Strings *labels) {
    for (size_t i = 0; i < labels->count; i++) {
        buffer_printf(list, "%s", i > 0 ? "," : "");
        for (const char *at = labels->items[i]; *at; at++) {
            if (*at == ',' || *at == '%')
                buffer_printf(list, "%%%02X", (unsigned)*at);
            else
                buffer_append(list, at, 1);
        }
    }
}
