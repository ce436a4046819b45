/* A .series file: JSON that lists `files`, each with a `name` and a `time`, or each a plain name.
 */

#include "base/json.h"
#include "reader/format.h"

#include <math.h>
#include <string.h>

static Telling tell(const Opening *opening) {
    const char *text = opening->text;
    if (*text != '{' && *text != 0)
        return TELLS_NO;
    return strstr(text, "\"files\"") || strstr(text, "\"file-series") ? TELLS_YES : TELLS_NOT_YET;
}

static bool read_entry(JsonReader *json, const Input *input, Members *members) {
    Buffer name = {0};
    double time = NAN;
    char key[8];
    const bool is_plain = !json_accept(json, '{');
    if (is_plain)
        json_string(json, &name);
    while (!is_plain && json_next_key(json, key, sizeof key)) {
        if (strcmp(key, "name") == 0)
            json_string(json, &name);
        else if (strcmp(key, "time") == 0)
            time = json_real(json);
        else
            json_skip_value(json);
    }
    const char *file = buffer_text(&name);
    const bool ok = file != NULL && (json->failed || *file == 0 ||
                                     members_add(members, input->name, file, "", time));
    buffer_free(&name);
    return ok;
}

/* A text that ends inside the list gives its whole entries. */
static bool list_files(const ListJob *job, Listing *listing) {
    const Input *input = job->input;
    Members *members = &listing->members;
    Dataset *dataset = job->dataset;
    VtkshotError *error = job->error;
    JsonReader json = {(const char *)input->bytes, (const char *)input->bytes, false};
    char key[8];
    json.failed = !json_accept(&json, '{');
    while (json_next_key(&json, key, sizeof key)) {
        if (strcmp(key, "files") != 0 || !json_accept(&json, '[')) {
            json_skip_value(&json);
            continue;
        }
        while (json_next_item(&json, ']')) {
            if (members->count >= MOST_MEMBERS)
                return FAIL(error, "%s: line %zu: there are more files than the limit of %d",
                            input->name, json_line(&json), MOST_MEMBERS);
            if (!read_entry(&json, input, members))
                return FAIL_MEMORY(error);
        }
    }
    if (!members_warn_of_moved(members, dataset) ||
        (json_accept(&json, '{') &&
         !dataset_warn(dataset, "line %zu: a second document starts here, and is left out",
                       json_line(&json))))
        return FAIL_MEMORY(error);
    listing->is_cut = json.failed && strchr(json.at, '}') == NULL;
    return !json.failed || listing->is_cut ||
           FAIL(error,
                "%s: line %zu: expected JSON with a list of files, each with a name and a time",
                input->name, json_line(&json));
}

const Format format_series = {.endings = ".series",
                              .tell = tell,
                              .folder_rank = 2,
                              .names = NAMES_STEPS,
                              .list_files = list_files};
