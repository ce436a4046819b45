// Samples an array over all the blocks that have it.
#include "auto/state.h"
#include "color/source.h"

/* A cell's middle, or a point. */
static Vec3 place_of(const Mesh *mesh, Association association, size_t id) {
    if (association == ON_POINTS)
        return mesh_point(mesh, id);
    uint32_t room[8];
    size_t count = 0;
    return cell_mean(mesh, mesh_cell(mesh, id, room), &count);
}

static bool add_block(AutoState *state, const Mesh *mesh, const Array *array, int component,
                      size_t most) {
    PlacedSample *sample = &state->sample;
    uint32_t ids[SAMPLE_SIZE];
    const size_t items = array->association == ON_POINTS ? mesh->point_count : mesh->cell_count;
    const size_t count = sample_ids(size_min(items, array->tuples),
                                    size_min(most, SAMPLE_SIZE - sample->count), ids);
    if (count == 0)
        return true;
    double *values =
        array_shown_scalars(array, (Selection){ids, count}, component, state->pool, state->error);
    for (size_t i = 0; values != NULL && i < count; i++) {
        sample->places[sample->count] = place_of(mesh, array->association, ids[i]);
        sample->values[sample->count] = values[i];
        sample->count += isfinite(values[i]) && vec3_is_finite(sample->places[sample->count]);
    }
    const bool ok = values != NULL;
    free(values);
    return ok;
}

bool auto_take_sample(AutoState *state, const Array *array, int component) {
    bool ok = profile_of_array(&state->profile, array, component, state->pool, state->error);
    state->sample.count = 0;
    for (size_t i = 0; ok && array_is_numeric(array) && i < state->dataset->block_count; i++) {
        const Mesh *mesh = state->dataset->blocks[i].drawn;
        const Array *own = mesh ? mesh_array_like(mesh, array) : NULL;
        ok = own == NULL || component >= (int)own->components ||
             add_block(state, mesh, own, component, own->tuples * SAMPLE_SIZE / array->tuples);
    }
    if (ok)
        state->meaning = meaning_of(array, &state->profile);
    return auto_check(state, ok);
}
