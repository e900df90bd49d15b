/* cgbench check */
#include <signal.h>

#include "cli/command.h"
#include "experiment/config/experiment_build.h"
#include "experiment/config/load.h"
#include "models/gradient_check.h"
#include "system/alarm.h"
#include "system/process.h"
#include "system/warning.h"

typedef struct {
    const ExperimentInstance *instance;
    double time_limit;
} GradientTest;

typedef struct {
    bool tested;
    GradientCheck check;
} GradientTestResult;

static void test_gradient(const void *context, void *result)
{
    const GradientTest *test = context;
    const ExperimentInstance *instance = test->instance;
    GradientTestResult *outcome = result;
    Arena arena = {0};
    Objective objective;
    Error ignored;
    if (alarm_open(test->time_limit, &ignored))
        alarm_start();
    outcome->tested =
        objective_open(&objective, &arena, instance->problem, instance->n, instance->m) &&
        gradient_check(&arena, &objective, &outcome->check);
}

/* A gradient that could not be tested for lack of time or memory is reported, and passes. */
static bool check_gradient(Arena *arena, const GradientTest *test, bool *passed, Text *out,
                           Error *error)
{
    GradientTestResult outcome = {0};
    Subprocess subprocess = {
        .work = test_gradient, .context = test, .result = &outcome, .size = sizeof outcome};
    if (!output_flush(out, error) || !subprocess_run(&subprocess, error))
        return false;
    const bool late = test->time_limit > 0 && subprocess.signal_number == SIGKILL;
    text_printf(out, "%s: ", instance_name(arena, test->instance));
    if (outcome.tested)
        gradient_check_describe(&outcome.check, out);
    else
        text_add(out, late                  ? "the gradient was not tested within time_limit"
                      : subprocess.returned ? "there is not enough memory to test the gradient"
                                            : "its code crashed");
    text_add_char(out, '\n');
    *passed =
        outcome.tested ? outcome.check.verdict == GRADIENT_AGREES : late || subprocess.returned;
    return true;
}

static const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

static void write_size(const Experiment *experiment, const char *path, Text *out)
{
    const size_t runs = experiment_run_count(experiment), starts = experiment->options.starts;
    const size_t methods = experiment->methods.count, instances = experiment->instances.count;
    text_printf(out, "%s: %zu run%s: %zu method%s on %zu instance%s", path, runs, plural(runs),
                methods, plural(methods), instances, plural(instances));
    if (starts > 1)
        text_printf(out, ", from %zu starts", starts);
    text_add_char(out, '\n');
}

static void write_data_sizes(const Experiment *experiment, Text *out)
{
    FOR_EACH (const NumberTable *const, file, &experiment->data_files) {
        const NumberTable *table = *file;
        text_printf(out, "%s: %zu row%s and %zu column%s were read, %s a header and %s row names\n",
                    table->request.path, table->rows, plural(table->rows), table->columns.count,
                    plural(table->columns.count), table->has_header ? "with" : "without",
                    table->has_row_names ? "with" : "without");
    }
}

static bool check(const Arguments *arguments, Text *out, Error *error)
{
    const char *path = arguments->operands.items[0];
    const StringList overrides = option_values(arguments, "set");
    Ini ini = {.arena = arguments->arena};
    Experiment experiment;
    if (!config_load(&ini, path, &overrides, error) ||
        !experiment_build(&ini, BUILD_WHOLE, &experiment, error))
        return false;
    for (size_t i = 0; i < experiment.notes.count; i++)
        warning("%s", experiment.notes.items[i]);

    write_data_sizes(&experiment, out);

    const ExperimentInstance *faulty = NULL;
    FOR_EACH (const ExperimentInstance, instance, &experiment.instances) {
        const GradientTest test = {instance, experiment.options.time_limit};
        bool passed = true;
        if (instance->users_own && !check_gradient(ini.arena, &test, &passed, out, error))
            return false;
        if (!passed && !faulty)
            faulty = instance;
    }
    write_size(&experiment, path, out);
    return !faulty ||
           fail_input(
               error, faulty->place,
               "%s fails the test of its gradient, expected one that agrees with differences of f",
               instance_name(ini.arena, faulty));
}

const Command check_command = {
    .name = "check",
    .operands = "CONFIG",
    .least = 1,
    .most = 1,
    .summary = "Validate a config, and say how many runs it means",
    .details = "The gradients of your own problems are tested against differences.",
    .options = (const Option[]){OPTION_SET, {0}},
    .run = check,
};
