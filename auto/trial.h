// Draws a proposal small, and scores it. Private to auto/.
#ifndef AUTO_TRIAL_H
#define AUTO_TRIAL_H

#include "auto/state.h"

enum { MOST_PROPOSED = 10 };

/* Some options on top of those that are set. All zeros is none. */
typedef struct {
    const char *names[MOST_PROPOSED];
    char values[MOST_PROPOSED][512];
    size_t count;
    int pixels; /* the side of the trial, or 0 for the usual one */
    bool cuts;  /* it runs a filter on all the cells */
} Proposal;

/* The format is NULL for a flag. */
void proposal_add(Proposal *proposal, const char *name, const char *format, ...) PRINTF_LIKE(3, 4);
void proposal_accept(const Proposal *proposal, AutoState *state);

Sight trial_draw(AutoState *state, const Proposal *proposal);

/* The trial of the options that are set. It is drawn again only after one more has been. */
Sight trial_draw_as_set(AutoState *state);

/* Whether trials that are not essential may still be drawn. It depends on counts, not on time. */
bool trial_is_affordable(const AutoState *state);

/* How much a picture tells of the state's array, from 0 to 1. */
double sight_score(const Sight *sight, const AutoState *state);

#endif
