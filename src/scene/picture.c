#include "scene/picture.h"

#include <math.h>

enum { CROP_MARGIN = 12 };

static Point toward(Point from, Point to, double radius) {
    const double length = hypot(to.x - from.x, to.y - from.y);
    const double part = length > 0 ? fmin(radius / length, 0.5) : 0;
    return (Point){from.x + (to.x - from.x) * part, from.y + (to.y - from.y) * part};
}

void path_corner(const Path *path, int point, Point *before, Point *after) {
    *before = toward(path->points[point], path->points[point - 1], path->radius);
    *after = toward(path->points[point], path->points[point + 1], path->radius);
}

Rect rect_union(Rect a, Rect b) {
    const double x = fmin(a.x, b.x), y = fmin(a.y, b.y);
    return (Rect){x, y, fmax(rect_right(a), rect_right(b)) - x,
                  fmax(rect_bottom(a), rect_bottom(b)) - y};
}

Rect item_bounds(const Item *item) {
    if (item->kind == ITEM_BOX) return item->as.box.rect;
    if (item->kind == ITEM_TEXT) {
        const Text *const text = &item->as.text;
        return (Rect){text->at.x, text->at.y - FONT_ASCENT * text->size, text->width,
                      (FONT_ASCENT + FONT_DESCENT) * text->size};
    }
    const Point *const points = item->as.path.points;
    Rect bounds = {points[0].x, points[0].y, 0, 0};
    for (int i = 1; i < item->as.path.count; i++)
        bounds = rect_union(bounds, (Rect){points[i].x, points[i].y, 0, 0});
    return bounds;
}

void picture_crop(Picture *picture) {
    const double zoom = picture->width / picture->view.width;
    Rect drawn = picture->view;
    bool found = false;
    for (int i = 0; i < picture->items.count; i++) {
        const Item *const item = &picture->items.items[i];
        if (item->kind == ITEM_GROUP || item->kind == ITEM_END) continue;
        drawn = found ? rect_union(drawn, item_bounds(item)) : item_bounds(item);
        found = true;
    }
    if (!found) return;
    drawn = rect_inset(drawn, -CROP_MARGIN, -CROP_MARGIN);
    picture->width = (int)ceil((drawn.width + 1) * zoom);
    picture->height = (int)ceil((drawn.height + 1) * zoom);
    picture->view =
        (Rect){floor(drawn.x), floor(drawn.y), picture->width / zoom, picture->height / zoom};
}
