#include "reader/xml/xml.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "reader/finish.h"
#include "reader/xml/arrays.h"
#include "reader/xml/cells.h"

static const char *const kind_names[MESH_KIND_COUNT] = {"PolyData", "UnstructuredGrid", "ImageData",
                                                        "RectilinearGrid", "StructuredGrid"};

static void release_source(void *object) {
    XmlSource *source = object;
    input_close(&source->input);
    free(source);
}

static bool is_value(const XmlElement *element, const char *attribute, const char *value) {
    const char *own = xml_attribute(element, attribute);
    return own != NULL && text_equals(own, value);
}

static bool read_format(XmlFile *file, VtkshotError *error) {
    const XmlElement *root = file->document.root, *appended = file->document.appended;
    XmlSource *source = file->source;
    source->format = (BinaryFormat){is_value(root, "byte_order", "BigEndian"),
                                    is_value(root, "header_type", "UInt64") ? 8 : 4, NULL};
    const char *compressor = xml_attribute(root, "compressor");
    for (size_t i = 0; i < COMPRESSOR_COUNT; i++)
        if (is_value(root, "compressor", compressors[i].name))
            source->format.compressor = &compressors[i];
    if (compressor != NULL && *compressor != 0 && source->format.compressor == NULL)
        return XML_FAIL(&source->input, root->at, error, "the compressor '%.40s' is unknown",
                        compressor);
    if (appended != NULL) {
        const char *text = (const char *)source->input.bytes + appended->text_begin;
        const size_t blanks = strspn(text, " \t\r\n");
        source->appended = appended->text_begin + blanks + (text[blanks] == '_');
        source->appended_is_raw = is_value(appended, "encoding", "raw");
    }
    return true;
}

static bool read_type(XmlFile *file, VtkshotError *error) {
    static const char *const of_blocks[] = {"vtkMultiBlockDataSet", "vtkMultiPieceDataSet",
                                            "vtkPartitionedDataSet",
                                            "vtkPartitionedDataSetCollection"};
    const XmlElement *root = file->document.root;
    const Input *input = &file->source->input;
    if (root != NULL && strcmp(root->name, "VTKFile") != 0)
        return FAIL(error, "%s: this is XML, but no VTK file, whose first element is VTKFile",
                    input->name);
    const char *type = xml_attribute(root, "type");
    bool is_known = type != NULL && strcmp(type, "Collection") == 0;
    file->role = is_known ? XML_STEPS : XML_BLOCKS;
    if (root == NULL || (file->document.is_cut && !is_known))
        return XML_FAIL(input, input->size, error,
                        "the file is truncated: it ends before </VTKFile>");
    for (size_t i = 0; type != NULL && i < COUNT_OF(of_blocks); i++)
        is_known |= strcmp(type, of_blocks[i]) == 0;
    for (MeshKind kind = 0; type != NULL && kind < MESH_KIND_COUNT; kind++) {
        const bool is_serial = strcmp(type, kind_names[kind]) == 0;
        if (is_serial || (*type == 'P' && strcmp(type + 1, kind_names[kind]) == 0)) {
            file->role = is_serial ? XML_SERIAL : XML_PARALLEL;
            file->kind = kind;
            is_known = true;
        }
    }
    if (!is_known)
        return XML_FAIL(input, root->at, error,
                        "the type '%.40s' is not supported; in ParaView, save it as .vtu or .vtm",
                        type ? type : "");
    file->body = xml_child(root, type);
    return file->body != NULL || file->document.is_cut ||
           XML_FAIL(input, root->at, error, "VTKFile holds no %s", type);
}

bool xml_open(XmlFile *file, Dataset *dataset, Input *input, VtkshotError *error) {
    Mesh *owner = mesh_new(&dataset->meshes, MESH_POLYDATA);
    *file = (XmlFile){
        .source = owner ? mesh_own_with(owner, memory_zeroed(1, sizeof(XmlSource)), release_source)
                        : NULL};
    if (file->source == NULL)
        return FAIL_MEMORY(error);
    file->source->input = *input;
    *input = (Input){0};
    const bool ok = xml_document_parse(&file->document, &file->source->input, error) &&
                    read_type(file, error) && read_format(file, error);
    if (!input_check(&file->source->input, error) || !ok)
        return false;
    const char *version = xml_attribute(file->document.root, "version");
    dataset->encoding = "XML";
    dataset->version = memory_string(version ? version : "");
    return dataset->version != NULL || FAIL_MEMORY(error);
}

void xml_close(XmlFile *file) {
    xml_document_free(&file->document);
}

static bool read_points(const PieceReader *reader, const XmlElement *piece) {
    Mesh *mesh = reader->mesh;
    const XmlElement *section = xml_child(piece, "Points");
    const XmlElement *array = piece_next_array(section ? section->children : NULL);
    size_t components = 3;
    if (mesh->point_count == 0)
        return true;
    if (array == NULL)
        return PIECE_FAIL(reader, piece, "the piece has no Points");
    if (!piece_count(reader, array, "NumberOfComponents", 3, &components))
        return false;
    const double *values =
        piece_load_reals(reader, array, "Points", components * mesh->point_count);
    if (values == NULL || components == 3)
        return (mesh->points = values) != NULL;
    /* Some writers of flat meshes leave z out. */
    double *points =
        components > 0 ? mesh_allocate(mesh, mesh->point_count, 3 * sizeof(double)) : NULL;
    for (size_t i = 0; points != NULL && i < 3 * mesh->point_count; i++)
        points[i] = i % 3 < components ? values[i / 3 * components + i % 3] : 0;
    mesh->points = points;
    return points != NULL ||
           (components > 0 ? FAIL_MEMORY(reader->error)
                           : PIECE_FAIL(reader, array, "the points have no components"));
}

static bool read_coordinates(const PieceReader *reader, const XmlElement *piece) {
    const XmlElement *section = xml_child(piece, "Coordinates"),
                     *array = section ? section->children : NULL;
    Grid *grid = &reader->mesh->grid;
    for (int axis = 0; axis < 3 && reader->mesh->point_count > 0; axis++, array = array->next) {
        if ((array = piece_next_array(array)) == NULL)
            return PIECE_FAIL(reader, piece, "the piece needs Coordinates with three arrays");
        if ((grid->coordinates[axis] =
                 piece_load_reals(reader, array, "Coordinates", grid->size[axis])) == NULL)
            return false;
    }
    return true;
}

static bool read_image_frame(const PieceReader *reader, const XmlElement *body) {
    Grid *grid = &reader->mesh->grid;
    return piece_numbers(reader, body, "Origin", grid->origin, 3) &&
           piece_numbers(reader, body, "Spacing", grid->spacing, 3) &&
           piece_numbers(reader, body, "Direction", grid->direction, 9);
}

static bool read_grid(const PieceReader *reader, const XmlElement *piece) {
    Mesh *mesh = reader->mesh;
    double extent[6] = {NAN}, points = 1;
    if (!piece_numbers(reader, piece->parent, "WholeExtent", extent, 6) ||
        !piece_numbers(reader, piece, "Extent", extent, 6))
        return false;
    if (isnan(extent[0]))
        return PIECE_FAIL(reader, piece, "the piece has no Extent");
    for (size_t axis = 0; axis < 3; axis++) {
        mesh->grid.first[axis] = real_clamp(floor(extent[2 * axis]), INT32_MIN, INT32_MAX);
        mesh->grid.size[axis] =
            (size_t)real_clamp(extent[2 * axis + 1] - extent[2 * axis] + 1, 0, MOST_ITEMS + 1.0);
        points *= (double)mesh->grid.size[axis];
    }
    if (points > MOST_ITEMS)
        return PIECE_FAIL(reader, piece, "the extent is over the limit of %u points", MOST_ITEMS);
    mesh_count_grid(mesh);
    if (mesh->kind == MESH_STRUCTURED_POINTS)
        return read_image_frame(reader, piece->parent);
    return (mesh->kind == MESH_STRUCTURED_GRID ? read_points : read_coordinates)(reader, piece);
}

static bool read_geometry(const PieceReader *reader, const XmlElement *piece, Dataset *dataset) {
    if (mesh_has_grid(reader->mesh))
        return read_grid(reader, piece);
    if (xml_attribute(piece, "NumberOfPoints") == NULL)
        return PIECE_FAIL(reader, piece, "the piece has no NumberOfPoints");
    return piece_count(reader, piece, "NumberOfPoints", MOST_ITEMS, &reader->mesh->point_count) &&
           read_points(reader, piece) && xml_add_cells(reader, piece, dataset);
}

/* OpenFOAM puts the field data beside the body and not in it. */
static bool add_field_data(const PieceReader *reader, const XmlFile *file) {
    return xml_add_arrays(reader, xml_child(file->body, "FieldData"), ON_DATASET) &&
           xml_add_arrays(reader, xml_child(file->document.root, "FieldData"), ON_DATASET);
}

/* A file with no piece is read as one whose piece is empty. */
bool xml_read_pieces(const XmlFile *file, Dataset *dataset, Pool *pool, VtkshotError *error) {
    const XmlElement *piece = xml_child(file->body, "Piece");
    do {
        const PieceReader reader = {file->source, mesh_new(&dataset->meshes, file->kind), pool,
                                    error};
        if (reader.mesh == NULL)
            return FAIL_MEMORY(error);
        if (dataset->block_count >= MOST_MEMBERS)
            return PIECE_FAIL(&reader, piece, "there are more pieces than the limit of %d",
                              MOST_MEMBERS);
        const bool ok = (piece == NULL || read_geometry(&reader, piece, dataset)) &&
                        xml_add_arrays(&reader, xml_child(piece, "PointData"), ON_POINTS) &&
                        xml_add_arrays(&reader, xml_child(piece, "CellData"), ON_CELLS) &&
                        xml_add_arrays(&reader, xml_child(piece, "FieldData"), ON_DATASET) &&
                        (dataset->block_count > 0 || add_field_data(&reader, file));
        if (!input_check(&file->source->input, error) || !ok ||
            !reader_finish(dataset, reader.mesh, NULL, pool, error))
            return false;
    } while (piece != NULL && (piece = xml_next_like(piece)) != NULL);
    return true;
}

static bool add_member(const XmlFile *file, const XmlElement *element, const char *path,
                       const char *name, Members *members, VtkshotError *error) {
    const PieceReader reader = {.source = file->source, .error = error};
    const char *timestep = xml_attribute(element, "timestep");
    double time = NAN;
    if (members->count >= MOST_MEMBERS)
        return PIECE_FAIL(&reader, element, "there are more members than the limit of %d",
                          MOST_MEMBERS);
    return (timestep == NULL || *timestep == 0 ||
            piece_numbers(&reader, element, "timestep", &time, 1)) &&
           (members_add(members, file->source->input.name, path, name, time) || FAIL_MEMORY(error));
}

/* `names` holds those of the blocks around the element. An entry with no file is an empty block. */
static bool list_below(const XmlFile *file, const XmlElement *parent, Buffer *names,
                       Members *members, VtkshotError *error) {
    enum { LONGEST_NAME = 200 };
    const size_t length = names->size;
    bool ok = true;
    for (const XmlElement *element = parent->children; ok && element != NULL;
         element = element->next) {
        const char *name = xml_attribute(element, "name");
        const char *path = xml_attribute(element, file->role == XML_PARALLEL ? "Source" : "file");
        names->size = length;
        if (name != NULL && *name != 0)
            buffer_printf(names, "%s%.*s", length > 0 ? "/" : "", LONGEST_NAME, name);
        if (path != NULL && *path != 0)
            ok = add_member(file, element, path, buffer_text(names), members, error);
        else
            ok = list_below(file, element, names, members, error);
    }
    return ok;
}

bool xml_list_members(const XmlFile *file, Members *members, VtkshotError *error) {
    Buffer names = {0};
    const bool ok = file->body == NULL || list_below(file, file->body, &names, members, error);
    buffer_free(&names);
    return ok;
}

bool xml_describe_whole(const XmlFile *file, Mesh *mesh, VtkshotError *error) {
    const PieceReader reader = {file->source, mesh, NULL, error};
    if (file->role == XML_PARALLEL) {
        xml_keep_declared(mesh, xml_child(file->body, "PPointData"), ON_POINTS);
        xml_keep_declared(mesh, xml_child(file->body, "PCellData"), ON_CELLS);
    }
    if (file->role == XML_PARALLEL && mesh->kind == MESH_STRUCTURED_POINTS) {
        if (!read_image_frame(&reader, file->body))
            return false;
        if (!mesh_measure(mesh, NULL))
            return PIECE_FAIL(&reader, file->body,
                              "the origin and spacing put points beyond the range of numbers");
    }
    return add_field_data(&reader, file);
}
