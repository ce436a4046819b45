#include "reader/xdmf/grids.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "reader/collection/members.h"
#include "reader/xdmf/pointer.h"

#include <stdio.h>

void xdmf_index_free(XdmfIndex *index) {
    hdf_close(index->store.file);
    buffer_free(&index->grids);
    buffer_free(&index->times);
    xdmf_tree_free(&index->tree);
}

/* A grid's own time, or that of the first grid within it; or NaN. */
static double time_of(const XdmfNode *grid) {
    for (; grid != NULL; grid = node_child(grid, "Grid", 0)) {
        const XdmfNode *time = node_child(grid, "Time", 0);
        double value = NAN;
        if (time != NULL && number_parse(node_attribute(time, "Value", NULL), 0, &value) != NULL)
            return value;
        if (text_equals(node_attribute(grid, "CollectionType", NULL), "Temporal"))
            break;
    }
    return NAN;
}

/* Grids with times that differ are a series, whatever the node around them says. */
static bool is_series(const XdmfNode *node) {
    double first = NAN;
    bool differ = false;
    for (size_t i = 0; i < node->child_count && !differ; i++) {
        const double time = node_is(node->children[i], "Grid") ? time_of(node->children[i]) : NAN;
        differ = !isnan(time) && !isnan(first) && time != first;
        first = isnan(first) ? time : first;
    }
    return text_equals(node_attribute(node, "CollectionType", NULL), "Temporal") ||
           (differ && !text_equals(node_attribute(node, "CollectionType", NULL), "Spatial"));
}

/* The times that a collection lists for its grids. */
typedef struct {
    double *values;
    size_t count;
    bool is_regular; /* they are a start, a step and a count */
} ListedTimes;

static bool read_listed(XdmfIndex *index, const XdmfNode *collection, ListedTimes *listed,
                        VtkshotError *error) {
    const XdmfNode *time = node_child(collection, "Time", 0);
    if (time == NULL || node_child(time, "DataItem", 0) == NULL || time->is_cut)
        return true;
    const XdmfItem *item = item_describe(&index->store, time, 0, error);
    if (item == NULL)
        return false;
    XdmfItem exact = *item; /* times that floats would make equal keep their digits */
    exact.type = item->form == ITEM_INLINE ? VALUE_TYPE_DOUBLE : item->type;
    *listed = (ListedTimes){item_read_reals(&exact, error), item_count(item),
                            text_equals(node_attribute(time, "TimeType", "Type"), "HyperSlab") &&
                                item_count(item) >= 2};
    return listed->values != NULL;
}

static double listed_time(const ListedTimes *listed, size_t number) {
    if (listed->is_regular)
        return listed->values[0] + (double)number * listed->values[1];
    return number < listed->count ? listed->values[number] : (double)number;
}

static const char *join_names(Arena *arena, const char *outer, const char *own) {
    char name[512];
    snprintf(name, sizeof name, "%.300s%s%.200s", outer, *outer && *own ? "/" : "", own);
    return arena_text(arena, name, strlen(name));
}

/* `grid` has what the nodes around this one give. The steps of a series go by its name, not their
 * own. */
static bool add_grids(XdmfIndex *index, const XdmfNode *node, XdmfGrid grid, bool is_step,
                      int depth, VtkshotError *error) {
    if (depth > MOST_NESTING || index->grids.size / sizeof grid > MOST_MEMBERS ||
        index->store.budget < 64)
        return NODE_FAIL(
            node, error,
            "grids lie within themselves, or are past the limit of %d deep or %d in all",
            MOST_NESTING, MOST_MEMBERS);
    index->store.budget -= 64;
    if ((grid.node = node = pointer_follow(node, index->tree.top, &index->store.budget, error)) ==
        NULL)
        return false;
    grid.geometry =
        node_child(node, "Geometry", 0) ? node_child(node, "Geometry", 0) : grid.geometry;
    grid.topology =
        node_child(node, "Topology", 0) ? node_child(node, "Topology", 0) : grid.topology;
    if (!is_step && depth > 0 &&
        (grid.name =
             join_names(index->tree.arena, grid.name, node_attribute(node, "Name", NULL))) == NULL)
        return FAIL_MEMORY(error);
    if (node_child(node, "Grid", 0) == NULL) {
        if (node_is(node, "Grid") && !node->is_cut &&
            (grid.geometry != NULL || node_child(node, "Attribute", 0) != NULL))
            buffer_append(&index->grids, &grid, sizeof grid);
        return true;
    }
    const bool has_steps = is_series(node);
    const XdmfGrid outer = grid;
    const size_t series = has_steps && grid.series == 0 ? ++index->series_count : grid.series;
    ListedTimes listed = {0};
    bool ok = !has_steps || read_listed(index, node, &listed, error);
    for (size_t i = 0, number = 0; ok && i < node->child_count; i++) {
        const XdmfNode *child = node->children[i];
        if (!node_is(child, "Grid") || (has_steps && child->is_cut))
            continue;
        const double own = time_of(child);
        const bool is_timed = has_steps && (!isnan(own) || node_is(node, "Grid"));
        grid.time =
            is_timed ? (isnan(own) ? listed_time(&listed, number++) : (number++, own)) : outer.time;
        grid.series = is_timed ? series : outer.series;
        ok = add_grids(index, child, grid, is_timed, depth + 1, error);
    }
    free(listed.values);
    return ok;
}

static int compare_reals(const void *first, const void *second) {
    const double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

static void list_times(XdmfIndex *index) {
    const XdmfGrid *grids = buffer_items(&index->grids);
    for (size_t i = 0; i < index->grids.size / sizeof *grids; i++)
        if (!isnan(grids[i].time))
            buffer_append(&index->times, &grids[i].time, sizeof(double));
    const double lone = index->times.size == 0 ? time_of(grids->node) : NAN;
    if (!isnan(lone))
        buffer_append(&index->times, &lone, sizeof lone);
    double *times = buffer_items(&index->times);
    size_t kept = 0;
    if (index->times.size > 0)
        qsort(times, index->times.size / sizeof *times, sizeof *times, compare_reals);
    for (size_t i = 0; i < index->times.size / sizeof *times; i++)
        if (kept == 0 || times[i] != times[kept - 1])
            times[kept++] = times[i];
    index->times.size = kept * sizeof *times;
}

bool xdmf_index_read(XdmfIndex *index, const Input *input, VtkshotError *error) {
    if (!xdmf_tree_read(&index->tree, input, error))
        return false;
    const XdmfNode *top = index->tree.top, *root = top->child_count > 0 ? top->children[0] : top;
    index->store = (ItemStore){&index->tree,
                               XDMF_BUDGET(index->tree.size),
                               index->tree.arena,
                               PTHREAD_MUTEX_INITIALIZER,
                               NULL,
                               NULL};
    index->is_cut = top->is_cut;
    bool ok = true;
    for (size_t i = 0; ok && i < root->child_count; i++)
        ok = !node_is(root->children[i], "Domain") ||
             add_grids(index, root->children[i], (XdmfGrid){.name = "", .time = NAN}, false, 0,
                       error);
    hdf_close(index->store.file);
    index->store.file = NULL;
    ok = ok && (!index->grids.failed || FAIL_MEMORY(error)) &&
         ((index->grids.size > 0 && (!index->is_cut || index->series_count > 0)) ||
          XML_FAIL(top->input, index->is_cut ? top->input->size : 0, error, "%s",
                   index->is_cut ? "the file is truncated"
                                 : "its Domain has no Grid with a Geometry"));
    if (ok)
        list_times(index);
    return ok && (!index->times.failed || FAIL_MEMORY(error));
}

void xdmf_index_step(const XdmfIndex *index, size_t step, Buffer *chosen) {
    const XdmfGrid *grids = buffer_items(&index->grids);
    const size_t count = index->grids.size / sizeof *grids;
    const double wanted = step < index->times.size / sizeof(double)
                              ? ((const double *)buffer_items(&index->times))[step]
                              : INFINITY;
    double *latest = memory_array(index->series_count + 1, sizeof *latest);
    chosen->failed |= latest == NULL;
    for (size_t i = 0; latest != NULL && i <= index->series_count; i++)
        latest[i] = NAN;
    for (size_t i = 0; latest != NULL && i < count; i++)
        if (grids[i].time <= wanted && !(grids[i].time <= latest[grids[i].series]))
            latest[grids[i].series] = grids[i].time;
    for (const XdmfGrid *grid = grids; latest != NULL && grid < grids + count; grid++)
        if (grid->series == 0 || grid->time == latest[grid->series])
            buffer_append(chosen, &grid, sizeof(XdmfGrid *));
    free(latest);
}
