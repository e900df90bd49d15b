/* What a reader must know before quoting a figure. */
#ifndef REPORT_FINDINGS_NOTES_H
#define REPORT_FINDINGS_NOTES_H

#include "report/findings/findings.h"

void notes_add(Findings *findings);

/* The sentences that a paper's set-up needs too: forced restarts, stalls, unconfirmed formulas and
 * searches with a caution. */
StringList notes_disclosures(const Findings *findings);

/* The sentence that every table has under counting = searches. */
extern const char counting_sentence[];

#endif
