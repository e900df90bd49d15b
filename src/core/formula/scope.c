#include "core/formula/scope.h"

Place location_place(SourceLocation location)
{
    for (size_t i = 0; i < location.offset && location.place.line > 0; i++)
        location.place.line += location.text[i] == '\n';
    return location.place;
}

void location_show(SourceLocation location, Error *error)
{
    error_add_caret(error, location.text, location.offset);
}

static Symbol *add(Scope *scope, Symbol symbol)
{
    Arena *arena = scope->graph->arena;
    index_intern(arena, &scope->names, symbol.name, scope->values.count);
    list_push(arena, &scope->values, symbol);
    return &scope->values.items[scope->values.count - 1];
}

Symbol *scope_give(Scope *scope, const char *name, Node value)
{
    return add(scope, (Symbol){.name = name, .state = READ, .value = value});
}

bool is_keyword(const char *name)
{
    return names_equal(name, "and") || names_equal(name, "or") || names_equal(name, "not");
}

static bool is_name(const char *text)
{
    const char *end = text;
    while (is_name_part(*end))
        end++;
    return is_name_start(*text) && !*end && !is_keyword(text);
}

bool scope_define(Scope *scope, const Definition *definition, const char *given, Error *error)
{
    const char *name = definition->name;
    const Place place = definition->place;
    const Symbol *other = scope_find(scope, name);
    if (!is_name(name))
        return fail_input(error, place,
                          "'%.60s' cannot name a value, expected a letter and then letters, digits "
                          "or _, other than and, or and not",
                          name);
    if (other && !other->definition)
        return fail_input(error, place, "%s is %s and cannot be assigned, expected another name",
                          name, given);
    if (other) {
        error_set(error, ERROR_INPUT, place, "%.60s is given twice, expected it once", name);
        if (other->definition->place.line > 0)
            error_append(error, "; the first is %.60s on line %d", other->name,
                         other->definition->place.line);
        return false;
    }
    add(scope, (Symbol){.name = name, .definition = definition});
    return true;
}

Symbol *scope_find(const Scope *scope, const char *name)
{
    size_t position = 0;
    return index_find(&scope->names, name, &position) ? &scope->values.items[position] : NULL;
}

static void spread_need(Scope *scope)
{
    LIST(Symbol *) waiting = {0};
    FOR_EACH (Symbol, symbol, &scope->values)
        if (symbol->needed)
            list_push(scope->graph->arena, &waiting, symbol);
    while (waiting.count > 0) {
        const Symbol *user = waiting.items[--waiting.count];
        FOR_EACH (const size_t, position, &user->uses) {
            Symbol *used = &scope->values.items[*position];
            if (!used->needed)
                list_push(scope->graph->arena, &waiting, used);
            used->needed = true;
        }
    }
}

bool is_condition(const Graph *graph, Node node)
{
    bool *truth = arena_new(graph->arena, bool, (size_t)node + 1);
    for (Node i = 0; i <= node; i++) {
        const NodeInfo info = graph_info(graph, i);
        const Operation op = info.operation;
        const Node *of = info.operands;
        if (op == OP_CONSTANT)
            truth[i] = info.value == 0 || info.value == 1;
        else if (op == OP_SELECT)
            truth[i] = truth[of[1]] && truth[of[2]];
        else if (op == OP_MIN || op == OP_MAX || op == OP_MULTIPLY)
            truth[i] = truth[of[0]] && truth[of[1]];
        else
            truth[i] = op == OP_LESS || op == OP_AT_MOST || op == OP_EQUAL || op == OP_UNEQUAL ||
                       op == OP_AND || op == OP_OR || op == OP_NOT;
    }
    return truth[node];
}

bool scope_check_used(Scope *scope, const char *const *keys, Error *error)
{
    for (size_t k = 0; keys[k]; k++) {
        Symbol *symbol = scope_find(scope, keys[k]);
        if (symbol)
            symbol->needed = true;
    }
    spread_need(scope);

    /* The last is named, since the ones before it are often unused only through it. */
    for (size_t i = scope->values.count; i-- > 0;) {
        const Symbol *symbol = &scope->values.items[i];
        if (symbol->needed || !symbol->definition)
            continue;
        error_set(error, ERROR_INPUT, symbol->definition->place,
                  "%.60s is not used by any formula, expected a value that one uses", symbol->name);
        Suggestion suggestion = {.wanted = symbol->name};
        for (size_t k = 0; keys[k]; k++)
            suggestion_offer(&suggestion, keys[k]);
        error_suggest(error, &suggestion);
        return false;
    }
    return true;
}
