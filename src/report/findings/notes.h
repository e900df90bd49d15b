/* What a reader must know before quoting a number. */
#ifndef REPORT_FINDINGS_NOTES_H
#define REPORT_FINDINGS_NOTES_H

#include "report/findings/findings.h"

/* Missing runs get a warning on standard error too. */
void notes_add(Findings *findings);

/* The cautions, and then the other notes. */
StringList notes_in_order(const Findings *findings);

/* The sentences that a paper's set-up needs too: forced restarts, stalls, unconfirmed formulas and
 * searches with a caution. */
StringList notes_disclosures(const Findings *findings);

/* The sentence that every table has under counting = searches. */
extern const char counting_sentence[];

/* The caution that the table of ratios repeats, since it may be printed without the notes. */
extern const char unequal_searches_sentence[];

#endif
