#include "reader/table/points.h"

#include "base/number.h"
#include "base/text.h"
#include "reader/finish.h"

#include <stdio.h>

enum { LONGEST_NAME = 256, MOST_JOINED = 9 };

/* The axis that a name such as x, "Y (m)", Points:2 or z_coord stands for, or -1. */
static int axis_of_name(const char *name) {
    static const char *const words[] = {"",      "points", "point",      "pos",         "position",
                                        "coord", "coords", "coordinate", "coordinates", "location"};
    char plain[16];
    size_t length = 0;
    for (; *name != 0 && *name != '(' && *name != '[' && *name != '/'; name++) {
        if (length + 1 == sizeof plain)
            return -1;
        if (strchr(" _-:.", *name) == NULL)
            plain[length++] = (char)text_lower(*name);
    }
    plain[length] = 0;
    /* x/D is a coordinate, and so is a name with its unit; position[0] has its axis in brackets. */
    if (*name == '[' && text_is_digit(name[1]) && name[2] == ']' && length + 1 < sizeof plain)
        plain[length++] = name[1];
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        const size_t size = strlen(words[i]);
        if (length != size + 1)
            continue;
        const bool leads = memcmp(plain, words[i], size) == 0;
        if (leads && size > 0 && plain[size] >= '0' && plain[size] <= '2')
            return plain[size] - '0';
        const int letter =
            leads ? plain[size] : (memcmp(plain + 1, words[i], size) == 0 ? *plain : 0);
        if (letter >= 'x' && letter <= 'z')
            return letter - 'x';
    }
    return -1;
}

/* Copies the next name of a list, and steps past it. */
static char *take_name(const char **list, char name[LONGEST_NAME]) {
    const size_t length = strcspn(*list, ",");
    snprintf(name, LONGEST_NAME, "%.*s", (int)size_min(length, LONGEST_NAME), *list);
    *list += length + ((*list)[length] != 0);
    return text_trim(name);
}

bool table_names_coordinate(const char *name, const ReadRequest *request) {
    char room[LONGEST_NAME];
    for (size_t i = 0; i < request->column_count; i++)
        for (const char *list = request->columns[i]; *list != 0;)
            if (text_equals(take_name(&list, room), name) && *name != 0)
                return true;
    return axis_of_name(name) >= 0;
}

/* An exact name goes before one in another letter case, and that before a number. */
static DataColumn *find_wanted(const Columns *columns, const char *name) {
    for (size_t i = 0; i < columns->count; i++)
        if (strcmp(columns->items[i].name, name) == 0)
            return &columns->items[i];
    DataColumn *column = columns_find(columns, name);
    uint64_t number = 0;
    const char *end = number_parse_whole(name, &number);
    return column == NULL && end != NULL && *end == 0 && number - 1 < columns->count
               ? &columns->items[number - 1]
               : column;
}

/* An empty name leaves its axis at zero. */
static bool find_list(const Columns *columns, const char *list, DataColumn *axes[3]) {
    char room[LONGEST_NAME];
    for (int axis = 0; axis < 3; axis++) {
        const char *name = take_name(&list, room);
        axes[axis] = *name ? find_wanted(columns, name) : NULL;
        if (*name != 0 && (axes[axis] == NULL || axes[axis]->type.kind == VALUE_STRING))
            return false;
    }
    return *list == 0 && (axes[0] || axes[1] || axes[2]);
}

static bool fail_listing(const Columns *columns, const char *cause, VtkshotError *error) {
    Buffer names = {0};
    for (size_t i = 0; i < columns->count && names.size < 300; i++)
        if (columns->items[i].type.kind != VALUE_STRING)
            buffer_printf(&names, "%s%.60s", names.size > 0 ? ", " : "", columns->items[i].name);
    error_set(error,
              "%s; give --coordinates X,Y[,Z] with names or numbers from 1. The columns of numbers "
              "are %s%s",
              cause, names.size > 0 && buffer_text(&names) ? buffer_text(&names) : "none",
              names.size >= 300 ? " and more" : "");
    buffer_free(&names);
    return false;
}

static bool have_same_values(const DataColumn *a, const DataColumn *b) {
    return a->values.size == b->values.size &&
           (a->values.size == 0 || memcmp(a->values.bytes, b->values.bytes, a->values.size) == 0);
}

static bool find_axes(const ReadJob *job, const Columns *columns, bool has_names,
                      DataColumn *axes[3]) {
    const ReadRequest *request = job->request;
    char cause[256];
    for (size_t i = 0; i < request->column_count; i++)
        if (find_list(columns, request->columns[i], axes))
            return true;
    if (request->column_count > 0) {
        snprintf(cause, sizeof cause, "'%.100s' is not a list of up to three of its columns",
                 request->columns[0]);
        return fail_listing(columns, cause, job->error);
    }
    for (size_t i = 0; i < columns->count; i++) {
        DataColumn *column = &columns->items[i];
        const int axis =
            has_names ? axis_of_name(column->name) : (columns->count <= 3 ? (int)i : -1);
        if (axis < 0 || column->type.kind == VALUE_STRING)
            continue;
        if (axes[axis] != NULL && !have_same_values(axes[axis], column)) {
            snprintf(cause, sizeof cause,
                     "the coordinates are ambiguous: both '%.60s' and '%.60s' could be %c",
                     axes[axis]->name, column->name, 'x' + axis);
            return fail_listing(columns, cause, job->error);
        }
        axes[axis] = axes[axis] ? axes[axis] : column;
    }
    return axes[0] || axes[1] || axes[2] ||
           fail_listing(columns,
                        "the coordinates are ambiguous: no column is called x, y or z, or the like",
                        job->error);
}

/* Columns that follow one another as U:0, U:1 and U:2, or as U_x, U_y and U_z, are also a vector.
 */
static bool join_components(const Columns *columns, size_t first, Mesh *mesh, VtkshotError *error) {
    const char *name = columns->items[first].name;
    const size_t length = strlen(name);
    if (length < 3 || length >= LONGEST_NAME || !strchr(":_", name[length - 2]) ||
        !strchr("0xX", name[length - 1]))
        return true;
    DataColumn *parts[MOST_JOINED];
    size_t count = 0;
    for (; count < MOST_JOINED && first + count < columns->count; count++) {
        DataColumn *part = parts[count] = &columns->items[first + count];
        if (part->is_used || part->type.kind == VALUE_STRING || strlen(part->name) != length ||
            memcmp(part->name, name, length - 1) != 0 ||
            part->name[length - 1] != name[length - 1] + (int)count)
            break;
    }
    char whole[LONGEST_NAME];
    snprintf(whole, sizeof whole, "%.*s", (int)length - 2, name);
    return count < 2 || columns_find(columns, whole) != NULL ||
           attach_doubles(mesh, attach_describe(mesh, whole, ON_POINTS, VALUE_TYPE_DOUBLE, count),
                          columns_interleave(columns, parts, count), error);
}

bool table_add_points(const ReadJob *job, const Columns *columns, bool has_names) {
    DataColumn *axes[3] = {NULL, NULL, NULL};
    Mesh *mesh = mesh_new(&job->dataset->meshes, MESH_POLYDATA);
    bool ok = mesh != NULL;
    for (size_t i = 0; i < columns->count; i++)
        ok = ok && !columns->items[i].values.failed;
    ok = (ok || FAIL_MEMORY(job->error)) && find_axes(job, columns, has_names, axes) &&
         columns_place_points(columns, axes, mesh, job->error);
    for (size_t i = 0; ok && i < columns->count; i++)
        ok = join_components(columns, i, mesh, job->error);
    return ok && columns_attach(columns, mesh, ON_POINTS, job->error) &&
           reader_finish(job->dataset, mesh, NULL, job->pool, job->error);
}
