/* One sentence on what a step did, and why. */
#ifndef SCENE_CAPTION_H
#define SCENE_CAPTION_H

#include "scene/phrase.h"

const char *caption_of(const Subject *subject, Context *ctx, const Snapshot *snapshot);

/* The line that a step belongs to; 0 for the start and the finish, which belong to none. */
int step_line(const Snapshot *snapshot);

/* The look-up that a step's picture follows, or NULL: the target of an assignment if that is not
 * local, or else the latest that is not. A new record's picture is about its links instead. */
const Lookup *followed_lookup(const Snapshot *snapshot);

/* The mark on the step's line, or NULL. */
const Mark *step_mark(const Header *header, const Snapshot *snapshot);

#endif
