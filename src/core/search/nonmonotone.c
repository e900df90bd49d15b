/* Decrease from a reference value that looks back over earlier iterations, so that f may rise. */
#include <math.h>

#include "core/search/ranges.h"
#include "core/search/rules.h"

enum { KIND, MEMORY, ETA, TEST, DELTA, SIGMA, SHRINK, FIRST };
enum { KIND_GLL, KIND_ZHANG_HAGER };
enum { TEST_ARMIJO, TEST_WOLFE };
enum { MAX_MEMORY = 100 };

static const char *const kinds[] = {"gll", "zhang-hager", NULL};
static const char *const tests[] = {"armijo", "wolfe", NULL};

static const Setting settings[] = {
    {"kind", KIND_GLL, kinds, "R is the largest recent f (gll), or a weighted mean (zhang-hager)"},
    {"memory", 10, NULL, "gll: how many values of f, the current one included"},
    {"eta", 0.85, NULL, "zhang-hager: the weight of the past"},
    {"test", TEST_WOLFE, tests, "backtrack (armijo), or also ask phi'(a) >= sigma phi'(0) (wolfe)"},
    {"delta", 1e-4, NULL, "the decrease constant"},
    {"sigma", 0.9, NULL, "wolfe: the curvature constant"},
    {"shrink", 0.5, NULL, "armijo: the factor between one trial step and the next"},
    TRIAL_SETTINGS(FIRST_ONE, 200),
    {0},
};

typedef struct {
    double recent[MAX_MEMORY]; /* a ring */
    double Q, C;
} NonmonotoneState;

static bool validate_kind(const double *values, Place place, Error *error)
{
    if (values[KIND] == (double)KIND_GLL)
        return range_count("memory", values[MEMORY], MAX_MEMORY, place, error) &&
               range_idle(&settings[ETA], values[ETA], "kind=gll", place, error);
    return range_closed("eta", values[ETA], 0, 1, place, error) &&
           range_idle(&settings[MEMORY], values[MEMORY], "kind=zhang-hager", place, error);
}

static bool validate_test(const double *values, Place place, Error *error)
{
    if (values[TEST] == (double)TEST_WOLFE)
        return range_ordered("delta", values[DELTA], "sigma", values[SIGMA], 1, place, error) &&
               range_idle(&settings[SHRINK], values[SHRINK], "test=wolfe", place, error);
    return range_open("delta", values[DELTA], 0, 1, place, error) &&
           range_open("shrink", values[SHRINK], 0, 1, place, error) &&
           range_idle(&settings[SIGMA], values[SIGMA], "test=armijo", place, error) &&
           trials_check_use(&values[FIRST], &settings[SHRINK], values[SHRINK], place, error);
}

static bool validate(const Search *search, Place place, Error *error)
{
    const double *values = search->settings.values;
    return trials_validate(&values[FIRST], place, error) && validate_kind(values, place, error) &&
           validate_test(values, place, error);
}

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

/* Takes in this line's f, so it is called once a line. */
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
    .settings = settings,
    .trial_settings = FIRST,
    .validate = validate,
    .state_size = sizeof(NonmonotoneState),
    .find = find,
    .initial_step = trials_initial_step,
    .holds = holds,
};
