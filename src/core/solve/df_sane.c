/* DF-SANE, by La Cruz, Martínez and Raydan, with the constants of root(method="df-sane") in SciPy
 * 1.10, whose counts it gives. With f = |F|^2, and k counting from 0:
 *
 *   1. Bring |lambda| into [1e-10, 1e10], and put d = -lambda F.
 *   2. Let R be the largest of the last M values of f, plus f0 / (1 + k)^2. That last term is
 *      SciPy's; the paper has another.
 *   3. Accept x + a d if f there is at most R - gamma a^2 f. Otherwise try x - a d likewise,
 *      with an a of its own. Both start at 1.
 *   4. If both fail, shorten each a by quadratic interpolation, and go to 3.
 *   5. lambda = s.s / s.y.
 *
 * The method knows no set, so its answer is checked against the set at the end. */
#include "core/solve/df_sane.h"

#include <string.h>

#include "core/solve/progress.h"
#include "core/vector/lanes.h"

enum { MEMORY, GAMMA, FIRST };
enum { MOST_MEMORY = 1000 };

const Setting df_sane_settings[] = {
    [MEMORY] = {.name = "memory",
                .default_value = 10,
                .help = "the number of recent values of |F|^2 whose largest a trial must beat",
                .range = {RANGE_WHOLE, 1, MOST_MEMORY}},
    [GAMMA] = {.name = "delta",
               .default_value = 1e-4,
               .help = "the decrease constant, which the paper calls gamma",
               .range = {RANGE_OPEN, 0, 1}},
    [FIRST] = {.name = "first",
               .default_value = 1,
               .help = "the first spectral coefficient",
               .range = {RANGE_OPEN, 0, INFINITY}},
    {0},
};

static const double LEAST_LAMBDA = 1e-10, MOST_LAMBDA = 1e10;
static const double TAU_MIN = 0.1, TAU_MAX = 0.5; /* the bounds on the factor that shortens a */

/* The sums of a step, which are taken in one pass at each trial. */
typedef struct {
    double f, ss, sy;
} TrialSums;

typedef struct {
    const Task *task;
    size_t n;
    Progress progress;
    double *x, *residual, *trial_x, *trial_residual;
    double *recent; /* the last M values of f, as a ring */
    double f0, lambda;
    TrialSums sums; /* of the step to x */
} DfSane;

static size_t vectors_needed(const Method *method, size_t n)
{
    (void)method, (void)n;
    return 4;
}

static void *open_run(Arena *arena, const Task *task)
{
    VectorStore store = {.arena = arena, .n = task->objective->n};
    DfSane *self = arena_new(arena, DfSane, 1);
    *self = (DfSane){.task = task, .n = store.n};
    double **const vectors[] = {&self->x, &self->residual, &self->trial_x, &self->trial_residual};
    for (size_t i = 0; i < COUNT_OF(vectors); i++)
        *vectors[i] = vector_new(&store);
    self->recent = arena_new(arena, double, (size_t)task->method->settings.values[MEMORY]);
    return store.exhausted ? NULL : self;
}

static double *start_of(void *state)
{
    return ((DfSane *)state)->x;
}

/* The sums of a trial so far, in the order of core/vector/lanes.h. */
typedef struct {
    double f[LANES], ss[LANES], sy[LANES];
} TrialLanes;

/* Adds the rows from `first` to `end`, as far as they fill all the lanes. */
static VECTORISED void add_rows(const DfSane *self, size_t first, size_t end, TrialLanes *sums)
{
    const double *x = self->x, *residual = self->residual;
    const double *next_x = self->trial_x, *next_residual = self->trial_residual;
    TrialLanes lanes = *sums;
    for (size_t i = first; i + LANES <= end; i += LANES) {
        INDEPENDENT
        for (size_t k = 0; k < LANES; k++) {
            const double s = next_x[i + k] - x[i + k];
            lanes.f[k] += square(next_residual[i + k]);
            lanes.ss[k] += s * s;
            lanes.sy[k] += s * (next_residual[i + k] - residual[i + k]);
        }
    }
    *sums = lanes;
}

static TrialSums finish_sums(const DfSane *self, const TrialLanes *lanes)
{
    TrialSums sums = {lanes_total(lanes->f), lanes_total(lanes->ss), lanes_total(lanes->sy)};
    for (size_t i = self->n - self->n % LANES; i < self->n; i++) {
        const double s = self->trial_x[i] - self->x[i];
        sums.f += square(self->trial_residual[i]);
        sums.ss += s * s;
        sums.sy += s * (self->trial_residual[i] - self->residual[i]);
    }
    return sums;
}

/* Forms the trial, F there and the sums in one pass over memory. The trial is formed a little
 * ahead of F, whose rows read their neighbours. */
static void try_in_parts(DfSane *self, double step, TrialLanes *lanes)
{
    const size_t n = self->n;
    for (size_t first = 0, formed = 0; first < n; first += PART_ROWS) {
        const size_t end = n - first < PART_ROWS ? n : first + PART_ROWS;
        const size_t ahead = n - end < LANES ? n : end + LANES;
        vector_step(ahead - formed, self->x + formed, step, self->residual + formed,
                    self->trial_x + formed);
        formed = ahead;
        self->task->objective->problem->residual_part(n, self->trial_x, first, end,
                                                      self->trial_residual);
        add_rows(self, first, end, lanes);
    }
}

/* Makes x + step F the trial, and returns false at a limit. Both ways give the same bits. */
static bool try_step(DfSane *self, double step, TrialSums *sums)
{
    const Objective *objective = self->task->objective;
    Evaluator *evaluator = &self->progress.evaluator;
    TrialLanes lanes = {0};
    if (objective->problem->residual_part && !objective->noise) {
        if (!evaluator_count(evaluator, ASK_VALUE))
            return false;
        try_in_parts(self, step, &lanes);
    } else {
        vector_step(self->n, self->x, step, self->residual, self->trial_x);
        if (!evaluator_evaluate(evaluator, self->trial_x, NULL, self->trial_residual))
            return false;
        add_rows(self, 0, self->n, &lanes);
    }
    *sums = finish_sums(self, &lanes);
    return true;
}

static EvaluatedPoint current_point(const DfSane *self)
{
    return (EvaluatedPoint){
        .x = self->x, .f = NAN, .g = self->residual, .gg = self->sums.f, .ss = self->sums.ss};
}

/* Step 2. It takes in the current f, so it is called once an iteration. */
static double reference_value(DfSane *self)
{
    const size_t k = self->progress.iterate.k;
    const size_t memory = (size_t)self->task->method->settings.values[MEMORY];
    self->recent[k % memory] = self->sums.f;
    double largest = 0;
    for (size_t i = 0; i < memory && i <= k; i++)
        largest = fmax(largest, self->recent[i]);
    return largest + self->f0 / square(1 + (double)k);
}

/* Steps 3 and 4. Leaves the accepted point as the trial, and returns false only at a limit. It
 * ends, since R is at least f and each a falls to 0. A trial that is NaN counts as far too high. */
static bool search(DfSane *self, TrialSums *found)
{
    const double f = self->sums.f, reference = reference_value(self);
    const double gamma = self->task->method->settings.values[GAMMA];
    double steps[] = {1, -1};
    for (size_t side = 0;; side = 1 - side) {
        const double a = fabs(steps[side]);
        if (!try_step(self, steps[side] * -self->lambda, found))
            return false;
        self->progress.iterate.alpha = steps[side];
        if (found->f <= reference - gamma * a * a * f || a == 0)
            return true;
        const double interpolated = a * a * f / (found->f + (2 * a - 1) * f);
        steps[side] = copysign(fmin(fmax(interpolated, TAU_MIN * a), TAU_MAX * a), steps[side]);
    }
}

/* Says whether the run goes on. */
static bool iterate(DfSane *self)
{
    Progress *progress = &self->progress;
    if (fabs(self->lambda) > MOST_LAMBDA)
        self->lambda = copysign(MOST_LAMBDA, self->lambda);
    else if (fabs(self->lambda) < LEAST_LAMBDA)
        self->lambda = LEAST_LAMBDA;
    progress->iterate.theta = self->lambda;
    progress->iterate.descent = -self->lambda;

    TrialSums found = {.f = NAN};
    if (!isfinite(self->sums.f) || isnan(self->lambda)) {
        progress_fail(progress, self->sums.ss == 0 ? STATUS_ZERO_DIRECTION : STATUS_NON_FINITE);
        return false;
    }
    if (!search(self, &found) || !isfinite(found.f)) {
        progress_fail(progress, STATUS_NON_FINITE);
        return false;
    }
    vector_swap(&self->x, &self->trial_x);
    vector_swap(&self->residual, &self->trial_residual);
    self->sums = found;
    self->lambda = found.ss / found.sy;
    return progress_step(progress, current_point(self));
}

/* An answer that is outside the set by no more than the tolerance, in any component, is replaced by
 * its projection, if F is small enough there too. That value of F is ours, and is not counted. */
static bool settle_in_set(DfSane *self, EvaluatedPoint *answer)
{
    const size_t n = self->n;
    if (feasible_set_contains(&self->task->set, n, self->x))
        return true;
    memcpy(self->trial_x, self->x, n * sizeof *self->x);
    feasible_set_project(&self->task->set, n, self->trial_x);
    vector_step(n, self->x, -1, self->trial_x, self->trial_residual);
    if (!(vector_max_norm(n, self->trial_residual) <= self->progress.bound))
        return false;
    objective_evaluate(self->task->objective, self->trial_x, self->trial_residual);
    EvaluatedPoint projected = *answer;
    projected.x = self->trial_x;
    projected.g = self->trial_residual;
    projected.gg = vector_dot(n, projected.g, projected.g);
    if (!progress_solved(&self->progress, projected))
        return false;
    *answer = projected;
    return true;
}

static Outcome run(void *state)
{
    DfSane *self = state;
    Progress *progress = &self->progress;
    progress_reset(progress, self->task);
    bool going = evaluator_evaluate(&progress->evaluator, self->x, NULL, self->residual);
    self->f0 = vector_dot(self->n, self->residual, self->residual);
    self->sums = (TrialSums){.f = self->f0, .ss = NAN};
    self->lambda = self->task->method->settings.values[FIRST];
    if (!going)
        progress_fail(progress, STATUS_FAILED);
    for (going = going && progress_start(progress, current_point(self)); going;)
        going = iterate(self);

    EvaluatedPoint answer = current_point(self);
    if (progress->status == STATUS_SOLVED && !settle_in_set(self, &answer))
        progress->status = STATUS_OUTSIDE_SET;
    Outcome outcome = progress_outcome(progress);
    outcome.x = answer.x;
    outcome.f = NAN;
    outcome.gnorm = progress_norm(progress, answer);
    return outcome;
}

Method df_sane_method(const Settings *settings)
{
    static const SolverType type = {vectors_needed, open_run, start_of, run, .for_equations = true};
    return (Method){.solver = &type, .settings = *settings};
}
