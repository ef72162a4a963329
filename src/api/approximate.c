/* Works out the successive approximations of a recursive function. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "api/analysis.h"
#include "machine/probe.h"
#include "program/resolve.h"
#include "program/suggest.h"

/* --- Which function --- */

/* Whether `node` names the slot that `declaration` fills. */
static bool mentions(const Node *node, const Node *declaration) {
    if (!node) return false;
    if (node->kind == NODE_NAME)
        return node->target && node->target->home == declaration->home &&
               node->slot == declaration->slot;
    for (int i = 0; i < node->kids.count; i++)
        if (mentions(node->kids.items[i], declaration)) return true;
    return false;
}

/* The declaration of the function of this name, or with NULL of the first that calls itself. */
static const Node *find_declaration(const Node *node, const char *name, bool any_case) {
    if (!node) return NULL;
    const Node *const function = node_kid(node, 0);
    const bool declares = (node->kind == NODE_DECLARE || node->kind == NODE_ROUTINE) &&
                          node->name && function->kind == NODE_FUNCTION &&
                          !node_has(function, FLAG_PROCEDURE);
    if (declares && (name ? (any_case ? strcasecmp : strcmp)(node->name->text, name) == 0
                          : mentions(function, node)))
        return node;
    for (int i = 0; i < node->kids.count; i++) {
        const Node *const found = find_declaration(node->kids.items[i], name, any_case);
        if (found) return found;
    }
    return NULL;
}

static const Node *choose_function(catena_job *job, Context *ctx, Fixpoint *fixpoint) {
    const char *const name = job->settings.function;
    const Node *const declaration =
        find_declaration(job->program->root, name, job->program->notation == NOTATION_PASCAL);
    if (!declaration && name)
        fail(ctx, NO_SPAN, "the program declares no function %s%s", name,
             suggest_routine(ctx, job->program, name));
    if (!declaration)
        fail(ctx, NO_SPAN, "no function of the program calls itself\nname one with --function");
    const Node *const function = declaration->kids.items[0];
    probe_innermost(function, &fixpoint->parameter_count);
    if (fixpoint->parameter_count == 0)
        fail(ctx, node_span(function), "%s has no parameter to range over",
             declaration->name->text);

    const char **names = NEW_ARRAY(ctx, const char *, fixpoint->parameter_count);
    fixpoint->parameters = names;
    for (const Node *part = function; part->kind == NODE_FUNCTION; part = VECTOR_LAST(part->kids))
        for (int i = 0; i < part->scope->code.parameter_count; i++)
            *names++ = part->scope->code.parameters[i];
    fixpoint->function = declaration->name->text;
    fixpoint->span = node_span(function);
    return function;
}

/* --- Which arguments --- */

typedef struct {
    int64_t low, high;
} Range;

static bool read_integer(const char **at, int64_t *number) {
    char *end;
    errno = 0;
    *number = strtoll(*at, &end, 10);
    const bool read = errno == 0 && end != *at;
    *at = end;
    return read;
}

/* "0..5", or "1..3,2": the last range serves the remaining parameters. */
static const Range *read_ranges(Context *ctx, const char *text, int count) {
    Range *const ranges = NEW_ARRAY(ctx, Range, count);
    const char *at = text;
    bool sound = true;
    for (int i = 0; i < count && sound; i++) {
        if (i > 0 && !*at) {
            ranges[i] = ranges[i - 1];
            continue;
        }
        sound = (i == 0 || *at++ == ',') && read_integer(&at, &ranges[i].low);
        ranges[i].high = ranges[i].low;
        if (sound && !strncmp(at, "..", 2)) {
            at += 2;
            sound = read_integer(&at, &ranges[i].high) && ranges[i].low <= ranges[i].high;
        }
    }
    if (!sound || *at)
        fail(ctx, NO_SPAN,
             "--range is a range such as 0..5 for each of the %d parameters, apart by commas, not "
             "\"%s\"",
             count, text);
    return ranges;
}

static void list_points(Context *ctx, const char *text, Fixpoint *fixpoint) {
    const int count = fixpoint->parameter_count;
    const Range *const ranges = read_ranges(ctx, text ? text : count == 1 ? "0..5" : "0..2", count);
    int64_t *next = NEW_ARRAY(ctx, int64_t, count);
    for (int i = 0; i < count; i++) next[i] = ranges[i].low;
    for (int turning = 0; turning >= 0;) {
        if (fixpoint->points.count == LIMIT_POINTS)
            fail(ctx, NO_SPAN,
                 "that makes more than %d arguments, which is the limit\nnarrow them with --range",
                 LIMIT_POINTS);
        VECTOR_PUSH(ctx, fixpoint->points, (FixpointPoint){.arguments = next, .defined_from = -1});
        next = memcpy(NEW_ARRAY(ctx, int64_t, count), next, (size_t)count * sizeof *next);
        for (turning = count - 1; turning >= 0 && next[turning] == ranges[turning].high; turning--)
            next[turning] = ranges[turning].low;
        if (turning >= 0) next[turning]++;
    }
}

/* Returns false if a later approximation than the bound might still be defined here. */
static bool evaluate(catena_job *job, Context *ctx, const Probe *probe, int point_count,
                     FixpointPoint *point) {
    Context *const memory = context_child(ctx);
    Rules rules = job->header.rules;
    rules.force_pass =
        PASS_VALUE; /* a delayed actual would nest inside the call that it belongs before */
    MachineSetup setup = job_setup(job, memory, &rules);
    setup.quiet = true;
    setup.limits.work = setup.limits.work / point_count + 1;
    const ProbeResult result = machine_probe(machine_new(memory, &setup), probe);
    if (result.value.kind == VALUE_INT || result.value.kind == VALUE_BOOL) {
        point->value = result.value;
        point->defined_from = result.depth;
    } else if (result.fault) {
        point->error = text_format(ctx, "%s", result.fault->message);
    } else if (result.depth <= probe->bound) {
        point->error = "the result is not an integer or a boolean";
    }
    const bool known = result.depth <= probe->bound && !(result.fault && result.fault->is_limit);
    context_close(memory);
    return known;
}

Fixpoint job_fixpoint(catena_job *job, Context *ctx) {
    job_need_program(job, "fixpoint");
    const int asked = job->settings.iterations;
    Fixpoint fixpoint = {.last = 1, .settled = true};
    Probe probe = {choose_function(job, ctx, &fixpoint), NULL, asked ? asked : USUAL_ITERATIONS};
    list_points(ctx, job->settings.range, &fixpoint);
    for (int i = 0; i < fixpoint.points.count; i++) {
        FixpointPoint *const point = &fixpoint.points.items[i];
        probe.arguments = point->arguments;
        fixpoint.settled &= evaluate(job, ctx, &probe, fixpoint.points.count, point);
        if (point->defined_from > fixpoint.last) fixpoint.last = point->defined_from;
    }
    if (asked) fixpoint.last = asked;
    return fixpoint;
}
