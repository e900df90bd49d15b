/* The costs by which methods are compared. */
#ifndef REPORT_ANALYSIS_MEASURE_H
#define REPORT_ANALYSIS_MEASURE_H

#include "store/table.h"

/* In order of preference, for when some are not known; the key `measure` has the same order. */
typedef enum {
    MEASURE_NTOTAL,
    MEASURE_NF,
    MEASURE_NG,
    MEASURE_NI,
    MEASURE_CPU,
    MEASURE_COUNT,
} Measure;

typedef struct {
    const char *name;   /* in file names and CSV */
    const char *symbol; /* in tables */
    const char *markup; /* the same in plots, with subscripts */
    const char *title;  /* in sentences */
} MeasureInfo;

extern const MeasureInfo measures[MEASURE_COUNT];

/* The cost of a run; NaN unless it is known, finite and not negative. N_total is NF +
 * gradient_weight NG. */
double measure_of(const Run *run, Measure measure, double gradient_weight);

#endif
