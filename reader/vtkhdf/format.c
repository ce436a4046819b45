/* VTKHDF's row in the table: the types of its groups, and the blocks of a composite file. */
#include "reader/format.h"

#include "base/number.h"
#include "reader/collection/blocks.h"
#include "reader/collection/levels.h"
#include "reader/collection/pieces.h"
#include "reader/table/points.h"
#include "reader/vtkhdf/group.h"

#include <stdio.h>

static const char root[] = "/VTKHDF";

static Telling tell(const Opening *opening) {
    return strncmp(opening->text, "\x89HDF", 4) == 0
               ? TELLS_YES
               : opening_tell_by_name(opening, &format_vtkhdf);
}

/* NULL after setting the error. */
static HdfFile *open_file(const Input *input, VtkshotError *error) {
    HdfFile *file = hdf_open(input->name, input->is_verbatim ? NULL : input, error);
    if (file == NULL || hdf_has(file, root))
        return file;
    error_set(
        error,
        "%s: this HDF5 file has no group VTKHDF; if an .xdmf or .xmf file describes it, name that",
        input->name);
    hdf_close(file);
    return NULL;
}

static bool add_column(const VtkGroup *group, const char *name, size_t first, Columns *columns) {
    const HdfPath own = hdf_path("RowData", name);
    const ReadJob *job = group->job;
    HdfDataset dataset;
    if (!hdf_describe(group->file, hdf_path(group->path.text, own.text).text, &dataset,
                      job->error) ||
        !group_offset(group, hdf_path("RowDataOffsets", name).text, 0, &first))
        return false;
    const size_t width = axes_product(&dataset.shape, 1);
    if (dataset.type.name == NULL || dataset.type.kind == VALUE_STRING ||
        columns->count + width > MOST_COLUMNS)
        return dataset_warn(job->dataset, "%.300s is no column of plain numbers, and is left out",
                            own.text) ||
               FAIL_MEMORY(job->error);
    double *values = group_reals(group, own.text, first, columns->rows, width);
    bool ok = values != NULL;
    for (size_t k = 0; ok && k < width; k++) {
        char part[512];
        snprintf(part, sizeof part, width > 1 ? "%.400s:%zu" : "%.400s", name, k);
        DataColumn *column = columns_add(columns, part, dataset.type);
        ok = column != NULL || FAIL_MEMORY(job->error);
        for (size_t row = 0; ok && row < columns->rows; row++)
            column_append(column, values[row * width + k]);
    }
    free(values);
    return ok;
}

static bool read_table(const VtkGroup *group) {
    CountList rows;
    Strings names = {0};
    bool ok = group_counts(group, "NumberOfRows", &rows) &&
              hdf_list(group->file, hdf_path(group->path.text, "RowData").text, &names,
                       group->job->error);
    const size_t own = size_min(group->step, rows.count - (rows.count > 0));
    Columns columns = {.rows =
                           counts_sum(&rows, own, group->step_count > 0 ? own + 1 : rows.count)};
    for (size_t i = 0; ok && i < names.count; i++)
        ok = add_column(group, names.items[i], counts_sum(&rows, 0, own), &columns);
    ok = ok && table_add_points(group->job, &columns, true);
    columns_free(&columns);
    strings_free(&names);
    free(rows.values);
    return ok;
}

static const struct {
    const char *name;
    GroupReader *read;
} types[] = {{"UnstructuredGrid", vtkhdf_read_unstructured},
             {"PolyData", vtkhdf_read_polygonal},
             {"ImageData", vtkhdf_read_image},
             {"RectilinearGrid", vtkhdf_read_rectilinear},
             {"StructuredGrid", vtkhdf_read_structured},
             {"OverlappingAMR", vtkhdf_read_levels},
             {"HyperTreeGrid", vtkhdf_read_trees},
             {"Table", read_table}};

/* Early files have no Type. */
static HdfText type_of(const HdfFile *file, const char *path) {
    const HdfText type = hdf_attribute_text(file, path, "Type");
    double extent[6];
    if (*type.text == 0 && hdf_has(file, hdf_path(path, "Types").text))
        return (HdfText){"UnstructuredGrid"};
    return *type.text == 0 && hdf_attribute_numbers(file, path, "WholeExtent", extent, 6) == 6
               ? (HdfText){"ImageData"}
               : type;
}

static bool is_composite(const HdfFile *file) {
    const HdfText type = type_of(file, root);
    return strcmp(type.text, "MultiBlockDataSet") == 0 ||
           strcmp(type.text, "PartitionedDataSetCollection") == 0;
}

/* The partitions of a group become one block, and the boxes of an adaptive mesh one each. */
static bool read_group(const ReadJob *job, const HdfFile *file, const char *path,
                       const char *name) {
    const HdfText type = type_of(file, path);
    Dataset *dataset = job->dataset, own = {.name = dataset->name, .warnings = dataset->warnings};
    ReadJob inner = *job;
    inner.dataset = &own;
    const VtkGroup group = group_open(&inner, file, path);
    size_t index = 0;
    while (index < COUNT_OF(types) && strcmp(types[index].name, type.text) != 0)
        index++;
    const bool has_boxes = index < COUNT_OF(types) && types[index].read == vtkhdf_read_levels;
    bool ok = (index < COUNT_OF(types) ||
               FAIL(job->error, "%s: '%s' is no Type that VTKHDF has here", path, type.text)) &&
              types[index].read(&group);
    if (has_boxes)
        ok = ok && (*name != 0 || blocks_keep_chosen(&own, job->request, job->error)) &&
             (levels_hide_covered(&own, 0) || FAIL_MEMORY(job->error));
    else
        ok = ok && (own.block_count < 2 || pieces_merge(&own, job->pool, job->error) != NULL);
    for (size_t i = 0; ok && i < own.block_count; i++)
        ok = dataset_add_block(dataset, own.blocks[i].mesh,
                               has_boxes ? hdf_path(name, own.blocks[i].name).text + (*name == 0)
                                         : name) ||
             FAIL_MEMORY(job->error);
    dataset->is_multiblock |= has_boxes;
    dataset->warnings = own.warnings;
    mesh_store_move(&dataset->meshes, &own.meshes);
    own.name = NULL;
    own.warnings = (Strings){0};
    dataset_free(&own);
    return ok;
}

typedef struct {
    const HdfFile *file;
    Strings paths, names;
    Ids indices; /* in a partitioned collection */
    size_t visited;
    VtkshotError *error;
} BlockList;

/* A block of a partitioned collection may be linked to several times or not at all, and counts
 * once. */
static bool list_blocks(BlockList *list, const char *group, const char *name, int depth) {
    Strings children = {0};
    bool ok =
        (depth <= MOST_NESTING ||
         FAIL(list->error, "%s: blocks are nested past the limit of %d, or include themselves",
              group, MOST_NESTING)) &&
        hdf_list(list->file, group, &children, list->error);
    for (size_t i = 0; ok && i < children.count; i++) {
        const HdfPath path = hdf_path(group, children.items[i]),
                      joined = hdf_path(name, children.items[i]);
        const char *own = joined.text + (*name == 0);
        double number = -1;
        if (++list->visited > MOST_MEMBERS / 16) {
            ok = FAIL(list->error, "%s: there are more blocks than the limit of %d", group,
                      MOST_MEMBERS / 16);
        } else if (*type_of(list->file, path.text).text == 0) {
            ok = depth == 0 || list_blocks(list, path.text, own, depth + 1);
        } else {
            hdf_attribute_numbers(list->file, path.text, "Index", &number, 1);
            bool is_new = true;
            for (size_t k = 0; k < list->indices.count; k++)
                is_new &= list->indices.items[k] != index_from_real(number);
            if (number >= 0)
                ids_add(&list->indices, index_from_real(number));
            ok = (!list->indices.failed && (!is_new || (strings_add(&list->paths, path.text) &&
                                                        strings_add(&list->names, own)))) ||
                 FAIL_MEMORY(list->error);
        }
    }
    strings_free(&children);
    return ok;
}

/* The caller frees the list, even after a failure. */
static bool list_all_blocks(BlockList *list) {
    const HdfPath assembly = hdf_path(root, "Assembly");
    if (!is_composite(list->file))
        return (strings_add(&list->paths, root) && strings_add(&list->names, "")) ||
               FAIL_MEMORY(list->error);
    return (!hdf_has(list->file, assembly.text) || list_blocks(list, assembly.text, "", 1)) &&
           ((list->paths.count > 0 && list->indices.count == 0) || list_blocks(list, root, "", 0));
}

static void free_blocks(BlockList *list) {
    strings_free(&list->paths);
    strings_free(&list->names);
    ids_free(&list->indices);
}

/* A step that has no time yet is still being written. */
static bool read_times(const VtkGroup *group, const ListJob *job, Buffer *times) {
    const HdfPath path = hdf_path(group->steps.text, "Values");
    HdfDataset dataset = {.shape = {1, {size_min(group->step_count, MOST_MEMBERS + 1)}}};
    const bool has_values = hdf_has(group->file, path.text);
    if (has_values && !hdf_describe(group->file, path.text, &dataset, job->error))
        return false;
    const size_t count = size_min(group->step_count, axes_product(&dataset.shape, 0));
    const HyperSlab all = slab_of_all(&dataset.shape);
    double *values = has_values ? hdf_read_reals(group->file, path.text, &all, job->error) : NULL;
    const bool ok = !has_values || values != NULL;
    for (size_t i = 0; ok && i < count; i++)
        buffer_append(times, values ? &values[i] : &(double){NAN}, sizeof(double));
    free(values);
    return ok && (count == group->step_count ||
                  dataset_warn(job->dataset,
                               "only %zu of its %zu steps have a time, so its writer may still be "
                               "running; using those",
                               count, group->step_count) ||
                  FAIL_MEMORY(job->error));
}

static bool list_times(const ListJob *job, Buffer *times) {
    HdfFile *file = open_file(job->input, job->error);
    BlockList list = {.file = file, .error = job->error};
    const ReadJob first = {.error = job->error};
    bool ok = file != NULL && list_all_blocks(&list);
    VtkGroup most = {0};
    for (size_t i = 0; ok && i < list.paths.count; i++) {
        const VtkGroup group = group_open(&first, file, list.paths.items[i]);
        most = group.step_count > most.step_count ? group : most;
    }
    ok = ok && (most.step_count == 0 || read_times(&most, job, times));
    free_blocks(&list);
    hdf_close(file);
    if (!ok)
        error_prefix(job->error, job->input->name);
    return ok;
}

static bool read_file(const ReadJob *job) {
    Dataset *dataset = job->dataset;
    Mesh *holder = mesh_new(&dataset->meshes, MESH_POLYDATA);
    HdfFile *file =
        holder != NULL || FAIL_MEMORY(job->error) ? open_file(job->input, job->error) : NULL;
    if (file == NULL || mesh_own_with(holder, file, hdf_close) == NULL)
        return file != NULL && FAIL_MEMORY(job->error);
    double version[2] = {1, 0};
    char text[80];
    hdf_attribute_numbers(file, root, "Version", version, 2);
    snprintf(text, sizeof text, "%s.%s", number_format(version[0], 6).text,
             number_format(version[1], 6).text);
    dataset->encoding = "HDF5";
    dataset->is_multiblock = is_composite(file);
    BlockList list = {.file = file, .error = job->error};
    bool ok = ((dataset->version = memory_string(text)) != NULL || FAIL_MEMORY(job->error)) &&
              list_all_blocks(&list);
    for (size_t i = 0; ok && i < list.paths.count; i++)
        ok = read_group(job, file, list.paths.items[i], list.names.items[i]);
    free_blocks(&list);
    const bool has_chosen = dataset->is_multiblock && !is_composite(file);
    return ok &&
           (dataset->block_count > 0 || dataset_add_block(dataset, holder, NULL) ||
            FAIL_MEMORY(job->error)) &&
           (has_chosen || blocks_keep_chosen(dataset, job->request, job->error));
}

const Format format_vtkhdf = {.endings = ".vtkhdf .hdf",
                              .tell = tell,
                              .folder_rank = 3,
                              .has_blocks = true,
                              .list_times = list_times,
                              .read = read_file};
