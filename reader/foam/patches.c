#include "reader/foam/patches.h"

#include "base/number.h"
#include "base/text.h"
#include "reader/cells.h"
#include "reader/foam/dictionary.h"

static PatchKind kind_of(FoamWord type) {
    if (foam_word_is(type, "empty"))
        return PATCH_EMPTY;
    if (text_starts_with(type.text, "cyclic") || text_starts_with(type.text, "nonConformal"))
        return PATCH_COUPLED;
    return text_starts_with(type.text, "symmetry") || foam_word_is(type, "wedge") ? PATCH_MIRROR
                                                                                  : PATCH_PHYSICAL;
}

static bool add_word(Strings *strings, FoamWord word) {
    return strings_add(strings,
                       foam_path("%.*s", (int)size_min(word.length, 1000), word.text).text);
}

/* A patch is in the group of its own type too, unless that is plain `patch`. */
static bool describe(FoamPatch *patch, const FoamEntry *entry, FoamWord type) {
    const FoamEntry *groups = foam_find(entry, "inGroups");
    bool ok = true;
    patch->kind = kind_of(type);
    FoamText text = groups && !groups->is_dictionary ? groups->value : (FoamText){0};
    for (bool is_within = false; ok && foam_peek(&text) != 0;) {
        is_within |= foam_accept(&text, '(');
        const FoamWord word = foam_word(&text);
        if (word.length == 0)
            break;
        ok = !is_within || add_word(&patch->groups, word);
    }
    return ok && (foam_word_is(type, "patch") || add_word(&patch->groups, type));
}

/* Parts list the same patches in the same order, so the search starts at the next. NULL if memory
 * runs out. */
static FoamPatch *find_patch(FoamTopology *topology, const FoamEntry *entry, FoamWord type,
                             size_t part, size_t likely) {
    for (size_t i = 0; part > 0 && i < topology->patch_count; i++) {
        FoamPatch *patch = &topology->patches[(likely + i) % topology->patch_count];
        if (foam_word_is(entry->key, patch->name))
            return patch;
    }
    if (!memory_reserve(&topology->patches, &topology->patch_capacity, topology->patch_count + 1,
                        sizeof(FoamPatch)))
        return NULL;
    FoamPatch *patch = &topology->patches[topology->patch_count++];
    *patch = (FoamPatch){
        .name = memory_string(
            foam_path("%.*s", (int)size_min(entry->key.length, 1000), entry->key.text).text)};
    return patch->name != NULL && describe(patch, entry, type) ? patch : NULL;
}

static bool read_whole(const FoamEntry *entry, const char *key, uint64_t *value) {
    const FoamWord word = foam_first_word(foam_find(entry, key));
    return word.length > 0 && number_parse_whole(word.text, value) == word.text + word.length;
}

typedef struct {
    FoamTopology *topology;
    size_t part, listed, faces_used;
    uint8_t *is_shared;
} PatchReader;

static bool add_patch(PatchReader *reader, const FoamEntry *entry) {
    FoamTopology *topology = reader->topology;
    const size_t first = foam_part_start(topology, reader->part).faces,
                 faces = topology->parts[reader->part].faces - first;
    const int length = (int)size_min(entry->key.length, 100);
    uint64_t start = 0, count = 0;
    if (!read_whole(entry, "startFace", &start) || !read_whole(entry, "nFaces", &count))
        return FOAM_FAIL(&entry->value, "the patch '%.*s' needs a startFace and an nFaces", length,
                         entry->key.text);
    reader->faces_used += count;
    if (count > 0 && (start + count > faces || reader->faces_used > faces))
        return FOAM_FAIL(&entry->value, "the patch '%.*s' runs past the mesh's %zu faces", length,
                         entry->key.text, faces);
    const FoamWord type = foam_first_word(foam_find(entry, "type"));
    for (size_t i = 0; foam_word_is(type, "processor") && i < count; i++) {
        const Cell face = foam_face(topology, first + start + i);
        for (uint32_t k = 0; k < face.size; k++)
            reader->is_shared[face.entries[k]] = true;
    }
    if (text_starts_with(type.text, "processor"))
        return true;
    FoamPatch *patch = find_patch(topology, entry, type, reader->part, reader->listed++);
    if (patch == NULL)
        return FAIL_MEMORY(entry->value.error);
    while (patch->part_starts.count <= reader->part && !patch->part_starts.failed)
        ids_add(&patch->part_starts, (uint32_t)patch->faces.count);
    for (size_t i = 0; i < count; i++)
        ids_add(&patch->faces, (uint32_t)(first + start + i));
    return true;
}

bool foam_patches_read(FoamTopology *topology, size_t part, FoamText *text, uint8_t *is_shared) {
    FoamDictionary dictionary = {0};
    PatchReader reader = {.topology = topology, .part = part};
    size_t count = 0;
    reader.is_shared = is_shared;
    bool ok = (foam_peek(text) == '(' || foam_count(text, &count)) && foam_expect(text, '(') &&
              foam_dictionary_read(&dictionary, text, ')');
    const FoamEntry **entries = memory_array(dictionary.entry_count, sizeof(FoamEntry *));
    ok = ok && (entries != NULL || FAIL_MEMORY(text->error));
    count = 0;
    for (const FoamEntry *entry = dictionary.root.last; ok && entry != NULL; entry = entry->before)
        entries[count++] = entry;
    while (ok && count > 0)
        ok = add_patch(&reader, entries[--count]);
    free(entries);
    foam_dictionary_free(&dictionary);
    return ok;
}

/* `own_of` is NO_INDEX for each of the mesh's points, before and after. */
static bool make_cells(FoamTopology *topology, FoamPatch *patch, uint32_t *own_of) {
    size_t total = 0;
    for (size_t i = 0; i < patch->faces.count; i++)
        total += foam_face(topology, patch->faces.items[i]).size;
    DraftCells draft = {patch->faces.count, memory_array(total, sizeof(uint32_t)),
                        memory_zeroed(patch->faces.count + 1, sizeof(uint32_t)),
                        .type = CELL_POLYGON};
    for (size_t i = 0;
         draft.entries != NULL && draft.starts != NULL && i < draft.count && !patch->points.failed;
         i++) {
        const Cell face = foam_face(topology, patch->faces.items[i]);
        for (uint32_t k = 0; k < face.size; k++) {
            if (own_of[face.entries[k]] == NO_INDEX) {
                own_of[face.entries[k]] = (uint32_t)patch->points.count;
                ids_add(&patch->points, face.entries[k]);
            }
            draft.entries[draft.starts[i] + k] = own_of[face.entries[k]];
        }
        draft.starts[i + 1] = draft.starts[i] + face.size;
    }
    for (size_t i = 0; i < patch->points.count; i++)
        own_of[patch->points.items[i]] = NO_INDEX;
    patch->cells = mesh_new(&topology->store, MESH_POLYDATA);
    if (draft.entries == NULL || draft.starts == NULL || patch->points.failed ||
        patch->cells == NULL) {
        cells_free_draft(&draft);
        return false;
    }
    CellReport report;
    patch->cells->point_count = patch->points.count;
    return cells_add_checked(patch->cells, draft, NULL, &report);
}

bool foam_patches_finish(FoamTopology *topology) {
    uint32_t *own_of = memory_array(topology->cells->point_count, sizeof *own_of);
    bool ok = own_of != NULL;
    if (ok)
        memset(own_of, 0xFF, topology->cells->point_count * sizeof *own_of);
    topology->item_count = topology->cells->cell_count;
    topology->all_point_count = topology->cells->point_count;
    for (size_t i = 0; ok && i < topology->patch_count; i++) {
        FoamPatch *patch = &topology->patches[i];
        while (patch->part_starts.count <= topology->part_count && !patch->part_starts.failed)
            ids_add(&patch->part_starts, (uint32_t)patch->faces.count);
        ok = !patch->faces.failed && !patch->part_starts.failed &&
             make_cells(topology, patch, own_of);
        patch->first_item = topology->item_count;
        patch->first_point = topology->all_point_count;
        topology->item_count += patch->faces.count;
        topology->all_point_count += patch->points.count;
    }
    free(own_of);
    return ok;
}
