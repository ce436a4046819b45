// What the command says about a picture: its warnings, the choices of --auto, and hints.
#ifndef BATCH_ADVICE_H
#define BATCH_ADVICE_H

#include "scene/scene.h"

/* Reports what --auto chose and what the layers met: a filter that gave nothing, a missing array or
 * character. */
void advice_report(const Scene *scene);
void advice_report_choices(const char *name, const Choices *choices);

/* Says what to try if the picture shows little for a plain reason. False if there is nothing to
 * say. */
bool advice_hint(const Scene *scene, Pool *pool);

#endif
