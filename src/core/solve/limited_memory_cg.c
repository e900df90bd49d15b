/* The limited memory conjugate gradient method of Hager and Zhang, SIAM J. Optim. 23 (2013), with
 * the defaults of their program CG_DESCENT 6.8, whose parameter is named beside each constant.
 *
 * In exact arithmetic, on a quadratic, a CG gradient is orthogonal to all earlier steps. The method
 * keeps its last m steps, with an orthonormal basis Z of their span, and goes through three phases:
 *
 *   1. Standard CG, until the gradient lies almost wholly in that span: orthogonality is lost.
 *   2. L-BFGS inside the span, until the gradient is almost orthogonal to it again.
 *   3. One preconditioned CG step, which leads back to phase 1.
 *
 * A name that ends in _hat holds coordinates in the basis: g_hat = Z'g. nu is |Z'g|/|g|. */
#include "core/solve/limited_memory_cg.h"

#include <string.h>

#include "core/solve/lbfgs.h"
#include "core/solve/step_window.h"

static const double ENTER_FULL = 1 - 1e-3;   /* 1 - eta0: enter above this nu with m steps */
static const double ENTER_EARLY = 1 - 1e-10; /* 1 - eta2: enter above this nu with fewer */
static const double LEAVE = 0.1;             /* 1 - eta1: leave below this nu */

enum {
    WATCH_LENGTH = 8,   /* SubCheck: nu is watched for this many times m steps, */
    FIRST_PAUSE = 4,    /* SubSkip: and then not for this many times m, which doubles each time */
    RESTART_FACTOR = 6, /* restart_fac: phase 2 restarts after this many times its dimension */
};

typedef struct {
    size_t m;
    double eta; /* BetaLower */
} CgParameters;

/* A step of the window, along d = -g + beta (the d before). */
typedef struct {
    double alpha, beta, sy;
} WindowStep;

/* The state of phase 1, which watches nu. */
typedef struct {
    WindowStep *steps; /* one for each direction of the window */
    /* If the window has dropped a direction, its spare vector holds that. Otherwise it holds the
     * gradient at the start of its oldest step. */
    bool dropped;
    double *g_hat, *d_hat;
    double nu_squared;
    bool paused;
    size_t since; /* the step at which it began to watch or to pause */
    size_t pause; /* the length of the next pause */
} Watch;

/* The state of phases 2 and 3, in which Z is frozen. */
typedef struct {
    StepWindow window;
    SecantPairs pairs;
    double *g_hat, *y_hat, *d_hat;
    size_t steps; /* since the subspace was entered or restarted */
} Subspace;

typedef struct {
    CgParameters parameters;
    enum { STANDARD_CG, IN_SUBSPACE, LEAVING } phase;
    double beta; /* of the last direction */
    StepWindow window;
    Watch watch;
    Subspace subspace;
} LimitedMemoryCg;

/* The program takes d.y as the difference of the two slopes, and its counts depend on that. */
static double slope_change(const LastStep *step)
{
    return step->scalars.gd - step->scalars.pd;
}

/* Phase 1: standard CG. */

/* beta = max((g.y - y.y g.d / d.y) / d.y, eta p.d / d.d) */
static double standard_beta(const LastStep *step, double eta)
{
    const Scalars *s = &step->scalars;
    const double dy = slope_change(step);
    return fmax((s->gy - s->yy * s->gd / dy) / dy, eta * s->pd / s->dd);
}

/* Starts to watch afresh after k steps. */
static void begin_watch(LimitedMemoryCg *self, size_t k)
{
    self->window.count = 0;
    self->watch.paused = false;
    self->watch.since = k;
    self->watch.pause = FIRST_PAUSE * self->parameters.m;
}

/* Watching costs a pass over each direction, so it pauses ever longer while it finds nothing. */
static bool is_watching(LimitedMemoryCg *self, size_t k)
{
    Watch *watch = &self->watch;
    if (k - watch->since > (watch->paused ? watch->pause : WATCH_LENGTH * self->parameters.m)) {
        watch->pause *= watch->paused ? 2 : 1;
        watch->paused = !watch->paused;
        watch->since = k;
        self->window.count = 0;
    }
    return !watch->paused;
}

/* The coordinates of d = -p + beta (the d before) follow from those of its two terms, and its part
 * outside the span is that of p. So adding it to the window takes no inner product. */
static void add_to_window(LimitedMemoryCg *self, const LastStep *step)
{
    StepWindow *window = &self->window;
    Watch *watch = &self->watch;
    const Scalars *s = &step->scalars;
    const size_t count = window->count;
    for (size_t i = 0; i < count; i++)
        watch->d_hat[i] = self->beta * window->columns[count - 1][i] - watch->g_hat[i];
    window_add(window, step->d, watch->d_hat,
               sqrt(count == 0 ? s->dd : (1 - watch->nu_squared) * s->pp));

    watch->dropped = count == window->capacity;
    if (watch->dropped)
        memmove(watch->steps, watch->steps + 1, (count - 1) * sizeof *watch->steps);
    else if (count == 0 && self->beta != 0)
        memcpy(window->directions[window->capacity], step->p, step->n * sizeof(double));
    watch->steps[window->count - 1] =
        (WindowStep){s->alpha, self->beta, s->alpha * slope_change(step)};
}

/* Takes in a step of phase 1 or 3. */
static bool orthogonality_is_lost(LimitedMemoryCg *self, const LastStep *step)
{
    StepWindow *window = &self->window;
    Watch *watch = &self->watch;
    if (!is_watching(self, step->k))
        return false;
    add_to_window(self, step);
    window_coordinates(window, step->g, step->scalars.gd, watch->g_hat);
    watch->nu_squared = vector_dot(window->count, watch->g_hat, watch->g_hat) / step->scalars.gg;

    const double nu = sqrt(watch->nu_squared);
    if (!isfinite(nu) || (window->count == 1 && nu > ENTER_EARLY)) {
        window->count = 0;
        return false;
    }
    return nu > (window->count == window->capacity ? ENTER_FULL : ENTER_EARLY);
}

/* Phase 2: L-BFGS in the subspace. */

/* The coordinates of the gradient at the start of the window's step j, which is
 * beta_j d_(j-1) - d_j. */
static void earlier_gradient(const LimitedMemoryCg *self, size_t j, double *g_hat)
{
    const StepWindow *window = &self->window;
    const double beta = self->watch.steps[j].beta;
    const double *before = j > 0 ? window->columns[j - 1] : g_hat;
    if (j == 0 && beta != 0) {
        window_coordinates(window, window->directions[window->capacity], NAN, g_hat);
        if (!self->watch.dropped)
            return;
    }
    for (size_t i = 0; i < window->count; i++)
        g_hat[i] = (beta != 0 ? beta * before[i] : 0) - window->columns[j][i];
}

/* Adds the pair of a step alpha d. On entry y_hat holds the coordinates of the new gradient. */
static void add_pair(Subspace *subspace, double alpha, const double *d_hat, double sy)
{
    const size_t dimension = subspace->window.count;
    for (size_t i = 0; i < dimension; i++) {
        const double g = subspace->y_hat[i];
        subspace->y_hat[i] = g - subspace->g_hat[i];
        subspace->g_hat[i] = g;
    }
    const double yy = vector_dot(dimension, subspace->y_hat, subspace->y_hat);
    SecantPair *pair = secant_pairs_add(&subspace->pairs, sy, yy);
    for (size_t i = 0; pair && i < dimension; i++) {
        pair->s[i] = alpha * d_hat[i];
        pair->y[i] = subspace->y_hat[i];
    }
}

/* Forgets the pairs, so that the next direction is -Z Z'g. */
static void restart_subspace(Subspace *subspace)
{
    subspace->pairs.count = subspace->steps = 0;
}

/* Freezes Z, and begins the L-BFGS matrix with the pairs of the window's own steps. */
static void enter_subspace(LimitedMemoryCg *self)
{
    Subspace *subspace = &self->subspace;
    const size_t dimension = self->window.count;
    subspace->window = self->window;
    restart_subspace(subspace);
    earlier_gradient(self, 0, subspace->g_hat);
    for (size_t j = 0; j < dimension; j++) {
        const WindowStep step = self->watch.steps[j];
        if (j + 1 < dimension)
            earlier_gradient(self, j + 1, subspace->y_hat);
        else
            memcpy(subspace->y_hat, self->watch.g_hat, dimension * sizeof(double));
        add_pair(subspace, step.alpha, self->window.columns[j], step.sy);
    }
}

/* Takes in a step of phase 2. */
static bool orthogonality_is_regained(Subspace *subspace, const LastStep *step)
{
    const double alpha = step->scalars.alpha;
    window_coordinates(&subspace->window, step->g, NAN, subspace->y_hat);
    add_pair(subspace, alpha, subspace->d_hat, alpha * slope_change(step));
    subspace->steps++;
    return vector_dot(subspace->window.count, subspace->g_hat, subspace->g_hat) <
           LEAVE * LEAVE * step->scalars.gg;
}

/* d_hat = -H g_hat */
static void solve_in_subspace(Subspace *subspace)
{
    secant_pairs_direction(&subspace->pairs, subspace->window.count, subspace->g_hat,
                           subspace->d_hat);
}

/* Phase 3: the preconditioned step. */

/* d = -Z (H - tau I) Z'g - tau g + beta d, where tau = s.y / y.y. */
static DirectionProducts leave_subspace(Subspace *subspace, const LastStep *step, double eta,
                                        double *d)
{
    const size_t dimension = subspace->window.count;
    const Scalars *s = &step->scalars;
    const double dy = slope_change(step), tau = s->alpha * dy / s->yy;
    const double gy_outside = s->gy - vector_dot(dimension, subspace->g_hat, subspace->y_hat);
    const double yy_outside =
        fmax(s->yy - vector_dot(dimension, subspace->y_hat, subspace->y_hat), 0);
    const double beta =
        fmax(tau * (gy_outside - yy_outside * s->gd / dy) / dy, eta * s->alpha * s->pd / dy);

    solve_in_subspace(subspace);
    for (size_t i = 0; i < dimension; i++)
        subspace->d_hat[i] += tau * subspace->g_hat[i];
    vector_next_direction(step->n,
                          &(DirectionUpdate){.theta = tau, .beta = beta, .g = step->g, .d = d});
    return window_expand(&subspace->window, subspace->d_hat, true, step->g, d);
}

/* The three phases as a Direction. */

static void *open_state(const Direction *direction, VectorStore *store)
{
    LimitedMemoryCg *self = arena_new(store->arena, LimitedMemoryCg, 1);
    self->parameters = *(const CgParameters *)direction->definition;
    const size_t m = self->parameters.m;
    if (m == 0)
        return self;
    self->window = window_open(store, m);
    self->watch.steps = arena_new(store->arena, WindowStep, m);

    VectorStore small = {.arena = store->arena, .n = m};
    self->subspace.pairs = secant_pairs_open(&small, m);
    double **const coordinates[] = {&self->watch.g_hat, &self->watch.d_hat, &self->subspace.g_hat,
                                    &self->subspace.y_hat, &self->subspace.d_hat};
    for (size_t i = 0; i < COUNT_OF(coordinates); i++)
        *coordinates[i] = vector_new(&small);
    store->exhausted |= small.exhausted;
    return self;
}

static void restart(void *state)
{
    LimitedMemoryCg *self = state;
    self->phase = STANDARD_CG;
    self->beta = 0;
    self->window.count = 0;
}

static void reset(void *state)
{
    restart(state);
    begin_watch(state, 0);
}

static bool update(void *state, const LastStep *step)
{
    LimitedMemoryCg *self = state;
    Subspace *subspace = &self->subspace;
    if (self->phase == IN_SUBSPACE) {
        self->phase = orthogonality_is_regained(subspace, step) ? LEAVING : IN_SUBSPACE;
    } else if (self->parameters.m > 0 && orthogonality_is_lost(self, step)) {
        enter_subspace(self);
        self->phase = IN_SUBSPACE;
    } else {
        self->phase = STANDARD_CG;
        return false;
    }
    begin_watch(self, step->k);
    if (self->phase == IN_SUBSPACE &&
        (step->restart_advised || subspace->steps == RESTART_FACTOR * subspace->window.count))
        restart_subspace(subspace);
    return false;
}

static void form(void *state, const LastStep *step, NextDirection *next)
{
    LimitedMemoryCg *self = state;
    Subspace *subspace = &self->subspace;
    next->by = (Coefficients){.theta = NAN, .beta = NAN, .gamma = NAN};
    switch (self->phase) {
    case STANDARD_CG:
        self->beta = standard_beta(step, self->parameters.eta);
        direction_combine(step, (Coefficients){.theta = 1, .beta = self->beta}, next);
        break;
    case IN_SUBSPACE: /* d = -Z H Z'g */
        solve_in_subspace(subspace);
        next->products = window_expand(&subspace->window, subspace->d_hat, false, step->g, next->d);
        next->by.restart = subspace->pairs.count == 0;
        break;
    case LEAVING:
        self->beta = NAN;
        next->products = leave_subspace(subspace, step, self->parameters.eta, next->d);
        break;
    }
}

static QuasiNewton quasi_newton(const void *state)
{
    const LimitedMemoryCg *self = state;
    if (self->phase == STANDARD_CG)
        return (QuasiNewton){0};
    return (QuasiNewton){self->subspace.window.count, self->subspace.pairs.count};
}

static Direction for_size(const Direction *direction, size_t n)
{
    const CgParameters *parameters = direction->definition;
    return n <= parameters->m ? lbfgs_direction(n) : *direction;
}

Direction limited_memory_cg_direction(Arena *arena, size_t memory, double eta)
{
    CgParameters *parameters = arena_new(arena, CgParameters, 1);
    *parameters = (CgParameters){memory, eta};
    return (Direction){.definition = parameters,
                       .products = WANT_GY | WANT_YY,
                       .vectors = memory > 0 ? memory + 1 : 0,
                       .for_size = for_size,
                       .open = open_state,
                       .reset = reset,
                       .update = update,
                       .form = form,
                       .restart = restart,
                       .quasi_newton = quasi_newton};
}
