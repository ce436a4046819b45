/* The steps of a series, each of which is read as one dataset. */
#ifndef READER_COLLECTION_STEPS_H
#define READER_COLLECTION_STEPS_H

#include "base/error.h"
#include "reader/collection/members.h"
#include "reader/format.h"

typedef struct {
    char *name; /* the input that it came from */
    Members
        members;   /* the parts that a series lists for it; none if the input is the step itself */
    double time;   /* NaN if it has none */
    size_t number; /* among the steps of its input */
    Input *piped;  /* a pipe's bytes, which the first reading takes; otherwise NULL */
    int time_digits;  /* as a Dataset has them */
    bool is_numbered; /* that input has several, and all are drawn */
} Step;

/* All zeros is an empty list. */
typedef struct {
    Step *items;
    size_t count, capacity;
    Strings warnings;
    Memo *memo; /* NULL unless steps lie within a file */
} Steps;

/* Adds the steps of a series in the order of their times, or for any other file, one. */
bool steps_add(Steps *steps, const char *path, VtkshotError *error);

/* The same for a path that may be a pipe or "-". */
bool steps_add_piped(Steps *steps, const char *path, VtkshotError *error);

/* Adds the file as one step, whatever it is. */
bool steps_add_whole(Steps *steps, const char *path, VtkshotError *error);

/* As steps_add, for a series that is open and decoded. It takes over the input, unless the steps
 * lie in it. */
bool steps_add_listed(Steps *steps, Input *input, const Format *format, VtkshotError *error);

/* The index of step `number` among those from `first` on, counted from the end if it is negative.
 */
bool steps_find(const Steps *steps, size_t first, int number, size_t *index, VtkshotError *error);

/* Of the steps from `first` on, keeps only that one. */
bool steps_keep_one(Steps *steps, size_t first, int number, VtkshotError *error);

void steps_keep_first(Steps *steps, size_t count);

/* The last step whose time is not later, or failing that the first. If either has no time, it is
 * step `number`, or the last. */
size_t steps_match(const Steps *steps, double time, size_t number);

/* Whether every step of an input that has several has a time, and there is such an input. */
bool steps_have_times(const Steps *steps);

/* Makes the inputs the parts of one series. If they have times, it has a step for each time of any
 * of them, made as steps_match says. An input with a single step is in all of its steps. */
bool steps_join(Steps *steps, VtkshotError *error);
void steps_free(Steps *steps);

/* The files that a collection or a parallel file names itself. It adds none for any other file, or
 * for one that cannot be read. */
void steps_list_named_files(Members *members, const char *path);

#endif
