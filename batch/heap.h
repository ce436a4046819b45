/* How a program, unlike the library, may set up the whole process's memory. */
#ifndef BATCH_HEAP_H
#define BATCH_HEAP_H

/* Call it first. It gives all threads one heap on huge pages, which is not handed back piecemeal.
 * Page faults are otherwise a third of a small picture's time. */
void heap_tune(void);

#endif
