#include "core/formula/lazy.h"

#include <string.h>

void lazy_open(Arena *arena, LazyGraph *lazy)
{
    lazy->values = arena_new(arena, double, lazy->count);
    lazy->known = arena_new(arena, bool, lazy->count);
    lazy->waiting = arena_new(arena, Node, lazy->count);
}

void lazy_forget(LazyGraph *lazy)
{
    memset(lazy->known, 0, lazy->count * sizeof *lazy->known);
}

bool operand_matters(Operation operation, size_t k, double first)
{
    if (k == 0)
        return true;
    switch (operation) {
    case OP_SELECT:
        return (first != 0) == (k == 1);
    case OP_AND:
        return first != 0;
    case OP_OR:
        return first == 0;
    case OP_OR_ELSE:
        return isnan(first);
    default:
        return true;
    }
}

/* Finds the first operand that matters and is not known yet. */
static bool waits_for(const LazyGraph *lazy, const NodeInfo *info, Node *operand)
{
    const size_t count = operation_operands(info->operation);
    for (size_t k = 0; k < count; k++) {
        *operand = info->operands[k];
        if (!lazy->known[*operand] &&
            operand_matters(info->operation, k, lazy->values[info->operands[0]]))
            return true;
    }
    return false;
}

/* A long sum is a deep graph, so the walk keeps a stack of its own. */
double lazy_value(LazyGraph *lazy, Node node)
{
    const size_t base = lazy->depth;
    double *values = lazy->values;
    if (!lazy->known[node])
        lazy->waiting[lazy->depth++] = node;
    while (lazy->depth > base) {
        const Node top = lazy->waiting[lazy->depth - 1];
        const NodeInfo *info = &lazy->nodes[top];
        const Node *of = info->operands;
        Node operand = 0;
        if (waits_for(lazy, info, &operand)) {
            lazy->waiting[lazy->depth++] = operand;
            continue;
        }
        if (info->operation == OP_CONSTANT)
            values[top] = info->value;
        else if (info->operation == OP_INPUT)
            values[top] = lazy->input(lazy->owner, info->slot);
        else
            values[top] =
                operation_apply(info->operation, values[of[0]], values[of[1]], values[of[2]]);
        lazy->known[top] = true;
        lazy->depth--;
    }
    return values[node];
}
