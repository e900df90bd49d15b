#include "experiment/run/execution.h"

#include <stdio.h>
#include <stdlib.h>

#include "core/base/text.h"
#include "experiment/run/pool.h"
#include "system/warning.h"

typedef struct {
    Arena arena;
    const Experiment *experiment;
    const RunRequest *request;
    Store store;
    Jobs jobs;
    StoredRun *results; /* of each job */
} Execution;

Instance experiment_instance(const ExperimentInstance *instance)
{
    return (Instance){.problem = instance->label,
                      .n = instance->n,
                      .m = instance->problem->m.adjustable ? instance->m : 0,
                      .without_m = instance->users_own,
                      .variant = instance->variant,
                      .minimum = problem_minimum(instance->problem, instance->n, instance->m)};
}

static bool read_store(Execution *execution, UnusedLines *unused, Error *error)
{
    return store_read(&execution->store, &execution->arena, execution->experiment, &execution->jobs,
                      execution->results, unused, error);
}

static int by_number(const void *left, const void *right)
{
    const Job a = *(const Job *)left, b = *(const Job *)right;
    return (a > b) - (a < b);
}

static void add_aborted(Execution *execution, const AbortedRuns *aborted)
{
    const Jobs *jobs = &execution->jobs;
    FOR_EACH (const AbortedRun, aborted_run, aborted) {
        const Job *job =
            bsearch(&aborted_run->job, jobs->items, jobs->count, sizeof *job, by_number);
        StoredRun *result = &execution->results[job - jobs->items];
        if (!result->found) {
            *result = (StoredRun){.found = true, .run = job_run(execution->experiment, *job)};
            result->run.status = aborted_run->status;
            result->run.reason = reason_of_status(aborted_run->status);
        }
    }
}

/* Results reach the table only by way of the store, so a resumed experiment is an unbroken one. */
static bool complete_results(Execution *execution, Error *error)
{
    UnusedLines unused;
    if (!read_store(execution, &unused, error))
        return false;
    Jobs missing = {0};
    for (size_t i = 0; i < execution->jobs.count; i++)
        if (!execution->results[i].found)
            list_push(&execution->arena, &missing, execution->jobs.items[i]);
    const size_t total = execution->jobs.count, stored = total - missing.count;
    if (stored > 0)
        fprintf(stderr,
                "%zu of the %zu runs are stored already, %zu to run. With --fresh, all would run "
                "again.\n",
                stored, total, missing.count);
    if (unused.others > 0)
        fprintf(stderr, "%zu runs of an earlier config or version stay in %s, and were not used.\n",
                unused.others, execution->store.path);
    if (unused.damaged > 0)
        warning("%s has %zu line%s cut short or edited, which cannot be used",
                execution->store.path, unused.damaged, unused.damaged == 1 ? "" : "s");
    if (missing.count == 0)
        return true;

    jobs_sort_by_cost(execution->experiment, &missing);
    const PoolOptions options = {
        .experiment = execution->experiment,
        .store = &execution->store,
        .folder = execution->request->folder,
        .workers = workers_that_fit(execution->experiment, execution->request->workers),
        .done_before = stored};
    AbortedRuns aborted = {0};
    if (!pool_run(&execution->arena, &options, &missing, &aborted, error)) {
        error_append(error,
                     "\nThe finished runs are stored: the same command%s goes on from there.",
                     execution->request->fresh ? ", without --fresh," : "");
        return false;
    }
    if (!read_store(execution, &unused, error))
        return false;
    add_aborted(execution, &aborted);
    return true;
}

static bool fill_table(const Execution *execution, ExperimentRuns *results, Error *error)
{
    RunTable *table = &results->table;
    const Experiment *experiment = execution->experiment;
    FOR_EACH (const ExperimentInstance, instance, &experiment->instances)
        table_instance(table, experiment_instance(instance));
    FOR_EACH (const ExperimentMethod, method, &experiment->methods)
        table_method_variant(table, method->label, method->variant);
    for (size_t i = 0; i < execution->jobs.count; i++) {
        const StoredRun *result = &execution->results[i];
        if (!result->found || !table_add(table, &result->run))
            return fail_system(error, "%s lost a run while it was in use; run the command again",
                               execution->store.path);
        if (result->machine)
            strings_add_once(table->arena, &results->machines, result->machine);
        if (result->remark)
            list_push(table->arena, &results->remarks,
                      arena_printf(table->arena, "%s on %s: %s",
                                   experiment->methods.items[result->run.method].label,
                                   experiment->instances.items[result->run.instance].label,
                                   result->remark));
    }
    return true;
}

bool run_experiment(const Experiment *experiment, const RunRequest *request,
                    ExperimentRuns *results, Error *error)
{
    Execution execution = {.experiment = experiment, .request = request};
    execution.jobs = jobs_of_shard(&execution.arena, experiment, request->shard);
    execution.results = arena_new(&execution.arena, StoredRun, execution.jobs.count);
    bool ok =
        store_open(&execution.store, &execution.arena, request->folder, request->fresh, error);
    if (ok) {
        Error later;
        ok = complete_results(&execution, error);
        ok = store_close(&execution.store, ok ? error : &later) && ok &&
             fill_table(&execution, results, error);
    }
    arena_free(&execution.arena);
    return ok;
}
