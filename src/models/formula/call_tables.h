/* A call of one loop index, such as sin(x[i]), that several loops need is computed once, into a
 * table which they read. */
#ifndef MODELS_FORMULA_CALL_TABLES_H
#define MODELS_FORMULA_CALL_TABLES_H

#include "models/formula/executor.h"

typedef enum {
    FILL_ONCE, /* it does not depend on x */
    FILL_FOR_VALUE,
    FILL_FOR_GRADIENT, /* after those for the value */
} FillTime;

typedef struct {
    FillTime time;
    Executor *executor;
    double *values;
} CallTable;

typedef LIST(CallTable) CallTables;

/* The outputs are f and then the effects of gradient_add. Calls become entries in place, so that
 * every node keeps its number and every scatter its turn. False if memory is short. */
bool tables_make(Arena *arena, Graph *graph, const NodeList *outputs, CallTables *tables);

void tables_fill(const CallTables *tables, FillTime time, size_t n, const double *x);

#endif
