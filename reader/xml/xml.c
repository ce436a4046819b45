#include "reader/xml/xml.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "mesh/crop.h"
#include "mesh/inherit.h"
#include "mesh/texts.h"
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
    static const struct {
        const char *type;
        XmlRole role;
    } lists[] = {{"Collection", XML_STEPS},
                 {"vtkMultiBlockDataSet", XML_BLOCKS},
                 {"vtkPartitionedDataSetCollection", XML_BLOCKS},
                 {"vtkMultiPieceDataSet", XML_PARTITIONS},
                 {"vtkPartitionedDataSet", XML_PARTITIONS}};
    const XmlElement *root = file->document.root;
    const Input *input = &file->source->input;
    if (root != NULL && strcmp(root->name, "VTKFile") != 0)
        return FAIL(error, "%s: this is XML, but no VTK file, whose first element is VTKFile",
                    input->name);
    const char *type = xml_attribute(root, "type");
    bool is_known = false;
    for (size_t i = 0; type != NULL && i < COUNT_OF(lists); i++)
        if (strcmp(type, lists[i].type) == 0)
            is_known = true, file->role = lists[i].role;
    if (root == NULL || (file->document.is_cut && file->role != XML_STEPS))
        return XML_FAIL(input, input->size, error,
                        "the file is truncated: it ends before </VTKFile>");
    if (type != NULL && (strcmp(type, "Table") == 0 || strcmp(type, "PTable") == 0)) {
        xml_report(input, root->at, error, "the type '%s' has no geometry to draw", type);
        error_set_cause(error, CAUSE_NO_GEOMETRY);
        return false;
    }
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

/* The offset from which the first document has nothing more. */
static size_t find_end(const XmlFile *file) {
    const XmlElement *last = NULL;
    double highest = -1, offset = 0;
    for (const XmlElement *element = file->document.last_made; element != NULL;
         element = element->made_before) {
        const char *text = xml_attribute(element, "offset");
        if (text != NULL && number_parse_list(text, ',', &offset, 1) == 1 && offset > highest)
            highest = offset, last = element;
    }
    XmlData data;
    return file->source->appended != 0 && last != NULL &&
                   xml_data_locate(&data, file->source, last, "", ALL_VALUES, NULL)
               ? data.least_end
               : file->document.end;
}

/* A writer that appends to its old file leaves two documents in it. VTK reads the first. */
static bool warn_of_second_document(const XmlFile *file) {
    static const char root[] = "<VTKFile";
    const Input *input = &file->source->input;
    const size_t end = size_min(find_end(file), input->size);
    const uint8_t *second = file->document.is_cut
                                ? NULL
                                : memmem(input->bytes + end, input->size - end, root, strlen(root));
    return second == NULL ||
           dataset_warn(file->dataset, "byte %td: a second document starts here, and is left out",
                        second - input->bytes);
}

bool xml_open(XmlFile *file, Dataset *dataset, Input *input, VtkshotError *error) {
    Mesh *owner = mesh_new(&dataset->meshes, MESH_POLYDATA);
    *file = (XmlFile){
        .dataset = dataset,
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
    return (dataset->version != NULL && warn_of_second_document(file)) || FAIL_MEMORY(error);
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

static bool read_image_placement(const PieceReader *reader, const XmlElement *body) {
    Grid *grid = &reader->mesh->grid;
    return piece_numbers(reader, body, "Origin", grid->origin, 3) &&
           piece_numbers(reader, body, "Spacing", grid->spacing, 3) &&
           piece_numbers(reader, body, "Direction", grid->direction, 9);
}

static bool read_grid(const PieceReader *reader, const XmlElement *body, const XmlElement *piece) {
    Mesh *mesh = reader->mesh;
    double extent[6] = {NAN}, points = 1;
    if (!piece_numbers(reader, body, "WholeExtent", extent, 6) ||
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
        return read_image_placement(reader, body);
    return (mesh->kind == MESH_STRUCTURED_GRID ? read_points : read_coordinates)(reader, piece);
}

static bool read_geometry(const PieceReader *reader, const XmlElement *body,
                          const XmlElement *piece) {
    if (mesh_has_grid(reader->mesh))
        return read_grid(reader, body, piece);
    if (xml_attribute(piece, "NumberOfPoints") == NULL)
        return PIECE_FAIL(reader, piece, "the piece has no NumberOfPoints");
    return piece_count(reader, piece, "NumberOfPoints", MOST_ITEMS, &reader->mesh->point_count) &&
           read_points(reader, piece) && xml_add_cells(reader, piece);
}

/* OpenFOAM puts the field data beside the body and not in it. */
static bool add_field_data(const PieceReader *reader, const XmlFile *file) {
    return xml_add_arrays(reader, xml_child(file->body, "FieldData"), ON_DATASET) &&
           xml_add_arrays(reader, xml_child(file->document.root, "FieldData"), ON_DATASET);
}

/* Replaces a grid by its part within an extent, unless that is not given. */
static bool crop_to(const PieceReader *reader, const double extent[6], const Mesh **mesh) {
    const Mesh *part =
        isnan(extent[0]) ? *mesh : mesh_crop(&reader->dataset->meshes, *mesh, extent);
    *mesh = part;
    return part != NULL || FAIL_MEMORY(reader->error);
}

static bool crop_to_whole(const PieceReader *reader, const XmlElement *body, const Mesh **mesh) {
    const Mesh *before = *mesh;
    double whole[6] = {NAN};
    return piece_numbers(reader, body, "WholeExtent", whole, 6) && crop_to(reader, whole, mesh) &&
           (*mesh == before ||
            piece_warn(reader, body,
                       "%zu cells of a piece lie outside WholeExtent, and are left out",
                       before->cell_count - (*mesh)->cell_count));
}

/* Without a Piece, the body is the piece if it has what a piece would. */
static const XmlElement *first_piece(const XmlElement *body) {
    static const char *const sections[] = {"PointData", "CellData", "Points", "Coordinates"};
    const XmlElement *piece = xml_child(body, "Piece");
    for (size_t i = 0; piece == NULL && i < COUNT_OF(sections); i++)
        piece = xml_child(body, sections[i]) ? body : NULL;
    return piece;
}

/* A file with no piece is read as one whose piece is empty. */
bool xml_read_pieces(const XmlFile *file, bool is_piece, Pool *pool, VtkshotError *error) {
    Dataset *dataset = file->dataset;
    const XmlElement *piece = first_piece(file->body);
    do {
        const PieceReader reader = {file->source, dataset, mesh_new(&dataset->meshes, file->kind),
                                    pool, error};
        if (reader.mesh == NULL)
            return FAIL_MEMORY(error);
        if (dataset->block_count >= MOST_MEMBERS)
            return PIECE_FAIL(&reader, piece, "there are more pieces than the limit of %d",
                              MOST_MEMBERS);
        const bool ok = (piece == NULL || read_geometry(&reader, file->body, piece)) &&
                        xml_add_arrays(&reader, xml_child(piece, "PointData"), ON_POINTS) &&
                        xml_add_arrays(&reader, xml_child(piece, "CellData"), ON_CELLS) &&
                        (piece == file->body ||
                         xml_add_arrays(&reader, xml_child(piece, "FieldData"), ON_DATASET)) &&
                        (dataset->block_count > 0 || add_field_data(&reader, file));
        if (!input_check(&file->source->input, error) || !ok ||
            !reader_finish(dataset, reader.mesh, NULL, pool, error))
            return false;
        Block *block = &dataset->blocks[dataset->block_count - 1];
        if (mesh_has_grid(block->mesh) && !is_piece &&
            !crop_to_whole(&reader, file->body, &block->mesh))
            return false;
        block->drawn = block->mesh;
        dataset->whole = dataset->blocks->mesh;
    } while (piece != NULL && (piece = xml_next_like(piece)) != NULL);
    return true;
}

static bool has_size_of(const Grid *grid, const double extent[6]) {
    bool same = true;
    for (size_t axis = 0; axis < 3; axis++)
        same &= (double)grid->size[axis] == extent[2 * axis + 1] - extent[2 * axis] + 1;
    return same;
}

/* As in VTK, only the parallel file's origin and spacing count. A piece that numbers its points
 * from 0 goes to the extent of its size that the parallel file gives it. */
bool xml_place_piece(const XmlFile *file, const Member *member, const Mesh **mesh,
                     VtkshotError *error) {
    if (isnan(member->extent[0]) || (*mesh)->kind != file->kind || !mesh_has_grid(*mesh) ||
        (*mesh)->point_count == 0)
        return true;
    const PieceReader reader = {file->source, file->dataset,
                                mesh_borrow(&file->dataset->meshes, *mesh), NULL, error};
    Mesh *placed = reader.mesh;
    if (placed == NULL || !mesh_inherit_arrays(placed, *mesh))
        return FAIL_MEMORY(error);
    for (size_t axis = 0; axis < 3 && has_size_of(&placed->grid, member->extent); axis++)
        placed->grid.first[axis] =
            real_clamp(floor(member->extent[2 * axis]), INT32_MIN, INT32_MAX);
    if (placed->kind == MESH_STRUCTURED_POINTS) {
        if (!read_image_placement(&reader, file->body))
            return false;
        mesh_measure(placed, NULL);
        const double shift = vec3_length(vec3_sub(placed->bounds.low, (*mesh)->bounds.low)) +
                             vec3_length(vec3_sub(placed->bounds.high, (*mesh)->bounds.high));
        if (shift > 1e-3 * bounds_diagonal(placed->bounds) &&
            !piece_warn(&reader, file->body,
                        "%.200s has an origin or a spacing of its own, which does not count",
                        member->path))
            return false;
    }
    *mesh = placed;
    return crop_to(&reader, member->extent, mesh) && crop_to_whole(&reader, file->body, mesh);
}

/* What tells the members of one time apart in a .pvd. */
static double part_of(const XmlElement *element) {
    static const char *const attributes[] = {"part", "group", "name", "region"};
    double key = 0;
    for (size_t i = 0; i < COUNT_OF(attributes); i++) {
        const char *value = xml_attribute(element, attributes[i]);
        key = key / 3 +
              text_number(value == NULL || (i == 0 && strcmp(value, "0") == 0) ? "" : value);
    }
    return key;
}

static bool holds_partitions(const XmlFile *file, const XmlElement *element) {
    return file->role == XML_PARTITIONS ||
           (file->role == XML_BLOCKS &&
            (strcmp(element->name, "Piece") == 0 || strcmp(element->name, "Partitions") == 0));
}

static bool add_member(const XmlFile *file, const XmlElement *element, const char *path,
                       const char *name, Members *members, VtkshotError *error) {
    const PieceReader reader = {.source = file->source, .error = error};
    const char *timestep = xml_attribute(element, "timestep");
    double time = NAN;
    if (members->count >= MOST_MEMBERS)
        return PIECE_FAIL(&reader, element, "there are more members than the limit of %d",
                          MOST_MEMBERS);
    if (timestep != NULL && *timestep != 0 &&
        !piece_numbers(&reader, element, "timestep", &time, 1))
        return false;
    if (!members_add(members, file->source->input.name, path, name, time))
        return FAIL_MEMORY(error);
    Member *member = &members->items[members->count - 1];
    member->part = part_of(element);
    member->partition_set = holds_partitions(file, element->parent) ? element->parent->at + 1 : 0;
    /* An extent that cannot be read leaves the piece where its own file puts it. */
    if (!piece_numbers(&(const PieceReader){.source = file->source}, element, "Extent",
                       member->extent, 6))
        member->extent[0] = NAN;
    return true;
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
    return ok && (members_warn_of_moved(members, file->dataset) || FAIL_MEMORY(error));
}

bool xml_describe_whole(const XmlFile *file, Mesh *mesh, VtkshotError *error) {
    const PieceReader reader = {file->source, file->dataset, mesh, NULL, error};
    if (file->role == XML_PARALLEL) {
        xml_apply_declarations(mesh, xml_child(file->body, "PPointData"), ON_POINTS);
        xml_apply_declarations(mesh, xml_child(file->body, "PCellData"), ON_CELLS);
    }
    if (file->role == XML_PARALLEL && mesh->kind == MESH_STRUCTURED_POINTS) {
        if (!read_image_placement(&reader, file->body))
            return false;
        if (!mesh_measure(mesh, NULL))
            return PIECE_FAIL(&reader, file->body,
                              "the origin and spacing put points beyond the range of numbers");
    }
    return add_field_data(&reader, file);
}
