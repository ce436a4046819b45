/* The one table of a figure's options, with the rows of the filters in their place. */
#ifndef OPTIONS_TABLE_H
#define OPTIONS_TABLE_H

#include "options/request.h"

/* The request that an option's field is in. */
enum { SCOPE_FILTER, SCOPE_LAYER, SCOPE_PANEL, SCOPE_FIGURE };

/* In the order of the help, headings included. */
size_t options_count(void);
const Option *options_at(size_t index);

/* NULL if there is none of that name. */
const Option *options_find(const char *name);

/* Its bit in GivenOptions. */
size_t options_number(const Option *option);

/* Of a row of SCOPE_FILTER. */
FilterId options_filter_of(const Option *option);

/* The option's field, in the request at a place. */
void *request_field(FigureRequest *figure, RequestPlace place, const Option *option);
const void *request_value(const FigureRequest *figure, RequestPlace place, const Option *option);

bool request_is_given(const FigureRequest *figure, RequestPlace place, const Option *option);
void request_mark_given(FigureRequest *figure, RequestPlace place, const Option *option,
                        bool is_given);

/* Whether its value came with a copy of the first panel. The second forgets that it did. */
bool request_is_copied(const FigureRequest *figure, RequestPlace place, const Option *option);
void request_mark_own(FigureRequest *figure, RequestPlace place, const Option *option);

#endif
