/* The shipped configs against the printed tables of Liu and Wang and of Hong, Mo and Wei, and
 * against separate prototypes of the searches that were inferred from those tables. */
#include "support/sandbox.h"
#include "support/sheet.h"

static Sheet run_config(Sandbox *sandbox, const char *name, const char *options)
{
    sandbox_succeed(sandbox,
                    "cgbench run \"$ROOT/configs/%s.ini\" -o %s --set plots=no --set timing=once "
                    "--set published=none %s",
                    name, name, options);
    return sheet_read(&sandbox->arena,
                      sandbox_path(sandbox, arena_printf(&sandbox->arena, "%s/runs.csv", name)));
}

static bool says(const Sheet *sheet, size_t row, const char *column, const char *text)
{
    return strcmp(sheet_text(sheet, row, column), text) == 0;
}

static bool agree(const Sheet *a, size_t i, const Sheet *b, size_t j, const char *const *columns)
{
    while (*columns && says(a, i, *columns, sheet_text(b, j, *columns)))
        columns++;
    return !*columns;
}

/* Our run of a reference's row. Where that gives no m, ours is the default. */
static size_t our_row(const Sheet *ours, const Sheet *reference, size_t row)
{
    const char *const keys[] = {"problem", "n", "method",
                                says(reference, row, "m", "") ? NULL : "m", NULL};
    size_t found = 0;
    while (found < ours->rows && !agree(ours, found, reference, row, keys))
        found++;
    expect(found < ours->rows, "no run on %s", sheet_text(reference, row, "problem"));
    return found;
}

static void check_paper(Sandbox *sandbox, const char *paper, const char *false_solutions,
                        size_t how_many)
{
    static const char *const counts[] = {"ni", "nf", "ng", NULL};
    static const char *const outcome[] = {"status", "ni", "nf", "ng", "stalls", NULL};
    Arena *arena = &sandbox->arena;
    const Sheet ours = run_config(sandbox, paper, "");
    const Sheet printed =
        sheet_read(arena, arena_printf(arena, "results/published/%s-table1.csv", paper));
    assert_int_equal(ours.rows, printed.rows);
    size_t exact = 0, unsolved = 0;
    for (size_t row = 0; row < printed.rows; row++) {
        const size_t our = our_row(&ours, &printed, row);
        const bool same = agree(&ours, our, &printed, row, counts);
        exact += same;
        if (strstr(false_solutions, arena_printf(arena, " %s ", sheet_text(&ours, our, "problem"))))
            unsolved += same && !says(&ours, our, "status", "solved");
    }
    expect(exact >= 158, "only %zu cells of %s are exact", exact, paper);
    assert_int_equal(unsolved, how_many);

    const Sheet prototype = sheet_read(arena, "tests/data/paper-search-runs.csv");
    size_t stable = 0, matched = 0;
    for (size_t row = 0; row < prototype.rows; row++) {
        if (says(&prototype, row, "paper", paper) && says(&prototype, row, "stable", "yes")) {
            stable++;
            matched += agree(&ours, our_row(&ours, &prototype, row), &prototype, row, outcome);
        }
    }
    expect(stable > 100 && 100 * matched >= 99 * stable, "%zu of %zu stable runs match", matched,
           stable);
}

static void liu_s_table_is_regenerated(void **state)
{
    check_paper(*state, "liu2011", " MEYER BOX OSB1 ", 12);
}

static void hong_s_table_is_regenerated(void **state)
{
    check_paper(*state, "hong", " OSB1 ", 5);
    expect_contains(sandbox_read(*state, "hong/report.html"), "BAND with a wrong gradient");
}

static void sound_searches_solve_nearly_all_and_break_no_rule(void **state)
{
    static const char *const configs[] = {"hong-sound", "liu2011-sound"};
    for (size_t i = 0; i < COUNT_OF(configs); i++) {
        const Sheet runs = run_config(*state, configs[i], "--set audit=yes --set max_n=200");
        size_t solved = 0;
        for (size_t row = 0; row < runs.rows; row++) {
            solved += says(&runs, row, "status", "solved");
            expect_near(sheet_number(&runs, row, "violations"), 0, 0);
        }
        expect(10 * solved >= 9 * runs.rows, "%s solves %zu of %zu", configs[i], solved, runs.rows);
    }
}

/* On problems and directions that neither paper ran. */
static void only_a_stall_breaks_the_rule(void **state)
{
    sandbox_write(
        *state, "a.ini",
        "[experiment]\nmethods = DY, LS, HS2\nsearch = hong-wolfe, liu-wolfe\naudit = yes\n"
        "problems = TRIDIA(50), GENROSE(20), EDENSCH(30), POWELLSG(8), COSINE(9)\n"
        "plots = no\ntiming = once\n");
    sandbox_succeed(*state, "cgbench run a.ini -o out");
    const Sheet runs =
        sheet_read(&((Sandbox *)*state)->arena, sandbox_path(*state, "out/runs.csv"));
    double stalls[2] = {0};
    for (size_t row = 0; row < runs.rows; row++) {
        stalls[row % 2] += sheet_number(&runs, row, "stalls");
        expect_near(sheet_number(&runs, row, "violations"), sheet_number(&runs, row, "stalls"), 0);
        assert_int_equal(says(&runs, row, "status", "solved"),
                         sheet_number(&runs, row, "gnorm") <= 1e-6);
    }
    assert_true(stalls[0] > 0 && stalls[1] == 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(liu_s_table_is_regenerated),
        sandbox_test(hong_s_table_is_regenerated),
        sandbox_test(sound_searches_solve_nearly_all_and_break_no_rule),
        sandbox_test(only_a_stall_breaks_the_rule),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
