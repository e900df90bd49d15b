/* Backtracking until the plane through z with normal F(z) separates w from every solution. With
 * low = high = 1 the condition is that of Solodov and Svaiter, and with low = 0 and high = inf it
 * is the other common one, which has the factor |F(z)|. */
#include "core/search/projection_search.h"

#include <math.h>

enum { FIRST, SHRINK, SIGMA, LOW, HIGH, FLOOR, TEST_TRIAL };

static const Setting settings[] = {
    [FIRST] = {.name = "first",
               .default_value = 1,
               .help = "the first trial step",
               .range = {RANGE_OPEN, 0, INFINITY}},
    [SHRINK] = {.name = "shrink",
                .default_value = 0.5,
                .help = "the factor between one trial step and the next",
                .range = {RANGE_OPEN, 0, 1}},
    [SIGMA] = {.name = "sigma",
               .default_value = 0.01,
               .help = "the constant of the condition",
               .range = {RANGE_OPEN, 0, INFINITY}},
    [LOW] = {.name = "low",
             .default_value = 1,
             .help = "the least value of the factor |F(z)|",
             .range = {RANGE_HALF_OPEN, 0, INFINITY}},
    [HIGH] = {.name = "high",
              .default_value = 1,
              .help = "the greatest value of the factor |F(z)|; it may be inf",
              .range = {RANGE_EXTENDED, 0, INFINITY},
              .at_least = "low"},
    [FLOOR] = {.name = "floor",
               .default_value = 1e-10,
               .help = "the search gives up at a step that is no longer than this",
               .range = {RANGE_OPEN, 0, INFINITY}},
    [TEST_TRIAL] = {.name = "test_trial",
                    .default_value = 1,
                    .words = (const char *const[]){"no", "yes", NULL},
                    .help = "whether the run ends at a trial z that solves the equations"},
    {0},
};

const SearchRule rule_projection = {
    .name = "projection",
    .condition = "for equations: -F(z)'d >= sigma a min(max(|F(z)|, low), high) |d|^2",
    .source = "Solodov and Svaiter's method; the factor |F(z)| is as later programs have it",
    .provenance = PROVENANCE_SECOND_HAND,
    .settings = settings,
    .exhausted = EXHAUSTED_ACCEPT,
};

double projection_first_step(const Search *search)
{
    return search->settings.values[FIRST];
}

bool projection_tests_trial(const Search *search)
{
    return search->settings.values[TEST_TRIAL] != 0;
}

bool projection_holds(const Search *search, double step, Products products, double dd)
{
    const double *values = search->settings.values;
    const double omega = fmin(fmax(sqrt(products.gg), values[LOW]), values[HIGH]);
    return isfinite(products.gg) && -products.gd >= values[SIGMA] * step * omega * dd;
}

SearchResult projection_search(const Search *search, ResidualLine *line)
{
    const double *values = search->settings.values;
    SearchResult result = {.outcome = SEARCH_ACCEPTED, .step = values[FIRST]};
    for (;;) {
        if (result.nf > 0 || !line->has_trial)
            vector_step(line->n, line->w, result.step, line->d, line->z);
        if (!evaluator_evaluate(line->evaluator, line->z, NULL, line->residual))
            return (SearchResult){.outcome = SEARCH_FAILED, .step = NAN};
        result.nf++;
        vector_products(line->n, line->residual, line->residual, line->d, 0, &line->products);
        if (line->evaluator->objective->noise)
            noise_on_products(line->evaluator->objective->noise, &line->products);
        result.finite = isfinite(line->products.gg);
        if (projection_holds(search, result.step, line->products, line->dd))
            return result;
        if (result.step <= values[FLOOR])
            break;
        result.step *= values[SHRINK];
    }
    if (search->exhausted == EXHAUSTED_FAIL)
        return (SearchResult){.outcome = SEARCH_FAILED, .step = NAN};
    result.outcome = SEARCH_EXHAUSTED;
    return result;
}
