#include "scene/fog.h"

#include "base/number.h"

enum { MOST_SAMPLED = 1 << 15, BINS = 256, MODE_REACH = 3 };

void fog_sample_free(FogSample *sample) {
    buffer_free(&sample->values);
    buffer_free(&sample->sizes);
}

/* A cell stands for the box around it, and has the value of one of its points. */
static bool sample_mesh(FogSample *sample, const Mesh *mesh, const Array *array, int component,
                        double stride, Pool *pool, VtkshotError *error) {
    Ids items = {0};
    for (size_t k = 0; (double)k * stride < (double)mesh->cell_count; k++) {
        const size_t i =
            size_min((size_t)(((double)k + (double)(k * 2654435761U % 1024) / 1024) * stride),
                     mesh->cell_count - 1);
        uint32_t room[8], id = 0, chosen = 0;
        const Cell cell = mesh_cell(mesh, i, room);
        Bounds box = bounds_empty();
        CellCursor cursor = {0};
        if (mesh_hides(mesh, i) || !cell_is_solid(cell.type) || cell.size < 4)
            continue;
        for (size_t corner = 0; cell_next_point(cell, &cursor, &id); corner++) {
            box = bounds_add(box, mesh_point(mesh, id));
            chosen = corner <= k % 8 ? id : chosen;
        }
        const Vec3 size = bounds_size(box);
        ids_add(&items, array->association == ON_POINTS ? chosen : (uint32_t)i);
        buffer_append(&sample->sizes, &(double){size.x * size.y * size.z}, sizeof(double));
    }
    double *values =
        items.count > 0 && !items.failed
            ? array_scalars(array, (Selection){items.items, items.count}, component, pool, error)
            : NULL;
    const bool ok = items.failed ? FAIL_MEMORY(error) : items.count == 0 || values != NULL;
    if (values != NULL)
        buffer_append(&sample->values, values, items.count * sizeof *values);
    free(values);
    ids_free(&items);
    return ok;
}

bool fog_sample(FogSample *sample, const Filtered *filtered, const Array *array, int component,
                Pool *pool, VtkshotError *error) {
    double cells = 0;
    sample->range = range_empty();
    for (size_t i = 0; i < filtered->volume_count; i++)
        cells += (double)filtered->volumes[i]->cell_count;
    for (size_t i = 0; i < filtered->volume_count; i++) {
        const Array *own = mesh_array_like(filtered->volumes[i], array);
        Range range = range_empty();
        if (own != NULL && !(array_range(own, component, pool, &range, error) &&
                             sample_mesh(sample, filtered->volumes[i], own, component,
                                         real_max(cells / MOST_SAMPLED, 1), pool, error)))
            return false;
        sample->range = range_join(sample->range, range);
    }
    return (!sample->values.failed && !sample->sizes.failed) || FAIL_MEMORY(error);
}

static double count_in_bins(const FogSample *sample, Scale scale, double bins[BINS]) {
    const double *values = buffer_items(&sample->values), *sizes = buffer_items(&sample->sizes);
    double total = 0;
    for (size_t i = 0; i < sample->values.size / sizeof *values; i++) {
        const double value =
            scale.logarithmic ? portable_log(real_clamp(values[i], 1e-300, 1e300)) : values[i];
        if (!isfinite(values[i]) || !isfinite(sizes[i]))
            continue;
        bins[(int)real_clamp((value - scale.origin) * scale.scale * BINS, 0, BINS - 1)] += sizes[i];
        total += sizes[i];
    }
    return total;
}

static int find_commonest(const double bins[BINS]) {
    int best = 0;
    double most = -1;
    for (int i = 0; i < BINS; i++) {
        double sum = bins[i] / 8;
        for (int k = int_max(i - MODE_REACH, 0); k <= int_min(i + MODE_REACH, BINS - 1); k++)
            sum += bins[k];
        best = sum > most ? i : best;
        most = real_max(sum, most);
    }
    return best;
}

/* The value at a place along the scale, in few enough digits to be read. */
static double value_at(Scale scale, double position) {
    const double place = scale.origin + position / scale.scale,
                 value = scale.logarithmic ? portable_exp(place) : place;
    double rounded = value;
    for (int digits = 3; digits < 17; digits++)
        if (number_parse(number_format(value, digits).text, 0, &rounded) != NULL &&
            fabs(rounded - value) * scale.scale <= 0.001 * (scale.logarithmic ? value : 1))
            break;
    return rounded;
}

int fog_choose_opacity(const FogSample *sample, Scale scale, VolumeMode mode,
                       OpacityKnot knots[MOST_CHOSEN_KNOTS]) {
    /* Up to the distance from the commonest value that holds each share of the space, the opacity
     * rises to this. */
    static const struct {
        double share, opacity;
    } rungs[] = {{0.45, 0}, {0.8, 0.06}, {0.95, 0.3}, {0.995, 0.8}};
    double bins[BINS] = {0}, distances[COUNT_OF(rungs)];
    const double total = scale.scale > 0 ? count_in_bins(sample, scale, bins) : 0;
    if (!(total > 0) || mode == VOLUME_MAX) {
        knots[0] = (OpacityKnot){0, total > 0 ? 0 : (mode == VOLUME_MAX ? 1 : 0.15), true};
        knots[1] = (OpacityKnot){40, total > 0 ? 1 : knots[0].opacity, true};
        return 2;
    }
    const int commonest = find_commonest(bins);
    double held = bins[commonest];
    for (int rung = 0, reach = 0; rung < (int)COUNT_OF(rungs); rung++) {
        for (const int least = reach + (rung == 0 ? MODE_REACH : 8);
             reach < least || (held < rungs[rung].share * total && reach < BINS);) {
            reach++;
            held += (commonest - reach >= 0 ? bins[commonest - reach] : 0) +
                    (commonest + reach < BINS ? bins[commonest + reach] : 0);
        }
        distances[rung] = (reach + 0.5) / BINS;
    }
    int count = 0;
    const double middle = (commonest + 0.5) / BINS;
    for (int i = (int)COUNT_OF(rungs); i-- > 0;)
        if (middle - distances[i > 0 ? i - 1 : 0] > 0)
            knots[count++] =
                (OpacityKnot){value_at(scale, middle - distances[i]), rungs[i].opacity, false};
    for (int i = 0; i < (int)COUNT_OF(rungs); i++)
        if (middle + distances[i > 0 ? i - 1 : 0] < 1 || count == 0)
            knots[count++] =
                (OpacityKnot){value_at(scale, middle + distances[i]), rungs[i].opacity, false};
    return count;
}

/* A thin body is mostly seen through its thickness. */
double fog_choose_distance(Bounds bounds) {
    const Vec3 size = bounds_size(bounds);
    const double thinnest = real_min(real_min(size.x, size.y), size.z),
                 middle = size.x + size.y + size.z - thinnest -
                          real_max(real_max(size.x, size.y), size.z);
    double distance = real_min(sqrt(thinnest) * sqrt(middle) / 14, thinnest / 4);
    return distance > 0 && number_parse(number_format(distance, 2).text, 0, &distance) != NULL &&
                   isfinite(distance)
               ? distance
               : 1;
}

bool fog_list_pieces(Volume *volume, const Filtered *filtered, const Array *array,
                     const Placement *placement) {
    volume->placement =
        (AffineMap){{actor_turn(placement, (Vec3){1, 0, 0}), actor_turn(placement, (Vec3){0, 1, 0}),
                     actor_turn(placement, (Vec3){0, 0, 1})},
                    vec3_at(placement->translate, 0)};
    volume->pieces = memory_zeroed(filtered->volume_count, sizeof(VolumePiece));
    for (size_t i = 0; volume->pieces != NULL && i < filtered->volume_count; i++) {
        const Array *own = mesh_array_like(filtered->volumes[i], array);
        if (own != NULL || array == NULL)
            volume->pieces[volume->piece_count++] =
                (VolumePiece){.mesh = filtered->volumes[i], .array = own};
    }
    return volume->pieces != NULL;
}
