/* Chooses which of many things in a line to show, within a budget. Each run of things that are
 * left out costs one fold. The work is bounded by what is shown, not by how many there are. */
#ifndef SCENE_PICK_H
#define SCENE_PICK_H

#include <stdbool.h>

enum { PICK_MOST = 64 };

typedef struct {
    int total;
    double fold_cost, spare;
    int chosen[PICK_MOST]; /* ascending */
    int count;
} Pick;

Pick pick_new(int total, double budget, double fold_cost);

/* Shows thing number `index` if the budget allows, and says whether it is now shown. */
bool pick_add(Pick *pick, int index, double cost);

#endif
