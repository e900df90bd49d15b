/* The noise of the papers' stand-ins, which are extremes of the sample. */
#ifndef REPORT_ANALYSIS_LEVERAGE_H
#define REPORT_ANALYSIS_LEVERAGE_H

#include "report/analysis/ratio.h"

/* The clusters of `papers`, the scores under STAND_IN_EXTREME, with the same mean; but the
 * problems that set a stand-in also carry what they add to the failures, so that an interval from
 * these allows for it. */
Cluster *leveraged_clusters(Arena *arena, const PairedCosts *paired, const Scores *papers);

#endif
