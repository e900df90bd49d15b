/* The library's calls: their answers, their refusals, and what they do when memory is short. */
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>

#include "cgbench.h"
#include "core/method/programs.h"
#include "core/solve/catalogue.h"
#include "solve/runner.h"
#include "support/sandbox.h"

/* The linker sends the core's allocations here. */
static struct {
    long until_failure; /* negative for no failure */
    long live;
} heap = {.until_failure = -1};

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names. */
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *memory, size_t size);
void __real_free(void *memory);

void *__wrap_malloc(size_t size)
{
    void *memory = heap.until_failure-- == 0 ? NULL : __real_malloc(size);
    heap.live += memory != NULL;
    return memory;
}

void *__wrap_calloc(size_t count, size_t size)
{
    void *memory = heap.until_failure-- == 0 ? NULL : __real_calloc(count, size);
    heap.live += memory != NULL;
    return memory;
}

void *__wrap_realloc(void *memory, size_t size)
{
    void *moved = heap.until_failure-- == 0 ? NULL : __real_realloc(memory, size);
    heap.live += moved && !memory;
    return moved;
}

void __wrap_free(void *memory)
{
    heap.live -= memory != NULL;
    __real_free(memory);
}

/* AddressSanitizer is to refuse a huge request as the C library does, by returning NULL. */
const char *__asan_default_options(void)
{
    return "allocator_may_return_null=1";
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

typedef struct {
    size_t calls, steps, stop_at;
} Seen;

static double rosenbrock(size_t n, const double *x, double *g, void *seen)
{
    assert_int_equal(n, 2);
    const double valley = x[1] - x[0] * x[0], along = 1 - x[0];
    if (seen)
        ((Seen *)seen)->calls++;
    if (g) {
        g[0] = -400 * x[0] * valley - 2 * along;
        g[1] = 200 * valley;
    }
    return 100 * valley * valley + along * along;
}

static CgbenchOptions options_for(const char *method, const char *search)
{
    CgbenchOptions options = cgbench_default_options();
    options.method = method;
    options.search = search;
    return options;
}

static CgbenchOutcome solve_rosenbrock(CgbenchOptions options, Seen *seen)
{
    double x[] = {-1.2, 1}, g[2];
    const CgbenchOutcome outcome = cgbench_minimize(2, x, rosenbrock, seen, &options);
    if (outcome.status >= CGBENCH_BAD_OPTIONS) {
        assert_true(x[0] == -1.2 && x[1] == 1 && isnan(outcome.f) && (!seen || !seen->calls));
    } else {
        assert_true(outcome.f == rosenbrock(2, x, g, NULL));
        expect_near(outcome.gnorm /
                        (options.max_norm ? fmax(fabs(g[0]), fabs(g[1])) : hypot(g[0], g[1])),
                    1, 1e-14);
    }
    return outcome;
}

static void the_defaults_find_the_minimiser(void **unused)
{
    (void)unused;
    double x[] = {-1.2, 1};
    const CgbenchOutcome outcome = cgbench_minimize(2, x, rosenbrock, NULL, NULL);
    assert_int_equal(outcome.status, CGBENCH_SOLVED);
    expect_near(x[0], 1, 1e-5);
    expect_near(x[1], 1, 1e-5);
    assert_int_equal(outcome.nf, solve_rosenbrock(options_for("CG-DESCENT-6", NULL), NULL).nf);
}

static double built_in(size_t n, const double *x, double *g, void *objective)
{
    (void)n;
    return objective_evaluate(objective, x, g);
}

static void expect_the_programs_counts(Sandbox *sandbox, const char *method, const char *runs)
{
    Objective objective = *objective_named(&sandbox->arena, "TRIDIA", 50, 0);
    double x[50];
    objective.problem->start(&objective, x);
    const CgbenchOptions options = options_for(method, NULL);
    const CgbenchOutcome outcome = cgbench_minimize(50, x, built_in, &objective, &options);
    expect_contains(runs, arena_printf(&sandbox->arena, "\n%s %zu %zu %zu\n", method, outcome.ni,
                                       outcome.nf, outcome.ng));
}

static void every_method_has_the_programs_counts(void **state)
{
    Sandbox *sandbox = *state;
    StringList names = {0};
    for (const CatalogueEntry *entry = catalogue; entry->name; entry++)
        list_push(&sandbox->arena, &names, entry->name);
    for (const Program *const *program = programs; *program; program++)
        list_push(&sandbox->arena, &names, (*program)->name);
    Text config = {0};
    text_add(&config, "[experiment]\nproblems = TRIDIA(50)\ntiming = once\nplots = no\nmethods =");
    for (size_t i = 0; i < names.count; i++)
        text_printf(&config, "%s %s", i ? "," : "", names.items[i]);
    sandbox_write(sandbox, "all.ini", text_finish(&config, &sandbox->arena));
    const char *runs = sandbox_succeed(
        sandbox, "cgbench run all.ini -o r >/dev/null && awk -F, 'NR == 1 { for (i = 1; i <= NF; "
                 "i++) c[$i] = i } { print $c[\"method\"], $c[\"ni\"], $c[\"nf\"], $c[\"ng\"] }' "
                 "r/runs.csv");
    FOR_EACH (const char *const, name, &names)
        expect_the_programs_counts(sandbox, *name, runs);
}

static void a_formula_is_the_method_that_it_spells(void **unused)
{
    (void)unused;
    const char *search = "weak-wolfe(sigma=0.4)";
    const CgbenchOutcome named = solve_rosenbrock(options_for("PRP+", search), NULL);
    const CgbenchOutcome spelt =
        solve_rosenbrock(options_for("beta = max(0, gy/pp)", search), NULL);
    assert_int_equal(spelt.status, CGBENCH_SOLVED);
    assert_true(named.nf == spelt.nf && named.f == spelt.f);
    assert_true(named.f != solve_rosenbrock(options_for("PRP+", NULL), NULL).f);
}

static void limits_and_tolerances_hold(void **unused)
{
    (void)unused;
    CgbenchOptions options = cgbench_default_options();
    options.max_iterations = 3;
    CgbenchOutcome outcome = solve_rosenbrock(options, NULL);
    assert_true(outcome.status == CGBENCH_MAX_ITERATIONS && outcome.ni == 3);

    options = cgbench_default_options();
    options.max_evaluations = 20;
    outcome = solve_rosenbrock(options, NULL);
    assert_true(outcome.status == CGBENCH_MAX_EVALUATIONS && outcome.nf + outcome.ng <= 20);

    /* At the start, g = (-215.6, -88). */
    options = cgbench_default_options();
    options.tolerance = 220;
    assert_int_not_equal(solve_rosenbrock(options, NULL).ni, 0);
    options.max_norm = true;
    assert_int_equal(solve_rosenbrock(options, NULL).ni, 0);

    options = cgbench_default_options();
    options.relative_tolerance = 0.01;
    outcome = solve_rosenbrock(options, NULL);
    assert_true(outcome.status == CGBENCH_SOLVED && outcome.gnorm <= 2.33 && outcome.gnorm > 1e-6);
}

static int count_steps(const CgbenchIterate *iterate, void *data)
{
    Seen *seen = data;
    double g[2];
    assert_int_equal(iterate->ni, ++seen->steps);
    assert_true(iterate->f == rosenbrock(iterate->n, iterate->x, g, NULL));
    assert_memory_equal(iterate->g, g, sizeof g);
    /* A call from inside a call. */
    assert_int_equal(solve_rosenbrock(options_for("HZ", NULL), NULL).status, CGBENCH_SOLVED);
    seen->calls = 0;
    return seen->steps == seen->stop_at;
}

static void the_monitor_sees_each_step_and_can_stop_the_run(void **unused)
{
    (void)unused;
    CgbenchOptions options = cgbench_default_options();
    const CgbenchOutcome unwatched = solve_rosenbrock(options, NULL);
    options.monitor = count_steps;
    Seen seen = {0};
    assert_int_equal(solve_rosenbrock(options, &seen).nf, unwatched.nf);
    assert_int_equal(seen.steps, unwatched.ni);

    seen = (Seen){.stop_at = 4};
    const CgbenchOutcome stopped = solve_rosenbrock(options, &seen);
    assert_true(stopped.status == CGBENCH_STOPPED && stopped.ni == 4 && seen.calls == 0);
}

static double wrong_gradient(size_t n, const double *x, double *g, void *data)
{
    const double f = rosenbrock(n, x, g, data);
    for (size_t i = 0; g && i < n; i++)
        g[i] = -g[i];
    return f;
}

static void failures_say_what_happened(void **unused)
{
    (void)unused;
    const CgbenchOptions options = options_for("PRP+", NULL);
    CgbenchOutcome outcome =
        cgbench_minimize(2, (double[]){-1.2, 1}, wrong_gradient, NULL, &options);
    assert_int_equal(outcome.status, CGBENCH_LINE_SEARCH_FAILED);
    expect_contains(outcome.message, "gradient");
    outcome = cgbench_minimize(2, (double[]){NAN, 1}, rosenbrock, NULL, NULL);
    assert_int_equal(outcome.status, CGBENCH_NON_FINITE);
}

static void expect_refusal(CgbenchOptions options, const char *words)
{
    const CgbenchOutcome outcome = solve_rosenbrock(options, &(Seen){0});
    assert_int_equal(outcome.status, CGBENCH_BAD_OPTIONS);
    expect_contains(outcome.message, words);
}

static void bad_options_are_statuses(void **unused)
{
    (void)unused;
    expect_refusal(options_for("CG-DECENT", NULL), "did you mean CG-DESCENT?");
    expect_refusal(options_for("HZ(etta=1)", NULL), "eta");
    expect_refusal(options_for("beta = gy/", NULL), "ends early");
    expect_refusal(options_for("", NULL), "expected");
    expect_refusal(options_for("HZ", "strong-wolf"), "strong-wolfe");
    expect_refusal(options_for("HZ", "weak-wolfe(sigma=2)"), "sigma");
    expect_refusal(options_for(NULL, "armijo"), "CG-DESCENT-6");
    expect_refusal((CgbenchOptions){.tolerance = NAN}, "tolerance is nan");
    expect_refusal((CgbenchOptions){.relative_tolerance = -1}, "relative_tolerance is -1");
    expect_refusal((CgbenchOptions){.reserved[3] = 1}, "cgbench_default_options");

    double x[2] = {0};
    assert_int_equal(cgbench_minimize(0, x, rosenbrock, NULL, NULL).status, CGBENCH_BAD_OPTIONS);
    assert_int_equal(cgbench_minimize(2, NULL, rosenbrock, NULL, NULL).status, CGBENCH_BAD_OPTIONS);
    assert_int_equal(cgbench_minimize(2, x, NULL, NULL, NULL).status, CGBENCH_BAD_OPTIONS);
    for (int shift = 0; shift < 8; shift++)
        assert_int_equal(cgbench_minimize(SIZE_MAX >> shift, x, rosenbrock, NULL, NULL).status,
                         CGBENCH_OUT_OF_MEMORY);
}

static void each_failed_allocation_is_a_status_and_leaks_nothing(void **unused)
{
    (void)unused;
    static const char *const calls[][2] = {
        {NULL, NULL},
        {"L-BFGS(memory=3)", NULL},
        {"DAI-KOU", NULL},
        {"L-BFGS-DIAGONAL", NULL},
        {"HS(precondition=diagonal)", NULL},
        {"HZ(eta=0.1); restart = powell, mod(k, 7) == 0", "nonmonotone"},
        {"t = 0.1; beta = max(0, g'*y/(d'*y)) - t*prev(beta, 0)/norm(y, inf)", "strong-wolfe"},
        {"beta = sum(gy)", NULL},
    };
    for (size_t i = 0; i < COUNT_OF(calls); i++) {
        CgbenchOptions options = options_for(calls[i][0], calls[i][1]);
        options.max_iterations = 5;
        const CgbenchStatus usual = solve_rosenbrock(options, NULL).status;
        const long live = heap.live;
        long failed = 0;
        for (;; failed++) {
            heap.until_failure = failed;
            const CgbenchStatus status = solve_rosenbrock(options, &(Seen){0}).status;
            const bool was_refused = heap.until_failure < 0;
            heap.until_failure = -1;
            assert_int_equal(heap.live, live);
            assert_int_equal(status, was_refused ? CGBENCH_OUT_OF_MEMORY : usual);
            if (!was_refused)
                break;
        }
        assert_true(failed > 10);
        assert_int_equal(usual == CGBENCH_BAD_OPTIONS, i == COUNT_OF(calls) - 1);
    }
}

static void a_decimal_comma_in_the_callers_locale_changes_nothing(void **state)
{
    Sandbox *sandbox = *state;
    const CgbenchOptions options = options_for("DL(t=0.5)", "weak-wolfe(sigma=0.45)");
    const CgbenchOutcome plain = solve_rosenbrock(options, NULL);
    sandbox_write(sandbox, "source",
                  "LC_NUMERIC\ndecimal_point \",\"\nthousands_sep \"\"\ngrouping -1\n"
                  "END LC_NUMERIC\n");
    sandbox_write(sandbox, "map",
                  "<code_set_name> ANSI_X3.4-1968\nCHARMAP\n<U002C> \\x2c\nEND CHARMAP\n");
    sandbox_shell(sandbox, "localedef -c -i ./source -f ./map ./comma");
    if (setenv("LOCPATH", sandbox->folder, 1) != 0 || !setlocale(LC_NUMERIC, "comma"))
        skip_because("localedef cannot make a locale with a decimal comma");
    const CgbenchOutcome local = solve_rosenbrock(options, NULL);
    const char *half = arena_printf(&sandbox->arena, "%g", 0.5);
    setlocale(LC_NUMERIC, "C");
    assert_string_equal(half, "0,5");
    assert_true(local.status == CGBENCH_SOLVED && local.f == plain.f);
}

/* F = x - (1, -2, 3, 0.5). Its data counts the allocations that were left at the first call. */
static void shifted(size_t n, const double *x, double *F, void *data)
{
    static const double zero[] = {1, -2, 3, 0.5};
    long *allocations = data;
    if (allocations && *allocations == 0)
        *allocations = heap.until_failure;
    if (allocations)
        assert_int_equal(*allocations, heap.until_failure);
    for (size_t i = 0; i < n; i++)
        F[i] = x[i] - zero[i];
}

static void equations_are_solved_without_allocating(void **state)
{
    (void)state;
    const char *const methods[] = {NULL, "IHCGPM", "DF-SANE", "PRP+",
                                   "next = -g + 0.1*s; relaxation = 1.5"};
    for (size_t k = 0; k < COUNT_OF(methods); k++) {
        CgbenchOptions options = cgbench_default_options();
        options.method = methods[k];
        options.upper = (const double[]){5, 5, 5, INFINITY};
        options.sum_max = 3;
        double x[4] = {9, 9, 9, 9};
        const CgbenchOutcome outcome = cgbench_solve_equations(4, x, shifted, &(long){0}, &options);
        expect(outcome.status == CGBENCH_SOLVED, "%s", outcome.message);
        expect_near(x[1], -2, 1e-6);
        expect_near(outcome.gnorm, hypot(hypot(x[0] - 1, x[1] + 2), hypot(x[2] - 3, x[3] - 0.5)),
                    1e-20);
        assert_true(outcome.nf > outcome.ni && outcome.ng == 0 && isnan(outcome.f));
    }
}

static void equations_fail_and_are_refused_with_their_reasons(void **state)
{
    (void)state;
    const double zeros[4] = {0}, ones[] = {1, 1, 1, 1};
    const struct {
        const char *method;
        const double *lower, *upper;
        CgbenchStatus status;
        const char *words;
    } cases[] = {
        {"DF-SANE", zeros, NULL, CGBENCH_OUTSIDE_SET, "outside the set"},
        {"theta = 0", NULL, NULL, CGBENCH_ZERO_DIRECTION, "the direction was zero"},
        {"beta = sqrt(-gg)", NULL, NULL, CGBENCH_NON_FINITE, "F or the direction"},
        {"PDY", ones, zeros, CGBENCH_BAD_OPTIONS, "is empty"},
        {"CG-DESCENT-6", NULL, NULL, CGBENCH_BAD_OPTIONS, "minimises a function"},
    };
    CgbenchOptions options = cgbench_default_options();
    for (size_t k = 0; k < COUNT_OF(cases); k++) {
        options.method = cases[k].method;
        options.lower = cases[k].lower;
        options.upper = cases[k].upper;
        const CgbenchOutcome outcome =
            cgbench_solve_equations(4, (double[]){9, 9, 9, 9}, shifted, NULL, &options);
        assert_int_equal(outcome.status, cases[k].status);
        expect_contains(outcome.message, cases[k].words);
    }
    options.method = "PDY";
    expect_contains(cgbench_minimize(2, (double[]){0, 0}, rosenbrock, NULL, &options).message,
                    "solves equations, and does not minimise; expected another method or search, "
                    "or a call of cgbench_solve_equations");
    options.lower = zeros;
    expect_contains(cgbench_minimize(2, (double[]){0, 0}, rosenbrock, NULL, &options).message,
                    "only equations take");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_defaults_find_the_minimiser),
        sandbox_test(every_method_has_the_programs_counts),
        cmocka_unit_test(a_formula_is_the_method_that_it_spells),
        cmocka_unit_test(limits_and_tolerances_hold),
        cmocka_unit_test(the_monitor_sees_each_step_and_can_stop_the_run),
        cmocka_unit_test(failures_say_what_happened),
        cmocka_unit_test(bad_options_are_statuses),
        cmocka_unit_test(each_failed_allocation_is_a_status_and_leaks_nothing),
        sandbox_test(a_decimal_comma_in_the_callers_locale_changes_nothing),
        cmocka_unit_test(equations_are_solved_without_allocating),
        cmocka_unit_test(equations_fail_and_are_refused_with_their_reasons),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
