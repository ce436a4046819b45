/* From the command line's files, folders and lists to the steps that are drawn. */
#ifndef BATCH_INPUTS_H
#define BATCH_INPUTS_H

#include "reader/collection/steps.h"

typedef struct {
    int step; /* of each series, unless `all_steps` */
    bool all_steps;
    bool join; /* the inputs are the parts of one picture */
} StepSelection;

/* Arguments are put in the order of a series, and so are the files that a folder stands for. A list
 * (@FILE, or a .txt, .list, .lst or .visit file) keeps its own order. `doubt` is as in
 * order_series. Warnings are reported here. */
bool inputs_expand(Steps *steps, char **arguments, size_t count, StepSelection selection,
                   VtkshotError *doubt, VtkshotError *error);

/* The one dataset that a file or a folder stands for. */
bool inputs_add_one(Steps *steps, const char *path, StepSelection selection, VtkshotError *doubt,
                    VtkshotError *error);

#endif
