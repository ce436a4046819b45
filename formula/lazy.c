#include "formula/lazy.h"

#include "base/memory.h"
#include "filter/gradient.h"
#include "filter/integral.h"
#include "filter/point_means.h"

#include <pthread.h>
#include <stdlib.h>

typedef struct LazyState {
    Array array;
    LazyRecipe recipe;
    struct LazyState *self; /* an array's source is const, and this is how the values get in */
    pthread_mutex_t lock;
    double *all;
} LazyState;

static void release_state(void *object) {
    LazyState *state = object;
    free(state->all);
    free(state);
}

static double *compute(const LazyRecipe *recipe, Selection selection, Pool *pool,
                       VtkshotError *error) {
    MeshStore scratch = {0};
    double *values =
        recipe->compute(&(FilterContext){&scratch, pool, error, false}, recipe, selection);
    mesh_store_free(&scratch);
    return values;
}

static bool open_lazy(const Array *array, Selection selection, ArrayView *view, Pool *pool,
                      VtkshotError *error) {
    LazyState *state = ((const LazyState *)array->source)->self;
    const LazyRecipe *recipe = &state->recipe;
    const bool wants_all =
        !recipe->is_cheap && (recipe->is_whole || selection.count > state->array.tuples / 2);
    pthread_mutex_lock(&state->lock);
    if (state->all == NULL && wants_all)
        state->all = compute(recipe, selection_of_all(&state->array), pool, error);
    const double *all = state->all;
    pthread_mutex_unlock(&state->lock);
    if (all != NULL || wants_all) {
        view->typed = typed_doubles(all);
        return all != NULL;
    }
    double *values = compute(recipe, selection, pool, error);
    *view = (ArrayView){.typed = typed_doubles(values), .owned_bytes = values};
    return values != NULL;
}

const Array *lazy_array(Mesh *owner, const LazyRecipe *recipe, Association association,
                        size_t width) {
    LazyState *state = mesh_own_with(owner, memory_zeroed(1, sizeof *state), release_state);
    if (state == NULL)
        return NULL;
    *state = (LazyState){
        {.name = "",
         .type = VALUE_TYPE_DOUBLE,
         .association = association,
         .components = width,
         .tuples = association == ON_POINTS ? recipe->mesh->point_count : recipe->mesh->cell_count,
         .open = open_lazy,
         .source = state},
        *recipe,
        state,
        PTHREAD_MUTEX_INITIALIZER,
        NULL};
    return &state->array;
}

double *lazy_coordinates(const FilterContext *context, const LazyRecipe *recipe,
                         Selection selection) {
    double *places = memory_array(selection.count, 3 * sizeof *places);
    if (places == NULL)
        error_set_memory(context->error, NULL);
    for (size_t i = 0; places != NULL && i < selection.count; i++)
        vec3_put(places, i, mesh_point(recipe->mesh, selection_at(selection, i)));
    return places;
}

double *lazy_cell_sizes(const FilterContext *context, const LazyRecipe *recipe,
                        Selection selection) {
    (void)selection;
    return integral_cell_sizes(context, recipe->mesh);
}

double *lazy_point_means(const FilterContext *context, const LazyRecipe *recipe,
                         Selection selection) {
    (void)selection;
    return point_means_of(context, recipe->mesh, recipe->operand);
}

double *lazy_cell_means(const FilterContext *context, const LazyRecipe *recipe,
                        Selection selection) {
    const size_t width = recipe->operand->components;
    double *values = array_tuples(recipe->operand, selection_of_all(recipe->operand), width,
                                  context->pool, context->error);
    double *means = values ? memory_zeroed(selection.count, width * sizeof *means) : NULL;
    if (values != NULL && means == NULL)
        error_set_memory(context->error, NULL);
    for (size_t i = 0; means != NULL && i < selection.count; i++) {
        uint32_t room[8], id = 0, count = 0;
        const Cell cell = mesh_cell(recipe->mesh, selection_at(selection, i), room);
        for (CellCursor at = {0}; cell_next_point(cell, &at, &id);) {
            count++;
            for (size_t k = 0; k < width; k++)
                means[i * width + k] += (values[id * width + k] - means[i * width + k]) / count;
        }
    }
    free(values);
    return means;
}

double *lazy_derivative(const FilterContext *context, const LazyRecipe *recipe,
                        Selection selection) {
    return gradient_derive(context, recipe->mesh, recipe->operand, (Derivative)recipe->variant,
                           selection);
}
