/* All that the command says on standard error. Any thread may call these. */
#ifndef BATCH_MESSAGE_H
#define BATCH_MESSAGE_H

#include "base/error.h"

/* Drops warnings and progress from here on. */
void message_be_quiet(void);
bool message_is_quiet(void);

void message_error(const VtkshotError *error);
void message_warning(const char *format, ...) PRINTF_LIKE(1, 2);

/* What the program decided on its own, which a log should keep. */
void message_notice(const char *format, ...) PRINTF_LIKE(1, 2);

/* The rest appear only on a terminal. */
void message_note(const char *format, ...) PRINTF_LIKE(1, 2);
void progress_begin(const char *verb, size_t total);

/* Steps that were skipped took no time, and are left out of the estimate. */
void progress_step(bool skipped);

/* Returns the seconds since the beginning. */
double progress_end(void);

#endif
