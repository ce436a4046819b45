// Finds pixels that have moved, or channels that have changed places.
#include "compare/diagnosis.h"

#include "compare/diff.h"

enum { MOST_PROBES = 96, FARTHEST_SHIFT = 256 };

/* A way to look at the second image. y runs downward. */
typedef struct {
    bool transposes, flips_x, flips_y;
    int right, down;
    int channels[3];
} Rearrangement;

typedef struct {
    int x, y;
} PixelPlace;

/* A few telling pixels rule out nearly all rearrangements, so that at most two are tried in full.
 */
typedef struct {
    const VtkshotImage *a, *b;
    PixelPlace probes[MOST_PROBES];
    int probe_count;
} Search;

/* False if the place falls outside the second image. */
static bool look_up(const Search *search, const Rearrangement *way, int x, int y, Color *color) {
    const VtkshotImage *b = search->b;
    int column = (way->transposes ? y : x) + way->right,
        row = (way->transposes ? x : y) + way->down;
    column = way->flips_x ? b->width - 1 - column : column;
    row = way->flips_y ? b->height - 1 - row : row;
    if (column < 0 || column >= b->width || row < 0 || row >= b->height)
        return false;
    const Color found = image_get_visible(b, column, row);
    *color =
        color_of(color_channel(found, way->channels[0]), color_channel(found, way->channels[1]),
                 color_channel(found, way->channels[2]), color_channel(found, 3));
    return true;
}

static bool is_on_step(const VtkshotImage *image, int x, int y) {
    const Color color = image_get_visible(image, x, y);
    return (x > 0 && color_distance(color, image_get_visible(image, x - 1, y)) > 2) ||
           (x + 1 < image->width &&
            color_distance(color, image_get_visible(image, x + 1, y)) > 2) ||
           (y > 0 && color_distance(color, image_get_visible(image, x, y - 1)) > 2) ||
           (y + 1 < image->height && color_distance(color, image_get_visible(image, x, y + 1)) > 2);
}

/* Keeps a fair sample of the pixels that differ, or of those beside a step in the first image. */
static void choose_probes(Search *search, bool on_steps) {
    const VtkshotImage *a = search->a;
    uint64_t state = 1, seen = 0;
    search->probe_count = 0;
    for (int y = 0; y < a->height; y++) {
        for (int x = 0; x < a->width; x++) {
            if (on_steps ? !is_on_step(a, x, y)
                         : color_distance(image_get_visible(a, x, y),
                                          image_get_visible(search->b, x, y)) <= 1)
                continue;
            state = state * UINT64_C(6364136223846793005) + 1;
            const uint64_t slot =
                ++seen <= MOST_PROBES ? (uint64_t)search->probe_count++ : (state >> 33) % seen;
            if (slot < MOST_PROBES)
                search->probes[slot] = (PixelPlace){x, y};
        }
    }
}

/* The probes that do not match, or `limit` if there are that many, or if most fall outside. */
static int count_misses(const Search *search, const Rearrangement *way, int limit) {
    int misses = 0, outside = 0;
    for (const PixelPlace *at = search->probes;
         at < search->probes + search->probe_count && misses < limit; at++) {
        Color color = 0;
        if (!look_up(search, way, at->x, at->y, &color)) {
            if (2 * ++outside > search->probe_count)
                return limit;
        } else {
            misses += color_distance(image_get_visible(search->a, at->x, at->y), color) > 1;
        }
    }
    return misses;
}

/* The simplest comes first, and keeps a tie. A transpose is about either diagonal. */
static bool find_turn(const Search *search, Rearrangement *best) {
    static const int orders[6][3] = {{0, 1, 2}, {2, 1, 0}, {1, 0, 2},
                                     {0, 2, 1}, {1, 2, 0}, {2, 0, 1}};
    static const bool turns[6][3] = {{0, 0, 0}, {0, 0, 1}, {0, 1, 0},
                                     {1, 1, 1}, {1, 0, 0}, {0, 1, 1}};
    const int limit = search->probe_count / 8 + 1;
    int least = limit;
    for (int i = 1; i < 36; i++) {
        const bool *turn = turns[i % 6];
        const Rearrangement way = {turn[0], turn[1],
                                   turn[2], 0,
                                   0,       {orders[i / 6][0], orders[i / 6][1], orders[i / 6][2]}};
        const bool fits = way.transposes ? search->a->width == search->b->height &&
                                               search->a->height == search->b->width
                                         : images_have_same_size(search->a, search->b);
        const int misses = fits ? count_misses(search, &way, least) : least;
        if (misses < least)
            least = misses, *best = way;
    }
    return least < limit;
}

/* Rings of shifts are tried from the smallest outward. */
static bool find_shift(const Search *search, Rearrangement *best) {
    const int limit = search->probe_count / 8 + 1,
              farthest = int_min(FARTHEST_SHIFT, int_max(search->a->width, search->a->height) / 2);
    int least = limit;
    for (int ring = 1; ring <= farthest && least > 0; ring++) {
        for (int down = -ring; down <= ring; down++) {
            for (int right = -ring; right <= ring; right += abs(down) == ring ? 1 : 2 * ring) {
                const Rearrangement way = {.right = right, .down = down, .channels = {0, 1, 2}};
                const int misses = count_misses(search, &way, int_min(least + 1, limit));
                if (misses < least || (misses == least && least < limit &&
                                       abs(right) + abs(down) < abs(best->right) + abs(best->down)))
                    least = misses, *best = way;
            }
        }
    }
    return search->probe_count > 0 && least < limit;
}

static void name_rearrangement(Diagnosis *diagnosis, const Rearrangement *way) {
    *diagnosis = (Diagnosis){.shift = {way->right, -way->down},
                             .channels = {way->channels[0], way->channels[1], way->channels[2]}};
    if (way->transposes)
        diagnosis_add(diagnosis, FINDING_TRANSPOSED);
    if (way->flips_y && !way->transposes)
        diagnosis_add(diagnosis, FINDING_FLIPPED_VERTICALLY);
    if (way->flips_x && !way->transposes)
        diagnosis_add(diagnosis, FINDING_FLIPPED_HORIZONTALLY);
    if (way->right != 0 || way->down != 0)
        diagnosis_add(diagnosis, FINDING_SHIFTED);
    if (way->channels[0] != 0 || way->channels[1] != 1)
        diagnosis_add(diagnosis, FINDING_CHANNELS_SWAPPED);
}

/* A rearrangement holds if it undoes nine tenths of the difference, and the rest is explained too.
 */
static bool verify(const Search *search, const Rearrangement *way, size_t differing,
                   Diagnosis *diagnosis) {
    const VtkshotImage *a = search->a;
    VtkshotImage *undone = image_new(a->width, a->height, 4, NULL);
    size_t left = 0, unseen = 0;
    if (undone == NULL)
        return false;
    for (int y = 0; y < a->height; y++) {
        for (int x = 0; x < a->width; x++) {
            const Color own = image_get_visible(a, x, y);
            Color color = own;
            if (!look_up(search, way, x, y, &color))
                unseen += color_distance(own, image_get_visible(search->b, x, y)) > 1;
            image_put(undone, x, y, color);
            left += color_distance(own, color) > 1;
        }
    }
    name_rearrangement(diagnosis, way);
    const bool holds =
        10 * left <= differing && unseen < differing && diagnose_in_place(diagnosis, a, undone);
    vtkshot_image_free(undone);
    return holds;
}

Diagnosis image_diagnose(const VtkshotImage *a, const VtkshotImage *b) {
    const bool same_size = images_have_same_size(a, b);
    Search search = {.a = a, .b = b};
    Rearrangement way = {0};
    Diagnosis diagnosis = {0};
    if (!same_size && (a->width != b->height || a->height != b->width))
        return diagnosis;
    const size_t differing =
        same_size ? image_diff(a, b, 1).pixels : (size_t)a->width * (size_t)a->height;
    if (differing > 0) {
        choose_probes(&search, !same_size);
        if (find_turn(&search, &way) && verify(&search, &way, differing, &diagnosis))
            return diagnosis;
    }
    if (differing > 0 && same_size) {
        choose_probes(&search, true);
        if (find_shift(&search, &way) && verify(&search, &way, differing, &diagnosis))
            return diagnosis;
    }
    diagnosis = (Diagnosis){0};
    return same_size && diagnose_in_place(&diagnosis, a, b) ? diagnosis : (Diagnosis){0};
}
