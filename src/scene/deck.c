#include "scene/deck.h"

#include "scene/cue.h"
#include "scene/versus.h"

static bool is_final(const Snapshot *snapshot) {
    return snapshot->facts.event == EVENT_FINISH || snapshot->facts.event == EVENT_ERROR;
}

static void advance(Context *ctx, Walk *walk, int side) {
    walk->snapshots[side] = walk->steps[side]->next(walk->steps[side]);
    if (!walk->snapshots[side]) fail(ctx, NO_SPAN, "the trace changed while it was being read");
}

/* A run that stands still adds nothing to the selection. */
static bool selects(const Deck *deck, const Walk *walk, unsigned moved, bool last) {
    for (int i = 0; i < deck->page.side_count; i++)
        if (moved >> i & 1 &&
            selection_holds(&deck->selection, walk->snapshots[i], walk->step, last))
            return true;
    return false;
}

static void plan_one(Deck *deck, Walk *walk) {
    for (bool last = false; !last;) {
        advance(deck->ctx, walk, 0);
        walk->step++;
        last = is_final(walk->snapshots[0]);
        page_measure(&deck->page.sides[0], deck->ctx, walk->snapshots[0]);
        deck->selected += selects(deck, walk, 1, last);
    }
}

/* Each run is read one step ahead, and waits there while the other takes steps that it lacks. */
static void plan_two(Deck *deck, Walk *walk) {
    Versus versus = {0};
    unsigned running = BOTH_SIDES;
    for (unsigned moved = BOTH_SIDES; running;) {
        for (int i = 0; i < MOST_SIDES; i++) {
            if (!((moved & running) >> i & 1)) continue;
            advance(deck->ctx, walk, i);
            page_measure(&deck->page.sides[i], deck->ctx, walk->snapshots[i]);
            versus_follow(&versus, i, walk->snapshots[i]);
        }
        moved = versus_movers(&versus, running);
        walk->step++;
        VECTOR_PUSH(deck->ctx, deck->moves, (uint8_t)moved);
        if (!deck->page.parting && versus_parts(walk->snapshots, moved))
            deck->page.parting = walk->step;
        for (int i = 0; i < MOST_SIDES; i++)
            if (moved >> i & 1 && is_final(walk->snapshots[i])) running &= ~(1u << i);
        deck->selected += selects(deck, walk, moved, !running);
    }
}

Deck *deck_plan(Context *ctx, const Style *style, const Run *runs, int run_count,
                Selection selection, int64_t most_pictures, const Snapshot **last) {
    Deck *const deck = NEW(ctx, Deck);
    /* A worksheet is planned as its answer key is, so that both have one layout. */
    Style *const own = NEW(ctx, Style);
    *own = *style;
    own->look.blank = 0;
    *deck = (Deck){.ctx = ctx, .page.style = own, .selection = selection};
    Walk walk = {0};
    selection_mark(ctx, &deck->selection, runs[0].to_draw->header);
    for (int i = 0; i < run_count; i++) {
        page_add_side(&deck->page, ctx, runs[i].to_draw->header, run_count == 1);
        walk.steps[i] = runs[i].to_plan;
        deck->walk.steps[i] = runs[i].to_draw;
    }
    if (walk.steps[1])
        plan_two(deck, &walk);
    else if (walk.steps[0])
        plan_one(deck, &walk);
    for (int i = 0; i < run_count; i++) last[i] = walk.snapshots[i];
    deck->page.steps = walk.step;
    deck->count = deck->selected < most_pictures ? deck->selected : most_pictures;
    page_arrange(&deck->page, ctx);
    own->look.blank = style->look.blank;
    return deck;
}

static void follow(Context *ctx, Side *side, const Snapshot *snapshot) {
    cue_follow(ctx, &side->running_calls, snapshot);
    for (int i = 0; i < side->pane_count; i++)
        if (side->panes[i]->follow) side->panes[i]->follow(side->panes[i], snapshot);
}

bool deck_next(Deck *deck) {
    Walk *const walk = &deck->walk;
    while (deck->passed < deck->selected && walk->step < deck->page.steps) {
        const unsigned moved = deck->moves.count ? deck->moves.items[walk->step] : 1;
        for (int i = 0; i < deck->page.side_count; i++) {
            if (!(moved >> i & 1)) continue;
            advance(deck->ctx, walk, i);
            follow(deck->ctx, &deck->page.sides[i], walk->snapshots[i]);
        }
        walk->step++;
        if (!selects(deck, walk, moved, walk->step == deck->page.steps)) continue;
        deck->passed++;
        if (deck->passed < deck->count || deck->passed == deck->selected) return true;
    }
    return false;
}

Picture *deck_draw(const Deck *deck, Context *ctx) {
    return page_draw(&deck->page, ctx, deck->walk.snapshots, deck->walk.step);
}
