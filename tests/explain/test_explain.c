/* cgbench explain. */
#include <stdlib.h>

#include "config/building.h"
#include "core/method/spec.h"
#include "experiment/explain/descent_claim.h"
#include "experiment/explain/explanation.h"
#include "experiment/run/perform.h"
#include "solve/vector_forms.h"
#include "system/alarm.h"

#define ARENA (&((Sandbox *)*state)->arena)
#define PROBLEMS "ROSE, HELIX, WOOD, BIGGS, TRIG, PEN1"

/* `formulas` are joined by semicolons. Further keys of [experiment] may follow the search. */
static Experiment experiment_of(Sandbox *sandbox, const char *formulas, const char *search)
{
    Definitions lines = {0};
    definitions_split(&sandbox->arena, formulas, NOWHERE, &lines);
    Text text = {0};
    text_printf(&text,
                "[experiment]\nmethods = Mine\nproblems = " PROBLEMS "\nmax_iterations = 150\n"
                "search = %s\n[method Mine]\n",
                search);
    FOR_EACH (const Definition, line, &lines)
        text_printf(&text, "%s = %s\n", line->name, line->text);
    return config_accepted(sandbox, text_finish(&text, &sandbox->arena));
}

static Explanation explained(Sandbox *sandbox, const char *formulas, const char *search)
{
    const Experiment experiment = experiment_of(sandbox, formulas, search);
    Explanation explanation;
    Error error;
    expect(alarm_open(0, &error) &&
               explanation_open(&sandbox->arena, experiment.methods.items, &explanation, &error) &&
               explanation_run(&sandbox->arena, &experiment, &explanation, &error),
           "%s", error.message);
    return explanation;
}

static void each_catalogue_direction_is_named_from_its_vector_form(void **state)
{
    for (size_t i = 0; in_vectors[i][0]; i++) {
        const CatalogueEntry *entry = catalogue_find(in_vectors[i][0]);
        const char *formulas =
            entry->parameters ? arena_printf(ARENA, "%s; %s", entry->parameters, in_vectors[i][1])
                              : in_vectors[i][1];
        const Nearest nearest = explained(*state, formulas, "strong-wolfe").nearest;
        /* Two pairs of names are one direction each. */
        const char *name = strcmp(entry->name, "DSP-CG") == 0 ? "DS-Perry"
                           : strcmp(entry->name, "FR2") == 0  ? "FR"
                                                              : entry->name;
        const Rival *best = nearest.rivals.items;
        expect(strcmp(best->name, name) == 0 || strcmp(best->name, entry->name) == 0,
               "%s is taken for %s", entry->name, best->name);
        expect(best->on_runs.same == nearest.steps && nearest.steps > 100, "%s: %zu of %zu steps",
               name, best->on_runs.same, nearest.steps);
    }
}

static void another_length_or_constant_hides_no_direction(void **state)
{
    Nearest nearest = explained(*state, "next = 3*(-g + gy/pp*d)", "strong-wolfe").nearest;
    assert_string_equal(nearest.rivals.items->name, "PRP");
    assert_int_equal(nearest.rivals.items->on_runs.parallel, nearest.steps);
    assert_int_equal(nearest.rivals.items->on_runs.same, 0);

    nearest =
        explained(*state, "beta = g'*(y - (0.7*yy/sy + 0.3*sy/ss)*s)/dy", "weak-wolfe").nearest;
    assert_string_equal(nearest.rivals.items->name, "DDL(a=0.7, b=-0.3)");

    nearest =
        explained(*state, "next = -g + (gy*d - gd*y)/pp; precondition = diagonal", "strong-wolfe")
            .nearest;
    assert_string_equal(nearest.rivals.items->name, "MPRP");
    assert_int_equal(nearest.rivals.items->on_runs.same, nearest.steps);

    /* An older vector that never has a part in the direction. */
    nearest =
        explained(*state, "next = -g + gg/pp*d + if(k < 0, prev(d), 0)", "strong-wolfe").nearest;
    assert_int_equal(nearest.rivals.items->on_runs.same, nearest.steps);

    nearest = explained(*state, "beta = 0.37*gg/pp", "strong-wolfe").nearest;
    assert_true(nearest.rivals.items->on_runs.parallel < nearest.steps / 20);
}

/* The steps k = 1 to 100 of one run, so that each share can be counted by hand. */
static void branches_and_restarts_are_counted(void **state)
{
    sandbox_write(*state, "a.ini",
                  "[experiment]\nmethods = Mine\nproblems = WOOD\nmax_iterations = 101\n"
                  "tolerance = 0\n[method Mine]\nt = max(10, min(k, 70), 20)\n"
                  "next = -g + if(mod(k, 4) == 0, 1e-9*t*d, 0)\nrestart = k > 90, n\n");
    const char *json = sandbox_succeed(*state, "cgbench explain a.ini --json");
    expect_contains(json, "\"steps\": 100,");
    static const struct {
        const char *text;
        double share;
    } expected[] = {{"1e-9*t*d", 0.25}, {"0", 0.75},          {"10", 0},
                    {"20", 0.04},       {"min(k, 70)", 0.21}, {"k", 0.13},
                    {"70", 0.08},       {"k > 90", 0.1},      {"n", 0.25}};
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        const char *key = arena_printf(ARENA, "{\"text\": \"%s\", \"share\": ", expected[i].text);
        expect_contains(json, key);
        expect_near(strtod(strstr(json, key) + strlen(key), NULL), expected[i].share, 1e-15);
    }
    expect_contains(sandbox_succeed(*state, "cgbench explain a.ini"),
                    "25.0% of steps: 1e-9*t*d   (0% without a restart)");
}

static void watching_changes_no_run(void **state)
{
    const char *formulas = "Hd = (g_at(1e-6*d) - g)/1e-6; beta = max(0, g'*Hd/(d'*Hd)); "
                           "restart = powell, adaptive";
    const char *search = "strong-wolfe\nmax_evaluations = 200\ntiming = once";
    const Explanation explanation = explained(*state, formulas, search);
    const Experiment experiment = experiment_of(*state, formulas, search);
    size_t steps = 0, solved = 0;
    for (Job job = 0; job < experiment.instances.count; job++) {
        Run run;
        Error error;
        assert_true(job_perform(&experiment, job, &(RunHooks){.arena = ARENA}, &run, &error));
        solved += run.status == STATUS_SOLVED;
        steps += (size_t)run.ni - (run.status != STATUS_MAX_EVALUATIONS);
    }
    assert_int_equal(explanation.solved, solved);
    assert_int_equal(explanation.steps, steps);
}

static ClaimTest tested(Sandbox *sandbox, const char *formulas, const char *search, const char *c)
{
    const Experiment experiment = experiment_of(sandbox, formulas, search);
    const ExperimentMethod *method = experiment.methods.items;
    const Definitions values = method_formulas(&sandbox->arena, &method->spec);
    Explanation explanation;
    Error error;
    double constant = NAN;
    expect(explanation_open(&sandbox->arena, method, &explanation, &error) &&
               descent_constant(&(Definition){"c", c, NOWHERE}, &values, &method->method.search,
                                &constant, &error),
           "%s", error.message);
    return descent_claim_test(&sandbox->arena, &explanation.direction, &method->method.search,
                              constant, 1);
}

static long double dot(const double *u, const double *v)
{
    return (long double)u[0] * v[0] + (long double)u[1] * v[1] + (long double)u[2] * v[2];
}

static long double beta_of_hong(const SmallStep *at)
{
    const long double dd = dot(at->d, at->d), a = at->alpha;
    const long double A =
        (2 * at->fall + a * (dot(at->g, at->d) + dot(at->p, at->d))) / (a * a * dd);
    double z[SMALL_N];
    for (size_t i = 0; i < SMALL_N; i++)
        z[i] = (double)(at->g[i] - (long double)at->p[i] + A * a * at->d[i]);
    const long double dz = dot(at->d, z);
    return fmaxl(dot(at->g, z) / dz - 2 * dot(z, z) * dot(at->g, at->d) / (dz * dz),
                 -1 / (sqrtl(dd) * fminl(0.01L, sqrtl(dot(at->p, at->p)))));
}

static long double beta_of_liu(const SmallStep *at)
{
    const long double u = 2, gp = dot(at->g, at->p), gg = dot(at->g, at->g), pd = dot(at->p, at->d);
    const long double yy = gg - 2 * gp + dot(at->p, at->p);
    return fmaxl(-(gg - gp) / pd - u * yy * dot(at->g, at->d) / (pd * pd), 0);
}

static long double beta_of_prp(const SmallStep *at)
{
    return (dot(at->g, at->g) - dot(at->g, at->p)) / dot(at->p, at->p);
}

/* Checks the counterexample by hand, with the weak Wolfe conditions at their defaults. */
static void expect_refuted(ClaimTest test, long double beta(const SmallStep *))
{
    assert_int_equal(test.outcome, CLAIM_REFUTED);
    const SmallStep *at = &test.step;
    const long double pd = dot(at->p, at->d), gd = dot(at->g, at->d), gg = dot(at->g, at->g);
    assert_true(pd < 0 && gd >= 0.1L * pd && -at->fall <= 0.01L * at->alpha * pd);
    assert_true(-gg + beta(at) * gd > -test.c * gg);
}

static void the_papers_constants_hold_and_are_the_best(void **state)
{
    const char *wolfe = "weak-wolfe(delta=0.01, sigma=0.1)";
    const ClaimTest hong = tested(*state, "direction = NCG", wolfe, "7/8");
    assert_int_equal(hong.outcome, CLAIM_NOT_REFUTED);
    expect_near(hong.ratio, -0.875, 1e-6);
    expect_refuted(tested(*state, "direction = NCG", wolfe, "7/8 + 1e-5"), beta_of_hong);

    const ClaimTest liu = tested(*state, "direction = VLS; u = 2", wolfe, "1 - 1/(4*u)");
    assert_int_equal(liu.outcome, CLAIM_NOT_REFUTED);
    expect_near(liu.ratio, -0.875, 1e-6);
    expect_refuted(tested(*state, "direction = VLS; u = 2", wolfe, "1 - 0.9999/(4*u)"),
                   beta_of_liu);

    expect_refuted(tested(*state, "direction = PRP", wolfe, "0"), beta_of_prp);
    expect_refuted(tested(*state, "direction = PRP", wolfe, "1e-8"), beta_of_prp);
}

static void the_search_and_the_restarts_are_part_of_the_claim(void **state)
{
    static const struct {
        const char *formulas, *search, *c;
        ClaimOutcome outcome;
    } cases[] = {
        /* Under the strong Wolfe conditions, DY has g.d = gg pd/dy, and CD has -gg (1 + gd/pd). */
        {"direction = DY", "strong-wolfe(sigma=0.4)", "1/(1 + sigma)", CLAIM_NOT_REFUTED},
        {"direction = DY", "strong-wolfe(sigma=0.4)", "1.001/(1 + sigma)", CLAIM_REFUTED},
        {"direction = CD", "strong-wolfe(sigma=0.4)", "1 - sigma", CLAIM_NOT_REFUTED},
        {"direction = CD", "weak-wolfe(sigma=0.4)", "0", CLAIM_REFUTED},
        {"direction = PRP", "exact", "1", CLAIM_NOT_REFUTED},
        {"beta = gy/pp; restart = beta*gd > gg/2", "armijo", "0.5", CLAIM_NOT_REFUTED},
        {"beta = gy/pp",
         "S\n[search S]\ndecrease = gnew'*(-gnew + gnew'*(gnew - g)/gg*d) <= "
         "-0.1*gnew'*gnew",
         "0.1", CLAIM_NOT_REFUTED},
        {"beta = gy/pp", "S\n[search S]\nstep = -dphi0/dd", "0.1", CLAIM_REFUTED},
        {"beta = prev(beta, 1)", "armijo", "0.1", CLAIM_NOT_TESTED},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        expect(tested(*state, cases[i].formulas, cases[i].search, cases[i].c).outcome ==
                   cases[i].outcome,
               "%s under %s with c = %s", cases[i].formulas, cases[i].search, cases[i].c);
}

/* Each has g.d = -|g|^2 exactly, but only after large terms cancel. */
static void rounding_is_no_counterexample(void **state)
{
    static const char *const exact[] = {"direction = MPRP", "direction = TTHS", "direction = Cheng",
                                        "direction = MFR",
                                        "beta = (gy/pp + 1e9) - 1e9; gamma = -gd/pp"};
    for (size_t i = 0; i < COUNT_OF(exact); i++)
        expect(tested(*state, exact[i], "armijo", "1").outcome == CLAIM_NOT_REFUTED, "%s",
               exact[i]);
}

static void the_command_answers_in_sentences_and_names_mistakes(void **state)
{
    sandbox_write(*state, "a.ini",
                  "[experiment]\nmethods = CG+, FR, Mine\nproblems = " PROBLEMS "\n"
                  "[method Mine]\nw = 1\nb = gy/dy\nbeta = b - w*yy*gd/dy^2\n");
    const char *out = sandbox_succeed(*state, "cgbench explain a.ini --descent '1 - 1/(4*w)'");
    expect_contains(out, "Mine is the same as DK on 100% of");
    expect_contains(out, "This is no proof.");
    expect_contains(sandbox_succeed(*state, "cgbench explain a.ini --descent 0.8 --json"),
                    "\"counterexample\": {\"g\": [");
    static const char *const mistakes[][2] = {
        {"--method CG+", "is a whole program"},
        {"--method Mien", "did you mean Mine?"},
        {"--descent b", "b changes from step to step"},
        {"--descent u", "unknown name 'u'"},
        {"--descent 'gd <= -gg'", "expected only the c"},
        {"--descent=-7/8", "expected a number from 0"},
    };
    for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
        const Finished finished = sandbox_shell(*state, "cgbench explain a.ini %s", mistakes[i][0]);
        assert_int_equal(finished.status, 2);
        expect_contains(finished.err, mistakes[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(each_catalogue_direction_is_named_from_its_vector_form),
        sandbox_test(another_length_or_constant_hides_no_direction),
        sandbox_test(branches_and_restarts_are_counted),
        sandbox_test(watching_changes_no_run),
        sandbox_test(the_papers_constants_hold_and_are_the_best),
        sandbox_test(the_search_and_the_restarts_are_part_of_the_claim),
        sandbox_test(rounding_is_no_counterexample),
        sandbox_test(the_command_answers_in_sentences_and_names_mistakes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
