#include "reader/members.h"

#include "base/memory.h"

#include <string.h>
#include <unistd.h>

static char *resolve(const char *index, const char *file) {
    const char *slash = index && *file != '/' ? strrchr(index, '/') : NULL;
    Buffer buffer = {0};
    /* In a collection, "-" is a file like any other. */
    buffer_printf(&buffer, "%.*s%s%s", slash ? (int)(slash + 1 - index) : 0, slash ? index : "",
                  index && !slash && strcmp(file, "-") == 0 ? "./" : "", file);
    char *path = buffer_take(&buffer);
    if (path != NULL && index != NULL && strchr(file, '\\') &&
        access(path, F_OK) != 0) /* written on Windows */
        for (char *at = path + strlen(path) - strlen(file); (at = strchr(at, '\\')) != NULL;)
            *at = '/';
    return path;
}

bool members_add(Members *members, const char *index, const char *file, const char *name,
                 double time) {
    if (name == NULL ||
        !memory_reserve(&members->items, &members->capacity, members->count + 1, sizeof(Member)))
        return false;
    Member *member = &members->items[members->count++];
    *member = (Member){resolve(index, file), memory_string(name), time};
    return member->path != NULL && member->name != NULL;
}

void members_free(Members *members) {
    for (size_t i = 0; i < members->count; i++) {
        free(members->items[i].path);
        free(members->items[i].name);
    }
    free(members->items);
    *members = (Members){0};
}
