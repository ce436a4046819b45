/* Everything that decides a picture, and the one table of options that sets it. */
#ifndef OPTIONS_REQUEST_H
#define OPTIONS_REQUEST_H

#include "base/option.h"
#include "camera/view.h"
#include "rasterizer/model.h"
#include "reader/collection/blocks.h"

typedef enum { COMPRESSION_FAST, COMPRESSION_BEST } Compression;

typedef enum { MISSING_IS_ERROR, MISSING_IS_PLAIN } MissingArray;

enum { COMPONENT_AUTO = -2 };

typedef struct {
    double ends[2];
    bool of_data;                        /* even where the colour map has values of its own */
    bool is_symmetric, is_percentile[2]; /* either implies `of_data` */
} RangeRequest;

/* Bits 0 and 1 are the two ends. */
typedef enum { MARKS_NONE, MARKS_LOW, MARKS_HIGH, MARKS_BOTH, MARKS_AUTO } RangeMarks;

typedef enum { AXES_NONE, AXES_TRIAD, AXES_BOX } AxesKind;

typedef struct {
    const char *title, *font;
    double text_scale;
    AxesKind axes;
    double axes_bounds[6];
} FigureSettings;

enum { MOST_REPEATS = 64, MOST_LAYERS = 64, MOST_OPTIONS = 128, ALL_STEPS = INT32_MIN };

/* The values of an option that may be given several times. */
typedef struct {
    const char *items[MOST_REPEATS];
    size_t count;
} TextList;

/* The texts are spelled as filter_syntax.h reads them. */
typedef struct {
    const char *warp, *contour, *streamlines, *isolines, *arrows, *point_radius;
    TextList thresholds, clips, slices, seeds;
    int arrow_count;
    double arrow_scale, streamline_length;
    bool outline;
} FilterSettings;

/* NaN, NULL and a colour of zero mean that a value is not given. */
typedef struct Settings {
    const struct Settings *next_layer; /* NULL for the last */
    bool is_later_layer;
    const char *added; /* the layer's own file */
    FilterSettings filters;
    Style style;
    CameraRequest camera;
    int preset; /* an index into the presets, or -1 */
    Compression compression;
    int threads; /* 0 for all usable cores */
    int step;    /* or ALL_STEPS */
    TextList blocks;
    bool weld;
    double aperture;
    int lens_samples;
    double scale[3], rotate[3], translate[3];
    const char *texture;
    double texture_map[8]; /* u from x, y, z and 1, then v */
    const char *array, *colormap;
    MissingArray missing_array;
    int component; /* or ARRAY_MAGNITUDE, or COMPONENT_AUTO */
    RangeRequest range;
    RangeMarks range_marks;
    const char *legend_title, *category_list;
    int bands;
    bool categories, alpha, hides_vertices;
    FigureSettings figure;
    bool is_automatic;
    bool is_given[MOST_OPTIONS]; /* by the option's place in the table */
    bool logarithmic, legend;
    bool keeps_blocks_apart; /* each block is an actor, in the order of the file */
    bool allows_no_positive; /* under --log, for the survey of a step whose field is still zero */
    Color color;
} Settings;

extern const Settings settings_defaults;
extern const Option settings_options[];
extern const size_t settings_option_count;

/* NULL if there is none of that name. */
const Option *settings_find(const char *name);

bool settings_is_given(const Settings *settings, const char *name);
bool settings_starts_layer(const Option *option);

/* Whether any filter is asked for. */
bool settings_has_filters(const Settings *settings);

static inline ReadRequest settings_read_request(const Settings *settings) {
    return (ReadRequest){settings->step == ALL_STEPS ? 0 : settings->step, settings->blocks.items,
                         settings->blocks.count, settings->weld};
}

/* The defaults, with a preset's options applied. */
Settings settings_of_preset(int preset);

#endif
