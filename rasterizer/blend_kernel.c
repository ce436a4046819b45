/* Blends the surfaces at each sample from near to far, among all models. Each lane is one sample.
 */
#include "rasterizer/surfaces.h"

/* Surfaces behind this share of the light cannot move a colour by half a level. */
#define FAINTEST_LIGHT (1.0F / 1024)

typedef float Floats __attribute__((vector_size(4 * LANES)));
typedef int32_t Integers __attribute__((vector_size(4 * LANES)));
typedef double Doubles __attribute__((vector_size(8 * LANES)));

typedef struct {
    Floats channels[3], light; /* the light that is still let through */
} Blend;

ALWAYS_INLINE Floats channel_of(const Color *colors, int channel) {
    Integers all;
    memcpy(&all, colors, sizeof all);
    return __builtin_convertvector(all >> (8 * channel) & 255, Floats);
}

/* Adds a surface behind those that the blend has. Says whether more may show. */
ALWAYS_INLINE bool blend_behind(Blend *blend, const Color *colors, Floats opacity) {
    const Integers shows = blend->light >= FAINTEST_LIGHT;
    const Floats share =
        (Floats)((Integers)(blend->light * opacity * channel_of(colors, 3) / 255) & shows);
    for (int channel = 0; channel < 3; channel++)
        blend->channels[channel] += share * channel_of(colors, channel);
    blend->light -= share;
    const union {
        Doubles all;
        Real real;
    } light = {__builtin_convertvector(blend->light, Doubles)};
    return lanes_bits(lanes_at_most(lanes_set(FAINTEST_LIGHT), light.real)) != 0;
}

static void blend_several(const ModelPass *passes, Tile *tiles, size_t count, Blend *blend) {
    for (bool goes_on = true; goes_on;) {
        Color colors[LANES];
        float opacities[LANES] = {0};
        goes_on = false;
        for (size_t lane = 0; lane < LANES; lane++)
            goes_on |= take_nearest(passes, tiles, count, lane, &colors[lane], &opacities[lane]) >
                       EMPTY_KEY;
        Floats opacity;
        memcpy(&opacity, opacities, sizeof opacity);
        goes_on = goes_on && blend_behind(blend, colors, opacity);
    }
}

/* Where all the models are opaque there is nothing to blend, and the nearest is copied. */
static void merge_row(const ModelPass *passes, Tile *tiles, size_t count, int index, int length) {
    double best[TILE_STRIDE];
    Color colors[TILE_STRIDE];
    for (int k = 0; k < length; k++) {
        best[k] = EMPTY_KEY;
        colors[k] = passes->call.style.background;
    }
    for (size_t i = 0; i < count; i++) {
        const double *keys = tiles[i].shaded_keys + index;
        const Color *own = tiles[i].samples + index;
        for (int k = box_is_empty(tiles[i].touched) ? length : 0; k < length; k++) {
            const bool wins = key_wins_over(&passes[i].call, keys[k], best[k]);
            const Color color = own[k], before = colors[k];
            best[k] = wins ? keys[k] : best[k];
            colors[k] = wins ? color : before;
        }
    }
    memcpy(tiles->samples + index, colors, (size_t)length * sizeof *colors);
}

ALWAYS_INLINE void finish_blend(const Blend *blend, Color background, Color *samples) {
    const Floats behind = background != 0 ? blend->light : (Floats){0};
    const Floats alpha = 1 - blend->light + behind;
    const Integers shows = alpha >= 0.5F / 255;
    Integers color = {0};
    for (int channel = 0; channel < 3; channel++) {
        const Floats level =
            (blend->channels[channel] + behind * (float)color_channel(background, channel)) / alpha;
        const Integers is_full = level >= 255;
        const Doubles below_full =
            __builtin_convertvector((Floats)((Integers)level & shows & ~is_full), Doubles);
        color |= (__builtin_convertvector(below_full + 0.5, Integers) | (is_full & 255))
                 << (8 * channel);
    }
    const Integers top_byte = __builtin_convertvector(255 * alpha + 0.5F, Integers);
    for (int lane = 0; lane < LANES; lane++)
        samples[lane] = ((Color)color[lane] | (Color)top_byte[lane] << 24) & (Color)shows[lane];
}

void KERNEL(blend)(const ModelPass *passes, Tile *tiles, size_t count, Box box) {
    const Style *style = &passes->call.style;
    const Floats opacity = (Floats){0} + (float)style->opacity;
    bool are_opaque = true;
    for (size_t i = 0; i < count; i++)
        are_opaque &= !passes[i].call.translucent;
    for (int row = box_bottom(box); are_opaque && row <= box_top(box); row++)
        merge_row(passes, tiles, count, tile_index(tiles, box_left(box), row),
                  box_right(box) - box_left(box) + 1);
    for (int row = box_bottom(box); !are_opaque && row <= box_top(box); row++) {
        for (int column = tile_vector_start(tiles, box_left(box), LANES); column <= box_right(box);
             column += LANES) {
            const int index = tile_index(tiles, column, row);
            Blend blend = {.light = (Floats){0} + 1};
            for (size_t i = 0; i < count; i++)
                tiles[i].surfaces = find_surfaces(&passes[i].call, &tiles[i], index);
            if (count > 1)
                blend_several(passes, tiles, count, &blend);
            for (size_t i = 0; count == 1 && i < tiles->surfaces.count; i++)
                if (!blend_behind(&blend, tiles->surfaces.colors + i * LANES, opacity))
                    break;
            finish_blend(&blend, style->background, tiles->samples + index);
        }
    }
}
