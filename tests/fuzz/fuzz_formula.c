/* Parses any text as a formula, and works it out on a small mesh. */
#include "formula/bind.h"
#include "reader/read.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static const char sample[] =
    "# vtk DataFile Version 3.0\nt\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 5 float\n0 0 0 1 0 0 "
    "0 1 0 0 0 1 1 1 1\n"
    "CELLS 3 14\n4 0 1 2 3\n4 1 2 3 4\n3 0 1 4\nCELL_TYPES 3\n10 10 5\nPOINT_DATA 5\nFIELD f 2\nT "
    "1 5 float\n1 2 3 4 nan\nV 2 5 int\n1 2 3 4 5 6 7 8 9 0\n"
    "CELL_DATA 3\nFIELD f 2\nU 3 3 double\n1 2 3 4 5 6 7 8 9\nS 6 3 float\n1 2 3 4 5 6 7 8 9 1 2 3 "
    "4 5 6 7 8 9\n";

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    static Dataset dataset;
    VtkshotError error;
    Input input;
    if (dataset.whole == NULL && !(input_from_memory(&input, "a", sample, strlen(sample), &error) &&
                                   dataset_parse(&dataset, &input, NULL, NULL, &error)))
        abort();
    Arena *arena = arena_new(NULL);
    MeshStore store = {0};
    const NamedDatasets files = {{&dataset.name, 1, 1}, (const Dataset *[]){&dataset}};
    Binder binder = binder_for(&(FilterContext){.store = &store, .error = &error},
                               (FormulaScope){dataset.whole, &dataset.whole, 1, 2, &files});
    const FormulaNode *tree =
        formula_parse(arena_text(arena, (const char *)bytes, size), arena, &error);
    const Array *array = NULL;
    if (tree != NULL && formula_array(&binder, tree, dataset.whole, &array) && array != NULL) {
        free(array_scalars(array, (Selection){(const uint32_t[]){2}, 1}, ARRAY_MAGNITUDE, NULL,
                           &error));
        free(array_tuples(array, selection_of_all(array), array->components, NULL, &error));
    }
    mesh_store_free(&store);
    arena_release(arena);
    return 0;
}
