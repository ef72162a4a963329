/* --env table: dynamic scope by a central table with a row for each name that the program
 * declares. A new binding moves the active one to the hidden stack, and the end of its record
 * brings that back. A look-up reads one row. */
#include "machine/environment.h"

/* `rows` holds a row's position plus one. */
static void open(Machine *m) {
    BindingVector *const table = &m->snapshot.table;
    m->rows = NEW_ARRAY(m->ctx, int, m->program->symbols.count);
    for (int i = 0; i < m->program->scopes.count; i++) {
        const Scope *const scope = m->program->scopes.items[i];
        for (int slot = 0; slot < scope->slots.count; slot++) {
            const Symbol *const name = scope->slots.items[slot].name;
            if (m->rows[name->id]) continue;
            VECTOR_PUSH(m->ctx, *table, (Binding){name->text, NO_RECORD, -1});
            m->rows[name->id] = table->count;
        }
    }
}

static int row_of(const Machine *m, const Record *record, int slot) {
    return m->rows[record->scope->slots.items[slot].name->id] - 1;
}

static void hide(Machine *m, int row) {
    VECTOR_PUSH(m->ctx, m->snapshot.hidden,
                (HiddenBinding){m->snapshot.table.items[row], m->current->frame.index});
    VECTOR_PUSH(m->ctx, m->hidden_rows, row);
    m->costs.entries_saved++;
    m->cells++;
}

static void set_row(Machine *m, int row, Found found) {
    m->snapshot.table.items[row].record = found.record;
    m->snapshot.table.items[row].slot = found.slot;
    m->snapshot.table_changed = true;
}

static void bind(Machine *m, Record *record, int slot) {
    const int row = row_of(m, record, slot);
    if (m->snapshot.table.items[row].record != NO_RECORD) hide(m, row);
    set_row(m, row, (Found){record->frame.index, slot});
}

/* Deep binding, a thunk or a goto starts in an environment that is not the caller's. The table
 * must become that environment: every row that differs is hidden, even an inactive one. */
static void switch_to(Machine *m, Env env) {
    const BindingVector *const table = &m->snapshot.table;
    Found *const wanted = memory_resize(m->ctx, NULL, (size_t)table->count, sizeof(Found));
    for (int row = 0; row < table->count; row++) wanted[row] = NOT_FOUND;
    for (; env.record != NO_RECORD; env = record_at(m, env.record)->outer) {
        const Record *const record = record_at(m, env.record);
        for (int slot = record->frame.slot_count - 1; slot >= 0; slot--)
            if (wanted[row_of(m, record, slot)].slot < 0 && slot_is_declared(m, env, slot))
                wanted[row_of(m, record, slot)] = (Found){env.record, slot};
        m->costs.links_followed++;
        m->work += 1 + record->frame.slot_count;
    }
    for (int row = 0; row < table->count; row++) {
        if (table->items[row].record == wanted[row].record &&
            table->items[row].slot == wanted[row].slot)
            continue;
        hide(m, row);
        set_row(m, row, wanted[row]);
    }
    m->work += table->count;
    memory_free(m->ctx, wanted);
}

static void enter(Machine *m, Record *record) {
    if (record->frame.index == 0 || record->broken) return;
    const Record *const caller = record_at(m, record->frame.dlink);
    const Env in_table = record_env(caller);
    if (caller->broken || in_table.record != record->outer.record ||
        in_table.declared != record->outer.declared)
        switch_to(m, record->outer);
}

static void leave(Machine *m, Record *record) {
    Snapshot *const snapshot = &m->snapshot;
    const int index = record->frame.index;
    for (int slot = 0; slot < record->frame.slot_count; slot++)
        if (snapshot->table.items[row_of(m, record, slot)].record == index)
            set_row(m, row_of(m, record, slot), NOT_FOUND);
    while (snapshot->hidden.count > 0 && VECTOR_LAST(snapshot->hidden).by == index) {
        const Binding hidden = snapshot->hidden.items[--snapshot->hidden.count].binding;
        const int row = m->hidden_rows.items[--m->hidden_rows.count];
        /* A record that declares a name twice has hidden its own first binding. */
        if (hidden.record != index) set_row(m, row, (Found){hidden.record, hidden.slot});
        m->cells--;
    }
    if (snapshot->hidden_kept > snapshot->hidden.count)
        snapshot->hidden_kept = snapshot->hidden.count;
}

static Found find(Machine *m, const Node *name) {
    const int row = m->rows[name->name->id] - 1;
    if (row < 0) return NOT_FOUND;
    return (Found){m->snapshot.table.items[row].record, m->snapshot.table.items[row].slot};
}

const Environment env_table = {
    .open = open, .enter = enter, .bind = bind, .leave = leave, .find = find};
