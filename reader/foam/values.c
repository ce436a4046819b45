#include "reader/foam/values.h"

#include "base/number.h"
#include "base/text.h"
#include "reader/foam/dictionary.h"

#include <regex.h>
#include <stdio.h>

enum { MOST_TOKENS = 256, LONGEST_PATTERN = 512 };

typedef struct {
    const FoamField *field;
    FoamValues *result;
    size_t parts_read;
} ValuesReader;

/* One value as it is worked out, through its macros. */
typedef struct {
    size_t components, count; /* that are wanted */
    Buffer numbers;
    bool is_list;
    int tokens;
    FoamWord unknown; /* the word that stopped it, if any */
} FoamValue;

static bool evaluate(const FoamEntry *entry, FoamValue *value, int depth) {
    FoamText text = entry->value;
    if (entry->is_dictionary || depth > FOAM_MOST_DEPTH)
        return FOAM_FAIL(&text, "expected a value, through at most %d macros", FOAM_MOST_DEPTH);
    for (char next;
         !value->is_list && value->unknown.text == NULL && (next = foam_peek(&text)) != 0;) {
        if (++value->tokens > MOST_TOKENS)
            return FOAM_FAIL(&text, "expected uniform or nonuniform before so many values");
        const FoamWord word = foam_word(&text);
        const FoamEntry *named = next == '$' ? foam_resolve(entry, word) : NULL;
        double number = 0;
        if (word.length == 0) {
            value->numbers.size = next == ']' ? 0 : value->numbers.size; /* those were dimensions */
            text.at += text.at < text.end;
        } else if (foam_word_is(word, "nonuniform")) {
            if (foam_peek(&text) == 'L')
                foam_word(&text);
            value->is_list = true;
            value->numbers.size = 0;
            return foam_read_reals(&text, value->components, value->count, &value->numbers);
        } else if (named != NULL) {
            if (!evaluate(named, value, depth + 1))
                return false;
        } else if (number_parse(word.text, NUMBER_LETTERED, &number) == word.text + word.length) {
            buffer_append(&value->numbers, &number, sizeof number);
        } else if (!foam_word_is(word, "uniform") && !foam_word_is(word, "constant")) {
            value->unknown = word;
        }
    }
    return !value->numbers.failed || FAIL_MEMORY(text.error);
}

/* Fills `count` tuples, unless it sets `unknown`. */
static bool read_value(const FoamEntry *entry, size_t components, size_t count, double *out,
                       FoamWord *unknown) {
    const size_t size = components * sizeof *out;
    FoamValue value = {.components = components, .count = count};
    bool ok = evaluate(entry, &value, 0);
    *unknown = value.unknown;
    if (ok && unknown->text == NULL) {
        if (value.numbers.size != (value.is_list ? count : 1) * size)
            ok = value.is_list
                     ? FOAM_FAIL(&entry->value, "the list has %zu values, and the mesh needs %zu",
                                 value.numbers.size / size, count)
                     : FOAM_FAIL(&entry->value, "the value has %zu numbers, not %zu",
                                 value.numbers.size / sizeof *out, components);
        else if (value.is_list && value.numbers.bytes != NULL)
            memcpy(out, value.numbers.bytes, count * size);
        for (size_t i = 0; ok && !value.is_list && value.numbers.bytes != NULL && i < count; i++)
            memcpy(out + i * components, value.numbers.bytes, size);
    }
    buffer_free(&value.numbers);
    return ok;
}

/* Counted repeats, back references and repeats of repeats can take the C library without bound, and
 * match no patch here. */
static bool is_tame(FoamWord pattern) {
    size_t repeats = 0;
    for (size_t i = 0; i < pattern.length; i++) {
        if (pattern.text[i] == '{' ||
            (pattern.text[i] == '\\' && strchr(".()[]|*+?-_", pattern.text[i + 1]) == NULL))
            return false;
        repeats += i > 0 && strchr("+*?", pattern.text[i]) && strchr(")+*?", pattern.text[i - 1]);
    }
    return pattern.length < LONGEST_PATTERN && repeats <= 4;
}

static bool matches(FoamWord pattern, const char *name) {
    const size_t skipped = pattern.length >= 4 && strncmp(pattern.text, "(?i)", 4) == 0 ? 4 : 0;
    regex_t compiled;
    if (!is_tame(pattern) ||
        regcomp(&compiled,
                foam_path("^(%.*s)$", (int)(pattern.length - skipped), pattern.text + skipped).text,
                REG_EXTENDED | REG_NOSUB | (skipped ? REG_ICASE : 0)) != 0)
        return false;
    const bool does_match = regexec(&compiled, name, 0, NULL, 0) == 0;
    regfree(&compiled);
    return does_match;
}

/* The entry with the patch's name, else the last for one of its groups, else the last pattern that
 * it matches. */
static const FoamEntry *find_condition(const FoamEntry *boundary, const FoamPatch *patch) {
    const FoamEntry *found = foam_find(boundary, patch->name),
                    *last = boundary ? boundary->last : NULL;
    for (const FoamEntry *entry = last; found == NULL && entry != NULL; entry = entry->before)
        for (size_t i = 0; i < patch->groups.count; i++)
            found = foam_word_is(entry->key, patch->groups.items[i]) ? entry : found;
    for (const FoamEntry *entry = last; found == NULL && entry != NULL; entry = entry->before)
        found = entry->is_pattern && matches(entry->key, patch->name) ? entry : NULL;
    return found;
}

static void take_from_cells(const ValuesReader *reader, const FoamPatch *patch, size_t part,
                            bool slips) {
    const FoamGeometry *geometry = reader->field->geometry;
    const size_t components = reader->field->components;
    double *values = reader->result->values;
    for (size_t i = patch->part_starts.items[part]; i < patch->part_starts.items[part + 1]; i++) {
        const size_t face = patch->faces.items[i], item = patch->first_item + i;
        memcpy(values + item * components,
               values + geometry->topology->owners.items[face] * components,
               components * sizeof *values);
        if (slips && components == 3) {
            const Vec3 normal = foam_face_normal(geometry, face), value = vec3_at(values, item);
            vec3_put(values, item, vec3_sub(value, vec3_scale(normal, vec3_dot(normal, value))));
        }
    }
}

static bool read_patch(const ValuesReader *reader, const FoamEntry *boundary,
                       const FoamPatch *patch, size_t part) {
    const size_t first = patch->part_starts.items[part],
                 count = patch->part_starts.items[part + 1] - first,
                 components = reader->field->components;
    const bool has_own =
        count > 0 && (patch->kind == PATCH_PHYSICAL || patch->kind == PATCH_COUPLED);
    const FoamEntry *condition = has_own ? find_condition(boundary, patch) : NULL,
                    *value = foam_find(condition, "value");
    const FoamWord type = foam_first_word(foam_find(condition, "type"));
    double *out = reader->result->values + (patch->first_item + first) * components;
    FoamWord unknown = {0};
    if (foam_word_is(type, "noSlip")) {
        memset(out, 0, count * components * sizeof *out);
        return true;
    }
    if (value == NULL || foam_word_is(type, "zeroGradient") || foam_word_is(type, "cyclic"))
        value =
            foam_word_is(type, "uniformFixedValue") &&
                    foam_word_is(foam_first_word(foam_find(condition, "uniformValue")), "constant")
                ? foam_find(condition, "uniformValue")
                : NULL;
    /* A hand-written $internalField may have become a list for the cells since. */
    if (value != NULL && foam_word_is(foam_first_word(value), "nonuniform") &&
        foam_peek(&(FoamText){.at = value->value.at, .end = value->value.end}) == '$')
        value = NULL;
    if (value != NULL && !read_value(value, components, count, out, &unknown))
        return false;
    if (unknown.text != NULL && *reader->result->remark == 0)
        snprintf(reader->result->remark, sizeof reader->result->remark,
                 "the patch '%.60s' shows its cells' values, because '%.*s' is not worked out",
                 patch->name, (int)size_min(unknown.length, 60), unknown.text);
    if (value == NULL || unknown.text != NULL)
        take_from_cells(reader, patch, part,
                        patch->kind == PATCH_MIRROR || foam_word_is(type, "slip"));
    return true;
}

static bool read_inside(const ValuesReader *reader, const FoamDictionary *dictionary, size_t part,
                        const FoamText *text) {
    const FoamField *field = reader->field;
    const FoamTopology *topology = field->geometry->topology;
    const FoamPartEnds start = foam_part_start(topology, part), end = topology->parts[part];
    const size_t first = field->is_on_points ? start.points : start.cells,
                 count = (field->is_on_points ? end.points : end.cells) - first;
    const FoamEntry *entry = foam_find(&dictionary->root, "internalField");
    FoamValues *result = reader->result;
    FoamWord unknown = {"internalField", strlen("internalField")};
    entry = entry ? entry : foam_find(&dictionary->root, "value");
    if (entry == NULL && *dictionary->missing == 0)
        return FOAM_FAIL(text, "there is no internalField");
    if (entry != NULL && !read_value(entry, field->components, count,
                                     result->values + first * field->components, &unknown))
        return false;
    if (*dictionary->missing != 0)
        snprintf(result->remark, sizeof result->remark, "it includes %s, which is not there",
                 dictionary->missing);
    else if (unknown.text != NULL)
        snprintf(result->remark, sizeof result->remark, "'%.*s' is not worked out: %s",
                 (int)size_min(unknown.length, 60), unknown.text,
                 *unknown.text == '#' ? "a case's code is never run"
                                      : "it is no number, and no entry above has it");
    result->is_unknown = unknown.text != NULL;
    return !result->is_unknown || FOAM_FAIL(entry ? &entry->value : text, "%s", result->remark);
}

static bool read_part(void *context, size_t part, FoamText *text) {
    ValuesReader *reader = context;
    const FoamField *field = reader->field;
    const FoamTopology *topology = field->geometry->topology;
    if (part != reader->parts_read++ || part >= topology->part_count)
        return FOAM_FAIL(text, "the file's parts are not those of the mesh");
    FoamDictionary dictionary = {.case_folder = field->view.layout->folder,
                                 .components = field->components};
    bool ok =
        foam_dictionary_read(&dictionary, text, 0) && read_inside(reader, &dictionary, part, text);
    const FoamEntry *boundary = foam_find(&dictionary.root, "boundaryField");
    if (ok && boundary == NULL && *dictionary.missing == 0 &&
        foam_find(&dictionary.root, "internalField") != NULL && dictionary.include_count == 0)
        ok = FOAM_FAIL(text, "there is no boundaryField; the file may be truncated");
    for (size_t i = 0; ok && !field->is_on_points && i < topology->patch_count; i++)
        ok = read_patch(reader, boundary, &topology->patches[i], part);
    foam_dictionary_free(&dictionary);
    return ok;
}

void foam_reorder_tensors(double *values, size_t count) {
    for (double *t = values; t < values + 6 * count; t += 6)
        memcpy(t, (const double[]){t[0], t[3], t[5], t[1], t[4], t[2]}, 6 * sizeof *t);
}

/* The parts' points, which lie side by side, become the mesh's. */
static bool merge_point_values(const FoamTopology *topology, size_t components, double **values) {
    const size_t size = components * sizeof(double);
    double *merged = memory_array(topology->cells->point_count, size);
    for (size_t i = 0; merged != NULL && i < topology->merged.count; i++)
        memcpy(merged + topology->merged.items[i] * components, *values + i * components, size);
    free(*values);
    *values = merged;
    return merged != NULL;
}

bool foam_values_read(const FoamField *field, FoamValues *values, VtkshotError *error) {
    const FoamTopology *topology = field->geometry->topology;
    const FoamPath path = foam_time_path(&field->view, field->name);
    const size_t count = field->is_on_points ? topology->parts[topology->part_count - 1].points
                                             : topology->item_count;
    *values = (FoamValues){.values = memory_array(count, field->components * sizeof(double))};
    ValuesReader reader = {field, values, 0};
    bool ok = (values->values != NULL || FAIL_MEMORY(error)) &&
              foam_read_parts(&field->view, path.text, false, read_part, &reader, error) &&
              (reader.parts_read == topology->part_count ||
               FAIL(error, "%s is truncated: it has %zu of the mesh's %zu parts", path.text,
                    reader.parts_read, topology->part_count));
    if (ok && field->components == 6)
        foam_reorder_tensors(values->values, count);
    ok = ok &&
         (!field->is_on_points || topology->merged.count == 0 ||
          merge_point_values(topology, field->components, &values->values) || FAIL_MEMORY(error));
    if (!ok) {
        free(values->values);
        values->values = NULL;
    }
    return ok;
}
