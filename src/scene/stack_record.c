/* Draws a record's frame and heading, the stores outside the stack, and the bars that stand for
 * folded, reclaimed and popped records. */
#include <math.h>
#include <string.h>

#include "scene/caption.h"
#include "scene/mechanism.h"
#include "scene/stack.h"

const char *record_title(const Subject *subject, Context *ctx, const Frame *frame) {
    const Messages *const messages = subject->style->messages;
    if (frame->kind == FRAME_BLOCK && !strcmp(frame->name, "block"))
        return message(messages, "record.block");
    const char *const name = phrase_name(ctx, frame->name);
    if (frame->kind != FRAME_THUNK) return name;
    return message_fill(messages, ctx, "record.thunk", ARGUMENTS({"name", name}));
}

static bool blanks_links(const Scene *scene) {
    return look_blanks(&scene->pen->style->look, BLANK_LINKS);
}

static void draw_frame(Scene *scene, const Block *block, Ink fill, Ink heading, Border border) {
    const double radius = round(0.36 * scene->stack->metrics.em);
    const Rect box = block->box;
    const double bottom = rect_bottom(block_head(scene, block));
    pen_box(scene->pen, box, radius, fill, NO_BORDER);
    pen_box(scene->pen, (Rect){box.x, box.y, box.width, bottom - box.y}, radius, heading,
            NO_BORDER);
    pen_box(scene->pen, (Rect){box.x, bottom - radius, box.width, radius}, 0, heading, NO_BORDER);
    pen_box(scene->pen, box, radius, INK_NONE, border);
}

/* Each of these draws at one end of `room`, and takes what it used out of it. */

static void draw_badge(Scene *scene, Rect *room, int index, Ink ink) {
    const Metrics *const m = &scene->stack->metrics;
    const Lettering digits = {FONT_MONO_BOLD, m->small, INK_BACKGROUND, ALIGN_CENTER};
    const char *const text = numeral(scene->pen->ctx, index);
    const double width = fmax(m->badge, text_width(scene->pen->style, digits, text) + 6);
    const Rect badge = {room->x, rect_middle(*room) - 0.6 * m->em, width, 1.2 * m->em};
    pen_box(scene->pen, badge, 0.25 * m->em, ink, NO_BORDER);
    pen_text(scene->pen, badge, digits, text);
    room->x += width + m->pad;
    room->width -= width + m->pad;
}

static void draw_link_label(Scene *scene, Rect *room, const Frame *frame) {
    const Metrics *const m = &scene->stack->metrics;
    const bool dynamic = scene->stack->subject->header->rules.scope == SCOPE_DYNAMIC;
    const bool resumes = frame->resume >= 0;
    const char *const name = resumes ? "resume" : dynamic ? "dlink" : "slink";
    const int target = resumes ? frame->resume : dynamic ? frame->dlink : frame->slink;
    const Ink ink = frame->dangling       ? INK_ERROR
                    : dynamic && !resumes ? INK_DYNAMIC_LINK
                                          : INK_STATIC_LINK;
    const char *const text =
        text_format(scene->pen->ctx, "%s %s%s", name,
                    blanks_links(scene) ? "__" : numeral(scene->pen->ctx, target),
                    frame->dangling ? DANGLING_SIGN : "");
    const Rect used =
        pen_text(scene->pen, *room, (Lettering){FONT_MONO, m->small, ink, ALIGN_RIGHT}, text);
    room->width -= fmax(used.width, m->link_label) + m->pad;
    buffer_format(&scene->pen->description, ", %s", text);
}

/* "x ✗" where the name was sought in vain, "x ✓" where it was found; NULL elsewhere. */
static const char *probe_text(const Scene *scene, int index, bool *found) {
    const Lookup *const lookup = followed_lookup(scene->snapshot);
    const Subject *const subject = scene->stack->subject;
    const bool searches = mechanism_of(subject)->walks && subject->header->rules.env != ENV_ADDRESS;
    if (!lookup || !lookup->path_count || blanks_links(scene)) return NULL;
    *found = lookup->slot >= 0 && lookup->path[lookup->path_count - 1] == index;
    bool visited = *found;
    for (int i = 0; searches && !visited && i < lookup->path_count; i++)
        visited = lookup->path[i] == index;
    if (!visited) return NULL;
    const char *const address =
        mechanism_route(subject, scene->pen->ctx, scene->snapshot, lookup).address;
    const char *const name =
        address ? address
                : phrase_clip(scene->pen->ctx, (Slice){lookup->name, strlen(lookup->name)}, 8);
    return text_format(scene->pen->ctx, "%s %s", name, *found ? "✓" : "✗");
}

static bool draw_probe(Scene *scene, Rect *room, int index, double keep) {
    const Metrics *const m = &scene->stack->metrics;
    bool found;
    const char *const text = probe_text(scene, index, &found);
    if (!text) return false;
    const Lettering lettering = {FONT_MONO_BOLD, m->small, found ? INK_BACKGROUND : INK_STATIC_LINK,
                                 ALIGN_CENTER};
    const double width = text_width(scene->pen->style, lettering, text) + m->small;
    if (width + keep > room->width) return false;
    const Rect pill = {rect_right(*room) - width, rect_middle(*room) - 0.62 * m->small, width,
                       1.24 * m->small};
    pen_group(scene->pen, (Group){.classes = "lookup"});
    pen_box(scene->pen, pill, pill.height / 2, found ? INK_STATIC_LINK : INK_RECORD,
            (Border){INK_STATIC_LINK, 1.5, false});
    pen_text(scene->pen, pill, lettering, text);
    pen_end(scene->pen);
    room->width -= width + m->pad;
    return true;
}

static void draw_tag(Scene *scene, Rect *room, bool retained, double keep) {
    const Metrics *const m = &scene->stack->metrics;
    const char *const text =
        message(scene->pen->style->messages, retained ? "tag.retained" : "tag.standard");
    const Lettering lettering = {retained ? FONT_SANS_BOLD : FONT_SANS, m->small,
                                 retained ? INK_RETAINED : INK_MUTED, ALIGN_RIGHT};
    if (text_width(scene->pen->style, lettering, text) + keep > room->width + 0.1) return;
    room->width -= pen_text(scene->pen, *room, lettering, text).width + m->pad;
}

static void draw_heading(Scene *scene, const Block *block, bool current) {
    Pen *const pen = scene->pen;
    const Metrics *const m = &scene->stack->metrics;
    const Frame *const frame = block->rows.frame;
    const bool retained = frame->tag == TAG_RETAINED;
    const Lettering bold = {FONT_MONO_BOLD, m->em, INK_TEXT, ALIGN_LEFT};
    const char *const title = record_title(scene->stack->subject, pen->ctx, frame);
    const double whole_title = text_width(pen->style, bold, title) + m->pad;
    const char *const key = current    ? "describe.current"
                            : retained ? "describe.retained"
                                       : "describe.record";
    buffer_format(
        &pen->description, " %s",
        message_fill(pen->style->messages, pen->ctx, key,
                     ARGUMENTS({"record", numeral(pen->ctx, frame->index)}, {"name", title})));
    Rect room = rect_inset(block_head(scene, block), m->pad, 0);
    draw_badge(scene, &room, frame->index,
               current    ? INK_TEXT
               : retained ? INK_RETAINED
                          : INK_MUTED);
    draw_link_label(scene, &room, frame);
    if (retained) draw_tag(scene, &room, true, fmin(whole_title, 3 * m->em));
    if (!draw_probe(scene, &room, frame->index, fmin(whole_title, 4 * m->em)) && !retained)
        draw_tag(scene, &room, false, whole_title);
    pen_text(pen, room, bold, title);
}

static void draw_rows(Scene *scene, const Block *block) {
    for (int i = 0; i < block->rows.list.count; i++) row_draw(scene, block, i);
    buffer_char(&scene->pen->description, '.');
}

static void draw_record(Scene *scene, const Block *block) {
    const Frame *const frame = block->rows.frame;
    const Facts *const facts = &scene->snapshot->facts;
    const bool current = frame->index == scene->snapshot->current;
    const bool retained = frame->tag == TAG_RETAINED;
    const bool just_ended = facts->left.name && facts->left.index == frame->index;
    pen_group(scene->pen, (Group){"record",
                                  {{"index", frame->index},
                                   {"id", frame->id},
                                   {current    ? "current"
                                    : retained ? "retained"
                                               : NULL,
                                    1}}});
    if (retained)
        draw_frame(scene, block, INK_RETAINED_FILL, INK_RETAINED_HEADER,
                   (Border){INK_RETAINED, just_ended ? 3.5 : 2, true});
    else if (current)
        draw_frame(scene, block, INK_RECORD, INK_CURRENT_HEADER,
                   (Border){facts->event == EVENT_ERROR ? INK_ERROR : INK_TEXT, 3.5, false});
    else
        draw_frame(scene, block, INK_RECORD, INK_HEADER, (Border){INK_BORDER, 2, false});
    draw_heading(scene, block, current);
    draw_rows(scene, block);
    pen_end(scene->pen);

    const Rect head = block_head(scene, block);
    const Point right = {rect_right(head), rect_middle(head)};
    links_add(scene, LINK_DYNAMIC, frame->index, frame->dlink, (Point){head.x, right.y});
    links_add(scene, LINK_STATIC, frame->index, frame->slink, right);
    links_add(scene, LINK_RESUME, frame->index, frame->resume, right);
}

static void draw_store(Scene *scene, const Block *block) {
    Pen *const pen = scene->pen;
    const Metrics *const m = &scene->stack->metrics;
    const bool heap = block->first == HEAP_STORE;
    const char *const title = message(pen->style->messages, heap ? "store.heap" : "store.static");
    Rect room = rect_inset(block_head(scene, block), m->pad, 0);
    pen_group(pen, (Group){heap ? "heap" : "static-store", {{"store", block->first}}});
    pen_box(pen, block->box, 0, INK_PANEL, (Border){INK_LOCATION, 2, false});
    const double used =
        pen_text(pen, room, (Lettering){FONT_SANS_BOLD, m->small, INK_LOCATION, ALIGN_LEFT}, title)
            .width +
        m->pad;
    room.x += used;
    room.width -= used;
    pen_text(pen, room, (Lettering){FONT_SANS, m->small, INK_MUTED, ALIGN_RIGHT},
             message(pen->style->messages, "store.outside"));
    buffer_format(&pen->description, " %s", title);
    draw_rows(scene, block);
    pen_end(pen);
}

static const char *fold_text(const Scene *scene, const Block *block) {
    Context *const ctx = scene->pen->ctx;
    const Frame *const last = scene->snapshot->frames.items[block->last];
    const bool calls = last && last->kind == FRAME_CALL &&
                       scene->stack->run_starts.items[block->last] <= block->first;
    return message_fill(scene->pen->style->messages, ctx, calls ? "fold.calls" : "fold.records",
                        ARGUMENTS({"count", numeral(ctx, block->last - block->first + 1)},
                                  {"name", calls ? phrase_name(ctx, last->name) : ""}));
}

static void draw_fold(Scene *scene, const Block *block) {
    Pen *const pen = scene->pen;
    const Metrics *const m = &scene->stack->metrics;
    const char *const text = fold_text(scene, block);
    const char *const range = block->first == block->last
                                  ? numeral(pen->ctx, block->first)
                                  : text_format(pen->ctx, "%d–%d", block->first, block->last);
    const Lettering digits = {FONT_MONO, m->small, INK_MUTED, ALIGN_RIGHT};
    Rect room = rect_inset(block->box, m->pad, 0);
    pen_group(pen, (Group){"fold", {{"first", block->first}, {"last", block->last}}});
    pen_box(pen, block->box, round(0.36 * m->em), INK_PANEL, (Border){INK_BORDER, 2, true});
    room.width -=
        pen_text(pen, room, (Lettering){FONT_SANS, m->em, INK_TEXT, ALIGN_LEFT}, text).width +
        m->pad;
    if (text_width(pen->style, digits, range) <= room.width)
        pen_text(
            pen,
            (Rect){rect_right(block->box) - m->pad - room.width, room.y, room.width, room.height},
            digits, range);
    pen_end(pen);
    buffer_format(&pen->description, " %s.", text);
}

/* A slot of the stack that holds no record. */
static void draw_vacancy(Scene *scene, const Block *block) {
    Pen *const pen = scene->pen;
    const Metrics *const m = &scene->stack->metrics;
    const Facts *const facts = &scene->snapshot->facts;
    const bool now = facts->left.name && block_of(scene, facts->left.index) == block;
    const bool reclaimed = now ? facts->event == EVENT_COLLECT : block->kind == BLOCK_HOLE;
    const char *const key = !now        ? reclaimed ? "vacancy.hole" : "vacancy.free"
                            : reclaimed ? "vacancy.collected"
                                        : "vacancy.popped";
    const Frame gone = {.kind = facts->left.kind, .name = now ? facts->left.name : ""};
    const char *const text =
        message_fill(pen->style->messages, pen->ctx, key,
                     ARGUMENTS({"name", record_title(scene->stack->subject, pen->ctx, &gone)}));
    Rect room = rect_inset(block->box, m->pad, 0);
    pen_group(pen, (Group){block->kind == BLOCK_HOLE ? "hole" : "free", {{"first", block->first}}});
    pen_box(pen, block->box, round(0.36 * m->em), INK_NONE,
            (Border){now ? INK_MUTED : INK_BORDER, 2, true});
    if (now || block->kind == BLOCK_HOLE)
        draw_badge(scene, &room, now ? facts->left.index : block->first, INK_MUTED);
    pen_text(pen, room, (Lettering){FONT_SANS, m->small, INK_MUTED, ALIGN_LEFT}, text);
    pen_end(pen);
}

void block_draw(Scene *scene, const Block *block) {
    switch (block->kind) {
    case BLOCK_RECORD: draw_record(scene, block); break;
    case BLOCK_STORE: draw_store(scene, block); break;
    case BLOCK_FOLD: draw_fold(scene, block); break;
    case BLOCK_HOLE:
    case BLOCK_FREE: draw_vacancy(scene, block); break;
    }
}
