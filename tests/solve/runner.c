#include "solve/runner.h"

#include "core/base/names.h"
#include "core/solve/catalogue.h"
#include "core/solve/formulas.h"
#include "registry/registry.h"
#include "support/check.h"

static const char *split_words(Arena *arena, const char *words, Definitions *changes)
{
    const size_t length = strcspn(words, ";");
    if (words[length])
        catalogue_split(arena, words + length + 1, NOWHERE, changes);
    return trimmed_copy(arena, words, length);
}

static Settings settings_of(const Setting *table, const Definitions *changes)
{
    Error error;
    Settings settings = settings_default(table);
    FOR_EACH (const Definition, change, changes)
        expect(settings_assign(table, "it", change->name, change->text, NOWHERE, &settings, &error),
               "%s", error.message);
    return settings;
}

Search search_of(Arena *arena, const char *words)
{
    Definitions changes = {0};
    const SearchRule *rule = search_rule_find(split_words(arena, words, &changes));
    expect(rule, "no rule in '%s'", words);
    Search search = search_default(rule);
    search.settings = settings_of(rule->settings, &changes);
    Error error;
    expect(search_validate(&search, NOWHERE, &error), "%s", error.message);
    return search;
}

static void apply_change(Arena *arena, const Definition *change, DirectionText *text)
{
    FOR_EACH (Definition, assignment, &text->assignments) {
        if (names_equal(assignment->name, change->name)) {
            assignment->text = change->text;
            return;
        }
    }
    expect(names_equal(change->name, "restart"), "no parameter %s", change->name);
    list_push(arena, &text->restarts, *change);
}

Method method_of(Arena *arena, const char *words, const char *search)
{
    Definitions changes = {0};
    const char *name = split_words(arena, words, &changes);
    const Program *program = program_find(name);
    Method method = {0};
    Error error;
    if (program) {
        const Settings settings = settings_of(program->settings, &changes);
        expect(program->compose(program, &settings, arena, &method, NOWHERE, &error), "%s",
               error.message);
        return method;
    }

    method.search = search_of(arena, search);
    DirectionText text = {.rule = method.search.rule->name,
                          .has_delta = !isnan(search_delta(&method.search)),
                          .has_sigma = !isnan(search_sigma(&method.search))};
    const CatalogueEntry *entry = catalogue_find(name);
    catalogue_split(arena, entry ? entry->parameters : NULL, NOWHERE, &text.assignments);
    catalogue_split(arena, entry ? entry->formula : words, NOWHERE, &text.assignments);
    for (size_t i = 0; entry && i < changes.count; i++)
        apply_change(arena, &changes.items[i], &text);

    const DirectionFormulas *formulas = formulas_compile(arena, &text, &error);
    expect(formulas, "%s: %s", words, error.message);
    return formulas_method(formulas, &method.search);
}

const Objective *objective_of(Arena *arena, const Problem *problem, size_t n, size_t m)
{
    Error error;
    Objective *objective = arena_new(arena, Objective, 1);
    expect(problem_resolve_size(problem, &n, &m, NOWHERE, &error), "%s", error.message);
    expect(objective_open(objective, arena, problem, n, m), "no memory for %s", problem->name);
    return objective;
}

const Objective *objective_named(Arena *arena, const char *name, size_t n, size_t m)
{
    const Problem *problem = problem_find(arena, name);
    expect(problem, "no problem %s", name);
    return objective_of(arena, problem, n, m);
}

Task task_of(const Method *method, const Objective *objective)
{
    return (Task){.method = method,
                  .objective = objective,
                  .stopping = {.tolerance = 1e-6, .norm = NORM_TWO, .max_iterations = 9999}};
}

Outcome run_task(Arena *arena, const Task *task)
{
    Solver *solver = solver_open(arena, task);
    expect(solver, "no solver for %s", task->objective->problem->name);
    task->objective->problem->start(task->objective, solver_start(solver));
    return solver_run(solver);
}
