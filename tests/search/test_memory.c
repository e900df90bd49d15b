/* What formulas recall and evaluate: prev, fmax, gnew, f_at and g_at. */
#include <stdlib.h>

#include "config/building.h"
#include "solve/spy.h"

#define ARENA (&((Sandbox *)*state)->arena)

static const char *config_with(Sandbox *sandbox, const char *method, const char *search)
{
    return arena_printf(&sandbox->arena,
                        "[experiment]\nmethods = M\nproblems = ROSE\nsearch = S\n"
                        "[method M]\n%s\n[search S]\n%s\n",
                        method, search);
}

static Outcome run_on(Sandbox *sandbox, const char *method, const char *search,
                      const Objective *objective, size_t steps)
{
    const Experiment experiment = config_accepted(sandbox, config_with(sandbox, method, search));
    Task task = task_of(&experiment.methods.items[0].method, objective);
    task.stopping.max_iterations = steps;
    const Outcome plain = run_task(&sandbox->arena, &task);
    task.audit = true;
    const Outcome audited = run_task(&sandbox->arena, &task);
    assert_true(plain.nf == audited.nf && plain.ng == audited.ng && same_bits(plain.f, audited.f));
    return audited;
}

static void expect_twins(Sandbox *sandbox, const char *method, const char *search,
                         const char *other_method, const char *other_search)
{
    static const char *const problems[] = {"ROSE",  "FROTH", "BADSCP", "BADSCB", "JENSAM", "HELIX",
                                           "MEYER", "WOOD",  "BD",     "OSB1",   "PEN2"};
    for (size_t i = 0; i < COUNT_OF(problems); i++) {
        const Objective *objective = objective_named(&sandbox->arena, problems[i], 0, 0);
        const Outcome a = run_on(sandbox, method, search, objective, 300);
        const Outcome b = run_on(sandbox, other_method, other_search, objective, 300);
        expect(a.ni == b.ni && a.nf == b.nf && a.ng == b.ng && a.f == b.f && a.status == b.status &&
                   a.violations == b.violations,
               "%s: %zu/%zu/%zu under %s, but %zu/%zu/%zu under %s", problems[i], a.ni, a.nf, a.ng,
               search, b.ni, b.nf, b.ng, other_search);
    }
}

static void twins_of_nonmonotone_give_its_counts(void **state)
{
    static const char *const directions[] = {"direction = PRP+", "direction = BM"};
    for (size_t i = 0; i < COUNT_OF(directions); i++) {
        expect_twins(*state, directions[i], "rule = nonmonotone(test=armijo, memory=7)",
                     directions[i],
                     "M = 7\ntrials = 200\ndecrease = phi <= fmax(M) + 1e-4*a*dphi0");
        expect_twins(*state, directions[i], "rule = nonmonotone(test=armijo, kind=zhang-hager)",
                     directions[i],
                     "eta = 0.85\ntrials = 200\nQ = eta*prev(Q, 0) + 1\n"
                     "C = (eta*prev(Q, 0)*prev(C, 0) + phi0)/Q\n"
                     "decrease = phi <= max(C, phi0) + 1e-4*a*dphi0");
    }
}

#define ARMIJO "decrease = phi <= phi0 + 0.01*a*dphi0\n"

static void the_new_names_agree_with_the_old(void **state)
{
    const char *prp = "direction = PRP+";
    expect_twins(*state, prp, ARMIJO "curvature = dphi >= 0.1*dphi0", prp,
                 ARMIJO "curvature = gnew'*d >= 0.1*dphi0");
    expect_twins(*state, prp, ARMIJO "first = if(k == 0, 1, 2*alpha)", prp,
                 ARMIJO "first = 2*prev(a, 0.5)");
    /* A released search may have a value of its own named gnew or fmax. */
    expect_twins(*state, prp, ARMIJO, prp,
                 "gnew = 0.01\nfmax = phi0\ndecrease = phi <= fmax + gnew*a*dphi0");
    /* Under Armijo's test f falls, so the larger of the last two is fprev. */
    expect_twins(*state, "beta = gy/pp*f/fprev", ARMIJO, "beta = gy/pp*f/fmax(2)", ARMIJO);
}

enum { N = 6 };

/* Half the sum of i^2 x_i^2, on which CG with exact steps ends after N of them. */
static double quadratic(const Objective *objective, const double *x, double *g)
{
    double f = 0;
    for (size_t i = 0; i < objective->n; i++) {
        const double weight = (double)((i + 1) * (i + 1));
        f += weight * x[i] * x[i] / 2;
        if (g)
            g[i] = weight * x[i];
    }
    return f;
}

static void expect_counts(Sandbox *sandbox, const char *method, const char *search, size_t nf,
                          size_t ng)
{
    static const double x0[N] = {1, 1, 1, 1, 1, 1};
    const Outcome outcome =
        run_on(sandbox, method, search, objective_from(&sandbox->arena, quadratic, N, x0, NULL), N);
    expect(outcome.status == STATUS_SOLVED && outcome.ni == N && outcome.nf == nf &&
               outcome.ng == ng && outcome.violations == 0,
           "%s and %s: %zu/%zu/%zu", method, search, outcome.ni, outcome.nf, outcome.ng);
}

#define SECANT "step = -dphi0/(d'*(g_at(d) - g))"

/* The start and each step take one f and one gradient. There are N searches and N - 1 betas. */
static void each_evaluation_is_made_once_and_counted(void **state)
{
    const size_t base = 1 + N, betas = N - 1;
    expect_counts(*state, "direction = FR", SECANT, base, base + N);
    expect_counts(*state, "direction = FR", "step = -dphi0/(2*(f_at(d) - phi0 - dphi0))", base + N,
                  base);
    expect_counts(*state, "Hd = (g_at(1e-2*d) - g)/1e-2\nbeta = g'*Hd/(d'*Hd)", SECANT, base,
                  base + N + betas);
    expect_counts(*state, "Hd = g_at(d) - g_at(-d)\nnext = -g + g'*Hd/(d'*Hd)*d", SECANT, base,
                  base + N + 2 * betas);
    /* g_at(-s) is p, which makes this HS. */
    expect_counts(*state, "z = g - g_at(-s)\nbeta = g'*z/(d'*z)", SECANT, base, base + N + betas);
    /* The first trial and the condition share one evaluation. */
    expect_counts(*state, "direction = FR",
                  "c = d'*(g_at(d) - g)\nfirst = -dphi0/c\ndecrease = phi <= phi0 - 0.4*a^2*c",
                  base, base + N);
}

static void a_branch_that_is_not_taken_evaluates_nothing(void **state)
{
    const size_t nf = 1 + N, ng = 1 + 2 * N;
    const char *Hd = "Hd = g_at(d) - g\n";
    expect_counts(*state, arena_printf(ARENA, "%sbeta = if(k == 2, g'*Hd/(d'*Hd), gg/pp)", Hd),
                  SECANT, nf, ng + 1);
    expect_counts(*state, arena_printf(ARENA, "%sz = if(k <= 3, Hd, y)\nbeta = g'*z/(d'*z)", Hd),
                  SECANT, nf, ng + 3);
    expect_counts(*state, "beta = gg/pp\nrestart = k == 4 and f_at(d) < 0", SECANT, nf + 1, ng);
    expect_counts(*state, "beta = gg/pp\nrestart = not (k != 4 or f_at(d) >= 0)", SECANT, nf + 1,
                  ng);
    expect_counts(*state, "beta = if(f_at(d) >= 0, gg/pp, f_at(-d))", SECANT, nf + N - 1, ng);

    const Objective *rose = objective_named(ARENA, "ROSE", 0, 0);
    const Outcome restarted = run_on(*state, "beta = f_at(d)\nrestart = k > 0", ARMIJO, rose, 20);
    assert_int_equal(restarted.nf, run_on(*state, "beta = 0", ARMIJO, rose, 20).nf);
}

/* Multiplied out, |Hd|^2 would be the difference of terms that are 10^12 times as large. */
static void a_difference_of_gradients_keeps_its_digits(void **state)
{
    const double x0[N] = {1, 1, 1, 1, 1, 1};
    const Objective *objective = objective_from(ARENA, quadratic, N, x0, NULL);
    const char *form = "Hg = (g_at(%s*g) - g)/%s\nstep = g'*Hg/(Hg'*Hg)";
    const Outcome wide =
        run_on(*state, "beta = 0", arena_printf(ARENA, form, "1", "1"), objective, 1);
    const Outcome narrow =
        run_on(*state, "beta = 0", arena_printf(ARENA, form, "1e-7", "1e-7"), objective, 1);
    expect_near(narrow.f, wide.f, 1e-8 * wide.f);
}

/* A formula problem takes its gradient from tables that the last value of f has filled. */
static void an_evaluation_between_f_and_its_gradient_spoils_neither(void **state)
{
    const Experiment experiment = config_accepted(
        *state, "[experiment]\nmethods = PRP+\nproblems = P\n[problem P]\nn = 300\nx0 = i/n\n"
                "f = sum(i, 1, n-1, (sin(x[i]) + sin(x[i+1]) - 1)^2 + exp(x[i]) - x[i])\n");
    const Objective *objective = objective_of(ARENA, experiment.instances.items[0].problem, 0, 0);
    const Outcome plain = run_on(*state, "direction = PRP+", ARMIJO, objective, 8);
    const Outcome probing =
        run_on(*state, "direction = PRP+",
               "decrease = phi <= phi0 + 0.01*a*dphi0 and f_at(-a*d) > 0", objective, 8);
    expect_near(probing.f, plain.f, 0);
    assert_int_equal(probing.nf, plain.nf + 8);
}

/* f after ten steps of the program of buozyte/nonlinear-cg-algorithm, run in Octave. Its later
 * steps, and so its counts, change with the last bit of the start. */
static void grippo_and_lucidis_rule_follows_a_published_program(void **state)
{
    static const struct {
        const char *x0;
        double f;
    } runs[] = {{"-1.2, 1", 0.510977059361}, {"2, -2", 0.0307619338772}, {"5, 4", 2.66991120459}};
    for (size_t i = 0; i < COUNT_OF(runs); i++) {
        const char *f =
            sandbox_succeed(*state,
                            "cgbench solve 'ROSE(x0=[%s])' --method modPR --set max_iterations=10 "
                            "--config \"$ROOT/configs/seminar2019.ini\" | sed -n 's/^f  *//p'",
                            runs[i].x0);
        expect_near(strtod(f, NULL), runs[i].f, 1e-10 * runs[i].f);
    }
}

static void a_limit_inside_a_direction_ends_the_run_there(void **state)
{
    const Experiment experiment = config_accepted(
        *state, config_with(*state, "Hd = g_at(d) - g\nbeta = g'*Hd/(d'*Hd)", "step = 1e-4"));
    Task task = task_of(&experiment.methods.items[0].method, objective_named(ARENA, "ROSE", 0, 0));
    task.stopping.max_evaluations = 4;
    const Outcome outcome = run_task(ARENA, &task);
    assert_int_equal(outcome.status, STATUS_MAX_EVALUATIONS);
    assert_true(outcome.nf + outcome.ng == 4 && outcome.restarts == 0);
}

static void mistakes_are_named(void **state)
{
    static const char *const cases[][3] = {
        {"beta = f_at(1)", ARMIJO, "expected a vector such as 1e-6*d"},
        {"beta = g_at(d)", ARMIJO, "g_at(...) is a vector"},
        {"beta = g'*(g_at(d) + g_at(2*d) + g_at(3*d) + g_at(4*d) + g_at(5*d))", ARMIJO,
         "too many points"},
        {"beta = fmax(0, gy/pp)", ARMIJO, "did you mean max?"},
        {"beta = 0", "decrease = phi <= fmax(0)", "a whole number from 1 to 1000"},
        {"beta = 0", "M = 5000\ndecrease = phi <= fmax(M)", "M is 5000"},
        {"beta = 0", "step = gnew'*d", "gnew belongs to a trial"},
        {"beta = 0", "step = f_at(s)", "alpha*prev(d) for s"},
        {"beta = 0", "R = prev(R)\ndecrease = phi <= R", "vector"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        expect_contains(config_refused(*state, config_with(*state, cases[i][0], cases[i][1])),
                        cases[i][2]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(twins_of_nonmonotone_give_its_counts),
        sandbox_test(the_new_names_agree_with_the_old),
        sandbox_test(each_evaluation_is_made_once_and_counted),
        sandbox_test(a_branch_that_is_not_taken_evaluates_nothing),
        sandbox_test(a_difference_of_gradients_keeps_its_digits),
        sandbox_test(an_evaluation_between_f_and_its_gradient_spoils_neither),
        sandbox_test(grippo_and_lucidis_rule_follows_a_published_program),
        sandbox_test(a_limit_inside_a_direction_ends_the_run_there),
        sandbox_test(mistakes_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
