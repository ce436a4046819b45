/* The table of filters. A row gives an option with its parser and printer, the array that it needs,
 * its place in the order and its function. Each is defined in a file of pipeline/filters/. */
#ifndef PIPELINE_FILTER_TABLE_H
#define PIPELINE_FILTER_TABLE_H

#include "base/option.h"
#include "mesh/mesh.h"

/* The rows act stage by stage, and within a stage in this order. */
#define FILTER_TABLE(ROW)                                                                          \
    ROW(CALC, calc)                                                                                \
    ROW(ONLY, only)                                                                                \
    ROW(TRANSFORM, transform)                                                                      \
    ROW(WARP, warp)                                                                                \
    ROW(MIRROR, mirror)                                                                            \
    ROW(THRESHOLD, threshold)                                                                      \
    ROW(CLIP, clip)                                                                                \
    ROW(KEEP, keep)                                                                                \
    ROW(SLICE, slice)                                                                              \
    ROW(CONTOUR, contour)                                                                          \
    ROW(STREAMLINES, streamlines)                                                                  \
    ROW(SEEDS, seeds)                                                                              \
    ROW(STREAMLINE_LENGTH, streamline_length)                                                      \
    ROW(ISOLINES, isolines)                                                                        \
    ROW(SURFACE_STREAMLINES, surface_streamlines)                                                  \
    ROW(ARROWS, arrows)                                                                            \
    ROW(ARROW_COUNT, arrow_count)                                                                  \
    ROW(ARROW_SCALE, arrow_scale)                                                                  \
    ROW(ARROW_LENGTH, arrow_length)                                                                \
    ROW(STYLE, style)                                                                              \
    ROW(TUBE, tube)                                                                                \
    ROW(POINT_RADIUS, point_radius)                                                                \
    ROW(OUTLINE, outline)                                                                          \
    ROW(VOLUME, volume)

#define FILTER_ID(id, name) FILTER_##id,
typedef enum { FILTER_TABLE(FILTER_ID) FILTER_COUNT } FilterId;

/* What a layer asks of each row. All zeros asks for nothing. */
typedef struct {
    OptionList of[FILTER_COUNT];
} FilterSet;

typedef enum {
    STAGE_NONE,    /* the row only adjusts another */
    STAGE_INPUT,   /* changes the dataset, for this layer and for the later ones on its input */
    STAGE_BLOCKS,  /* changes it for this layer alone */
    STAGE_MOVE,    /* changes the blocks' places; percentages of a plane are of what this leaves */
    STAGE_SELECT,  /* hides whole cells */
    STAGE_CUT,     /* cuts cells, which have been made linear */
    STAGE_EXTRACT, /* makes parts from inside the blocks, in place of their surfaces */
    STAGE_MARK     /* adds to the parts that there are */
} FilterStage;

/* A row that needs an array has a request that starts with its name, as a const char *. */
typedef struct {
    const char *noun;    /* NULL if it needs none */
    size_t fewest, most; /* components */
    bool on_points;      /* a cell array is averaged to the points first */
    bool is_coloring;    /* with no name, it is the array that colours; otherwise there is none */
    bool drops_blocks;   /* nothing is left of a block that lacks it */
} ArrayNeed;

/* What one filter's percentages and automatic values are worked out from. */
typedef struct {
    double factor; /* the largest that suits; infinite where any would do */
    Range range;
    size_t usual_count;
    bool is_logarithmic;
} FilterMeasure;

/* Those of a layer. A series joins those of all its steps. */
typedef struct {
    Bounds bounds; /* after STAGE_MOVE */
    FilterMeasure of[FILTER_COUNT];
} FilterBasis;

typedef struct {
    FilterSet *filters;
    Arena *arena;
    Bounds bounds;
    FilterMeasure measure; /* the row's own */
} FilterFixing;

struct Chain;
struct FilterCall;

/* False after setting the chain's error. */
typedef bool FilterFunction(struct Chain *chain, const struct FilterCall *call);

typedef struct {
    Option option; /* its field is the row's list in a FilterSet */
    FilterStage stage;
    ArrayNeed need;
    FilterFunction *prepare; /* before any block is changed; may be NULL */
    FilterFunction *run;
    /* Whether a request depends on the data, and how a series makes numbers of it. Both may be
     * NULL. The second is false if memory runs out. */
    bool (*follows_data)(const FilterSet *filters, const void *request);
    bool (*fix)(const FilterFixing *fixing, void *request);
    FilterFunction *annotate; /* after STAGE_MOVE, while all the cells are there; may be NULL */
    /* Adds the files that a request names. It may be NULL, and is false if memory runs out. */
    bool (*list_files)(const void *request, Strings *paths);
} Filter;

#define FILTER_DECLARATION(id, name) extern const Filter name##_row;
FILTER_TABLE(FILTER_DECLARATION)

extern const Filter *const filter_table[FILTER_COUNT];

/* The start of a row's option: `request` is the type that `parser` makes. */
#define FILTER_OPTION(word, form, parser, request, times, minor, text)                             \
    .name = (word), .argument = (form), .help = (text), .type = &(parser),                         \
    .size = sizeof(request), .most_times = (times), .since = (minor)

/* The row's request number `index`, or NULL if it has not so many. */
static inline const void *filters_request(const FilterSet *filters, FilterId id, size_t index) {
    const OptionList *list = &filters->of[id];
    return index < list->count ? (const char *)list->values + index * filter_table[id]->option.size
                               : NULL;
}

/* Whether any row of these stages is asked for. */
bool filters_have_stage(const FilterSet *filters, FilterStage first, FilterStage last);

static inline bool filters_change_shape(const FilterSet *filters) {
    return filters_have_stage(filters, STAGE_MOVE, STAGE_MARK);
}

/* Only the rows of STAGE_INPUT, or all but those. */
FilterSet filters_of_input(const FilterSet *filters, bool of_input);

/* False if memory runs out. */
bool filters_list_files(const FilterSet *filters, Strings *paths);

FilterBasis filter_basis_empty(void);
void filter_basis_join(FilterBasis *total, const FilterBasis *more);

bool filters_follow_data(const FilterSet *filters);

/* Makes numbers of middles, percentages and automatic values. `all` is joined from the steps of a
 * series, and `followed` is that of the one that says what they show. False if memory runs out. */
bool filters_fix(FilterSet *filters, Arena *arena, const FilterBasis *all,
                 const FilterBasis *followed);

#endif
