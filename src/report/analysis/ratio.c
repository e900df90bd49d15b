#include "report/analysis/ratio.h"

#include <math.h>

#include "core/vector/elementary.h"

/* The least and the greatest log ratio; NaN while there are none. */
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

/* Extremes are taken for each start, so that more starts do not make failures dearer. A start
 * without a fair case borrows from the others. */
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

/* The log ratio of a case, or its stand-in; NaN if the case is left out. */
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

double papers_ratio(const Study *study, size_t method, size_t baseline, Measure measure)
{
    Arena scratch = {0};
    const PairedCosts paired = paired_costs(&scratch, study, method, baseline, measure);
    const Scores scores = paired_scores(&scratch, &paired, STAND_IN_EXTREME, NO_PROBLEM);
    const double ratio = scores_ratio(&scores);
    arena_free(&scratch);
    return ratio;
}

/* The jackknife's variance of a maximum is the square of its lead over the runner-up. One lead is
 * too noisy, so the mean square of two is taken, both over the third. */
enum { LEADS = 2 };

typedef struct {
    size_t cluster;
    double value;
} TailEntry;

/* The problems with the greatest values, the greatest first, and the failures that are given it. */
typedef struct {
    TailEntry top[LEADS + 2];
    size_t count;
    double failures; /* in instances */
} Tail;

static void tail_offer(Tail *tail, TailEntry entry)
{
    size_t at = 0;
    while (at < tail->count && tail->top[at].cluster != entry.cluster)
        at++;
    if (at == tail->count)
        tail->count += tail->count <= LEADS;
    else if (tail->top[at].value >= entry.value)
        return;
    for (; at > 0 && tail->top[at - 1].value < entry.value; at--)
        tail->top[at] = tail->top[at - 1];
    tail->top[at] = entry;
}

/* The number of pairs from `first` on that are of its instance. */
static size_t starts_of_instance(const PairedCosts *paired, size_t first)
{
    const CasePair *pairs = paired->pairs.items;
    size_t end = first;
    while (end < paired->pairs.count && pairs[end].of.instance == pairs[first].of.instance)
        end++;
    return end - first;
}

/* A tail of `sign` times the log ratio for each start, and a last one for all of them together,
 * which takes the failures of any start that has no lead of its own. */
static Tail *find_tails(Arena *arena, const PairedCosts *paired, double sign)
{
    Tail *tails = arena_new(arena, Tail, paired->starts + 1), *all = &tails[paired->starts];
    for (size_t d = 0, cluster = 0, starts = 1; d < paired->pairs.count; d++) {
        const CasePair *pair = &paired->pairs.items[d];
        cluster += d > 0 && pair[-1].of.problem != pair->of.problem;
        if (d == 0 || pair[-1].of.instance != pair->of.instance)
            starts = starts_of_instance(paired, d);
        if (pair->fair) {
            tail_offer(&tails[pair->of.start], (TailEntry){cluster, sign * pair->log_ratio});
            tail_offer(all, (TailEntry){cluster, sign * pair->log_ratio});
        } else if (sign * (pair->baseline_solves - pair->method_solves) > 0) {
            tails[pair->of.start].failures += 1 / (double)starts;
        }
    }
    for (size_t s = 0; s < paired->starts; s++)
        if (tails[s].count < 2)
            all->failures += tails[s].failures;
    return tails;
}

/* Adds to the leading clusters of each tail their share of its failures, and returns the total. */
static double add_leads(Arena *arena, const PairedCosts *paired, double sign, Cluster *clusters)
{
    const Tail *tails = find_tails(arena, paired, sign);
    double added = 0;
    for (const Tail *tail = tails; tail <= tails + paired->starts; tail++) {
        for (size_t i = 0; i + 1 < tail->count; i++) {
            const size_t leads = tail->count - 1;
            const double lead = tail->top[i].value - tail->top[leads].value;
            const double share = sign * tail->failures * lead / sqrt((double)leads);
            clusters[tail->top[i].cluster].sum += share;
            added += share;
        }
    }
    return added;
}

Cluster *leveraged_clusters(Arena *arena, const PairedCosts *paired, const Scores *papers)
{
    const size_t count = papers->clusters.count;
    Cluster *clusters = arena_new(arena, Cluster, count);
    for (size_t i = 0; i < count; i++)
        clusters[i] = papers->clusters.items[i];
    const double above = add_leads(arena, paired, 1, clusters);
    const double below = add_leads(arena, paired, -1, clusters);
    const double instances = (double)(papers->wins + papers->ties + papers->losses);
    for (size_t i = 0; i < count; i++)
        clusters[i].sum -= (above + below) * clusters[i].size / instances;
    return clusters;
}
