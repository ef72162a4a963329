/* The legend: the kinds of arrow that the deck has, flowing into rows. */
#include "scene/page.h"

enum {
    ROW = 34,
    SAMPLE = 46,
    SAMPLE_GAP = 9,
    ENTRY_GAP = 22,
    TEXT_SIZE = 19,
    CALL_SITE = LINK_KINDS
};

static unsigned entries_of(const Page *page) {
    const Look *const look = &page->style->look;
    unsigned entries = 0;
    for (int i = 0; i < page->side_count; i++) {
        const Side *const side = &page->sides[i];
        for (int j = 0; j < side->pane_count; j++) entries |= side->panes[j]->links;
        if (side->calls && page->sheet) entries |= 1u << CALL_SITE;
    }
    for (int kind = 0; kind < LINK_KINDS; kind++)
        if (look_hides_link(look, (LinkKind)kind)) entries &= ~(1u << kind);
    return entries;
}

static void draw_sample(Pen *pen, int entry, Rect room) {
    const Point tip = {rect_right(room), rect_middle(room)}, tail = {room.x + 5, tip.y};
    if (entry == CALL_SITE)
        spot_draw(pen, SPOT_CALL_SITE, rect_inset(room, 0, 5));
    else
        pen_arrow(pen, (Arrow){.kind = (LinkKind)entry, .em = 23}, (Point[]){tip, tail}, 2);
}

double legend_draw(const Page *page, Pen *pen, Rect area) {
    static const char *const keys[] = {"legend.dynamic",  "legend.static", "legend.closure",
                                       "legend.location", "legend.resume", "legend.call-site"};
    const Lettering lettering = {FONT_SANS, TEXT_SIZE, INK_MUTED, ALIGN_LEFT};
    const unsigned entries = entries_of(page);
    Point at = {0, 0};
    for (int entry = 0; entry < COUNT_OF(keys); entry++) {
        if (!(entries >> entry & 1)) continue;
        const char *const text = message(page->style->messages, keys[entry]);
        const double width = SAMPLE + SAMPLE_GAP + text_width(page->style, lettering, text);
        if (at.x > 0 && at.x + width > area.width) at = (Point){0, at.y + ROW};
        if (pen) {
            const double indent = at.x + SAMPLE + SAMPLE_GAP;
            draw_sample(pen, entry, (Rect){area.x + at.x, area.y + at.y, SAMPLE, ROW});
            pen_text(pen, (Rect){area.x + indent, area.y + at.y, area.width - indent, ROW},
                     lettering, text);
        }
        at.x += width + ENTRY_GAP;
    }
    return entries ? at.y + ROW : 0;
}
