/* One process's share of the frames: every `count`th, starting at `index`. */
#ifndef BATCH_SHARD_H
#define BATCH_SHARD_H

#include "base/error.h"

typedef struct {
    size_t index, count;
    char source[200]; /* the variables that it came from; empty if it was given */
} Shard;

/* "I/N", or "auto" for what MPI or Slurm has put in the environment. */
bool shard_parse(Shard *shard, const char *text, VtkshotError *why);

#endif
