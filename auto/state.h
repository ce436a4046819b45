// What --auto's rules share. Private to auto/.
#ifndef AUTO_STATE_H
#define AUTO_STATE_H

#include "auto/choices.h"
#include "auto/profile.h"
#include "base/number.h"

typedef struct {
    Choices *choices;
    FigureRequest *figure; /* NULL where nothing is to be chosen */
    RequestPlace place;
    const PanelRequest *panel;
    const LayerRequest *layer;
    const int *pixels; /* the panel's width and height */
    const Dataset *dataset;
    Pool *pool;
    VtkshotError *error;
    bool is_series;
    bool is_filtered; /* the user has said what to show of the data, or given several layers */
    bool failed;      /* the error is set, and no more rules run */

    const Mesh *mesh; /* the largest block */
    Bounds bounds;    /* of the points that cells use */
    Vec3 size;
    Bounds crowded;   /* where the middle eight tenths of the points lie along each axis */
    int slab_axis;    /* along which the mesh is one cell thick, or -1 */
    size_t counts[3]; /* of cells: vertices, lines, and all others */

    /* The rules fill these in as they go. */
    const Array *array;      /* that is mapped, or NULL */
    const Array *own_colors; /* that colours a volume in the file's own way, or NULL */
    ArrayMeaning meaning;
    Profile profile;
    bool is_bare;   /* nothing colours it */
    bool is_opened; /* the inside shows */
} AutoState;

/* Gives an option a value, unless the user has. The format is NULL for a flag. */
void auto_set(AutoState *state, const char *name, const char *format, ...) PRINTF_LIKE(3, 4);

/* Whether the user gave any of the options in a list with blanks between them. */
bool auto_is_given(const AutoState *state, const char *names);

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

/* A cell's middle, or a point. */
Vec3 auto_place(const Mesh *mesh, Association association, size_t id);

/* The axis along which the data is thinner than a fiftieth of its width or one cell thick, or -1.
 */
int auto_flat_axis(const AutoState *state);

/* Each rule looks for one reason that a picture says nothing. They run in this order. */
typedef void Rule(AutoState *state);
Rule rule_array, rule_solid_color, rule_categories, rule_no_data; /* color_rules.c */
Rule rule_slab, rule_up, rule_stretch, rule_far_field;            /* view_rules.c */
Rule rule_inside;                                                 /* inside_rule.c */
Rule rule_range;                                                  /* color_rules.c */
Rule rule_vertices, rule_edges, rule_lines, rule_particles, rule_few_points, rule_arrows,
    rule_title; /* view_rules.c */

/* The best array to map, with its meaning and profile left in the state. NULL if there is none. */
const Array *auto_find_array(AutoState *state, const Array *usual);

#endif
