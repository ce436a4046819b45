/* Memory for small things that never change, such as parsed options. It is freed all at once, when
 * the last of its holders lets go. Any thread may hold and release an arena, and one allocate. */
#ifndef BASE_ARENA_H
#define BASE_ARENA_H

#include <stddef.h>

typedef struct Arena Arena;

/* The new arena keeps `parent`, which may be NULL, alive. Here and below, NULL if memory runs out.
 */
Arena *arena_new(Arena *parent);

/* Zeroed, and aligned for any plain type. */
void *arena_allocate(Arena *arena, size_t count, size_t size);
void *arena_copy(Arena *arena, const void *items, size_t count, size_t size);

/* The first `length` bytes of the text, and a terminator. */
char *arena_text(Arena *arena, const char *text, size_t length);

/* Both take NULL. */
Arena *arena_hold(Arena *arena);
void arena_release(Arena *arena);

#endif
