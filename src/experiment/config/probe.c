#include "experiment/config/probe.h"

#include <math.h>
#include <unistd.h>

#include "core/base/hash.h"
#include "core/base/random.h"
#include "models/script/script.h"
#include "system/alarm.h"
#include "system/exit.h"
#include "system/process.h"
#include "system/warning.h"

typedef struct {
    const ExperimentInstance *instance;
    const Options *options;
    double limit; /* in seconds, as time_limit is */
} ProbeRequest;

/* Without a time_limit, code that hangs must still not keep the other problems from running. A
 * script gets longer, since its first evaluation may load or compile code. */
static const double PLUGIN_LIMIT = 1, SCRIPT_LIMIT = 20;

typedef struct {
    uint64_t exact; /* a hash of f and the gradient at each point that could be evaluated */
    float last_f;   /* the last of those f, to about seven digits */
} ProbeResult;

static _Noreturn void leave_in_silence(const Error *error)
{
    (void)error;
    _exit(EXIT_FAILED);
}

/* The second point is near the start, so as to stay in f's domain. No two of its components move
 * alike and none stays 0, since a term of f may vanish at a start of zeros or of ones. */
static void move_a_little(size_t n, double *x)
{
    Random random = {HASH_START};
    for (size_t i = 0; i < n; i++)
        x[i] += random_between(&random, 0.01, 0.02) * (x[i] == 0 ? 1 : fabs(x[i]));
}

static void evaluate_twice(const void *context, void *shared)
{
    const ProbeRequest *request = context;
    const ExperimentInstance *instance = request->instance;
    ProbeResult *result = shared;
    const size_t n = instance->n;
    Arena arena = {0};
    Objective objective;
    Error ignored;
    dup2(STDERR_FILENO, STDOUT_FILENO); /* what a plug-in prints is no result */
    script_on_fault(leave_in_silence);
    if (alarm_open(request->limit, &ignored))
        alarm_start();
    double *x = arena_try_alloc(&arena, n, sizeof *x), *g = arena_try_alloc(&arena, n, sizeof *g);
    if (!x || !g || !objective_open(&objective, &arena, instance->problem, n, instance->m))
        return;
    instance->problem->start(&objective, x);
    given_start_apply(&instance->x0, request->options->seed, n, x);
    for (int point = 0; point < 2; point++) {
        alarm_start();
        const double f = objective_evaluate(&objective, x, g);
        result->exact = hash_bytes(hash_bytes(result->exact, &f, sizeof f), g, n * sizeof *g);
        result->last_f = isnan(f) ? 0 : (float)f;
        move_a_little(n, x);
    }
    scripts_end_run();
}

/* Shards and folders are joined by a rounded f alone, because the last bits of a user's function
 * may differ from one machine of a cluster to the next. */
bool instance_probe(Builder *builder, ExperimentInstance *instance)
{
    const Options *options = &builder->experiment->options;
    const double own_limit = instance->problem->warms_up ? SCRIPT_LIMIT : PLUGIN_LIMIT;
    const ProbeRequest request = {instance, options,
                                  options->time_limit > 0 ? options->time_limit : own_limit};
    ProbeResult result = {.exact = HASH_START};
    Subprocess subprocess = {
        .work = evaluate_twice, .context = &request, .result = &result, .size = sizeof result};
    if (!subprocess_run(&subprocess, builder->error))
        return false;
    if (subprocess.signal_number == SIGKILL && options->time_limit == 0)
        warning(
            "%s was not evaluated within %g s, so a change in its data could go unnoticed and its "
            "stored runs be reused; set time_limit to allow longer, or name the files in watch",
            instance_name(builder->arena, instance), alarm_deadline(own_limit));
    if (!subprocess.returned)
        scripts_stop(); /* The subprocess used our interpreter, and may have left it busy. */
    instance->rounded_probe = hash_bytes(HASH_START, &result.last_f, sizeof result.last_f);
    instance->probe = result.exact;
    return true;
}
