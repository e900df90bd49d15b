#include "report/analysis/assessment.h"

#include <math.h>

#include "core/vector/elementary.h"

const char *const verdict_names[VERDICT_COUNT] = {
    [VERDICT_NONE] = "",
    [VERDICT_BASELINE] = "baseline",
    [VERDICT_BETTER] = "better",
    [VERDICT_WORSE] = "worse",
    [VERDICT_INDISTINCT] = "not distinguishable",
    [VERDICT_TRADE_OFF] = "trade-off",
};

/* The few problems with the largest shifts, the largest first. */
typedef struct {
    struct {
        size_t problem;
        double shift;
    } top[MAX_INFLUENCES + 1];
    size_t count;
} LargestShifts;

static void shifts_offer(LargestShifts *shifts, size_t problem, double shift)
{
    if (!(shift > 1e-9))
        return;
    size_t at = shifts->count;
    for (; at > 0 && shifts->top[at - 1].shift < shift; at--)
        shifts->top[at] = shifts->top[at - 1];
    shifts->top[at].problem = problem;
    shifts->top[at].shift = shift;
    shifts->count += shifts->count < MAX_INFLUENCES;
}

static double ratio_without(const PairedCosts *paired, size_t problem)
{
    Arena scratch = {0};
    const Scores scores = paired_scores(&scratch, paired, STAND_IN_EXTREME, problem);
    const double ratio = scores_ratio(&scores);
    arena_free(&scratch);
    return ratio;
}

/* Marks the problem of each start that has the largest log ratio times `sign`. */
static void mark_extremes(Arena *scratch, const PairedCosts *paired, double sign, bool *marks)
{
    const CasePair **most = arena_new(scratch, const CasePair *, paired->starts);
    FOR_EACH (const CasePair, pair, &paired->pairs) {
        const CasePair **known = &most[pair->of.start];
        if (pair->fair && (!*known || sign * pair->log_ratio > sign * (*known)->log_ratio))
            *known = pair;
    }
    for (size_t s = 0; s < paired->starts; s++)
        if (most[s])
            marks[most[s]->of.problem] = true;
}

/* Finds the problems whose omission moves the ratio most. To leave out each in turn would take
 * quadratic time, but a problem that supplies no stand-in moves the mean by its own terms alone. */
static void find_influences(Arena *scratch, const Study *study, const PairedCosts *paired,
                            const Scores *scores, Assessment *assessment)
{
    const double mean = cluster_mean(scores->clusters.items, scores->clusters.count);
    const double instances = (double)(scores->wins + scores->ties + scores->losses);
    bool *supplies = arena_new(scratch, bool, study->problems.count);
    mark_extremes(scratch, paired, 1, supplies);
    mark_extremes(scratch, paired, -1, supplies);
    LargestShifts largest = {0};
    for (size_t i = 0; i < scores->clusters.count && scores->clusters.count > 1; i++) {
        const Cluster own = scores->clusters.items[i];
        const size_t problem = scores->problems.items[i];
        const double shift = supplies[problem]
                                 ? real_log(ratio_without(paired, problem)) - mean
                                 : (own.sum - mean * own.size) / (instances - own.size);
        shifts_offer(&largest, problem, fabs(shift));
    }
    for (size_t i = 0; i < largest.count; i++)
        assessment->influences[assessment->influence_count++] =
            (Influence){.problem = study->problems.items[largest.top[i].problem],
                        .ratio_without = ratio_without(paired, largest.top[i].problem)};
}

static void count_failures(const PairedCosts *paired, Assessment *assessment)
{
    long excess = 0;
    for (size_t i = 0; i < paired->pairs.count; i++) {
        const CasePair *pair = &paired->pairs.items[i];
        excess += pair->baseline_solves - pair->method_solves;
        if (i + 1 == paired->pairs.count || pair[1].of.problem != pair->of.problem) {
            assessment->fails_more += excess > 0;
            assessment->fails_less += excess < 0;
            excess = 0;
        }
    }
}

static void count_runs(const Study *study, size_t method, size_t baseline, Assessment *assessment)
{
    for (size_t c = 0; c < study->cases.count; c++) {
        const RunOutcome *outcome = study_outcome(study, method, c);
        if (!outcome->run || !study_outcome(study, baseline, c)->run)
            continue;
        assessment->runs++;
        assessment->runs_solved += outcome->solved;
        if (study->cases.items[c].start == 0) {
            assessment->instances++;
            assessment->solved += outcome->solved;
        }
    }
}

static void range_over_starts(const PairedCosts *paired, const Scores *scores,
                              Assessment *assessment)
{
    for (size_t s = 0; s < paired->starts; s++) {
        const Cluster *cases = &scores->by_start[s];
        const double ratio = real_exp(cluster_mean(cases, cases->size > 0));
        if (s == 0)
            assessment->main_ratio = ratio;
        assessment->least_ratio = fmin(assessment->least_ratio, ratio);
        assessment->most_ratio = fmax(assessment->most_ratio, ratio);
    }
}

static void compare_costs(Arena *scratch, const Study *study, const PairedCosts *paired,
                          uint64_t seed, Assessment *assessment)
{
    const Scores both = paired_scores(scratch, paired, STAND_IN_NONE, NO_PROBLEM);
    assessment->both_solved_ratio = scores_ratio(&both);
    assessment->cost = jackknife_mean(both.clusters.items, both.clusters.count);

    const Scores papers = paired_scores(scratch, paired, STAND_IN_EXTREME, NO_PROBLEM);
    assessment->ratio = scores_ratio(&papers);
    /* If both solve only one problem, every stand-in is a copy of its ratio: no interval. */
    if (both.clusters.count >= 2) {
        const Interval interval = bootstrap_mean(leveraged_clusters(scratch, paired, &papers),
                                                 papers.clusters.count, seed);
        assessment->low = real_exp(interval.low);
        assessment->high = real_exp(interval.high);
    }
    range_over_starts(paired, &papers, assessment);
    find_influences(scratch, study, paired, &papers, assessment);

    const Scores guarded = paired_scores(scratch, paired, STAND_IN_GUARDED, NO_PROBLEM);
    assessment->problems = guarded.clusters.count;
    assessment->guarded_ratio = scores_ratio(&guarded);
    assessment->wins = guarded.wins;
    assessment->ties = guarded.ties;
    assessment->losses = guarded.losses;
}

static bool find_shared_measure(const Study *study, size_t method, size_t baseline, Measure *shared)
{
    bool found = false;
    for (Measure measure = 0; measure < MEASURE_COUNT; measure++) {
        const bool known = study->has[measure] && !study->lacks[method][measure] &&
                           !study->lacks[baseline][measure];
        if (known && (!found || measure == study->rules.measure))
            *shared = measure;
        found |= known;
    }
    return found;
}

Assessment assessment_make(const Study *study, size_t method, size_t baseline, uint64_t seed)
{
    Assessment assessment = {
        .ratio = NAN,
        .low = NAN,
        .high = NAN,
        .as_printed = NAN,
        .guarded_ratio = NAN,
        .verdict_low = NAN,
        .verdict_high = NAN,
        .confidence = NAN,
        .verdict = method == baseline ? VERDICT_BASELINE : VERDICT_NONE,
        .p = NAN,
        .both_solved_ratio = NAN,
        .main_ratio = NAN,
        .least_ratio = NAN,
        .most_ratio = NAN,
    };
    count_runs(study, method, baseline, &assessment);
    assessment.comparable = find_shared_measure(study, method, baseline, &assessment.measure);
    if (assessment.comparable) {
        Arena scratch = {0};
        const PairedCosts paired =
            paired_costs(&scratch, study, method, baseline, assessment.measure);
        compare_costs(&scratch, study, &paired, seed, &assessment);
        count_failures(&paired, &assessment);
        arena_free(&scratch);
    }
    return assessment;
}

static bool takes_verdict(const Assessment *own)
{
    return own->verdict != VERDICT_BASELINE && own->problems >= FEWEST_PROBLEMS_FOR_VERDICT;
}

/* The number of tests, for Bonferroni's correction. A sign test is not counted if it has too few
 * problems ever to be significant. */
static size_t count_tests(const Assessment *assessments, size_t count)
{
    size_t comparisons = 0, sign_tests = 0;
    for (size_t i = 0; i < count; i++)
        comparisons += takes_verdict(&assessments[i]);
    for (const Assessment *own = assessments; own < assessments + count; own++)
        if (takes_verdict(own))
            sign_tests += sign_test(own->fails_more + own->fails_less, 0) <
                          SIGNIFICANCE / (double)comparisons;
    return comparisons + sign_tests;
}

static void reach_verdict(Assessment *own, double tests)
{
    const double level = SIGNIFICANCE / tests,
                 p_of_failures = sign_test(own->fails_more, own->fails_less);
    double p_of_cost = 1;
    own->confidence = 1 - level;
    if (own->cost.freedom > 0) {
        const double half = own->cost.error * student_critical(level, own->cost.freedom);
        own->verdict_low = real_exp(own->cost.mean - half);
        own->verdict_high = real_exp(own->cost.mean + half);
        if (own->cost.mean != 0)
            p_of_cost = student_tails(own->cost.mean / own->cost.error, own->cost.freedom);
    }
    own->p = fmin(1, tests * fmin(p_of_cost, p_of_failures));

    const bool cheaper = own->verdict_high < 1;
    const bool dearer = own->verdict_low > 1;
    const bool fails_more = own->fails_more > own->fails_less;
    /* Failures that oppose the costs only withhold a verdict. That makes no claim, so their test
     * needs no correction for the other tests. */
    const bool opposes = fails_more ? cheaper : dearer;
    if (p_of_failures < (opposes ? SIGNIFICANCE : level))
        own->reliability = fails_more ? VERDICT_WORSE : VERDICT_BETTER;

    const bool in_favour = cheaper || own->reliability == VERDICT_BETTER;
    const bool against = dearer || own->reliability == VERDICT_WORSE;
    if (in_favour)
        own->verdict = against ? VERDICT_TRADE_OFF : VERDICT_BETTER;
    else
        own->verdict = against ? VERDICT_WORSE : VERDICT_INDISTINCT;
}

void verdicts_reach(Assessment *assessments, size_t count)
{
    const size_t tests = count_tests(assessments, count);
    for (size_t i = 0; i < count; i++)
        if (takes_verdict(&assessments[i]))
            reach_verdict(&assessments[i], (double)tests);
}

Assessment *assessments_make(Arena *arena, const Study *study, size_t baseline, uint64_t seed)
{
    Assessment *assessments = arena_new(arena, Assessment, study->methods);
    for (size_t method = 0; method < study->methods; method++)
        assessments[method] = assessment_make(study, method, baseline, seed);
    verdicts_reach(assessments, study->methods);
    if (study->rules.printed_as_solved) {
        const Study as_printed = study_as_printed(arena, study);
        for (size_t method = 0; method < study->methods; method++) {
            Assessment *own = &assessments[method];
            if (own->comparable)
                own->as_printed = papers_ratio(&as_printed, method, baseline, own->measure);
        }
    }
    return assessments;
}
