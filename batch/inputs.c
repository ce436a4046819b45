#include "batch/inputs.h"

#include "base/decode.h"
#include "base/memory.h"
#include "base/path.h"
#include "base/text.h"
#include "batch/folder.h"
#include "batch/message.h"
#include "batch/order.h"

#include <string.h>
#include <unistd.h>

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
    if (strcmp(argument, "-") != 0 && path_is_folder(argument))
        return folder_add_datasets(files, argument, doubt, error);
    const bool marked = *argument == '@' && access(argument, F_OK) != 0;
    char *text =
        marked || has_list_ending(argument) ? decode_text_file(argument + marked, error) : NULL;
    if (marked && text == NULL)
        return false;
    /* Browsers and mail programs save a VTK file as .txt. */
    const bool is_list =
        text != NULL &&
        (marked || (!text_contains(text, "vtk DataFile") && !strstr(text, "<VTKFile")));
    const bool ok = is_list ? add_list(files, argument + marked, text, error)
                            : strings_add(files, argument) || FAIL_MEMORY(error);
    free(text);
    return ok;
}

/* A series that cannot be listed stays as one step, which fails in its turn while the rest are
 * drawn. */
static bool add_steps(Steps *steps, const char *path, StepSelection selection, bool is_alone,
                      VtkshotError *error) {
    const size_t first = steps->count;
    if (!(selection.join ? steps_add : steps_add_piped)(steps, path, error))
        return !is_alone && steps->count == first && error_cause(error) != CAUSE_MEMORY &&
               steps_add_whole(steps, path, error);
    return selection.all_steps || selection.join || steps->items[first].members.count == 0 ||
           steps_keep_one(steps, first, selection.step, error);
}

/* A file with steps in it is read whole, so that its dataset has all of their times. */
bool inputs_add_one(Steps *steps, const char *path, StepSelection selection, VtkshotError *doubt,
                    VtkshotError *error) {
    if (!path_is_folder(path))
        return steps_add_whole(steps, path, error);
    Strings files = {0};
    bool ok = folder_add_datasets(&files, path, doubt, error) &&
              (files.count == 1 ||
               FAIL(error, "%s: the folder holds %zu datasets; name one, or add --join", path,
                    files.count));
    const Format *format = ok ? format_of_file(files.items[0]) : NULL;
    ok = ok && (format != NULL && format->list_times != NULL
                    ? steps_add_whole(steps, files.items[0], error)
                    : add_steps(steps, files.items[0], selection, true, error));
    for (size_t i = 0; ok && i < steps->warnings.count; i++)
        message_warning("%s", steps->warnings.items[i]);
    strings_free(&files);
    return ok;
}

bool inputs_expand(Steps *steps, char **arguments, size_t count, StepSelection selection,
                   VtkshotError *doubt, VtkshotError *error) {
    Strings files = {0};
    bool ok = order_series(arguments, count, selection.join ? NULL : doubt) || FAIL_MEMORY(error);
    for (size_t i = 0; ok && i < count; i++)
        ok = add_argument(&files, arguments[i], selection.join ? NULL : doubt, error);
    for (size_t i = 0; ok && i < files.count; i++)
        ok = add_steps(steps, files.items[i], selection, files.count == 1, error);
    ok = ok && (!selection.join || files.count == 1 || steps_join(steps, error));
    if (ok && selection.join && !selection.all_steps && steps->count > 1)
        ok = steps_keep_one(steps, 0, selection.step, error);
    for (size_t i = 0; ok && i < steps->warnings.count; i++)
        message_warning("%s", steps->warnings.items[i]);
    strings_free(&files);
    return ok;
}
