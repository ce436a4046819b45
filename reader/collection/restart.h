/* A run that is restarted appends to its .pvd, so a time can be listed twice. */
#ifndef READER_COLLECTION_RESTART_H
#define READER_COLLECTION_RESTART_H

#include "reader/collection/members.h"

/* Copies those of a step's members that no later run replaces. A run replaces the members of a
 * part if it lists that part again, in about the same region of space. The dataset takes the
 * warnings. The caller frees `current`, even after a failure. */
bool restart_choose_current(Members *current, const Members *members, Dataset *dataset, Pool *pool,
                            VtkshotError *error);

#endif
