/* The records view as a pane. */
#include "scene/stack.h"

#include <string.h>

static int run_start(const Stack *stack, const Snapshot *snapshot, int index) {
    const Frame *const frame = snapshot->frames.items[index];
    const Frame *const under = index ? snapshot->frames.items[index - 1] : NULL;
    const bool continues = frame && under && frame->kind == FRAME_CALL &&
                           under->kind == FRAME_CALL && frame->tag == TAG_STANDARD &&
                           under->tag == TAG_STANDARD && !strcmp(frame->name, under->name);
    return continues ? stack->run_starts.items[index - 1] : index;
}

static void renew_runs(Stack *stack, const Snapshot *snapshot, int from) {
    for (int index = from; index >= 0 && index < stack->run_starts.count; index++) {
        const int start = run_start(stack, snapshot, index);
        if (index > from && start == stack->run_starts.items[index]) break;
        stack->run_starts.items[index] = start;
    }
}

/* Kept up step by step, so that a fold can name its calls without visiting them. */
static void follow(Pane *pane, const Snapshot *snapshot) {
    Stack *const stack = (Stack *)pane;
    IntVector *const starts = &stack->run_starts;
    if (starts->count > snapshot->frames.count) starts->count = snapshot->frames.count;
    while (starts->count < snapshot->frames.count) {
        const int start = run_start(stack, snapshot, starts->count);
        VECTOR_PUSH(stack->ctx, *starts, start);
    }
    for (int i = 0; i < snapshot->touched.count; i++)
        renew_runs(stack, snapshot, snapshot->touched.items[i]);
    if (snapshot->facts.left.name) renew_runs(stack, snapshot, snapshot->facts.left.index);
}

static void draw(const Pane *pane, Pen *pen, const Snapshot *snapshot) {
    Scene scene = {.stack = (const Stack *)pane, .pen = pen, .snapshot = snapshot};
    blocks_arrange(&scene);
    pen_group(pen, (Group){.classes = "stack"});
    for (int i = 0; i < scene.blocks.count; i++) block_draw(&scene, &scene.blocks.items[i]);
    links_draw(&scene);
    pen_end(pen);
}

Pane *stack_open(Context *ctx, const Subject *subject) {
    Stack *const stack = NEW(ctx, Stack);
    stack->pane =
        (Pane){stack_measure, stack_size, stack_place, follow, draw, 0, stack_folded_height};
    stack->ctx = ctx;
    stack->subject = subject;
    VECTOR_PUSH(ctx, stack->shapes, (Shape){0});
    return &stack->pane;
}
