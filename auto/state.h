// What the steps of --auto share. Private to auto/.
#ifndef AUTO_STATE_H
#define AUTO_STATE_H

#include "auto/choices.h"
#include "auto/sight.h"
#include "base/number.h"

/* Values of an array, with where they lie. */
typedef struct {
    Vec3 places[SAMPLE_SIZE];
    double values[SAMPLE_SIZE];
    size_t count;
} PlacedSample;

enum { MOST_COMPANIONS = 2 };

/* A field that gets a panel beside the first. */
typedef struct {
    const Array *array;
    bool is_balanced;
} Companion;

typedef struct {
    Choices *choices;
    FigureRequest *figure; /* NULL where nothing is to be chosen */
    const FigureJob *job;  /* whose input the trials draw */
    CacheHolds *holds;     /* of what the trials made, and the picture may use again */
    RequestPlace place;
    const PanelRequest *panel;
    const LayerRequest *layer;
    int pixels; /* along the panel's shorter side */
    const Dataset *dataset;
    Pool *pool;
    VtkshotError *error;
    bool is_series;
    bool is_filtered;  /* the user has said what to show of the data, or given several layers */
    bool failed;       /* the error is set, and nothing more is chosen */
    size_t spent;      /* on trials: the primitives that they drew, and some for the cells cut */
    Sight plain;       /* the last trial with nothing proposed, */
    size_t plain_mark; /* and one more than the number of words that had been chosen then */

    const Mesh *mesh; /* the largest block */
    Bounds bounds;    /* of the points that cells use */
    Vec3 size;
    int slab_axis;    /* along which the mesh is one cell thick, or -1 */
    size_t counts[3]; /* of cells: vertices, lines, and all others */
    Bounds body;      /* of the surfaces that stand within a volume; or empty */

    /* The steps fill these in as they go. */
    const Array *array;      /* that is mapped, or NULL */
    const Array *own_colors; /* that colours a volume in the file's own way, or NULL */
    ArrayMeaning meaning;
    Profile profile;       /* of either, */
    PlacedSample sample;   /* and the same */
    bool is_bare;          /* nothing colours it */
    bool is_opened;        /* the inside shows */
    bool is_cropped;       /* to a detail */
    bool is_tall, is_wide; /* what is drawn, as it is seen */
    int slice_axis;        /* across which one slice was chosen, or -1 */
    Companion companions[MOST_COMPANIONS];
    size_t companion_count;
    Buffer note; /* what the picture must say of itself */
} AutoState;

/* Gives an option a value, unless the user has. The format is NULL for a flag. */
void auto_set(AutoState *state, const char *name, const char *format, ...) PRINTF_LIKE(3, 4);

/* The same whatever the user gave, for an option that adds to a list or starts a layer. */
void auto_add(AutoState *state, const char *name, const char *value);

/* Adds a clause to the note in the picture's corner. */
void auto_note(AutoState *state, const char *format, ...) PRINTF_LIKE(2, 3);

/* Whether the user gave any of the options in a list with blanks between them. */
bool auto_is_given(const AutoState *state, const char *names);

/* Whether the user has said where the camera or the model stands. */
bool auto_is_placed(const AutoState *state);

static inline bool auto_z_is_up(const AutoState *state) {
    return fabs(state->panel->camera.up[2]) > 0.9;
}

/* Notes a failure, and passes the result on. */
static inline bool auto_check(AutoState *state, bool ok) {
    state->failed |= !ok;
    return ok;
}

/* The array's name as --array needs it, in two parts. */
const char *auto_prefix(const AutoState *state, const Array *array);

/* The number, rounded to a thousandth of `span`, or as little more finely as is needed to spell it.
 */
NumberText auto_round(double value, double span);

/* The next lower of 1, 2 or 5 times a power of ten. */
double auto_round_factor(double factor);

/* The axis along which the data is thinner than a fiftieth of its width or one cell thick, or -1.
 */
int auto_flat_axis(const AutoState *state);

/* Fills the state's sample and profile, and its meaning. False after a failure. */
bool auto_take_sample(AutoState *state, const Array *array, int component);

/* The steps, in their order. */
typedef void AutoStep(AutoState *state);
AutoStep auto_choose_upright, auto_choose_array, auto_choose_labels, auto_choose_plot,
    auto_choose_stretch, auto_choose_cut, auto_choose_detail, auto_choose_warp,
    auto_choose_direction, auto_choose_scale, auto_choose_marks, auto_choose_companions,
    auto_choose_frame, auto_choose_body, auto_choose_panels;

/* How much an array's name promises. It is 1 or more for a quantity that a solver solves for. */
double auto_prior_of_name(const Array *array);

/* The best array to map, with its meaning and profile left in the state. NULL if there is none. */
const Array *auto_find_array(AutoState *state, const Array *usual);

/* Whether a block is a surface that stands within the volume, as a body does in a flow. */
bool auto_is_body(const AutoState *state, const Block *block);

#endif
