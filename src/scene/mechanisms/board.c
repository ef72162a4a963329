/* Plans a board over the whole run: only maxima are kept, so no column ever moves, and neither
 * does a row while its table has room. */
#include "scene/mechanisms/board.h"

#include <math.h>

enum {
    THOROUGH_STEPS = 400, /* after these, only the rows that a step touches are measured */
    ASKED_ROWS = 2048,
    ASIDE_LINES = 8, /* a side table would rather fold beyond these than shrink the stack */
    FOLDED_LINES = 16,
    FEWEST_LINES = 6,
    FOLDING_EM = 21
};

#define ASIDE_SCALE 0.88

/* --- Asking a table --- */

Extent cell_extent(const Grid *grid, const Sight *sight) {
    const Column *const column = &grid->columns[sight->column];
    return column->extent ? column->extent(sight) : (Extent){1, -1};
}

Pick cell_pick(const Grid *grid, const Sight *sight, int limit) {
    const Extent extent = cell_extent(grid, sight);
    const bool from_end = grid->columns[sight->column].traits & TRAIT_STACK;
    Pick pick = pick_new(extent.count, limit, extent.count > limit);
    pick_add(&pick, extent.focus, 1);
    for (int i = 0; i < limit; i++) pick_add(&pick, from_end ? extent.count - 1 - i : i, 1);
    return pick;
}

int row_lines(const Grid *grid, Sight sight, int limit) {
    int lines = 0;
    for (sight.column = 0; sight.column < grid->column_count; sight.column++) {
        const bool across = grid->columns[sight.column].traits & TRAIT_ACROSS;
        const int count = across ? 1 : cell_extent(grid, &sight).count;
        if (count > lines) lines = count;
    }
    return lines < limit ? lines : limit;
}

int grid_focus(const Grid *grid, Sight sight, int rows[MOST_FOCUSED]) {
    const TableKind *const kind = grid->kind;
    const int total = kind->count(&sight);
    int count = 0;
    for (int i = 0, listed = kind->focus ? kind->focus(&sight, rows) : 0; i < listed; i++)
        if (rows[i] >= 0 && rows[i] < total) rows[count++] = rows[i];
    for (sight.row = 0; kind->touches && sight.row < total && sight.row < ASKED_ROWS; sight.row++)
        if (count < MOST_FOCUSED && kind->touches(&sight)) rows[count++] = sight.row;
    return count;
}

const char *grid_title(const Grid *grid, const Sight *sight) {
    if (grid->kind->title) return grid->kind->title(sight);
    return message(sight->subject->style->messages,
                   text_format(sight->ctx, "board.%s", grid->kind->name));
}

const char *grid_heading(const Grid *grid, const Sight *sight) {
    if (grid->kind->heading) return grid->kind->heading(sight);
    return message(sight->subject->style->messages, grid->columns[sight->column].heading);
}

double entry_ems(const Style *style, const Entry *entry) {
    if (entry->form == FORM_WORD) return font_width(style->fonts, FONT_SANS_BOLD, entry->text);
    const double old = entry->old ? font_width(style->fonts, FONT_MONO, entry->old) + 0.6 : 0;
    return font_width(style->fonts, FONT_MONO, entry->text) + old +
           (entry->form == FORM_BADGE ? 0.3 : 0);
}

/* --- Measuring --- */

static void measure_cell(Grid *grid, const Sight *sight) {
    const Column *const column = &grid->columns[sight->column];
    Breadth *const breadth = &grid->breadths[sight->column];
    const Pick pick = cell_pick(grid, sight, MOST_LINES);
    double along = -LIST_JOINT;
    for (int i = 0; i < pick.count; i++) {
        const Entry entry = column->entry(sight, pick.chosen[i]);
        const double ems = entry_ems(sight->subject->style, &entry);
        double *const widest = entry.form == FORM_CODE ? &breadth->large : &breadth->small;
        *widest = fmax(*widest, ems);
        along += ems + 2 * LIST_PAD + LIST_JOINT;
        grid->filled[sight->column] |= *entry.text != '\0';
    }
    if (column->traits & TRAIT_ACROSS) breadth->large = fmax(breadth->large, along);
}

static void measure_row(Grid *grid, Sight sight, int total) {
    for (sight.column = 0; sight.column < grid->column_count; sight.column++)
        measure_cell(grid, &sight);
    if (sight.row >= PLANNED_ROWS) return;
    const int lines = row_lines(grid, sight, MOST_LINES);
    if (lines > grid->lines[sight.row]) grid->lines[sight.row] = lines;
    if (sight.row < total - 1 && lines > grid->waiting_lines[sight.row])
        grid->waiting_lines[sight.row] = lines;
}

static void measure_grid(Grid *grid, Sight sight) {
    const Fonts *const fonts = sight.subject->style->fonts;
    const int total = grid->kind->count(&sight);
    if (total > grid->most_rows) grid->most_rows = total;
    int focused[MOST_FOCUSED];
    for (int i = grid_focus(grid, sight, focused); i-- > 0;) {
        sight.row = focused[i];
        measure_row(grid, sight, total);
    }
    const bool thorough = !sight.snapshot || sight.snapshot->step <= THOROUGH_STEPS;
    for (sight.row = 0; thorough && sight.row < total && sight.row < PLANNED_ROWS; sight.row++)
        measure_row(grid, sight, total);
    grid->title = fmax(grid->title, font_width(fonts, FONT_SANS_BOLD, grid_title(grid, &sight)));
    for (sight.column = 0; thorough && sight.column < grid->column_count; sight.column++) {
        double *const small = &grid->breadths[sight.column].small;
        /* A heading may use the margins of its column. */
        *small = fmax(*small, font_width(fonts, FONT_SANS, grid_heading(grid, &sight)) - 0.5);
    }
}

void board_measure(Pane *pane, Context *scratch, const Snapshot *snapshot) {
    Board *const board = (Board *)pane;
    if (pane->follow) pane->follow(pane, snapshot);
    for (int i = 0; i < board->grid_count; i++)
        measure_grid(&board->grids[i], (Sight){board, board->subject, scratch, snapshot, 0, 0});
}

/* --- Sizing --- */

static Spacing spacing_for(double em) {
    const double small = fmax(SMALLEST_TEXT, round(0.74 * em));
    return (Spacing){.em = em,
                     .small = small,
                     .line = round(1.36 * em),
                     .pad = round(0.36 * em),
                     .gap = round(0.24 * em),
                     .title = round(1.7 * small),
                     .heading = round(1.4 * small)};
}

static bool is_shown(const Grid *grid) {
    return grid->most_rows || !(grid->kind->traits & TRAIT_OPTIONAL);
}

/* With the gap after it. */
static double column_width(const Grid *grid, int column, const Spacing *spacing) {
    const Breadth breadth = grid->breadths[column];
    if (grid->columns[column].traits & TRAIT_OPTIONAL && !grid->filled[column]) return 0;
    return ceil(fmax(breadth.large * spacing->em, breadth.small * spacing->small)) +
           2 * spacing->pad + spacing->gap;
}

static double frame_height(const Spacing *spacing) {
    return spacing->title + spacing->heading + spacing->pad;
}

/* Of the tallest picture, with at most `limit` lines in a row. */
static double grid_height(const Grid *grid, const Spacing *spacing, int limit) {
    if (!is_shown(grid)) return 0;
    if (grid->most_rows > PLANNED_ROWS) return INFINITY;
    double most = row_height(spacing, 1), above = 0;
    for (int row = 0; row < grid->most_rows; row++) {
        most = fmax(most, above + row_height(spacing, (int)fmin(limit, fmax(1, grid->lines[row]))));
        above += row_height(spacing, (int)fmin(limit, grid->waiting_lines[row]));
    }
    return frame_height(spacing) + most;
}

/* No table counts for more than `most_lines` rows of one line. */
static Size size_with(const Board *board, double em, double most_lines) {
    const Spacing spacing = spacing_for(em);
    Size size = {0, -2 * spacing.pad};
    for (int i = 0; i < board->grid_count; i++) {
        const Grid *const grid = &board->grids[i];
        if (!is_shown(grid)) continue;
        double width = -spacing.gap;
        for (int j = 0; j < grid->column_count; j++) width += column_width(grid, j, &spacing);
        width = fmax(width, ceil(grid->title * spacing.small) + spacing.pad);
        size.width = fmax(size.width, width + 2 * spacing.pad);
        size.height += fmin(grid_height(grid, &spacing, MOST_LINES),
                            frame_height(&spacing) + most_lines * row_height(&spacing, 1)) +
                       2 * spacing.pad;
    }
    return size;
}

static double own_em(const Board *board, double em) {
    return board->aside ? fmax(SMALLEST_EM, round(ASIDE_SCALE * em)) : em;
}

static Size board_size(const Pane *pane, double em) {
    const Board *const board = (const Board *)pane;
    return size_with(board, own_em(board, em), board->aside ? ASIDE_LINES : INFINITY);
}

static double board_folded_height(const Pane *pane, double em) {
    return size_with((const Board *)pane, em, FOLDED_LINES).height;
}

/* Cuts the largest of `parts` down to one size, so that all fit `room`. Returns what is left. */
static double level_off(double *parts, int count, double room) {
    double cap = room, total = 0;
    for (int round = 0; round < count; round++) {
        double rest = room;
        int over = 0;
        for (int i = 0; i < count; i++) {
            const bool large = parts[i] > (round ? cap : room / count);
            over += large;
            rest -= large ? 0 : parts[i];
        }
        if (!over) break;
        cap = floor(rest / over);
    }
    for (int i = 0; i < count; i++) total += parts[i] = fmin(parts[i], cap);
    return room - total;
}

static void place_grid(Grid *grid, Rect area, const Spacing *spacing) {
    grid->area = area;
    int boxed = 0;
    for (int i = 0; i < grid->column_count; i++) {
        grid->widths[i] = column_width(grid, i, spacing);
        boxed += grid->widths[i] > 0 && !(grid->columns[i].traits & TRAIT_BARE);
    }
    const double spare =
        level_off(grid->widths, grid->column_count, area.width - 2 * spacing->pad + spacing->gap);
    for (int i = 0; i < grid->column_count; i++)
        if (grid->widths[i] > 0 && !(grid->columns[i].traits & TRAIT_BARE))
            grid->widths[i] += floor(spare / boxed);
    grid->line_limit = MOST_LINES;
    while (grid->line_limit > FEWEST_LINES &&
           grid_height(grid, spacing, grid->line_limit) > area.height)
        grid->line_limit--;
}

static void board_place(Pane *pane, Rect area, double em) {
    Board *const board = (Board *)pane;
    em = own_em(board, em);
    while (em > SMALLEST_EM && size_with(board, em, 0).width > area.width) em--;
    while (board->aside && em > FOLDING_EM && size_with(board, em, INFINITY).height > area.height)
        em--;
    const Spacing *const spacing = &board->spacing;
    board->spacing = spacing_for(em);
    const double width = floor(fmin(area.width, 1.25 * size_with(board, em, 0).width));
    double heights[MOST_TABLES] = {0}, y = area.y;
    for (int i = 0; i < board->grid_count; i++) {
        const double height = grid_height(&board->grids[i], spacing, MOST_LINES);
        /* The stores outside the stack give way to it. */
        const bool minor = board->grids[i].kind->traits & TRAIT_OPTIONAL;
        const double most = minor ? floor(area.height / 4) : area.height;
        heights[i] = height > 0 ? fmin(height, most) + 2 * spacing->pad : 0;
    }
    level_off(heights, board->grid_count, area.height + 2 * spacing->pad);
    for (int i = 0; i < board->grid_count; i++) {
        const Rect place = {round(area.x + (area.width - width) / 2), y, width,
                            heights[i] - 2 * spacing->pad};
        if (heights[i] > 0) place_grid(&board->grids[i], place, spacing);
        y += heights[i];
    }
}

void board_init(Board *board, Context *ctx, const Subject *subject, bool aside) {
    board->pane = (Pane){.measure = board_measure,
                         .size = board_size,
                         .place = board_place,
                         .draw = board_draw,
                         .folded_height = board_folded_height};
    board->ctx = ctx;
    board->subject = subject;
    board->aside = aside;
}

Grid *board_add(Board *board, const TableKind *kind, const Column *columns) {
    Grid *const grid = &board->grids[board->grid_count++];
    grid->kind = kind;
    for (; columns && columns->entry; columns++) grid_add(grid, *columns);
    return grid;
}

void grid_add(Grid *grid, Column column) {
    grid->columns[grid->column_count++] = column;
}
