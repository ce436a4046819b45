/* Reads any bytes in the format that FUZZ_FORMAT names, and converts every array. run.sh has made
 * the files that they go into.
 *
 * For `foam` the bytes are the files of a case, set apart by a line of three tildes. For `vtkhdf`
 * they change values within sound files, because what is fuzzed is our parser and not libhdf5. */
#include "base/memory.h"
#include "tests/from_memory.h"

#include <stdio.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static void write_case(const uint8_t *bytes, size_t size) {
    static const char *const names[] = {"constant/polyMesh/points",   "constant/polyMesh/faces",
                                        "constant/polyMesh/owner",    "constant/polyMesh/neighbour",
                                        "constant/polyMesh/boundary", "0/U",
                                        "0/lagrangian/a/positions",   "0/lagrangian/a/d"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const uint8_t *mark = memmem(bytes, size, "\n~~~\n", 5);
        const size_t length = mark ? (size_t)(mark - bytes) : size, used = mark ? length + 5 : size;
        char path[64];
        snprintf(path, sizeof path, "case/%s", names[i]);
        FILE *file = fopen(path, "wbe");
        if (file == NULL || fwrite(bytes, 1, length, file) != length || fclose(file) != 0)
            abort();
        bytes += used;
        size -= used;
    }
}

/* The first byte chooses the file, and each three after it a place among its values and a byte for
 * that. */
static VtkshotMesh *read_changed_seed(const uint8_t *bytes, size_t size, VtkshotError *error) {
    enum { SEEDS = 9 };
    Input file, places;
    char name[32];
    snprintf(name, sizeof name, "seed%d.vtkhdf", bytes[0] % SEEDS);
    const bool has_file = input_open(&file, name, error);
    snprintf(name, sizeof name, "seed%d.places", bytes[0] % SEEDS);
    if (!has_file || !input_open(&places, name, error))
        abort();
    for (size_t i = 1; i + 3 <= size; i += 3)
        file.bytes[load_bits(places.bytes + load_bits(bytes + i, 2, false) % (places.size / 4) * 4,
                             4, false)] = bytes[i + 2];
    Dataset dataset;
    file.is_verbatim = false;
    input_close(&places);
    return public_mesh_new(
        &dataset,
        dataset_parse(&dataset, &file, &(ReadRequest){.step = -(bytes[0] >> 7)}, NULL, error), NULL,
        error);
}

static VtkshotMesh *read_as(const char *format, const uint8_t *bytes, size_t size,
                            VtkshotError *error) {
    char name[32];
    snprintf(name, sizeof name, "fuzz.%s", format);
    if (strcmp(format, "vtkhdf") == 0)
        return size > 0 ? read_changed_seed(bytes, size, error) : NULL;
    if (strcmp(format, "foam") != 0)
        return mesh_from_memory(name, bytes, size, NULL, error);
    Dataset dataset;
    write_case(bytes, size);
    return public_mesh_new(&dataset, dataset_read(&dataset, "case", NULL, NULL, error), NULL,
                           error);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    const char *format = getenv("FUZZ_FORMAT");
    VtkshotError error;
    VtkshotMesh *mesh = read_as(format ? format : "stl", bytes, size, &error);
    for (size_t i = 0; mesh != NULL && i < mesh->dataset.whole->array_count; i++) {
        Range range;
        if (array_is_numeric(&mesh->dataset.whole->arrays[i]))
            array_range(&mesh->dataset.whole->arrays[i], ARRAY_MAGNITUDE, NULL, &range, &error);
    }
    vtkshot_mesh_free(mesh);
    return 0;
}
