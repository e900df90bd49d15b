/* How often the verdict is right, on simulated experiments. */
#include "analysis/runs.h"
#include "report/analysis/assessment.h"

enum { PROBLEMS = 35, MOST_METHODS = 20, TRIALS = 4000 };

typedef struct {
    const char *name;
    size_t methods;  /* with the baseline */
    double failures; /* the chance of each run */
    double saving;   /* of every other method over the baseline */
    bool heavy_tails, unequal_sizes;
} Scenario;

/* Of one method, so that a log ratio has a standard deviation of 0.5. Heavy tails are Cauchy's. */
static double log_cost(const Scenario *scenario, Random *random)
{
    const double z = runs_normal(random);
    return 0.5 * M_SQRT1_2 * (scenario->heavy_tails ? z / runs_normal(random) : z);
}

/* NaN for a failure. */
static void draw_costs(const Scenario *scenario, double saving, Random *random, double *logs)
{
    for (size_t i = 0; i < PROBLEMS; i++)
        logs[i] = random_between(random, 0, 1) < scenario->failures
                      ? NAN
                      : log(1 - saving) + log_cost(scenario, random);
}

/* What the verdict reads of an assessment, without the bootstrap that would take minutes. */
static Assessment compare(const Scenario *scenario, const double *own, const double *base)
{
    Assessment s = {.problems = PROBLEMS, .verdict_low = NAN, .verdict_high = NAN};
    Cluster clusters[PROBLEMS];
    size_t count = 0;
    for (size_t i = 0; i < PROBLEMS; i++) {
        const double size = scenario->unequal_sizes && i % 7 == 0 ? 10 : 1;
        s.fails_more += isnan(own[i]) && !isnan(base[i]);
        s.fails_less += isnan(base[i]) && !isnan(own[i]);
        if (!isnan(own[i] - base[i]))
            clusters[count++] = (Cluster){size * (own[i] - base[i]), size};
    }
    s.cost = jackknife_mean(clusters, count);
    return s;
}

static void expect_verdict_from_figures(const Assessment *s)
{
    const bool in_favour = s->verdict_high < 1 || s->reliability == VERDICT_BETTER;
    const bool against = s->verdict_low > 1 || s->reliability == VERDICT_WORSE;
    assert_true((s->verdict == VERDICT_BETTER) == (in_favour && !against));
    assert_true((s->verdict == VERDICT_WORSE) == (against && !in_favour));
    assert_true((s->verdict == VERDICT_INDISTINCT) == (s->p >= SIGNIFICANCE));
    if (s->fails_more > s->fails_less && sign_test(s->fails_more, s->fails_less) < SIGNIFICANCE)
        assert_int_not_equal(s->verdict, VERDICT_BETTER);
}

/* The share of experiments in which a saving is found; or without one, any difference at all. */
static double share_found(Scenario scenario)
{
    Random random = {2011};
    size_t found = 0;
    for (size_t trial = 0; trial < TRIALS; trial++) {
        double base[PROBLEMS], own[PROBLEMS];
        Assessment all[MOST_METHODS];
        draw_costs(&scenario, 0, &random, base);
        for (size_t i = 0; i + 1 < scenario.methods; i++) {
            draw_costs(&scenario, scenario.saving, &random, own);
            all[i] = compare(&scenario, own, base);
        }
        verdicts_reach(all, scenario.methods - 1);
        bool any = false;
        for (size_t i = 0; i + 1 < scenario.methods; i++) {
            expect_verdict_from_figures(&all[i]);
            any |= scenario.saving > 0 ? all[i].verdict == VERDICT_BETTER
                                       : all[i].verdict != VERDICT_INDISTINCT;
        }
        found += any;
    }
    print_message("%s: %.1f%%\n", scenario.name, 100.0 * (double)found / TRIALS);
    return (double)found / TRIALS;
}

static void false_verdicts_are_rare(void **state)
{
    (void)state;
    static const Scenario scenarios[] = {
        {.name = "equal", .methods = 2},
        {.name = "equal, 5% failures", .methods = 2, .failures = 0.05},
        {.name = "equal, 15% failures", .methods = 2, .failures = 0.15},
        {.name = "equal, 40% failures", .methods = 2, .failures = 0.4},
        {.name = "equal, heavy tails", .methods = 2, .heavy_tails = true},
        {.name = "equal, five problems at ten sizes", .methods = 2, .unequal_sizes = true},
        {.name = "20 equal", .methods = 20},
        {.name = "20 equal, 15% failures", .methods = 20, .failures = 0.15},
        {.name = "20 equal, heavy tails", .methods = 20, .heavy_tails = true},
    };
    for (size_t i = 0; i < COUNT_OF(scenarios); i++)
        assert_true(share_found(scenarios[i]) <= 0.06);
}

static void a_saving_of_a_fifth_is_found(void **state)
{
    (void)state;
    assert_true(share_found((Scenario){.name = "saving", .methods = 2, .saving = 0.2}) >= 0.7);
    assert_true(
        share_found((Scenario){
            .name = "saving, 15% failures", .methods = 2, .saving = 0.2, .failures = 0.15}) >= 0.4);
}

/* So the simulations are of what a report does. */
static void the_shortcut_agrees_with_a_table_of_runs(void **state)
{
    const Scenario scenario = {.failures = 0.15, .unequal_sizes = true};
    Random random = {1};
    double logs[2][PROBLEMS];
    RunTable table = runs_table(state);
    for (size_t method = 0; method < 2; method++) {
        draw_costs(&scenario, 0, &random, logs[method]);
        for (size_t i = 0; i < PROBLEMS; i++)
            for (size_t n = 1; n <= (i % 7 == 0 ? 10U : 1U); n++)
                runs_add(&table, arena_printf(table.arena, "P%zu", i), n, method ? "new" : "base",
                         0, isnan(logs[method][i]) ? FAILS : exp(logs[method][i]));
    }
    Assessment quick = compare(&scenario, logs[1], logs[0]);
    verdicts_reach(&quick, 1);
    const Assessment full = runs_assessments(&table)[1];
    expect_near(full.verdict_low, quick.verdict_low, 1e-12);
    expect_near(full.verdict_high, quick.verdict_high, 1e-12);
    assert_true(full.fails_more == quick.fails_more && full.fails_less == quick.fails_less);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(false_verdicts_are_rare),
        cmocka_unit_test(a_saving_of_a_fifth_is_found),
        sandbox_test(the_shortcut_agrees_with_a_table_of_runs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
