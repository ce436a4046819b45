/* Which images a run makes, from what, and where each goes. */
#ifndef BATCH_PLAN_H
#define BATCH_PLAN_H

#include "batch/names.h"
#include "batch/shard.h"
#include "reader/collection/steps.h"

typedef struct {
    size_t start, step, count;
    size_t before; /* the frames in the ranges before it */
} FrameRange;

typedef struct {
    Steps inputs;
    VtkshotError doubt; /* about their order; empty if there is none */
    bool is_orbit;
    bool is_numbered; /* its frames go by their numbers; otherwise frame i is input i, and has its
                         name */
    size_t *step_of;  /* for each frame, if they are paced by time; otherwise NULL */
    size_t frames;
    FrameRange *ranges; /* the frames selected, never listed one by one */
    size_t range_count, selected;
    Shard shard;
    Names output;
    Names depth; /* with no text if there is no depth output */
} Plan;

/* "0,250,500" or "START:STOP[:STEP]", or a mixture. NULL selects every frame. */
bool plan_select(Plan *plan, const char *text, VtkshotError *error);

/* Refuses outputs that would collide, or replace an input or one of `others`. Every shard checks
 * the whole plan, so that all of them refuse or none. */
bool plan_check(const Plan *plan, const Strings *others, VtkshotError *error);
void plan_free(Plan *plan);

/* A job is one of this shard's frames. */
size_t plan_job_count(const Plan *plan);
size_t plan_frame(const Plan *plan, size_t job);

static inline size_t plan_step(const Plan *plan, size_t frame) {
    return plan->step_of ? plan->step_of[frame] : (plan->is_numbered ? 0 : frame);
}

/* Spreads `frames` evenly over the time of the inputs, each with the last step that is not later.
 */
bool plan_pace(Plan *plan, size_t frames, VtkshotError *error);

/* For the caller to free; NULL if memory runs out. */
char *plan_name(const Plan *plan, const Names *names, size_t frame);

/* Whether all frames go, in order, to one movie, pipe or device. */
bool plan_is_sequence(const Plan *plan);

#endif
