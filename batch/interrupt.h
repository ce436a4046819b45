/* Ends the process at once on Ctrl-C or a kill, leaving no temporary file behind. */
#ifndef BATCH_INTERRUPT_H
#define BATCH_INTERRUPT_H

#include "base/output.h"

#include <sys/types.h>

/* Also turns a closed pipe and a file size limit into errors from write(), and a mapped input that
 * is cut short into an error for that file. */
void interrupt_install(void);

/* For a run that met no other error: fails if a disk error lost part of a mapped input. */
bool interrupt_check_reads(VtkshotError *error);

/* Between these two, a signal waits. Keep it short. */
void interrupt_hold(void);
void interrupt_release(void);

/* Holds signals while this path is written, and says whether it did. A regular file has a temporary
 * one that must not be left behind. A pipe has none, and may block for ever. */
bool interrupt_hold_for(const char *path);

/* For a long hold: if a signal is waiting, abandons the output and lets the process end. */
void interrupt_poll(Output *output);

/* While held: names a child to kill and a file to remove on a signal, or with 0 and NULL none. */
void interrupt_watch(pid_t child, const char *temporary);

/* output_save, held for as long as it has a temporary file. */
bool interrupt_safe_save(const char *path, const void *bytes, size_t size, VtkshotError *error);

#endif
