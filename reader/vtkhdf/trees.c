/* A hyper tree grid: each cell of a rectilinear grid is the root of a tree. Every node becomes a
 * cell, so that the arrays fit as they are, and all but the leaves are hidden. */
#include "mesh/hidden.h"
#include "reader/finish.h"
#include "reader/vtkhdf/group.h"

typedef struct {
    double low[3], size[3];
    bool is_refined;
} TreeNode;

typedef struct {
    const VtkGroup *group;
    size_t size[3], branching; /* the first in points */
    bool is_transposed;
    double *coordinates[3];
    CountList tree_counts, cell_counts, bit_counts; /* of each partition */
    size_t next_tree, next_descriptor, next_mask;   /* the last two in bytes */
    TupleOffsets offsets[2];
} TreeReader;

/* One partition, as it is being grown. */
typedef struct {
    uint32_t *roots, *depths, *descriptor, *mask; /* the last two with a byte in each */
    size_t bit, bit_count, cell_count;
    Buffer nodes;
} Forest;

static bool bit_at(const uint32_t *bytes, size_t index) {
    return bytes[index / 8] >> (7 - index % 8) & 1;
}

static bool add_root(const TreeReader *reader, Forest *forest, size_t number) {
    TreeNode root = {0};
    for (int i = 0; i < 3; i++) {
        const int axis = reader->is_transposed ? 2 - i : i;
        const size_t cells = size_max(reader->size[axis] - 1, 1), at = number % cells;
        root.low[axis] = reader->coordinates[axis][at];
        root.size[axis] =
            reader->size[axis] > 1 ? reader->coordinates[axis][at + 1] - root.low[axis] : 0;
        number /= cells;
    }
    buffer_append(&forest->nodes, &root, sizeof root);
    return number == 0;
}

/* The first axis changes fastest among the children. */
static void add_children(const TreeReader *reader, Forest *forest, TreeNode parent) {
    size_t parts[3];
    for (int axis = 0; axis < 3; axis++)
        parts[axis] = reader->size[axis] > 1 ? reader->branching : 1;
    for (size_t i = 0; i < parts[0] * parts[1] * parts[2]; i++) {
        TreeNode child = {0};
        for (size_t axis = 0, rest = i; axis < 3; rest /= parts[axis++]) {
            child.size[axis] = parent.size[axis] / (double)parts[axis];
            child.low[axis] = parent.low[axis] + (double)(rest % parts[axis]) * child.size[axis];
        }
        buffer_append(&forest->nodes, &child, sizeof child);
    }
}

/* Level by level, with a bit for each node but those of the deepest. */
static bool grow_tree(const TreeReader *reader, Forest *forest, size_t tree) {
    size_t begin = forest->nodes.size / sizeof(TreeNode);
    if (!add_root(reader, forest, forest->roots[tree]))
        return false;
    for (size_t depth = 1, end;
         depth < forest->depths[tree] && (end = forest->nodes.size / sizeof(TreeNode)) > begin;
         depth++) {
        for (; begin < end && !forest->nodes.failed; begin++) {
            TreeNode *node = (TreeNode *)buffer_items(&forest->nodes) + begin;
            if (forest->bit == forest->bit_count ||
                forest->nodes.size / sizeof *node > forest->cell_count)
                return false;
            if ((node->is_refined = bit_at(forest->descriptor, forest->bit++)))
                add_children(reader, forest, *node);
        }
        begin = end;
    }
    return true;
}

static bool make_cells(const TreeReader *reader, const Forest *forest, Mesh *mesh) {
    static const uint8_t types[] = {
        [1] = CELL_VERTEX, [2] = CELL_LINE, [4] = CELL_PIXEL, [8] = CELL_VOXEL};
    const TreeNode *nodes = buffer_items(&forest->nodes);
    const size_t count = forest->cell_count;
    const uint32_t corners =
        1U << ((reader->size[0] > 1) + (reader->size[1] > 1) + (reader->size[2] > 1));
    double *points = mesh_allocate(mesh, count * corners, sizeof(Vec3));
    uint32_t *ids = points ? memory_array(count * corners, sizeof *ids) : NULL;
    if (ids == NULL)
        return FAIL_MEMORY(reader->group->job->error);
    for (size_t i = 0; i < count * corners; i++) {
        ids[i] = (uint32_t)i;
        for (size_t axis = 0, bits = i % corners; axis<3; bits >>= reader->size[axis++]> 1)
            points[3 * i + axis] =
                nodes[i / corners].low[axis] + (double)(bits & 1) * nodes[i / corners].size[axis];
    }
    mesh->points = points;
    mesh->point_count = count * corners;
    mesh->is_welded = true;
    return attach_cells(reader->group->job, mesh,
                        (DraftCells){count, ids, .size = corners, .type = types[corners]},
                        reader->group->path.text);
}

static bool add_block(const TreeReader *reader, const Forest *forest) {
    const ReadJob *job = reader->group->job;
    Mesh *mesh = mesh_new(&job->dataset->meshes, MESH_UNSTRUCTURED_GRID);
    if (!(mesh ? make_cells(reader, forest, mesh) : FAIL_MEMORY(job->error)) ||
        !group_attach_arrays(reader->group, mesh, reader->offsets) ||
        !reader_finish(job->dataset, mesh, NULL, job->pool, job->error))
        return false;
    uint8_t *hidden = mesh_edit_hidden(mesh);
    if (hidden == NULL)
        return FAIL_MEMORY(job->error);
    for (size_t i = 0; i < forest->cell_count; i++)
        if (((const TreeNode *)buffer_items(&forest->nodes))[i].is_refined ||
            (forest->mask != NULL && bit_at(forest->mask, i)))
            hidden[i] |= HIDDEN_BY_MASK;
    mesh_mask_arrays(mesh);
    return true;
}

static bool read_partition(TreeReader *reader, size_t part) {
    const VtkGroup *group = reader->group;
    const size_t trees = counts_sum(&reader->tree_counts, part, part + 1);
    Forest forest = {.bit_count = counts_sum(&reader->bit_counts, part, part + 1),
                     .cell_count = counts_sum(&reader->cell_counts, part, part + 1)};
    const size_t descriptor_size = (forest.bit_count + 7) / 8,
                 mask_size = group_has(group, "Mask") ? (forest.cell_count + 7) / 8 : 0;
    bool ok =
        (forest.roots = group_indices(group, "TreeIds", reader->next_tree, trees)) != NULL &&
        (forest.depths = group_indices(group, "DepthPerTree", reader->next_tree, trees)) != NULL &&
        (descriptor_size == 0 ||
         (forest.descriptor = group_indices(group, "Descriptors", reader->next_descriptor,
                                            descriptor_size)) != NULL) &&
        (mask_size == 0 ||
         (forest.mask = group_indices(group, "Mask", reader->next_mask, mask_size)) != NULL);
    bool is_sound = true;
    for (size_t i = 0; ok && is_sound && i < trees; i++)
        is_sound = grow_tree(reader, &forest, i);
    ok = ok && (!forest.nodes.failed || FAIL_MEMORY(group->job->error)) &&
         ((is_sound && forest.nodes.size / sizeof(TreeNode) == forest.cell_count) ||
          FAIL(group->job->error, "%s: the trees of partition %zu do not make its %zu cells",
               group->path.text, part, forest.cell_count)) &&
         add_block(reader, &forest);
    reader->next_tree += trees;
    reader->next_descriptor += descriptor_size;
    reader->next_mask += mask_size;
    reader->offsets[ON_CELLS].within += forest.cell_count;
    free(forest.roots);
    free(forest.depths);
    free(forest.descriptor);
    free(forest.mask);
    buffer_free(&forest.nodes);
    return ok;
}

static bool read_roots(TreeReader *reader) {
    static const char *const names[3][2] = {{"XCoordinates", "XCoordinatesOffsets"},
                                            {"YCoordinates", "YCoordinatesOffsets"},
                                            {"ZCoordinates", "ZCoordinatesOffsets"}};
    const VtkGroup *group = reader->group;
    double sizes[3] = {0}, branching = 2, transposed = 0;
    hdf_attribute_numbers(group->file, group->path.text, "Dimensions", sizes, 3);
    hdf_attribute_numbers(group->file, group->path.text, "BranchFactor", &branching, 1);
    hdf_attribute_numbers(group->file, group->path.text, "TransposedRootIndexing", &transposed, 1);
    reader->is_transposed = transposed != 0;
    reader->branching = branching == 3 ? 3 : 2;
    for (int axis = 0; axis < 3; axis++) {
        size_t first = 0;
        if (!(sizes[axis] >= 1 && sizes[axis] <= MOST_ITEMS) ||
            branching != (double)reader->branching)
            return FAIL(group->job->error,
                        "%s: it needs three Dimensions, and a BranchFactor of 2 or 3",
                        group->path.text);
        reader->size[axis] = (size_t)sizes[axis];
        if (!group_offset(group, names[axis][1], 0, &first) ||
            (reader->coordinates[axis] =
                 group_reals(group, names[axis][0], first, reader->size[axis], 1)) == NULL)
            return false;
    }
    return true;
}

bool vtkhdf_read_trees(const VtkGroup *group) {
    TreeReader reader = {.group = group};
    size_t first = 0, count = 0;
    bool ok = read_roots(&reader) && group_counts(group, "NumberOfTrees", &reader.tree_counts) &&
              group_counts(group, "NumberOfCells", &reader.cell_counts) &&
              group_counts(group, "DescriptorsSize", &reader.bit_counts) &&
              group_partitions(group, reader.tree_counts.count, &first, &count) &&
              group_offset(group, "TreeIdsOffsets", 0, &reader.next_tree) &&
              group_offset(group, "DescriptorsOffsets", 0, &reader.next_descriptor) &&
              group_offset(group, "MaskOffsets", 0, &reader.next_mask);
    reader.offsets[ON_CELLS].of_step = counts_sum(&reader.cell_counts, 0, first);
    for (size_t i = 0; ok && i < count; i++)
        ok = read_partition(&reader, first + i);
    for (int axis = 0; axis < 3; axis++)
        free(reader.coordinates[axis]);
    free(reader.tree_counts.values);
    free(reader.cell_counts.values);
    free(reader.bit_counts.values);
    return ok;
}
