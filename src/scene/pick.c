#include "scene/pick.h"

#include <string.h>

Pick pick_new(int total, double budget, double fold_cost) {
    return (Pick){.total = total, .fold_cost = fold_cost, .spare = budget - fold_cost};
}

bool pick_add(Pick *pick, int index, double cost) {
    if (index < 0 || index >= pick->total) return false;
    int at = 0;
    while (at < pick->count && pick->chosen[at] < index) at++;
    if (at < pick->count && pick->chosen[at] == index) return true;
    const int before = at > 0 ? pick->chosen[at - 1] : -1;
    const int after = at < pick->count ? pick->chosen[at] : pick->total;
    const int more_folds = (index > before + 1) + (index < after - 1) - 1;
    cost += more_folds * pick->fold_cost;
    if (cost > pick->spare || pick->count == PICK_MOST) return false;
    pick->spare -= cost;
    memmove(&pick->chosen[at + 1], &pick->chosen[at], (size_t)(pick->count++ - at) * sizeof(int));
    pick->chosen[at] = index;
    return true;
}
