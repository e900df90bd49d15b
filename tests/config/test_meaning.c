/* What a config means: lists, sweeps, sections and the explicit form. */
#include "config/building.h"
#include "core/solve/catalogue.h"
#include "experiment/run/jobs.h"

static Experiment with_lists(Sandbox *sandbox, const char *methods, const char *problems,
                             const char *more)
{
    return config_accepted(sandbox, arena_printf(&sandbox->arena,
                                                 "[experiment]\nmethods = %s\nproblems = %s\n%s",
                                                 methods, problems, more));
}

static void test_defaults(void **state)
{
    const Experiment experiment = with_lists(*state, "VLS, PRP+, HZ", "mgh", "");
    assert_int_equal(experiment_run_count(&experiment), 3 * 35);
    const Stopping stopping = experiment.instances.items[0].stopping;
    assert_true(stopping.tolerance == 1e-6 && stopping.norm == NORM_TWO);
    assert_int_equal(stopping.max_iterations, 9999);
    assert_true(experiment.options.gradient_weight == 5);
    const Search *search = &experiment.methods.items[0].method.search;
    assert_string_equal(search->rule->name, "strong-wolfe");
    assert_true(search_delta(search) == 0.01 && search_sigma(search) == 0.1);
    assert_string_equal(ini_value(&experiment.explicit_form, SECTION_EXPERIMENT, "baseline"),
                        "VLS");
}

static void test_method_labels(void **state)
{
    static const struct {
        const char *methods, *more, *labels;
    } instances[] = {
        {"prp+, ywh, l-bfgs", "", "PRP+ | VHS | L-BFGS"},
        {"HS2(RHO=0, .50, 1.0)", "", "HS2(rho=0) | HS2(rho=0.5) | HS2(rho=1)"},
        {"MHS2(rho=1, eps1=1D-6, 0)", "", "MHS2(eps1=1e-6, rho=1) | MHS2(eps1=0, rho=1)"},
        {"HS2", "[method hs2]\nrho = 0.5", "HS2"},
        {"HS2", "[method HS2]\nrho = 0, 1", "HS2(rho=0) | HS2(rho=1)"},
        {"PRP(sigma=0.1, 0.4)", "", "PRP(sigma=0.1) | PRP(sigma=0.4)"},
        {"PRP, CG+", "search = weak-wolfe(sigma=0.5, 0.9)",
         "PRP(sigma=0.5) | PRP(sigma=0.9) | CG+"},
        {"PRP(sigma=0.3)", "search = weak-wolfe(sigma=0.5, 0.9)", "PRP(sigma=0.3)"},
        {"FR", "search = armijo, s\n[search s]\nrule = exact", "FR(search=armijo) | FR(search=s)"},
        {"FR(restart=n, powell)", "", "FR(restart=n) | FR(restart=powell)"},
        {"L-BFGS(memory=3, 7)", "", "L-BFGS(memory=3) | L-BFGS(memory=7)"},
        {"M(c=1, 2)", "[method M]\nc = 3\nbeta = gy/pp/c", "M(c=1) | M(c=2)"},
        {"\"a, b\", 50% & <b>", "[method a, b]\nbeta=0\n[method 50% & <b>]\nbeta=0",
         "a, b | 50% & <b>"},
    };
    for (size_t i = 0; i < COUNT_OF(instances); i++) {
        const Experiment experiment =
            with_lists(*state, instances[i].methods, "ROSE", instances[i].more);
        assert_string_equal(method_labels(*state, &experiment), instances[i].labels);
    }
}

static void test_all_is_the_catalogue(void **state)
{
    size_t count = 0;
    while (catalogue[count].name)
        count++;
    const Experiment experiment = with_lists(*state, "HZ, all, CG+", "ROSE", "");
    assert_int_equal(experiment.methods.count, count + 1);
    assert_string_equal(experiment.methods.items[0].label, "HZ");

    const Experiment without_sigma = with_lists(*state, "all", "ROSE", "search = armijo");
    assert_int_equal(without_sigma.methods.count, count - 1);
    expect_contains(without_sigma.notes.items[0], "hDY");
}

static void test_instance_names(void **state)
{
    static const struct {
        const char *problems, *more, *names;
    } instances[] = {
        {"rose, ROSE(scale=10), WOOD(4)", "", "ROSE(n=2) | ROSE(scale=10, n=2) | WOOD(n=4)"},
        {"ROSEX(100,200, 1e3)", "", "ROSEX(n=100) | ROSEX(n=200) | ROSEX(n=1000)"},
        {"JENSAM(m=6, 7), LIN(n=7, m=12)", "",
         "JENSAM(n=2, m=6) | JENSAM(n=2, m=7) | LIN(n=7, m=12)"},
        {"BEALE(x0=max(i,2)/n)", "", "BEALE(x0=max(i,2)/n, n=2)"},
        {"TRIG", "[problem TRIG]\nn = 5, 6\nscale = 100",
         "TRIG(scale=100, n=5) | TRIG(scale=100, n=6)"},
        {"Q, Q(n=3, c=2)", "[problem Q]\nn=2\nc=1\nx0=1\nf=sum(i,1,n,c*x[i]^2)",
         "Q(n=2) | Q(c=2, n=3)"},
        {"hong", "min_n = 1000", "LIN(n=1000, m=1000)"},
    };
    for (size_t i = 0; i < COUNT_OF(instances); i++) {
        const Experiment experiment =
            with_lists(*state, "FR", instances[i].problems, instances[i].more);
        assert_string_equal(instance_names(*state, &experiment), instances[i].names);
    }
}

static void test_sets_may_overlap(void **state)
{
    assert_int_equal(with_lists(*state, "FR", "ROSE, mgh, mgh", "").instances.count, 35);
    assert_int_equal(with_lists(*state, "FR", "mgh(scale=1, 10, 100)", "").instances.count, 105);
}

static void test_limits_are_formulas_in_n(void **state)
{
    const Experiment experiment =
        with_lists(*state, "FR", "ROSEX(10)", "max_iterations = 500*n\nmax_evaluations = n^2/3");
    assert_int_equal(experiment.instances.items[0].stopping.max_iterations, 5000);
    assert_int_equal(experiment.instances.items[0].stopping.max_evaluations, 33);
}

static void test_a_section_with_a_formula_starts_from_nothing(void **state)
{
    with_lists(*state, "HS2, CG-DESCENT", "ROSE",
               "[method HS2]\nbeta = 0\n[method CG-DESCENT]\ndirection = FR");
    const char *text = explicit_text(*state, "a.ini");
    expect_lacks(text, "rho");
    expect_lacks(text, "program");
    expect_contains(text, "gg/pp");
}

static void test_includes_are_relative_and_read_once(void **state)
{
    sandbox_write(*state, "lib/methods.ini", "include = common.ini\n[method A]\nbeta = gg/pp");
    sandbox_write(*state, "lib/common.ini", "include = methods.ini\n[method B]\nbeta = gy/pp");
    const Experiment experiment =
        with_lists(*state, "A, B", "ROSE", "include = lib/methods.ini, lib/common.ini");
    assert_string_equal(method_labels(*state, &experiment), "A | B");
    expect_lacks(explicit_text(*state, "a.ini"), "include");
}

static void test_the_explicit_form_means_the_same(void **state)
{
    const Experiment first = with_lists(
        *state, "all, \"a;b\", it's \"x\", \"#1]=:\", M(c=1, 2, sigma=0.3), L-BFGS(memory=3)",
        "mgh, Q(n=3, 4, c=2, 3), ROSE(scale=10, x0=if(i == 1, 2, x0))",
        "title = \"say \"\"hi\"\"; # 1\"\nbaseline = M(sigma=0.30, c=2)\nstarts = 3\n"
        "[method \"a;b\"]\ndirection = HZ\nrestart = n, gp > 0\naccelerate = on\n"
        "[method it's \"x\"]\nprogram = CG+\n"
        "[method \"#1]=:\"]\nbeta = max(0,\n   beta(\"PRP\"))\n"
        "[method M]\nc = 3\nbeta = gy/pp/c\n"
        "[problem Q]\nn = 2\nc = 1\nx0 = 1\nf = sum(i, 1, n,\n   c*x[i]^2)");
    const char *text = explicit_text(*state, "a.ini");
    const Experiment second = config_accepted(*state, text);
    assert_string_equal(explicit_text(*state, "a.ini"), text);
    assert_string_equal(method_labels(*state, &second), method_labels(*state, &first));
    assert_string_equal(instance_names(*state, &second), instance_names(*state, &first));
    assert_true(experiment_key(&second) == experiment_key(&first));
    assert_string_equal(ini_value(&second.explicit_form, SECTION_EXPERIMENT, "title"),
                        "say \"hi\"; # 1");
}

static void test_a_method_knows_its_search_and_its_tags(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    const Experiment experiment =
        with_lists(*state, "HS2(rho=0.5, search=weak-wolfe), FR", "ROSE", "search = armijo");
    const Variant *hs2 = &experiment.methods.items[0].variant;
    expect_contains(hs2->search, "weak-wolfe(delta=");
    expect_contains(experiment.methods.items[1].variant.search, "armijo(");
    assert_string_equal(variant_label(arena, hs2, variant_tag(hs2, "search")), "HS2(rho=0.5)");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(test_defaults),
        sandbox_test(test_method_labels),
        sandbox_test(test_a_method_knows_its_search_and_its_tags),
        sandbox_test(test_all_is_the_catalogue),
        sandbox_test(test_instance_names),
        sandbox_test(test_sets_may_overlap),
        sandbox_test(test_limits_are_formulas_in_n),
        sandbox_test(test_a_section_with_a_formula_starts_from_nothing),
        sandbox_test(test_includes_are_relative_and_read_once),
        sandbox_test(test_the_explicit_form_means_the_same),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
