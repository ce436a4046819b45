/* What the steps of a series have in common, such as a fixed mesh, is read once and kept here. */
#ifndef READER_MEMO_H
#define READER_MEMO_H

#include "base/cache.h"
#include "mesh/mesh.h"

typedef struct Memo Memo;

/* NULL if memory runs out. It lasts until it is released and no mesh holds anything from it. */
Memo *memo_new(void);
Memo *memo_hold(Memo *memo);
void memo_release(Memo *memo);

/* As cache_get, with `holder` keeping the thing alive. Unless it is NULL, `needs` holds it too, for
 * the query of a thing that borrows from it.  */
void *memo_get(Memo *memo, const CacheQuery *query, Mesh *holder, CacheHolds *needs,
               VtkshotError *error);

#endif
