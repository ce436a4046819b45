#include "batch/inputs.h"

#include "base/decode.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "batch/names.h"
#include "batch/order.h"

#include <dirent.h>
#include <errno.h>
#include <string.h>
#include <unistd.h>

bool inputs_read_folder(Strings *entries, const char *folder, VtkshotError *error) {
    DIR *directory = opendir(folder);
    if (directory == NULL)
        return FAIL(error, "%s: cannot open: %s", folder, strerror(errno));
    bool ok = true;
    for (const struct dirent *entry; ok && (entry = readdir(directory)) != NULL;)
        ok = entry->d_name[0] == '.' || strings_add(entries, entry->d_name) || FAIL_MEMORY(error);
    closedir(directory);
    names_sort(entries->items, entries->count);
    return ok;
}

/* Adds the folder's own VTK files, in natural order. */
static bool add_files_in(Strings *files, const char *folder, VtkshotError *error) {
    Strings entries = {0};
    bool ok = inputs_read_folder(&entries, folder, error);
    for (size_t i = 0; ok && i < entries.count; i++) {
        if (!text_ends_with(entries.items[i], ".vtk") &&
            !text_ends_with(entries.items[i], ".vtk.gz"))
            continue;
        char *path = names_join(folder, entries.items[i]);
        ok = (path != NULL && names_is_folder(path)) || strings_add(files, path) ||
             FAIL_MEMORY(error);
        free(path);
    }
    strings_free(&entries);
    return ok;
}

static bool fail_several_names(const char *folder, char *const *paths, size_t count,
                               VtkshotError *error) {
    Buffer names = {0};
    for (size_t i = 0; i < count; i++)
        buffer_printf(&names, "%s%s", i > 0 ? ", " : "", strrchr(paths[i], '/') + 1);
    error_set(error, "%s: its time folders hold several files (%.500s); choose one, as in %s%s*%s",
              folder, names.failed ? "" : buffer_text(&names), folder,
              text_ends_with(folder, "/") ? "" : "/", strrchr(paths[0], '/'));
    buffer_free(&names);
    return false;
}

/* OpenFOAM writes each sample into a folder that is named after its time. */
static bool add_time_folders(Strings *files, const char *folder, VtkshotError *error) {
    Strings entries = {0};
    bool ok = inputs_read_folder(&entries, folder, error);
    for (size_t i = 0; ok && i < entries.count; i++) {
        double time = 0;
        const size_t before = files->count;
        char *path = names_join(folder, entries.items[i]);
        if (path == NULL)
            ok = FAIL_MEMORY(error);
        else if (number_parse_list(entries.items[i], ',', &time, 1) == 1 && names_is_folder(path))
            ok = add_files_in(files, path, error);
        if (ok && files->count > before + 1)
            ok = fail_several_names(folder, files->items + before, files->count - before, error);
        free(path);
    }
    strings_free(&entries);
    return ok;
}

static bool add_folder(Strings *files, const char *folder, VtkshotError *doubt,
                       VtkshotError *error) {
    const size_t before = files->count;
    if (!add_files_in(files, folder, error) ||
        (files->count == before && !add_time_folders(files, folder, error)))
        return false;
    if (files->count == before)
        return FAIL(error, "%s: the folder has no .vtk files", folder);
    return order_series(files->items + before, files->count - before, doubt) || FAIL_MEMORY(error);
}

/* A relative name is looked for beside the list, and then in the current folder. */
static bool add_listed(Strings *files, const char *list, const char *name) {
    const char *slash = strrchr(list, '/');
    Buffer beside = {0};
    buffer_printf(&beside, "%.*s%s", slash && *name != '/' ? (int)(slash + 1 - list) : 0, list,
                  name);
    const char *path = buffer_text(&beside);
    const bool ok = strings_add(
        files, path && access(path, F_OK) != 0 && access(name, F_OK) == 0 ? name : path);
    buffer_free(&beside);
    return ok;
}

static bool add_list(Strings *files, const char *list, char *text, VtkshotError *error) {
    const size_t before = files->count;
    for (char *line; (line = text_take_line(&text)) != NULL;) {
        line = text_trim(line);
        if (*line != 0 && *line != '#' && *line != '!' && !add_listed(files, list, line))
            return FAIL_MEMORY(error);
    }
    return files->count > before || FAIL(error, "%s: the list names no files", list);
}

static bool has_list_ending(const char *path) {
    return text_ends_with(path, ".txt") || text_ends_with(path, ".list") ||
           text_ends_with(path, ".lst") || text_ends_with(path, ".visit");
}

static bool add_argument(Strings *files, const char *argument, VtkshotError *doubt,
                         VtkshotError *error) {
    if (strcmp(argument, "-") != 0 && names_is_folder(argument))
        return add_folder(files, argument, doubt, error);
    const bool marked = *argument == '@' && access(argument, F_OK) != 0;
    char *text =
        marked || has_list_ending(argument) ? decode_text_file(argument + marked, error) : NULL;
    if (marked && text == NULL)
        return false;
    /* Browsers and mail programs save a VTK file as .txt. */
    const bool is_list = text != NULL && (marked || !text_contains(text, "vtk DataFile"));
    const bool ok = is_list ? add_list(files, argument + marked, text, error)
                            : strings_add(files, argument) || FAIL_MEMORY(error);
    free(text);
    return ok;
}

bool inputs_expand(Strings *files, char **arguments, size_t count, VtkshotError *doubt,
                   VtkshotError *error) {
    if (!order_series(arguments, count, doubt))
        return FAIL_MEMORY(error);
    for (size_t i = 0; i < count; i++)
        if (!add_argument(files, arguments[i], doubt, error))
            return false;
    return true;
}
