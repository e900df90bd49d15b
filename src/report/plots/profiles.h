/* Profiles as files and plots. */
#ifndef REPORT_PLOTS_PROFILES_H
#define REPORT_PLOTS_PROFILES_H

#include "report/findings/findings.h"
#include "report/output/output.h"

/* The performance profiles, their bands, the two-method profiles and the data profile. */
void profiles_report(Findings *findings, Output *output);

#endif
