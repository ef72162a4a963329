/* What a deck needs to know of a step besides its picture: where it stands among the calls, for
 * bookmarks and for stepping over, and which look-up a student may be asked to predict. */
#ifndef SCENE_CUE_H
#define SCENE_CUE_H

#include "scene/phrase.h"

/* The newest running call; record 0 if there is none. */
typedef struct {
    int64_t id;
    int index;
} Activation;

/* Its texts are as clean as a Text's. */
struct Cue {
    int64_t step; /* of its own run, which may stand still while the other goes on */
    int line;     /* 0 if the step belongs to none */
    Activation call;
    const char *call_name; /* "fib(3)" on entry, then "fib" */
    const char *mark;      /* the caption of the line's mark, which may be ""; NULL if unmarked */
    int64_t current;       /* the id of the current record */
    struct {
        const char *name; /* NULL if nothing was looked up */
        int line;
        int64_t from; /* the id of the record where it began */
        int owner;    /* the index of the record that binds the name, or NO_RECORD */
    } lookup;
};

/* Call it at every step. It keeps, by record, the index of the call that the record runs in, so
 * that a cue need not walk the dynamic chain. */
void cue_follow(Context *ctx, IntVector *calls, const Snapshot *snapshot);

Cue cue_of(const Subject *subject, Context *ctx, const Snapshot *snapshot, const IntVector *calls);
Cue cue_copy(Context *ctx, Cue cue);

/* Whether `inner`, seen at a later step, is `outer` or a call made while `outer` runs. */
static inline bool activation_within(Activation inner, Activation outer) {
    return inner.id == outer.id || (inner.id > outer.id && inner.index > outer.index);
}

#endif
