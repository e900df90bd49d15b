/* What went wrong in each method's runs, from all starts. */
#ifndef REPORT_ANALYSIS_SETBACKS_H
#define REPORT_ANALYSIS_SETBACKS_H

#include "report/analysis/study.h"

typedef struct {
    double times;
    size_t runs; /* in which it happened */
    bool known;  /* whether any run gives it */
} Occurrences;

typedef struct {
    size_t failures[REASON_COUNT]; /* REASON_NONE where the runs do not say */
    size_t worse_minima;
    Occurrences restarts, stalls;
} Setbacks;

/* One for each method. */
Setbacks *setbacks_count(Arena *arena, const Study *study);

#endif
