/* runs.csv, written and read back. */
#include "core/base/random.h"
#include "import/importing.h"
#include "support/sheet.h"

#define HEADER                                                                             \
    "problem,n,m,method,status,ni,nf,ng,cpu,f,gnorm,restarts,start,minimum,worst_descent," \
    "violations"
#define ROW "ROSE,2,,FR,solved,20,50,30,0.001,1e-12,1e-7,0,0,0,,\n"

static uint32_t place_of(RunTable *table, const char *problem, size_t n, size_t m)
{
    return table_instance(table, (Instance){.problem = problem, .n = n, .m = m, .minimum = NAN});
}

/* The strict reader must accept the text, and the importer must give the same runs. */
static RunTable read_back(Sandbox *sandbox, const char *text)
{
    RunTable table = {.arena = &sandbox->arena};
    Error error;
    assert_int_equal(runs_csv_read(&table, sandbox_write(sandbox, "runs.csv", text), &error),
                     RUNS_CSV_READ);
    const RunTable imported = table_from_text(sandbox, text);
    assert_string_equal(table_as_text(sandbox, &imported), table_as_text(sandbox, &table));
    return table;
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
        if (isinf(run.f))
            run.status = STATUS_NON_FINITE;
        run.worst_descent = any_double(&random);
        assert_true(table_add(&table, &run));
    }
    const RunTable back = read_back(sandbox, table_as_text(sandbox, &table));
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
    const RunTable back = read_back(sandbox, text);
    const Sheet sheet = sheet_read(&sandbox->arena, sandbox_write(sandbox, "runs.csv", text));
    assert_int_equal(back.runs.count, COUNT_OF(labels));
    for (size_t i = 0; i < COUNT_OF(labels); i++) {
        assert_string_equal(back.methods.items[i], labels[i]);
        assert_string_equal(back.instances.items[i].problem, labels[i]);
        assert_null(strchr("=+-@", sheet_text(&sheet, i, "method")[0]));
    }
}

static void metrics_come_back(void **state)
{
    const RunTable table = read_back(
        *state, HEADER ",psnr,time\n"
                       "P,2,,A,solved,1,2,2,,,,,0,,,,31.5,nan\nQ,2,,A,solved,1,2,2,,,,,0,,,,,\n");
    expect_near(metric_find(table.runs.items[0].metrics, "psnr")->value, 31.5, 0);
    assert_true(isnan(metric_find(table.runs.items[0].metrics, "time")->value));
    assert_null(table.runs.items[1].metrics);
}

static void the_files_of_the_releases_are_our_own(void **state)
{
    assert_int_equal(
        read_back(*state, sandbox_succeed(*state, "cat \"$ROOT\"/tests/formats/1/runs.csv"))
            .runs.count,
        70);
    assert_int_equal(
        read_back(*state, sandbox_succeed(*state, "cat \"$ROOT\"/tests/formats/2/runs.csv"))
            .runs.count,
        60);
}

/* The strict reader leaves each of them alone, and the importer then reads both runs. */
static void a_file_that_was_saved_again_goes_to_the_importer(void **state)
{
    static const char *const texts[] = {
        "\uFEFF" HEADER "\n" ROW "WOOD,4,,FR,solved,1000,,,,,,,0,,,\n",
        HEADER "\r\n" ROW "WOOD,4,,FR,solved,1000,,,,,,,0,,,\r\n",
        HEADER "\n" ROW "WOOD,4,,FR,solved,1000,,,,,,,0,,,",
        HEADER "\n" ROW "WOOD,4,,FR,solved,1.00E+03,,,,,,,0,,,\n",
        HEADER "\n" ROW "WOOD,4,,FR,OK,1000,,,,,,,0,,,\n",
        HEADER "\n" ROW "WOOD,4,,FR,solved,1000,,,,,,,0,,,\n,,,,,,,,,,,,,,,\n",
    };
    Sandbox *sandbox = *state;
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        const char *path = sandbox_write(sandbox, "runs.csv", texts[i]);
        RunTable table = {.arena = &sandbox->arena};
        Error error;
        assert_int_equal(runs_csv_read(&table, path, &error), RUNS_CSV_OTHER_FORM);
        assert_int_equal(table.instances.count, 0);
        expect(table_read(&table, path, &error), "%s", error.message);
        assert_string_equal(table_as_lines(sandbox, &table),
                            "ROSE FR solved 20/50/30/0.001\nWOOD FR solved 1000/nan/nan/nan\n");
    }
}

static void a_second_run_is_an_error(void **state)
{
    Sandbox *sandbox = *state;
    RunTable table = {.arena = &sandbox->arena};
    Error error;
    assert_int_equal(
        runs_csv_read(&table, sandbox_write(sandbox, "runs.csv", HEADER "\n" ROW ROW), &error),
        RUNS_CSV_FAILED);
    expect_contains(error.message, "runs.csv:3: a second run of FR on ROSE");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(numbers_come_back_bit_for_bit),
        sandbox_test(the_file_has_its_columns_and_plain_counts),
        sandbox_test(labels_stay_text_and_come_back),
        sandbox_test(metrics_come_back),
        sandbox_test(the_files_of_the_releases_are_our_own),
        sandbox_test(a_file_that_was_saved_again_goes_to_the_importer),
        sandbox_test(a_second_run_is_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
