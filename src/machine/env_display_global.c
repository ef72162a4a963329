/* --env display-global: one display for the whole machine. A record saves the entry of its level
 * and restores it when it ends. A function that was passed or returned may be called where the
 * lower entries are not its own: then those are saved and replaced too, along its static chain. */
#include "machine/environment.h"

static void replace(Machine *m, Frame *frame, int level, int record) {
    IntVector *const display = &m->snapshot.display;
    while (display->count <= level) VECTOR_PUSH(m->ctx, *display, NO_RECORD);
    VECTOR_PUSH(m->ctx, frame->saved, level);
    VECTOR_PUSH(m->ctx, frame->saved, display->items[level]);
    display->items[level] = record;
    m->costs.entries_saved++;
    m->cells++;
}

static void enter(Machine *m, Record *record) {
    Frame *const frame = &record->frame;
    const IntVector *const display = &m->snapshot.display;
    frame->level = record->scope ? record->scope->level : record_at(m, frame->slink)->frame.level;
    if (record->scope) replace(m, frame, frame->level, frame->index);
    if (frame->index == 0 || record->broken) return;

    /* Up to the caller's level the entries are one static chain; those beyond are left-overs. */
    const Record *const caller = record_at(m, frame->dlink);
    const int sound = caller->broken ? -1 : caller->frame.level;
    for (int at = frame->slink; at != NO_RECORD; at = record_at(m, at)->frame.slink) {
        const int level = record_at(m, at)->frame.level;
        const bool in_place = level < display->count && display->items[level] == at;
        if (in_place && level <= sound) return;
        if (!in_place) replace(m, frame, level, at);
        m->costs.links_followed++;
        m->work++;
    }
}

static void leave(Machine *m, Record *record) {
    IntVector *const display = &m->snapshot.display;
    const IntVector *const saved = &record->frame.saved;
    for (int i = saved->count - 2; i >= 0; i -= 2)
        display->items[saved->items[i]] = saved->items[i + 1];
    while (VECTOR_LAST(*display) == NO_RECORD) display->count--;
    m->cells -= saved->count / 2;
}

static Found find(Machine *m, const Node *name) {
    if (name->hops < 0) return NOT_FOUND;
    return (Found){m->snapshot.display.items[name->home->level - name->hops], name->slot};
}

const Environment env_display_global = {.enter = enter, .leave = leave, .find = find};
