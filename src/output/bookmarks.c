#include "output/bookmarks.h"

#include <cairo-pdf.h>

/* A page's bookmarks while they are added. */
typedef struct {
    Bookmarks *bookmarks;
    Context *ctx;
    cairo_surface_t *pdf;
    int64_t step;
    int page;
} Place;

static int add(const Place *place, int parent, const char *name, cairo_pdf_outline_flags_t flags) {
    const char *const title =
        message_fill(place->bookmarks->messages, place->ctx, "bookmark",
                     ARGUMENTS({"name", name}, {"step", numeral(place->ctx, place->step)}));
    return cairo_pdf_surface_add_outline(place->pdf, parent, title,
                                         text_format(place->ctx, "page=%d", place->page), flags);
}

/* Calls beyond the deepest level are listed side by side. */
static void add_call(const Place *place, const Cue *cue) {
    Bookmarks *const all = place->bookmarks;
    while (all->depth && !activation_within(cue->call, all->open[all->depth - 1].call))
        all->depth--;
    if (cue->call.id <= all->newest_call) return;
    all->newest_call = cue->call.id;
    const int parent = all->depth ? all->open[all->depth - 1].bookmark : CAIRO_PDF_OUTLINE_ROOT;
    const int bookmark = add(place, parent, cue->call_name, 0);
    if (all->depth == DEEPEST_BOOKMARK) return;
    all->open[all->depth].call = cue->call;
    all->open[all->depth++].bookmark = bookmark;
}

/* Marks are the lecturer's landmarks, so they stand at the top level, where no call hides them. */
static void add_mark(const Place *place, const Cue *cue) {
    const Bookmarks *const all = place->bookmarks;
    if (cue->line == all->last_line && place->step == all->last_step + 1) return;
    add(place, CAIRO_PDF_OUTLINE_ROOT,
        *cue->mark ? cue->mark
                   : message_fill(all->messages, place->ctx, "bookmark.line",
                                  ARGUMENTS({"line", numeral(place->ctx, cue->line)})),
        CAIRO_PDF_OUTLINE_FLAG_BOLD);
}

void bookmarks_add(Bookmarks *bookmarks, Context *scratch, cairo_surface_t *pdf,
                   const Picture *picture, int page) {
    if (!picture->cues.count) return;
    const Place place = {bookmarks, scratch, pdf, picture->step, page};
    const Cue *const first = &picture->cues.items[0];
    const Cue *const marked = first->mark ? first : &VECTOR_LAST(picture->cues);
    add_call(&place, first);
    if (marked->mark) add_mark(&place, marked);
    bookmarks->last_step = picture->step;
    bookmarks->last_line = marked->mark ? marked->line : 0;
}
