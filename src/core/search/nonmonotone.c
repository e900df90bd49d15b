/* Decrease from a reference value that looks back over earlier iterations, so that f may rise. */
#include <math.h>

#include "core/search/wolfe.h"

enum { KIND, MEMORY, ETA, TEST, DELTA, SIGMA, SHRINK, FIRST };
enum { KIND_GLL, KIND_ZHANG_HAGER };
enum { TEST_ARMIJO, TEST_WOLFE };
enum { MAX_MEMORY = 100 };

static const char *const kinds[] = {"gll", "zhang-hager", NULL};
static const char *const tests[] = {"armijo", "wolfe", NULL};

static const Setting settings[] = {
    [KIND] = {.name = "kind",
              .default_value = KIND_GLL,
              .words = kinds,
              .help = "R is the largest recent f (gll), or a weighted mean (zhang-hager)"},
    [MEMORY] = {.name = "memory",
                .default_value = 10,
                .help = "gll: how many values of f, the current one included",
                .range = {RANGE_WHOLE, 1, MAX_MEMORY},
                .idle_if = {"kind=zhang-hager"}},
    [ETA] = {.name = "eta",
             .default_value = 0.85,
             .help = "zhang-hager: the weight of the past",
             .range = {RANGE_CLOSED, 0, 1},
             .idle_if = {"kind=gll"}},
    [TEST] = {.name = "test",
              .default_value = TEST_WOLFE,
              .words = tests,
              .help = "backtrack (armijo), or also ask phi'(a) >= sigma phi'(0) (wolfe)"},
    [DELTA] = DELTA_SETTING(1e-4, 1),
    [SIGMA] = {.name = "sigma",
               .default_value = 0.9,
               .help = "wolfe: the curvature constant",
               .range = {RANGE_OPEN, 0, 1},
               .above = "delta",
               .idle_if = {"test=armijo"}},
    [SHRINK] = {.name = "shrink",
                .default_value = 0.5,
                .help = "armijo: the factor between one trial step and the next",
                .range = {RANGE_OPEN, 0, 1},
                .idle_if = {"test=wolfe", "trials=1"}},
    [FIRST] = TRIAL_SETTINGS(FIRST_ONE, 200),
    {0},
};

typedef struct {
    double recent[MAX_MEMORY]; /* a ring */
    double Q, C;
} NonmonotoneState;

static double largest_recent(NonmonotoneState *history, const Line *line, size_t memory)
{
    double largest = history->recent[line->k % memory] = line->origin.f;
    for (size_t i = 0; i < memory && i <= line->k; i++)
        largest = history->recent[i] > largest ? history->recent[i] : largest;
    return largest;
}

/* Q+ = eta Q + 1 and C+ = (eta Q C + f) / Q+. */
static double weighted_mean(NonmonotoneState *history, const Line *line, double eta)
{
    const double past = eta * history->Q;
    history->Q = past + 1;
    history->C = (past * history->C + line->origin.f) / history->Q;
    /* In theory C >= f. Rounding or an accelerated step can break that, and leave no step. */
    return history->C > line->origin.f ? history->C : line->origin.f;
}

/* Adds this line's f to the history, so it must be called once a line. */
static Wolfe conditions(const double *values, const Line *line, NonmonotoneState *history)
{
    const double reference = values[KIND] == (double)KIND_GLL
                                 ? largest_recent(history, line, (size_t)values[MEMORY])
                                 : weighted_mean(history, line, values[ETA]);
    return (Wolfe){reference, values[DELTA], values[SIGMA], INFINITY};
}

static double find(const Search *search, Line *line, void *state)
{
    const double *values = search->settings.values;
    const Wolfe wolfe = conditions(values, line, state);
    const Trials trials = trials_plan(search, line);
    return values[TEST] == (double)TEST_WOLFE
               ? wolfe_search(&wolfe, line, trials)
               : backtrack(line, wolfe.reference, wolfe.delta, values[SHRINK], trials);
}

static bool holds(const Search *search, const Line *line, LinePoint point, void *state)
{
    const Wolfe wolfe = conditions(search->settings.values, line, state);
    return search->settings.values[TEST] == (double)TEST_WOLFE
               ? wolfe_holds(&wolfe, line, point)
               : decreases(line, wolfe.reference, wolfe.delta, point);
}

const SearchRule rule_nonmonotone = {
    .name = "nonmonotone",
    .condition = "phi(a) <= R + delta a phi'(0), with R >= phi(0) from earlier values of f",
    .source = "Grippo, Lampariello, Lucidi, 1986, SIAM J. Numer. Anal. 23; "
              "Zhang, Hager, 2004, SIAM J. Optim. 14",
    .provenance = PROVENANCE_SECOND_HAND,
    .settings = settings,
    .trial_settings = FIRST,
    .state_size = sizeof(NonmonotoneState),
    .find = find,
    .initial_step = trials_initial_step,
    .holds = holds,
};
