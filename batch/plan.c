#include "batch/plan.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/output.h"
#include "base/text.h"
#include "batch/movie.h"
#include "batch/spared.h"

#include <string.h>

/* Returns the text that follows the range, or NULL. An empty START or STOP is the first frame or
 * the end. */
static const char *parse_range(const char *text, size_t frames, FrameRange *range) {
    uint64_t parts[3] = {0, frames, 1};
    int count = 0;
    for (bool more = true; more && count < 3; count++) {
        text += strspn(text, " ");
        if (text_is_digit(*text))
            text = number_parse_whole(text, &parts[count]);
        else if (count == 0 && *text != ':')
            return NULL;
        if (text == NULL)
            return NULL;
        more = *text == ':' && count < 2;
        text += more;
    }
    const uint64_t stop = count == 1 ? parts[0] + 1 : parts[1];
    if (parts[2] == 0 || (*text != ',' && *text != 0))
        return NULL;
    *range = (FrameRange){parts[0], parts[2],
                          stop > parts[0] ? (stop - parts[0] - 1) / parts[2] + 1 : 0, 0};
    return text;
}

bool plan_select(Plan *plan, const char *text, VtkshotError *error) {
    const char *at = text ? text : ":";
    plan->ranges = memory_array(strlen(at) + 1, sizeof(FrameRange));
    if (plan->ranges == NULL)
        return FAIL_MEMORY(error);
    do {
        FrameRange *range = &plan->ranges[plan->range_count++];
        at = parse_range(at, plan->frames, range);
        if (at == NULL)
            return FAIL(error,
                        "--select '%.200s': expected frames such as 0,250,500 or START:STOP[:STEP]",
                        text);
        if (range->count == 0)
            return FAIL(error, "--select '%.200s': a range is empty; STOP is excluded", text);
        if (range->start + (range->count - 1) * range->step >= plan->frames)
            return FAIL(error, "--select '%.200s': the frames are 0 to %zu", text,
                        plan->frames - 1);
        range->before = plan->selected;
        plan->selected += range->count;
    } while (*at++ == ',');
    return true;
}

static size_t selected_frame(const Plan *plan, size_t index) {
    const FrameRange *range = plan->ranges;
    for (size_t left = plan->range_count; left > 1; left -= left / 2)
        range += range[left / 2].before <= index ? left / 2 : 0;
    return range->start + (index - range->before) * range->step;
}

size_t plan_job_count(const Plan *plan) {
    return (plan->selected + plan->shard.count - 1 - plan->shard.index) / plan->shard.count;
}

size_t plan_frame(const Plan *plan, size_t job) {
    return selected_frame(plan, plan->shard.index + job * plan->shard.count);
}

char *plan_name(const Plan *plan, const Names *names, size_t frame) {
    const Step *step = plan->is_numbered ? NULL : &plan->inputs.items[frame];
    if (step != NULL && step->is_numbered && names->kind == NAMES_FOLDER)
        return names_make_numbered(names, step->name, step->number);
    return names_make(names, step ? step->name : NULL, frame);
}

bool plan_is_sequence(const Plan *plan) {
    return plan->output.kind == NAMES_ONE &&
           (movie_is_named(plan->output.text) || output_is_in_place(plan->output.text));
}

static bool check_kinds(const Plan *plan, VtkshotError *error) {
    static const char *const unwritten[] = {".jpg", ".jpeg", ".tif", ".tiff", ".bmp", ".webp",
                                            ".pdf", ".svg",  ".eps", ".avi",  ".pgm", ".vtk"};
    const char *output = plan->output.text, *depth = plan->depth.text;
    for (size_t i = 0; i < COUNT_OF(unwritten) && plan->output.kind != NAMES_FOLDER; i++)
        if (text_ends_with(output, unwritten[i]))
            return FAIL(error, "%s: cannot write %s; use .png, .ppm, .mp4, .webm or .gif", output,
                        unwritten[i]);
    if (plan->output.kind == NAMES_PATTERN && movie_is_named(output))
        return FAIL(error, "%s: a movie is one file and takes no frame number", output);
    if (depth != NULL && plan->depth.kind != NAMES_FOLDER && strcmp(depth, output) == 0)
        return FAIL(error, "%s: the image and the depth output cannot be the same file", output);
    if (plan->selected > 1 && plan->output.kind == NAMES_ONE && !plan_is_sequence(plan))
        return FAIL(error,
                    "%s: one name for %zu images; give a pattern such as frame%%04d.png, or a "
                    "folder ending in /",
                    output, plan->selected);
    if (plan->selected > 1 && depth != NULL && plan->depth.kind == NAMES_ONE)
        return FAIL(error,
                    "%s: one name for %zu depth images; give a pattern such as depth%%04d.pfm",
                    depth, plan->selected);
    return true;
}

typedef struct {
    char *name;
    const char *input;
} Named;

static int compare_named(const void *a, const void *b) {
    return strcmp(((const Named *)a)->name, ((const Named *)b)->name);
}

static bool check_distinct(const Plan *plan, const Names *names, VtkshotError *error) {
    const size_t count = plan->inputs.count;
    if (names->text == NULL || names->kind != NAMES_FOLDER || plan->is_numbered)
        return true;
    Named *all = memory_zeroed(count, sizeof *all);
    bool ok = all != NULL;
    for (size_t i = 0; ok && i < count; i++) {
        all[i] = (Named){plan_name(plan, names, i), plan->inputs.items[i].name};
        ok = all[i].name != NULL;
    }
    if (ok)
        qsort(all, count, sizeof *all, compare_named);
    else
        error_set_memory(error, NULL);
    for (size_t i = 1; ok && i < count; i++)
        if (compare_named(&all[i - 1], &all[i]) == 0)
            ok = FAIL(error,
                      "%s and %s would both be written to %s; use a pattern such as %%04d.png",
                      all[i - 1].input, all[i].input, all[i].name);
    for (size_t i = 0; all != NULL && i < count; i++)
        free(all[i].name);
    free(all);
    return ok;
}

static bool check_spared(const Plan *plan, const Names *names, const SparedFiles *inputs,
                         VtkshotError *error) {
    bool ok = true;
    for (size_t i = 0;
         ok && names->text != NULL && i < (names->kind == NAMES_ONE ? 1 : plan->selected); i++) {
        char *name = plan_name(plan, names, selected_frame(plan, i));
        ok = name ? spared_check(inputs, name, error) : FAIL_MEMORY(error);
        free(name);
    }
    return ok;
}

bool plan_check(const Plan *plan, const Strings *others, VtkshotError *error) {
    SparedFiles inputs;
    const bool ok = spared_list(&inputs, &plan->inputs, others, error) &&
                    check_spared(plan, &plan->output, &inputs, error) &&
                    check_spared(plan, &plan->depth, &inputs, error) && check_kinds(plan, error) &&
                    check_distinct(plan, &plan->output, error) &&
                    check_distinct(plan, &plan->depth, error);
    spared_free(&inputs);
    return ok;
}

void plan_free(Plan *plan) {
    steps_free(&plan->inputs);
    free(plan->ranges);
    free(plan->step_of);
}

bool plan_pace(Plan *plan, size_t frames, VtkshotError *error) {
    const Steps *steps = &plan->inputs;
    const double first = steps->items->time, last = steps->items[steps->count - 1].time;
    for (size_t i = 0; i < steps->count; i++)
        if (!(steps->items[i].time >= steps->items[i - (i > 0)].time))
            return FAIL(error,
                        "%s: --pace time needs one series whose steps have times, such as a .pvd",
                        steps->items[i].name);
    if ((plan->step_of = memory_array(frames, sizeof(size_t))) == NULL)
        return FAIL_MEMORY(error);
    for (size_t i = 0, step = 0; i < frames; i++) {
        const double time = real_lerp(first, last, (double)i / (double)(size_max(frames, 2) - 1)) +
                            1e-9 * (last - first);
        while (step + 1 < steps->count && steps->items[step + 1].time <= time)
            step++;
        plan->step_of[i] = step;
    }
    plan->frames = frames;
    plan->is_numbered = true;
    return true;
}
