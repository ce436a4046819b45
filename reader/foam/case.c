#include "reader/foam/case.h"

#include "base/number.h"
#include "base/path.h"
#include "base/text.h"

#include <dirent.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

FoamPath foam_path(const char *format, ...) {
    FoamPath path;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(path.text, sizeof path.text, format, arguments);
    va_end(arguments);
    return path;
}

/* processor3 has one part. processors, processors8 and processors8_0-3 have several. */
static bool is_of_processors(const char *name, bool is_collated) {
    const char *start = is_collated ? "processors" : "processor", *rest = name + strlen(start);
    return strncmp(name, start, strlen(start)) == 0 && (is_collated || *rest != 0) &&
           rest[strspn(rest, is_collated ? "0123456789_-" : "0123456789")] == 0;
}

/* Whether a folder whose name starts so has this folder in it. */
static bool has_inner_folder(const char *folder, const char *start, const char *inner) {
    DIR *directory = opendir(folder);
    bool is_found = false;
    for (const struct dirent *entry;
         directory != NULL && !is_found && (entry = readdir(directory)) != NULL;)
        is_found = strcmp(entry->d_name, "..") != 0 && text_starts_with(entry->d_name, start) &&
                   path_is_folder(foam_path("%s/%s/%s", folder, entry->d_name, inner).text);
    if (directory != NULL)
        closedir(directory);
    return is_found;
}

bool foam_is_case(const char *folder) {
    return path_is_file(foam_path("%s/system/controlDict", folder).text) ||
           has_inner_folder(foam_path("%s/constant", folder).text, "", "polyMesh") ||
           has_inner_folder(folder, "processor", "constant");
}

void foam_case_free(FoamCase *layout) {
    for (size_t i = 0; i < layout->time_count; i++)
        free(layout->times[i].name);
    free(layout->times);
    free(layout->folder);
    strings_free(&layout->collated);
    strings_free(&layout->separate);
    strings_free(&layout->regions);
}

static char *find_folder(const char *path) {
    if (path_is_folder(path)) {
        char *folder = memory_string(path);
        for (size_t end = strlen(path); folder != NULL && end > 1 && folder[end - 1] == '/';)
            folder[--end] = 0;
        return folder;
    }
    const char *slash = strrchr(path, '/');
    const size_t length = text_ends_with(path, "system/controlDict")
                              ? strlen(path) - strlen("system/controlDict")
                              : (slash ? (size_t)(slash + 1 - path) : 0);
    return memory_string(length > 0 ? foam_path("%.*s", (int)(length - (length > 1)), path).text
                                    : ".");
}

/* Runs with different numbers of processors may lie side by side, and the last is taken. */
static bool list_processors(FoamCase *layout, VtkshotError *error) {
    Strings names = {0};
    const char *run = "";
    bool ok = path_list_folder(&names, layout->folder, error);
    for (size_t i = 0; i < names.count; i++)
        run = is_of_processors(names.items[i], true) ? names.items[i] : run;
    for (size_t i = 0; ok && i < names.count; i++) {
        const char *name = names.items[i];
        const FoamPath path = foam_path("%s/%s", layout->folder, name);
        if (!path_is_folder(path.text))
            continue;
        if (is_of_processors(name, true) && strncmp(name, run, strcspn(run, "_") + 1) == 0)
            ok = strings_add(&layout->collated, path.text) || FAIL_MEMORY(error);
        else if (is_of_processors(name, false))
            ok = (strcmp(name, foam_path("processor%zu", layout->separate.count).text) == 0 ||
                  FAIL(error, "%s: there is a folder %s, and no processor%zu", layout->folder, name,
                       layout->separate.count)) &&
                 (strings_add(&layout->separate, path.text) || FAIL_MEMORY(error));
    }
    strings_free(&names);
    return ok;
}

static bool add_regions(FoamCase *layout, const char *folder, VtkshotError *error) {
    const FoamPath constant = foam_path("%s/constant", folder);
    Strings names = {0};
    bool ok = !path_is_folder(constant.text) || path_list_folder(&names, constant.text, error);
    for (size_t i = 0; ok && i < names.count; i++) {
        const FoamPath region = foam_path("%s/", names.items[i]);
        bool is_new = path_is_folder(foam_path("%s/%spolyMesh", constant.text, region.text).text);
        for (size_t k = 0; k < layout->regions.count; k++)
            is_new &= strcmp(layout->regions.items[k], region.text) != 0;
        ok = !is_new || strings_add(&layout->regions, region.text) || FAIL_MEMORY(error);
    }
    strings_free(&names);
    return ok;
}

static bool add_times(FoamCase *layout, const char *folder, bool is_whole, VtkshotError *error) {
    Strings names = {0};
    bool ok = path_list_folder(&names, folder, error);
    for (size_t i = 0; ok && i < names.count; i++) {
        FoamTime time = {.is_whole = is_whole, .is_in_parts = !is_whole};
        const char *end = number_parse(names.items[i], NUMBER_LETTERED, &time.value);
        const FoamPath path = foam_path("%s/%s", folder, names.items[i]);
        if (end == NULL || *end != 0 || !isfinite(time.value) || !path_is_folder(path.text))
            continue;
        for (size_t k = 0; k < layout->regions.count; k++)
            time.may_have_mesh |= path_is_folder(
                foam_path("%s/%spolyMesh", path.text, layout->regions.items[k]).text);
        ok = (memory_reserve(&layout->times, &layout->time_capacity, layout->time_count + 1,
                             sizeof time) &&
              (time.name = memory_string(names.items[i])) != NULL) ||
             FAIL_MEMORY(error);
        if (ok)
            layout->times[layout->time_count++] = time;
    }
    strings_free(&names);
    return ok;
}

static int compare_times(const void *first, const void *second) {
    const FoamTime *a = first, *b = second;
    return a->value != b->value ? (a->value > b->value) - (a->value < b->value)
                                : strcmp(a->name, b->name);
}

static void merge_times(FoamCase *layout) {
    size_t kept = 0;
    if (layout->time_count > 0)
        qsort(layout->times, layout->time_count, sizeof(FoamTime), compare_times);
    for (size_t i = 0; i < layout->time_count; i++) {
        const FoamTime time = layout->times[i];
        if (kept == 0 || strcmp(layout->times[kept - 1].name, time.name) != 0) {
            layout->times[kept++] = time;
            continue;
        }
        layout->times[kept - 1].is_whole |= time.is_whole;
        layout->times[kept - 1].is_in_parts |= time.is_in_parts;
        layout->times[kept - 1].may_have_mesh |= time.may_have_mesh;
        free(time.name);
    }
    layout->time_count = kept;
}

/* The whole is read if the run has been reconstructed. Until then it may be only what the mesh was
 * made from. */
static bool prefers_parts(const FoamCase *layout) {
    bool has_mesh = false, has_more = layout->time_count <= 1;
    for (size_t i = 0; i < layout->regions.count; i++) {
        const FoamView whole = {layout, layout->time_count - (layout->time_count > 0),
                                layout->regions.items[i], false};
        has_mesh |= foam_has_file(
            &whole, foam_path("%sfaces", foam_mesh_folder(&whole, "faces").text).text);
    }
    for (size_t i = 0; i < layout->time_count; i++)
        has_more |= !layout->times[i].is_whole;
    return layout->collated.count + layout->separate.count > 0 && (!has_mesh || has_more);
}

bool foam_case_open(FoamCase *layout, const char *path, VtkshotError *error) {
    *layout = (FoamCase){.folder = find_folder(path)};
    bool ok =
        ((layout->folder != NULL && strings_add(&layout->regions, "")) || FAIL_MEMORY(error)) &&
        list_processors(layout, error);
    const char *const folders[] = {layout->folder,
                                   layout->collated.count > 0 ? layout->collated.items[0] : NULL,
                                   layout->separate.count > 0 ? layout->separate.items[0] : NULL};
    for (size_t i = 0; ok && i < COUNT_OF(folders); i++)
        ok = folders[i] == NULL || add_regions(layout, folders[i], error);
    for (size_t i = 0; ok && i < COUNT_OF(folders); i++)
        ok = folders[i] == NULL || add_times(layout, folders[i], i == 0, error);
    merge_times(layout);
    layout->prefers_parts = ok && prefers_parts(layout);
    return ok;
}

FoamView foam_view(const FoamCase *layout, size_t time, const char *region) {
    const FoamTime *own = time < layout->time_count ? &layout->times[time] : NULL;
    FoamView view = {layout, time, region, own != NULL && !own->is_whole};
    if (layout->prefers_parts && (own == NULL || own->is_in_parts))
        view.is_in_parts = true;
    else if (layout->prefers_parts) /* the whole may have fields and no mesh */
        view.is_in_parts =
            !foam_has_file(&view, foam_path("%sfaces", foam_mesh_folder(&view, "faces").text).text);
    return view;
}

FoamPath foam_time_path(const FoamView *view, const char *name) {
    return foam_path("%s/%s%s",
                     view->time < view->layout->time_count ? view->layout->times[view->time].name
                                                           : "0",
                     view->region, name);
}

FoamPath foam_mesh_folder(const FoamView *view, const char *name) {
    for (size_t i = size_min(view->time + 1, view->layout->time_count); i-- > 0;) {
        const FoamTime *time = &view->layout->times[i];
        if (time->may_have_mesh &&
            foam_has_file(view, foam_path("%s/%spolyMesh/%s", time->name, view->region, name).text))
            return foam_path("%s/%spolyMesh/", time->name, view->region);
    }
    return foam_path("constant/%spolyMesh/", view->region);
}

size_t foam_folder_count(const FoamView *view) {
    return view->is_in_parts ? view->layout->collated.count + view->layout->separate.count : 1;
}

const char *foam_folder_at(const FoamView *view, size_t index) {
    const FoamCase *layout = view->layout;
    if (!view->is_in_parts)
        return layout->folder;
    return index < layout->collated.count ? layout->collated.items[index]
                                          : layout->separate.items[index - layout->collated.count];
}

bool foam_locate(const FoamView *view, size_t folder, const char *path, FoamPath *found) {
    const FoamPath packed = foam_path("%s/%s.gz", foam_folder_at(view, folder), path);
    *found = foam_path("%s/%s", foam_folder_at(view, folder), path);
    if (path_is_file(found->text))
        return true;
    const bool is_packed = path_is_file(packed.text);
    *found = is_packed ? packed : *found;
    return is_packed;
}

/* The first folder of either kind speaks for the rest. */
static bool is_first_folder(const FoamView *view, size_t index) {
    return index == 0 || index == view->layout->collated.count;
}

bool foam_has_file(const FoamView *view, const char *path) {
    FoamPath found;
    for (size_t i = 0; i < foam_folder_count(view); i++)
        if (is_first_folder(view, i) && foam_locate(view, i, path, &found))
            return true;
    return false;
}

bool foam_list_names(const FoamView *view, const char *folder, bool of_all, Strings *names,
                     VtkshotError *error) {
    bool ok = true;
    for (size_t i = 0; ok && i < foam_folder_count(view); i++) {
        const FoamPath path = foam_path("%s/%s", foam_folder_at(view, i), folder);
        ok = !(of_all || is_first_folder(view, i)) || !path_is_folder(path.text) ||
             path_list_folder(names, path.text, error);
    }
    for (size_t i = 0; i < names->count; i++)
        if (text_ends_with(names->items[i], ".gz"))
            names->items[i][strlen(names->items[i]) - 3] = 0;
    path_sort(names->items, names->count);
    size_t kept = 0;
    for (size_t i = 0; i < names->count; i++) {
        if (kept > 0 && strcmp(names->items[kept - 1], names->items[i]) == 0)
            free(names->items[i]);
        else
            names->items[kept++] = names->items[i];
    }
    names->count = kept;
    return ok;
}
