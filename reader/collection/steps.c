#include "reader/collection/steps.h"

#include "base/decode.h"
#include "base/memory.h"
#include "base/number.h"

#include <sys/stat.h>

static void step_free(Step *step) {
    free(step->name);
    members_free(&step->members);
    if (step->piped != NULL)
        input_close(step->piped);
    free(step->piped);
}

void steps_free(Steps *steps) {
    for (size_t i = 0; i < steps->count; i++)
        step_free(&steps->items[i]);
    free(steps->items);
    strings_free(&steps->warnings);
    memo_release(steps->memo);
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

/* Each step that lies in the file itself is a member that names the file. */
static bool list_inner_steps(const ListJob *job, const Format *format, Members *members) {
    Buffer times = {0};
    bool ok = format->list_times(job, &times) && (!times.failed || FAIL_MEMORY(job->error));
    const size_t count = times.size / sizeof(double);
    ok = ok &&
         (count <= MOST_MEMBERS || FAIL(job->error, "%s: there are more steps than the limit of %d",
                                        job->input->name, MOST_MEMBERS));
    for (size_t i = 0; ok && i < size_max(count, 1); i++) {
        const Member member = {.path = job->input->name,
                               .time = count > 0 ? ((const double *)buffer_items(&times))[i] : NAN,
                               .step = i,
                               .extent = {NAN}};
        ok = members_add_copy(members, &member, "") || FAIL_MEMORY(job->error);
    }
    buffer_free(&times);
    return ok;
}

static void number_runs(Members *members) {
    double before = -INFINITY;
    for (size_t i = 0, run = 0; i < members->count; i++) {
        Member *member = &members->items[i];
        member->run = run += member->time < before;
        before = isnan(member->time) ? before : member->time;
    }
}

/* Members without a time come first, and equal times keep the file's order. */
static int compare_times(const void *first, const void *second) {
    const Member *a = *(const Member *const *)first, *b = *(const Member *const *)second;
    const double a_time = real_max(a->time, -INFINITY), b_time = real_max(b->time, -INFINITY);
    return a_time != b_time ? (a_time > b_time) - (a_time < b_time) : (a > b) - (a < b);
}

static bool copy_member(Step *step, const Member *member) {
    return members_add_copy(&step->members, member, member->name);
}

/* In a .pvd, members of one time are the parts of a step, and one without a time is in every step.
 */
static bool group_parts(Steps *steps, const char *name, const Member *const *sorted, size_t count,
                        VtkshotError *error) {
    size_t timeless = 0;
    while (timeless < count && isnan(sorted[timeless]->time))
        timeless++;
    timeless = timeless < count ? timeless : 0;
    Step *step = NULL;
    bool ok = true;
    for (size_t i = timeless, number = 0; ok && i < count; i++) {
        const double time = sorted[i]->time;
        if (step == NULL || (time != step->time && !isnan(time))) {
            if (count + number * timeless > MOST_MEMBERS)
                return FAIL(error,
                            "%s: its %zu files with no time are in every step, which makes more "
                            "members than the limit of %d",
                            name, timeless, MOST_MEMBERS);
            ok = (step = add_step(steps, name, time, number++)) != NULL;
            for (size_t k = 0; ok && k < timeless; k++)
                ok = copy_member(step, sorted[k]);
        }
        ok = ok && copy_member(step, sorted[i]);
    }
    return ok || FAIL_MEMORY(error);
}

/* In a .series each entry is a step, unless a restart has listed its time again. */
static bool list_entries(Steps *steps, Dataset *list, const Member *const *sorted, size_t count,
                         VtkshotError *error) {
    size_t number = 0, replaced = 0;
    for (size_t i = 0, last = 0; i < count; i++) {
        for (last = size_max(last, i);
             last + 1 < count && sorted[last + 1]->time == sorted[i]->time;)
            last++;
        if (sorted[i]->run < sorted[last]->run) {
            replaced++;
            continue;
        }
        Step *step = add_step(steps, list->name, sorted[i]->time, number++);
        if (step == NULL || !copy_member(step, sorted[i]))
            return FAIL_MEMORY(error);
    }
    return replaced == 0 ||
           dataset_warn(list,
                        "%zu times are listed again, as after a restart, and the later files "
                        "replace the earlier",
                        replaced) ||
           FAIL_MEMORY(error);
}

static bool group_by_time(Steps *steps, Dataset *list, Members *members, bool has_parts,
                          VtkshotError *error) {
    const Member **sorted = memory_array(members->count, sizeof(Member *));
    if (sorted == NULL)
        return FAIL_MEMORY(error);
    number_runs(members);
    for (size_t i = 0; i < members->count; i++)
        sorted[i] = &members->items[i];
    qsort(sorted, members->count, sizeof(Member *), compare_times);
    const bool ok = has_parts ? group_parts(steps, list->name, sorted, members->count, error)
                              : list_entries(steps, list, sorted, members->count, error);
    free(sorted);
    return ok;
}

/* Completes the steps of one series, from `first` on. */
static void finish_series(Steps *steps, size_t first) {
    int digits = 0;
    for (size_t i = first + 1; i < steps->count; i++)
        digits = number_digits_to_tell(steps->items[i - 1].time, steps->items[i].time, digits);
    for (size_t i = first; i < steps->count; i++) {
        steps->items[i].is_numbered = steps->count - first > 1;
        steps->items[i].time_digits = digits;
    }
}

bool steps_add_listed(Steps *steps, Input *input, const Format *format, VtkshotError *error) {
    const size_t first = steps->count;
    Dataset list = {.name = memory_string(input->name)};
    const ListJob job = {&list, input, false, error};
    Listing listing = {0};
    bool ok = (list.name != NULL || FAIL_MEMORY(error)) &&
              (format->list_times == NULL || steps->memo != NULL ||
               (steps->memo = memo_new()) != NULL || FAIL_MEMORY(error)) &&
              (format->list_times ? list_inner_steps(&job, format, &listing.members)
                                  : format->list_files(&job, &listing));
    const bool is_cut = listing.is_cut;
    ok =
        ok &&
        (listing.members.count > 0 || FAIL(error, "%s: it lists no files%s", list.name,
                                           is_cut ? " yet: it is truncated" : "")) &&
        group_by_time(steps, &list, &listing.members, format->names == NAMES_PARTS_OF_STEPS, error);
    finish_series(steps, first);
    const size_t count = steps->count - first;
    if (ok && is_cut)
        ok = dataset_warn(
                 &list,
                 "the list is not closed, so its writer may still be running; using the %zu "
                 "step%s that it has",
                 count, count == 1 ? "" : "s") ||
             FAIL_MEMORY(error);
    for (size_t i = 0; ok && i < list.warnings.count; i++)
        ok = strings_add(&steps->warnings, list.warnings.items[i]) || FAIL_MEMORY(error);
    members_free(&listing.members);
    dataset_free(&list);
    if (format->list_times == NULL)
        input_close(input);
    return ok;
}

bool steps_add_whole(Steps *steps, const char *path, VtkshotError *error) {
    return add_step(steps, path, NAN, 0) != NULL || FAIL_MEMORY(error);
}

static bool is_pipe(const char *path) {
    struct stat status;
    return strcmp(path, "-") == 0 || (stat(path, &status) == 0 && S_ISFIFO(status.st_mode));
}

/* A pipe can be read only once, so its step keeps what telling its format has taken from it. */
bool steps_add_piped(Steps *steps, const char *path, VtkshotError *error) {
    if (!is_pipe(path))
        return steps_add(steps, path, error);
    const size_t first = steps->count;
    Input *input = memory_zeroed(1, sizeof *input);
    if (input == NULL)
        return FAIL_MEMORY(error);
    bool ok = input_open(input, path, error) && decode_input(input, error);
    const Format *format = ok ? format_of_input(input) : NULL;
    if (format != NULL && format->names >= NAMES_STEPS) {
        ok = steps_add_listed(steps, input, format, error);
    } else if (ok && (ok = steps_add_whole(steps, path, error))) {
        steps->items[first].piped = input;
        return true;
    }
    for (size_t i = first; ok && i < steps->count; i++) {
        free(steps->items[i].name);
        ok = (steps->items[i].name = memory_string(path)) != NULL || FAIL_MEMORY(error);
    }
    input_close(input);
    free(input);
    return ok;
}

bool steps_add(Steps *steps, const char *path, VtkshotError *error) {
    const Format *format = format_of_file(path);
    if (!format_has_steps(format))
        return steps_add_whole(steps, path, error);
    Input input;
    const bool ok =
        format_open(&input, path, error) && steps_add_listed(steps, &input, format, error);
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

void steps_keep_first(Steps *steps, size_t count) {
    while (steps->count > count)
        step_free(&steps->items[--steps->count]);
}

/* Times that agree but for a writer's rounding are one, unless the series itself has steps that
 * close. */
static size_t match_among(const Step *steps, size_t count, double time) {
    size_t low = 0;
    for (size_t high = count; high - low > 1;)
        *(steps[(low + high) / 2].time <= time ? &low : &high) = (low + high) / 2;
    if (low + 1 == count || steps[low].time > time)
        return low;
    const double next = steps[low + 1].time;
    return low + (next - time <= real_min(1e-5 * fabs(next), 1e-3 * (next - steps[low].time)));
}

size_t steps_match(const Steps *steps, double time, size_t number) {
    return isnan(time) || !steps_have_times(steps) ? size_min(number, steps->count - 1)
                                                   : match_among(steps->items, steps->count, time);
}

bool steps_have_times(const Steps *steps) {
    bool any = false;
    for (size_t i = 0; i < steps->count; i++) {
        if (steps->items[i].is_numbered && isnan(steps->items[i].time))
            return false;
        any |= steps->items[i].is_numbered;
    }
    return any;
}

/* Each input keeps its own restarts to itself. */
static bool add_parts(Step *whole, const Step *part, size_t input) {
    bool ok = part->members.count > 0 || members_add(&whole->members, NULL, part->name, "", NAN);
    for (size_t i = 0; ok && i < part->members.count; i++) {
        Member member = part->members.items[i];
        member.part += (double)input * 0x1p54;
        ok = copy_member(whole, &member);
    }
    whole->time = isnan(whole->time) ? part->time : whole->time;
    return ok;
}

static size_t count_of_input(const Steps *steps, size_t first) {
    size_t count = 1;
    while (first + count < steps->count && steps->items[first + count].is_numbered &&
           steps->items[first + count].number > 0)
        count++;
    return count;
}

static int compare_step_times(const void *first, const void *second) {
    const double a = ((const Step *)first)->time, b = ((const Step *)second)->time;
    return (a > b) - (a < b);
}

/* Adds an empty step for each of an input's that the joined ones lack. */
static bool add_joined_steps(Steps *joined, const char *name, const Step *own, size_t count,
                             bool by_time) {
    const size_t before = joined->count;
    for (size_t k = 0; k < count && own->is_numbered; k++) {
        const size_t near =
            by_time && before > 0 ? match_among(joined->items, before, own[k].time) : 0;
        const double time = before > 0 ? joined->items[near].time : NAN;
        const bool is_known = by_time ? fabs(time - own[k].time) <= 1e-5 * fabs(time) &&
                                            match_among(own, count, time) == k
                                      : k < before;
        if (!is_known && add_step(joined, name, by_time ? own[k].time : NAN, 0) == NULL)
            return false;
    }
    if (by_time && before > 0)
        qsort(joined->items, joined->count, sizeof(Step), compare_step_times);
    return true;
}

bool steps_join(Steps *steps, VtkshotError *error) {
    const bool by_time = steps_have_times(steps);
    Steps joined = {.warnings = steps->warnings, .memo = steps->memo};
    steps->memo = NULL;
    steps->warnings = (Strings){0};
    bool ok = true;
    for (size_t first = 0; ok && first < steps->count; first += count_of_input(steps, first))
        ok = add_joined_steps(&joined, steps->items->name, steps->items + first,
                              count_of_input(steps, first), by_time);
    ok = ok && (joined.count > 0 || add_step(&joined, steps->items->name, NAN, 0) != NULL);
    for (size_t first = 0, count = 0; ok && first < steps->count; first += count) {
        const Step *own = steps->items + first;
        count = count_of_input(steps, first);
        for (size_t k = 0; ok && k < joined.count; k++) {
            const size_t index =
                count == 1 ? 0 : (by_time ? match_among(own, count, joined.items[k].time) : k);
            joined.items[k].number = k;
            ok = index >= count || add_parts(&joined.items[k], own + index, first);
        }
    }
    finish_series(&joined, 0);
    steps_free(steps);
    *steps = joined;
    return ok || FAIL_MEMORY(error);
}

void steps_list_named_files(Members *members, const char *path) {
    const Format *format = format_of_file(path);
    Input input;
    if (format == NULL || format->list_files == NULL)
        return;
    Dataset list = {.name = memory_string(path)};
    Listing listing = {.members = *members};
    if (input_open(&input, path, NULL) && decode_input(&input, NULL) && list.name != NULL)
        format->list_files(&(ListJob){.dataset = &list, .input = &input}, &listing);
    *members = listing.members;
    dataset_free(&list);
    input_close(&input);
}
