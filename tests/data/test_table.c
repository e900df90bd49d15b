/* The table of runs, and runs.csv written and read back. */
#include "core/base/bounds.h"
#include "core/base/random.h"
#include "data/tables.h"
#include "support/sheet.h"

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

static double any_double(Random *random)
{
    const uint64_t bits = random_bits(random);
    double value = 0;
    memcpy(&value, &bits, sizeof value);
    return isnan(value) ? NAN : value;
}

static void numbers_come_back_bit_for_bit(void **state)
{
    static const double edges[] = {0,   -0.0, 1.234, 1000, INFINITY, -INFINITY,
                                   NAN, -1,   1e15,  1e22, 5e-324,   0x1p53};
    Sandbox *sandbox = *state;
    RunTable table = {.arena = &sandbox->arena};
    Random random = {1};
    for (uint32_t i = 0; i < 2000; i++) {
        Run run = run_blank();
        run.instance = place_of(&table, "P", 1 + i % 50, i % 2);
        run.method = table_method(&table, "A");
        run.start = i / 50;
        run.status = (Status)(i % STATUS_COUNT);
        run.ni = (double)(random_bits(&random) >> (11 + i % 53));
        run.cpu = i % 7 ? random_between(&random, 0, 10) : NAN;
        run.f = i < COUNT_OF(edges) ? edges[i] : any_double(&random);
        run.worst_descent = any_double(&random);
        assert_true(table_add(&table, &run));
    }
    const RunTable back = table_from_text(sandbox, table_as_text(sandbox, &table));
    assert_int_equal(back.runs.count, table.runs.count);
    assert_memory_equal(back.runs.items, table.runs.items, table.runs.count * sizeof(Run));
}

static void the_file_has_its_columns_and_plain_counts(void **state)
{
    const RunTable table =
        table_from_text(*state, "problem,method,status,ni,cpu\nBD,A,solved,1e15,1e-6\n");
    expect_contains(table_as_text(*state, &table),
                    "problem,n,m,method,status,ni,nf,ng,cpu,f,gnorm,restarts,start,minimum,"
                    "worst_descent,violations,stalls,reason,least_f,uncounted\nBD,4,20,A,solved,"
                    "1000000000000000,,,1e-6,,,,0,85822.");
}

static void a_file_that_gives_minima_keeps_them(void **state)
{
    const RunTable table = table_from_text(
        *state, "problem,method,status,ni,f,minimum\nROSE,A,solved,1,0,\nWOOD,A,solved,1,0,-3\n");
    assert_true(isnan(table.instances.items[0].minimum));
    expect_near(table.instances.items[1].minimum, -3, 0);
}

static void labels_stay_text_and_come_back(void **state)
{
    static const char *const labels[] = {"=1+1",  "+a",     "-",      "@x",    "'a",  "'=b",
                                         "''",    "'",      "a,b",    "a;=b",  "\"",  "50% <b>",
                                         "$x^2$", "β\\`x`", "# note", "Total", "NaN", "method",
                                         "---",   "1,234",  "' =c"};
    Sandbox *sandbox = *state;
    RunTable table = {.arena = &sandbox->arena};
    for (size_t i = 0; i < COUNT_OF(labels); i++) {
        Run run = run_blank();
        run.instance = place_of(&table, labels[i], 0, 0);
        run.method = table_method(&table, labels[i]);
        run.ni = 1;
        assert_true(table_add(&table, &run));
    }
    const char *text = table_as_text(sandbox, &table);
    const RunTable back = table_from_text(sandbox, text);
    const Sheet sheet = sheet_read(&sandbox->arena, sandbox_write(sandbox, "runs.csv", text));
    assert_int_equal(back.runs.count, COUNT_OF(labels));
    for (size_t i = 0; i < COUNT_OF(labels); i++) {
        assert_string_equal(back.methods.items[i], labels[i]);
        assert_string_equal(back.instances.items[i].problem, labels[i]);
        assert_null(strchr("=+-@", sheet_text(&sheet, i, "method")[0]));
    }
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
        sandbox_test(numbers_come_back_bit_for_bit),
        sandbox_test(the_file_has_its_columns_and_plain_counts),
        sandbox_test(a_file_that_gives_minima_keeps_them),
        sandbox_test(labels_stay_text_and_come_back),
        sandbox_test(limits_are_kept),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
