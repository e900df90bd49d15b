/* A config as people type, paste and save it means what the clean one does. */
#include "config/building.h"
#include "config/fuzz.h"
#include "core/base/random.h"

static const char clean[] = "[experiment]\n"
                            "methods = Mine, CG-DESCENT, HS2(rho=0.5)\n"
                            "problems = ROSE, LIN(n=7, m=12)\n"
                            "tolerance = 1e-5\n"
                            "norm = inf\n"
                            "[method Mine]\n"
                            "beta = gy/pp - 2*gd\n";

static const char *const others[] = {
    "\xEF\xBB\xBF[experiment]\r\nmethods = Mine, CG-DESCENT, HS2(rho=0.5)\r\n"
    "problems = ROSE, LIN(n=7, m=12)\r\ntolerance = 1e-5\r\nnorm = inf\r\n"
    "[method Mine]\r\nbeta = gy/pp - 2*gd",

    "# Liu's rivals\n  [ Experiment ] ; all of it\n\tMETHODS:\tmine, cg-descent, hs2( Rho = .5 ),\n"
    "\tProblems : rose,lin(N=7,M=12),  # small\n\t\tTolerance=1D-5\n  norm = INF\n"
    "  [METHOD  Mine]\n    beta = gy/pp - 2*gd ; not beta of PRP\n",

    "[experiment]\nmethods =\n  Mine\n  CG-DESCENT ; a program\n\n  HS2(\n    rho=0.5)\n"
    "problems = ROSE,\nLIN(n=7,\n  m=12)\ntolerance = 0.00001,\nnorm = inf ,\n"
    "[method Mine]\nbeta = gy/pp\n  - 2*gd\n",

    "[experiment]\nmethods = \"Mine\", 'CG-DESCENT', \"HS2(rho=0.5)\"\n"
    "problems = \"ROSE, LIN(n=7, m=12)\" ; quoted\ntolerance = '1e-5'\nnorm = \"inf\"\n"
    "[method \"Mine\"]\nbeta = \"gy/pp - 2*gd\"\n",

    "[experiment]\nmethods =\u00A0\u201CMine\u201D, CG\u2013DESCENT, HS2(rho=0.5)\n"
    "problems = ROSE,\u2009LIN(n=7, m=12)\ntolerance = 1e\u22125\nnorm = \u2018inf\u2019\n"
    "[method Mine]\nbeta = gy/pp \u2212 2\u2217gd\n",

    "[experiment]\nmethods\uFF1AMine\uFF0CCG-DESCENT, HS2\uFF08rho=0.5\uFF09\uFF1B wide\n"
    "problems = \uFF32OSE, LIN(n=7, m=12)\ntolerance = 1e-5\nnorm = inf\n"
    "[method Mine]\nbeta = gy/pp - 2*gd\n",
};

static const char *meaning(Sandbox *sandbox, const char *bytes, size_t length)
{
    sandbox_write_bytes(sandbox, "b.ini", bytes, length);
    return explicit_text(sandbox, "b.ini");
}

static void test_other_spellings(void **state)
{
    const char *expected = meaning(*state, clean, strlen(clean));
    expect_contains(expected, "gy/pp - 2*gd");
    for (size_t i = 0; i < COUNT_OF(others); i++)
        assert_string_equal(meaning(*state, others[i], strlen(others[i])), expected);
}

static void test_utf16(void **state)
{
    const char *expected = meaning(*state, clean, strlen(clean));
    for (size_t high = 0; high < 2; high++) {
        char wide[2 * sizeof clean] = {0};
        wide[high] = '\xFE';
        wide[1 - high] = '\xFF';
        for (size_t i = 0; clean[i]; i++)
            wide[2 * i + 3 - high] = clean[i];
        assert_string_equal(meaning(*state, wide, sizeof wide), expected);
    }
}

static void test_a_very_long_line(void **state)
{
    Sandbox *sandbox = *state;
    Text text = {0};
    text_add(&text, "[experiment]\nmethods = FR\nproblems = ");
    for (int n = 1; n <= 5000; n++)
        text_printf(&text, "TRIG(%d), ", n);
    assert_int_equal(config_accepted(sandbox, text_finish(&text, &sandbox->arena)).instances.count,
                     5000);
}

static void test_a_title_stays_as_typed(void **state)
{
    const Experiment experiment =
        config_accepted(*state, "[experiment]\nmethods = FR\nproblems = ROSE\n"
                                "title = Liu's C# (Dolan\u2013Mor\u00E9, n = 1,000 ; the rest\n");
    assert_string_equal(ini_value(&experiment.explicit_form, SECTION_EXPERIMENT, "title"),
                        "Liu's C# (Dolan\u2013Mor\u00E9, n = 1,000");
}

static void mutate(Random *random, Text *text)
{
    static const char *const pieces[] = {"(",
                                         ")",
                                         "[",
                                         "]",
                                         ",",
                                         "=",
                                         ":",
                                         ";",
                                         " #",
                                         "\"",
                                         "'",
                                         "\n",
                                         "\n ",
                                         "0",
                                         "1e9",
                                         "-",
                                         " ",
                                         "\xE2",
                                         "all",
                                         "mgh",
                                         "search=",
                                         "x0=",
                                         "scale=",
                                         "restart=",
                                         "\n[search s]\n",
                                         "\n[problem P]\nf=x[1]\nn=1\nx0=1\n",
                                         "\nbaseline=",
                                         "\ntitle=",
                                         "\nsearch=s",
                                         "\ndirection=HZ"};
    const size_t at = random_below(random, text->length + 1);
    const size_t cut = random_below(random, 3) ? 0 : random_below(random, 6);
    Text changed = {0};
    text_add_bytes(&changed, text_string(text), at);
    text_add(&changed, pieces[random_below(random, COUNT_OF(pieces))]);
    text_add(&changed, at + cut < text->length ? text_string(text) + at + cut : "");
    text_free(text);
    *text = changed;
}

static void test_seeded_damage(void **state)
{
    (void)state;
    Random random = {2011};
    size_t accepted = 0;
    for (int trial = 0; trial < 20000; trial++) {
        Text text = {0};
        text_add(&text, trial % 2 ? clean : others[random_below(&random, COUNT_OF(others))]);
        for (size_t changes = 1 + random_below(&random, 3); changes > 0; changes--)
            mutate(&random, &text);
        accepted += config_fuzz(text_string(&text), text.length);
        text_free(&text);
    }
    assert_in_range(accepted, 200, 19800);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(test_other_spellings),  sandbox_test(test_utf16),
        sandbox_test(test_a_very_long_line), sandbox_test(test_a_title_stays_as_typed),
        sandbox_test(test_seeded_damage),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
