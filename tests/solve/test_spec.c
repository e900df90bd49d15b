/* A method's text, its MethodSpec, and the text that is printed from that. */
#include "config/building.h"
#include "core/base/text.h"
#include "core/method/build.h"

#define ARENA (&((Sandbox *)*state)->arena)

static const char *printed(Arena *arena, const char *text)
{
    MethodSpec spec;
    Error error;
    expect(method_spec_parse(arena, text, NULL, &spec, &error), "%s: %s", text, error.message);
    const Definitions lines = method_spec_write(arena, &spec);
    StringList parts = {0};
    FOR_EACH (const Definition, line, &lines)
        list_push(arena, &parts, arena_printf(arena, "%s = %s", line->name, line->text));
    return strings_join(arena, &parts, "; ");
}

static void the_printer_leaves_nothing_to_the_catalogue(void **state)
{
    assert_string_equal(printed(ARENA, "dl(T=0.50, restart=powell)"),
                        "t = 0.5; beta = (gy - t*gs)/dy; restart = powell; accelerate = no");
    assert_string_equal(printed(ARENA, "L-BFGS(sigma=0.5); search = weak-wolfe"),
                        "program = L-BFGS; memory = 5; search = weak-wolfe; search.sigma = 0.5");
}

static void what_is_printed_reads_back_the_same(void **state)
{
    for (const CatalogueEntry *entry = catalogue; entry->name; entry++) {
        const char *text =
            printed(ARENA, arena_printf(ARENA, "%s(sigma=0.3, uphill=keep); restart = n, adaptive",
                                        entry->name));
        assert_string_equal(printed(ARENA, text), text);
    }
}

static void a_bad_text_gets_its_reason(void **state)
{
    static const char *const cases[][3] = {
        {"", NULL, "the method is empty"},
        {"PRPP+", NULL, "did you mean PRP+?"},
        {"HZ(eta=1, 2)", NULL, "eta has several values"},
        {"HZ(etta=1)", NULL, "did you mean eta?"},
        {"t = 1; t = 2; beta = t", NULL, "has t twice"},
        {"HZ; FR", NULL, "cannot read 'FR'"},
        {"HZ", "armijoo", "did you mean armijo?"},
        {"HZ(search=armijo)", "exact", "a search of its own"},
        {"CG+", "armijo", "is a whole program"},
        {"CG-DESCENT(sigma=2)", NULL, "sigma"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Method method;
        Error error;
        expect(!method_from_text(ARENA, cases[i][0], cases[i][1], &method, &error), "%s passed",
               cases[i][0]);
        expect_contains(error.message, cases[i][2]);
    }
}

static void a_call_of_norm_is_no_use_of_a_value_named_norm(void **state)
{
    expect_contains(config_refused(*state, "[experiment]\nproblems = ROSE\nmethods = M\n"
                                           "[method M]\nbeta = gy/norm(p)^2\nnorm = inf\n"),
                    "a.ini:6: norm is a key of [experiment]");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(the_printer_leaves_nothing_to_the_catalogue),
        sandbox_test(what_is_printed_reads_back_the_same),
        sandbox_test(a_bad_text_gets_its_reason),
        sandbox_test(a_call_of_norm_is_no_use_of_a_value_named_norm),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
