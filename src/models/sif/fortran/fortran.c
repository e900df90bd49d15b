#include "models/sif/fortran/fortran.h"

#include "models/sif/fortran/parser.h"

/* Makes the variable if it is new. The pointer is good until the next is made. */
static FortranVariable *variable_named(Fortran *fortran, const char *name)
{
    Arena *arena = fortran->graph->arena;
    const size_t position = index_intern(arena, &fortran->names, name, fortran->variables.count);
    if (position == fortran->variables.count)
        list_push(arena, &fortran->variables,
                  (FortranVariable){.name = arena_copy(arena, name), .type = FORTRAN_REAL});
    return &fortran->variables.items[position];
}

void fortran_declare(Fortran *fortran, const char *name, FortranType type)
{
    variable_named(fortran, name)->type = type;
}

void fortran_set(Fortran *fortran, const char *name, Node value)
{
    FortranVariable *variable = variable_named(fortran, name);
    variable->value = value;
    variable->assigned = true;
}

bool fortran_expression(Fortran *fortran, const char *text, Place place, Node *value, Error *error)
{
    Typed typed = {0};
    const bool ok = fortran_parse(fortran, text, place, false, &typed, error);
    *value = typed.node;
    return ok;
}

static bool assign_where(Fortran *fortran, Node condition, const Definition *assignment,
                         Error *error)
{
    Graph *graph = fortran->graph;
    FortranVariable *variable = variable_named(fortran, assignment->name);
    Typed value = {0};
    if (!fortran_parse(fortran, assignment->text, assignment->place,
                       variable->type == FORTRAN_LOGICAL, &value, error))
        return false;
    const Node before = variable->assigned ? variable->value : graph_constant(graph, 0);
    const Node after = typed_convert(graph, value, variable->type).node;
    variable->value = graph_select(graph, condition, after, before);
    variable->assigned = true;
    return true;
}

bool fortran_assign(Fortran *fortran, const Definition *assignment, Error *error)
{
    return assign_where(fortran, graph_constant(fortran->graph, 1), assignment, error);
}

bool fortran_assign_if(Fortran *fortran, const char *condition, bool when,
                       const Definition *assignment, Error *error)
{
    Typed test = {0};
    if (!fortran_parse(fortran, condition, assignment->place, true, &test, error))
        return false;
    const Node holds = when ? test.node : graph_unary(fortran->graph, OP_NOT, test.node);
    return assign_where(fortran, holds, assignment, error);
}
