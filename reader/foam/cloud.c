#include "reader/foam/cloud.h"

#include "base/text.h"
#include "reader/attach.h"
#include "reader/foam/values.h"

/* Three coordinates and a cell; or four weights, and the cell, face and corner of their
 * tetrahedron. */
typedef struct {
    double reals[4], labels[3];
    size_t real_count;
} Particle;

typedef struct {
    const FoamGeometry *geometry;
    size_t components, most; /* 0 components for labels */
    Buffer values;
} CloudReader;

static bool take_text_particle(FoamText *text, Particle *particle) {
    bool ok = foam_expect(text, '(');
    for (particle->real_count = 0;
         ok && particle->real_count < 4 && (particle->real_count < 3 || foam_peek(text) != ')');)
        ok = foam_number(text, &particle->reals[particle->real_count++]);
    ok = ok && foam_expect(text, ')');
    for (size_t i = 0; ok && foam_peek(text) != '(' && foam_peek(text) != ')'; i++) {
        double value = 0;
        ok = foam_number(text, i < 3 ? &particle->labels[i] : &value);
    }
    return ok;
}

/* Whether the list is whole if each particle has this many bytes in its brackets. */
static bool fits_size(FoamText text, size_t count, size_t size) {
    for (size_t i = 0; i < count; i++) {
        if (!foam_accept(&text, '(') || (size_t)(text.end - text.at) <= size ||
            text.at[size] != ')')
            return false;
        text.at += size + 1;
    }
    return foam_accept(&text, ')');
}

static bool place_particle(const FoamGeometry *geometry, size_t part, const Particle *particle,
                           Vec3 *place) {
    const FoamTopology *topology = geometry->topology;
    *place = vec3_at(particle->reals, 0);
    if (particle->real_count == 3)
        return true;
    if (part >= topology->part_count)
        return false;
    const FoamPartEnds start = foam_part_start(topology, part);
    const size_t cell = start.cells + index_from_real(particle->labels[0]),
                 face = start.faces + index_from_real(particle->labels[1]),
                 corner = index_from_real(particle->labels[2]);
    if (cell >= topology->parts[part].cells || face >= topology->parts[part].faces ||
        corner + 1 >= foam_face(topology, face).size)
        return false;
    const uint32_t *ids = foam_face(topology, face).entries;
    const bool is_owner = topology->owners.items[face] == cell;
    const uint32_t corners[] = {ids[0], ids[corner + !is_owner], ids[corner + is_owner]};
    *place = vec3_scale(foam_cell_centroid(geometry, cell), particle->reals[0]);
    for (int k = 0; k < 3; k++)
        *place = vec3_add(
            *place, vec3_scale(vec3_at(geometry->points, corners[k]), particle->reals[k + 1]));
    return true;
}

static void take_binary_particle(FoamText *text, size_t size, Particle *particle) {
    const FoamHeader *header = &text->header;
    foam_accept(text, '(');
    const TypedBytes reals = {(const uint8_t *)text->at, VALUE_REAL, header->scalar_width,
                              header->big_endian, NULL},
                     labels = {reals.bytes + particle->real_count * reals.width, VALUE_SIGNED,
                               header->label_width, header->big_endian, NULL};
    for (size_t i = 0; i < particle->real_count; i++)
        particle->reals[i] = typed_at(&reals, i);
    for (size_t i = 0; particle->real_count == 4 && i < 3; i++)
        particle->labels[i] = typed_at(&labels, i);
    text->at += size + 1;
}

static bool read_positions(void *context, size_t part, FoamText *text) {
    CloudReader *reader = context;
    const size_t real = text->header.scalar_width, label = text->header.label_width;
    const size_t sizes[] = {4 * real + 3 * label, 3 * real + label, 4 * real + 2 * label,
                            3 * real + 2 * label};
    size_t count = SIZE_MAX, form = 0;
    if (foam_peek(text) != '(' && !foam_count(text, &count))
        return false;
    if (count == 0 || !foam_expect(text, '('))
        return count == 0;
    while (text->header.is_binary && !fits_size(*text, count, sizes[form]))
        if (++form == COUNT_OF(sizes))
            return FOAM_FAIL(text, "the particles are truncated, or of no known size");
    for (size_t i = 0; !foam_accept(text, ')'); i++) {
        Particle particle = {.real_count = form == 0 ? 4 : 3, .labels = {-1, -1, -1}};
        Vec3 place;
        if (text->header.is_binary)
            take_binary_particle(text, sizes[form], &particle);
        else if (!take_text_particle(text, &particle))
            return false;
        if (!place_particle(reader->geometry, part, &particle, &place))
            return FOAM_FAIL(
                text, "particle %zu lies in a cell or on a face that the mesh does not have", i);
        buffer_append(&reader->values, &place, sizeof place);
    }
    return true;
}

static bool read_values(void *context, size_t part, FoamText *text) {
    (void)part;
    CloudReader *reader = context;
    const size_t most = reader->most - size_min(reader->most, reader->values.size / sizeof(double) /
                                                                  size_max(reader->components, 1));
    if (reader->components > 0)
        return foam_read_reals(text, reader->components, most, &reader->values);
    Ids labels = {0};
    const bool ok = foam_read_labels(text, most, &labels);
    for (size_t i = 0; i < labels.count; i++)
        buffer_append(&reader->values, &(double){(int32_t)labels.items[i]}, sizeof(double));
    ids_free(&labels);
    return ok;
}

typedef struct {
    FoamView view;
    FoamPath path;
    bool has_labels;
} CloudField;

static bool open_field(const Array *array, Selection selection, ArrayView *view, Pool *pool,
                       VtkshotError *error) {
    (void)selection, (void)pool;
    const CloudField *field = array->source;
    CloudReader reader = {NULL, field->has_labels ? 0 : array->components, array->tuples, {0}};
    bool ok = foam_read_parts(&field->view, field->path.text, true, read_values, &reader, error) &&
              (!reader.values.failed || FAIL_MEMORY(error));
    const size_t count = reader.values.size / sizeof(double) / array->components;
    ok = ok && (count == array->tuples || FAIL(error, "%s has %zu values for %zu particles",
                                               field->path.text, count, array->tuples));
    if (ok && array->components == 6)
        foam_reorder_tensors(buffer_items(&reader.values), count);
    view->owned_bytes = reader.values.bytes;
    view->typed = typed_doubles(view->owned_bytes);
    return ok;
}

/* Lists of lists, such as those of collisions, have no one value for a particle. */
static bool attach_field(const ReadJob *job, const FoamView *view, const FoamPath *folder,
                         const char *name, Mesh *mesh) {
    CloudField field = {*view, foam_path("%s%s", folder->text, name), false};
    FoamOpening opening;
    if (!foam_read_opening(view, field.path.text, &opening, job->error))
        return false;
    const char *kind = opening.header.class_name;
    field.has_labels = strcmp(kind, "labelField") == 0;
    const size_t components = field.has_labels ? 1 : foam_components(kind);
    if (components == 0 || !text_ends_with(kind, "Field") || text_contains(kind, "FieldField"))
        return true;
    CloudField *kept = mesh_allocate(mesh, 1, sizeof *kept);
    if (kept == NULL)
        return FAIL_MEMORY(job->error);
    *kept = field;
    Array array = attach_describe(
        mesh, name, ON_POINTS,
        field.has_labels ? value_type_of(VALUE_SIGNED, 4) : VALUE_TYPE_DOUBLE, components);
    array.open = open_field;
    array.source = kept;
    return attach_array(mesh, array, job->error);
}

bool foam_cloud_read(const ReadJob *job, const FoamView *view, const FoamGeometry *geometry,
                     const char *name, Mesh *mesh) {
    const FoamPath folder = foam_time_path(view, foam_path("lagrangian/%s/", name).text);
    CloudReader reader = {.geometry = geometry};
    Strings names = {0};
    bool ok = foam_list_names(view, folder.text, true, &names, job->error);
    const char *places = "coordinates";
    for (size_t i = 0; i < names.count; i++)
        places = strcmp(names.items[i], "positions") == 0 ? "positions" : places;
    ok = ok && foam_read_parts(view, foam_path("%s%s", folder.text, places).text, true,
                               read_positions, &reader, job->error);
    mesh->point_count = reader.values.size / sizeof(Vec3);
    mesh->points = mesh_own(mesh, buffer_take(&reader.values));
    ok = ok && (mesh->points != NULL || FAIL_MEMORY(job->error));
    for (size_t i = 0; ok && mesh->point_count > 0 && i < names.count; i++)
        ok = attach_field(job, view, &folder, names.items[i], mesh);
    strings_free(&names);
    return ok;
}
