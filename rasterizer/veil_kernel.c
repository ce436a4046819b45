/* Blends the surfaces at each sample with the medium before, between and behind them. */
#include "base/memory.h"
#include "rasterizer/surfaces.h"

static Color color_from(Veil veil, Color background) {
    const float behind = background != 0 ? veil.light : 0, alpha = 1 - veil.light + behind;
    unsigned levels[3];
    if (!(alpha >= 0.5F / 255))
        return 0;
    for (int i = 0; i < 3; i++)
        levels[i] = (unsigned)real_clamp(
            (veil.levels[i] + behind * (float)color_channel(background, i)) / alpha + 0.5F, 0, 255);
    return color_of(levels[0], levels[1], levels[2], (unsigned)real_min(255 * alpha + 0.5F, 255));
}

/* `clear` is the share of the light that the surfaces so far let through, which dims the medium
 * behind them. */
static Color blend_sample(const VeilJob *job, const VeilRun *run, int pixel, size_t lane) {
    const DrawCall *call = &job->passes->call;
    Veil sum = {{0, 0, 0}, 1}, before = sum;
    for (float clear = 1; clear > 0;) {
        Color color = 0;
        float opacity = 0;
        const double key =
            take_nearest(job->passes, job->tiles, job->count, lane, &color, &opacity);
        const Veil veil =
            veil_at(run, pixel, key > EMPTY_KEY ? camera_distance(&call->camera, key) : INFINITY);
        const float share = clear * opacity * (float)color_channel(color, 3) / 255;
        for (int i = 0; i < 3; i++)
            sum.levels[i] += clear * (veil.levels[i] - before.levels[i]) +
                             share * veil.light * (float)color_channel(color, i);
        before = veil;
        sum.light = (clear - share) * veil.light;
        clear = key > EMPTY_KEY ? clear - share : 0;
    }
    return color_from(sum, call->style.background);
}

void KERNEL(blend_veils)(void *context, const VeilRun *run) {
    VeilJob *job = context;
    Tile *tiles = job->tiles;
    const int side = job->passes->call.style.supersample, left = run->column * side,
              right = left + run->count * side;
    for (int pixel = 0; pixel < run->count; pixel++) {
        const Veil veil = {{run->at[run->last][0][pixel], run->at[run->last][1][pixel],
                            run->at[run->last][2][pixel]},
                           run->at[run->last][3][pixel]};
        const Color color = color_from(veil, job->passes->call.style.background);
        job->has_shown |= veil.light < 1;
        for (int y = 0; !job->has_surfaces && y < side; y++)
            for (int x = 0; x < side; x++)
                job->out[tile_index(tiles, left + pixel * side + x, run->row * side + y)] = color;
    }
    for (int row = run->row * side; job->has_surfaces && row < (run->row + 1) * side; row++) {
        for (int column = tile_vector_start(tiles, left, LANES); column < right; column += LANES) {
            const int index = tile_index(tiles, column, row);
            for (size_t i = 0; i < job->count; i++)
                tiles[i].surfaces = find_surfaces(&job->passes[i].call, &tiles[i], index);
            for (int at = int_max(column, left); at < int_min(column + LANES, right); at++)
                job->out[index + at - column] =
                    blend_sample(job, run, (at - left) / side, (size_t)(at - column));
        }
    }
}
