#include "report/analysis/leverage.h"

#include <math.h>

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

/* Returns the sum of what it adds. */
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
