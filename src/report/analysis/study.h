/* A table of runs, arranged and judged once for everything that is computed from it.
 *
 * A problem, such as ROSEX, has instances, such as ROSEX(100); an instance from one start is a
 * case; and each method has at most one run of a case. */
#ifndef REPORT_ANALYSIS_STUDY_H
#define REPORT_ANALYSIS_STUDY_H

#include "report/analysis/measure.h"
#include "store/table.h"

#define NO_CASE SIZE_MAX

/* A bit for each status. */
typedef unsigned StatusSet;

static inline bool status_set_has(StatusSet set, Status status)
{
    return set >> status & 1;
}

typedef struct {
    double gradient_weight;
    Measure measure; /* of the ratios, where it is known */
    bool worse_minimum_fails;
    bool small_change_solves;
    StatusSet printed_as_solved; /* the failures whose counts a paper prints as if solved */
} Rules;

typedef struct {
    uint32_t problem;  /* a place in the study's problems */
    uint32_t instance; /* a place in the table's instances */
    uint32_t start;    /* a place in the study's starts */
} Case;

typedef struct {
    const Run *run; /* NULL if the method has no run of the case */
    bool solved;    /* under the rules */
    bool worse_minimum;
} RunOutcome;

typedef struct {
    const RunTable *table;
    Rules rules;
    bool of_equations; /* the runs then give no NG and no N_total, and gnorm is |F| */
    size_t methods;
    StringList problems;   /* names up to a '(' */
    LIST(uint32_t) starts; /* rising; the first is the main one, which is 0 if any run has 0 */
    LIST(Case) cases;      /* sorted by name, size and start, so the order of runs cannot matter */
    size_t *main_case;     /* of each instance: its case from the main start, or NO_CASE */
    RunOutcome *outcomes;  /* by method, then by case */
    bool (*lacks)[MEASURE_COUNT]; /* by method: it has successes, and none gives the measure */
    bool has[MEASURE_COUNT];      /* whether some run gives the measure */
    double zero_time; /* stands in for a time below the clock's resolution: half the least */
} Study;

/* The number of outcomes that a study of the table would hold: cases times methods. */
double study_size(const RunTable *table);

/* Whether a study has many outcomes, of which nine in ten have no run. No output may then have a
 * cell for each outcome. */
static inline bool study_is_sparse(const Study *study)
{
    const size_t outcomes = study->methods * study->cases.count;
    return outcomes > 10000 && outcomes > 10 * study->table->runs.count;
}

Study study_make(Arena *arena, const RunTable *table, Rules rules);

/* The study as the paper sees it: the statuses of printed_as_solved are solved, and no minimum is
 * known to be worse than another. Without such statuses it is the study itself. */
Study study_as_printed(Arena *arena, const Study *study);

static inline const RunOutcome *study_outcome(const Study *study, size_t method, size_t case_)
{
    return &study->outcomes[method * study->cases.count + case_];
}

/* The cost of a success, never zero. Infinite for a failure, or if the cost is not known. */
double study_cost(const Study *study, const RunOutcome *outcome, Measure measure);

/* Of the measures that the most methods give, the one wanted or else the most preferred. */
Measure study_main_measure(const Study *study, Measure wanted);

/* Whether f is above the least value known by more than rounding and the gradient can explain. */
bool clearly_worse(double f, double gnorm, double least);

#endif
