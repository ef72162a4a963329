/* --env display: the vector v[] in each record. On entry the copied entries are outlined, both in
 * the new record and where they came from, and the added one is marked with "+". */
#include "scene/mechanisms/strategies.h"

static int copied_count(const Frame *frame) {
    return frame->display.count - (frame->kind != FRAME_THUNK);
}

static Accent accent_of(const Sight *sight, int level) {
    const Snapshot *const snapshot = sight->snapshot;
    const Frame *const current = snapshot_frame(snapshot, snapshot->current);
    const bool own = sight->row == snapshot->current;
    if (!current || sight_blanks(sight, BLANK_LINKS)) return ACCENT_NONE;
    if (snapshot->facts.event != EVENT_ENTER)
        return own && step_finds(sight, current->display.items[level], -1) ? ACCENT_USED
                                                                           : ACCENT_NONE;
    if (level >= copied_count(current)) return own ? ACCENT_CHANGED : ACCENT_NONE;
    const int source = snapshot_display_source(snapshot, current, copied_count(current));
    return !current->dangling && (own || sight->row == source) ? ACCENT_USED : ACCENT_NONE;
}

static Entry vector_entry(const Sight *sight, int level) {
    const Accent accent = accent_of(sight, level);
    return (Entry){.text = text_format(sight->ctx, "%sv[%d]=%s",
                                       accent == ACCENT_CHANGED ? "+" : "", level,
                                       link_text(sight, sight_frame(sight)->display.items[level])),
                   .ink = INK_STATIC_LINK,
                   .accent = accent};
}

static Extent vector_extent(const Sight *sight) {
    const Frame *const frame = sight_frame(sight);
    const Frame *const owner = snapshot_frame(sight->snapshot, lookup_owner(shown_lookup(sight)));
    const bool asked = owner && sight->row == sight->snapshot->current;
    return (Extent){frame ? frame->display.count : 0, asked ? owner->level : -1};
}

const Column display_column = {"v[]", vector_entry, vector_extent, TRAIT_STACK};

void display_rows(Rows *rows) {
    const Sight sight = sight_of_rows(rows);
    const Extent extent = vector_extent(&sight);
    offset_rows(rows);
    rows_add_picked(rows,
                    sight_say(&sight, "row.level",
                              ARGUMENTS({"level", numeral(rows->ctx, rows->frame->level)})),
                    extent.count, rows->focused ? extent.focus : -1, vector_entry);
}

const char *display_clause(const Sight *sight) {
    const Event event = sight->snapshot->facts.event;
    const Frame *const frame = sight_frame(sight);
    Context *const ctx = sight->ctx;
    if (event == EVENT_DECLARE) return NULL;
    const int copied = copied_count(frame);
    const int source = snapshot_display_source(sight->snapshot, frame, copied);
    const char *const key = event == EVENT_LEAVE         ? "display.leave"
                            : frame->kind == FRAME_THUNK ? "display.thunk"
                            : frame->kind != FRAME_CALL  ? "display.block"
                            : source == frame->dlink     ? "display.call"
                                                         : "display.closure";
    return sight_say(
        sight, key,
        ARGUMENTS({"level", numeral(ctx, frame->level)}, {"record", numeral(ctx, frame->index)},
                  {"source", numeral(ctx, source)},
                  {"copied", copied > 1 ? text_format(ctx, "v[0..%d]", copied - 1) : "v[0]"}));
}
