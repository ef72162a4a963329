/* `fixpoint`: a slide for each approximation. A row is an argument, and each slide adds a column,
 * until the table is full and the oldest gives way. */
#include "scene/mechanisms/entries.h"
#include "scene/mechanisms/stills.h"

enum { SHOWN_APPROXIMATIONS = 7, LISTED_PAIRS = 7, LONGEST_TUPLE = 26 };

typedef struct {
    Board board;
    const Fixpoint *fixpoint;
    int latest; /* the approximation that the slide adds */
} Table;

typedef struct {
    Stills stills;
    Table table;
} FixpointStills;

static const Table *table_of(const Sight *sight) {
    return (const Table *)sight->board;
}

static const FixpointPoint *row_point(const Sight *sight) {
    return &table_of(sight)->fixpoint->points.items[sight->row];
}

/* Of the sight's column; the arguments are column 0. */
static int approximation(const Sight *sight) {
    const int latest = table_of(sight)->latest;
    return sight->column - 1 +
           (latest < SHOWN_APPROXIMATIONS ? 0 : latest + 1 - SHOWN_APPROXIMATIONS);
}

/* The point's arguments, or with no point the parameters. */
static const char *tuple(Context *ctx, const Fixpoint *fixpoint, const FixpointPoint *point) {
    Buffer text = buffer_new(ctx);
    for (int i = 0; i < fixpoint->parameter_count; i++)
        buffer_format(&text, "%s%s", i ? "," : "",
                      point ? numeral(ctx, point->arguments[i]) : fixpoint->parameters[i]);
    const char *const clipped = phrase_clip(ctx, (Slice){text.bytes, text.size}, LONGEST_TUPLE);
    return fixpoint->parameter_count > 1 ? text_format(ctx, "(%s)", clipped) : clipped;
}

static int count_points(const Sight *sight) {
    return table_of(sight)->fixpoint->points.count;
}

static bool is_new(const Sight *sight) {
    return row_point(sight)->defined_from == table_of(sight)->latest;
}

static const char *title(const Sight *sight) {
    return sight_say(
        sight, "fixpoint.table",
        ARGUMENTS({"name", phrase_name(sight->ctx, table_of(sight)->fixpoint->function)}));
}

static const char *heading(const Sight *sight) {
    if (!sight->column) return tuple(sight->ctx, table_of(sight)->fixpoint, NULL);
    if (sight->board->grids[0].columns[sight->column].traits & TRAIT_OPTIONAL) return "";
    return text_format(sight->ctx, "f%d", approximation(sight));
}

static Entry argument_entry(const Sight *sight, int at) {
    (void)at;
    return entry_code(tuple(sight->ctx, table_of(sight)->fixpoint, row_point(sight)), INK_TEXT);
}

static Entry result_entry(const Sight *sight, int at) {
    const int number = approximation(sight), latest = table_of(sight)->latest;
    (void)at;
    if (number > latest) return entry_code("", INK_TEXT);
    if (number == latest && sight_blanks(sight, BLANK_VALUES)) return entry_code("_", INK_TEXT);
    if (!fixpoint_defined(row_point(sight), number)) return entry_code("⊥", INK_MUTED);
    Entry entry = entry_code(
        phrase_value(sight->subject, sight->ctx, row_point(sight)->value, NULL), INK_TEXT);
    if (number == latest && is_new(sight)) entry.accent = ACCENT_CHANGED;
    return entry;
}

static Entry failure_entry(const Sight *sight, int at) {
    (void)at;
    return entry_word(sight, row_point(sight)->error ? "fixpoint.fails" : "", INK_ERROR);
}

/* The approximation as the notes write it, a set of pairs. A long one keeps its new pairs. */
static const char *pairs(const Sight *sight, int *added) {
    const Fixpoint *const fixpoint = table_of(sight)->fixpoint;
    const int latest = table_of(sight)->latest;
    int defined = 0, listed = 0;
    for (int i = 0; i < fixpoint->points.count; i++) {
        defined += fixpoint_defined(&fixpoint->points.items[i], latest);
        *added += fixpoint->points.items[i].defined_from == latest;
    }
    Buffer text = buffer_new(sight->ctx);
    for (int i = 0; i < fixpoint->points.count && listed < LISTED_PAIRS; i++) {
        const FixpointPoint *const point = &fixpoint->points.items[i];
        if (!fixpoint_defined(point, latest) ||
            (defined > LISTED_PAIRS && point->defined_from != latest))
            continue;
        buffer_format(&text, "%s(%s,%s)", listed++ ? ", " : "", tuple(sight->ctx, fixpoint, point),
                      phrase_value(sight->subject, sight->ctx, point->value, NULL));
    }
    if (defined <= LISTED_PAIRS) return defined ? text_format(sight->ctx, "{%s}", text.bytes) : "∅";
    return text_format(sight->ctx, "f%d ∪ {%s%s}", latest - 1, text.bytes,
                       listed < *added ? ", …" : "");
}

static const char *caption(const Sight *sight) {
    const Table *const table = table_of(sight);
    int added = 0;
    const char *const set = pairs(sight, &added);
    const bool blank = sight_blanks(sight, BLANK_VALUES);
    const char *const key = blank            ? "fixpoint.blank"
                            : !table->latest ? "fixpoint.first"
                            : added          ? "fixpoint.next"
                                             : "fixpoint.same";
    const char *const number = numeral(sight->ctx, table->latest);
    const char *const sentence =
        sight_say(sight, key,
                  ARGUMENTS({"number", number}, {"before", numeral(sight->ctx, table->latest - 1)},
                            {"count", numeral(sight->ctx, added)}, {"set", set}));
    if (blank || table->latest < table->fixpoint->last) return sentence;
    return sight_say(sight, table->fixpoint->settled ? "fixpoint.settled" : "fixpoint.open",
                     ARGUMENTS({"sentence", sentence}));
}

static Still turn(Stills *stills, Context *ctx, int slide) {
    Table *const table = &((FixpointStills *)stills)->table;
    const Sight sight = {&table->board, table->board.subject, ctx, NULL, 0, 0};
    table->latest = slide;
    return (Still){message(sight.subject->style->messages, "fixpoint.title"), caption(&sight),
                   listed_span(sight.subject, table->fixpoint->span)};
}

/* All columns of results are as wide as the widest result, since each passes through them. */
static void plan(Table *table, Context *ctx, int columns) {
    const Fixpoint *const fixpoint = table->fixpoint;
    Grid *const grid = &table->board.grids[0];
    table->latest = fixpoint->last;
    board_measure(&table->board.pane, ctx, NULL);
    Sight sight = {&table->board, table->board.subject, ctx, NULL, 0, columns};
    for (; sight.row < fixpoint->points.count; sight.row++) {
        const Entry argument = argument_entry(&sight, 0);
        const Entry result =
            entry_code(phrase_value(sight.subject, ctx, row_point(&sight)->value, NULL), INK_TEXT);
        for (int column = 0; column <= columns; column++) {
            const double ems = entry_ems(sight.subject->style, column ? &result : &argument);
            if (ems > grid->breadths[column].large) grid->breadths[column].large = ems;
        }
        grid->filled[columns + 1] |= row_point(&sight)->error != NULL;
    }
}

Stills *fixpoint_stills(Context *ctx, const Style *style, const Header *header,
                        const Fixpoint *fixpoint) {
    static const TableKind kind = {"approximations",  "fold.arguments",  0,
                                   count_points,      .touches = is_new, .title = title,
                                   .heading = heading};
    FixpointStills *const all = NEW(ctx, FixpointStills);
    Board *const board = &all->table.board;
    Page *const page = &all->stills.page;
    const int columns =
        fixpoint->last < SHOWN_APPROXIMATIONS ? fixpoint->last + 1 : SHOWN_APPROXIMATIONS;
    all->stills.turn = turn;
    all->table.fixpoint = fixpoint;
    page_open_still(page, style, header, &board->pane);
    board_init(board, ctx, &page->sides[0].subject, false);
    Grid *const grid = board_add(board, &kind, NULL);
    grid_add(grid, (Column){"", argument_entry, NULL, TRAIT_BARE});
    for (int i = 0; i < columns; i++) grid_add(grid, (Column){"", result_entry, NULL, 0});
    grid_add(grid, (Column){"", failure_entry, NULL, TRAIT_BARE | TRAIT_OPTIONAL});
    plan(&all->table, ctx, columns);
    page_arrange(page, ctx);
    page->steps = fixpoint->last + 1;
    return &all->stills;
}
