/* A folder of files as the collections have them: some odd, some damaged, some too large. */
#include "sif/trial.h"
#include "support/folders.h"
#include "system/exit.h"

static void habits_of_the_collection_change_nothing(void **state)
{
    static const char *const edits[][2] = {
        {" IE 1 ", "   Constants\n R  STEEP\n IE 1 "},
        {"ELEMENT TYPE", "ELEMENT TYPES"},
        {"ELEMENT USES", "ELEMENT USES:"},
        {"\nENDATA", "\nOBJECT BOUNDS\nENDATA"},
        {" T  'DEFAULT' L2", "    'DEFAULT' L2"},
        {"\nBOUNDS", "                          a remark\nBOUNDS"},
    };
    Arena *arena = &((Sandbox *)*state)->arena;
    const char *sound = sample_text(arena, "VALLEY");
    Trial plain = trial_load(arena, sound, "");
    const double f = trial_evaluate(&plain);
    for (size_t i = 0; i < COUNT_OF(edits); i++) {
        Trial odd = trial_load(arena, text_edited(arena, sound, edits[i][0], edits[i][1]), "");
        expect(trial_evaluate(&odd) == f, "%s", edits[i][1]);
    }
    /* It adds 8 x^2 / 2, at x = 1/4. */
    Trial quadratic = trial_load(arena,
                                 text_edited(arena, sound, "ELEMENT TYPE",
                                             "QMATRIX\n    X1        X1        8.0\nELEMENT TYPE"),
                                 "");
    expect_near(trial_evaluate(&quadratic), f + 0.25, 1e-14);
}

static void write_collection(Sandbox *sandbox)
{
    Arena *arena = &sandbox->arena;
    const char *sound = sample_text(arena, "VALLEY");
    sandbox_write(sandbox, "sif/VALLEY.SIF", sound);
    sandbox_write(sandbox, "sif/CUT.SIF", arena_copy_bytes(arena, sound, 500));
    sandbox_write_bytes(sandbox, "sif/BINARY.SIF", "\1\0\0\0\0\2", 6);
    sandbox_write(sandbox, "sif/TYPO.SIF",
                  text_edited(arena, sound, "E(I)      SQ", "E(I)      SQR"));
    sandbox_write(sandbox, "sif/SIX.SIF",
                  text_edited(arena, sound, " XN B(I)      X(I)", " XN B(I)      X6  "));
    sandbox_write(
        sandbox, "a.ini",
        "[experiment]\nmethods = FR\nproblems = sif/*.SIF(N=4, 8)\nmax_iterations = 1\n" QUICK);
}

static void a_pattern_skips_what_it_cannot_load_and_says_so(void **state)
{
    write_collection(*state);
    const Finished run = sandbox_shell(*state, "cgbench run a.ini -o out");
    expect(run.status == 0, "%s", run.err);
    assert_string_equal(sandbox_succeed(*state, "cut -d, -f1,2 out/runs.csv"),
                        "problem,n\nSIX.SIF,8\nVALLEY.SIF,4\nVALLEY.SIF,8\n");
    static const char *const skipped[] = {"BINARY.SIF", "CUT.SIF", "TYPO.SIF", "(N=4)"};
    for (size_t i = 0; i < COUNT_OF(skipped); i++) {
        expect_contains(run.err, skipped[i]);
        expect_contains(sandbox_read(*state, "out/report.html"), skipped[i]);
    }
    const Finished listed = sandbox_shell(*state, "cgbench list sif/*.SIF");
    assert_int_equal(listed.status, 0);
    expect_contains(listed.err, "skipped sif/CUT.SIF");
    expect_contains(listed.out, "VALLEY.SIF");
}

static void the_users_own_mistakes_are_errors(void **state)
{
    static const char *const calls[][2] = {
        {"check a.ini --set problems=sif/CUT.SIF", "expected ENDATA"},
        {"check a.ini --set 'problems=sif/CU*.SIF'", "expected ENDATA"},
        {"check a.ini --set 'problems=ROSE, sif/*.SIF(STEEP=ten)'", "expected a number"},
        {"list sif/CUT.SIF", "expected ENDATA"},
        {"list sif/VALLEY.SIF sif/NONE.SIF", "cannot read"},
    };
    write_collection(*state);
    for (size_t i = 0; i < COUNT_OF(calls); i++) {
        const Finished finished = sandbox_shell(*state, "cgbench %s", calls[i][0]);
        assert_int_equal(finished.status, EXIT_BAD_INPUT);
        expect_contains(finished.err, calls[i][1]);
    }
}

static void a_size_that_cannot_fit_is_refused_before_it_is_loaded(void **state)
{
    write_collection(*state);
    if (sandbox_shell(*state, "ulimit -v 300000; cgbench check a.ini").status != 0)
        skip_because("a sanitiser needs more address space than the test allows");
    const Finished finished = sandbox_shell(
        *state,
        "ulimit -v 300000; cgbench check a.ini --set 'problems=ROSE, sif/V*.SIF(N=2000000)'");
    assert_int_equal(finished.status, EXIT_BAD_INPUT);
    expect_contains(finished.err, "VALLEY.SIF: loading needs about");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(habits_of_the_collection_change_nothing),
        sandbox_test(a_pattern_skips_what_it_cannot_load_and_says_so),
        sandbox_test(the_users_own_mistakes_are_errors),
        sandbox_test(a_size_that_cannot_fit_is_refused_before_it_is_loaded),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
