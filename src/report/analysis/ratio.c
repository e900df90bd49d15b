#include "report/analysis/ratio.h"

#include <math.h>

#include "core/vector/elementary.h"

/* Of log ratios; NaN while there are none. */
typedef struct {
    double least, most;
} Extremes;

static double log_of_ratio(double a, double b)
{
    return isnormal(a / b) ? real_log(a / b) : real_log(a) - real_log(b);
}

static double log_spent(const Study *study, const RunOutcome *failed, Measure measure, double other)
{
    const double spent = measure_of(failed->run, measure, study->rules.gradient_weight);
    return spent > 0 ? log_of_ratio(spent, other) : NAN;
}

PairedCosts paired_costs(Arena *arena, const Study *study, size_t method, size_t baseline,
                         Measure measure)
{
    PairedCosts paired = {.starts = study->starts.count};
    for (size_t c = 0; c < study->cases.count; c++) {
        const RunOutcome *own = study_outcome(study, method, c);
        const RunOutcome *other = study_outcome(study, baseline, c);
        if (!own->run || !other->run)
            continue;
        const double cost = study_cost(study, own, measure);
        const double base = study_cost(study, other, measure);
        const CasePair pair = {
            .of = study->cases.items[c],
            .method_solves = isfinite(cost),
            .baseline_solves = isfinite(base),
            .fair =
                isfinite(cost) && isfinite(base) && !own->worse_minimum && !other->worse_minimum,
            .log_ratio = isfinite(cost) && isfinite(base) ? log_of_ratio(cost, base) : NAN,
            .log_spent = isinf(cost) && isfinite(base)   ? log_spent(study, own, measure, base)
                         : isfinite(cost) && isinf(base) ? log_spent(study, other, measure, cost)
                                                         : NAN,
        };
        list_push(arena, &paired.pairs, pair);
    }
    return paired;
}

static void widen(Extremes *extremes, double value)
{
    extremes->least = fmin(extremes->least, value);
    extremes->most = fmax(extremes->most, value);
}

/* For each start, so that more starts do not make failures dearer. A start without a fair case
 * borrows from the others. */
static Extremes *find_extremes(Arena *arena, const PairedCosts *paired, size_t without)
{
    Extremes all = {NAN, NAN}, *by_start = arena_new(arena, Extremes, paired->starts);
    for (size_t s = 0; s < paired->starts; s++)
        by_start[s] = all;
    FOR_EACH (const CasePair, pair, &paired->pairs) {
        if (pair->fair && pair->of.problem != without) {
            widen(&by_start[pair->of.start], pair->log_ratio);
            widen(&all, pair->log_ratio);
        }
    }
    for (size_t s = 0; s < paired->starts; s++)
        if (isnan(by_start[s].most))
            by_start[s] = all;
    return by_start;
}

/* NaN for a case that is left out. */
static double score(const CasePair *pair, StandIn stand_in, Extremes extremes)
{
    if (pair->method_solves && pair->baseline_solves)
        return pair->log_ratio;
    if (stand_in == STAND_IN_GUARDED) {
        const double largest = fmax(fmax(extremes.most, -extremes.least), pair->log_spent);
        return (pair->baseline_solves - pair->method_solves) *
               fmax(real_log(LEAST_FAILURE_FACTOR), largest);
    }
    if (stand_in == STAND_IN_NONE || isnan(extremes.most))
        return NAN;
    return pair->baseline_solves ? extremes.most : pair->method_solves ? extremes.least : 0;
}

static void add_value(Cluster *cluster, double value)
{
    cluster->sum += value;
    cluster->size++;
}

static void add_instance(Arena *arena, Scores *scores, uint32_t problem, double log_ratio)
{
    const size_t count = scores->problems.count;
    if (count == 0 || scores->problems.items[count - 1] != problem) {
        list_push(arena, &scores->problems, problem);
        list_push(arena, &scores->clusters, (Cluster){0});
    }
    add_value(&scores->clusters.items[scores->clusters.count - 1], log_ratio);
    scores->wins += log_ratio < -TIE_WIDTH;
    scores->ties += fabs(log_ratio) <= TIE_WIDTH;
    scores->losses += log_ratio > TIE_WIDTH;
}

Scores paired_scores(Arena *arena, const PairedCosts *paired, StandIn stand_in, size_t without)
{
    const Extremes *extremes = find_extremes(arena, paired, without);
    Scores scores = {.by_start = arena_new(arena, Cluster, paired->starts)};
    Cluster instance = {0};
    for (size_t i = 0; i < paired->pairs.count; i++) {
        const CasePair *pair = &paired->pairs.items[i];
        const double value = score(pair, stand_in, extremes[pair->of.start]);
        if (!isnan(value) && pair->of.problem != without) {
            add_value(&instance, value);
            add_value(&scores.by_start[pair->of.start], value);
        }
        const bool ends = i + 1 == paired->pairs.count || pair[1].of.instance != pair->of.instance;
        if (ends && instance.size > 0) {
            add_instance(arena, &scores, pair->of.problem, instance.sum / instance.size);
            instance = (Cluster){0};
        }
    }
    return scores;
}

double scores_ratio(const Scores *scores)
{
    return real_exp(cluster_mean(scores->clusters.items, scores->clusters.count));
}
