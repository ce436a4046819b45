#include "auto/panels.h"

#include "auto/profile.h"
#include "color/source.h"
#include "options/options.h"
#include "text/pattern.h"

#include <string.h>

bool panels_name(FigureRequest *request, size_t panel, const char *pattern) {
    const char *own = request->panels[panel].title;
    Buffer title = {0};
    if (own != NULL && (*own == 0 || title_has_field(own, "")))
        return true;
    buffer_printf(&title, "%s%s%s", own ? own : "", own ? ": " : "", pattern ? pattern : "");
    request->next = (RequestPlace){panel, 0};
    const bool ok = pattern != NULL && buffer_text(&title) != NULL &&
                    request_set(request, options_find("title"), buffer_text(&title), NULL);
    buffer_free(&title);
    return ok;
}

/* Of two with one name, that on the points shows. */
static bool is_candidate(const Mesh *data, const Array *array) {
    return color_source_can_color(array) && !color_source_is_bookkeeping(array) &&
           meaning_of_name(array) < ARRAY_PARTITION && *array->name != 0 &&
           mesh_array_called(data, array->name) == array;
}

static bool show_array(FigureRequest *request, size_t panel, const Array *array) {
    Buffer name = {0};
    title_append_literal(array->name, &name);
    request->next = (RequestPlace){panel, 0};
    /* The user did not name the array, so a step that lacks it is no error. */
    const Option *missing = options_find("missing-array");
    const bool ok = (request_is_given(request, request->next, missing) ||
                     request_set(request, missing, "plain", NULL)) &&
                    request_set(request, options_find("array"), array->name, NULL) &&
                    panels_name(request, panel, buffer_text(&name));
    buffer_free(&name);
    return ok;
}

bool panels_of_arrays(FigureRequest *request, const Dataset *dataset, Pool *pool,
                      VtkshotError *error) {
    const Mesh *data = dataset->whole;
    const bool of_arrays = request->panels_kind == PANELS_ARRAYS;
    const Array *shown[MOST_PANELS];
    size_t count = 0;
    request->panels_kind = PANELS_AS_GIVEN;
    request_mark_given(request, (RequestPlace){0}, options_find("panels"), false);
    if (!of_arrays)
        return true;
    if (request->panel_count > 1)
        return FAIL(error, "--panels makes the panels itself, and cannot go with --panel");
    for (const Array *array = data->arrays; array < data->arrays + data->array_count; array++) {
        Range range;
        if (!is_candidate(data, array))
            continue;
        if (!array_range(array, ARRAY_MAGNITUDE, pool, &range, error))
            return false;
        if (color_source_is_constant(array, range))
            continue;
        if (count == MOST_PANELS)
            return FAIL(error,
                        "--panels arrays: more arrays vary than the limit of %d panels; choose "
                        "some with --panel",
                        MOST_PANELS);
        shown[count++] = array;
    }
    bool ok = count > 0 || FAIL(error, "%s: --panels arrays: no array varies", dataset->name);
    for (size_t i = 1; ok && i < count; i++)
        ok = request_add_panel(request, request->panels, error);
    for (size_t i = 0; ok && i < count; i++)
        ok = show_array(request, i, shown[i]) || FAIL_MEMORY(error);
    return ok;
}
