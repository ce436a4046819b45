#include "auto/hint.h"

#include "auto/state.h"
#include "base/memory.h"

static bool is_hairline(const Layer *layer, Buffer *hint) {
    const Actor *actor = layer->actors;
    const Vec3 size = bounds_size(actor->bounds);
    const double longest = real_max(size.x, real_max(size.y, size.z)),
                 middle =
                     real_max(real_min(size.x, size.y), real_min(real_max(size.x, size.y), size.z));
    if (layer->actor_count > 1 || actor->model.counts[TRIANGLES] == 0 ||
        !(middle > 0 && longest > 200 * middle))
        return false;
    buffer_printf(hint,
                  "the data is %s times as long as it is wide; try --scale X,Y,Z with --axes box",
                  number_format(longest / middle, 6).text);
    return true;
}

static bool hides_inside(const AutoState *state, const Layer *layer, Buffer *hint) {
    const Array *array = layer->coloring.source.array;
    Range whole;
    if (!color_source_is_constant(array, layer->coloring.data) ||
        !mesh_has_solids(state->dataset->whole) ||
        !array_range(array, coloring_component(&layer->job.coloring), state->pool, &whole, NULL) ||
        color_source_is_constant(array, whole))
        return false;
    buffer_printf(
        hint, "'%.100s' is constant on the outside and varies inside; try --slice z or --clip z",
        array->name);
    return true;
}

static bool has_better_array(AutoState *state, const Layer *layer, Buffer *hint) {
    const Array *array = layer->coloring.source.array;
    const bool is_constant = color_source_is_constant(array, layer->coloring.data);
    if (layer->job.coloring.array != NULL || array->is_preferred ||
        (!is_constant && (meaning_of_name(array) < ARRAY_PARTITION || !state->profile.is_whole)))
        return false;
    const Array *best = auto_find_array(state, array);
    if (best == NULL || best == array || state->meaning > ARRAY_LABELS)
        return false;
    buffer_printf(hint, "'%.100s' is %s; try --array %s%.100s", array->name,
                  is_constant ? "constant" : "only a numbering", auto_prefix(state, best),
                  best->name);
    return true;
}

static bool has_close_labels(const AutoState *state, const Layer *layer, Buffer *hint) {
    const Profile *profile = &state->profile;
    bool are_close = false;
    for (size_t i = 1; i < profile->count; i++)
        are_close |= profile->sorted[i] > profile->sorted[i - 1] &&
                     profile->sorted[i] - profile->sorted[i - 1] <
                         0.02 * (profile->range.high - profile->range.low);
    if (!are_close || meaning_of(layer->coloring.source.array, profile) != ARRAY_LABELS)
        return false;
    buffer_printf(hint, "some labels of '%.100s' get nearly one colour; try --categories",
                  layer->coloring.source.array->name);
    return true;
}

static bool has_outlier(const AutoState *state, const Layer *layer, Buffer *hint) {
    const Profile *profile = &state->profile;
    const Range data = layer->coloring.data;
    const double low = profile_at(profile, 0.05), high = profile_at(profile, 0.95);
    if (!(high > low && high - low < 0.005 * (data.high - data.low)))
        return false;
    buffer_printf(hint,
                  "a few extreme values of '%.100s' leave the rest one colour; try --range %s,%s "
                  "or --threshold",
                  layer->coloring.source.array->name, auto_round(low, high - low).text,
                  auto_round(high, high - low).text);
    return true;
}

static void profile_drawn(Profile *profile, const Actor *actor) {
    enum { FEW = 512 };
    uint32_t ids[FEW];
    double values[FEW];
    const size_t count = sample_ids(actor_value_count(actor), FEW, ids);
    for (size_t i = 0; i < count; i++)
        values[i] = actor->values[ids[i]];
    profile_of_values(profile, values, count);
}

void hint_append(const Panel *panel, Pool *pool, Buffer *hint) {
    const PanelRequest *request = panel->request;
    const Layer *layer = panel->scene.layers->layer;
    if (request->render.rules == RULES_COURSE || request->camera.projection == PROJECTION_NONE ||
        layer->job.is_filtered || (isnan(request->camera.eye[0]) && is_hairline(layer, hint)) ||
        panel->scene.models->model.paint.kind != PAINT_SCALARS ||
        layer->coloring.source.table != NULL || !coloring_follows_data(&layer->coloring) ||
        layer->job.coloring.range.of_data || layer->job.coloring.logarithmic)
        return;
    AutoState *state = memory_array(1, sizeof *state);
    if (state == NULL)
        return;
    *state = (AutoState){
        .panel = request, .layer = request->layers, .dataset = layer_dataset(layer), .pool = pool};
    profile_drawn(&state->profile, layer->actors);
    if (state->profile.count > 0 && !hides_inside(state, layer, hint) &&
        !has_better_array(state, layer, hint)) {
        profile_drawn(&state->profile, layer->actors);
        if (!has_close_labels(state, layer, hint))
            has_outlier(state, layer, hint);
    }
    free(state);
}
