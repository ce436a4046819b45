#include "batch/folder.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/path.h"
#include "base/text.h"
#include "batch/message.h"
#include "batch/order.h"
#include "batch/spared.h"

#include <stdio.h>
#include <string.h>

/* Whether it is worth opening to see what it names. The serial XML files, which are many, are not.
 */
static bool may_be_index(const char *path) {
    const Format *format = format_of_name(path);
    return format->list_files != NULL && (format != &format_xml || text_contains(path, ".pvt"));
}

/* Adds the files that no index among them names. One that names only itself is kept, to be refused.
 */
static bool add_unnamed(Strings *files, const Strings *candidates, VtkshotError *error) {
    Step named = {.name = memory_string("")};
    for (size_t i = 0; i < candidates->count; i++)
        if (may_be_index(candidates->items[i]))
            steps_list_named_files(&named.members, candidates->items[i]);
    const size_t before = files->count;
    SparedFiles set = {0};
    bool ok = named.name ? spared_list(&set, &(const Steps){.items = &named, .count = 1},
                                       &(const Strings){0}, error)
                         : FAIL_MEMORY(error);
    for (size_t i = 0; ok && i < candidates->count; i++)
        if (!spared_has(&set, candidates->items[i]) ||
            (files->count == before && i + 1 == candidates->count))
            ok = strings_add(files, candidates->items[i]) || FAIL_MEMORY(error);
    spared_free(&set);
    members_free(&named.members);
    free(named.name);
    return ok;
}

static bool add_files_in(Strings *files, const char *folder, int last_rank, VtkshotError *error) {
    Strings entries = {0}, ranked[FOLDER_RANKS] = {0};
    bool ok = path_list_folder(&entries, folder, error);
    for (size_t i = 0; ok && i < entries.count; i++) {
        const Format *format = format_of_name(entries.items[i]);
        if (format == NULL || format->folder_rank == 0 || format->folder_rank > last_rank)
            continue;
        char *path = path_join(folder, entries.items[i]);
        ok = (path != NULL && path_is_folder(path)) ||
             strings_add(&ranked[format->folder_rank - 1], path) || FAIL_MEMORY(error);
        free(path);
    }
    if (ok && ranked[0].count > 0 && ranked[1].count > 0)
        message_notice(
            "%s stands for its .vtk files; to draw its %zu others, such as %s, name them", folder,
            ranked[1].count, ranked[1].items[0]);
    size_t lowest = 0;
    while (lowest + 1 < FOLDER_RANKS && ranked[lowest].count == 0)
        lowest++;
    ok = ok && add_unnamed(files, &ranked[lowest], error);
    strings_free(&entries);
    for (size_t i = 0; i < FOLDER_RANKS; i++)
        strings_free(&ranked[i]);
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
static bool add_time_folders(Strings *files, const char *folder, int last_rank,
                             VtkshotError *error) {
    Strings entries = {0};
    bool ok = path_list_folder(&entries, folder, error);
    for (size_t i = 0; ok && i < entries.count; i++) {
        double time = 0;
        const size_t before = files->count;
        char *path = path_join(folder, entries.items[i]);
        if (path == NULL)
            ok = FAIL_MEMORY(error);
        else if (number_parse_list(entries.items[i], ',', &time, 1) == 1 && path_is_folder(path))
            ok = add_files_in(files, path, last_rank, error);
        if (ok && files->count > before + 1)
            ok = fail_several_names(folder, files->items + before, files->count - before, error);
        free(path);
    }
    strings_free(&entries);
    return ok;
}

static bool add_up_to_rank(Strings *files, const char *folder, int last_rank, VtkshotError *error) {
    const size_t before = files->count;
    return add_files_in(files, folder, last_rank, error) &&
           (files->count > before || add_time_folders(files, folder, last_rank, error));
}

bool folder_add_datasets(Strings *files, const char *folder, VtkshotError *doubt,
                         VtkshotError *error) {
    const size_t before = files->count;
    const bool is_case = format_of_file(folder) != NULL,
               was_listed = add_up_to_rank(files, folder, LAST_VTK_RANK, error);
    if (!was_listed && (!is_case || error_cause(error) == CAUSE_MEMORY))
        return false;
    while (!was_listed && files->count > before)
        free(files->items[--files->count]);
    if (is_case && files->count == before)
        return strings_add(files, folder) || FAIL_MEMORY(error);
    if (is_case)
        message_notice("%s stands for its VTK files; to draw the OpenFOAM case, name a .foam file "
                       "in it or its system/controlDict",
                       folder);
    if (files->count == before && !add_up_to_rank(files, folder, FOLDER_RANKS, error))
        return false;
    if (files->count == before)
        return FAIL(error,
                    "%s: the folder has no .vtk files, and no .vtu or other XML ones; nor is it an "
                    "OpenFOAM case, or has it any other input",
                    folder);
    return order_series(files->items + before, files->count - before, doubt) || FAIL_MEMORY(error);
}
