#include "core/search/quadratic_run.h"
#include "core/solve/restart.h"

typedef struct {
    size_t steps; /* that must look quadratic in a row, */
    bool up_to_n; /* or n if that is fewer */
    double accuracy;
    bool follows_search;
} AdaptiveTest;

typedef struct {
    AdaptiveTest test;
    QuadraticRun run;
    size_t r; /* steps since the last restart */
} AdaptiveRestart;

static void *open_state(const RestartRule *rule, const Search *search, VectorStore *store)
{
    (void)search;
    AdaptiveRestart *self = arena_new(store->arena, AdaptiveRestart, 1);
    self->test = *(const AdaptiveTest *)rule->definition;
    if (self->test.up_to_n && store->n < self->test.steps)
        self->test.steps = store->n;
    return self;
}

static void reset(void *state)
{
    AdaptiveRestart *self = state;
    *self = (AdaptiveRestart){.test = self->test};
}

static bool due(void *state, Line *line)
{
    AdaptiveRestart *self = state;
    const LinePoint from = {0, line->last.f, line->last.slope};
    const LinePoint to = {line->last.step, line->origin.f, line->trial.products.gd};
    quadratic_run_begin(&self->run, from.f, line->restarted);
    quadratic_run_end(&self->run, from, to, self->test.accuracy);
    self->r = line->restarted ? 1 : self->r + 1;

    /* A quasi-Newton direction has no conjugacy to lose, and in a subspace it restarts itself. */
    if (line->quasi_newton.dimension > 0)
        return line->quasi_newton.dimension == line->n && self->r >= 6 * line->n;
    if (self->test.follows_search && line->restart_advised)
        return true;
    return self->r >= 6 * line->n || (self->run.q == self->test.steps && self->run.q != self->r);
}

static const AdaptiveTest hager_zhang = {QUADRATIC_STEPS, true, QUADRATIC_ACCURACY, true};
static const AdaptiveTest dai_kou = {.steps = 3, .accuracy = 1e-3};

const RestartRule restart_adaptive = {
    .definition = &hager_zhang, .open = open_state, .reset = reset, .due = due};
const RestartRule restart_dai_kou = {
    .definition = &dai_kou, .open = open_state, .reset = reset, .due = due};
