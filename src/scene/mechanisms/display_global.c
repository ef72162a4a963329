/* --env display-global: the one display beside the stack, and in each record what it saved. */
#include "scene/mechanisms/strategies.h"
#include "scene/stack.h"

typedef struct {
    Board board;
    History display;
} GlobalDisplay;

/* --- In the records --- */

static Entry saved_entry(const Sight *sight, int at) {
    const int *const pair = &sight_frame(sight)->saved.items[2 * (size_t)at];
    return (Entry){.text = text_format(sight->ctx, "d[%d]=%s", pair[0], link_text(sight, pair[1])),
                   .ink = INK_STATIC_LINK,
                   .accent = step_binds(sight, sight->row, -1) ? ACCENT_CHANGED : ACCENT_NONE};
}

static Extent saved_extent(const Sight *sight) {
    const Frame *const frame = sight_frame(sight);
    /* A retained record has already put back what it saved. */
    return (Extent){frame && frame->tag == TAG_STANDARD ? frame->saved.count / 2 : 0, -1};
}

const Column saved_column = {"row.saved", saved_entry, saved_extent, 0};

void saved_rows(Rows *rows) {
    const Sight sight = sight_of_rows(rows);
    offset_rows(rows);
    rows_add_picked(rows, message(rows->subject->style->messages, "row.saved"),
                    saved_extent(&sight).count, -1, saved_entry);
}

/* --- Beside the stack --- */

static int entry_at(const Snapshot *snapshot, int level) {
    return level < snapshot->display.count ? snapshot->display.items[level] : NO_RECORD;
}

static int entry_before(const Sight *sight, int level) {
    if (sight->snapshot->step == 1) return entry_at(sight->snapshot, level);
    return history_before(&((const GlobalDisplay *)sight->board)->display, level);
}

/* An entry that has just been emptied is still shown. */
static int count_levels(const Sight *sight) {
    const int now = sight->snapshot->display.count;
    const int before = ((const GlobalDisplay *)sight->board)->display.before.count;
    return sight->snapshot->step > 1 && before > now ? before : now;
}

/* Entries beyond the current level are left over from a caller, and no name reaches them. */
static bool in_use(const Sight *sight) {
    const Frame *const current = snapshot_frame(sight->snapshot, sight->snapshot->current);
    return current && sight->row <= current->level;
}

static Accent level_accent(const Sight *sight) {
    const int record = entry_at(sight->snapshot, sight->row);
    if (sight_blanks(sight, BLANK_LINKS)) return ACCENT_NONE;
    if (record != entry_before(sight, sight->row)) return ACCENT_CHANGED;
    return in_use(sight) && step_finds(sight, record, -1) ? ACCENT_USED : ACCENT_NONE;
}

static bool touches_level(const Sight *sight) {
    return level_accent(sight) != ACCENT_NONE;
}

static Entry level_entry(const Sight *sight, int at) {
    (void)at;
    return entry_code(text_format(sight->ctx, "d[%d]", sight->row),
                      in_use(sight) ? INK_TEXT : INK_MUTED);
}

static Entry record_entry(const Sight *sight, int at) {
    (void)at;
    Entry entry = entry_code(link_text(sight, entry_at(sight->snapshot, sight->row)),
                             in_use(sight) ? INK_STATIC_LINK : INK_MUTED);
    entry.accent = level_accent(sight);
    const int before = entry_before(sight, sight->row);
    if (entry.accent == ACCENT_CHANGED && before >= 0) entry.old = link_text(sight, before);
    return entry;
}

static Entry title_entry(const Sight *sight, int at) {
    (void)at;
    const int record = entry_at(sight->snapshot, sight->row);
    const Frame *const frame = record >= 0 ? snapshot_frame(sight->snapshot, record) : NULL;
    if (!frame || sight_blanks(sight, BLANK_LINKS)) return entry_code("", INK_TEXT);
    if (!in_use(sight)) return entry_word(sight, "display.unused", INK_MUTED);
    return entry_code(record_title(sight->subject, sight->ctx, frame), INK_TEXT);
}

static void follow(Pane *pane, const Snapshot *snapshot) {
    GlobalDisplay *const global = (GlobalDisplay *)pane;
    history_turn(&global->display);
    for (int i = 0; i < snapshot->display.count; i++)
        VECTOR_PUSH(global->board.ctx, global->display.now, snapshot->display.items[i]);
}

Pane *global_display_open(Context *ctx, const Subject *subject) {
    static const TableKind kind = {.name = "display",
                                   .fold = "fold.levels",
                                   .traits = TRAIT_STACK,
                                   .count = count_levels,
                                   .touches = touches_level};
    static const Column columns[] = {{"column.level", level_entry, NULL, TRAIT_BARE},
                                     {"column.record", record_entry, NULL, 0},
                                     {"", title_entry, NULL, TRAIT_BARE},
                                     {0}};
    GlobalDisplay *const global = NEW(ctx, GlobalDisplay);
    board_init(&global->board, ctx, subject, true);
    board_add(&global->board, &kind, columns);
    global->board.pane.follow = follow;
    return &global->board.pane;
}

/* --- Captions --- */

static void mention_entry(const Sight *sight, Mention *list, int level, int record) {
    mention(sight->ctx, list,
            record < 0 ? sight_say(sight, "display.empty",
                                   ARGUMENTS({"level", numeral(sight->ctx, level)}))
                       : text_format(sight->ctx, "d[%d] = %d", level, record));
}

const char *global_display_clause(const Sight *sight) {
    const Snapshot *const snapshot = sight->snapshot;
    const Frame *const frame = sight_frame(sight);
    const bool enters = snapshot->facts.event == EVENT_ENTER;
    if (snapshot->facts.event == EVENT_DECLARE) return NULL;
    Mention saved = {0}, set = {0};
    for (int i = 0; enters && i + 1 < frame->saved.count; i += 2) {
        const int level = frame->saved.items[i];
        mention_entry(sight, &saved, level, frame->saved.items[i + 1]);
        mention_entry(sight, &set, level, entry_at(snapshot, level));
    }
    for (int level = 0; !enters && level < count_levels(sight); level++)
        if (entry_at(snapshot, level) != entry_before(sight, level))
            mention_entry(sight, &set, level, entry_at(snapshot, level));
    const char *const key = !set.count                   ? "display.same"
                            : !enters                    ? "display.restore"
                            : frame->kind == FRAME_THUNK ? "display.switch"
                                                         : "display.save";
    return sight_say(sight, key,
                     ARGUMENTS({"level", numeral(sight->ctx, frame->level)},
                               {"record", numeral(sight->ctx, frame->index)},
                               {"saved", saved.count ? saved.text : ""},
                               {"set", set.count ? set.text : ""}));
}
