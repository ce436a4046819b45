#include "reader/collection/restart.h"

#include "base/memory.h"
#include "base/number.h"
#include "reader/collection/blocks.h"

/* The bounds of what one run lists of a part; empty if that cannot be read, as when the run died
 * while writing it. False if memory runs out. */
static bool measure_run(const Members *members, const Member *like, Bounds *bounds, Pool *pool) {
    Members own = {0};
    Dataset dataset = {.name = memory_string(like->path)};
    VtkshotError error;
    bool ok = dataset.name != NULL;
    for (const Member *each = members->items; ok && each < members->items + members->count; each++)
        if (each->run == like->run && each->part == like->part && !isnan(each->time))
            ok = members_add_copy(&own, each, "");
    const bool was_read =
        ok && blocks_read_members(&dataset, &own, &(const ReadRequest){0}, pool, &error);
    *bounds = was_read ? dataset.whole->bounds : bounds_empty();
    members_free(&own);
    dataset_free(&dataset);
    return was_read || (ok && error_cause(&error) != CAUSE_MEMORY);
}

/* Along each axis they share half of the longer one. A thin side counts as a tenth of the diagonal,
 * so that a sheet may have bent a little. */
static bool are_one_region(Bounds a, Bounds b) {
    if (bounds_is_empty(a) || bounds_is_empty(b))
        return true;
    const Bounds both = bounds_join(a, b);
    for (int axis = 0; axis < 3; axis++) {
        const double first = vec3_axis(bounds_size(a), axis),
                     second = vec3_axis(bounds_size(b), axis),
                     all = vec3_axis(bounds_size(both), axis);
        if (all > 0.1 * bounds_diagonal(both) && first + second - all < real_max(first, second) / 2)
            return false;
    }
    return true;
}

static bool is_replaced(const Members *members, const Member *member, Dataset *dataset, Pool *pool,
                        bool *replaced) {
    const Member *later = NULL;
    Bounds own, other;
    *replaced = false;
    for (const Member *each = member + 1; !*replaced && each < members->items + members->count;
         each++) {
        if (isnan(member->time) || each->part != member->part ||
            each->run <= (later ? later : member)->run)
            continue;
        if ((later == NULL && !measure_run(members, member, &own, pool)) ||
            !measure_run(members, each, &other, pool))
            return false;
        *replaced = are_one_region(own, other);
        later = each;
    }
    return later == NULL ||
           dataset_warn(dataset,
                        *replaced
                            ? "time %s is listed again, as after a restart: %.200s replaces %.200s"
                            : "time %s is listed again, but %.200s lies elsewhere than %.200s, so "
                              "both are drawn",
                        number_format(member->time, 9).text, later->path, member->path);
}

bool restart_choose_current(Members *current, const Members *members, Dataset *dataset, Pool *pool,
                            VtkshotError *error) {
    size_t last_run = 0;
    for (size_t i = 0; i < members->count; i++)
        last_run = size_max(last_run, members->items[i].run);
    bool replaced = false;
    for (const Member *each = members->items; each < members->items + members->count; each++) {
        const bool follows_its_like = each > members->items && each[-1].run == each->run &&
                                      each[-1].part == each->part && each[-1].time == each->time;
        replaced &= follows_its_like;
        if ((!follows_its_like && each->run < last_run &&
             !is_replaced(members, each, dataset, pool, &replaced)) ||
            (!replaced && !members_add_copy(current, each, each->name)))
            return FAIL_MEMORY(error);
    }
    return true;
}
