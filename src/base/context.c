/* Every block is on its context's list, so that closing frees it; arena chunks are such blocks. */
#include "base/context.h"

#include <setjmp.h>
#include <stdalign.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { CHUNK_SIZE = 16 * 1024 };

typedef struct Block {
    alignas(max_align_t) struct Block *previous;
    struct Block *next;
} Block;

typedef struct {
    jmp_buf *boundary;
    catena_status status;
    Diagnostics diagnostics;
} Shared;

struct Context {
    Shared *shared;
    Context *parent, *first_child, *sibling;
    Block blocks; /* the head of a ring */
    char *spare;  /* the unused end of the latest arena chunk */
    size_t spare_size;
    Holder *holders;
};

typedef struct {
    Context context;
    Shared shared;
} Root;

static void start(Context *ctx, Shared *shared) {
    ctx->shared = shared;
    ctx->blocks.previous = ctx->blocks.next = &ctx->blocks;
}

Context *context_open(void) {
    Root *root = calloc(1, sizeof *root);
    if (!root) return NULL;
    start(&root->context, &root->shared);
    return &root->context;
}

Context *context_child(Context *parent) {
    Context *ctx = calloc(1, sizeof *ctx);
    if (!ctx) fail_no_memory(parent);
    start(ctx, parent->shared);
    ctx->parent = parent;
    ctx->sibling = parent->first_child;
    parent->first_child = ctx;
    return ctx;
}

static void release(Context *ctx) {
    for (Context *child = ctx->first_child, *next; child; child = next) {
        next = child->sibling;
        release(child);
    }
    for (Holder *holder = ctx->holders; holder; holder = holder->next) holder_set(holder, NULL);
    for (Block *block = ctx->blocks.next, *next; block != &ctx->blocks; block = next) {
        next = block->next;
        free(block);
    }
    free(ctx);
}

void context_close(Context *ctx) {
    if (!ctx) return;
    if (ctx->parent) {
        Context **link = &ctx->parent->first_child;
        while (*link != ctx) link = &(*link)->sibling;
        *link = ctx->sibling;
    }
    release(ctx);
}

catena_status context_try(Context *ctx, void (*body)(void *data), void *data) {
    Shared *const shared = ctx->shared;
    jmp_buf *const outer = shared->boundary;
    jmp_buf boundary;
    shared->boundary = &boundary;
    if (setjmp(boundary) == 0) {
        body(data);
        shared->status = CATENA_OK;
    }
    shared->boundary = outer;
    return shared->status;
}

_Noreturn void context_unwind(Context *ctx, catena_status status) {
    ctx->shared->status = status;
    longjmp(*ctx->shared->boundary, 1);
}

Diagnostics *context_diagnostics(Context *ctx) {
    return &ctx->shared->diagnostics;
}

static size_t byte_count(Context *ctx, size_t count, size_t size) {
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2) fail_no_memory(ctx);
    return bytes;
}

void *memory_resize(Context *ctx, void *block, size_t count, size_t size) {
    Block *const old = block ? (Block *)block - 1 : NULL;
    Block *const moved = realloc(old, sizeof(Block) + byte_count(ctx, count, size));
    if (!moved) fail_no_memory(ctx);
    if (!block) *moved = (Block){&ctx->blocks, ctx->blocks.next};
    moved->previous->next = moved;
    moved->next->previous = moved;
    return moved + 1;
}

void memory_free(Context *ctx, void *block) {
    (void)ctx; /* the ring needs no head to unlink from; the parameter states the owner */
    if (!block) return;
    Block *const header = (Block *)block - 1;
    header->previous->next = header->next;
    header->next->previous = header->previous;
    free(header);
}

void *arena_alloc(Context *ctx, size_t count, size_t size) {
    const size_t unit = alignof(max_align_t);
    const size_t wanted = byte_count(ctx, count, size);
    const size_t bytes = wanted ? (wanted + unit - 1) / unit * unit : unit;
    if (bytes > CHUNK_SIZE / 4) return memset(memory_resize(ctx, NULL, bytes, 1), 0, bytes);
    if (bytes > ctx->spare_size) {
        ctx->spare = memory_resize(ctx, NULL, CHUNK_SIZE, 1);
        ctx->spare_size = CHUNK_SIZE;
    }
    char *const memory = ctx->spare;
    ctx->spare += bytes;
    ctx->spare_size -= bytes;
    return memset(memory, 0, bytes);
}

Holder *holder_new(Context *ctx, void (*release_object)(void *object)) {
    Holder *holder = NEW(ctx, Holder);
    *holder = (Holder){NULL, release_object, ctx->holders};
    ctx->holders = holder;
    return holder;
}

void holder_set(Holder *holder, void *object) {
    if (holder->object) holder->release(holder->object);
    holder->object = object;
}
