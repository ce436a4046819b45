#include "cli/compare.h"

#include "base/memory.h"
#include "base/path.h"
#include "base/text.h"
#include "batch/interrupt.h"
#include "batch/message.h"
#include "batch/names.h"
#include "image/codec.h"

#include <stdatomic.h>
#include <string.h>
#include <sys/stat.h>

const char *verdict_name(Verdict verdict) {
    static const char *const names[] = {"same", "within_tolerance", "different",
                                        "size", "missing",          "unreadable"};
    return names[verdict];
}

void pair_describe(Buffer *text, const Pair *pair) {
    const Difference *difference = &pair->difference;
    if (pair->verdict == VERDICT_UNREADABLE)
        buffer_printf(text, "cannot be read");
    else if (pair->verdict == VERDICT_MISSING)
        buffer_printf(text, "missing from the %s",
                      pair->paths[0] ? "second folder" : "first folder");
    else if (pair->verdict == VERDICT_SIZE)
        buffer_printf(text, "the sizes differ: %dx%d and %dx%d", pair->sizes[0][0],
                      pair->sizes[0][1], pair->sizes[1][0], pair->sizes[1][1]);
    else if (pair->verdict == VERDICT_SAME)
        buffer_printf(text, "0 pixels differ: the images are identical");
    else
        buffer_printf(text, "%zu %s; largest difference %d; PSNR %.2f dB%s", difference->pixels,
                      difference->pixels == 1 ? "pixel differs" : "pixels differ",
                      difference->largest, difference->psnr,
                      pair->verdict == VERDICT_WITHIN ? "; within the tolerance" : "");
}

static bool is_image_name(const char *name) {
    static const char *const endings[] = {".png", ".ppm", ".pnm", ".pgm", ".pbm"};
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (text_ends_with(name, endings[i]))
            return true;
    return false;
}

/* Adds the images in and below one folder, by their paths from the root. Links to folders are not
 * followed, since they can loop. */
static bool list_images(Strings *names, const char *root, const char *below, VtkshotError *error) {
    Strings entries = {0};
    char *folder = *below ? path_join(root, below) : memory_string(root);
    bool ok = folder ? path_list_folder(&entries, folder, error) : FAIL_MEMORY(error);
    for (size_t i = 0; ok && i < entries.count; i++) {
        char *name = path_join(below, entries.items[i]),
             *path = path_join(folder, entries.items[i]);
        struct stat status;
        if (name && path && lstat(path, &status) == 0 && S_ISDIR(status.st_mode))
            ok = list_images(names, root, name, error);
        else
            ok = (name && path && (!is_image_name(name) || strings_add(names, name))) ||
                 FAIL_MEMORY(error);
        free(name);
        free(path);
    }
    strings_free(&entries);
    free(folder);
    return ok;
}

/* A side's folder is NULL if it lacks the image. */
static bool add_pair(Comparison *comparison, const char *name, const char *const folders[2],
                     const char *const files[2], VtkshotError *error) {
    if (!memory_reserve(&comparison->pairs, &comparison->capacity, comparison->count + 1,
                        sizeof(Pair)))
        return FAIL_MEMORY(error);
    Pair *pair = &comparison->pairs[comparison->count++];
    *pair = (Pair){.name = memory_string(name)};
    bool ok = pair->name != NULL;
    for (int side = 0; side < 2; side++)
        if (folders[side] != NULL)
            ok = (pair->paths[side] = path_join(folders[side], files[side])) != NULL && ok;
    return ok || FAIL_MEMORY(error);
}

static bool pair_folders(Comparison *comparison, char *const *roots, VtkshotError *error) {
    Strings names[2] = {{0}, {0}};
    bool ok =
        list_images(&names[0], roots[0], "", error) && list_images(&names[1], roots[1], "", error);
    path_sort(names[0].items, names[0].count);
    path_sort(names[1].items, names[1].count);
    for (size_t a = 0, b = 0; ok && (a < names[0].count || b < names[1].count);) {
        int order = a == names[0].count ? 1 : -1;
        if (a < names[0].count && b < names[1].count)
            order = path_compare(names[0].items[a], names[1].items[b]);
        const char *name = order <= 0 ? names[0].items[a] : names[1].items[b];
        ok = add_pair(
            comparison, name,
            (const char *const[]){order <= 0 ? roots[0] : NULL, order >= 0 ? roots[1] : NULL},
            (const char *const[]){name, name}, error);
        a += order <= 0;
        b += order >= 0;
    }
    strings_free(&names[0]);
    strings_free(&names[1]);
    return ok && (comparison->count > 0 ||
                  FAIL(error, "%s and %s hold no PNG or PNM images", roots[0], roots[1]));
}

typedef struct {
    const Comparison *comparison;
    atomic_bool stopped; /* a map could not be written */
    VtkshotError error;
} CompareJob;

static char *map_path(const Comparison *comparison, const Pair *pair) {
    const char *output = comparison->arguments->output;
    return comparison->of_folders ? path_join(output, pair->name) : memory_string(output);
}

static bool write_map(const Comparison *comparison, const Pair *pair, VtkshotImage *const images[2],
                      VtkshotError *error) {
    Encoder encoder = {0};
    char *path = map_path(comparison, pair);
    VtkshotImage *map =
        image_diff_map(images[0], images[1], comparison->arguments->tolerance, error);
    const bool ok = map != NULL && (path != NULL || FAIL_MEMORY(error)) &&
                    image_encode(&encoder, map, image_format_for(path, false), NULL, error) &&
                    interrupt_safe_save(path, encoder.file.bytes, encoder.file.size, error);
    encoder_free(&encoder);
    vtkshot_image_free(map);
    free(path);
    return ok;
}

/* Where pixels cannot be paired, all of them count as different by the whole range. */
static void judge(Pair *pair, VtkshotImage *const images[2], const Arguments *arguments) {
    pair->difference = (Difference){.largest = 255};
    for (int side = 0; side < 2; side++) {
        if (images[side] == NULL)
            continue;
        pair->sizes[side][0] = images[side]->width;
        pair->sizes[side][1] = images[side]->height;
        pair->difference.pixels = size_max(
            pair->difference.pixels, (size_t)images[side]->width * (size_t)images[side]->height);
    }
    if (pair->verdict == VERDICT_UNREADABLE)
        return;
    if (images[0] == NULL || images[1] == NULL || !images_have_same_size(images[0], images[1])) {
        pair->verdict = images[0] && images[1] ? VERDICT_SIZE : VERDICT_MISSING;
        return;
    }
    pair->difference = image_diff(images[0], images[1], arguments->tolerance);
    if (pair->difference.largest > 0)
        pair->verdict = pair->difference.pixels > (size_t)arguments->max_pixels ? VERDICT_DIFFERENT
                                                                                : VERDICT_WITHIN;
}

static void compare_pair(void *context, size_t index, size_t next, int worker) {
    (void)next, (void)worker;
    CompareJob *job = context;
    const Comparison *comparison = job->comparison;
    Pair *pair = &comparison->pairs[index];
    VtkshotImage *images[2] = {NULL, NULL};
    VtkshotError error;
    for (int side = 0; side < 2 && pair->verdict != VERDICT_UNREADABLE; side++) {
        if (pair->paths[side] != NULL &&
            (images[side] = vtkshot_image_read(pair->paths[side], &error)) == NULL) {
            message_error(&error);
            pair->verdict = VERDICT_UNREADABLE;
        }
    }
    judge(pair, images, comparison->arguments);
    if (pair->verdict != VERDICT_SAME && pair->verdict <= VERDICT_SIZE && images[0] != NULL &&
        images[1] != NULL && (!pair_passes(pair) || !comparison->of_folders))
        pair->diagnosis = image_diagnose(images[0], images[1]);
    const bool wants_map = comparison->arguments->output != NULL && pair_was_compared(pair) &&
                           (!comparison->of_folders || !pair_passes(pair));
    if (wants_map && !job->stopped && !write_map(comparison, pair, images, &error) &&
        !atomic_exchange(&job->stopped, true))
        job->error = error;
    vtkshot_image_free(images[0]);
    vtkshot_image_free(images[1]);
    progress_step(false);
}

static int compare_badness(const void *first, const void *second) {
    const Pair *a = first, *b = second;
    if (a->verdict != b->verdict)
        return a->verdict > b->verdict ? -1 : 1;
    if (a->difference.pixels != b->difference.pixels)
        return a->difference.pixels > b->difference.pixels ? -1 : 1;
    if (a->difference.largest != b->difference.largest)
        return b->difference.largest - a->difference.largest;
    return path_compare(a->name, b->name);
}

static bool check_outputs(const Comparison *comparison, VtkshotError *error) {
    const Arguments *arguments = comparison->arguments;
    bool ok = true;
    for (size_t i = 0; ok && i < 2 * comparison->count; i++) {
        const char *input = comparison->pairs[i / 2].paths[i % 2];
        char *map = arguments->output ? map_path(comparison, &comparison->pairs[i / 2]) : NULL;
        ok = names_check_spared(map, input, error) &&
             names_check_spared(arguments->report, input, error);
        free(map);
    }
    return ok;
}

bool comparison_make(Comparison *comparison, const Arguments *arguments, VtkshotError *error) {
    char *const *operands = arguments->operands;
    *comparison =
        (Comparison){.arguments = arguments,
                     .of_folders = path_is_folder(operands[0]) || path_is_folder(operands[1])};
    const bool paired = comparison->of_folders
                            ? pair_folders(comparison, operands, error)
                            : add_pair(comparison, operands[1], (const char *const[]){"", ""},
                                       (const char *const[]){operands[0], operands[1]}, error);
    if (!paired || !check_outputs(comparison, error))
        return false;
    CompareJob job = {.comparison = comparison};
    Pool *pool = pool_new(arguments->request.threads);
    progress_begin("comparing", comparison->count);
    pool_for(pool, comparison->count, 1, compare_pair, &job);
    progress_end();
    pool_free(pool);
    qsort(comparison->pairs, comparison->count, sizeof(Pair), compare_badness);
    for (size_t i = 0; i < comparison->count; i++)
        comparison->failures += !pair_passes(&comparison->pairs[i]);
    if (job.stopped)
        error_copy(error, &job.error);
    return !job.stopped;
}

void comparison_free(Comparison *comparison) {
    for (size_t i = 0; i < comparison->count; i++) {
        free(comparison->pairs[i].name);
        free(comparison->pairs[i].paths[0]);
        free(comparison->pairs[i].paths[1]);
    }
    free(comparison->pairs);
}
