/* The functions of the formula language. */
#ifndef CORE_FORMULA_FUNCTIONS_H
#define CORE_FORMULA_FUNCTIONS_H

#include "core/formula/graph.h"

typedef struct {
    const char *name;
    size_t arguments;
    bool or_more;
    Operation operation; /* folded over the arguments from the left */
    Node (*build)(Graph *graph, const NodeList *arguments); /* unless NULL, used instead */
} Function;

/* Ends with a row without a name. */
extern const Function formula_functions[];

/* NULL if there is none. */
const Function *function_find(const char *name);
Node function_apply(Graph *graph, const Function *function, const NodeList *arguments);

#endif
