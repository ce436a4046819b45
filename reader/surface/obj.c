/* Wavefront OBJ: vertices with their colours, points, lines and faces. */
#include "base/number.h"
#include "base/text.h"
#include "reader/attach.h"
#include "reader/finish.h"
#include "reader/surface/words.h"

/* A corner is a vertex, and perhaps a texture coordinate and a normal. */
typedef enum { OBJ_VERTEX, OBJ_TEXTURE, OBJ_NORMAL, OBJ_KINDS } ObjKind;

/* In place of an index: the corners at a vertex do not agree. */
#define DIFFERS (NO_INDEX - 1)

typedef struct {
    const ReadJob *job;
    WordReader words;
    Buffer triples[OBJ_KINDS], colors;
    Ids of_vertex[OBJ_KINDS]; /* the texture coordinate and the normal that its corners name */
    GatheredCells cells[3];   /* points, lines and faces */
    size_t most_index;        /* the greatest that a corner has, and its place */
    const char *most_at;
    bool has_free_forms;
} ObjReader;

static size_t count_of(const ObjReader *obj, ObjKind kind) {
    return obj->triples[kind].size / sizeof(Vec3);
}

static bool read_triple(ObjReader *obj, ObjKind kind) {
    WordReader *words = &obj->words;
    double values[7] = {0};
    size_t count = 0;
    while (count < COUNT_OF(values) && words_next_on_line(words) &&
           words_number(words, 0, &values[count]))
        count++;
    if (kind == OBJ_VERTEX && count < 3)
        return words_fail(words, "a vertex's three coordinates");
    buffer_append(&obj->triples[kind], values, sizeof(Vec3));
    if (obj->triples[kind].failed)
        return FAIL_MEMORY(words->error);
    if (kind != OBJ_VERTEX)
        return true;
    if (count >= 6)
        buffer_append(&obj->colors, values + 3, sizeof(Vec3));
    ids_add(&obj->of_vertex[OBJ_TEXTURE], NO_INDEX);
    ids_add(&obj->of_vertex[OBJ_NORMAL], NO_INDEX);
    return true;
}

/* An index counts from 1, or if it is negative, back from the last so far. NO_INDEX if it is none.
 */
static uint32_t take_index(const char **text, size_t so_far) {
    const bool counts_back = **text == '-';
    uint64_t number = 0;
    const char *end = number_parse_whole(*text + counts_back, &number);
    *text = end ? end : *text;
    const uint64_t index = counts_back ? so_far - number : number - 1;
    return end != NULL && number > 0 && index < MOST_ITEMS ? (uint32_t)index : NO_INDEX;
}

static void note_use(ObjReader *obj, ObjKind kind, uint32_t vertex, uint32_t index) {
    const Ids *uses = &obj->of_vertex[kind];
    const Vec3 *values = buffer_items(&obj->triples[kind]);
    if (vertex >= uses->count || uses->items[vertex] == index)
        return;
    uint32_t *use = &uses->items[vertex];
    if (index >= count_of(obj, kind) ||
        (*use != NO_INDEX &&
         (*use == DIFFERS || vec3_length(vec3_sub(values[*use], values[index])) != 0)))
        *use = DIFFERS;
    else
        *use = index;
}

static bool read_corners(ObjReader *obj, GatheredCells *cells) {
    WordReader *words = &obj->words;
    while (words_next_on_line(words) && *words->word != '#') {
        const char *text = words->word;
        const uint32_t vertex = take_index(&text, count_of(obj, OBJ_VERTEX));
        if (vertex == NO_INDEX || (*text != '/' && *text != '#' && (uint8_t)*text > ' '))
            return words_fail(words, "the number of a vertex, from 1 or back from -1");
        for (ObjKind kind = OBJ_TEXTURE; kind < OBJ_KINDS && *text == '/'; kind++) {
            text++;
            note_use(obj, kind, vertex, take_index(&text, count_of(obj, kind)));
        }
        if (vertex >= obj->most_index) {
            obj->most_index = (size_t)vertex + 1;
            obj->most_at = words->word;
        }
        ids_add(&cells->entries, vertex);
        if (*text == '#')
            break;
    }
    gathered_end_cell(cells);
    return true;
}

static bool read_lines(ObjReader *obj) {
    static const char *const triples[] = {"v", "vt", "vn"}, *const cells[] = {"p", "l", "f"};
    WordReader *words = &obj->words;
    for (; words_next(words); words_skip_line(words)) {
        const WordReader keyword = *words;
        obj->has_free_forms |= words_is(words, "surf") || words_is(words, "curv");
        for (int i = 0; i < 3; i++)
            if ((words_is(&keyword, triples[i]) && !read_triple(obj, (ObjKind)i)) ||
                (words_is(&keyword, cells[i]) && !read_corners(obj, &obj->cells[i])))
                return false;
    }
    for (int kind = 0; kind < OBJ_KINDS; kind++)
        if (obj->triples[kind].failed || obj->of_vertex[kind].failed || obj->colors.failed)
            return FAIL_MEMORY(words->error);
    const size_t count = count_of(obj, OBJ_VERTEX);
    if (count == 0)
        return FAIL(words->error,
                    "there are no vertices, which an OBJ file has in lines that start with v");
    words->word = obj->most_at;
    return obj->most_index <= count ||
           FAIL(words->error, "line %zu: there is no vertex %zu; the file has %zu",
                words_line(words), obj->most_index, count);
}

/* They are an array only if every vertex has one of its own: a seam or a crease would split points.
 */
static bool attach_per_vertex(const ObjReader *obj, Mesh *mesh, ObjKind kind) {
    const Ids *uses = &obj->of_vertex[kind];
    const size_t width = kind == OBJ_NORMAL ? 3 : 2;
    for (size_t i = 0; i < uses->count; i++)
        if (uses->items[i] >= MOST_ITEMS)
            return true;
    double *values = memory_array(uses->count, width * sizeof *values);
    for (size_t i = 0; values != NULL && i < uses->count; i++)
        memcpy(values + i * width, obj->triples[kind].bytes + uses->items[i] * sizeof(Vec3),
               width * sizeof *values);
    Array array = attach_describe(mesh, kind == OBJ_NORMAL ? "Normals" : "TCoords", ON_POINTS,
                                  VALUE_TYPE_DOUBLE, width);
    array.role = kind == OBJ_NORMAL ? ROLE_NORMALS : ROLE_TEXTURE_COORDINATES;
    return attach_doubles(mesh, array, values, obj->job->error);
}

/* Colours run to 1, or with some writers to 255. */
static bool attach_colors(ObjReader *obj, Mesh *mesh) {
    const size_t count = obj->colors.size / sizeof(double);
    if (count != 3 * mesh->point_count)
        return count == 0 ||
               dataset_warn(obj->job->dataset,
                            "only %zu of the vertices have a colour, so none is used", count / 3) ||
               FAIL_MEMORY(obj->job->error);
    double *values = buffer_items(&obj->colors), scale = 255;
    obj->colors = (Buffer){0};
    for (size_t i = 0; i < count; i++)
        scale = values[i] > 1.001 ? 1 : scale;
    for (size_t i = 0; i < count; i++)
        values[i] = round(real_clamp(values[i] * scale, 0, 255));
    Array array = attach_describe(mesh, "RGB", ON_POINTS, value_type_of(VALUE_UNSIGNED, 1), 3);
    array.role = ROLE_COLOR_SCALARS;
    return attach_doubles(mesh, array, values, obj->job->error);
}

static bool read_file(const ReadJob *job) {
    static const uint8_t types[] = {CELL_POLY_VERTEX, CELL_POLY_LINE, CELL_POLYGON};
    ObjReader obj = {.job = job, .words = words_of(job->input, job->error)};
    Mesh *mesh = mesh_new(&job->dataset->meshes, MESH_POLYDATA);
    obj.words.joins_lines = true;
    job->dataset->encoding = "ASCII";
    bool ok = (mesh != NULL || FAIL_MEMORY(job->error)) && read_lines(&obj) &&
              input_check(job->input, job->error);
    if (ok) {
        mesh->point_count = count_of(&obj, OBJ_VERTEX);
        mesh->points = mesh_own(mesh, buffer_take(&obj.triples[OBJ_VERTEX]));
        ok = (mesh->points != NULL &&
              (!obj.has_free_forms ||
               dataset_warn(
                   job->dataset,
                   "its free-form curves and surfaces are left out; export them as polygons"))) ||
             FAIL_MEMORY(job->error);
    }
    for (int i = 0; i < 3; i++)
        ok = ok && attach_gathered(job, mesh, &obj.cells[i], types[i], "the elements");
    ok = ok && attach_colors(&obj, mesh) && attach_per_vertex(&obj, mesh, OBJ_TEXTURE) &&
         attach_per_vertex(&obj, mesh, OBJ_NORMAL) &&
         reader_finish(job->dataset, mesh, NULL, job->pool, job->error);
    for (int i = 0; i < 3; i++) {
        buffer_free(&obj.triples[i]);
        ids_free(&obj.of_vertex[i]);
        gathered_free(&obj.cells[i]);
    }
    buffer_free(&obj.colors);
    return ok;
}

static Telling tell(const Opening *opening) {
    return opening_tell_by_name(opening, &format_obj);
}

const Format format_obj = {.endings = ".obj", .tell = tell, .folder_rank = 4, .read = read_file};
