#include "registry/registry.h"

#include <stdlib.h>

#include "core/base/names.h"
#include "equations/equations.h"
#include "formulas/collections.h"
#include "models/formula/formula_problem.h"
#include "system/warning.h"

#define PROBLEM(symbol) extern const Problem symbol;
#include "registry/registry_rows.h"
#undef PROBLEM

const Problem *const compiled_problems[] = {
#define PROBLEM(symbol) &(symbol),
#include "registry/registry_rows.h"
#undef PROBLEM
    NULL,
};

typedef struct {
    const ProblemFormulas *functions;
    const char *source;
} Collection;

static const Collection collections[] = {
    {andrei_functions, "Andrei, 2008, Adv. Model. Optim. 10"},
    {classic_functions, "a classic; the start is ours"},
    {0},
};

static const Problem *compile(Arena *arena, const ProblemFormulas *function, const char *source)
{
    const Definition lines[] = {
        {.name = "n", .text = function->n ? function->n : "1000"},
        {.name = "least", .text = function->least},
        {.name = "multiple", .text = function->multiple},
        {.name = "x0", .text = function->x0},
        {.name = "f", .text = function->f},
        {.name = "minimum", .text = function->minimum},
    };
    Definitions definitions = {0};
    for (size_t i = 0; i < COUNT_OF(lines); i++)
        if (lines[i].text)
            list_push(arena, &definitions, lines[i]);

    Error error;
    Problem *problem = formula_problem_make(arena, function->name, &definitions, NOWHERE, &error);
    if (!problem) {
        warning("the built-in %s is broken: %s", function->name, error.message);
        abort();
    }
    if (function->n)
        problem->n = (SizeRule){.default_n = problem->n.default_n};
    problem->title = function->title;
    problem->source = source;
    problem->formula = arena_printf(arena, "f = %s | x0 = %s", function->f, function->x0);
    problem->fingerprint = 0;
    return problem;
}

ProblemNames problem_names(Arena *arena)
{
    ProblemNames names = {0};
    for (const Problem *const *row = compiled_problems; *row; row++)
        list_push(arena, &names, (ProblemName){(*row)->name, (*row)->title});
    for (const Collection *collection = collections; collection->functions; collection++)
        for (const ProblemFormulas *function = collection->functions; function->name; function++)
            list_push(arena, &names, (ProblemName){function->name, function->title});
    for (const Problem *problem = equation_problems; problem->name; problem++)
        list_push(arena, &names, (ProblemName){problem->name, problem->title});
    return names;
}

ProblemList problems_built_in(Arena *arena)
{
    const ProblemNames names = problem_names(arena);
    ProblemList problems = {0};
    FOR_EACH (const ProblemName, row, &names) {
        const Problem *problem = problem_find(arena, row->name);
        if (!problem->residual)
            list_push(arena, &problems, problem);
    }
    return problems;
}

const Problem *problem_find(Arena *arena, const char *name)
{
    for (const Problem *const *row = compiled_problems; *row; row++)
        if (names_equal((*row)->name, name))
            return *row;
    for (const Collection *collection = collections; collection->functions; collection++)
        for (const ProblemFormulas *function = collection->functions; function->name; function++)
            if (names_equal(function->name, name))
                return compile(arena, function, collection->source);
    for (const Problem *problem = equation_problems; problem->name; problem++)
        if (names_equal(problem->name, name))
            return problem;
    return NULL;
}
