/* The command `check`: the notes' static analysis. Nothing runs. */
#include <string.h>

#include "api/analysis.h"
#include "base/table.h"
#include "program/resolve.h"
#include "program/suggest.h"
#include "trace/writer.h"

static const char *const why_no_address =
    "Under dynamic scope no name has an address: which declaration it means, and how many records "
    "away that is, depend on the calls that lead to it.";

Nesting job_nesting(catena_job *job, Context *ctx) {
    job_need_program(job, "check");
    const Program *const program = job->program;
    Nesting nesting = {0};
    for (int i = 0; i < program->scopes.count; i++) {
        const Scope *const scope = program->scopes.items[i];
        VECTOR_PUSH(ctx, nesting.blocks,
                    (NestedBlock){scope->title, scope->kind, scope->code.span,
                                  scope->parent ? scope->parent->number : -1, scope->level,
                                  scope->names, scope->slots.count});
    }
    for (int i = 0; i < program->references.count; i++) {
        Reference reference = program->references.items[i];
        if (job->header.rules.scope == SCOPE_DYNAMIC)
            reference.hops = reference.slot = reference.level = reference.offset = -1;
        VECTOR_PUSH(ctx, nesting.references, reference);
    }
    return nesting;
}

/* Under dynamic scope a name is surely unbound only if nothing declares it. */
static bool *find_unbound(const catena_job *job, Context *ctx, const Nesting *nesting) {
    SymbolTable declared = {.ctx = ctx};
    for (int i = 0; i < nesting->blocks.count; i++)
        for (int slot = 0; slot < nesting->blocks.items[i].name_count; slot++)
            symbol_intern(&declared, nesting->blocks.items[i].names[slot],
                          strlen(nesting->blocks.items[i].names[slot]));
    const int count = declared.count;
    bool *const unbound = NEW_ARRAY(ctx, bool, nesting->references.count);
    for (int i = 0; i < nesting->references.count; i++) {
        const Reference *const reference = &nesting->references.items[i];
        unbound[i] =
            job->header.rules.scope == SCOPE_STATIC
                ? reference->hops < 0
                : symbol_intern(&declared, reference->name, strlen(reference->name))->id >= count;
    }
    return unbound;
}

static void print_json(Buffer *out, const Nesting *nesting, bool dynamic) {
    Json json = {.ctx = out->ctx};
    cJSON *const root = json_object(&json, NULL, NULL);
    write_references(&json, root, &nesting->references);
    if (dynamic) json_string(&json, root, "note", why_no_address);
    json_print(&json, root, out);
    buffer_char(out, '\n');
}

static void print_table(Buffer *out, const ReferenceVector *references) {
    static const char *const headings[] = {"at", "name", "(m,n)", "(level,offset)"};
    Context *const ctx = out->ctx;
    Table table = {.ctx = ctx, .columns = COUNT_OF(headings)};
    for (int i = 0; i < COUNT_OF(headings); i++) table_add(&table, headings[i]);
    for (int i = 0; i < references->count; i++) {
        const Reference *const r = &references->items[i];
        table_add(&table, text_format(ctx, "%d:%d", r->span.line, r->span.column));
        table_add(&table, r->name);
        table_add(&table, r->hops < 0 ? "unbound" : text_format(ctx, "(%d,%d)", r->hops, r->slot));
        table_add(&table, r->hops < 0 ? "" : text_format(ctx, "(%d,%d)", r->level, r->offset));
    }
    table_print(&table, out);
}

static catena_status check(catena_job *job, Context *scratch, void *file) {
    const Nesting nesting = job_nesting(job, scratch);
    const bool dynamic = job->header.rules.scope == SCOPE_DYNAMIC;
    Buffer out = buffer_new(scratch);
    if (job->settings.json)
        print_json(&out, &nesting, dynamic);
    else if (dynamic)
        buffer_format(&out, "%s\n", why_no_address);
    else
        print_table(&out, &nesting.references);
    buffer_flush(&out, file);

    const bool *const unbound = find_unbound(job, scratch, &nesting);
    int count = 0;
    for (int i = 0; i < nesting.references.count; i++) {
        if (!unbound[i]) continue;
        const Reference *const use = &nesting.references.items[i];
        /* A suggestion searches the whole program, and only so many errors are shown. */
        const char *const remedy =
            count++ < LIMIT_DIAGNOSTICS
                ? suggest_name(scratch, job->program, job->header.rules.scope, use->name, use->span)
                : "";
        report(scratch, SEVERITY_ERROR, use->span, "the name %s is unbound: %s%s", use->name,
               dynamic ? "nothing in the program declares it"
                       : "no declaration of it is in scope here",
               remedy);
    }
    return count ? CATENA_PROGRAM_FAILED : CATENA_OK;
}

catena_status catena_check(catena_job *job, FILE *out) {
    return job_call(job, check, out);
}
