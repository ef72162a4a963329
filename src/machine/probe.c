#include "machine/probe.h"

#include "machine/constructs.h"

const Node *probe_innermost(const Node *function, int *argument_count) {
    *argument_count = function->kids.count - 1;
    while (VECTOR_LAST(function->kids)->kind == NODE_FUNCTION) {
        function = VECTOR_LAST(function->kids);
        *argument_count += function->kids.count - 1;
    }
    return function;
}

static void run_until_ready(Machine *m, const Scope *scope) {
    machine_start(m);
    while (!m->ended && m->current->scope != scope) {
        if (m->current->scope == scope->parent && m->tasks.count == m->current->task_base) return;
        machine_transition(m);
    }
}

static Node *made_up(Machine *m, NodeKind kind, const Node *function, Value value) {
    Node *const node = NEW(m->ctx, Node);
    *node = (Node){.construct = function->construct, .kind = kind, .value = value};
    return node;
}

static const Node *application(Machine *m, const Probe *probe, int env) {
    const int64_t *argument = probe->arguments;
    Node *callee =
        made_up(m, NODE_CONSTANT, probe->function, make_closure(m, probe->function, env));
    for (const Node *function = probe->function; function->kind == NODE_FUNCTION;
         function = VECTOR_LAST(function->kids)) {
        Node *const call = made_up(m, NODE_APPLY, function, value_unit());
        VECTOR_PUSH(m->ctx, call->kids, callee);
        for (int i = 0; i < function->kids.count - 1; i++)
            VECTOR_PUSH(m->ctx, call->kids,
                        made_up(m, NODE_CONSTANT, function, value_int(*argument++)));
        callee = call;
    }
    return callee;
}

static void apply(Machine *m, const Probe *probe, int env, ProbeResult *result) {
    int count;
    const int *const active =
        &m->scopes[probe_innermost(probe->function, &count)->scope->number].active;
    const int outside = *active;
    const Record *const caller = m->current;
    /* With the caller's own work taken away, nothing but the function can catch an exception. */
    m->tasks.count = caller->task_base;
    m->jump.cause = CAUSE_NONE;
    m->work = 0;
    schedule(m, application(m, probe, env), MODE_VALUE);
    while (m->current != caller || m->tasks.count > caller->task_base) {
        machine_transition(m);
        if (*active - outside > result->depth) result->depth = *active - outside;
        if (result->depth > probe->bound) return;
    }
    if (m->jump.cause == CAUSE_NONE) result->value = peek(m, MODE_VALUE, 0);
}

/* The record that the function closes over. */
static int find_environment(Machine *m, const Scope *scope) {
    /* A main program that fails, for want of input say, has still declared the function. */
    if (setjmp(m->on_fault) == 0) run_until_ready(m, scope);
    if (m->current->scope == scope) return m->current->frame.slink;
    if (m->scopes[scope->parent->number].newest == NO_RECORD)
        fail(m->ctx, scope->code.span,
             "the program never declares this function, so it has no environment");
    return m->scopes[scope->parent->number].newest;
}

ProbeResult machine_probe(Machine *m, const Probe *probe) {
    ProbeResult *const result = NEW(m->ctx, ProbeResult);
    m->detail = -1;
    const int env = find_environment(m, probe->function->scope);
    if (setjmp(m->on_fault) == 0)
        apply(m, probe, env, result);
    else
        result->fault = &m->fault;
    return *result;
}
