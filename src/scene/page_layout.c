/* Shares the page among its parts, once for the whole deck. */
#include <math.h>

#include "scene/mechanisms/strategies.h"
#include "scene/page.h"
#include "scene/stack.h"

enum {
    /* A page is at least this many units; 16:9 is 1920 wide. */
    LEAST_WIDTH = 1440,
    LEAST_HEIGHT = 1080,
    MARGIN = 48,
    TOP_MARGIN = 26,
    GUTTER = 24,
    GAP = 14,
    TITLE_HEIGHT = 54,
    HEADING_HEIGHT = 40,
    CAPTION_HEIGHT = 92,
    NARROWEST_SOURCE = 330,
    NARROWEST_PANE = 440,
    LONG_SOURCE = 14,   /* lines: its column widens, so that the legend under it takes one row */
    LONG_LINE = 64,     /* characters: such a source wraps sooner than the stack shrinks */
    FOLDING_EM = 20,    /* the least for a stack that must fold at any size */
    COMFORTABLE_EM = 24 /* below this, the source wraps before the stack shrinks */
};

void page_add_side(Page *page, Context *ctx, const Header *header, bool alone) {
    Side *const side = &page->sides[page->side_count++];
    side->subject = (Subject){page->style, header, NULL};
    side->panes[side->pane_count++] =
        (page->style->look.stacks ? stacks_open : stack_open)(ctx, &side->subject);
    const Mechanism *const mechanism = mechanism_of(&side->subject);
    if (mechanism->open_pane && (alone || !mechanism->restates))
        side->subject.aside = side->panes[side->pane_count++] =
            mechanism->open_pane(ctx, &side->subject);
}

void page_open_still(Page *page, const Style *style, const Header *header, Pane *pane) {
    *page = (Page){.style = style, .side_count = 1};
    page->sides[0] = (Side){.subject = {style, header, NULL}, .panes = {pane}, .pane_count = 1};
}

void page_measure(Side *side, Context *scratch, const Snapshot *snapshot) {
    const Event event = snapshot->facts.event;
    if (event == EVENT_FINISH || event == EVENT_ERROR) side->output_lines = console_lines(snapshot);
    if (event == EVENT_ENTER && !side->calls) {
        const Frame *const frame = snapshot_frame(snapshot, snapshot->current);
        side->calls = frame && frame->kind == FRAME_CALL;
    }
    if (side->planned) return;
    side->planned = plan_ends(snapshot);
    Context *const step = context_child(scratch);
    for (int i = 0; i < MOST_PANES && side->panes[i]; i++)
        side->panes[i]->measure(side->panes[i], step, snapshot);
    context_close(step);
}

static Rect cut_top(Rect *rest, double height, double gap) {
    const Rect part = {rest->x, rest->y, rest->width, height};
    rest->y += height + gap;
    rest->height -= height + gap;
    return part;
}

static Rect cut_bottom(Rect *rest, double height, double gap) {
    const Rect part = {rest->x, rect_bottom(*rest) - height, rest->width, height};
    if (height > 0) rest->height -= height + gap;
    return part;
}

static Rect cut_left(Rect *rest, double width, double gap) {
    const Rect part = {rest->x, rest->y, width, rest->height};
    rest->x += width + gap;
    rest->width -= width + gap;
    return part;
}

static bool shows(const Page *page, Hidden part) {
    return !look_hides(&page->style->look, part);
}

static double output_height(const Page *page) {
    int lines = 0;
    for (int i = 0; i < page->side_count; i++)
        if (page->sides[i].output_lines > lines) lines = page->sides[i].output_lines;
    if (page->side_count > 1 && lines > 2) lines = 2;
    return lines && shows(page, HIDE_OUTPUT) ? console_height(lines) : 0;
}

static Size side_size(const Side *side, double em) {
    Size all = {-GUTTER, 0};
    for (int i = 0; i < side->pane_count; i++) {
        const Size size = side->panes[i]->size(side->panes[i], em);
        all = (Size){all.width + size.width + GUTTER, fmax(all.height, size.height)};
    }
    return all;
}

static Size sides_size(const Page *page, double em) {
    Size all = {-GUTTER, 0};
    for (int i = 0; i < page->side_count; i++) {
        const Size size = side_size(&page->sides[i], em);
        all = (Size){all.width + size.width + GUTTER, fmax(all.height, size.height)};
    }
    return all;
}

static double narrowest_sides(const Page *page) {
    int panes = 0;
    for (int i = 0; i < page->side_count; i++) panes += page->sides[i].pane_count;
    return panes * (NARROWEST_PANE + GUTTER) - GUTTER;
}

/* The width that the source wants, with text up to `em` that lets it all fit `height`. */
static double source_width(const Page *page, int em, double height) {
    if (!page->sheet) return -GUTTER;
    while (em > SMALLEST_TEXT + 3 && listing_size(page->sheet, em).height > height) em--;
    return fmax(NARROWEST_SOURCE, listing_size(page->sheet, em).width);
}

/* The width that the source may claim before the panes shrink any further. */
static double source_claim(const Page *page, int em, Size room) {
    const double wanted = source_width(page, em, room.height);
    if (!page->sheet || (em > COMFORTABLE_EM + 4 && page->sheet->columns <= LONG_LINE))
        return wanted;
    const double share = room.width * (page->side_count > 1 ? 0.27 : 0.42);
    const double unwrapped =
        listing_size(page->sheet, SMALLEST_TEXT + (page->side_count > 1 ? 0 : 3)).width;
    if (em > COMFORTABLE_EM - 2 && unwrapped < 1.3 * share)
        return fmin(wanted, fmax(share, unwrapped));
    return fmin(wanted, share * (em > COMFORTABLE_EM ? 1.2 : 1));
}

/* For a run that must fold at any size: the largest text that still shows enough of it. */
static int folding_em(const Page *page, double height) {
    const Pane *const pane = page->sides[0].panes[0];
    int em = pane->folded_height ? COMFORTABLE_EM + 4 : FOLDING_EM;
    while (em > FOLDING_EM && pane->folded_height && pane->folded_height(pane, em) > height) em--;
    return em;
}

/* The largest text at which the panes fit beside the source. */
static int choose_em(const Page *page, Size room, double source_height) {
    const bool folds = sides_size(page, SMALLEST_EM).height > 1.15 * room.height;
    int em = folds ? folding_em(page, room.height) : LARGEST_EM;
    for (; em > SMALLEST_EM; em--) {
        const Size size = sides_size(page, em);
        const double source = source_claim(page, em, (Size){room.width, source_height});
        if ((folds || size.height <= room.height) && size.width + GUTTER + source <= room.width)
            break;
    }
    return em;
}

static void place_panes(Side *side, Rect area, double em) {
    const double gutters = GUTTER * (side->pane_count - 1);
    const double spare = area.width - gutters - side->pane_count * NARROWEST_PANE;
    double wanted[MOST_PANES] = {0}, beyond = 0;
    for (int i = 0; i < side->pane_count; i++) {
        wanted[i] = side->panes[i]->size(side->panes[i], em).width;
        beyond += fmax(1, wanted[i] - NARROWEST_PANE);
    }
    const bool roomy = side_size(side, em).width <= area.width;
    for (int i = MOST_PANES - 1; i > 0; i--) {
        if (!side->panes[i]) continue;
        const double share = NARROWEST_PANE + spare * fmax(1, wanted[i] - NARROWEST_PANE) / beyond;
        const double width = ceil(roomy ? wanted[i] : fmin(wanted[i], share));
        side->panes[i]->place(side->panes[i],
                              (Rect){rect_right(area) - width, area.y, width, area.height}, em);
        area.width -= width + GUTTER;
    }
    side->panes[0]->place(side->panes[0], area, em);
}

/* With two runs, each has its own heading, output and caption. Returns what is left for panes. */
static Rect frame_side(const Page *page, Side *side, Rect area) {
    if (page->side_count > 1) side->heading = cut_top(&area, HEADING_HEIGHT, GAP);
    if (page->side_count > 1 && shows(page, HIDE_CAPTION))
        side->caption = cut_bottom(&area, CAPTION_HEIGHT + 20, GAP);
    if (page->side_count > 1 || !page->sheet)
        side->output = cut_bottom(&area, output_height(page), GAP);
    return area;
}

static void place_sides(Page *page, Rect area, double em) {
    const double total = sides_size(page, em).width - GUTTER * (page->side_count - 1);
    const double least = narrowest_sides(page),
                 width = area.width - GUTTER * (page->side_count - 1);
    for (int i = 0; i < page->side_count; i++) {
        Side *const side = &page->sides[i];
        const double share =
            width >= total ? side_size(side, em).width / total
                           : (side->pane_count * (NARROWEST_PANE + GUTTER)) / (least + GUTTER);
        place_panes(side, frame_side(page, side, cut_left(&area, floor(width * share), GUTTER)),
                    em);
    }
}

static void place_legend(Page *page, Rect *area) {
    if (shows(page, HIDE_LEGEND))
        page->legend = cut_bottom(area, legend_draw(page, NULL, *area), GAP);
}

static void place_source(Page *page, Rect column, int em) {
    place_legend(page, &column);
    const double output = page->side_count == 1 ? output_height(page) : 0;
    cut_bottom(&column, output, GAP);
    listing_place(page->sheet, column, fmin(LARGEST_EM, fmax(em + 2, COMFORTABLE_EM + 4)));
    if (output > 0)
        page->sides[0].output =
            (Rect){column.x, rect_bottom(page->sheet->area) + GAP, column.width, output};
}

void page_arrange(Page *page, Context *ctx) {
    const Look *const look = &page->style->look;
    const double least_width = fmax(LEAST_WIDTH, narrowest_sides(page) + 2 * MARGIN);
    const double zoom = fmin(look->width / least_width, (double)look->height / LEAST_HEIGHT);
    page->view = (Rect){0, 0, look->width / zoom, look->height / zoom};
    Rect rest = {MARGIN, TOP_MARGIN, floor(page->view.width) - 2 * MARGIN,
                 floor(page->view.height) - TOP_MARGIN - GAP};
    if (shows(page, HIDE_TITLE)) page->title = cut_top(&rest, TITLE_HEIGHT, GAP);
    if (page->side_count == 1 && shows(page, HIDE_CAPTION))
        page->sides[0].caption = cut_bottom(&rest, CAPTION_HEIGHT, GAP);
    if (shows(page, HIDE_SOURCE) && rest.width >= narrowest_sides(page) + GUTTER + NARROWEST_SOURCE)
        page->sheet = sheet_open(ctx, &page->sides[0].subject);
    if (!page->sheet) place_legend(page, &rest);

    /* Room for arrows makes records taller, and the two runs' records should lie level. */
    if (page->side_count > 1)
        page->sides[0].panes[0]->links = page->sides[1].panes[0]->links |=
            page->sides[0].panes[0]->links;
    Side trial = page->sides[0];
    const Rect room = frame_side(page, &trial, rest);
    const double source_height =
        rest.height - (page->side_count == 1 ? output_height(page) : 0) - 80;
    const int em = choose_em(page, (Size){room.width, room.height}, source_height);
    if (page->sheet) {
        const double left_over =
            rest.width - GUTTER - fmax(narrowest_sides(page), sides_size(page, em).width);
        const double wanted =
            fmax(source_width(page, (int)fmin(LARGEST_EM, fmax(em + 2, COMFORTABLE_EM + 4)),
                              source_height),
                 rest.width * (page->sheet->lines.count > LONG_SOURCE ? 0.48 : 0.3));
        const double least =
            fmin(fmin(wanted, rest.width - GUTTER - narrowest_sides(page)),
                 fmax(NARROWEST_SOURCE, rest.width * (page->side_count > 1 ? 0.2 : 0.32)));
        place_source(page, cut_left(&rest, floor(fmax(least, fmin(wanted, left_over))), GUTTER),
                     em);
    }
    place_sides(page, rest, em);
}
