/* The findings in sentences, as plain text. */
#ifndef REPORT_FINDINGS_PROSE_H
#define REPORT_FINDINGS_PROSE_H

#include "report/findings/findings.h"

/* "4 methods on 78 instances of 33 problems". */
const char *prose_scope(const Findings *findings);

/* One or two sentences that say which method won, and how sure that is. */
StringList prose_conclusion_sentences(const Findings *findings);
const char *prose_conclusion(const Findings *findings);

/* "6 of 148 runs failed, 5 of them because ..."; NULL if none did. */
const char *prose_failures(const Findings *findings);

/* A clause that says why a run failed. The reason may be REASON_NONE. */
const char *prose_cause(const Findings *findings, Status status, Reason reason);

/* For a method other than the baseline: "worse than VLS", and the numbers behind that. */
const char *prose_verdict(const Findings *findings, size_t method);
const char *prose_evidence(const Findings *findings, size_t method);

/* A paragraph for a paper's section on its experiments. It says only what is known. */
const char *prose_setup(const Findings *findings);

#endif
