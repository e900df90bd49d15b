/* The one loop, which runs any direction under any search and restart rule. */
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
    struct {
        double *x;
        double f, gnorm;
        bool apart; /* f has risen since, so the best iterate is this and not the current one */
    } best;
    size_t restarts, stalls;
    Reason reason; /* why the last search failed */
    double worst_descent;
} CgLoop;

/* x, g, d, the trial's x and g, the best x, and the audit's. */
static size_t vectors_needed(const Method *method)
{
    return 7 + method->direction.vectors + method->restart->vectors;
}

static void *open_loop(Arena *arena, const Task *task)
{
    const Method *method = task->method;
    VectorStore store = {.arena = arena, .n = task->objective->n};
    CgLoop *loop = arena_new(arena, CgLoop, 1);
    Line *line = &loop->line;
    const Direction *given = &method->direction;
    const Direction direction = given->for_size ? given->for_size(given, store.n) : *given;
    *loop = (CgLoop){
        .task = task,
        .search = method->search,
        .direction = direction,
        .search_state = arena_alloc(arena, 1, method->search.rule->state_size),
        .line = {.n = store.n,
                 .evaluator = &loop->progress.evaluator,
                 .wanted = direction.products | search_products(&method->search) |
                           method->restart->products},
    };
    double **const vectors[] = {&line->x, &line->g, &line->d, &line->trial_x, &line->trial_g};
    for (size_t i = 0; i < COUNT_OF(vectors); i++)
        *vectors[i] = vector_new(&store);
    loop->best.x = vector_reserve(&store);
    if (task->audit)
        loop->audit = audit_open(&store, &loop->search);
    loop->direction_state = loop->direction.open(&loop->direction, &loop->search, &store);
    loop->restart_state = method->restart->open(method->restart, &loop->search, &store);
    return store.exhausted ? NULL : loop;
}

static double *start_of(void *state)
{
    return ((CgLoop *)state)->line.x;
}

static EvaluatedPoint current_point(const CgLoop *loop)
{
    const Line *line = &loop->line;
    return (EvaluatedPoint){.f = line->origin.f,
                            .gg = loop->line.gg,
                            .g = loop->line.g,
                            .ss = line->last.step * line->last.step * line->last.dd};
}

static void swap(double **a, double **b)
{
    double *const held = *a;
    *a = *b;
    *b = held;
}

/* Makes d the direction of the line, and says whether it is finite and downhill. */
static bool set_direction(CgLoop *loop, DirectionProducts products, Coefficients by)
{
    Iterate *iterate = &loop->progress.iterate;
    loop->line.origin.slope = products.gd;
    loop->line.dd = products.dd;
    iterate->theta = by.theta;
    iterate->beta = by.beta;
    iterate->gamma = by.gamma;
    iterate->restarted = loop->line.restarted = by.restart;
    iterate->descent = products.gd / loop->line.gg;
    if (iterate->descent > loop->worst_descent)
        loop->worst_descent = iterate->descent;
    /* A slope within the rounding error of its first term, -theta g.g, has no sign to trust. */
    const double noise = (double)(loop->line.n + 16) * DBL_EPSILON * fabs(by.theta) * loop->line.gg;
    return products.gd < 0 && isfinite(products.gd) && !(-products.gd < noise && isfinite(noise));
}

/* The search's first trial step on the line to come, or NaN if it cannot name it yet. */
static double initial_step(CgLoop *loop, bool restarted)
{
    const SearchRule *rule = loop->search.rule;
    loop->line.origin.slope = loop->line.dd = NAN;
    loop->line.restarted = restarted;
    return rule->initial_step ? rule->initial_step(&loop->search, &loop->line) : NAN;
}

/* d = -g. Where g.g overflows or underflows the slope would too, so d gets unit length. */
static bool steepest_descent(CgLoop *loop, bool restart)
{
    Line *line = &loop->line;
    const double theta = isnormal(line->gg) ? 1 : 1 / vector_two_norm(line->n, line->g, line->gg);
    const Coefficients by = {.theta = theta, .restart = restart};
    if (restart && loop->direction.restart)
        loop->direction.restart(loop->direction_state);
    return set_direction(loop, direction_combine(line, by, initial_step(loop, restart)), by);
}

/* d = -d. False, and d is lost, if that is not downhill either. */
static bool reverse(CgLoop *loop, Coefficients by)
{
    const DirectionProducts products =
        direction_combine(&loop->line, (Coefficients){.beta = -1}, NAN);
    return set_direction(loop, products,
                         (Coefficients){-by.theta, -by.beta, -by.gamma, by.restart});
}

/* False if there is no direction to search along. */
static bool choose_direction(CgLoop *loop)
{
    if (loop->line.k == 0)
        return steepest_descent(loop, false);
    void *state = loop->direction_state;
    loop->direction.update(state, &loop->line);
    const bool due = loop->task->method->restart->due(loop->restart_state, &loop->line);
    if (!due && !(loop->direction.wants_restart && loop->direction.wants_restart(state))) {
        Coefficients by;
        const DirectionProducts products =
            loop->direction.form(state, &loop->line, initial_step(loop, false), &by);
        const Uphill uphill = loop->task->method->uphill;
        if (set_direction(loop, products, by) || uphill == UPHILL_KEEP)
            return true;
        if (uphill == UPHILL_FAIL)
            return false;
        if (uphill == UPHILL_REVERSE && reverse(loop, by))
            return true;
    } else if (steepest_descent(loop, true)) {
        return true;
    }
    loop->restarts++;
    return steepest_descent(loop, true);
}

/* Andrei (2009, Appl. Math. Comput. 213): on to the minimiser of the parabola that has the slopes
 * at both ends of the step, if it is convex. A point that is not finite is given up. */
static bool accelerate(CgLoop *loop)
{
    Line *line = &loop->line;
    const double step = line->trial.step, slope = loop->line.origin.slope;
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
        swap(&loop->best.x, &loop->line.x);
    }
}

static void take_step(CgLoop *loop)
{
    Line *line = &loop->line;
    keep_best(loop, line->trial.computed.f);
    swap(&line->x, &line->trial_x);
    swap(&line->g, &line->trial_g);
    line->pp = line->gg;
    line->gg = line->trial.products.gg;

    line->k++;
    line->last.step = loop->progress.iterate.alpha = line->trial.step;
    line->last.f = line->origin.f;
    line->last.slope = line->origin.slope;
    line->last.dd = line->dd;
    line->last.dy = line->trial.products.dy;
    line->last.yy = line->trial.products.yy;
    line->origin.f = line->trial.computed.f;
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
    loop->restarts = loop->stalls = 0;
    loop->reason = REASON_NONE;
    loop->line.least_f = INFINITY;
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
    const bool evaluated =
        evaluator_evaluate(line->evaluator, line->x, &loop->line.origin.f, line->g);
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
    static const SolverType type = {vectors_needed, open_loop, start_of, run_loop};
    return (Method){.solver = &type,
                    .fingerprint = search->rule->fingerprint,
                    .direction = direction,
                    .search = *search,
                    .restart = restart};
}
