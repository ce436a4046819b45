#include "mesh/texts.h"

#include "base/memory.h"

/* 53 bits of the FNV-1a hash. Among a thousand strings, two agree in one case of 10^10. */
double text_number(const char *text) {
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    for (; *text; text++)
        hash = (hash ^ (uint8_t)*text) * UINT64_C(0x100000001B3);
    return (double)((hash ^ hash >> 53) & ((UINT64_C(1) << 53) - 1));
}

bool array_open_texts(const Array *array, Selection selection, ArrayView *view, Pool *pool,
                      VtkshotError *error) {
    (void)selection, (void)pool;
    Buffer texts = {0};
    double *numbers = view->owned_bytes = memory_array(array->tuples, sizeof *numbers);
    view->typed = typed_doubles(numbers);
    const bool ok = array->read_texts(array, &texts, error) &&
                    ((numbers != NULL && buffer_text(&texts) != NULL) || FAIL_MEMORY(error));
    for (size_t i = 0, at = 0; ok && i < array->tuples; i++) {
        const char *text = at < texts.size ? (const char *)texts.bytes + at : NULL;
        numbers[i] = text ? text_number(text) : NAN;
        at += text ? strlen(text) + 1 : 0;
    }
    buffer_free(&texts);
    return ok;
}

bool mesh_list_texts(const Mesh *mesh, const Array *array, Buffer *texts, VtkshotError *error) {
    Buffer waiting = {0};
    bool ok = true;
    buffer_append(&waiting, &mesh, sizeof(Mesh *));
    for (size_t next = 0; ok && !waiting.failed && next < waiting.size / sizeof(Mesh *); next++) {
        mesh = ((const Mesh **)buffer_items(&waiting))[next];
        const Array *own = mesh_array_like(mesh, array);
        if (own != NULL && own->open == array_open_texts)
            ok = own->read_texts(own, texts, error);
        else if (own != NULL && mesh->parent != NULL)
            buffer_append(&waiting, &mesh->parent, sizeof(Mesh *));
        else if (own != NULL)
            buffer_append(&waiting, mesh->parts, mesh->part_count * sizeof(Mesh *));
    }
    ok = ok && ((!waiting.failed && buffer_text(texts) != NULL) || FAIL_MEMORY(error));
    buffer_free(&waiting);
    return ok;
}
