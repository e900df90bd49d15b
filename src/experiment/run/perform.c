#include "experiment/run/perform.h"

#include <fenv.h>
#include <math.h>
#include <string.h>

#include "core/base/bounds.h"
#include "experiment/run/points.h"
#include "experiment/run/start.h"
#include "models/plugin/inputs.h"
#include "models/plugin/plugin.h"
#include "models/script/script.h"
#include "system/alarm.h"
#include "system/clock.h"

static const double LEAST_TIMED = 0.002; /* seconds */

typedef struct {
    const Options *options;
    const ExperimentInstance *instance;
    size_t start;
    Task task;
} RunSetup;

static double run_cpu(void)
{
    return clock_cpu() + scripts_cpu();
}

/* Every pass over a run finds a script as its first evaluation, at the standard start, left it. */
static void refresh_scripts(Arena *arena, const RunSetup *setup)
{
    const Objective *objective = setup->task.objective;
    scripts_end_run();
    double *x =
        objective->problem->warms_up ? arena_try_alloc(arena, objective->n, sizeof *x) : NULL;
    if (x) {
        alarm_start();
        start_write(setup->options, setup->instance, objective, 0, x);
        script_warm_up(objective, x);
    }
    scripts_begin_run();
}

static Solver *open_at_start(Arena *arena, const RunSetup *setup, const Task *task)
{
    refresh_scripts(arena, setup);
    alarm_start();
    Solver *solver = solver_open(arena, task);
    if (solver)
        start_write(setup->options, setup->instance, task->objective, setup->start,
                    solver_start(solver));
    alarm_start();
    return solver;
}

/* Repeats a run that took `first` seconds, in growing batches so that the clock is seldom read,
 * and returns the mean. */
static double mean_of_repeats(Arena *arena, const RunSetup *setup, Solver *solver, double first)
{
    const size_t n = setup->instance->n;
    double *x0 = arena_try_alloc(arena, n, sizeof *x0);
    if (!x0)
        return first;
    start_write(setup->options, setup->instance, setup->task.objective, setup->start, x0);
    double total = first;
    size_t count = 1;
    while (total < LEAST_TIMED) {
        const double wanted = (LEAST_TIMED - total) / total * (double)count;
        const size_t batch = wanted < (double)(4 * count) ? (size_t)wanted + 1 : 4 * count;
        alarm_start();
        const double began = run_cpu();
        for (size_t i = 0; i < batch; i++) {
            memcpy(solver_start(solver), x0, n * sizeof *x0);
            solver_run(solver);
        }
        if (alarm_expired)
            break;
        total += run_cpu() - began;
        count += batch;
    }
    return total / (double)count;
}

static void record(const Outcome *outcome, Run *run)
{
    run->status = outcome->status;
    run->ni = outcome->ni_unknown ? NAN : (double)outcome->ni;
    run->nf = (double)outcome->nf;
    run->ng = (double)outcome->ng;
    run->restarts = (double)outcome->restarts;
    run->stalls = (double)outcome->stalls;
    run->reason = outcome->reason;
    run->least_f = outcome->least_f;
    run->f = outcome->f;
    run->gnorm = outcome->gnorm;
}

/* An audit and an observer cost time, so they have a pass of their own. */
static bool inspect(const RunSetup *setup, const RunHooks *hooks, Run *run)
{
    Task task = setup->task;
    task.audit = setup->options->audit;
    task.observe = hooks->observe;
    task.observer = hooks->observer;
    if (!task.audit && !task.observe)
        return true;
    Arena arena = {0};
    Solver *solver = open_at_start(&arena, setup, &task);
    if (solver) {
        const Outcome outcome = solver_run(solver);
        run->worst_descent = outcome.worst_descent;
        if (outcome.rule_checked || outcome.violations > 0)
            run->violations = (double)outcome.violations;
    }
    arena_free(&arena);
    return solver != NULL;
}

static bool time_and_finish(Arena *arena, const RunSetup *setup, const char *label,
                            const RunHooks *hooks, Run *run, Error *error)
{
    const Objective *objective = setup->task.objective;
    Solver *solver = open_at_start(arena, setup, &setup->task);
    if (!solver)
        return true;
    if (objective->problem->warms_up) {
        objective_evaluate(objective, solver_start(solver), arena_new(arena, double, objective->n));
        alarm_start();
    }
    const double began = run_cpu();
    const Outcome outcome = solver_run(solver);
    run->cpu = run_cpu() - began;
    alarm_stop();
    record(&outcome, run);
    if (setup->task.counting == COUNTING_SEARCHES)
        run->uncounted = (double)outcome.uncounted;

    const StringList *names = &objective->problem->metric_names;
    double values[MAX_METRICS] = {0};
    if (names->count > 0)
        objective->problem->metrics(objective, outcome.x, values);
    for (size_t i = 0; i < names->count; i++)
        metric_add(hooks->arena, &run->metrics, names->items[i], values[i]);
    if (hooks->point_path && !point_save(hooks->point_path, objective->n, outcome.x, error))
        return false;
    if (hooks->folder && run->start == 0 && plugin_has_finish(objective->problem) &&
        !plugin_finish(objective, outcome.x, label, hooks->folder, hooks->remark, error))
        return false;
    if (run->status != STATUS_SOLVED && run->status != STATUS_TIME_LIMIT && hooks->remark)
        plugin_explain_failure(objective, outcome.x, hooks->remark);
    if (setup->options->timing == TIMING_REPEAT && run->cpu < LEAST_TIMED &&
        run->status != STATUS_TIME_LIMIT)
        run->cpu = mean_of_repeats(arena, setup, solver, run->cpu);
    return true;
}

bool job_perform(const Experiment *experiment, Job job, const RunHooks *hooks, Run *run,
                 Error *error)
{
    *run = job_run(experiment, job);
    run->status = STATUS_OUT_OF_MEMORY; /* until the solver says otherwise */
    const ExperimentInstance *instance = &experiment->instances.items[run->instance];
    const ExperimentMethod *method = &experiment->methods.items[run->method];
    Objective objective;
    RunSetup setup = {.options = &experiment->options,
                      .instance = instance,
                      .start = run->start,
                      .task = {.method = &method->method,
                               .objective = &objective,
                               .set = instance->set,
                               .stopping = instance->stopping,
                               .counting = (Counting)experiment->options.counting}};
    setup.task.stopping.out_of_time = &alarm_expired;

    Arena arena = {0};
    bool ok = true;
    fesetenv(FE_DFL_ENV); /* whatever an earlier run's plug-in made of it */
    alarm_start();
    const bool opened =
        objective_open(&objective, &arena, instance->problem, instance->n, instance->m);
    Noise noise;
    objective.noise = start_noise(setup.options, instance, setup.start, &noise) ? &noise : NULL;
    if (opened && inspect(&setup, hooks, run))
        ok = time_and_finish(&arena, &setup, method->label, hooks, run, error);
    alarm_stop();
    scripts_end_run();
    arena_free(&arena);
    return ok && plugin_inputs_unchanged(error);
}
