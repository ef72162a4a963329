/* A snapshot does not say what a table held before, so a side pane remembers that itself. */
#include "scene/mechanisms/strategies.h"

void history_turn(History *history) {
    *history = (History){.now = history->before, .before = history->now};
    history->now.count = 0;
}

int history_before(const History *history, int at) {
    return at < history->before.count ? history->before.items[at] : NO_RECORD;
}
