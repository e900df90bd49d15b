/* Sweeps: the methods that differ in one tag, such as HS2(rho=0.5) and HS2(rho=1). */
#ifndef REPORT_ANALYSIS_SWEEP_H
#define REPORT_ANALYSIS_SWEEP_H

#include "store/table.h"

typedef struct {
    size_t method;
    const char *value;
    double position; /* the value, or its place among the sweep's words */
} SweepPoint;

/* Two or more methods that differ in the key alone. */
typedef struct {
    const char *label;       /* without the key: PRP(delta=0.01) */
    LIST(SweepPoint) points; /* by position */
} SweepLine;

typedef struct {
    const char *key;
    StringList words; /* the values in order of first mention; none if all are numbers */
    LIST(SweepLine) lines;
} Sweep;

typedef LIST(Sweep) SweepList;

/* A sweep for each key that varies. */
SweepList sweeps_find(Arena *arena, const RunTable *table);

#endif
