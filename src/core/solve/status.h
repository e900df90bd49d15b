/* How a run ended. */
#ifndef CORE_SOLVE_STATUS_H
#define CORE_SOLVE_STATUS_H

/* Only STATUS_SOLVED is a success. */
typedef enum {
    STATUS_SOLVED,
    STATUS_MAX_ITERATIONS,
    STATUS_MAX_EVALUATIONS,
    STATUS_TIME_LIMIT,
    STATUS_LINE_SEARCH_FAILED,
    STATUS_NON_FINITE,
    STATUS_SMALL_CHANGE, /* Himmelblau's rule on the change in f */
    STATUS_OUT_OF_MEMORY,
    STATUS_CRASHED,
    STATUS_FAILED, /* cause unknown: an imported table, or a plug-in's answer that is none */
    STATUS_COUNT,
} Status;

typedef struct {
    const char *name; /* as runs.csv has it */
    const char *mark; /* for a table's cell */
    const char *help;
} StatusInfo;

extern const StatusInfo statuses[STATUS_COUNT];

#endif
