#include "reader/hdf/library.h"

#include "base/dynamic.h"
#include "base/memory.h"

#include <pthread.h>

/* The library has global state of its own, and most builds of it are not for threads. */
static struct {
    pthread_mutex_t lock;
    bool was_tried, is_loaded;
    HdfLibrary functions;
    HdfReporter *reporter; /* the caller's, while ours is in its place */
    void *reporter_context;
} shared = {.lock = PTHREAD_MUTEX_INITIALIZER};

static bool load(const char *name, HdfLibrary *library) {
    void *handle = dlopen(name, RTLD_LAZY | RTLD_LOCAL);
    if (handle == NULL)
        return false;
#define HDF_LOOKUP(result, member, parameters) {"H5" #member, &library->member},
    const struct {
        const char *name;
        void *member;
    } functions[] = {HDF_FUNCTIONS(HDF_LOOKUP)};
    const HdfId *file_access = dlsym(handle, "H5P_CLS_FILE_ACCESS_ID_g"),
                *native_double = dlsym(handle, "H5T_NATIVE_DOUBLE_g");
    bool ok = file_access != NULL && native_double != NULL;
    for (size_t i = 0; ok && i < COUNT_OF(functions); i++)
        ok = dynamic_find(handle, functions[i].name, functions[i].member);
    if (!ok || library->open() < 0)
        return false;
    dynamic_find(handle, "H5Pset_file_locking", &library->Pset_file_locking);
    library->file_access = *file_access;
    library->native_double = *native_double;
    return true;
}

static bool load_any(HdfLibrary *library) {
    static const char *const names[] = {"libhdf5_serial.so.103",
                                        "libhdf5_serial.so.310",
                                        "libhdf5_serial.so.320",
                                        "libhdf5_serial.so.200",
                                        "libhdf5_serial.so.100",
                                        "libhdf5.so.320",
                                        "libhdf5.so.310",
                                        "libhdf5.so.200",
                                        "libhdf5.so.103",
                                        "libhdf5_serial.so",
                                        "libhdf5.so",
                                        "libhdf5_openmpi.so.103",
                                        "libhdf5_openmpi.so.310",
                                        "libhdf5.dylib",
                                        "/opt/homebrew/lib/libhdf5.dylib"};
    const char *chosen = getenv("VTKSHOT_HDF5");
    if (chosen != NULL && *chosen != 0)
        return load(chosen, library);
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (load(names[i], library))
            return true;
    return false;
}

const HdfLibrary *hdf_enter(VtkshotError *error) {
    pthread_mutex_lock(&shared.lock);
    shared.is_loaded = shared.was_tried ? shared.is_loaded : load_any(&shared.functions);
    shared.was_tried = true;
    if (!shared.is_loaded) {
        pthread_mutex_unlock(&shared.lock);
        error_set(error, "this needs libhdf5 1.10 or later; install libhdf5-103-1 (Debian 12), "
                         "libhdf5-dev or hdf5, or give the library's path in VTKSHOT_HDF5");
        return NULL;
    }
    shared.functions.Eget_auto2(0, &shared.reporter, &shared.reporter_context);
    shared.functions.Eset_auto2(0, NULL, NULL);
    return &shared.functions;
}

void hdf_leave(void) {
    shared.functions.Eset_auto2(0, shared.reporter, shared.reporter_context);
    pthread_mutex_unlock(&shared.lock);
}
