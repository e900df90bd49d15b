/* Whether a method is better than its baseline. docs/statistics.md gives the rule. */
#ifndef REPORT_ANALYSIS_VERDICT_H
#define REPORT_ANALYSIS_VERDICT_H

#include "report/analysis/assessment.h"

/* Fills in the verdicts of comparisons that are made together, from their other figures. */
void verdicts_reach(Assessment *assessments, size_t count);

/* The exact two-sided p of so uneven a split between two equally likely sides. */
double sign_test(size_t one_way, size_t other_way);

#endif
