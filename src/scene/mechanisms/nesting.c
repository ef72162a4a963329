/* `check`: the nesting tree, beside the source with every name's address. It is one slide, or as
 * many as it takes for windows on the tree and on the source to pass over both. */
#include <math.h>

#include "scene/mechanisms/entries.h"
#include "scene/mechanisms/stills.h"
#include "scene/stack.h"

enum { ROOMY_BLOCKS = 8, WIDEST_NAMES = 24 /* ems */ };

/* In ems. */
#define INDENT 1.6
#define LINE 1.5
#define GAP 0.8
#define PAD 0.5

typedef struct {
    Pane pane;
    const Subject *subject;
    const Nesting *nesting;
    int lines;      /* of a block: its names go under its title, or after it */
    int first_slot; /* (m,n) counts slots from 0, and the display offsets from 1 */
    double width;   /* of the widest block with its indentation, in ems */
    Rect area;
    double em;
    int first, shown; /* the window */
} Tree;

typedef struct {
    Stills stills;
    Tree tree;
    Header header;
} NestingStills;

static const char *block_title(const Tree *tree, Context *ctx, const NestedBlock *block) {
    return record_title(tree->subject, ctx, &(Frame){.kind = block->kind, .name = block->title});
}

static const char *say_number(const Tree *tree, Context *ctx, const char *key, int count) {
    return message_fill(tree->subject->style->messages, ctx, key,
                        ARGUMENTS({"count", numeral(ctx, count)}));
}

static const char *slot_text(const Tree *tree, Context *ctx, const NestedBlock *block, int slot) {
    return text_format(ctx, "%d:%s", slot + tree->first_slot, phrase_name(ctx, block->names[slot]));
}

/* --- Planning --- */

static void measure(Pane *pane, Context *scratch, const Snapshot *snapshot) {
    Tree *const tree = (Tree *)pane;
    const Fonts *const fonts = tree->subject->style->fonts;
    (void)snapshot;
    for (int i = 0; i < tree->nesting->blocks.count; i++) {
        const NestedBlock *const block = &tree->nesting->blocks.items[i];
        const double head =
            font_width(fonts, FONT_MONO_BOLD, block_title(tree, scratch, block)) + 3 * PAD +
            font_width(fonts, FONT_SANS, say_number(tree, scratch, "check.depth", block->level));
        double names = 0;
        for (int slot = 0; slot < block->name_count && names < WIDEST_NAMES; slot++)
            names += font_width(fonts, FONT_MONO, slot_text(tree, scratch, block, slot)) + 2 * PAD;
        const double width = 2 * PAD + (tree->lines > 1 ? fmax(head, names) : head + names);
        tree->width = fmax(tree->width, width + INDENT * fmin(block->level, ROOMY_BLOCKS));
    }
}

static double pitch(const Tree *tree, double em) {
    return round((tree->lines * LINE + GAP) * em);
}

static Size size(const Pane *pane, double em) {
    const Tree *const tree = (const Tree *)pane;
    return (Size){ceil(tree->width * em) + 2, tree->nesting->blocks.count * pitch(tree, em)};
}

static void place(Pane *pane, Rect area, double em) {
    Tree *const tree = (Tree *)pane;
    const double width = fmin(area.width, 1.3 * size(pane, em).width);
    const int fit = (int)(area.height / pitch(tree, em)), total = tree->nesting->blocks.count;
    tree->area = rect_inset(area, floor((area.width - width) / 2), 0);
    tree->em = em;
    tree->shown = total <= fit ? total : (int)fmax(1, fit - 2);
}

/* --- Drawing --- */

static Rect row_rect(const Tree *tree, int number) {
    const int row = number - tree->first + (tree->first > 0);
    return (Rect){tree->area.x, tree->area.y + row * pitch(tree, tree->em), tree->area.width,
                  round(tree->lines * LINE * tree->em)};
}

static Rect block_rect(const Tree *tree, int number) {
    const NestedBlock *const blocks = tree->nesting->blocks.items;
    int low = blocks[number].level, high = low;
    for (int i = tree->first; i < tree->first + tree->shown; i++) {
        low = (int)fmin(low, blocks[i].level);
        high = (int)fmax(high, blocks[i].level);
    }
    low = (int)fmax(low, high - tree->shown);
    const double step = fmin(INDENT * tree->em, 0.45 * tree->area.width / fmax(1, high - low));
    const double indent = round(fmax(0, blocks[number].level - low) * step);
    const Rect row = row_rect(tree, number);
    return (Rect){row.x + indent, row.y, row.width - indent, row.height};
}

static void draw_names(const Tree *tree, Pen *pen, const NestedBlock *block, Rect room) {
    const Lettering code = {FONT_MONO, tree->em, INK_TEXT, ALIGN_LEFT};
    const Lettering words = {FONT_SANS, fmax(SMALLEST_TEXT, round(0.74 * tree->em)), INK_MUTED,
                             ALIGN_LEFT};
    for (int slot = 0; slot < block->name_count; slot++) {
        const char *const text = slot_text(tree, pen->ctx, block, slot);
        const char *const rest =
            say_number(tree, pen->ctx, "fold.entries", block->name_count - slot);
        double after = 0;
        for (int later = slot + 1; later < block->name_count && after < room.width; later++)
            after += text_width(pen->style, code, slot_text(tree, pen->ctx, block, later)) +
                     2 * PAD * tree->em;
        after = fmin(after, text_width(pen->style, words, rest) + 2 * PAD * tree->em);
        if (text_width(pen->style, code, text) + after > room.width) {
            pen_text(pen, room, words, rest);
            return;
        }
        const double used = pen_text(pen, room, code, text).width + 2 * PAD * tree->em;
        room = (Rect){room.x + used, room.y, room.width - used, room.height};
        buffer_format(&pen->description, " %s", text);
    }
}

static void draw_block(const Tree *tree, Pen *pen, int number) {
    const NestedBlock *const block = &tree->nesting->blocks.items[number];
    const double em = tree->em, pad = PAD * em;
    const Rect box = block_rect(tree, number), head = {box.x, box.y, box.width, round(LINE * em)};
    const char *const title = block_title(tree, pen->ctx, block);
    const char *const depth = say_number(tree, pen->ctx, "check.depth", block->level);
    pen_group(
        pen,
        (Group){"block", {{"index", number}, {"level", block->level}, {"parent", block->parent}}});
    pen_box(pen, box, 0.36 * em, INK_RECORD, NO_BORDER);
    pen_box(pen, head, 0.36 * em, INK_HEADER, NO_BORDER);
    pen_box(pen, box, 0.36 * em, INK_NONE, (Border){INK_BORDER, 2, false});
    Rect room = rect_inset(head, pad, 0);
    const Lettering small = {FONT_SANS_BOLD, fmax(SMALLEST_TEXT, round(0.74 * em)), INK_STATIC_LINK,
                             ALIGN_RIGHT};
    room.width -= pen_text(pen, room, small, depth).width + pad;
    const double used =
        pen_text(pen, room, (Lettering){FONT_MONO_BOLD, em, INK_TEXT, ALIGN_LEFT}, title).width +
        2 * pad;
    buffer_format(&pen->description, " %s, %s:", title, depth);
    draw_names(tree, pen, block,
               tree->lines > 1 ? (Rect){room.x, rect_bottom(head), box.width - 2 * pad,
                                        box.height - head.height}
                               : (Rect){room.x + used, room.y, room.width - used, room.height});
    buffer_char(&pen->description, '.');
    pen_end(pen);
}

/* As in the notes, an arrow leads to the block's non-local environment. */
static void draw_arrow(const Tree *tree, Pen *pen, int number) {
    const int parent = tree->nesting->blocks.items[number].parent;
    if (parent < tree->first || look_hides_link(&pen->style->look, LINK_STATIC)) return;
    const Rect from = block_rect(tree, number), to = block_rect(tree, parent);
    if (from.x <= to.x) return;
    const double x = round(to.x + 0.4 * (from.x - to.x)), y = round(from.y + LINE * tree->em / 2);
    pen_group(pen, (Group){"nesting-link", {{"from", number}, {"to", parent}}});
    pen_arrow(pen, (Arrow){.kind = LINK_STATIC, .em = tree->em},
              (Point[]){{x, rect_bottom(to)}, {x, y}, {from.x, y}}, 3);
    pen_end(pen);
}

static void draw_fold(const Tree *tree, Pen *pen, int row, int count) {
    const Rect box = row_rect(tree, row);
    if (!count) return;
    pen_group(pen, (Group){.classes = "folded-rows"});
    pen_box(pen, box, 0.36 * tree->em, INK_PANEL, (Border){INK_BORDER, 2, true});
    pen_text(pen, rect_inset(box, PAD * tree->em, 0),
             (Lettering){FONT_SANS, tree->em, INK_TEXT, ALIGN_LEFT},
             say_number(tree, pen->ctx, "fold.blocks", count));
    pen_end(pen);
}

static void draw(const Pane *pane, Pen *pen, const Snapshot *snapshot) {
    const Tree *const tree = (const Tree *)pane;
    const int end = tree->first + tree->shown;
    (void)snapshot;
    pen_group(pen, (Group){.classes = "nesting"});
    draw_fold(tree, pen, tree->first - 1, tree->first);
    for (int i = tree->first; i < end; i++) draw_block(tree, pen, i);
    for (int i = tree->first; i < end; i++) draw_arrow(tree, pen, i);
    draw_fold(tree, pen, end, tree->nesting->blocks.count - end);
    pen_end(pen);
}

/* --- The slides --- */

static const char *caption(const Tree *tree, Context *ctx) {
    const Messages *const messages = tree->subject->style->messages;
    if (tree->subject->header->rules.scope == SCOPE_DYNAMIC)
        return message(messages, "check.dynamic");
    const char *const sentence =
        message(messages, tree->first_slot ? "check.display" : "check.address");
    Mention unbound = {0};
    for (int i = 0; i < tree->nesting->references.count; i++)
        if (tree->nesting->references.items[i].hops < 0)
            mention(ctx, &unbound, phrase_name(ctx, tree->nesting->references.items[i].name));
    if (!unbound.count) return sentence;
    return message_fill(messages, ctx, "check.unbound",
                        ARGUMENTS({"sentence", sentence}, {"names", unbound.text}));
}

static Still turn(Stills *stills, Context *ctx, int slide) {
    Tree *const tree = &((NestingStills *)stills)->tree;
    const Sheet *const sheet = stills->page.sheet;
    const double progress = slide / fmax(1, (double)stills->page.steps - 1);
    tree->first = (int)round(progress * (tree->nesting->blocks.count - tree->shown));
    Still still = {.subtitle = message(tree->subject->style->messages, "check.title"),
                   .caption = caption(tree, ctx)};
    if (sheet && sheet->rows.count) {
        const Strip row = sheet->rows.items[(int)round(progress * (sheet->rows.count - 1))];
        const int column = row.count ? sheet->letters.items[row.first].column : 0;
        if (stills->page.steps > 1) still.span = (Span){row.line, column, row.line, column};
    }
    return still;
}

Stills *nesting_stills(Context *ctx, const Style *style, const Header *header,
                       const Nesting *nesting) {
    NestingStills *const all = NEW(ctx, NestingStills);
    Page *const page = &all->stills.page;
    const bool display =
        header->rules.env == ENV_DISPLAY || header->rules.env == ENV_DISPLAY_GLOBAL;
    all->header = *header;
    all->header.references = nesting->references;
    if (header->rules.scope == SCOPE_STATIC && !display) all->header.rules.env = ENV_ADDRESS;
    all->tree = (Tree){.pane = {.measure = measure, .size = size, .place = place, .draw = draw},
                       .subject = &page->sides[0].subject,
                       .nesting = nesting,
                       .lines = nesting->blocks.count <= ROOMY_BLOCKS ? 2 : 1,
                       .first_slot = display};
    all->stills.turn = turn;
    page_open_still(page, style, &all->header, &all->tree.pane);
    measure(&all->tree.pane, ctx, NULL);
    page_arrange(page, ctx);
    const int windows = (nesting->blocks.count + all->tree.shown - 1) / all->tree.shown;
    page->steps = (int64_t)fmax(windows, page->sheet ? listing_windows(page->sheet) : 1);
    return &all->stills;
}
