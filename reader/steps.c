#include "reader/steps.h"

#include "base/decode.h"
#include "base/memory.h"
#include "reader/series_file.h"
#include "reader/xml/xml.h"

static void step_free(Step *step) {
    free(step->name);
    members_free(&step->members);
}

void steps_free(Steps *steps) {
    for (size_t i = 0; i < steps->count; i++)
        step_free(&steps->items[i]);
    free(steps->items);
    strings_free(&steps->warnings);
    *steps = (Steps){0};
}

/* NULL if memory runs out. */
static Step *add_step(Steps *steps, const char *name, double time, size_t number) {
    if (!memory_reserve(&steps->items, &steps->capacity, steps->count + 1, sizeof(Step)))
        return NULL;
    Step *step = &steps->items[steps->count++];
    *step = (Step){.name = memory_string(name), .time = time, .number = number};
    return step->name ? step : NULL;
}

static bool list_members(Members *members, Input *input, FileFormat format, bool *is_cut,
                         VtkshotError *error) {
    if (format == FORMAT_JSON_STEPS)
        return series_file_list(input, members, is_cut, error);
    Dataset dataset = {0};
    XmlFile file;
    const bool ok = xml_open(&file, &dataset, input, error) &&
                    (file.role == XML_SERIAL || xml_list_members(&file, members, error));
    *is_cut = file.document.is_cut;
    xml_close(&file);
    dataset_free(&dataset);
    return ok;
}

/* Members without a time come first, and equal times keep the file's order. */
static int compare_times(const void *first, const void *second) {
    const Member *a = *(const Member *const *)first, *b = *(const Member *const *)second;
    const double a_time = real_max(a->time, -INFINITY), b_time = real_max(b->time, -INFINITY);
    return a_time != b_time ? (a_time > b_time) - (a_time < b_time) : (a > b) - (a < b);
}

static bool copy_member(Step *step, const Member *member) {
    return members_add(&step->members, NULL, member->path, member->name, member->time);
}

/* In a .pvd, members of one time are the parts of a step, and one without a time is in every step.
 */
static bool group_by_time(Steps *steps, const char *name, const Members *members, bool has_parts) {
    const Member **sorted = memory_array(members->count, sizeof(Member *));
    if (sorted == NULL)
        return false;
    size_t timeless = 0;
    for (size_t i = 0; i < members->count; i++) {
        sorted[i] = &members->items[i];
        timeless += has_parts && isnan(sorted[i]->time);
    }
    qsort(sorted, members->count, sizeof(Member *), compare_times);
    timeless =
        timeless < members->count && timeless * members->count <= MOST_MEMBERS ? timeless : 0;
    Step *step = NULL;
    bool ok = true;
    for (size_t i = timeless, number = 0; ok && i < members->count; i++) {
        const double time = sorted[i]->time;
        if (step == NULL || !has_parts || (time != step->time && !isnan(time))) {
            ok = (step = add_step(steps, name, time, number++)) != NULL;
            for (size_t k = 0; ok && k < timeless; k++)
                ok = copy_member(step, sorted[k]);
        }
        ok = ok && copy_member(step, sorted[i]);
    }
    free(sorted);
    return ok;
}

bool steps_add_listed(Steps *steps, Input *input, FileFormat format, VtkshotError *error) {
    const size_t first = steps->count;
    char *name = memory_string(input->name);
    Members members = {0};
    bool is_cut = false;
    bool ok = name ? list_members(&members, input, format, &is_cut, error) : FAIL_MEMORY(error);
    ok = ok &&
         (members.count > 0 ||
          FAIL(error, "%s: it lists no files%s", name, is_cut ? " yet: it is truncated" : "")) &&
         (group_by_time(steps, name, &members, format == FORMAT_XML_STEPS) || FAIL_MEMORY(error));
    for (size_t i = first; i < steps->count; i++)
        steps->items[i].is_numbered = steps->count - first > 1;
    if (ok && is_cut) {
        VtkshotError warning;
        error_set(&warning,
                  "%s: the list is not closed, so its writer may still be running; using the %zu "
                  "step%s that it has",
                  name, steps->count - first, steps->count - first == 1 ? "" : "s");
        ok = strings_add(&steps->warnings, warning.message) || FAIL_MEMORY(error);
    }
    members_free(&members);
    free(name);
    input_close(input);
    return ok;
}

bool steps_add_whole(Steps *steps, const char *path, VtkshotError *error) {
    return add_step(steps, path, NAN, 0) != NULL || FAIL_MEMORY(error);
}

bool steps_add(Steps *steps, const char *path, VtkshotError *error) {
    const FileFormat format = sniff_file(path);
    if (format != FORMAT_XML_STEPS && format != FORMAT_JSON_STEPS)
        return steps_add_whole(steps, path, error);
    Input input;
    const bool ok = input_open(&input, path, error) && decode_input(&input, error) &&
                    steps_add_listed(steps, &input, format, error);
    input_close(&input);
    return ok;
}

bool steps_find(const Steps *steps, size_t first, int number, size_t *index, VtkshotError *error) {
    const size_t count = steps->count - first,
                 offset = (size_t)(number < 0 ? (ptrdiff_t)count + number : number);
    *index = first + offset;
    return offset < count || FAIL(error, "%s: there is no step %d; the steps are 0 to %zu",
                                  steps->items[first].name, number, count - 1);
}

bool steps_keep_one(Steps *steps, size_t first, int number, VtkshotError *error) {
    size_t kept = 0;
    if (!steps_find(steps, first, number, &kept, error))
        return false;
    for (size_t i = first; i < steps->count; i++)
        if (i != kept)
            step_free(&steps->items[i]);
    steps->items[first] = steps->items[kept];
    steps->items[first].is_numbered = false;
    steps->count = first + 1;
    return true;
}

static bool add_parts(Step *whole, const Step *part) {
    bool ok = part->members.count > 0 || members_add(&whole->members, NULL, part->name, "", NAN);
    for (size_t i = 0; ok && i < part->members.count; i++)
        ok = copy_member(whole, &part->members.items[i]);
    whole->time = isnan(whole->time) ? part->time : whole->time;
    return ok;
}

bool steps_join(Steps *steps, VtkshotError *error) {
    size_t count = 1;
    for (size_t i = 0; i < steps->count; i++)
        count = steps->items[i].is_numbered ? size_max(count, steps->items[i].number + 1) : count;
    Steps joined = {.warnings = steps->warnings};
    steps->warnings = (Strings){0};
    bool ok = true;
    for (size_t k = 0; ok && k < count; k++) {
        Step *whole = add_step(&joined, steps->items->name, NAN, k);
        ok = whole != NULL;
        if (ok)
            whole->is_numbered = count > 1;
    }
    for (const Step *part = steps->items; ok && part < steps->items + steps->count; part++)
        for (size_t k = part->is_numbered ? part->number : 0;
             ok && k <= (part->is_numbered ? part->number : count - 1); k++)
            ok = add_parts(&joined.items[k], part);
    steps_free(steps);
    *steps = joined;
    return ok || FAIL_MEMORY(error);
}

void steps_list_named_files(Members *members, const char *path) {
    const FileFormat format = sniff_file(path);
    Input input;
    bool is_cut = false;
    if (format < FORMAT_XML)
        return;
    if (input_open(&input, path, NULL) && decode_input(&input, NULL))
        list_members(members, &input, format, &is_cut, NULL);
    input_close(&input);
}
