/* A run's result, and the one list of columns that runs.csv and store.log follow. */
#ifndef STORE_RUN_H
#define STORE_RUN_H

#include <stdint.h>

#include "core/solve/reason.h"
#include "store/problem_figures.h"

/* A RESULT(ID, name, kind) is a column, a field of Run and a value in the store. A CONTEXT says
 * which run it was, and names its field of a Record. The kinds are those of store/columns.h.
 * A new row goes last: the store has no header, and an older file has the rows before it. */
#define RUN_COLUMNS(CONTEXT, RESULT)                   \
    CONTEXT(PROBLEM, problem, LABEL, instance.problem) \
    CONTEXT(N, n, SIZE, instance.n)                    \
    CONTEXT(M, m, SIZE, instance.m)                    \
    CONTEXT(METHOD, method, LABEL, method)             \
    RESULT(STATUS, status, STATUS)                     \
    RESULT(NI, ni, COUNT)                              \
    RESULT(NF, nf, COUNT)                              \
    RESULT(NG, ng, COUNT)                              \
    RESULT(CPU, cpu, TIME)                             \
    RESULT(F, f, REAL)                                 \
    RESULT(GNORM, gnorm, REAL)                         \
    RESULT(RESTARTS, restarts, COUNT)                  \
    CONTEXT(START, start, START, run.start)            \
    CONTEXT(MINIMUM, minimum, REAL, instance.minimum)  \
    RESULT(WORST_DESCENT, worst_descent, REAL)         \
    RESULT(VIOLATIONS, violations, COUNT)              \
    RESULT(STALLS, stalls, COUNT)                      \
    RESULT(REASON, reason, REASON)                     \
    RESULT(LEAST_F, least_f, REAL)                     \
    RESULT(UNCOUNTED, uncounted, COUNT)

#define RUN_TYPE_STATUS Status
#define RUN_TYPE_REASON Reason
#define RUN_TYPE_COUNT double
#define RUN_TYPE_TIME double
#define RUN_TYPE_REAL double
#define RUN_FIELD(id, name, kind) RUN_TYPE_##kind name;
#define RUN_NO_FIELD(...)

/* A number that is not known is NaN, as are worst_descent and violations without an audit. */
typedef struct {
    uint32_t instance, method; /* places in the table's lists */
    uint32_t start;            /* 0 for the unperturbed one */
    RUN_COLUMNS(RUN_NO_FIELD, RUN_FIELD)
    ProblemFigures *figures; /* NULL if its problem has none */
} Run;

/* A solved run, all of whose numbers are unknown. */
Run run_blank(void);

#endif
