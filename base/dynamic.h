/* Functions of a library that is loaded only when it is needed. */
#ifndef BASE_DYNAMIC_H
#define BASE_DYNAMIC_H

#include <dlfcn.h>
#include <stdbool.h>
#include <string.h>

/* `member` is the address of a pointer to a function. */
static inline bool dynamic_find(void *handle, const char *name, void *member) {
    void *address = dlsym(handle, name);
    memcpy(member, &address, sizeof address);
    return address != NULL;
}

#endif
