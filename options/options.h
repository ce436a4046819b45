/* From text to a request, one option at a time, and back. */
#ifndef OPTIONS_OPTIONS_H
#define OPTIONS_OPTIONS_H

#include "options/table.h"
#include "vtkshot.h"

struct VtkshotOptions {
    FigureRequest figure;
};

/* With NULL, a figure that has no panels. */
static inline const FigureRequest *options_figure(const VtkshotOptions *options) {
    return options ? &options->figure : &figure_defaults;
}

/* Takes an option from the user. It goes to the layer or the panel that it follows, or starts one.
 * A failure changes nothing. */
bool request_set(FigureRequest *figure, const Option *option, const char *text,
                 VtkshotError *error);

/* Sets a field without counting it as given. */
bool request_apply(FigureRequest *figure, RequestPlace place, const Option *option,
                   const char *text, VtkshotError *error);

/* `value` is NULL for a flag. */
typedef void OptionVisitor(void *context, const Option *option, const char *value);

/* Goes through the options that make the request again: those that were given, with their present
 * values. False if memory runs out. */
bool request_print(const FigureRequest *figure, OptionVisitor *visit, void *context);

#endif
