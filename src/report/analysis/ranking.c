#include "report/analysis/ranking.h"

#include <math.h>
#include <stdlib.h>

#include "core/base/number.h"
#include "core/vector/elementary.h"

typedef struct {
    size_t method;
    int side; /* of the baseline: -1 is ahead */
    double score;
} Contender;

void case_scores(const Study *study, Measure measure, size_t case_, const size_t *methods,
                 size_t count, double *logs)
{
    double least = INFINITY, dearest = 0;
    for (size_t i = 0; i < count; i++) {
        const RunOutcome *outcome = study_outcome(study, methods[i], case_);
        const double cost = study_cost(study, outcome, measure);
        dearest = isfinite(cost) ? fmax(dearest, cost) : dearest;
        least = outcome->worse_minimum ? least : fmin(least, cost);
    }
    for (size_t i = 0; i < count; i++) {
        const RunOutcome *outcome = study_outcome(study, methods[i], case_);
        logs[i] = NAN;
        if (!outcome->run || study->lacks[methods[i]][measure] || dearest == 0)
            continue;
        const double cost = study_cost(study, outcome, measure);
        logs[i] = real_log(outcome->worse_minimum ? dearest : fmin(cost, dearest)) -
                  real_log(fmin(least, dearest));
        logs[i] += isinf(cost) ? real_log(LEAST_FAILURE_FACTOR) : 0;
    }
}

static void score_methods(Arena *scratch, const Study *study, Measure measure, Standing *standings)
{
    Cluster *logs = arena_new(scratch, Cluster, study->methods);
    size_t *methods = arena_new(scratch, size_t, study->methods);
    double *own = arena_new(scratch, double, study->methods);
    for (size_t method = 0; method < study->methods; method++)
        methods[method] = method;
    for (size_t c = 0; c < study->cases.count; c++) {
        case_scores(study, measure, c, methods, study->methods, own);
        for (size_t method = 0; method < study->methods; method++) {
            if (isnan(own[method]))
                continue;
            logs[method].sum += own[method];
            logs[method].size++;
            standings[method].firsts +=
                own[method] == 0 && !study_outcome(study, method, c)->worse_minimum;
        }
    }
    for (size_t method = 0; method < study->methods; method++)
        standings[method].score = real_exp(cluster_mean(&logs[method], logs[method].size > 0));
}

static int compare_merit(const Contender *a, const Contender *b)
{
    return a->side != b->side ? a->side - b->side : numbers_compare(&a->score, &b->score);
}

static int compare_contenders(const void *left, const void *right)
{
    const Contender *a = left, *b = right;
    const int order = compare_merit(a, b);
    return order ? order : (a->method > b->method) - (a->method < b->method);
}

static int side_of(Verdict verdict, double score, double baseline_score)
{
    if (isnan(score))
        return 2;
    if (verdict_decides(verdict))
        return verdict == VERDICT_BETTER ? -1 : 1;
    return numbers_compare(&score, &baseline_score);
}

Ranking ranking_make(Arena *arena, const Study *study, Measure measure,
                     const Assessment *assessments, size_t baseline)
{
    const Ranking ranking = {.standings = arena_new(arena, Standing, study->methods),
                             .order = arena_new(arena, size_t, study->methods)};
    Arena scratch = {0};
    score_methods(&scratch, study, measure, ranking.standings);
    Contender *all = arena_new(&scratch, Contender, study->methods);
    for (size_t method = 0; method < study->methods; method++) {
        const double score = ranking.standings[method].score;
        const int side =
            side_of(assessments[method].verdict, score, ranking.standings[baseline].score);
        all[method] = (Contender){method, side, score};
    }
    qsort(all, study->methods, sizeof *all, compare_contenders);
    for (size_t place = 0, rank = 1; place < study->methods; place++) {
        if (place > 0 && compare_merit(&all[place - 1], &all[place]) != 0)
            rank = place + 1;
        ranking.order[place] = all[place].method;
        ranking.standings[all[place].method].rank = isnan(all[place].score) ? 0 : rank;
    }
    arena_free(&scratch);
    return ranking;
}
