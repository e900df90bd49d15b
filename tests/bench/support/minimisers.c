#include "minimisers.h"

#include <dlfcn.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_multimin.h>
#include <lbfgs.h>
#include <nlopt.h>
#include <stdio.h>
#include <string.h>

#include "core/vector/kernels.h"
#include "core/vector/storage.h"
#include "system/exit.h"
#include "system/warning.h"

const Minimiser CG_DESCENT = {"CG-DESCENT", OURS, "CG-DESCENT", NULL};
const Minimiser PRP = {"PRP", OURS, "PRP", "strong-wolfe; first = slope"};
const Minimiser GSL_PR = {"GSL", GSL, NULL, NULL};
const Minimiser LIB_LBFGS = {"liblbfgs", LIBLBFGS, NULL, NULL};
const Minimiser NLOPT_LBFGS = {"NLopt", NLOPT, NULL, NULL};

/* OpenBLAS's header cannot be included beside GSL's. */
char *openblas_get_corename(void);
int openblas_get_num_threads(void);

void require_openblas(void)
{
    Dl_info library = {0};
    if (!dladdr(dlsym(RTLD_DEFAULT, "cblas_ddot"), &library) ||
        !strstr(library.dli_fname, "openblas") || openblas_get_num_threads() != 1) {
        warning("GSL needs OpenBLAS, with OPENBLAS_NUM_THREADS=1, to be at its best");
        exit(EXIT_FAILED);
    }
    printf("GSL uses OpenBLAS's %s kernels, on one thread.\n", openblas_get_corename());
}

struct Minimisation {
    Arena arena;
    const Minimiser *minimiser;
    Method method;
    Task task;
    double *x0, *x;
    Solver *solver;
    gsl_multimin_fdfminimizer *gsl;
    nlopt_opt nlopt;
    size_t witness;
    Ending ending;
};

Minimisation *minimisation_open(const Minimiser *minimiser, const Objective *objective,
                                double tolerance, size_t max_iterations)
{
    Arena arena = {0};
    Minimisation *run = arena_new(&arena, Minimisation, 1);
    *run = (Minimisation){.minimiser = minimiser, .task = task_of(&run->method, objective)};
    run->task.stopping =
        (Stopping){.tolerance = tolerance, .norm = NORM_INFINITY, .max_iterations = max_iterations};
    run->x0 = arena_new(&arena, double, objective->n);
    objective->problem->start(objective, run->x0);

    if (minimiser->kind == OURS) {
        run->method = method_of(&arena, minimiser->words, minimiser->search);
        run->solver = solver_open(&arena, &run->task);
    } else if (minimiser->kind == GSL) {
        gsl_set_error_handler_off();
        run->gsl =
            gsl_multimin_fdfminimizer_alloc(gsl_multimin_fdfminimizer_conjugate_pr, objective->n);
    } else {
        run->x = vector_new(&(VectorStore){.arena = &arena, .n = objective->n});
    }
    if (!run->solver && !run->gsl && !run->x) {
        warning("no memory for %s", minimiser->name);
        exit(EXIT_FAILED);
    }
    run->arena = arena;
    return run;
}

/* The peers get our own cheap test of the gradient. */
static bool goes_on(Minimisation *run, const double *g)
{
    const Stopping *stopping = &run->task.stopping;
    run->ending.solved =
        vector_within(run->task.objective->n, g, stopping->tolerance, &run->witness);
    return !run->ending.solved && run->ending.ni < stopping->max_iterations;
}

static double value_for_gsl(const gsl_vector *x, void *run)
{
    return objective_evaluate(((Minimisation *)run)->task.objective, x->data, NULL);
}

static void gradient_for_gsl(const gsl_vector *x, void *run, gsl_vector *g)
{
    objective_evaluate(((Minimisation *)run)->task.objective, x->data, g->data);
}

static void both_for_gsl(const gsl_vector *x, void *run, double *f, gsl_vector *g)
{
    *f = objective_evaluate(((Minimisation *)run)->task.objective, x->data, g->data);
}

static void run_gsl(Minimisation *run)
{
    const double first_step = 0.01, sigma = 0.1; /* as its manual suggests */
    const size_t n = run->task.objective->n;
    gsl_multimin_function_fdf function = {value_for_gsl, gradient_for_gsl, both_for_gsl, n, run};
    const gsl_vector_view x0 = gsl_vector_view_array(run->x0, n);
    gsl_multimin_fdfminimizer_set(run->gsl, &function, &x0.vector, first_step, sigma);
    while (goes_on(run, run->gsl->gradient->data) &&
           gsl_multimin_fdfminimizer_iterate(run->gsl) == GSL_SUCCESS)
        run->ending.ni++;
}

static double both_for_lbfgs(void *run, const double *x, double *g, int n, double step)
{
    (void)n, (void)step;
    return objective_evaluate(((Minimisation *)run)->task.objective, x, g);
}

static int step_of_lbfgs(void *run, const double *x, const double *g, double f, double xnorm,
                         double gnorm, double step, int n, int k, int trials)
{
    (void)x, (void)f, (void)xnorm, (void)gnorm, (void)step, (void)n, (void)trials;
    ((Minimisation *)run)->ending.ni = (size_t)k;
    return !goes_on(run, g);
}

static void run_lbfgs(Minimisation *run)
{
    const size_t n = run->task.objective->n;
    lbfgs_parameter_t parameters;
    lbfgs_parameter_init(&parameters);
    parameters.epsilon = 0;
    memcpy(run->x, run->x0, n * sizeof *run->x);
    lbfgs((int)n, run->x, NULL, both_for_lbfgs, step_of_lbfgs, run, &parameters);
}

/* NLopt reports no iterates, so the test is made at every point that it tries. */
static double both_for_nlopt(unsigned n, const double *x, double *g, void *context)
{
    (void)n;
    Minimisation *run = context;
    const double f = objective_evaluate(run->task.objective, x, g);
    if (!g || nlopt_get_force_stop(run->nlopt))
        return f;
    run->ending.ni++;
    if (!goes_on(run, g))
        nlopt_force_stop(run->nlopt);
    return f;
}

static void run_nlopt(Minimisation *run)
{
    const unsigned pairs = 6; /* as liblbfgs */
    const size_t n = run->task.objective->n;
    double f = 0;
    memcpy(run->x, run->x0, n * sizeof *run->x);
    run->nlopt = nlopt_create(NLOPT_LD_LBFGS, (unsigned)n);
    if (!run->nlopt || nlopt_set_min_objective(run->nlopt, both_for_nlopt, run) < 0 ||
        nlopt_set_vector_storage(run->nlopt, pairs) < 0) {
        warning("cannot set NLopt up");
        exit(EXIT_FAILED);
    }
    nlopt_optimize(run->nlopt, run->x, &f);
    nlopt_destroy(run->nlopt);
}

static void run_ours(Minimisation *run)
{
    memcpy(solver_start(run->solver), run->x0, run->task.objective->n * sizeof *run->x0);
    const Outcome outcome = solver_run(run->solver);
    run->ending = (Ending){outcome.ni, outcome.status == STATUS_SOLVED};
}

void minimisation_run(void *run)
{
    static void (*const runs[])(Minimisation *) = {
        [OURS] = run_ours, [GSL] = run_gsl, [LIBLBFGS] = run_lbfgs, [NLOPT] = run_nlopt};
    Minimisation *running = run;
    running->ending = (Ending){0};
    runs[running->minimiser->kind](running);
}

Ending minimisation_ending(const Minimisation *run)
{
    return run->ending;
}

void minimisation_close(Minimisation *run)
{
    if (run->gsl)
        gsl_multimin_fdfminimizer_free(run->gsl);
    Arena arena = run->arena; /* it holds the run */
    arena_free(&arena);
}
