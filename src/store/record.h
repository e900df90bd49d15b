/* One run as a row of runs.csv: its instance, its result, and the table of columns that runs.csv
 * and store.log follow. */
#ifndef STORE_RECORD_H
#define STORE_RECORD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "core/base/memory.h"
#include "core/solve/outcome.h"
#include "store/variant.h"

/* A problem with its sizes and its own start. */
typedef struct {
    const char *problem; /* ROSE, or with another start ROSE(scale=10) */
    size_t n;            /* 0 where it is not known */
    size_t m;            /* 0 unless the problem lets the user choose m */
    double minimum;      /* the least f known, or NaN */
    /* That an m of 0 means none, as for a user's problem, even if a built-in with an m has the same
     * name. table_instance keeps it only where that is so. */
    bool without_m;
    /* Set by table_instance where the problem's name says as much, so that a label need not. */
    bool n_implied, m_implied;
    Variant variant; /* what `problem` stands for; table_instance parses it if a file gave none */
} Instance;

/* As a config names it: ROSEX(100), JENSAM(m=6), ROSE. */
char *instance_label(Arena *arena, const Instance *instance);
/* The other way: moves sizes from the problem's name to n and m, unless those say otherwise. */
void instance_take_sizes(Arena *arena, Instance *instance);
/* The same for a label that instance_label wrote: in P(2, m=3) the m is part of the name. */
void instance_undo_label(Arena *arena, Instance *instance);

/* A problem's own measure of a run's last point, such as a PSNR. In runs.csv the metrics are the
 * columns after the fixed ones. */
typedef struct {
    const char *name;
    double value;
} Metric;

typedef LIST(Metric) Metrics;

/* Whether the name is a short word, and no fixed column has it. */
bool is_metric_name(const char *name);
/* NULL if there is none of that name. `metrics` may be NULL. */
const Metric *metric_find(const Metrics *metrics, const char *name);
/* Adds a metric, with a copy of its name, to a list that may be NULL so far. */
void metric_add(Arena *arena, Metrics **metrics, const char *name, double value);

/* A RESULT(ID, name, kind) is a column, a field of Run and a value in the store. A CONTEXT says
 * which run it was, and names its field of a Record. The kinds are those of CellKind.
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
    Metrics *metrics; /* NULL if its problem has none */
} Run;

/* A solved run, all of whose numbers are unknown. */
Run run_blank(void);

/* One row of the file. */
typedef struct {
    Instance instance;
    const char *method;
    Run run;
} Record;

typedef enum {
    CELL_LABEL,  /* a string */
    CELL_SIZE,   /* a size_t, blank for 0 */
    CELL_STATUS, /* a Status */
    CELL_REASON, /* a Reason */
    CELL_START,  /* a uint32_t */
    CELL_COUNT,  /* these three are doubles, blank for NaN */
    CELL_TIME,
    CELL_REAL,
} CellKind;

#define COLUMN_ID(id, ...) COLUMN_##id,
typedef enum { RUN_COLUMNS(COLUMN_ID, COLUMN_ID) COLUMN_COUNT } ColumnId;

typedef struct {
    const char *name;
    CellKind kind;
    bool is_result;
    size_t offset; /* in a Record */
} RunColumn;

extern const RunColumn run_columns[COLUMN_COUNT];

static inline void *record_field(Record *record, ColumnId column)
{
    return (char *)record + run_columns[column].offset;
}

static inline bool column_is_numeric_result(ColumnId column)
{
    return run_columns[column].is_result && run_columns[column].kind >= CELL_COUNT;
}

#endif
