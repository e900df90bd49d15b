#include "report/analysis/verdict.h"

#include <math.h>

#include "core/vector/elementary.h"
#include "report/analysis/student.h"

double sign_test(size_t one_way, size_t other_way)
{
    const size_t count = one_way + other_way, fewer = one_way < other_way ? one_way : other_way;
    /* In logarithms, as 2^-count may underflow where the later terms do not. */
    double log_term = -(double)count * real_log(2), tail = 0;
    for (size_t i = 0; i <= fewer; i++) {
        if (i > 0)
            log_term += real_log((double)(count - i + 1) / (double)i);
        tail += real_exp(log_term);
    }
    return fmin(1, 2 * tail);
}

static bool takes_verdict(const Assessment *s)
{
    return s->verdict != VERDICT_BASELINE && s->problems >= FEWEST_PROBLEMS_FOR_VERDICT;
}

/* Bonferroni's count. A sign test on so few problems that it cannot succeed is none. */
static size_t count_tests(const Assessment *assessments, size_t count)
{
    size_t comparisons = 0, sign_tests = 0;
    for (size_t i = 0; i < count; i++)
        comparisons += takes_verdict(&assessments[i]);
    for (const Assessment *s = assessments; s < assessments + count; s++)
        if (takes_verdict(s))
            sign_tests +=
                sign_test(s->fails_more + s->fails_less, 0) < SIGNIFICANCE / (double)comparisons;
    return comparisons + sign_tests;
}

static void reach(Assessment *s, double tests)
{
    const double level = SIGNIFICANCE / tests,
                 p_of_failures = sign_test(s->fails_more, s->fails_less);
    double p_of_cost = 1;
    s->confidence = 1 - level;
    if (s->cost.freedom > 0) {
        const double half = s->cost.error * student_critical(level, s->cost.freedom);
        s->verdict_low = real_exp(s->cost.mean - half);
        s->verdict_high = real_exp(s->cost.mean + half);
        if (s->cost.mean != 0)
            p_of_cost = student_tails(s->cost.mean / s->cost.error, s->cost.freedom);
    }
    s->p = fmin(1, tests * fmin(p_of_cost, p_of_failures));

    const bool cheaper = s->verdict_high<1, dearer = s->verdict_low> 1;
    const bool fails_more = s->fails_more > s->fails_less;
    /* To withhold a verdict is no false claim, so that needs no allowance for the other tests. */
    const bool opposes = fails_more ? cheaper : dearer;
    if (p_of_failures < (opposes ? SIGNIFICANCE : level))
        s->reliability = fails_more ? VERDICT_WORSE : VERDICT_BETTER;

    const bool in_favour = cheaper || s->reliability == VERDICT_BETTER;
    const bool against = dearer || s->reliability == VERDICT_WORSE;
    if (in_favour)
        s->verdict = against ? VERDICT_TRADE_OFF : VERDICT_BETTER;
    else
        s->verdict = against ? VERDICT_WORSE : VERDICT_INDISTINCT;
}

void verdicts_reach(Assessment *assessments, size_t count)
{
    const size_t tests = count_tests(assessments, count);
    for (size_t i = 0; i < count; i++)
        if (takes_verdict(&assessments[i]))
            reach(&assessments[i], (double)tests);
}
