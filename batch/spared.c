#include "batch/spared.h"

#include "base/memory.h"

#include <string.h>

static bool identify(const char *path, FileIdentity *identity) {
    struct stat status;
    if ((strcmp(path, "-") == 0 ? fstat(0, &status) : stat(path, &status)) != 0 ||
        !S_ISREG(status.st_mode))
        return false;
    *identity = (FileIdentity){(uint64_t)status.st_dev, status.st_ino};
    return true;
}

static int compare_identities(const void *a, const void *b) {
    return memcmp(a, b, sizeof(FileIdentity));
}

static bool add(SparedFiles *spared, const char *path) {
    if (!memory_reserve(&spared->items, &spared->capacity, spared->count + 1, sizeof(FileIdentity)))
        return false;
    spared->count += identify(path, &spared->items[spared->count]);
    return true;
}

bool spared_list(SparedFiles *spared, const Steps *steps, const Strings *others,
                 VtkshotError *error) {
    *spared = (SparedFiles){.steps = steps, .others = others};
    bool ok = true;
    for (size_t i = 0; ok && i < others->count; i++)
        ok = add(spared, others->items[i]);
    for (size_t i = 0; ok && i < steps->count; i++) {
        ok = add(spared, steps->items[i].name);
        for (size_t k = 0; ok && k < steps->items[i].members.count; k++)
            ok = add(spared, steps->items[i].members.items[k].path);
    }
    if (spared->count > 0)
        qsort(spared->items, spared->count, sizeof(FileIdentity), compare_identities);
    return ok || FAIL_MEMORY(error);
}

void spared_free(SparedFiles *spared) {
    free(spared->items);
}

bool spared_has(const SparedFiles *spared, const char *path) {
    FileIdentity identity;
    return spared->count > 0 && identify(path, &identity) &&
           bsearch(&identity, spared->items, spared->count, sizeof identity, compare_identities) !=
               NULL;
}

static bool names_files(const char *path) {
    const Format *format = format_of_file(path);
    return format != NULL && format->names != NAMES_NO_FILES;
}

/* Walking every collection for its pieces could mean a million files. But a piece is VTK data,
 * which an old picture never is, so it is enough to spare all VTK data when some input can name
 * files. */
static bool may_be_named(const SparedFiles *spared, const char *output) {
    const Format *format = format_of_file(output);
    if (format == NULL || format == &format_table)
        return false;
    for (size_t i = 0; i < spared->steps->count; i++)
        if (names_files(spared->steps->items[i].name) || spared->steps->items[i].members.count > 0)
            return true;
    for (size_t i = 0; i < spared->others->count; i++)
        if (names_files(spared->others->items[i]))
            return true;
    return false;
}

bool spared_check(const SparedFiles *spared, const char *output, VtkshotError *error) {
    if (strcmp(output, "-") != 0 && spared_has(spared, output))
        return FAIL(error, "%s: this is an input, and will not be overwritten", output);
    return !may_be_named(spared, output) ||
           FAIL(error, "%s: this is VTK data that an input may name, and will not be overwritten",
                output);
}
