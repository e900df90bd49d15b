/* Prints the counts and the bits of the final f of many short runs: every built-in problem under
 * the programs, and under directions and searches taken in turn, and some SIF files. Any two builds
 * must agree. With --compiled it fails unless the large problems ran compiled code. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/method/build.h"
#include "core/solve/catalogue.h"
#include "equations/equations.h"
#include "models/formula/formula_problem.h"
#include "models/generate/native.h"
#include "models/sif/model.h"
#include "models/sif/sif.h"
#include "registry/registry.h"
#include "sif/random_file.h"
#include "solve/runner.h"
#include "system/exit.h"

enum { STEPS = 40, DIRECTIONS_A_PROBLEM = 4, SIF_FILES = 8, SIF_LENGTH = 1031 };

/* Long enough for the vector loops; and for a typed loop to have an interior between its ends. */
enum { SHORT_SIZE = 43, LONG_SIZE = 803 };

/* Between them they take each pass of the preconditioner. */
static const char *const preconditioned[] = {
    "DK+(precondition=diagonal, restart=powell)", "HS3(precondition=diagonal)",
    "beta = gy/dy*min(1, norm(g, inf)/norm(d, inf)); precondition = diagonal",
    "L-BFGS(precondition=diagonal)", "L-BFGS(precondition=diagonal, memory=9)"};

/* From `least` on, with a tail where the problem allows one. */
static size_t size_from(const Problem *problem, size_t least)
{
    for (size_t wanted = least; wanted <= least + 87; wanted++) {
        size_t n = wanted, m = 0;
        Error error;
        if (problem_resolve_size(problem, &n, &m, NOWHERE, &error))
            return n;
    }
    return problem->n.default_n;
}

static void print_run(const Problem *problem, size_t size, const char *words, const char *search)
{
    Arena arena = {0};
    const Method method = method_of(&arena, words, search);
    Task task = task_of(&method, objective_of(&arena, problem, size_from(problem, size), 0));
    task.stopping.max_iterations = STEPS;
    const Outcome outcome = run_task(&arena, &task);
    printf("%s(%zu) %s %s %s %zu/%zu/%zu %a %a\n", problem->name, task.objective->n, words, search,
           statuses[outcome.status].name, outcome.ni, outcome.nf, outcome.ng, outcome.f,
           outcome.gnorm);
    arena_free(&arena);
}

static const char *next_direction(void)
{
    static size_t next;
    next = catalogue[next].name ? next : 0;
    return catalogue[next++].name;
}

/* A formula that reads sigma needs a rule that has one. */
static const char *next_search(const char *direction)
{
    static size_t next;
    const bool needs_sigma = strstr(catalogue_find(direction)->formula, "sigma");
    next = search_rules[next + 1] ? next + 1 : 0;
    const SearchRule *rule = search_rules[next];
    return rule && !needs_sigma ? rule->name : "strong-wolfe";
}

/* Compiled code that failed to load would leave the interpreter to be compared with itself. */
static bool loads_compiled_code(const Problem *problem, size_t size,
                                bool is_compiled(const Objective *))
{
    Arena arena = {0};
    const bool compiled = is_compiled(objective_of(&arena, problem, size, 0));
    if (!compiled)
        fprintf(stderr, "%s(%zu) ran without compiled code.\n", problem->name, size);
    arena_free(&arena);
    return compiled;
}

static void print_equation_run(const Problem *problem, size_t n, const char *words, FeasibleSet set)
{
    Arena arena = {0};
    Method method;
    Error error;
    if (!equation_method_from_text(&arena, words, NULL, &method, &error)) {
        fprintf(stderr, "%s\n", error.message);
        exit(EXIT_FAILED);
    }
    Task task = task_of(&method, objective_of(&arena, problem, n, 0));
    task.set = set;
    task.stopping.max_iterations = STEPS;
    Solver *solver = solver_open(&arena, &task);
    for (size_t i = 0; i < n; i++)
        solver_start(solver)[i] = 3 * (double)i / (double)n;
    const Outcome outcome = solver_run(solver);
    printf("%s(%zu) %s %s %zu/%zu %a\n", problem->name, n, words, statuses[outcome.status].name,
           outcome.ni, outcome.nf, outcome.gnorm);
    arena_free(&arena);
}

/* Every method for equations, on a box and on a capped sum in turn. */
static void print_equation_runs(const Problem *problem, size_t n)
{
    const FeasibleSet sets[] = {{{0, NULL}, {4, NULL}, INFINITY},
                                {{-1, NULL}, {INFINITY, NULL}, 0.6 * (double)n}};
    for (size_t k = 0; equation_catalogue[k].name; k++)
        print_equation_run(problem, n, equation_catalogue[k].name, sets[k % 2]);
    print_equation_run(problem, n, "DF-SANE", sets[0]);
    print_equation_run(problem, n, "next = -g + 0.1*s", sets[1]);
}

static void print_equations(Arena *arena)
{
    for (const Problem *problem = equation_problems; problem->name; problem++)
        print_equation_runs(problem, SHORT_SIZE);
    Definitions lines = {0};
    Error never;
    definitions_split(arena,
                      "n = 9; x0 = 1; residual = exp(x[i]) + 2*x[i] - if(i > 1, x[i-1], 0) - 2",
                      NOWHERE, &lines);
    print_equation_runs(formula_problem_make(arena, "TYPED", &lines, NOWHERE, &never), LONG_SIZE);
}

int main(int argc, char **argv)
{
    bool must_compile = argc > 1 && strcmp(argv[1], "--compiled") == 0, proved = true;
    if (must_compile && native_width() == TOO_NARROW) {
        fputs("This processor lacks AVX2, so every run is interpreted.\n", stderr);
        must_compile = false;
    }
    size_t planned = 0;
    Arena arena = {0};
    const ProblemList problems = problems_built_in(&arena);
    for (size_t p = 0; p < problems.count; p++) {
        for (const Program *const *program = programs; *program; program++)
            print_run(problems.items[p], SHORT_SIZE, (*program)->name, "-");
        print_run(problems.items[p], SHORT_SIZE, preconditioned[p % COUNT_OF(preconditioned)],
                  "parabola-wolfe");
        if (problems.items[p]->check) { /* it is a formula */
            const size_t n = size_from(problems.items[p], LONG_SIZE);
            print_run(problems.items[p], LONG_SIZE, "PRP+", "strong-wolfe");
            if (must_compile && n >= LONG_SIZE)
                proved &= loads_compiled_code(problems.items[p], n, formula_problem_is_compiled);
        }
        for (int i = 0; i < DIRECTIONS_A_PROBLEM; i++) {
            const char *direction = next_direction();
            print_run(problems.items[p], SHORT_SIZE, direction, next_search(direction));
        }
    }
    for (uint64_t seed = 1; seed <= SIF_FILES; seed++) {
        const Problem *problem = NULL;
        Error error;
        if (sif_load_text(&arena, "RANDOM.SIF", random_sif_file(&arena, seed, SIF_LENGTH), NULL,
                          NOWHERE, &problem, &error) != SIF_LOADED) {
            fprintf(stderr, "%s\n", error.message);
            return EXIT_FAILED;
        }
        print_run(problem, problem->n.default_n, "PRP+", "strong-wolfe");
        if (must_compile && model_plan(problem->definition)) {
            proved &= loads_compiled_code(problem, problem->n.default_n, model_is_compiled);
            planned++;
        }
    }
    if (must_compile && planned < SIF_FILES / 2) {
        fprintf(stderr, "Only %zu of the %d SIF files have a plan to compile.\n", planned,
                SIF_FILES);
        proved = false;
    }
    print_equations(&arena);
    arena_free(&arena);
    return fclose(stdout) != 0 || !proved;
}
