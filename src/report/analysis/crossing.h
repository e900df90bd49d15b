/* Directions that ran under several searches, each against the baseline under the same one. */
#ifndef REPORT_ANALYSIS_CROSSING_H
#define REPORT_ANALYSIS_CROSSING_H

#include "report/analysis/assessment.h"

/* A method as two texts, which are equal where two methods share the part. NULL if not known. */
typedef struct {
    const char *direction; /* all but the search */
    const char *search;
} MethodParts;

typedef struct {
    size_t method, baseline;
    size_t search; /* a place among the crossing's searches */
    const Assessment *assessment;
} Match;

/* The matches of one direction, which has at least two. */
typedef LIST(Match) Matches;

typedef struct {
    StringList searches;
    LIST(Matches) directions;
    /* Whether the baseline ran under several searches. If not, every match is against its one run.
     */
    bool baseline_crossed;
} Crossing;

/* `parts` has an entry for each method. The verdicts allow for the number of matches. */
Crossing crossing_make(Arena *arena, const Study *study, const MethodParts *parts, size_t baseline,
                       uint64_t seed);

/* Whether the direction has the same verdict under every search. */
bool matches_agree(const Matches *matches);

#endif
