/* A user's colour map: rows of "value colour" or "value red green blue". */
#include "base/decode.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "color/colormap.h"

#include <string.h>

enum { MOST_FIELDS = 5 };

/* Commas set fields apart, unless semicolons or blanks do and a comma stands between digits. */
static bool has_decimal_commas(const char *line) {
    if (strchr(line, ';') || strchr(line, '\t'))
        return true;
    return strchr(line, ' ') && !strchr(line, '.') && !strstr(line, ", ") && !strstr(line, " ,");
}

static int split_fields(char *line, bool decimal_commas, char *fields[MOST_FIELDS]) {
    const char *separators = decimal_commas ? " \t;\"" : " \t,\"";
    int count = 0;
    for (char *rest = NULL, *field = strtok_r(line, separators, &rest); field;
         field = strtok_r(NULL, separators, &rest)) {
        if (count >= 2 && *field == '#')
            break;
        if (count == MOST_FIELDS)
            return count + 1;
        fields[count++] = field;
    }
    return count;
}

static bool parse_field(const char *field, double *value) {
    const char *end = number_parse(field, strchr(field, ',') ? NUMBER_COMMA : 0, value);
    return end != NULL && *end == 0 && isfinite(*value);
}

typedef struct {
    Colormap *map;
    double brightest; /* of the levels given as numbers */
} MapReader;

/* Levels from a name or from hexadecimal are kept negated until the scale of the rest is known. */
static bool parse_levels(MapReader *reader, char *const *fields, int count, Vec3 *levels) {
    Color color = 0;
    double numbers[3];
    if (count == 1 && color_parse(fields[0], &color)) {
        *levels = vec3_scale(color_levels(color), -1);
        return true;
    }
    if (count != 3 && count != 4) /* a fourth is alpha, which is not used */
        return false;
    for (int i = 0; i < 3; i++) {
        if (!parse_field(fields[i], &numbers[i]) || numbers[i] < 0 || numbers[i] > 255)
            return false;
        reader->brightest = real_max(reader->brightest, numbers[i]);
    }
    *levels = vec3_at(numbers, 0);
    return true;
}

static bool parse_row(MapReader *reader, char *line, VtkshotError *why) {
    Colormap *map = reader->map;
    char *fields[MOST_FIELDS];
    const int count = split_fields(line, has_decimal_commas(line), fields);
    double value = 0;
    Vec3 levels;
    if (count == 0 || *fields[0] == '#')
        return true;
    if (!parse_field(fields[0], &value)) {
        /* Headings may stand above the first row. A line that ends in a colour is no heading. */
        MapReader trial = *reader;
        const int tail = count > 3 ? 3 : 1;
        const bool has_color = count > 1 && count <= MOST_FIELDS &&
                               parse_levels(&trial, fields + count - tail, tail, &levels);
        return (map->count == 0 && !has_color) ||
               FAIL(why, "expected a value, found '%.40s'", fields[0]);
    }
    if (!parse_levels(reader, fields + 1, count - 1, &levels))
        return FAIL(why,
                    "expected a value, then #rrggbb or red, green and blue from 0 to 1 or to 255");
    if (map->count > 0 && value < map->knots[map->count - 1].value)
        return FAIL(why, "the values must not fall from row to row");
    return colormap_add(map, value, levels) || FAIL_MEMORY(why);
}

bool colormap_read(Colormap *map, const char *path, VtkshotError *error) {
    char *text = decode_text_file(path, error), *rest = text;
    if (text != NULL && strchr("[{", text[strspn(text, " \t\r\n")]) && strchr(text, '{') &&
        strchr(text, ':') && strchr(text, '"')) {
        const bool is_read = colormap_parse_preset(map, text, path, error);
        free(text);
        return is_read;
    }
    MapReader reader = {map, 0};
    VtkshotError why;
    bool ok = text != NULL;
    size_t number = 1;
    for (char *line; ok && (line = text_take_line(&rest)) != NULL; number++)
        ok = parse_row(&reader, text_trim(line), &why) ||
             FAIL_WRAP(error, &why, "%s: line %zu", path, number);
    free(text);
    if (ok && (map->count < 2 || map->knots[0].value == map->knots[map->count - 1].value))
        return FAIL(error, "%s: a colour map needs two rows with different values", path);
    for (size_t i = 0; i < map->count; i++) {
        Vec3 *levels = &map->knots[i].levels;
        const bool negated = levels->x + levels->y + levels->z < 0;
        *levels = vec3_scale(*levels, negated ? -1 : (reader.brightest <= 1 ? 255 : 1));
    }
    map->from_file = true;
    return ok;
}
