/* The order of a series: by the numbers in its names, read as their writer meant them. */
#ifndef BATCH_ORDER_H
#define BATCH_ORDER_H

#include "base/error.h"

/* Sorts the names. If they could as well be read another way, which gives another order, `doubt`
 * says which way was taken; otherwise it is left as it is. False if memory runs out. */
bool order_series(char **names, size_t count, VtkshotError *doubt);

#endif
