#include "program/dialect.h"

static const Dialect dialects[] = {
    [NOTATION_TERMS] = {.order = ORDER_RIGHT, .detail = DETAIL_EXPRESSION, .denotes = true},
    [NOTATION_ML] = {.order = ORDER_RIGHT, .detail = DETAIL_EXPRESSION},
    [NOTATION_PASCAL] = {.order = ORDER_LEFT,
                         .detail = DETAIL_STATEMENT,
                         .has_variables = true,
                         .looks_ahead = true,
                         .pascal_manners = true},
    [NOTATION_C] = {.order = ORDER_LEFT,
                    .detail = DETAIL_STATEMENT,
                    .has_variables = true,
                    .hoists = true,
                    .looks_ahead = true,
                    .loose_truth = true},
};

const Dialect *dialect_of(Notation notation) {
    return &dialects[notation];
}
