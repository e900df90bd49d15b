#include "config/building.h"

#include "core/base/text.h"
#include "experiment/config/experiment_build.h"
#include "experiment/config/load.h"
#include "experiment/config/results.h"

static bool build(Sandbox *sandbox, const char *path, Experiment *experiment, Error *error)
{
    Ini ini = {.arena = &sandbox->arena};
    return config_load(&ini, path, &(StringList){0}, error) &&
           experiment_build(&ini, BUILD_WHOLE, experiment, error);
}

Experiment config_accepted(Sandbox *sandbox, const char *text)
{
    Experiment experiment;
    Error error;
    expect(build(sandbox, sandbox_write(sandbox, "a.ini", text), &experiment, &error),
           "%s\nin:\n%s", error.message, text);
    return experiment;
}

const char *config_refused(Sandbox *sandbox, const char *text)
{
    Experiment experiment;
    Error error;
    expect(!build(sandbox, sandbox_write(sandbox, "a.ini", text), &experiment, &error),
           "expected a refusal of:\n%s", text);
    assert_int_equal(error.kind, ERROR_INPUT);
    const size_t folder = strlen(sandbox->folder);
    expect(strncmp(error.message, sandbox->folder, folder) == 0, "no place in: %s", error.message);
    return arena_copy(&sandbox->arena, error.message + folder + 1);
}

const char *explicit_text(Sandbox *sandbox, const char *name)
{
    Experiment experiment;
    Error error;
    expect(build(sandbox, sandbox_path(sandbox, name), &experiment, &error), "%s", error.message);
    Text text = {0};
    results_move_paths(&experiment.explicit_form, ".", sandbox->folder);
    ini_write(&experiment.explicit_form, &text);
    return text_finish(&text, &sandbox->arena);
}

const char *method_labels(Sandbox *sandbox, const Experiment *experiment)
{
    StringList labels = {0};
    FOR_EACH (const ExperimentMethod, method, &experiment->methods)
        list_push(&sandbox->arena, &labels, method->label);
    return strings_join(&sandbox->arena, &labels, " | ");
}

const char *instance_names(Sandbox *sandbox, const Experiment *experiment)
{
    StringList names = {0};
    FOR_EACH (const ExperimentInstance, instance, &experiment->instances)
        list_push(&sandbox->arena, &names, instance_name(&sandbox->arena, instance));
    return strings_join(&sandbox->arena, &names, " | ");
}
