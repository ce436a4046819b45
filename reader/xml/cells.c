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

/* One of the arrays of a section of cells. */
typedef struct {
    const XmlElement *element;
    XmlData data;
} CellArray;

/* It has at least `count` values, unless that is ALL_VALUES. */
static bool locate_named(const PieceReader *reader, const XmlElement *section, const char *name,
                         size_t count, CellArray *array) {
    if ((array->element = find_array(section, name)) == NULL)
        return PIECE_FAIL(reader, section, "%s has no array '%s'", section->name, name);
    return xml_data_locate(&array->data, reader->source, array->element, name, count,
                           reader->error) &&
           xml_data_require(&array->data, reader->error);
}

static uint32_t *load_checked(const PieceReader *reader, const CellArray *array) {
    return piece_check_count(reader, array->element, &array->data)
               ? piece_load_indices(reader, &array->data, 0)
               : NULL;
}

/* Runs of entries. The file gives where each ends, so a zero in front makes those their starts. */
typedef struct {
    size_t count;
    uint32_t *starts, *entries;
} EntryRuns;

/* Some writers put that zero in the file. It shows by the one value too many, or where the number
 * of runs is not known, by a first run that would be empty. */
static bool load_starts(const PieceReader *reader, const XmlElement *section, const char *name,
                        EntryRuns *runs) {
    CellArray ends;
    if (!locate_named(reader, section, name, runs->count, &ends))
        return false;
    const bool may_have_zero = ends.data.present > runs->count || runs->count == ALL_VALUES;
    runs->count = ends.data.count;
    ends.data.count += ends.data.present > ends.data.count;
    if ((runs->starts = piece_load_indices(reader, &ends.data, 1)) == NULL)
        return false;
    if (!may_have_zero || ends.data.count == 0 || runs->starts[1] != 0 ||
        ends.data.present > ends.data.count) {
        ends.data.count = runs->count;
        return piece_check_count(reader, ends.element, &ends.data);
    }
    runs->count = ends.data.count - 1;
    memmove(runs->starts, runs->starts + 1, ends.data.count * sizeof *runs->starts);
    return piece_warn(reader, ends.element,
                      "'%s' should hold where each cell ends, and its leading 0 is passed over",
                      name);
}

/* Others give where each run starts. Read as ends, those leave the first run empty and the entries
 * of the last one over. */
static bool load_entries(const PieceReader *reader, const XmlElement *section, const char *name,
                         EntryRuns *runs) {
    CellArray entries;
    if (!locate_named(reader, section, name, runs->starts[runs->count], &entries))
        return false;
    const size_t present = entries.data.present;
    if (runs->count > 1 && runs->starts[1] == 0 && present > entries.data.count &&
        present <= MOST_CELL_ENTRIES) {
        memmove(runs->starts, runs->starts + 1, runs->count * sizeof *runs->starts);
        runs->starts[runs->count] = (uint32_t)(entries.data.count = present);
        if (!piece_warn(reader, entries.element,
                        "the offsets into '%s' are read as where each cell starts, not ends", name))
            return false;
    }
    return (runs->entries = load_checked(reader, &entries)) != NULL;
}

/* `runs->count` may be ALL_VALUES at first. The caller frees both blocks, even after a failure. */
static bool load_runs(const PieceReader *reader, const XmlElement *section, const char *offsets,
                      const char *entries, EntryRuns *runs) {
    if (!load_starts(reader, section, offsets, runs))
        return false;
    const size_t bad = cells_find_bad_start(runs->starts, runs->count, MOST_ITEMS * (size_t)2);
    if (bad != SIZE_MAX)
        return PIECE_FAIL(reader, find_array(section, offsets),
                          "value %zu of '%s' is out of order or out of range", bad - 1, offsets);
    return load_entries(reader, section, entries, runs);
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
    if (!load_starts(reader, section, "faceoffsets", runs))
        return false;
    for (size_t i = 1; i <= runs->count; i++)
        if (runs->starts[i] > MOST_ITEMS || runs->starts[i] < runs->starts[i - 1])
            runs->starts[i] = runs->starts[i - 1];
    return load_entries(reader, section, "faces", runs);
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
    CellArray types;
    uint32_t *numbers = locate_named(reader, section, "types", draft->count, &types)
                            ? load_checked(reader, &types)
                            : NULL;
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

static bool add_list(const PieceReader *reader, const XmlElement *piece, CellKind kind) {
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
    return report.verdict == CELLS_SOUND || dataset_warn(reader->dataset, "%s", report.cause) ||
           FAIL_MEMORY(reader->error);
}

bool xml_add_cells(const PieceReader *reader, const XmlElement *piece) {
    static const CellKind polygonal[] = {{"Verts", "NumberOfVerts", CELL_POLY_VERTEX},
                                         {"Lines", "NumberOfLines", CELL_POLY_LINE},
                                         {"Polys", "NumberOfPolys", CELL_POLYGON},
                                         {"Strips", "NumberOfStrips", CELL_STRIP}};
    if (reader->mesh->kind != MESH_POLYDATA)
        return add_list(reader, piece, (CellKind){"Cells", "NumberOfCells", CELL_EMPTY});
    for (size_t i = 0; i < COUNT_OF(polygonal); i++)
        if (!add_list(reader, piece, polygonal[i]))
            return false;
    return true;
}
