/* `methods = league`, and the page that it comes from. */
#include "config/building.h"
#include "core/method/programs.h"

/* The methods of a page's first rows, joined by " | ". */
static const char *ranked(Sandbox *sandbox, const char *page, int rows)
{
    return sandbox_succeed(sandbox,
                           "awk -F' [|] ' '/^[|] [0-9]+ [|]/ && n < %d "
                           "{ printf \"%%s%%s\", n++ ? \" | \" : \"\", $2 }' \"$ROOT/%s\"",
                           rows, page);
}

static Experiment on_wood(Sandbox *sandbox, const char *rest)
{
    return config_accepted(
        sandbox, arena_printf(&sandbox->arena, "[experiment]\nproblems = WOOD\n%s\n", rest));
}

static void it_is_the_top_ten_of_the_page(void **state)
{
    const Experiment league = on_wood(*state, "methods = league");
    assert_int_equal(league.methods.count, 10);
    assert_string_equal(method_labels(*state, &league),
                        ranked(*state, "results/league/README.md", 10));
}

static void the_readme_shows_the_page_s_first_rows(void **state)
{
    static const char rows[] = "grep -m 5 '^| [0-9]* |' \"$ROOT/%s\" | cut -d'|' -f%s";
    const char *shown = sandbox_succeed(*state, rows, "README.md", "2-5");
    assert_string_equal(shown,
                        sandbox_succeed(*state, rows, "results/league/README.md", "2,3,5,8"));
}

static void the_page_has_every_method_of_its_config(void **state)
{
    Sandbox *sandbox = *state;
    const Experiment all =
        config_accepted(sandbox, sandbox_succeed(sandbox, "cat \"$ROOT/configs/league.ini\""));
    const char *page =
        arena_printf(&sandbox->arena, "| %s |", ranked(sandbox, "results/league/README.md", 9999));
    FOR_EACH (const ExperimentMethod, method, &all.methods)
        expect_contains(page, arena_printf(&sandbox->arena, "| %s |", method->label));
    for (const Program *const *program = programs; *program; program++)
        expect_contains(page, arena_printf(&sandbox->arena, "| %s |", (*program)->name));
}

static void a_config_cannot_change_its_settings(void **state)
{
    const Experiment plain = on_wood(*state, "methods = league");
    const Experiment meddling =
        on_wood(*state, "methods = league, Mine, FR(search=approximate-wolfe-6)\n"
                        "search = armijo\nuphill = keep\n"
                        "[search approximate-wolfe-6]\nsigma = 0.3\n"
                        "[method Mine]\nbeta = 0\n");
    for (size_t i = 0; i < plain.methods.count; i++)
        assert_int_equal(meddling.methods.items[i].fingerprint, plain.methods.items[i].fingerprint);
    assert_int_equal(meddling.methods.items[10].method.uphill, UPHILL_KEEP);
    expect_contains(
        config_refused(*state, "[experiment]\nproblems = WOOD\nmethods = league(eta=1)"),
        "its own settings");
}

static void a_member_may_be_named_too_but_not_altered(void **state)
{
    assert_int_equal(on_wood(*state, "methods = CG-DESCENT-6, league").methods.count, 10);
    assert_int_equal(on_wood(*state, "methods = league, CG-DESCENT-6").methods.count, 10);
    expect_contains(config_refused(*state, "[experiment]\nproblems = WOOD\n"
                                           "methods = CG-DESCENT-6, league\n"
                                           "[method CG-DESCENT-6]\nmemory = 5\n"),
                    "different settings");
}

static void a_section_named_league_keeps_its_meaning(void **state)
{
    const Experiment own = on_wood(*state, "methods = league\n[method league]\nbeta = gg/pp");
    assert_string_equal(method_labels(*state, &own), "league");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(it_is_the_top_ten_of_the_page),
        sandbox_test(the_readme_shows_the_page_s_first_rows),
        sandbox_test(the_page_has_every_method_of_its_config),
        sandbox_test(a_config_cannot_change_its_settings),
        sandbox_test(a_member_may_be_named_too_but_not_altered),
        sandbox_test(a_section_named_league_keeps_its_meaning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
