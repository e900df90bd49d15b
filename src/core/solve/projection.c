/* The loop of equations: the projection method of Solodov and Svaiter for F(x) = 0 on a closed
 * convex set C, with relaxation and inertia. It starts from w = x = x0 and d = -F(w).
 *
 *   1. Search along d for z = w + a d. Stop if z is a solution in C.
 *   2. Project: x+ = P(w - relaxation xi F(z)), where xi = F(z).(w - z) / |F(z)|^2. Stop if x+ is
 *      a solution.
 *   3. Add inertia: w+ = x+ + theta (x+ - x). Stop if w+ is a solution in C. Without it, w+ = x+.
 *   4. Form the next direction from g = F(w+), p = F(w), d, and s = w+ - w, which is not a d. */
#include "core/solve/projection.h"

#include <string.h>

#include "core/search/projection_search.h"
#include "core/solve/progress.h"
#include "core/vector/lanes.h"

const char *const inertia_names[] = {
    [INERTIA_K] = "k", [INERTIA_N] = "n", [INERTIA_MOVED] = "moved", NULL};

typedef struct {
    double *x, *residual;
    double gg; /* |F(x)|^2 */
} ResidualPoint;

typedef struct {
    const Task *task;
    const Method *method;
    size_t n;
    Direction direction;
    void *direction_state, *restart_state;

    Progress progress;
    ResidualPoint w;
    ResidualPoint z; /* holds each new point, until that changes places with w or x */
    ResidualPoint x; /* only under inertia; otherwise x is w */
    double *d, *s;
    LastStep step;
    EvaluatedPoint answer; /* the last iterate */
    size_t restarts, stalls, violations;
    Reason reason; /* why the last search failed */
    double worst_descent;
} ProjectionLoop;

static size_t vectors_needed(const Method *method, size_t n)
{
    return (method->inertia ? 8 : 6) + direction_for_size(&method->direction, n).vectors +
           method->restart->vectors;
}

static ResidualPoint point_open(VectorStore *store)
{
    double *x = vector_new(store);
    return (ResidualPoint){.x = x, .residual = vector_new(store)};
}

static void *open_loop(Arena *arena, const Task *task)
{
    const Method *method = task->method;
    VectorStore store = {.arena = arena, .n = task->objective->n};
    ProjectionLoop *loop = arena_new(arena, ProjectionLoop, 1);
    *loop = (ProjectionLoop){.task = task,
                             .method = method,
                             .n = store.n,
                             .direction = direction_for_size(&method->direction, store.n)};
    loop->w = point_open(&store);
    loop->z = point_open(&store);
    if (method->inertia)
        loop->x = point_open(&store);
    loop->d = vector_new(&store);
    loop->s = vector_new(&store);
    loop->direction_state = loop->direction.open(&loop->direction, &store);
    loop->restart_state = method->restart->open(method->restart, &store);
    return store.exhausted ? NULL : loop;
}

static double *start_of(void *state)
{
    return ((ProjectionLoop *)state)->w.x;
}

static void swap_points(ResidualPoint *a, ResidualPoint *b)
{
    const ResidualPoint held = *a;
    *a = *b;
    *b = held;
}

static EvaluatedPoint evaluated(const ResidualPoint *point, double ss)
{
    return (EvaluatedPoint){
        .x = point->x, .f = NAN, .g = point->residual, .gg = point->gg, .ss = ss};
}

/* Stops the run, and returns false. A limit that has been reached takes the place of the status. */
static bool stop(ProjectionLoop *loop, Status status)
{
    progress_fail(&loop->progress, status);
    return false;
}

/* The same in an iteration whose search has been made, and so counts in NI. */
static bool stop_after_search(ProjectionLoop *loop, Status status)
{
    loop->progress.iterate.k++;
    return stop(loop, status);
}

/* Evaluates F at z, outside a search. Returns whether it is finite. */
static bool evaluate_z(ProjectionLoop *loop)
{
    ResidualPoint *z = &loop->z;
    loop->progress.outside.nf +=
        evaluator_evaluate(&loop->progress.evaluator, z->x, NULL, z->residual);
    z->gg = vector_dot(loop->n, z->residual, z->residual);
    return isfinite(z->gg);
}

static bool is_solution(ProjectionLoop *loop, const ResidualPoint *point)
{
    return progress_next_solved(&loop->progress, evaluated(point, NAN)) &&
           feasible_set_contains(&loop->task->set, loop->n, point->x);
}

/* Ends an iteration at this point of the set, and says whether the run goes on. */
static bool end_iteration(ProjectionLoop *loop, const ResidualPoint *point, double ss)
{
    loop->answer = evaluated(point, ss);
    return progress_step(&loop->progress, loop->answer);
}

/* Step 4. */

static bool is_downhill(const NextDirection *next)
{
    return next->products.gd < 0 && isfinite(next->products.dd);
}

/* Forms the method's own direction, or -g if it restarts. */
static void form_direction(ProjectionLoop *loop, NextDirection *next)
{
    const LastStep *step = &loop->step;
    if (step->k > 0) {
        const bool wanted = loop->direction.update(loop->direction_state, step);
        if (!loop->method->restart->due(loop->restart_state, step, (QuasiNewton){0}) && !wanted) {
            loop->direction.form(loop->direction_state, step, next);
            return;
        }
    }
    direction_combine(step, (Coefficients){.theta = 1, .restart = step->k > 0}, next);
}

/* Applies the method's rule to a direction that is not downhill. False if the run fails. */
static bool mend_direction(ProjectionLoop *loop, NextDirection *next)
{
    const Coefficients by = next->by;
    if (loop->method->uphill == UPHILL_FAIL) {
        loop->reason = REASON_UPHILL;
        return stop(loop, STATUS_LINE_SEARCH_FAILED);
    }
    if (loop->method->uphill == UPHILL_REVERSE) {
        direction_combine(&loop->step, (Coefficients){.beta = -1}, next);
        next->by = (Coefficients){-by.theta, -by.beta, -by.gamma, by.restart};
    }
    if (loop->method->uphill != UPHILL_KEEP && !is_downhill(next)) {
        direction_combine(&loop->step, (Coefficients){.theta = 1, .restart = true}, next);
        loop->restarts++;
    }
    return true;
}

static bool choose_direction(ProjectionLoop *loop, NextDirection *next)
{
    /* A zero of F that lay in the set would have ended the run. */
    if (loop->w.gg == 0 && !feasible_set_contains(&loop->task->set, loop->n, loop->w.x))
        return stop(loop, STATUS_OUTSIDE_SET);
    *next = (NextDirection){.d = loop->d,
                            .initial_step = projection_first_step(&loop->method->search),
                            .trial_x = loop->z.x};
    form_direction(loop, next);
    loop->worst_descent = fmax(loop->worst_descent, next->products.gd / loop->w.gg);
    if (!is_downhill(next) && !mend_direction(loop, next))
        return false;
    if (!isfinite(next->products.dd))
        return stop(loop, STATUS_NON_FINITE);
    if (next->products.dd == 0)
        return stop(loop, STATUS_ZERO_DIRECTION);
    progress_note_direction(&loop->progress, next, loop->w.gg);
    return true;
}

/* Records the step from w to z, which then becomes w. */
static void take_step(ProjectionLoop *loop, const NextDirection *taken)
{
    const size_t n = loop->n;
    LastStep *step = &loop->step;
    Scalars *scalars = &step->scalars;
    swap_points(&loop->w, &loop->z);
    step->k++;
    step->x = loop->w.x;
    step->g = loop->w.residual;
    step->p = loop->z.residual;
    step->restarted = taken->by.restart;
    scalars->k = (double)step->k;
    scalars->alpha = loop->progress.iterate.alpha;
    scalars->pp = loop->z.gg;
    scalars->pd = taken->products.gd;
    scalars->dd = taken->products.dd;

    Products products = {0};
    vector_products(n, step->g, step->p, loop->d,
                    loop->direction.products | loop->method->restart->products, &products);
    if (loop->progress.evaluator.objective->noise)
        noise_on_products(loop->progress.evaluator.objective->noise, &products);
    scalars_set_products(scalars, &products);
    vector_step(n, loop->w.x, -1, loop->z.x, loop->s);
    vector_products(n, step->g, step->p, loop->s, WANT_DY, &products);
    scalars->ss = vector_dot(n, loop->s, loop->s);
    scalars->sy = products.dy;
    scalars->gs = products.gd;
}

/* Step 1. */

/* Trusts no number of the search: it forms z and evaluates F there afresh, uncounted. The vector s
 * is free at this time. */
static void audit_search(ProjectionLoop *loop, SearchResult found)
{
    const size_t n = loop->n;
    double *scratch = loop->s;
    vector_step(n, loop->w.x, found.step, loop->d, scratch);
    const bool on_the_line = vectors_equal(n, scratch, loop->z.x);
    objective_evaluate(loop->task->objective, loop->z.x, scratch);
    const Products products = {.gd = vector_dot(n, scratch, loop->d),
                               .gg = vector_dot(n, scratch, scratch)};
    loop->violations +=
        !on_the_line || !projection_holds(&loop->method->search, found.step, products,
                                          vector_dot(n, loop->d, loop->d));
}

/* Leaves its trial in z. */
static SearchResult search(ProjectionLoop *loop, const NextDirection *next)
{
    Progress *progress = &loop->progress;
    ResidualLine line = {.n = loop->n,
                         .evaluator = &progress->evaluator,
                         .w = loop->w.x,
                         .d = loop->d,
                         .dd = next->products.dd,
                         .z = loop->z.x,
                         .residual = loop->z.residual,
                         .has_trial = next->has_trial};
    const size_t before = progress->evaluator.nf;
    const SearchResult found = projection_search(&loop->method->search, &line);
    progress->outside.nf += progress->evaluator.nf - before - found.nf;
    progress->iterate.alpha = found.step;
    loop->stalls += found.outcome == SEARCH_EXHAUSTED;
    loop->z.gg = line.products.gg;
    if (loop->task->audit && found.outcome != SEARCH_FAILED)
        audit_search(loop, found);
    return found;
}

/* Step 2. */

/* F.(w - z) is -a F.d, but for the rounding of z, which shows in the counts once a d is small. */
static VECTORISED double dot_with_difference(size_t n, const double *F, const double *w,
                                             const double *z)
{
    double total;
    SUM_OVER(total, i, 0, n, F[i] * (w[i] - z[i]));
    return total;
}

/* Puts x+ and F(x+) into z. After a step that met the condition, x+ is nearer than w to every
 * solution of monotone equations. So if it is w again, either rounding has lost the step, or the
 * set has undone it and holds no solution. */
static bool project(ProjectionLoop *loop, SearchResult found)
{
    const size_t n = loop->n;
    ResidualPoint *z = &loop->z;
    if (z->gg == 0) /* There is no plane. Only a run that does not test z gets here inside C. */
        return feasible_set_contains(&loop->task->set, n, z->x)
                   ? evaluate_z(loop) || stop_after_search(loop, STATUS_NON_FINITE)
                   : stop_after_search(loop, STATUS_OUTSIDE_SET);
    const double xi = dot_with_difference(n, z->residual, loop->w.x, z->x) / z->gg;
    vector_step(n, loop->w.x, -loop->method->relaxation * xi, z->residual, z->x);
    const bool lost = vectors_equal(n, z->x, loop->w.x);
    feasible_set_project(&loop->task->set, n, z->x);
    if (found.outcome == SEARCH_ACCEPTED && vectors_equal(n, z->x, loop->w.x))
        return stop_after_search(loop, lost ? STATUS_ZERO_DIRECTION : STATUS_OUTSIDE_SET);
    return evaluate_z(loop) || stop_after_search(loop, STATUS_NON_FINITE);
}

/* Step 3. */

static VECTORISED double squared_distance(size_t n, const double *u, const double *v)
{
    double total;
    SUM_OVER(total, i, 0, n, square(u[i] - v[i]));
    return total;
}

/* behind = x + theta (x - behind) */
static VECTORISED void extrapolate(size_t n, const double *x, double theta, double *behind)
{
    INDEPENDENT
    for (size_t i = 0; i < n; i++)
        behind[i] = x[i] + theta * (x[i] - behind[i]);
}

/* On entry z holds x+. Ends the iteration, and says whether the run goes on. */
static bool step_with_inertia(ProjectionLoop *loop, const NextDirection *taken)
{
    ResidualPoint *x = &loop->x, *z = &loop->z;
    swap_points(x, z);
    const double ss = squared_distance(loop->n, x->x, z->x);
    if (progress_next_solved(&loop->progress, evaluated(x, ss)))
        return end_iteration(loop, x, ss);

    const double values[] = {[INERTIA_K] = (double)loop->step.k + 1,
                             [INERTIA_N] = (double)loop->n,
                             [INERTIA_MOVED] = sqrt(ss)};
    extrapolate(loop->n, x->x, formula_value(loop->method->inertia, values), z->x);
    if (!evaluate_z(loop))
        return end_iteration(loop, x, ss) && stop(loop, STATUS_NON_FINITE);
    if (is_solution(loop, z))
        return end_iteration(loop, z, ss);
    take_step(loop, taken);
    return end_iteration(loop, x, ss);
}

/* Says whether the run goes on. */
static bool iterate(ProjectionLoop *loop)
{
    NextDirection next;
    if (!choose_direction(loop, &next))
        return false;
    const SearchResult found = search(loop, &next);
    if (found.outcome == SEARCH_FAILED) {
        loop->progress.outside.ni = 1;
        loop->reason = is_downhill(&next) ? REASON_NO_STEP : REASON_UPHILL;
        return stop(loop, STATUS_LINE_SEARCH_FAILED);
    }
    if (!found.finite)
        return stop_after_search(loop, STATUS_NON_FINITE);
    if (projection_tests_trial(&loop->method->search) && is_solution(loop, &loop->z))
        return end_iteration(loop, &loop->z, NAN);
    if (!project(loop, found))
        return false;
    if (loop->method->inertia)
        return step_with_inertia(loop, &next);
    take_step(loop, &next);
    return end_iteration(loop, &loop->w, loop->step.scalars.ss);
}

/* Says whether the run goes on. The start is not projected. */
static bool begin(ProjectionLoop *loop)
{
    ResidualPoint *w = &loop->w;
    progress_reset(&loop->progress, loop->task);
    loop->direction.reset(loop->direction_state);
    loop->method->restart->reset(loop->restart_state);
    loop->restarts = loop->stalls = loop->violations = 0;
    loop->reason = REASON_NONE;
    loop->worst_descent = NAN;
    loop->step = (LastStep){
        .n = loop->n,
        .x = w->x,
        .g = w->residual,
        .p = loop->z.residual,
        .d = loop->d,
        .s = loop->s,
        .evaluator = &loop->progress.evaluator,
        .scalars = {.n = (double)loop->n, .sigma = search_sigma(&loop->method->search)},
    };
    if (loop->method->inertia)
        memcpy(loop->x.x, w->x, loop->n * sizeof *w->x);

    const bool granted = evaluator_evaluate(&loop->progress.evaluator, w->x, NULL, w->residual);
    w->gg = vector_dot(loop->n, w->residual, w->residual);
    loop->answer = evaluated(w, NAN);
    loop->answer.infeasible = !feasible_set_contains(&loop->task->set, loop->n, w->x);
    return granted ? progress_start(&loop->progress, loop->answer) : stop(loop, STATUS_FAILED);
}

static Outcome run_loop(void *state)
{
    ProjectionLoop *loop = state;
    for (bool going = begin(loop); going;)
        going = iterate(loop);

    Outcome outcome = progress_outcome(&loop->progress);
    outcome.x = loop->answer.x;
    outcome.f = NAN;
    outcome.gnorm = progress_norm(&loop->progress, loop->answer);
    outcome.restarts = loop->restarts;
    outcome.stalls = loop->stalls;
    outcome.reason = loop->reason;
    if (loop->task->audit) {
        outcome.worst_descent = loop->worst_descent;
        outcome.violations = loop->violations;
        outcome.rule_checked = true;
    }
    return outcome;
}

void method_make_projection(Method *method, double relaxation, const Formula *inertia)
{
    static const SolverType type = {vectors_needed, open_loop, start_of, run_loop,
                                    .for_equations = true};
    method->solver = &type;
    method->relaxation = relaxation;
    method->inertia = inertia;
}
