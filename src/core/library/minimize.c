/* The functions of cgbench.h. They build and run a method with the code that the program uses. */
#include <locale.h>
#include <math.h>
#include <string.h>

#pragma GCC visibility push(default)
#include "cgbench.h"
#pragma GCC visibility pop

#include "core/base/number.h"
#include "core/base/utf8.h"
#include "core/method/build.h"

/* Callers have these sizes compiled in, so a new member must take the place of a reserved one. */
_Static_assert(sizeof(size_t) != 8 ||
                   (sizeof(CgbenchOptions) == 192 && sizeof(CgbenchOutcome) == 1200),
               "a public type has changed its size");

typedef struct {
    CgbenchObjective *function; /* one of these two is NULL */
    CgbenchResidual *residual;
    void *data;
    CgbenchOptions options;

    Arena arena;
    Objective objective;
    Method method;
    bool built; /* if not, `error` says why */
    Error error;
    Solver *solver;
    volatile sig_atomic_t stopped; /* by the monitor */
} LibraryCall;

const char *cgbench_version(void)
{
    return CGBENCH_VERSION;
}

CgbenchOptions cgbench_default_options(void)
{
    return (CgbenchOptions){.tolerance = 1e-6, .max_iterations = 9999, .sum_max = INFINITY};
}

static double caller_both(const Objective *objective, const double *x, double *g)
{
    const LibraryCall *call = objective->data;
    return call->function(objective->n, x, g, call->data);
}

static double caller_value(const Objective *objective, const double *x)
{
    return caller_both(objective, x, NULL);
}

static void caller_residual(const Objective *objective, const double *x, double *F)
{
    const LibraryCall *call = objective->data;
    call->residual(objective->n, x, F, call->data);
}

static void tell_monitor(void *observer, const Iterate *iterate)
{
    LibraryCall *call = observer;
    const CgbenchIterate seen = {
        .n = call->objective.n,
        .x = iterate->x,
        .g = iterate->g,
        .ni = iterate->k,
        .nf = iterate->nf,
        .ng = iterate->ng,
        .f = iterate->f,
        .gnorm = iterate->gnorm,
        .alpha = iterate->alpha,
    };
    if (iterate->k > 0 && call->options.monitor(&seen, call->data) != 0)
        call->stopped = 1;
}

static bool check_tolerance(const char *name, double value, Error *error)
{
    return (value >= 0 && isfinite(value)) ||
           fail_input(error, NOWHERE, "%s is %s, expected a finite number that is not negative",
                      name, number_text(value).text);
}

static bool check_options(const CgbenchOptions *options, Error *error)
{
    for (size_t i = 0; i < COUNT_OF(options->reserved); i++)
        if (options->reserved[i] != 0)
            return fail_input(error, NOWHERE,
                              "the options do not come from cgbench_default_options, or set one "
                              "that version " CGBENCH_VERSION " of the library does not have");
    return check_tolerance("tolerance", options->tolerance, error) &&
           check_tolerance("relative_tolerance", options->relative_tolerance, error);
}

static FeasibleSet set_of(const CgbenchOptions *options)
{
    return (FeasibleSet){{-INFINITY, options->lower}, {INFINITY, options->upper}, options->sum_max};
}

static bool build_method(LibraryCall *call)
{
    const CgbenchOptions *options = &call->options;
    const FeasibleSet set = set_of(options);
    if (call->residual)
        return feasible_set_check(&set, call->objective.n, "the equations", NOWHERE,
                                  &call->error) &&
               equation_method_from_text(&call->arena, options->method ? options->method : "HTTCGP",
                                         options->search, &call->method, &call->error);
    if (options->lower || options->upper || options->sum_max != INFINITY)
        return fail_input(&call->error, NOWHERE,
                          "the options have a set, which only equations take; expected lower, "
                          "upper and sum_max as cgbench_default_options gives them");
    return method_from_text(&call->arena, options->method ? options->method : "CG-DESCENT-6",
                            options->search, &call->method, &call->error);
}

/* Reads the options, and allocates all that the run needs. */
static void prepare(void *context)
{
    LibraryCall *call = context;
    const CgbenchOptions *options = &call->options;
    call->built = check_options(options, &call->error) && build_method(call);
    if (!call->built)
        return;
    const Task task = {
        .method = &call->method,
        .objective = &call->objective,
        .set = set_of(options),
        .stopping = {.tolerance = options->tolerance,
                     .relative_tolerance = options->relative_tolerance,
                     .norm = options->max_norm ? NORM_INFINITY : NORM_TWO,
                     .max_iterations = options->max_iterations,
                     .max_evaluations = options->max_evaluations,
                     .out_of_time = &call->stopped},
        .observe = options->monitor ? tell_monitor : NULL,
        .observer = call,
    };
    call->solver = solver_open(&call->arena, &task);
}

/* False if memory is short. The caller's own locale might read 0.1 as 0. */
static bool prepare_in_c_locale(LibraryCall *call)
{
    const locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!plain)
        return false;
    const locale_t callers = uselocale(plain);
    const bool finished = memory_attempt(&call->arena, prepare, call);
    uselocale(callers);
    freelocale(plain);
    return finished && (call->solver || !call->built);
}

/* The outcome of a run that has evaluated nothing. A long message is cut between characters. */
static CgbenchOutcome outcome_of(CgbenchStatus status, const char *message)
{
    CgbenchOutcome outcome = {.status = status, .f = NAN, .gnorm = NAN};
    size_t length = strnlen(message, sizeof outcome.message - 1);
    while (length > 0 && utf8_continues(message[length]))
        length--;
    memcpy(outcome.message, message, length);
    return outcome;
}

static CgbenchOutcome ending_of(LibraryCall *call, const Outcome *ended)
{
    const char *help = status_help(ended->status, call->residual != NULL);
    const char *reason = reason_words(ended->reason, call->residual != NULL);
    if (ended->status == STATUS_SOLVED)
        return outcome_of(CGBENCH_SOLVED, help);
    if (call->stopped)
        return outcome_of(CGBENCH_STOPPED, "the monitor stopped the run");
    switch (ended->status) {
    case STATUS_MAX_ITERATIONS:
        return outcome_of(CGBENCH_MAX_ITERATIONS, help);
    case STATUS_MAX_EVALUATIONS:
        return outcome_of(CGBENCH_MAX_EVALUATIONS, help);
    case STATUS_NON_FINITE:
        return outcome_of(CGBENCH_NON_FINITE, reason);
    case STATUS_OUTSIDE_SET:
        return outcome_of(CGBENCH_OUTSIDE_SET, reason);
    case STATUS_ZERO_DIRECTION:
        return outcome_of(CGBENCH_ZERO_DIRECTION, reason);
    default:
        error_set(&call->error, ERROR_SYSTEM, NOWHERE, "%s: %s", help, reason);
        return outcome_of(CGBENCH_LINE_SEARCH_FAILED, call->error.message);
    }
}

static CgbenchOutcome run(LibraryCall *call, double *x)
{
    const size_t bytes = call->objective.n * sizeof *x;
    memcpy(solver_start(call->solver), x, bytes);
    const Outcome ended = solver_run(call->solver);
    memcpy(x, ended.x, bytes);

    CgbenchOutcome outcome = ending_of(call, &ended);
    outcome.ni = ended.ni;
    outcome.nf = ended.nf;
    outcome.ng = ended.ng;
    outcome.f = ended.f;
    outcome.gnorm = ended.gnorm;
    return outcome;
}

/* `call` has the caller's function and data. */
static CgbenchOutcome solve(LibraryCall *call, const Problem *problem, size_t n, double *x,
                            const CgbenchOptions *options)
{
    if (n == 0)
        return outcome_of(CGBENCH_BAD_OPTIONS, "n is 0, expected at least one variable");
    if (!x)
        return outcome_of(CGBENCH_BAD_OPTIONS, "x is NULL, expected the starting point");

    call->options = options ? *options : cgbench_default_options();
    call->objective = (Objective){.problem = problem, .n = n, .data = call};
    CgbenchOutcome outcome;
    if (n > PTRDIFF_MAX / sizeof *x || !prepare_in_c_locale(call))
        outcome = outcome_of(CGBENCH_OUT_OF_MEMORY, statuses[STATUS_OUT_OF_MEMORY].help);
    else if (!call->built)
        outcome = outcome_of(CGBENCH_BAD_OPTIONS, call->error.message);
    else
        outcome = run(call, x);
    arena_free(&call->arena);
    return outcome;
}

CgbenchOutcome cgbench_minimize(size_t n, double *x, CgbenchObjective *objective, void *data,
                                const CgbenchOptions *options)
{
    static const Problem problem = {.value = caller_value, .both = caller_both};
    if (!objective)
        return outcome_of(CGBENCH_BAD_OPTIONS, "the objective is NULL, expected a function");
    return solve(&(LibraryCall){.function = objective, .data = data}, &problem, n, x, options);
}

CgbenchOutcome cgbench_solve_equations(size_t n, double *x, CgbenchResidual *residual, void *data,
                                       const CgbenchOptions *options)
{
    static const Problem problem = {.residual = caller_residual};
    if (!residual)
        return outcome_of(CGBENCH_BAD_OPTIONS, "the residual is NULL, expected a function");
    return solve(&(LibraryCall){.residual = residual, .data = data}, &problem, n, x, options);
}
