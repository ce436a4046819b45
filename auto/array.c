// Chooses the array: what its name and its values promise, times what its picture shows.
#include "auto/trial.h"
#include "color/source.h"
#include "mesh/texts.h"

#include <stdio.h>
#include <string.h>

enum { MOST_WEIGHED = 24, MOST_DRAWN = 4, MANY_TUPLES = 100000 };

typedef struct {
    const Array *array;
    double prior, score;
    int component;
} ArrayCandidate;

static const char phase_words[] = " alpha vof ";

double auto_prior_of_name(const Array *array) {
    static const struct {
        double prior;
        const char *words;
    } kinds[] = {
        {0.35, " im imag imaginary epsilon omega nut nutilda tilda alphat k residual residuals res "
               "error err reaction "
               "reactions boundary bc area volume vol jacobian quality exact old prev previous "
               "initial init size level mask weight weights time dt cfl courant yplus wall rgh "
               "rhs fixed load loads nodal iterations source turb turbulent eddy viscosity "},
        {0.5, " x y z depth elevation height coordinate distance force forces "
              "flux mass grad "
              "gradient div divergence "},
        {1.25, phase_words},
        {1.1, " u velocity vel speed mach mises temperature temp displacement displacements disp "},
        {1, " t p pressure stress solution sol concentration saturation potential vorticity damage "
            "head phi "},
        {0.95, " density rho momentum "}};
    const ArrayMeaning named = meaning_of_name(array);
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (name_has_word(array->name, kinds[i].words))
            return kinds[i].prior * (named == ARRAY_RESULT ? 1 : 0.8);
    return named == ARRAY_RESULT ? 0.8 : 0.45;
}

/* The values are a coordinate, give or take the size of a cell. */
static bool is_a_coordinate(const PlacedSample *sample, int axis, double spread) {
    for (size_t i = 0; i < sample->count; i++)
        if (fabs(sample->values[i] - vec3_axis(sample->places[i], axis)) > 0.1 * spread)
            return false;
    return sample->count > 8;
}

/* The slope of the values along an axis if they depend on nothing else, and otherwise 0. */
static double slope_along(const PlacedSample *sample, int axis) {
    double mean[2] = {0}, xx = 0, xy = 0, yy = 0;
    for (size_t i = 0; i < sample->count; i++) {
        mean[0] += vec3_axis(sample->places[i], axis) / (double)sample->count;
        mean[1] += sample->values[i] / (double)sample->count;
    }
    for (size_t i = 0; i < sample->count; i++) {
        const double x = vec3_axis(sample->places[i], axis) - mean[0],
                     y = sample->values[i] - mean[1];
        xx += x * x, xy += x * y, yy += y * y;
    }
    return sample->count > 8 && xx > 0 && xy * xy > 0.99999 * xx * yy ? xy / xx : 0;
}

static double prior_of_values(const AutoState *state, const ArrayCandidate *candidate) {
    static const double of_meaning[] = {[ARRAY_LABELS] = 0.28,
                                        [ARRAY_PLACES] = 0.1,
                                        [ARRAY_PARTITION] = 0.05,
                                        [ARRAY_CONSTANT] = 0};
    if (state->meaning != ARRAY_RESULT)
        return of_meaning[state->meaning] * (candidate->array->association == ON_CELLS ? 1 : 0.7);
    /* The two colours of a phase's share are all that there is to see of it. */
    const Range range = state->profile.range;
    if (name_has_word(candidate->array->name, phase_words) &&
        fabs(profile_at(&state->profile, 0.01)) < 0.02 &&
        fabs(profile_at(&state->profile, 0.99) - 1) < 0.02)
        return 2 * candidate->prior;
    for (int axis = 0; axis < 3; axis++) {
        const double slope = fabs(slope_along(&state->sample, axis));
        if (is_a_coordinate(&state->sample, axis, range.high - range.low))
            return 0.2 * candidate->prior;
        if (slope > 0)
            return candidate->prior * (fabs(slope - 1) < 1e-3 ? 0.2 : 0.65);
    }
    return candidate->prior;
}

static bool is_tiny(const Profile *profile) {
    return real_max(-profile->range.low, profile->range.high) < 1e-10;
}

/* The length of a direction is only rounding, so one of its components shows instead. */
static bool sample_candidate(AutoState *state, ArrayCandidate *candidate) {
    const Array *array = candidate->array;
    const Range *range = &state->profile.range;
    if (!auto_take_sample(state, array, candidate->component))
        return false;
    if (candidate->component >= 0 || array->components < 2 || array->components > 3 ||
        meaning_of_name(array) != ARRAY_RESULT || range->high - range->low >= 1e-3 * range->high)
        return true;
    const double length = range->high;
    for (int component = 0; component < (int)array->components; component++) {
        if (!auto_take_sample(state, array, component))
            return false;
        if (range->high - range->low > 0.05 * length) {
            candidate->component = component;
            candidate->prior *= 0.6;
            return true;
        }
    }
    return auto_take_sample(state, array, ARRAY_MAGNITUDE);
}

/* A later step may open a volume or close in on a detail, so the sample counts as well. */
static void score(AutoState *state, ArrayCandidate *candidate, double to_beat, size_t *drawn) {
    const double floor = 0.25;
    double prior = prior_of_values(state, candidate);
    double quality = 0.9 * profile_variety(&state->profile);
    const bool is_suspect = is_tiny(&state->profile);
    if (state->figure != NULL && state->meaning == ARRAY_RESULT && prior * (floor + 1) > to_beat &&
        *drawn < MOST_DRAWN && state->dataset->whole->point_count < MANY_TUPLES) {
        Proposal proposal = {0};
        proposal_add(&proposal, "array", "%s%s", auto_prefix(state, candidate->array),
                     candidate->array->name);
        if (candidate->component >= 0)
            proposal_add(&proposal, "component", "%d", candidate->component);
        const Sight sight = trial_draw(state, &proposal);
        quality = real_max(quality * (0.3 + 0.7 * sight.mapped),
                           sight_variety(&sight, 0, 1) * sight.mapped) *
                  sight_smoothness(&sight);
        prior *= is_suspect && sight.roughness > 0.2 ? 0.05 : 1;
        ++*drawn;
    }
    candidate->score = prior * (floor + quality) * (is_suspect ? 0.4 : 1);
}

static bool can_be_shown(const AutoState *state, const Array *array) {
    return (color_source_can_color(array) || array_has_texts(array)) &&
           array->association != ON_DATASET && array->tuples > 0 &&
           state->layer->coloring.component < (int)array->components &&
           !color_source_is_bookkeeping(array);
}

/* Solvers write a field on both cells and points, under one name or with a suffix. That on the
 * points is smoother. Returns the array itself if it has no such twin. */
static const Array *twin_on_points(const Mesh *mesh, const Array *array) {
    for (const Array *other = mesh->arrays; other < mesh->arrays + mesh->array_count; other++) {
        const size_t length = strlen(other->name);
        if (array->association == ON_CELLS && other->association == ON_POINTS &&
            other->components == array->components && other->type.kind == VALUE_REAL &&
            color_source_can_color(other) && !other->is_smoothed &&
            strncmp(other->name, array->name, length) == 0 &&
            (array->name[length] == 0 ||
             (array->name[length] == ' ' && strlen(array->name) < length + 3)))
            return other;
    }
    return array;
}

/* The most promising first. The usual choice, and then point arrays, win a tie. */
static size_t list_candidates(const AutoState *state, const Array *usual, ArrayCandidate *list) {
    const Mesh *mesh = state->dataset->whole;
    size_t count = 0;
    for (const Array *array = mesh->arrays; array < mesh->arrays + mesh->array_count; array++) {
        if (array != usual && !can_be_shown(state, array))
            continue;
        const double prior = auto_prior_of_name(array) * (array == usual ? 1.1 : 1) *
                             (array->association == ON_POINTS ? 1.02 : 1) *
                             (array->components > 3 ? 0.8 : 1);
        size_t place = count;
        for (count += count<MOST_WEIGHED; place> 0 && list[place - 1].prior < prior; place--)
            list[place] = list[place - 1];
        list[place] =
            (ArrayCandidate){array, prior, 0, coloring_component(&state->layer->coloring)};
    }
    return count;
}

/* Decoding an array of a large file costs as much as the picture, so a fair one ends the search. */
static ArrayCandidate find_best(AutoState *state, const Array *usual, const Array **constant) {
    ArrayCandidate list[MOST_WEIGHED + 1], best = {0};
    size_t drawn = 0;
    for (size_t i = 0, count = list_candidates(state, usual, list); i < count; i++) {
        const double most = list[i].array->tuples > MANY_TUPLES ? 0.5 : 1.2;
        if (best.score >= list[i].prior * most || !sample_candidate(state, &list[i]))
            break;
        if (*constant == NULL && state->meaning == ARRAY_CONSTANT && list[i].prior > 0.6 &&
            array_is_numeric(list[i].array) && state->profile.count > 0)
            *constant = list[i].array;
        score(state, &list[i], best.score, &drawn);
        if (list[i].score <= best.score)
            continue;
        const Array *twin = twin_on_points(state->dataset->whole, list[i].array);
        best = list[i];
        for (size_t k = 0; k < i && state->meaning == ARRAY_RESULT; k++)
            best.array =
                list[k].array == twin && list[k].score > 0.5 * best.score ? twin : best.array;
    }
    return best.array && auto_take_sample(state, best.array, best.component) ? best
                                                                             : (ArrayCandidate){0};
}

const Array *auto_find_array(AutoState *state, const Array *usual) {
    const Array *constant = NULL;
    return find_best(state, usual, &constant).array;
}

bool auto_measure_activity(Activity *activity, const PanelRequest *panel, const Dataset *dataset,
                           Pool *pool) {
    AutoState *state = memory_array(1, sizeof *state);
    *activity = (Activity){0};
    if (state == NULL)
        return false;
    *state = (AutoState){.panel = panel, .layer = panel->layers, .dataset = dataset, .pool = pool};
    const Array *constant = NULL;
    const ArrayCandidate best = find_best(state, NULL, &constant);
    if (best.array != NULL) {
        *activity =
            (Activity){best.score, state->profile.range.high - state->profile.range.low, ""};
        snprintf(activity->array, sizeof activity->array, "%s", best.array->name);
    }
    const bool ok = !state->failed;
    free(state);
    return ok;
}

bool activity_exceeds(const Activity *activity, const Activity *other) {
    return strcmp(activity->array, other->array) == 0 ? activity->spread > 10 * other->spread
                                                      : activity->score > 2 * other->score;
}

static void name_constant(AutoState *state, const Array *array) {
    Range range;
    const char *bar = array->components > 1 ? "|" : "";
    if (auto_check(state, array_range(array, ARRAY_MAGNITUDE, state->pool, &range, state->error)) &&
        color_source_is_constant(array, range))
        auto_note(state, "%s%.100s%s is %s everywhere", bar, array->name, bar,
                  number_format(range.high, 6).text);
}

/* The file's own colours and tables are kept. */
void auto_choose_array(AutoState *state) {
    ColorSource usual;
    const int component = coloring_component(&state->layer->coloring);
    if (auto_is_given(state, "color texture") ||
        !auto_check(state, color_source_make(&usual, state->dataset->whole, &state->layer->coloring,
                                             false, state->pool, state->error)) ||
        usual.is_missing)
        return;
    if (usual.white > 0 || usual.table != NULL) {
        if (mesh_has_solids(state->mesh) && auto_take_sample(state, usual.array, component))
            state->own_colors = usual.array;
        return;
    }
    if (auto_is_given(state, "array calc")) {
        if (usual.array != NULL && auto_take_sample(state, usual.array, component))
            state->array = usual.array;
        return;
    }
    const Array *constant = NULL;
    const ArrayCandidate best = find_best(state, usual.array, &constant);
    state->array = best.array;
    state->is_bare = best.array == NULL;
    if (best.array != NULL && (best.array != usual.array || state->is_series))
        auto_set(state, "array", "%s%s", auto_prefix(state, best.array), best.array->name);
    if (best.array != NULL && best.component != component)
        auto_set(state, "component", "%d", best.component);
    if (constant != NULL && !state->is_series && (state->is_bare || state->meaning != ARRAY_RESULT))
        name_constant(state, constant);
}
