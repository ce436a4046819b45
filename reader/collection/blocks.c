#include "reader/collection/blocks.h"

#include "base/memory.h"
#include "base/number.h"
#include "mesh/join.h"
#include "reader/collection/pieces.h"
#include "reader/collection/single.h"

/* A collection that is being expanded, and those around it. */
typedef struct Ancestor {
    const struct Ancestor *outer;
    const char *path, *name;
    dev_t device;
    ino_t inode;
    size_t depth;
    size_t siblings; /* the product of the numbers of members on the way here, which bounds the
                        total */
} Ancestor;

typedef struct {
    Dataset *dataset;
    Members leaves;
    Strings listed_in;  /* for each leaf */
    size_t sets;        /* of partitions, so far */
    const Mesh *fields; /* of the outermost collection, whose field data is the dataset's */
    VtkshotError *error;
} Expansion;

static bool expand_members(Expansion *expansion, const Members *members, Ancestor here);

static bool pass_on_warnings(Dataset *dataset, const Strings *warnings) {
    bool ok = true;
    for (size_t i = 0; ok && i < warnings->count; i++)
        ok = dataset_warn(dataset, "%s", warnings->items[i]);
    return ok;
}

static bool expand_file(Expansion *expansion, Input *input, Ancestor here) {
    const Format *format = format_of_input(input);
    here.device = input->opened.st_dev;
    here.inode = input->opened.st_ino;
    for (const Ancestor *outer = here.outer; outer != NULL; outer = outer->outer)
        if (outer->inode == here.inode && outer->device == here.device)
            return FAIL(expansion->error, "%s: the collection includes itself", here.path);
    if (here.depth > MOST_NESTING)
        return FAIL(expansion->error, "%s: collections are nested past the limit of %d", here.path,
                    MOST_NESTING);
    if (!format_is_collection(format))
        return input_fail_changed(input, expansion->error);
    if (format->names != NAMES_BLOCKS) { /* a series within a step gives its first step */
        Steps steps = {0};
        const bool ok = steps_add_listed(&steps, input, format, expansion->error) &&
                        (pass_on_warnings(expansion->dataset, &steps.warnings) ||
                         FAIL_MEMORY(expansion->error)) &&
                        expand_members(expansion, &steps.items->members, here);
        steps_free(&steps);
        return ok;
    }
    Dataset *dataset = expansion->dataset, inner = {.name = memory_string(here.path)};
    if (inner.name == NULL)
        return FAIL_MEMORY(expansion->error);
    const bool is_outermost = !dataset->is_multiblock && dataset->encoding == NULL;
    Listing listing = {0};
    dataset->is_multiblock = true;
    const bool listed =
        format->list_files(
            &(ListJob){is_outermost ? dataset : &inner, input, is_outermost, expansion->error},
            &listing) &&
        (pass_on_warnings(dataset, &inner.warnings) || FAIL_MEMORY(expansion->error));
    expansion->fields = is_outermost ? listing.fields : expansion->fields;
    dataset_free(&inner);
    const bool ok = listed && expand_members(expansion, &listing.members, here);
    members_free(&listing.members);
    return ok;
}

/* A leaf with no name of its own goes by its file's. */
static char *name_of(const Ancestor *outer, const Member *member, bool is_leaf) {
    const char *slash = strrchr(member->path, '/'), *file = slash ? slash + 1 : member->path,
               *dot = strrchr(file, '.');
    const char *own = *member->name || !is_leaf ? member->name : file;
    Buffer name = {0};
    buffer_printf(&name, "%s%s%.*s", outer->name, *outer->name && *own ? "/" : "",
                  own == file && dot ? (int)(dot - file) : INT32_MAX, own);
    return buffer_take(&name);
}

static bool expand_members(Expansion *expansion, const Members *members, Ancestor here) {
    VtkshotError *error = expansion->error;
    bool ok = members->count * here.siblings <= MOST_MEMBERS ||
              FAIL(error, "%s: the collections have more members than the limit of %d", here.path,
                   MOST_MEMBERS);
    for (size_t i = 0, set = 0; ok && i < members->count; i++) {
        const Member *member = &members->items[i];
        if (i == 0 || member->partition_set != member[-1].partition_set)
            set = member->partition_set != 0 ? ++expansion->sets : 0;
        const bool is_leaf = !format_is_collection(format_of_file(member->path));
        char *name = name_of(&here, member, is_leaf);
        Input input = {0};
        if (is_leaf || name == NULL)
            ok = (members_add_copy(&expansion->leaves,
                                   &(const Member){.path = member->path,
                                                   .step = member->step,
                                                   .partition_set = set},
                                   name) &&
                  strings_add(&expansion->listed_in, here.path)) ||
                 FAIL_MEMORY(error);
        else
            ok = single_open_member(&input, member->path, error) &&
                 expand_file(expansion, &input,
                             (Ancestor){&here, member->path, name, .depth = here.depth + 1,
                                        .siblings = here.siblings * members->count});
        input_close(&input);
        free(name);
    }
    if (!ok && here.depth <= 2) /* a longer chain would crowd out the cause */
        error_prefix(error, here.path);
    return ok;
}

/* Whether the name starts with the pattern, up to a slash or its end. A star is any text. */
static bool starts_like(const char *name, const char *pattern) {
    const char *star = NULL, *retry = NULL;
    while (*pattern != 0 || (*name != 0 && *name != '/')) {
        if (*pattern == '*')
            star = ++pattern, retry = name;
        else if (*pattern != 0 && *pattern == *name)
            pattern++, name++;
        else if (star != NULL && *retry != 0)
            pattern = star, name = ++retry;
        else
            return false;
    }
    return true;
}

/* Whether `wanted` is the leaf's name, or some of its parts between slashes. */
static bool is_named(const char *name, const char *wanted) {
    for (const char *at = name; at != NULL; at = strchr(at, '/'), at += at != NULL)
        if (starts_like(at, wanted))
            return true;
    return false;
}

static bool fail_unknown_block(const Strings *blocks, const char *wanted, VtkshotError *error) {
    Buffer names = {0};
    for (size_t i = 0; i < blocks->count && names.size < 600; i++)
        buffer_printf(&names, "%s%zu %s", i > 0 ? ", " : "", i, blocks->items[i]);
    error_set(error, "there is no block '%.100s'; the blocks are %s%s", wanted,
              names.size > 0 && buffer_text(&names) ? buffer_text(&names) : "none",
              names.size >= 600 ? " and more" : "");
    buffer_free(&names);
    return false;
}

/* A name goes before a number. */
static bool mark_chosen(const Strings *names, const char *wanted, bool *chosen,
                        VtkshotError *error) {
    bool found = false;
    for (size_t i = 0; i < names->count; i++)
        if (is_named(names->items[i], wanted))
            found = chosen[i] = true;
    uint64_t number = 0;
    const char *end = number_parse_whole(wanted, &number);
    if (!found && end != NULL && *end == 0 && number < names->count)
        found = chosen[number] = true;
    return found || fail_unknown_block(names, wanted, error);
}

bool blocks_choose(const ReadRequest *request, const Strings *names, bool *chosen,
                   VtkshotError *error) {
    const size_t count = request ? request->block_count : 0;
    bool ok = true;
    for (size_t i = 0; i < names->count; i++)
        chosen[i] = count == 0;
    for (size_t i = 0; ok && i < count; i++)
        ok = mark_chosen(names, request->blocks[i], chosen, error);
    return ok;
}

bool blocks_keep_chosen(Dataset *dataset, const ReadRequest *request, VtkshotError *error) {
    bool *chosen = memory_array(dataset->block_count, sizeof *chosen);
    Strings names = {0};
    bool ok = chosen != NULL;
    for (size_t i = 0; ok && i < dataset->block_count; i++)
        ok = strings_add(&names, dataset->blocks[i].name ? dataset->blocks[i].name : "");
    ok = ok ? blocks_choose(request, &names, chosen, error) : FAIL_MEMORY(error);
    size_t kept = 0;
    for (size_t i = 0; ok && i < dataset->block_count; i++) {
        if (chosen[i])
            dataset->blocks[kept++] = dataset->blocks[i];
        else
            free(dataset->blocks[i].name);
    }
    if (ok && kept > 0) {
        dataset->block_count = kept;
        dataset->whole = dataset->blocks->mesh;
    }
    free(chosen);
    strings_free(&names);
    return ok;
}

/* Moves the chosen leaves to the front, and gives their number. */
static bool choose(Expansion *expansion, const ReadRequest *request, size_t *count) {
    Members *leaves = &expansion->leaves;
    char **listed_in = expansion->listed_in.items;
    bool *chosen = memory_zeroed(leaves->count, sizeof *chosen);
    const Strings names = {memory_array(leaves->count, sizeof(char *)), leaves->count, 0};
    bool ok = (chosen != NULL && names.items != NULL) || FAIL_MEMORY(expansion->error);
    for (size_t i = 0; ok && i < leaves->count; i++)
        names.items[i] = leaves->items[i].name;
    ok = ok && blocks_choose(request, &names, chosen, expansion->error);
    free(names.items);
    for (size_t i = *count = 0; ok && i < leaves->count; i++) {
        if (!chosen[i])
            continue;
        const Member leaf = leaves->items[i];
        char *path = listed_in[i];
        leaves->items[i] = leaves->items[*count];
        listed_in[i] = listed_in[*count];
        leaves->items[*count] = leaf;
        listed_in[(*count)++] = path;
    }
    free(chosen);
    return ok;
}

bool blocks_sum_up(Dataset *dataset, const Mesh *fields, VtkshotError *error) {
    const Mesh **meshes = memory_array(dataset->block_count, sizeof(Mesh *));
    if (meshes == NULL)
        return FAIL_MEMORY(error);
    for (size_t i = 0; i < dataset->block_count; i++)
        meshes[i] = dataset->blocks[i].mesh;
    Mesh *whole = mesh_join_counts(&dataset->meshes, meshes, dataset->block_count, true, error);
    free(meshes);
    dataset->whole = whole;
    const size_t before = whole ? whole->array_count : 0;
    for (size_t i = 0; whole != NULL && fields != NULL && i < fields->array_count; i++) {
        if (fields->arrays[i].association != ON_DATASET)
            continue;
        const Array *earlier = mesh_array_named(whole, ON_DATASET, fields->arrays[i].name);
        if (earlier != NULL && earlier < whole->arrays + before)
            whole->arrays[earlier - whole->arrays] = fields->arrays[i];
        else if (!mesh_add_array(whole, &fields->arrays[i]))
            return FAIL_MEMORY(error);
    }
    return whole != NULL;
}

static bool weld_partitions(Dataset *dataset, const Members *leaves, Pool *pool,
                            VtkshotError *error) {
    for (size_t first = 0, end = 0; first < leaves->count; first = end) {
        const size_t set = leaves->items[first].partition_set;
        while (end < leaves->count && leaves->items[end].partition_set == set)
            end++;
        if (set != 0 && !pieces_weld_blocks(dataset, first, end - first, pool, error))
            return false;
    }
    return true;
}

static bool read_leaves(Expansion *expansion, bool expanded, const ReadRequest *request,
                        Pool *pool) {
    Dataset *dataset = expansion->dataset;
    Members chosen = expansion->leaves;
    size_t bad = SIZE_MAX;
    dataset->is_multiblock |= chosen.count > 1;
    /* A file that is alone and has blocks of its own chooses among those. */
    const Format *format = expanded && chosen.count == 1 && request->block_count > 0
                               ? format_of_file(chosen.items->path)
                               : NULL;
    const bool chooses = format != NULL && format->has_blocks;
    ReadRequest within = *request;
    within.block_count = chooses ? request->block_count : 0;
    const bool ok =
        expanded && (chooses || choose(expansion, request, &chosen.count)) &&
        single_read_all(&(ReadJob){.dataset = dataset,
                                   .request = &within,
                                   .siblings = chosen.count,
                                   .pool = pool,
                                   .error = expansion->error},
                        &chosen, &bad) &&
        (dataset->block_count != chosen.count ||
         weld_partitions(dataset, &chosen, pool, expansion->error)) &&
        (!dataset->is_multiblock || blocks_sum_up(dataset, expansion->fields, expansion->error));
    if (bad < expansion->listed_in.count)
        error_prefix(expansion->error, expansion->listed_in.items[bad]);
    members_free(&expansion->leaves);
    strings_free(&expansion->listed_in);

    return ok;
}

bool blocks_read_members(Dataset *dataset, const Members *members, const ReadRequest *request,
                         Pool *pool, VtkshotError *error) {
    Expansion expansion = {.dataset = dataset, .error = error};
    const Ancestor step = {.path = dataset->name, .name = "", .inode = (ino_t)-1, .siblings = 1};
    dataset->is_multiblock = members->count > 1;
    return read_leaves(&expansion, expand_members(&expansion, members, step), request, pool);
}

bool blocks_read_file(Dataset *dataset, Input *input, const ReadRequest *request, Pool *pool,
                      VtkshotError *error) {
    Expansion expansion = {.dataset = dataset, .error = error};
    return read_leaves(&expansion,
                       expand_file(&expansion, input,
                                   (Ancestor){.path = dataset->name, .name = "", .siblings = 1}),
                       request, pool);
}
