// Says what to try when a picture made without --auto shows little.
#ifndef AUTO_HINT_H
#define AUTO_HINT_H

#include "figure/figure.h"

/* Of a picture with one layer. It appends nothing unless the reason is plain. */
void hint_append(const Panel *panel, Pool *pool, Buffer *hint);

#endif
