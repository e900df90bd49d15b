/* Methods that the runs cannot tell apart. */
#ifndef REPORT_ANALYSIS_TWINS_H
#define REPORT_ANALYSIS_TWINS_H

#include "report/analysis/study.h"

/* For each method, the first with the same status, NI, NF and NG on every case. That is the method
 * itself if it has no earlier twin, or if it solves nothing with a known count. */
size_t *twins_find(Arena *arena, const Study *study);

#endif
