#include "scene/mechanism.h"

static const Mechanism mechanisms[] = {
    [ENV_CHAIN] = {.walks = true},    [ENV_ADDRESS] = {.walks = true},
    [ENV_DISPLAY] = {.walks = false}, [ENV_DISPLAY_GLOBAL] = {.walks = false},
    [ENV_WHOLE] = {.walks = false},   [ENV_SEARCH] = {.walks = true},
    [ENV_TABLE] = {.walks = false},
};

const Mechanism *mechanism_of(const Subject *subject) {
    return &mechanisms[subject->header->rules.env];
}
