#include "solve/configured.h"

#include "experiment/config/experiment_build.h"
#include "support/check.h"

Method method_configured(Arena *arena, const char *method, const char *search)
{
    const char *text = arena_printf(
        arena, "[experiment]\nproblems = WOOD\nsearch = %s\nmethods = %s\n", search, method);
    Ini ini = {.arena = arena};
    Experiment experiment = {0};
    Error error;
    expect(ini_parse(&ini, text, "paper.ini", &error) &&
               experiment_build(&ini, BUILD_WHOLE, &experiment, &error),
           "%s", error.message);
    assert_int_equal(experiment.methods.count, 1);
    return experiment.methods.items[0].method;
}
