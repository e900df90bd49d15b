/* Searches typed as formulas, and formulas for the first trial. */
#include "config/building.h"
#include "solve/runner.h"

#define ARENA (&((Sandbox *)*state)->arena)

#define ARMIJO "decrease = phi <= phi0 + delta*a*dphi0\n"
#define WEAK "delta = 0.01\nsigma = 0.1\n" ARMIJO "curvature = dphi >= sigma*dphi0\n"

static const char *config_with(Sandbox *sandbox, const char *methods, const char *search,
                               const char *section)
{
    return arena_printf(&sandbox->arena,
                        "[experiment]\nmethods = %s\nproblems = ROSE\nsearch = %s\n%s%s", methods,
                        search, section[0] ? "[search Mine]\n" : "", section);
}

static Method method_with(Sandbox *sandbox, const char *method, const char *search,
                          const char *section)
{
    return config_accepted(sandbox, config_with(sandbox, method, search, section))
        .methods.items[0]
        .method;
}

static Outcome run_on(Arena *arena, const Method *method, const char *problem)
{
    Task task = task_of(method, objective_named(arena, problem, 0, 0));
    task.stopping.max_iterations = 300;
    task.audit = true;
    return run_task(arena, &task);
}

/* Failures too, with their reasons and stalls. */
static void expect_same_runs(Sandbox *sandbox, const char *built_in, const char *search,
                             const char *section)
{
    static const char *const directions[] = {"PRP+", "HS(uphill=keep)"};
    static const char *const problems[] = {"ROSE",  "FROTH", "BADSCP", "BADSCB", "JENSAM",
                                           "HELIX", "MEYER", "GULF",   "WOOD",   "BD",
                                           "OSB1",  "PEN2",  "VARDIM"};
    for (size_t i = 0; i < COUNT_OF(directions); i++) {
        const Method first = method_with(sandbox, directions[i], built_in, "");
        const Method second = method_with(sandbox, directions[i], search, section);
        for (size_t j = 0; j < COUNT_OF(problems); j++) {
            const Outcome a = run_on(&sandbox->arena, &first, problems[j]);
            const Outcome b = run_on(&sandbox->arena, &second, problems[j]);
            expect(a.ni == b.ni && a.nf == b.nf && a.ng == b.ng && a.f == b.f &&
                       a.status == b.status && a.reason == b.reason && a.stalls == b.stalls &&
                       a.violations == b.violations,
                   "%s with %s on %s: %zu/%zu/%zu, typed %zu/%zu/%zu", directions[i], built_in,
                   problems[j], a.ni, a.nf, a.ng, b.ni, b.nf, b.ng);
        }
    }
}

static void formula_searches_give_the_counts_of_the_built_in_ones(void **state)
{
    expect_same_runs(*state, "armijo", "Mine", "delta = 10^-4\n" ARMIJO);
    expect_same_runs(*state, "armijo(delta=0.1, shrink=0.3, scale=2, trials=9, exhausted=accept)",
                     "Mine(delta=0.1, exhausted=accept)",
                     "delta = 0.5\nshrink = 0.3\nfirst = 2\ntrials = 9\n"
                     "decrease = phi <= phi0 + delta*a*(g'*d)\n");
    expect_same_runs(*state, "bisection-wolfe", "Mine(algorithm=bisect)", WEAK);
    expect_same_runs(*state, "bisection-wolfe(first=slope, trials=11, exhausted=accept)", "Mine",
                     WEAK "algorithm = bisect\ntrials = 11\nexhausted = accept\n"
                          "first = if(k == 0, 1/norm(d), alpha*dphi0prev/dphi0)\n");
    expect_same_runs(*state, "weak-wolfe", "Mine", WEAK);
    expect_same_runs(*state, "strong-wolfe(first=length)", "Mine(first=length)",
                     "delta = 0.01\nbound = -0.1*dphi0\n" ARMIJO
                     "curvature = abs(dphi) <= bound\n");
}

static void a_formula_may_give_any_rule_its_first_trial(void **state)
{
    expect_same_runs(*state, "more-thuente(first=quadratic)",
                     "more-thuente(first=if(k == 0, 1/sqrt(dd), 2*(phi0 - fprev)/dphi0))", "");
    for (const SearchRule *const *rule = search_rules; *rule; rule++) {
        /* Along -g, 1/2 is the minimiser of |x|^2. */
        const Experiment experiment = config_accepted(
            *state, arena_printf(ARENA,
                                 "[experiment]\nmethods = SD\nproblems = BOWL\n"
                                 "search = %s(first=2*phi0/gg)\n"
                                 "[problem BOWL]\nn = 4\nx0 = i\nf = sum(i, 1, n, x[i]^2)\n",
                                 (*rule)->name));
        const ExperimentMethod *method = &experiment.methods.items[0];
        expect_contains(method->variant.search, "first=2*phi0/gg");
        const Task task = task_of(&method->method,
                                  objective_of(ARENA, experiment.instances.items[0].problem, 0, 0));
        const Outcome outcome = run_task(ARENA, &task);
        expect(outcome.ni == 1 && outcome.f == 0, "%s", (*rule)->name);
    }
}

typedef struct {
    double alpha[3];
} Steps;

static void note_step(void *steps, const Iterate *iterate)
{
    if (iterate->k > 0)
        ((Steps *)steps)->alpha[iterate->k - 1] = iterate->alpha;
}

/* Three steps of steepest descent on (x^2 + 3 y^2)/2, from (1, 1). */
static Steps steps_of(Sandbox *sandbox, const char *search, const char *section, Outcome *outcome)
{
    const Experiment experiment = config_accepted(
        sandbox, arena_printf(&sandbox->arena,
                              "[experiment]\nmethods = SD\nproblems = Q\nsearch = %s\n"
                              "[problem Q]\nn = 2\nx0 = 1\nf = (x[1]^2 + 3*x[2]^2)/2\n%s%s",
                              search, section[0] ? "[search Mine]\n" : "", section));
    Steps steps = {{NAN, NAN, NAN}};
    Task task = task_of(&experiment.methods.items[0].method,
                        objective_of(&sandbox->arena, experiment.instances.items[0].problem, 0, 0));
    task.stopping.max_iterations = 3;
    task.audit = true;
    task.observe = note_step;
    task.observer = &steps;
    *outcome = run_task(&sandbox->arena, &task);
    return steps;
}

static void a_fixed_step_is_taken_as_it_is(void **state)
{
    /* s = -(1, 3)/10 and y = -(1, 9)/10, so the steps of Barzilai and Borwein are 10/28 and 28/82.
     */
    Outcome outcome;
    Steps steps = steps_of(*state, "Mine", "step = if(k == 0, 0.1, ss/sy)\n", &outcome);
    expect_near(steps.alpha[1], 10.0 / 28, 1e-15);
    expect(outcome.nf == 4 && outcome.ng == 4 && outcome.violations == 0, "one evaluation a step");
    steps = steps_of(*state, "Mine", "step = if(k == 0, 0.1, s'*y/norm(y)^2)\n", &outcome);
    expect_near(steps.alpha[1], 28.0 / 82, 1e-15);
    steps = steps_of(*state, "armijo(first=if(k == 0, 0.1, sy/yy))", "", &outcome);
    expect_near(steps.alpha[1], 28.0 / 82, 1e-15);
    /* The gradient goes from (1, 3) to (5/6, 3/2). */
    steps = steps_of(*state, "Mine", "step = if(k == 0, 1/norm(-2*g, inf), 1/norm(d, inf))\n",
                     &outcome);
    expect_near(steps.alpha[0], 1.0 / 6, 1e-15);
    expect_near(steps.alpha[1], 2.0 / 3, 1e-15);
    expect_near(steps_of(*state, "Mine(step=5)", "step = 1\n", &outcome).alpha[2], 5, 0);

    steps_of(*state, "Mine", "step = dphi0/dd\n", &outcome);
    expect(outcome.status == STATUS_LINE_SEARCH_FAILED && outcome.ni == 0, "a step backwards");
}

static void the_gradient_is_evaluated_only_where_a_formula_needs_it(void **state)
{
    /* phi(a) = 2 - 10 a + 14 a^2, so Goldstein's steps with delta = 0.45 are 0.321 to 0.393. */
    Outcome outcome;
    const Steps steps = steps_of(*state, "Mine",
                                 "delta = 0.45\nfirst = 0.01\nalgorithm = bisect\n" ARMIJO
                                 "curvature = phi >= phi0 + (1 - delta)*a*dphi0\n",
                                 &outcome);
    expect_near(steps.alpha[0], 0.36, 1e-15);
    expect(outcome.ng == 4 && outcome.nf > 12, "%zu/%zu", outcome.nf, outcome.ng);
    expect_near(steps_of(*state, "Mine", "decrease = dphi <= 0\n", &outcome).alpha[0], 0.25, 0);
    assert_int_equal(outcome.ng, outcome.nf);
}

static void the_shipped_rules_accept_what_their_conditions_say(void **state)
{
    /* On that line d.d = 10, and phi'(a) = 28 a - 10. */
    static const struct {
        const char *search;
        double accepted, refused;
    } cases[] = {
        {"modified-armijo(delta=2, first=%g)", 0.29, 0.3},              /* a <= 10/34 */
        {"modified-armijo(delta=2, delta1=0.5, first=%g)", 0.14, 0.15}, /* a <= 5/34 */
        {"modified-wolfe(first=%g)", 0.66, 0.67},                       /* a <= 9/13.5 */
        {"modified-wolfe(first=%g)", 0.0371, 0.037},                    /* a >= 1/27 */
        {"improved-wolfe(first=%g)", 0.714, 0.715},                     /* phi(a) <= phi(0) */
        {"improved-wolfe(epsilon=1, first=%g)", 0.73, 0.74},            /* 14 a^2 - 9 a <= 1 */
    };
    for (size_t i = 0; i < 2 * COUNT_OF(cases); i++) {
        const double first = i % 2 ? cases[i / 2].refused : cases[i / 2].accepted;
        const char *search = cases[i / 2].search;
        search = arena_printf(ARENA, "%.*s%g)", (int)strcspn(search, "%"), search, first);
        Outcome outcome;
        const double taken = steps_of(*state, search, "", &outcome).alpha[0];
        expect(taken > 0 && (taken == first) == (i % 2 == 0), "%s took %g", search, taken);
    }
}

static void a_formula_search_is_swept_stored_and_printed(void **state)
{
    const char *text = config_with(*state, "hDY, FR(c=3)", "Mine(first=one, min(1, c/norm(d)))",
                                   "delta = 0.01, 1/50\nsigma = 0.4\nc = 2\nexhausted = accept\n"
                                   "decrease = phi <= phi0 + delta*a*g'*d ; Armijo's\n"
                                   "curvature = c*dphi >=\n    c*sigma*g'd\n");
    const Experiment experiment = config_accepted(*state, text);
    assert_int_equal(experiment.methods.count, 8);
    assert_string_equal(experiment.methods.items[7].variant.search,
                        "Mine(delta=0.02, sigma=0.4, c=3, algorithm=interpolate, "
                        "first=min(1, c/norm(d)), scale=1, trials=50, exhausted=accept)");
    const char *stored = explicit_text(*state, "a.ini");
    const Experiment again = config_accepted(*state, stored);
    assert_string_equal(explicit_text(*state, "a.ini"), stored);
    for (size_t i = 0; i < 8; i++)
        assert_true(again.methods.items[i].fingerprint == experiment.methods.items[i].fingerprint);
    assert_true(method_with(*state, "FR", "Mine", "step = 1/n\n").fingerprint !=
                method_with(*state, "FR", "Mine", "step = 2/n\n").fingerprint);

    sandbox_write(*state, "a.ini", text);
    sandbox_succeed(*state, "cgbench run a.ini -o out --set plots=no");
    expect_contains(sandbox_read(*state, "out/report.html"), "decrease = phi &lt;= phi0 + delta");
}

static void faults_are_named_with_their_line(void **state)
{
    static const char *const cases[][3] = {
        {"Mine", "decrease = phi0 - phi\n", "a.ini:6: decrease is a number, expected a condition"},
        {"Mine", "decrease = phi < phi0 + alpha*dphi0\n", "expected a for the trial step"},
        {"Mine", "step = ss/sy\n", "has no value at k = 0"},
        {"Mine", "w = a\nstep = w\n", "a.ini:6: a belongs to a trial"},
        {"Mine", "step = 0\n", "expected step > 0"},
        {"Mine", "step = d\n", "d is a vector"},
        {"Mine", "step = g'*y\n", "products of g and d, or of the last step's s and y"},
        {"Mine", "step = norm(g + y, inf)\n", "g - prev(g) for y"},
        {"Mine", "step = 1\n" WEAK, "leaves nothing to search for"},
        {"Mine", "step = 1\ntrials = 3\n", "a.ini:7: trials has no effect with step"},
        {"Mine", WEAK "shrink = 0.1\n", "shrink has no effect with curvature"},
        {"Mine", "delta = 0.1\nalgorithm = bisect\n" ARMIJO, "no effect without curvature"},
        {"Mine", "delta = 0.1\ncurvatur = dphi > 0\n" ARMIJO, "did you mean curvature?"},
        {"Mine", "delta = 0.1\nshrink = 2\n" ARMIJO, "a.ini:7: shrink is 2"},
        {"Mine", "a = 0.1\ndecrease = phi < phi0 - a\n", "a is a value that the search is given"},
        {"Mine", "delta = 0,1\n" ARMIJO, "ambiguous"},
        {"Mine", "delta = 1/0\n" ARMIJO, "expected a number"},
        {"Mine", ARMIJO, "unknown name 'delta'"},
        {"Mine", "rule = armijo\n" ARMIJO, "armijo is a built-in rule"},
        {"Mine(sigma1=2)", WEAK, "has no parameter 'sigma1'"},
        {"armijo(first=slop)", "", "did you mean slope?"},
        {"armijo(first=0)", "", "expected a step above 0"},
        {"armijo(first=2*phi)", "", "phi belongs to a trial"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        expect_contains(config_refused(*state, config_with(*state, "FR", cases[i][0], cases[i][1])),
                        cases[i][2]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(formula_searches_give_the_counts_of_the_built_in_ones),
        sandbox_test(a_formula_may_give_any_rule_its_first_trial),
        sandbox_test(a_fixed_step_is_taken_as_it_is),
        sandbox_test(the_gradient_is_evaluated_only_where_a_formula_needs_it),
        sandbox_test(the_shipped_rules_accept_what_their_conditions_say),
        sandbox_test(a_formula_search_is_swept_stored_and_printed),
        sandbox_test(faults_are_named_with_their_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
