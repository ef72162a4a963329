/* Routes the arrows. Each leaves its row sideways, runs along a lane beside the records, and comes
 * back to its target: dynamic links on the left, the others on the right. Links of one kind to one
 * target share a trunk. Trunks take lanes oldest first, so a new arrow moves an old one only if
 * that saves a crossing. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "scene/caption.h"
#include "scene/mechanism.h"
#include "scene/stack.h"

/* In ems. */
#define FIRST_LANE 1.4
#define LANE_PITCH 0.85
#define LEFT_ROOM 1.8

typedef struct {
    LinkKind kind;
    /* Positions along the stack, from record 0 on. The first branch is the tip's. */
    VECTOR(double) branches;
    double near, far;
    int lane;
} Trunk;

typedef VECTOR(Trunk) TrunkVector;

static const Look *look_of(const Scene *scene) {
    return &scene->pen->style->look;
}

static bool on_left(LinkKind kind) {
    return kind == LINK_DYNAMIC;
}

void links_add(Scene *scene, LinkKind kind, int from, int to, Point tail) {
    if (to == NO_RECORD || look_hides_link(look_of(scene), kind)) return;
    const Frame *const frame = from >= 0 ? snapshot_frame(scene->snapshot, from) : NULL;
    const bool chain = kind == LINK_STATIC || kind == LINK_RESUME;
    const bool fresh =
        scene->snapshot->facts.event == EVENT_ENTER && from == scene->snapshot->current;
    const Arrow arrow = {kind, scene->stack->metrics.em, chain && fresh,
                         chain && frame && frame->dangling};
    VECTOR_PUSH(scene->pen->ctx, scene->links,
                (Link){.arrow = arrow, .from = from, .to = to, .tail = tail});
}

/* Ports count from the edge that faces the newer records. */
static double port(const Scene *scene, const Block *block, int number) {
    const Metrics *const m = &scene->stack->metrics;
    const double depth = round(block->rows.frame ? 0.42 * m->em : m->port / 2) + number * m->port;
    return look_of(scene)->grow_up ? block->box.y + depth : rect_bottom(block->box) - depth;
}

/* --- Links that leave a fold, and the path of a look-up --- */

enum { FOLD_EXIT = 3 };

static Link *link_from_block(const Scene *scene, LinkKind kind, const Block *block) {
    for (int i = 0; i < scene->links.count; i++) {
        Link *const link = &scene->links.items[i];
        if (link->arrow.kind == kind && block_of(scene, link->from) == block) return link;
    }
    return NULL;
}

static void leave_fold(Scene *scene, const Block *fold, LinkKind kind, int from, int to) {
    if (link_from_block(scene, kind, fold) || block_of(scene, to) == fold) return;
    const double x = on_left(kind) ? fold->box.x : rect_right(fold->box);
    links_add(scene, kind, from, to, (Point){x, port(scene, fold, FOLD_EXIT)});
}

/* The dynamic chain goes on through a fold, from the oldest running record near its start. */
static void continue_chain(Scene *scene, const Block *fold) {
    for (int i = fold->first; i <= fold->last && i < fold->first + PLANNED_DEPTH; i++) {
        const Frame *const frame = scene->snapshot->frames.items[i];
        if (frame && frame->dlink >= 0) leave_fold(scene, fold, LINK_DYNAMIC, i, frame->dlink);
    }
}

static void mark_path(Scene *scene, const Lookup *lookup) {
    const Block *block = NULL;
    for (int i = 0; i + 1 < lookup->path_count; i++) {
        const int from = lookup->path[i], to = lookup->path[i + 1];
        if (!block || from < block->first || from > block->last) block = block_of(scene, from);
        if (!block || (block->kind == BLOCK_FOLD && to >= block->first && to <= block->last))
            continue;
        const Frame *const frame = snapshot_frame(scene->snapshot, from);
        if (!frame || (frame->slink != to && frame->resume != to && frame->dlink != to)) continue;
        const LinkKind kind = frame->slink == to    ? LINK_STATIC
                              : frame->resume == to ? LINK_RESUME
                                                    : LINK_DYNAMIC;
        if (block->kind == BLOCK_FOLD) leave_fold(scene, block, kind, from, to);
        Link *const link = link_from_block(scene, kind, block);
        if (link && link->to == to) link->arrow.strong = true;
    }
}

/* --- Where they end --- */

/* The row that shows or folds a cell; else the fold of a crowded record; else -1. */
static int row_of_target(const Block *block, int offset) {
    int crowd = -1;
    for (int i = 0; i < block->rows.list.count; i++) {
        const Row *const row = &block->rows.list.items[i];
        if (offset >= row->offset && offset - row->offset < row->cells) return i;
        if (row->kind == ROW_FOLD && !row->cells) crowd = i;
    }
    return crowd;
}

static Point tip_of(const Scene *scene, const Link *link, const Block *block) {
    const LinkKind kind = link->arrow.kind;
    const int row = kind == LINK_LOCATION ? row_of_target(block, link->offset) : -1;
    if (row >= 0)
        return (Point){rect_right(block->box) - scene->stack->metrics.pad,
                       rect_middle(block_row(scene, block, row))};
    const int number = kind == LINK_CLOSURE                          ? 1
                       : kind == LINK_LOCATION && !block->rows.frame ? 2
                                                                     : 0;
    return (Point){on_left(kind) ? block->box.x : rect_right(block->box),
                   port(scene, block, number)};
}

/* Drops the links that have nowhere to end. A cell that is both pointed at and points on lets its
 * own arrow out a little higher. */
static void find_tips(Scene *scene) {
    Link *const links = scene->links.items;
    int count = 0;
    for (int i = 0; i < scene->links.count; i++) {
        const Block *const block = block_of(scene, links[i].to);
        if (!block) continue;
        if (!links[i].straight) links[i].tip = tip_of(scene, &links[i], block);
        links[count++] = links[i];
    }
    scene->links.count = count;
    for (int i = 0; i < count; i++)
        for (int j = 0; j < count; j++)
            if (!links[i].straight && !links[j].straight && !on_left(links[i].arrow.kind) &&
                !on_left(links[j].arrow.kind) && fabs(links[i].tail.y - links[j].tip.y) < 1)
                links[i].tail.y -= round(0.52 * scene->stack->metrics.em);
}

/* --- Lanes --- */

static TrunkVector gather_trunks(Scene *scene) {
    const double direction = look_of(scene)->grow_up ? -1 : 1;
    TrunkVector trunks = {0};
    for (int i = 0; i < scene->links.count; i++) {
        Link *const link = &scene->links.items[i];
        if (link->straight) continue;
        const double tip = direction * link->tip.y, tail = direction * link->tail.y;
        int at = 0;
        while (at < trunks.count && (trunks.items[at].kind != link->arrow.kind ||
                                     trunks.items[at].branches.items[0] != tip))
            at++;
        if (at == trunks.count) {
            VECTOR_PUSH(scene->pen->ctx, trunks,
                        (Trunk){.kind = link->arrow.kind, .near = tip, .far = tip});
            VECTOR_PUSH(scene->pen->ctx, trunks.items[at].branches, tip);
        }
        VECTOR_PUSH(scene->pen->ctx, trunks.items[at].branches, tail);
        trunks.items[at].near = fmin(trunks.items[at].near, tail);
        trunks.items[at].far = fmax(trunks.items[at].far, tail);
        link->trunk = at;
    }
    return trunks;
}

static bool overlap(const Scene *scene, const Trunk *a, const Trunk *b) {
    const double clearance = scene->stack->metrics.port / 2;
    return on_left(a->kind) == on_left(b->kind) && a->far + clearance > b->near &&
           b->far + clearance > a->near;
}

/* How often the branches of `outer` cross `inner`, if that has the lane nearer the records. */
static int crossings(const Scene *scene, const Trunk *inner, const Trunk *outer) {
    if (!overlap(scene, inner, outer)) return 0;
    int count = 0;
    for (int i = 0; i < outer->branches.count; i++)
        count += outer->branches.items[i] > inner->near && outer->branches.items[i] < inner->far;
    return count;
}

/* What `a` saves by lying inside `b`. */
static int gain_inside(const Scene *scene, const Trunk *a, const Trunk *b) {
    return crossings(scene, b, a) - crossings(scene, a, b);
}

static int by_age(const void *a, const void *b) {
    const Trunk *const first = *(const Trunk *const *)a, *const second = *(const Trunk *const *)b;
    if (first->far != second->far) return first->far < second->far ? -1 : 1;
    return (first > second) - (first < second);
}

/* From the inside out. Each trunk, oldest first, moves inward as far as that saves crossings. */
static Trunk **order_trunks(const Scene *scene, TrunkVector *trunks) {
    Trunk **const order = NEW_ARRAY(scene->pen->ctx, Trunk *, trunks->count);
    for (int i = 0; i < trunks->count; i++) order[i] = &trunks->items[i];
    qsort(order, (size_t)trunks->count, sizeof *order, by_age);
    for (int i = 1; i < trunks->count; i++) {
        Trunk *const trunk = order[i];
        int place = i;
        for (int at = i - 1, gain = 0, best = 0; at >= 0; at--) {
            gain += gain_inside(scene, trunk, order[at]);
            if (gain <= best) continue;
            best = gain;
            place = at;
        }
        memmove(order + place + 1, order + place, (size_t)(i - place) * sizeof *order);
        order[place] = trunk;
    }
    return order;
}

/* Each takes the first free lane beyond those that are better off inside it. */
static void assign_lanes(const Scene *scene, TrunkVector *trunks) {
    Trunk **const order = order_trunks(scene, trunks);
    for (int i = 0; i < trunks->count; i++) {
        Trunk *const trunk = order[i];
        for (int j = 0; j < i; j++)
            if (order[j]->lane >= trunk->lane && gain_inside(scene, order[j], trunk) > 0)
                trunk->lane = order[j]->lane + 1;
        for (int j = 0; j < i;) {
            const bool taken = order[j]->lane == trunk->lane && overlap(scene, order[j], trunk);
            trunk->lane += taken;
            j = taken ? 0 : j + 1;
        }
    }
}

static double lane_x(const Scene *scene, const TrunkVector *trunks, const Trunk *trunk) {
    const Stack *const stack = scene->stack;
    const double em = stack->metrics.em;
    const bool left = on_left(trunk->kind);
    int last = 1;
    for (int i = 0; i < trunks->count; i++)
        if (on_left(trunks->items[i].kind) == left && trunks->items[i].lane > last)
            last = trunks->items[i].lane;
    const double room = (left ? LEFT_ROOM * em : stack->lane_room - 2) - FIRST_LANE * em;
    const double offset = FIRST_LANE * em + trunk->lane * fmin(LANE_PITCH * em, room / last);
    return round(left ? stack->column.x - offset : rect_right(stack->column) + offset);
}

static void draw_link(Scene *scene, const TrunkVector *trunks, const Link *link) {
    Pen *const pen = scene->pen;
    if (look_blanks(look_of(scene), BLANK_LINKS)) {
        pen_arrow_tail(pen, (Arrow){link->arrow.kind, link->arrow.em, false, false}, link->tail);
        return;
    }
    pen_group(pen, (Group){link_classes[link->arrow.kind],
                           {{"from", link->from},
                            {"to", link->to},
                            {link->arrow.kind == LINK_LOCATION ? "offset" : NULL, link->offset}}});
    if (link->straight) {
        pen_arrow(pen, link->arrow, (Point[]){link->tip, link->tail}, 2);
    } else {
        const double x = lane_x(scene, trunks, &trunks->items[link->trunk]);
        pen_arrow(pen, link->arrow,
                  (Point[]){link->tip, {x, link->tip.y}, {x, link->tail.y}, link->tail}, 4);
    }
    pen_end(pen);
}

void links_draw(Scene *scene) {
    const Snapshot *const snapshot = scene->snapshot;
    const bool shows_paths =
        mechanism_of(scene->stack->subject)->walks && followed_lookup(snapshot);
    for (int i = 0; shows_paths && i < snapshot->lookups.count; i++)
        mark_path(scene, &snapshot->lookups.items[i]);
    for (int i = 0; i < scene->blocks.count; i++)
        if (scene->blocks.items[i].kind == BLOCK_FOLD)
            continue_chain(scene, &scene->blocks.items[i]);
    find_tips(scene);
    TrunkVector trunks = gather_trunks(scene);
    assign_lanes(scene, &trunks);
    for (int strong = 0; strong <= 1; strong++)
        for (int i = 0; i < scene->links.count; i++)
            if (scene->links.items[i].arrow.strong == strong)
                draw_link(scene, &trunks, &scene->links.items[i]);
}
