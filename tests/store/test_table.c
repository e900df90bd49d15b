/* The table of runs. */
#include "core/base/bounds.h"
#include "import/importing.h"

static uint32_t place_of(RunTable *table, const char *problem, size_t n, size_t m)
{
    return table_instance(table, (Instance){.problem = problem, .n = n, .m = m, .minimum = NAN});
}

static void blank_sizes_are_the_defaults(void **state)
{
    RunTable table = {.arena = &((Sandbox *)*state)->arena};
    assert_int_equal(place_of(&table, "ROSE", 0, 0), place_of(&table, "rose", 2, 2));
    assert_int_equal(place_of(&table, "JENSAM", 0, 0), place_of(&table, "JENSAM", 2, 10));
    assert_int_equal(place_of(&table, "LIN", 7, 0), place_of(&table, "LIN", 7, 7));
    assert_int_equal(place_of(&table, "ROSEX", 8, 8), place_of(&table, "ROSEX", 8, 0));
    assert_int_equal(place_of(&table, "ROSE(scale=10)", 0, 0),
                     place_of(&table, "ROSE(scale=10)", 2, 0));
    assert_int_equal(table.instances.count, 5);
    assert_int_equal(table.instances.items[0].m, 0);
    assert_int_equal(table.instances.items[1].m, 10);

    place_of(&table, "JENSAM", 2, 6);
    place_of(&table, "ROSE", 3, 0);
    assert_int_equal(table.instances.items[place_of(&table, "ROSEX", 0, 0)].n, 0);
    assert_int_equal(table.instances.count, 8);
}

static void labels_name_instances_both_ways(void **state)
{
    static const struct {
        const char *problem;
        size_t n, m;
        const char *label;
    } cases[] = {
        {"ROSE", 2, 0, "ROSE"},
        {"ROSE", 3, 0, "ROSE(3)"},
        {"JENSAM", 2, 6, "JENSAM(m=6)"},
        {"LIN", 7, 12, "LIN(n=7, m=12)"},
        {"LIN", 7, 7, "LIN(7)"},
        {"ROSEX(scale=10)", 100, 0, "ROSEX(100, scale=10)"},
        {"A.SIF(M=3)", 5, 0, "A.SIF(5, M=3)"},
        {"f(x)", 5, 0, "f(x)(5)"},
        {"ROSEX(1,000)", 0, 0, "ROSEX(1,000)"},
    };
    Arena *arena = &((Sandbox *)*state)->arena;
    RunTable table = {.arena = arena};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const uint32_t place = place_of(&table, cases[i].problem, cases[i].n, cases[i].m);
        Instance back = {.problem = instance_label(arena, &table.instances.items[place])};
        assert_string_equal(back.problem, cases[i].label);
        instance_take_sizes(arena, &back);
        assert_int_equal(table_instance(&table, back), place);
    }
}

static void runs_are_found_and_never_overwritten(void **state)
{
    RunTable table = {.arena = &((Sandbox *)*state)->arena};
    assert_null(table_find(&table, 0, 0, 0));
    for (int pass = 0; pass < 2; pass++) {
        for (uint32_t i = 0; i < 6000; i++) {
            const Run run = {.instance = i % 100, .method = i / 100 % 6, .start = i / 600, .ni = i};
            assert_int_equal(table_add(&table, &run), pass == 0);
            expect_near(table_find(&table, run.instance, run.method, run.start)->ni, i, 0);
        }
    }
    assert_int_equal(table.starts, 10);
    assert_null(table_find(&table, 0, 0, 10));
}

static void a_second_run_names_both_places(void **state)
{
    Sandbox *sandbox = *state;
    const char *a =
        sandbox_write(sandbox, "a.csv", "problem,method,status,ni\n\nROSE,A,solved,1\n");
    const char *b =
        sandbox_write(sandbox, "b.csv", "problem,n,method,status,ni\nrose,2,a,solved,2");
    RunTable table = {.arena = &sandbox->arena};
    Error error;
    assert_true(table_read(&table, a, &error));
    assert_false(table_read(&table, b, &error));
    expect_contains(error.message, "b.csv:2: a second run of A on ROSE");
    expect_contains(error.message, "a.csv:3");
}

static void a_file_that_gives_minima_keeps_them(void **state)
{
    const RunTable table = table_from_text(
        *state, "problem,method,status,ni,f,minimum\nROSE,A,solved,1,0,\nWOOD,A,solved,1,0,-3\n");
    assert_true(isnan(table.instances.items[0].minimum));
    expect_near(table.instances.items[1].minimum, -3, 0);
}

static void expect_limit(Sandbox *sandbox, Text *text, const char *message)
{
    const Imported imported = import_text(sandbox, text_finish(text, &sandbox->arena));
    assert_false(imported.ok);
    expect_contains(imported.error.message, message);
}

static void limits_are_kept(void **state)
{
    static const char header[] = "problem,method,status,ni,start\n";
    Text text = {0};
    text_add(&text, header);
    for (size_t i = 0; i <= MAX_METHODS; i++)
        text_printf(&text, "P,M%zu,solved,1,0\n", i);
    expect_limit(*state, &text, "in.csv:10002: too many methods");
    text_add(&text, header);
    for (size_t i = 0; i <= MAX_INSTANCES; i++)
        text_printf(&text, "P(%zu),M,solved,1,0\n", i + 1);
    expect_limit(*state, &text, "in.csv:100002: too many instances");
    text_printf(&text, "%sP,A,solved,1,0\nP,B,solved,1,9000000\n", header);
    expect_limit(*state, &text, "too many runs");
    text_printf(&text, "%sP,%0*d,solved,1,0\n", header, MAX_LABEL_BYTES + 1, 0);
    expect_limit(*state, &text, "a name of at most 200 bytes");
    text_add(&text, header);
    text_repeat(&text, 'x', MAX_ROW_BYTES + 1);
    expect_limit(*state, &text, "in.csv:2: the row is too long");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(blank_sizes_are_the_defaults),
        sandbox_test(labels_name_instances_both_ways),
        sandbox_test(runs_are_found_and_never_overwritten),
        sandbox_test(a_second_run_names_both_places),
        sandbox_test(a_file_that_gives_minima_keeps_them),
        sandbox_test(limits_are_kept),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
