#include "reader/xml/cells.h"

#include "base/memory.h"
#include "reader/cells.h"

static const XmlElement *find_array(const XmlElement *section, const char *name) {
    for (const XmlElement *array = piece_next_array(section->children); array != NULL;
         array = piece_next_array(array->next)) {
        const char *own = xml_attribute(array, "Name");
        if (own != NULL && strcmp(own, name) == 0)
            return array;
    }
    return NULL;
}

static uint32_t *load_named(const PieceReader *reader, const XmlElement *section, const char *name,
                            size_t lead, size_t *count) {
    const XmlElement *array = find_array(section, name);
    if (array != NULL)
        return piece_load_indices(reader, array, lead, count);
    xml_report(&reader->source->input, section->at, reader->error, "%s has no array '%s'",
               section->name, name);
    return NULL;
}

/* Runs of entries. The file gives where each ends, so a zero in front makes those their starts. */
typedef struct {
    size_t count;
    uint32_t *starts, *entries;
} EntryRuns;

/* `runs->count` may be ALL_VALUES at first. The caller frees both blocks, even after a failure. */
static bool load_runs(const PieceReader *reader, const XmlElement *section, const char *offsets,
                      const char *entries, EntryRuns *runs) {
    if ((runs->starts = load_named(reader, section, offsets, 1, &runs->count)) == NULL)
        return false;
    const size_t bad = cells_find_bad_start(runs->starts, runs->count, MOST_ITEMS * (size_t)2);
    if (bad != SIZE_MAX)
        return PIECE_FAIL(reader, find_array(section, offsets),
                          "value %zu of '%s' is out of order or out of range", bad - 1, offsets);
    size_t size = runs->starts[runs->count];
    runs->entries = load_named(reader, section, entries, 0, &size);
    return runs->entries != NULL;
}

/* The faces of the polyhedra, in either layout. */
typedef struct {
    EntryRuns
        of_cells;    /* the numbers of each cell's faces; or in the old layout, its whole stream */
    EntryRuns faces; /* the points of each face; none in the old layout */
} FaceArrays;

/* In the old layout a cell that is no polyhedron has the offset -1. */
static bool load_face_streams(const PieceReader *reader, const XmlElement *section,
                              EntryRuns *runs) {
    if ((runs->starts = load_named(reader, section, "faceoffsets", 1, &runs->count)) == NULL)
        return false;
    for (size_t i = 1; i <= runs->count; i++)
        if (runs->starts[i] > MOST_ITEMS || runs->starts[i] < runs->starts[i - 1])
            runs->starts[i] = runs->starts[i - 1];
    size_t size = runs->starts[runs->count];
    runs->entries = load_named(reader, section, "faces", 0, &size);
    return runs->entries != NULL;
}

static void append_entries(Buffer *out, const uint32_t *entries, size_t count) {
    buffer_append(out, entries, count * sizeof *entries);
}

static bool append_polyhedron(const FaceArrays *arrays, size_t cell, Buffer *out) {
    const uint32_t *first = arrays->of_cells.entries + arrays->of_cells.starts[cell];
    const uint32_t count = arrays->of_cells.starts[cell + 1] - arrays->of_cells.starts[cell];
    const EntryRuns *faces = &arrays->faces;
    append_entries(out, faces->starts ? &count : first, faces->starts ? 1 : count);
    for (uint32_t i = 0; faces->starts != NULL && i < count; i++) {
        if (first[i] >= faces->count || input_is_too_large(out->size))
            return false;
        const uint32_t size = faces->starts[first[i] + 1] - faces->starts[first[i]];
        append_entries(out, &size, 1);
        append_entries(out, faces->entries + faces->starts[first[i]], size);
    }
    return count > 0;
}

/* A polyhedron's points give way to its faces. */
static bool splice_faces(const PieceReader *reader, const XmlElement *section,
                         const FaceArrays *arrays, DraftCells *draft) {
    Buffer out = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < draft->count; i++) {
        const uint32_t start = draft->starts[i];
        draft->starts[i] = (uint32_t)(out.size / sizeof(uint32_t));
        if (draft->types[i] != CELL_POLYHEDRON)
            append_entries(&out, draft->entries + start, draft->starts[i + 1] - start);
        else if (!append_polyhedron(arrays, i, &out) || out.size / sizeof(uint32_t) > MOST_ITEMS)
            ok = PIECE_FAIL(reader, section,
                            "polyhedron %zu has no faces, or faces that are not there", i);
    }
    draft->starts[draft->count] = (uint32_t)(out.size / sizeof(uint32_t));
    free(draft->entries);
    draft->entries = (uint32_t *)(void *)out.bytes;
    return ok && (!out.failed || FAIL_MEMORY(reader->error));
}

static bool load_polyhedra(const PieceReader *reader, const XmlElement *section,
                           DraftCells *draft) {
    FaceArrays arrays = {{.count = draft->count}, {.count = ALL_VALUES}};
    const bool loaded =
        find_array(section, "polyhedron_to_faces") == NULL
            ? load_face_streams(reader, section, &arrays.of_cells)
            : load_runs(reader, section, "polyhedron_offsets", "polyhedron_to_faces",
                        &arrays.of_cells) &&
                  load_runs(reader, section, "face_offsets", "face_connectivity", &arrays.faces);
    const bool ok = loaded && splice_faces(reader, section, &arrays, draft);
    free(arrays.of_cells.starts);
    free(arrays.of_cells.entries);
    free(arrays.faces.starts);
    free(arrays.faces.entries);
    return ok;
}

static bool load_types(const PieceReader *reader, const XmlElement *section, DraftCells *draft) {
    uint32_t *numbers = load_named(reader, section, "types", 0, &draft->count);
    draft->types = numbers ? memory_array(draft->count, 1) : NULL;
    const size_t bad =
        draft->types ? cells_narrow_types(numbers, draft->count, draft->types) : SIZE_MAX;
    const bool ok =
        numbers != NULL && (draft->types != NULL || FAIL_MEMORY(reader->error)) &&
        (bad == SIZE_MAX || PIECE_FAIL(reader, find_array(section, "types"),
                                       "cell type %d, of cell %zu, is unknown or not supported",
                                       (int)numbers[bad], bad));
    free(numbers);
    return ok;
}

static bool load_draft(const PieceReader *reader, const XmlElement *section, DraftCells *draft) {
    const bool has_types = draft->type == CELL_EMPTY;
    EntryRuns runs = {.count = draft->count};
    const bool ok = (!has_types || load_types(reader, section, draft)) &&
                    load_runs(reader, section, "offsets", "connectivity", &runs);
    draft->starts = runs.starts;
    draft->entries = runs.entries;
    return ok && (!has_types || !memchr(draft->types, CELL_POLYHEDRON, draft->count) ||
                  load_polyhedra(reader, section, draft));
}

typedef struct {
    const char *section, *count;
    uint8_t type; /* CELL_EMPTY where the file gives the types */
} CellKind;

static bool add_list(const PieceReader *reader, const XmlElement *piece, CellKind kind,
                     Dataset *dataset) {
    DraftCells draft = {.type = kind.type};
    if (!piece_count(reader, piece, kind.count, MOST_ITEMS - reader->mesh->cell_count,
                     &draft.count))
        return false;
    const XmlElement *section = xml_child(piece, kind.section);
    if (draft.count == 0 || section == NULL)
        return draft.count == 0 || PIECE_FAIL(reader, piece, "the piece has %s=\"%zu\" and no %s",
                                              kind.count, draft.count, kind.section);
    if (!load_draft(reader, section, &draft)) {
        cells_free_draft(&draft);
        return false;
    }
    CellReport report;
    if (!cells_add_checked(reader->mesh, draft, reader->pool, &report))
        return FAIL_MEMORY(reader->error);
    if (report.verdict == CELLS_BAD_INDEX && draft.entries != NULL)
        return PIECE_FAIL(reader, section, "point index %d %s", (int)draft.entries[report.entry],
                          report.cause);
    if (report.verdict > CELLS_MENDED)
        return PIECE_FAIL(reader, section, "%s", report.cause);
    return report.verdict == CELLS_SOUND || dataset_warn(dataset, "%s", report.cause) ||
           FAIL_MEMORY(reader->error);
}

bool xml_add_cells(const PieceReader *reader, const XmlElement *piece, Dataset *dataset) {
    static const CellKind polygonal[] = {{"Verts", "NumberOfVerts", CELL_POLY_VERTEX},
                                         {"Lines", "NumberOfLines", CELL_POLY_LINE},
                                         {"Polys", "NumberOfPolys", CELL_POLYGON},
                                         {"Strips", "NumberOfStrips", CELL_STRIP}};
    if (reader->mesh->kind != MESH_POLYDATA)
        return add_list(reader, piece, (CellKind){"Cells", "NumberOfCells", CELL_EMPTY}, dataset);
    for (size_t i = 0; i < COUNT_OF(polygonal); i++)
        if (!add_list(reader, piece, polygonal[i], dataset))
            return false;
    return true;
}
