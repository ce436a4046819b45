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

enum { MOST_LAYERS = 64, MOST_OPTIONS = 192, ALL_STEPS = INT32_MIN };

/* Those that the user gave, and that neither a preset nor --auto may change. */
typedef struct {
    uint64_t bits[MOST_OPTIONS / 64];
} GivenOptions;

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
    GivenOptions given;
    bool is_later; /* it was started by --layer */
} LayerRequest;

typedef struct {
    int step; /* or ALL_STEPS */
    OptionList blocks;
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
    bool legend, is_automatic;
    GivenOptions given;
    LayerRequest *layers;
    size_t layer_count;
} PanelRequest;

typedef enum { COMPRESSION_FAST, COMPRESSION_BEST } Compression;

typedef struct {
    size_t panel, layer;
} RequestPlace;

typedef struct {
    int size[2], supersample;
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
