/* Everything that decides a figure, as plain data: a figure has panels, and a panel layers. NaN,
 * NULL and a colour of zero mean that a value is not given. */
#ifndef OPTIONS_REQUEST_H
#define OPTIONS_REQUEST_H

#include "camera/view.h"
#include "color/request.h"
#include "filter/shapes.h"
#include "pipeline/filter_table.h"
#include "rasterizer/model.h"
#include "reader/format.h"

enum {
    MOST_PANELS = 64,
    SIZE_AUTO = 0,
    MOST_LAYERS = 64,
    MOST_OPTIONS = 192,
    ALL_STEPS = INT32_MIN
};

/* Those that the user gave, and that neither a preset nor --auto may change. */
typedef struct {
    uint64_t bits[MOST_OPTIONS / 64];
} GivenOptions;

/* The numbers in an option's value move evenly through those of the keys. */
typedef struct {
    const char *text; /* OPTION=A..B */
    const Option *option;
    Strings keys;
    size_t index; /* of the value that moves, for an option that has a list */
} Animation;

typedef struct {
    double opacity, line_width, point_size;
    Color edge_color;
    bool edges, hides_vertices;
} LookRequest;

typedef struct {
    const char *added; /* the layer's own file */
    Body shape;        /* or its own body */
    FilterSet filters;
    ColoringRequest coloring;
    LookRequest look;
    OptionList plots;      /* of FormulaRequest */
    OptionList animations; /* of this layer's options, or of its panel's */
    GivenOptions given;
    GivenOptions copied; /* those of `given` that came with a copy of the first panel */
    bool is_later;       /* it was started by --layer */
} LayerRequest;

typedef struct {
    const char *file; /* NULL for the command's own input */
    int step;         /* or ALL_STEPS */
    OptionList blocks, columns;
    bool weld;
} InputRequest;

/* The model is scaled about the origin, turned about x, y and z in degrees, and then moved. */
typedef struct {
    double scale[3], rotate[3], translate[3];
} Placement;

typedef struct {
    Interpolation interpolation;
    Rules rules;
    Visibility visibility;
    Cull cull;
    Light light;
} RenderRequest;

typedef enum { AXES_NONE, AXES_TRIAD, AXES_BOX } AxesKind;

typedef enum { LEGEND_RIGHT, LEGEND_BOTTOM, LEGEND_LEFT, LEGEND_TOP } LegendPosition;

typedef enum {
    TEXT_TOP_LEFT,
    TEXT_TOP_RIGHT,
    TEXT_BOTTOM_LEFT,
    TEXT_BOTTOM_RIGHT,
    TEXT_AT_POINT
} TextAnchor;

typedef struct {
    const char *text; /* as it was typed */
    const char *pattern;
    TextAnchor anchor;
    Vec3 point; /* in the file's own coordinates */
} TextRequest;

typedef enum { ALONG_X, ALONG_Y, ALONG_Z, ALONG_TIME, ALONG_LINE, ALONG_UNSAID } AlongKind;

typedef struct {
    AlongKind kind;
    Vec3 from, to;
    size_t samples;
} AlongRequest;

typedef struct {
    InputRequest input;
    Placement placement;
    CameraRequest camera;
    double aperture;
    int lens_samples;
    RenderRequest render;
    const char *title;
    AxesKind axes;
    double axes_bounds[6];
    Strings axis_titles;
    OptionList texts; /* of TextRequest */
    AlongRequest along;
    LegendPosition legend_position;
    double height; /* beside those of the other rows */
    bool legend, is_automatic;
    bool is_copy, is_new; /* how it was started, if it is not the first */
    GivenOptions given, copied;
    LayerRequest *layers;
    size_t layer_count;
} PanelRequest;

typedef enum { COMPRESSION_FAST, COMPRESSION_BEST } Compression;

typedef struct {
    size_t panel, layer;
} RequestPlace;

typedef enum { PANELS_ARRAYS, PANELS_INPUTS, PANELS_STEPS, PANELS_AS_GIVEN } PanelsKind;

typedef struct {
    int size[2]; /* either may be SIZE_AUTO */
    int supersample;
    int columns, base_length; /* 0 if they are to be chosen */
    PanelsKind panels_kind;
    Color background;
    Sampling sampling;
    Compression compression;
    const char *font;
    double text_scale;
    int threads; /* 0 for all usable cores */
    int preset;  /* 0 for 1b, or -1 */
    GivenOptions given;
    PanelRequest *panels;
    size_t panel_count;
    RequestPlace next; /* where the next option goes */
    Arena *arena;      /* holds the texts and lists of all of them */
} FigureRequest;

/* The first two have no panels and no layers. */
extern const FigureRequest figure_defaults;
extern const PanelRequest panel_defaults;
extern const LayerRequest layer_defaults;

/* Makes a copy that can be changed, or with NULL a figure of one panel of one layer. False if
 * memory runs out. The caller frees it in any case. */
bool request_init(FigureRequest *figure, const FigureRequest *original);
void request_free(FigureRequest *figure);

/* Of all the panels. */
size_t request_layer_count(const FigureRequest *figure);

/* The length in pixels that text, lines and points are sized by. */
int request_base_length(const FigureRequest *figure);

/* Adds a copy of a panel, or with NULL one of the defaults, and moves `next` to it. */
bool request_add_panel(FigureRequest *figure, const PanelRequest *original, VtkshotError *error);

bool panel_is_plot(const PanelRequest *panel);

static inline bool request_has_auto_size(const FigureRequest *figure) {
    return figure->size[0] == SIZE_AUTO || figure->size[1] == SIZE_AUTO;
}

/* Whether it is more than one view that fills the image. */
static inline bool request_is_composed(const FigureRequest *figure) {
    return figure->panel_count > 1 || figure->panels_kind != PANELS_AS_GIVEN ||
           panel_is_plot(figure->panels);
}

/* The input's request, or with NULL the default one. */
ReadRequest request_for_reading(const InputRequest *input);

/* How a layer of a panel is drawn into a rectangle of this many pixels. Only fields are written. */
void request_style(Style *style, const FigureRequest *figure, RequestPlace place,
                   const int size[2]);

static inline LayerRequest *request_layer(const FigureRequest *figure, RequestPlace place) {
    return &figure->panels[place.panel].layers[place.layer];
}

static inline bool layer_has_own_data(const LayerRequest *layer) {
    return layer->added != NULL || layer->shape.kind != SHAPE_NONE;
}

#endif
