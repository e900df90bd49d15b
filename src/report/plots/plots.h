/* The plots of a report, each with the CSV file of its points. Those that do not apply are left
 * out. A plot that cannot show everything adds a note to the findings. */
#ifndef REPORT_PLOTS_PLOTS_H
#define REPORT_PLOTS_PLOTS_H

#include "report/findings/findings.h"
#include "report/output/output.h"

/* The performance profiles, their bands, the two-method profiles and the data profile. */
void plot_profiles(Findings *findings, Output *output);

/* The ratios and their intervals, for the top of a ranked table that has verdicts. */
void plot_ranking(const Findings *findings, Output *output);

/* The same for each direction under each search. */
void plot_searches(const Findings *findings, Output *output);

/* The ratio against each parameter that the methods' labels vary, as sweep-KEY. */
void plot_sweeps(Findings *findings, Output *output);

#endif
