/* cgbench check */
#include <signal.h>

#include "cli/reading.h"
#include "experiment/config/experiment_build.h"
#include "experiment/config/grid.h"
#include "experiment/config/load.h"
#include "experiment/run/scalar_equations.h"
#include "models/equation_check.h"
#include "models/gradient_check.h"
#include "system/alarm.h"
#include "system/process.h"
#include "system/warning.h"

typedef struct {
    const ExperimentInstance *instance;
    double time_limit;
} ProblemTest;

/* A function gets a test of its gradient, and equations one of their monotonicity. */
typedef struct {
    bool tested;
    GradientCheck gradient;
    MonotoneCheck monotone;
} ProblemTestResult;

static void test_problem(const void *context, void *result)
{
    const ProblemTest *test = context;
    const ExperimentInstance *instance = test->instance;
    ProblemTestResult *outcome = result;
    Arena arena = {0};
    Objective objective;
    Error ignored;
    if (alarm_open(test->time_limit, &ignored))
        alarm_start();
    if (!objective_open(&objective, &arena, instance->problem, instance->n, instance->m))
        return;
    outcome->tested = instance->problem->residual
                          ? monotone_check(&arena, &objective, &instance->set, &outcome->monotone)
                          : gradient_check(&arena, &objective, &outcome->gradient);
}

/* A problem that could not be tested for lack of time or memory is reported, and passes. So do
 * equations that are not monotone, since papers run those too. */
static bool check_problem(Arena *arena, const ProblemTest *test, bool *passed, Text *out,
                          Error *error)
{
    ProblemTestResult outcome = {0};
    Subprocess subprocess = {
        .work = test_problem, .context = test, .result = &outcome, .size = sizeof outcome};
    if (!output_flush(out, error) || !subprocess_run(&subprocess, error))
        return false;
    const bool late = test->time_limit > 0 && subprocess.signal_number == SIGKILL;
    const bool of_equations = test->instance->problem->residual != NULL;
    const char *subject = of_equations ? "F" : "the gradient";
    text_printf(out, "%s: ", instance_name(arena, test->instance));
    if (outcome.tested && of_equations)
        monotone_check_describe(&outcome.monotone, out);
    else if (outcome.tested)
        gradient_check_describe(&outcome.gradient, out);
    else if (late)
        text_printf(out, "%s was not tested within time_limit", subject);
    else if (subprocess.returned)
        text_printf(out, "there is not enough memory to test %s", subject);
    else
        text_add(out, "its code crashed");
    text_add_char(out, '\n');
    *passed = outcome.tested ? of_equations || outcome.gradient.verdict == GRADIENT_AGREES
                             : late || subprocess.returned;
    return true;
}

/* Equal for the instances of equations that one test serves. The start plays no part in it, and a
 * built-in is tested at the first of its sizes. */
static const char *equations_key(Arena *arena, const ExperimentInstance *instance)
{
    Definitions keys = {0};
    FOR_EACH (const Definition, value,
              instance->users_own ? &instance->arguments : &instance->start)
        if (instance->users_own || name_is_among(set_keys, value->name))
            list_push(arena, &keys, *value);
    return label_with_tags(arena, instance->source, &keys);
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
    const char *published = experiment.options.published;
    if (published && !reading_printed(arguments, published, &(PrintedTable){0}, error))
        return false;
    for (size_t i = 0; i < experiment.notes.count; i++)
        warning("%s", experiment.notes.items[i]);

    write_data_sizes(&experiment, out);

    const ExperimentInstance *faulty = NULL;
    Index tested = {0};
    FOR_EACH (const ExperimentInstance, instance, &experiment.instances) {
        const ProblemTest test = {instance, experiment.options.time_limit};
        const size_t count = tested.count;
        const bool wanted = experiment.of_equations
                                ? index_intern(ini.arena, &tested,
                                               equations_key(ini.arena, instance), count) == count
                                : instance->users_own;
        bool passed = true;
        if (wanted && !check_problem(ini.arena, &test, &passed, out, error))
            return false;
        if (!passed && !faulty)
            faulty = instance;
    }
    const char *scalar = scalar_equations_note(ini.arena, &experiment);
    if (scalar)
        text_printf(out, "%s\n", scalar);
    write_size(&experiment, path, out);
    if (faulty && experiment.of_equations)
        return fail_input(error, faulty->place, "the code of %s crashed, expected it to give F",
                          instance_name(ini.arena, faulty));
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
    .summary = "Check a config, and say how many runs it means",
    .details = "The gradients of your own problems are tested against finite differences.\n"
               "For equations, it looks for two points that show that F is not monotone.",
    .options = (const Option[]){OPTION_SET, {0}},
    .run = check,
};
