#include "sif/trial.h"

#include "core/base/bounds.h"
#include "system/files.h"

Trial trial_open(Arena *arena, const Problem *problem, size_t n)
{
    Trial trial = {.n = n, .x = arena_new(arena, double, n), .g = arena_new(arena, double, n)};
    size_t m = 0;
    Error error;
    expect(problem_resolve_size(problem, &n, &m, NOWHERE, &error), "%s", error.message);
    assert_true(objective_open(&trial.objective, arena, problem, n, m));
    problem->start(&trial.objective, trial.x);
    return trial;
}

double trial_evaluate(Trial *trial)
{
    for (size_t i = 0; i < trial->n; i++)
        trial->g[i] = NAN;
    const double alone = objective_evaluate(&trial->objective, trial->x, NULL);
    const double f = objective_evaluate(&trial->objective, trial->x, trial->g);
    expect(f == alone || (isnan(f) && isnan(alone)), "%s: f is %.17g alone and %.17g with g",
           trial->objective.problem->name, alone, f);
    return f;
}

Definitions parameter_list(Arena *arena, const char *text)
{
    Definitions list = {0};
    for (char *rest = arena_copy(arena, text); rest && rest[0];) {
        const char *name = strsep(&rest, "=");
        const char *value = strsep(&rest, " ");
        list_push(arena, &list, (Definition){.name = name, .text = value});
    }
    return list;
}

const char *sample_text(Arena *arena, const char *name)
{
    Error error;
    const char *path = arena_printf(arena, "tests/sif/files/%s.SIF", name);
    const char *text = file_read_text(arena, path, MEBIBYTE, NOWHERE, &error);
    expect(text, "%s", error.message);
    return text;
}

const char *text_edited(Arena *arena, const char *text, const char *old, const char *new)
{
    const char *found = strstr(text, old);
    expect(found, "there is no \"%s\" to replace", old);
    return arena_printf(arena, "%.*s%s%s", (int)(found - text), text, new, found + strlen(old));
}

Trial trial_load(Arena *arena, const char *text, const char *parameters)
{
    const Definitions definitions = parameter_list(arena, parameters);
    const Problem *problem = NULL;
    Error error;
    expect(sif_load_text(arena, "T.SIF", text, &definitions, NOWHERE, &problem, &error) ==
               SIF_LOADED,
           "%s", error.message);
    return trial_open(arena, problem, problem->n.default_n);
}
