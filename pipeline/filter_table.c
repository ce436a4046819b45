#include "pipeline/filter_table.h"

#define FILTER_ADDRESS(id, name) &name##_row,
const Filter *const filter_table[FILTER_COUNT] = {FILTER_TABLE(FILTER_ADDRESS)};

bool filters_have_stage(const FilterSet *filters, FilterStage first, FilterStage last) {
    for (FilterId id = 0; id < FILTER_COUNT; id++)
        if (filters->of[id].count > 0 && filter_table[id]->stage >= first &&
            filter_table[id]->stage <= last)
            return true;
    return false;
}

FilterBasis filter_basis_empty(void) {
    FilterBasis basis = {.bounds = bounds_empty()};
    for (FilterId id = 0; id < FILTER_COUNT; id++)
        basis.of[id] = (FilterMeasure){.factor = INFINITY, .range = range_empty()};
    return basis;
}

void filter_basis_join(FilterBasis *total, const FilterBasis *more) {
    total->bounds = bounds_join(total->bounds, more->bounds);
    for (FilterId id = 0; id < FILTER_COUNT; id++) {
        total->of[id].factor = real_min(total->of[id].factor, more->of[id].factor);
        total->of[id].range = range_join(total->of[id].range, more->of[id].range);
    }
}

static bool row_follows_data(const FilterSet *filters, FilterId id) {
    const Filter *filter = filter_table[id];
    for (size_t i = 0; filter->follows_data != NULL && i < filters->of[id].count; i++)
        if (filter->follows_data(filters, filters_request(filters, id, i)))
            return true;
    return false;
}

bool filters_follow_data(const FilterSet *filters) {
    for (FilterId id = 0; id < FILTER_COUNT; id++)
        if (row_follows_data(filters, id))
            return true;
    return false;
}

static bool fix_row(const FilterFixing *fixing, FilterId id) {
    OptionList *list = &fixing->filters->of[id];
    const size_t size = filter_table[id]->option.size;
    char *requests = arena_copy(fixing->arena, list->values, list->count, size);
    const char **texts = arena_allocate(fixing->arena, list->count, sizeof *texts);
    bool ok = requests != NULL && texts != NULL;
    for (size_t i = 0; ok && i < list->count; i++)
        ok = filter_table[id]->fix(fixing, requests + i * size);
    if (ok)
        *list = (OptionList){requests, texts, list->count};
    return ok;
}

bool filters_fix(FilterSet *filters, Arena *arena, const FilterBasis *all,
                 const FilterBasis *followed) {
    bool ok = true;
    for (FilterId id = 0; ok && id < FILTER_COUNT; id++) {
        FilterFixing fixing = {filters, arena, all->bounds, followed->of[id]};
        fixing.measure.factor = all->of[id].factor;
        fixing.measure.range = all->of[id].range;
        ok = !row_follows_data(filters, id) || fix_row(&fixing, id);
    }
    return ok;
}

FilterSet filters_of_input(const FilterSet *filters, bool of_input) {
    FilterSet some = {0};
    for (FilterId id = 0; id < FILTER_COUNT; id++)
        if ((filter_table[id]->stage == STAGE_INPUT) == of_input)
            some.of[id] = filters->of[id];
    return some;
}

bool filters_list_files(const FilterSet *filters, Strings *paths) {
    bool ok = true;
    for (FilterId id = 0; id < FILTER_COUNT; id++)
        for (size_t i = 0; ok && filter_table[id]->list_files != NULL && i < filters->of[id].count;
             i++)
            ok = filter_table[id]->list_files(filters_request(filters, id, i), paths);
    return ok;
}
