/* How each method stands against the baseline. docs/background/statistics.md defines every number.
 */
#ifndef REPORT_ANALYSIS_ASSESSMENT_H
#define REPORT_ANALYSIS_ASSESSMENT_H

#include "report/analysis/ratio.h"

enum { FEWEST_PROBLEMS_FOR_VERDICT = 10, MAX_INFLUENCES = 3 };

typedef enum {
    VERDICT_NONE,
    VERDICT_BASELINE,
    VERDICT_BETTER,
    VERDICT_WORSE,
    VERDICT_INDISTINCT,
    VERDICT_TRADE_OFF, /* the cheaper of the two is the less reliable */
    VERDICT_COUNT,
} Verdict;

/* Empty for VERDICT_NONE. */
extern const char *const verdict_names[VERDICT_COUNT];

static inline bool verdict_decides(Verdict verdict)
{
    return verdict == VERDICT_BETTER || verdict == VERDICT_WORSE;
}

typedef struct {
    const char *problem;
    double ratio_without;
} Influence;

/* Everything is over the cases of which the method and the baseline both have a run.
 * A number that does not exist is NaN. */
typedef struct {
    bool comparable; /* whether the two share a measure */
    Measure measure;
    double ratio, low, high; /* by the papers' rule, over all starts */
    double as_printed;       /* the same with the rules' printed_as_solved, if they have any */

    size_t solved, instances; /* from the main start */
    size_t runs_solved, runs; /* from all starts */
    size_t problems;

    double both_solved_ratio;
    MeanEstimate cost;             /* the logarithm of both_solved_ratio */
    size_t fails_more, fails_less; /* problems, by whether it fails more runs than the baseline */

    double verdict_low, verdict_high, confidence; /* of both_solved_ratio */
    Verdict reliability;                          /* better, worse or none */
    Verdict verdict;
    double p; /* the lesser of the two tests', times the number of tests */

    double guarded_ratio; /* with every failure counted against whoever fails */
    size_t wins, ties, losses;
    double main_ratio, least_ratio, most_ratio; /* ratios from single starts */
    Influence influences[MAX_INFLUENCES];
    size_t influence_count;
} Assessment;

/* Fills in all but as_printed and the verdict, which depends on how many comparisons are made. */
Assessment assessment_make(const Study *study, size_t method, size_t baseline, uint64_t seed);

/* Fills in the verdicts of comparisons that are made together. */
void verdicts_reach(Assessment *assessments, size_t count);

/* Returns an assessment with its verdict for each method, the baseline included. */
Assessment *assessments_make(Arena *arena, const Study *study, size_t baseline, uint64_t seed);

#endif
