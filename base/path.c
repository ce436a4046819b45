#include "base/path.h"

#include "base/text.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

bool path_is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool path_is_file(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

char *path_join(const char *folder, const char *name) {
    Buffer path = {0};
    buffer_printf(&path, "%s%s%s", folder, *folder == 0 || text_ends_with(folder, "/") ? "" : "/",
                  name);
    return buffer_take(&path);
}

static size_t count_digits(const char *text) {
    return strspn(text, "0123456789");
}

int path_compare(const char *a, const char *b) {
    const int plain = strcmp(a, b);
    while (*a && *b) {
        if (!text_is_digit(*a) || !text_is_digit(*b)) {
            if (*a != *b)
                break;
            a++, b++;
            continue;
        }
        a += strspn(a, "0"), b += strspn(b, "0");
        const size_t a_length = count_digits(a), b_length = count_digits(b);
        if (a_length != b_length)
            return a_length < b_length ? -1 : 1;
        const int order = strncmp(a, b, a_length);
        if (order != 0)
            return order;
        a += a_length, b += b_length;
    }
    return *a != *b ? (uint8_t)*a - (uint8_t)*b : plain;
}

static int compare_entries(const void *a, const void *b) {
    return path_compare(*(char *const *)a, *(char *const *)b);
}

void path_sort(char **names, size_t count) {
    if (count > 1)
        qsort(names, count, sizeof *names, compare_entries);
}

bool path_list_folder(Strings *entries, const char *folder, VtkshotError *error) {
    DIR *directory = opendir(folder);
    if (directory == NULL)
        return FAIL(error, "%s: cannot open: %s", folder, strerror(errno));
    bool ok = true;
    for (const struct dirent *entry; ok && (entry = readdir(directory)) != NULL;)
        ok = entry->d_name[0] == '.' || strings_add(entries, entry->d_name) || FAIL_MEMORY(error);
    closedir(directory);
    path_sort(entries->items, entries->count);
    return ok;
}
