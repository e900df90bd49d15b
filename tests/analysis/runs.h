/* Small tables of runs, made by hand. */
#ifndef ANALYSIS_RUNS_H
#define ANALYSIS_RUNS_H

#include "core/base/random.h"
#include "report/analysis/assessment.h"
#include "support/sandbox.h"

/* As a cost: a failure, and a quick one. */
#define FAILS (-1.0)

#define USUAL_RULES ((Rules){.gradient_weight = 5})

/* A run whose NI, NF and CPU are all `cost`, and whose NG is 0, so that N_total is `cost` too. */
Run *runs_add(RunTable *table, const char *problem, size_t n, const char *method, uint32_t start,
              double cost);

/* A run on each of the problems P1, P2, ... from the standard start. */
void runs_add_column(RunTable *table, const char *method, const double *costs, size_t count);

#define COLUMN(table, method, ...)                                \
    runs_add_column(table, method, (const double[]){__VA_ARGS__}, \
                    COUNT_OF(((const double[]){__VA_ARGS__})))

/* Against the first method. */
const Assessment *runs_assessments(const RunTable *table);

/* A table in the arena of the sandbox that is a test's state. */
RunTable runs_table(void **state);

/* A standard normal number. */
double runs_normal(Random *random);

#endif
