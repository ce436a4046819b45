// Chooses options from the data.
#ifndef AUTO_CHOICES_H
#define AUTO_CHOICES_H

#include "figure/build.h"
#include "mesh/dataset.h"
#include "options/options.h"

/* Ordinary options, as pairs of a name and a value; the value of a flag is empty. All zeros is an
 * empty list. */
typedef struct {
    Strings words;
} Choices;

/* Sets what was not given in a panel and its first layer, and lists it. In a figure of one panel
 * it may add a layer and panels. The job has a cache, and `holds` gets what the picture may use
 * again from it. The caller frees the choices and releases the holds, even after a failure. */
bool auto_choose(Choices *choices, FigureRequest *figure, size_t panel, const FigureJob *job,
                 bool is_series, CacheHolds *holds, VtkshotError *error);

/* How much has happened in a step, for the choice among those of a series. */
typedef struct {
    double score;    /* of its best array, or 0 */
    double spread;   /* of that array's values */
    char array[128]; /* its name */
} Activity;

/* False if the step's arrays cannot be read. */
bool auto_measure_activity(Activity *activity, const PanelRequest *panel, const Dataset *dataset,
                           Pool *pool);

/* Whether a step shows far more than another: a field there has died away, or evened out. */
bool activity_exceeds(const Activity *activity, const Activity *other);

/* Makes the panels of --panels arrays, unless they have been made. The job has a cache. */
bool auto_add_panels(FigureRequest *figure, const FigureJob *job, VtkshotError *error);

/* As figure_new, after choosing for each panel that asks for it. */
Figure *auto_figure_new(const FigureJob *job, Choices *choices, VtkshotError *error);

static inline size_t choices_count(const Choices *choices) {
    return choices->words.count / 2;
}

static inline const Option *choices_option(const Choices *choices, size_t index) {
    return options_find(choices->words.items[2 * index]);
}

/* NULL for a flag. */
static inline const char *choices_value(const Choices *choices, size_t index) {
    return choices_option(choices, index)->argument ? choices->words.items[2 * index + 1] : NULL;
}

/* Marks where the choices for the next panel begin. False if memory runs out. */
bool choices_start_panel(Choices *choices);

/* Each after a blank, and quoted for a shell. */
void choices_append(const Choices *choices, Buffer *text);

#endif
