/* Gets all that a figure needs besides its input: added data, colour maps, textures, its font, and
 * the layers made of them. Each comes through a cache, so a batch makes it once. */
#ifndef FIGURE_SOURCES_H
#define FIGURE_SOURCES_H

#include "base/cache.h"
#include "reader/collection/steps.h"
#include "scene/layer.h"
#include "text/typeface.h"

typedef struct {
    const FigureRequest *request;
    Cache *cache;
    CacheHolds *holds; /* keeps what has been got */
    Pool *pool;
    VtkshotError *error;
    bool keeps_input; /* the input stays for the whole batch, so what is made of it may too */
    bool is_still;    /* as a FigureJob has it */
} Sources;

/* One layer of one panel. */
typedef struct {
    RequestPlace place;
    const Dataset *input; /* the panel's */

    BuildLevel level;
    Strings *warnings; /* takes those of its own files and its filters; may be NULL */
    const CacheHolds
        *input_holds;  /* that keep the input, if it has come through the cache; or NULL */
    bool replaces_own; /* the input stands in for the layer's own file too */
} LayerQuery;

/* A panel's input: the figure's, unless the panel names a file, a step or blocks of its own. Like
 * all that follow, it is NULL after setting the error. */
const Dataset *sources_panel_input(const Sources *sources, size_t panel, const Dataset *input,
                                   Strings *warnings, CacheHolds *holds);

const Steps *sources_steps(const Sources *sources, RequestPlace place, const char *path,
                           CacheHolds *holds);

/* `holds` starts empty. */
const Filtered *sources_filtered(const Sources *sources, const LayerQuery *query,
                                 CacheHolds *holds);

/* The layer's data with the arrays of its own
 * formulas, and of those of the earlier layers on that data. */
const Dataset *sources_dataset(const Sources *sources, const LayerQuery *query, CacheHolds *holds);
const Layer *sources_layer(const Sources *sources, const LayerQuery *query);

/* The typeface is NULL if the figure names no font. */
bool sources_typeface(const Sources *sources, Typeface **typeface);

/* Gets the files that a layer's colouring names, and adds them to `needs`. */
bool sources_coloring_files(const Sources *sources, RequestPlace place, ColoringFiles *files,
                            CacheHolds *needs);

/* Adds the paths of all the files that the request names. False if memory runs out. */
bool sources_list_files(const FigureRequest *request, Strings *paths);

#endif
