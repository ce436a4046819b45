/* Reads a mesh from bytes, for the tests and the fuzzers. */
#ifndef TESTS_FROM_MEMORY_H
#define TESTS_FROM_MEMORY_H

#include "api/public_mesh.h"
#include "reader/read.h"

static inline VtkshotMesh *mesh_from_memory(const char *name, const void *bytes, size_t size,
                                            Pool *pool, VtkshotError *error) {
    Input input;
    Dataset dataset = {0};
    const bool ok = input_from_memory(&input, name, bytes, size, error) &&
                    dataset_parse(&dataset, &input, NULL, pool, error);
    input_close(&input);
    return public_mesh_new(&dataset, ok, pool, error);
}

#endif
