/* The findings in sentences, as plain text. */
#ifndef REPORT_FINDINGS_PROSE_H
#define REPORT_FINDINGS_PROSE_H

#include "report/findings/findings.h"

/* "4 methods on 78 instances of 33 problems". */
const char *prose_scope(const Findings *findings);

/* For a method other than the baseline: "worse than VLS", and the numbers behind that. */
const char *prose_verdict(const Findings *findings, size_t method);
const char *prose_evidence(const Findings *findings, size_t method);

/* How many methods have each verdict. */
const char *prose_tally(const Findings *findings);

/* A paragraph for a paper's section on its experiments. It says only what is known. */
const char *prose_setup(const Findings *findings);

#endif
