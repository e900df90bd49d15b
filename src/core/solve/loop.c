/* The loop of minimisation, which runs any direction under any search and restart rule. */
#include <float.h>
#include <math.h>
#include <string.h>

#include "core/solve/audit.h"
#include "core/solve/diagnosis.h"
#include "core/solve/progress.h"

typedef struct {
    const Task *task;
    Search search;
    Direction direction;
    void *search_state, *direction_state, *restart_state;
    Audit audit;

    Progress progress;
    Line line;
    LastStep step;
    struct {
        double *x;
        double f, gnorm;
        bool apart; /* f has risen since, so the best iterate is this and not the current one */
    } best;
    size_t restarts, stalls;
    Reason reason; /* why the last search failed */
    double worst_descent;
} CgLoop;

/* The loop's own seven are x, g, d, the trial's x and g, the best x, and the audit's. */
static size_t vectors_needed(const Method *method, size_t n)
{
    return 7 + direction_for_size(&method->direction, n).vectors + method->restart->vectors +
           search_vectors(&method->search);
}

static void *open_loop(Arena *arena, const Task *task)
{
    const Method *method = task->method;
    VectorStore store = {.arena = arena, .n = task->objective->n};
    CgLoop *loop = arena_new(arena, CgLoop, 1);
    Line *line = &loop->line;
    const Direction direction = direction_for_size(&method->direction, store.n);
    *loop = (CgLoop){
        .task = task,
        .search = method->search,
        .direction = direction,
        .search_state = arena_alloc(arena, 1, method->search.rule->state_size),
        .line = {.n = store.n,
                 .evaluator = &loop->progress.evaluator,
                 .noise = task->objective->noise,
                 .wanted = direction.products | search_products(&method->search) |
                           method->restart->products},
    };
    double **const vectors[] = {&line->x, &line->g, &line->d, &line->trial_x, &line->trial_g};
    for (size_t i = 0; i < COUNT_OF(vectors); i++)
        *vectors[i] = vector_new(&store);
    line->formulas = search_open(&loop->search, &store);
    loop->best.x = vector_reserve(&store);
    if (task->audit)
        loop->audit = audit_open(&store, &loop->search);
    loop->direction_state = loop->direction.open(&loop->direction, &store);
    loop->restart_state = method->restart->open(method->restart, &store);
    return store.exhausted ? NULL : loop;
}

static double *start_of(void *state)
{
    return ((CgLoop *)state)->line.x;
}

static EvaluatedPoint current_point(const CgLoop *loop)
{
    const Line *line = &loop->line;
    return (EvaluatedPoint){.x = line->x,
                            .f = line->origin.f,
                            .g = line->g,
                            .gg = line->gg,
                            .ss = loop->step.scalars.ss};
}

/* The room for the next direction. It names the search's first trial, if that is known already. */
static NextDirection prepare_direction(CgLoop *loop, bool restart)
{
    const SearchRule *rule = loop->search.rule;
    Line *line = &loop->line;
    line->origin.slope = line->dd = NAN;
    line->restarted = restart;
    return (NextDirection){
        .d = line->d,
        .initial_step = rule->initial_step ? rule->initial_step(&loop->search, line) : NAN,
        .trial_x = line->trial_x,
        .gg = line->gg,
    };
}

/* Begins the line along a new direction, and says whether that is finite and downhill. */
static bool begin_line(CgLoop *loop, const NextDirection *next)
{
    Line *line = &loop->line;
    const Iterate *iterate = &loop->progress.iterate;
    const Noise *noise = line->noise;
    const double gd = noise ? noise_on_sum(noise, next->products.gd) : next->products.gd;
    line_begin(line, next->has_trial ? next->initial_step : NAN);
    line->origin.slope = gd;
    line->dd = noise ? noise_on_sum(noise, next->products.dd) : next->products.dd;
    line->restarted = next->by.restart;
    progress_note_direction(&loop->progress, next, next->gg);
    if (iterate->descent > loop->worst_descent)
        loop->worst_descent = iterate->descent;
    /* A slope within the rounding error of its first term, -theta g.g, has no sign to trust. */
    const double error = (double)(line->n + 16) * DBL_EPSILON * fabs(next->by.theta) * next->gg;
    return gd < 0 && isfinite(gd) && !(-gd < error && isfinite(error));
}

/* Tells the search what kind of direction comes next. */
static void describe_direction(CgLoop *loop)
{
    if (loop->direction.quasi_newton)
        loop->line.quasi_newton = loop->direction.quasi_newton(loop->direction_state);
}

/* d = -h g. If the slope of that overflows or underflows, the direction forgets h and all else. */
static bool preconditioned_descent(CgLoop *loop, bool restart)
{
    NextDirection next = prepare_direction(loop, restart);
    loop->direction.steepest(loop->direction_state, &loop->step, &next);
    next.by.restart = restart;
    if (isnormal(next.products.gd))
        return begin_line(loop, &next);
    loop->direction.reset(loop->direction_state);
    return false;
}

/* d = -g. Where g.g overflows or underflows the slope would too, so d gets unit length. */
static bool steepest_descent(CgLoop *loop, bool restart)
{
    const Line *line = &loop->line;
    const double theta = isnormal(line->gg) ? 1 : 1 / vector_two_norm(line->n, line->g, line->gg);
    if (restart && loop->direction.restart) {
        loop->direction.restart(loop->direction_state);
        describe_direction(loop);
    }
    if (loop->direction.steepest && preconditioned_descent(loop, restart))
        return true;
    NextDirection next = prepare_direction(loop, restart);
    direction_combine(&loop->step, (Coefficients){.theta = theta, .restart = restart}, &next);
    return begin_line(loop, &next);
}

/* d = -d. Returns false, and d is lost, if that is not downhill either. */
static bool reverse(CgLoop *loop, const NextDirection *uphill)
{
    const Coefficients by = uphill->by;
    NextDirection next = {.d = loop->line.d, .initial_step = NAN, .gg = uphill->gg};
    direction_combine(&loop->step, (Coefficients){.beta = -1}, &next);
    next.by = (Coefficients){-by.theta, -by.beta, -by.gamma, by.restart};
    return begin_line(loop, &next);
}

/* Shows the last step to the direction and to the restart rule, either of which may restart. */
static bool restart_is_due(CgLoop *loop)
{
    const RestartRule *rule = loop->task->method->restart;
    const bool wanted = loop->direction.update(loop->direction_state, &loop->step);
    describe_direction(loop);
    return rule->due(loop->restart_state, &loop->step, loop->line.quasi_newton) || wanted;
}

/* Returns false if there is no direction to search along. */
static bool choose_direction(CgLoop *loop)
{
    if (loop->line.k == 0)
        return steepest_descent(loop, false);
    if (!restart_is_due(loop)) {
        const Uphill uphill = loop->task->method->uphill;
        NextDirection next = prepare_direction(loop, false);
        loop->direction.form(loop->direction_state, &loop->step, &next);
        if (begin_line(loop, &next) || uphill == UPHILL_KEEP)
            return true;
        if (uphill == UPHILL_FAIL || line_halted(&loop->line))
            return false;
        if (uphill == UPHILL_REVERSE && reverse(loop, &next))
            return true;
    } else if (steepest_descent(loop, true)) {
        return true;
    }
    loop->restarts++;
    return steepest_descent(loop, true);
}

/* The acceleration of Andrei, Appl. Math. Comput. 213 (2009), goes on to the minimiser of the
 * parabola that has the slopes at both ends of the step, if it is convex. A point that is not
 * finite is given up. */
static bool accelerate(CgLoop *loop)
{
    Line *line = &loop->line;
    const double step = line->trial.step, slope = line->origin.slope;
    const double rise = line->trial.products.gd - slope;
    return !(rise > 0) || line_evaluate_at(line, -slope / rise * step) ||
           line_evaluate_at(line, step);
}

/* Notes the evaluations since `before` that counting = searches leaves out, and a stall. */
static void count_search(CgLoop *loop, const Evaluator *before, SearchResult found)
{
    Progress *progress = &loop->progress;
    progress->outside.nf += progress->evaluator.nf - before->nf - found.nf;
    progress->outside.ng += progress->evaluator.ng - before->ng - found.ng;
    loop->stalls +=
        found.outcome == SEARCH_EXHAUSTED && (found.finite || !line_halted(&loop->line));
}

/* Stops the run after a search that gave no step, or one to a point that is not finite. */
static void fail_search(CgLoop *loop, SearchResult found)
{
    const bool unchecked = found.outcome == SEARCH_EXHAUSTED ||
                           (found.outcome == SEARCH_ACCEPTED && loop->search.rule->unguarded);
    loop->progress.outside.ni = 1;
    progress_fail(&loop->progress, unchecked ? STATUS_NON_FINITE : STATUS_LINE_SEARCH_FAILED);
    loop->reason = found.outcome == SEARCH_FAILED ? diagnose_search(&loop->search, &loop->line)
                                                  : REASON_NON_FINITE;
}

/* Leaves the step to take as the line's trial, or stops the run. */
static bool find_step(CgLoop *loop)
{
    const Evaluator before = loop->progress.evaluator;
    const SearchResult found = search_run(&loop->search, &loop->line, loop->search_state);
    if (loop->task->audit)
        audit_step(&loop->audit, &loop->line, found);
    const bool usable = found.finite && (!loop->task->method->accelerate || accelerate(loop));
    count_search(loop, &before, found);
    if (!usable)
        fail_search(loop, found);
    return usable;
}

/* Before a step up from the best iterate so far, its buffer is set aside. */
static void keep_best(CgLoop *loop, double next_f)
{
    if (loop->best.apart) {
        loop->best.apart = next_f > loop->best.f;
    } else if (next_f > loop->line.origin.f) {
        loop->best.apart = true;
        loop->best.f = loop->line.origin.f;
        loop->best.gnorm = progress_norm(&loop->progress, current_point(loop));
        vector_swap(&loop->best.x, &loop->line.x);
    }
}

/* Writes the record of the step from the line's origin to its trial. */
static void record_step(LastStep *step, const Line *line)
{
    Scalars *scalars = &step->scalars;
    step->k = line->k + 1;
    step->x = line->trial_x;
    step->g = line->trial_g;
    step->p = line->g;
    step->restarted = line->restarted;
    step->restart_advised = line->restart_advised;
    scalars->k = (double)step->k;
    scalars->alpha = line->trial.step;
    scalars->f = line->trial.computed.f;
    scalars->fprev = line->origin.f;
    scalars->pp = line->gg;
    scalars->pd = line->origin.slope;
    scalars->dd = line->dd;
    scalars_set_products(scalars, &line->trial.products);
}

/* Moves the origin of the line to its trial. */
static void take_step(CgLoop *loop)
{
    Line *line = &loop->line;
    const Scalars *scalars = &loop->step.scalars;
    record_step(&loop->step, line);
    keep_best(loop, scalars->f);
    vector_swap(&line->x, &line->trial_x);
    vector_swap(&line->g, &line->trial_g);

    line->k++;
    line->origin.f = scalars->f;
    line->gg = scalars->gg;
    line->last.step = loop->progress.iterate.alpha = scalars->alpha;
    line->last.f = scalars->fprev;
    line->last.slope = scalars->pd;
    line->last.dd = scalars->dd;
    line->last.dy = scalars->dy;
    line->last.yy = scalars->yy;
}

static void reset(CgLoop *loop)
{
    progress_reset(&loop->progress, loop->task);
    memset(loop->search_state, 0, loop->search.rule->state_size);
    loop->direction.reset(loop->direction_state);
    loop->task->method->restart->reset(loop->restart_state);
    if (loop->task->audit)
        audit_reset(&loop->audit);
    Line *line = &loop->line;
    line->k = 0;
    line->last.step = line->last.f = line->last.slope = NAN;
    line->last.dd = line->last.dy = line->last.yy = NAN;
    line->quasi_newton = (QuasiNewton){0};
    line->restart_advised = false;
    loop->step = (LastStep){
        .n = line->n,
        .x = line->x,
        .g = line->g,
        .p = line->trial_g,
        .d = line->d,
        .evaluator = line->evaluator,
        .scalars = {.n = (double)line->n,
                    .delta = search_delta(&loop->search),
                    .sigma = search_sigma(&loop->search)},
    };
    loop->restarts = loop->stalls = 0;
    loop->reason = REASON_NONE;
    line->least_f = INFINITY;
    loop->best.apart = false;
    loop->worst_descent = -INFINITY;
}

static Outcome conclude(const CgLoop *loop)
{
    Outcome outcome = progress_outcome(&loop->progress);
    const bool earlier = outcome.status != STATUS_SOLVED && loop->best.apart;
    outcome.restarts = loop->restarts;
    outcome.x = earlier ? loop->best.x : loop->line.x;
    outcome.f = earlier ? loop->best.f : loop->line.origin.f;
    outcome.gnorm =
        earlier ? loop->best.gnorm : progress_norm(&loop->progress, current_point(loop));
    outcome.stalls = loop->stalls;
    outcome.reason = loop->reason;
    if (outcome.status != STATUS_SOLVED && loop->line.least_f < outcome.f)
        outcome.least_f = loop->line.least_f;
    if (loop->task->audit) {
        outcome.worst_descent = loop->worst_descent > -INFINITY ? loop->worst_descent : NAN;
        outcome.violations = loop->audit.violations;
        outcome.rule_checked = loop->search.rule->holds != NULL;
    }
    return outcome;
}

static Outcome run_loop(void *state)
{
    CgLoop *loop = state;
    Progress *progress = &loop->progress;
    Line *line = &loop->line;
    reset(loop);
    const bool evaluated = evaluator_evaluate(line->evaluator, line->x, &line->origin.f, line->g);
    line->gg = vector_dot(line->n, line->g, line->g);
    if (!evaluated)
        progress_fail(progress, STATUS_FAILED);

    bool going = evaluated && progress_start(progress, current_point(loop));
    while (going) {
        if (!choose_direction(loop)) {
            progress_fail(progress, STATUS_LINE_SEARCH_FAILED);
            loop->reason = REASON_UPHILL;
            break;
        }
        if (!find_step(loop))
            break;
        take_step(loop);
        going = progress_step(progress, current_point(loop));
    }
    return conclude(loop);
}

Method method_compose(Direction direction, const Search *search, const RestartRule *restart)
{
    static const SolverType type = {vectors_needed, open_loop, start_of, run_loop,
                                    .for_equations = false};
    return (Method){.solver = &type,
                    .fingerprint = search->rule->fingerprint,
                    .direction = direction,
                    .search = *search,
                    .restart = restart};
}
