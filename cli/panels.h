/* How a request turns a plan's inputs into frames: as panels of one, as an animation, or by time.
 */
#ifndef CLI_PANELS_H
#define CLI_PANELS_H

#include "batch/plan.h"
#include "cli/command.h"

/* Sets the plan's frames. With --panels inputs or steps, the request gets its panels, and the plan
 * keeps only the first of those inputs. */
bool panels_arrange(Plan *plan, Arguments *arguments, VtkshotError *error);

#endif
