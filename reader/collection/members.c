#include "reader/collection/members.h"

#include "base/memory.h"

#include <errno.h>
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

/* Tries ever shorter ends of the path. False if memory runs out. */
static bool find_moved(Member *member, const char *index, const char *file) {
    if (index == NULL || access(member->path, F_OK) == 0 ||
        (errno != ENOENT && errno != EACCES && errno != ENOTDIR))
        return true;
    for (const char *end = file; (end = strpbrk(end, "/\\")) != NULL && !member->has_moved;) {
        end += strspn(end, "/\\");
        char *path = resolve(index, end);
        if (path == NULL)
            return false;
        member->has_moved = *end != 0 && access(path, F_OK) == 0;
        free(member->has_moved ? member->path : path);
        member->path = member->has_moved ? path : member->path;
    }
    return true;
}

bool members_add(Members *members, const char *index, const char *file, const char *name,
                 double time) {
    if (name == NULL ||
        !memory_reserve(&members->items, &members->capacity, members->count + 1, sizeof(Member)))
        return false;
    Member *member = &members->items[members->count++];
    *member = (Member){resolve(index, file), memory_string(name), time, .extent = {NAN}};
    return member->path != NULL && member->name != NULL && find_moved(member, index, file);
}

bool members_add_copy(Members *members, const Member *member, const char *name) {
    if (!members_add(members, NULL, member->path, name, member->time))
        return false;
    Member *copy = &members->items[members->count - 1], all = *member;
    all.path = copy->path;
    all.name = copy->name;
    *copy = all;
    return true;
}

bool members_warn_of_moved(const Members *members, Dataset *dataset) {
    const Member *first = NULL;
    size_t moved = 0;
    for (size_t i = 0; i < members->count; i++)
        if (members->items[i].has_moved && moved++ == 0)
            first = &members->items[i];
    return first == NULL || dataset_warn(dataset,
                                         "%zu of its files are not at the paths that it gives, and "
                                         "are taken from beside it, such as %.300s",
                                         moved, first->path);
}

void members_free(Members *members) {
    for (size_t i = 0; i < members->count; i++) {
        free(members->items[i].path);
        free(members->items[i].name);
    }
    free(members->items);
    *members = (Members){0};
}
