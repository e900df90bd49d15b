/* The files of perprof-py, as its doc/file-format.rst and perprof/parse.py define them. */
#include "import/importing.h"
#include "store/perprof.h"

static void its_files_are_read(void **state)
{
    static const struct {
        const char *text, *runs;
    } cases[] = {
        {"ROSE c 0.5\n\nWOOD\td 60\nBD d\n",
         "ROSE in solved nan/nan/nan/0.5\nWOOD in failed nan/nan/nan/nan\n"
         "BD in failed nan/nan/nan/nan\n"},
        {"#Name Old one\nP c 1.234\n", "P Old one solved nan/nan/nan/1.234\n"},
        {"---\nalgname: \"A \\\"1\\\"\" # ours\nsuccess: good, fine\nfree_format: True\n---\n"
         "P fine 2\nQ c 2\nR odd 2\n",
         "P A \"1\" solved nan/nan/nan/2\nQ A \"1\" failed nan/nan/nan/nan\n"
         "R A \"1\" failed nan/nan/nan/nan\n"},
        {"---\nsuccess:\n  - 0\ncol_exit: 3\ncol_time: 2\nmintime: 0.1\nmaxtime: 10\n---\n"
         "P 0.01 0\nQ 10 0\n",
         "P in solved nan/nan/nan/0.1\nQ in time-limit nan/nan/nan/10\n"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const RunTable table = table_from_text(*state, cases[i].text);
        assert_string_equal(table_as_lines(*state, &table), cases[i].runs);
    }
}

static void faults_are_named(void **state)
{
    static const struct {
        const char *text, *message;
    } cases[] = {
        {"P c 1\nQ x 1\n", "in.csv:2: the exit flag is 'x'"},
        {"P c 1\nQ\n", "in.csv:2: the row is too short"},
        {"P c 1\nP d 1\n", "the first is at in.csv:1"},
        {"P c -3\n", "in.csv:1: cpu is '-3'"},
        {"---\nalgname: A\nP c 1\n", "in.csv:3: 'P c 1' is in the header"},
        {"\n---\nalgname: A\n", "in.csv:2: the header is never closed"},
        {"---\ncol_time: 0\n---\n", "in.csv:2: col_time is '0'"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Imported imported = import_text(*state, cases[i].text);
        assert_false(imported.ok);
        expect_contains(imported.error.message, cases[i].message);
    }
}

static const char *written(Sandbox *sandbox, const char *measure)
{
    const RunTable table = table_from_text(sandbox, "problem,n,m,method,status,nf,ng\n"
                                                    "LIN,7,12,it's: #1,solved,10,2\n"
                                                    "#50% off,3,,it's: #1,failed,,\n"
                                                    "ROSE,,,other,solved,1,1\n");
    Text text = {0};
    perprof_write(&table, 0, measure, (double[]){20, INFINITY, NAN}, &text);
    return text_finish(&text, &sandbox->arena);
}

static void rows_are_one_word_a_flag_and_a_cost(void **state)
{
    assert_string_equal(written(*state, "ni"), "---\n# cgbench columns: problem status ni\n"
                                               "algname: 'it''s: #1'\nsuccess: c\n---\n"
                                               "LIN(n=7,%20m=12) c 20\n%2350%25%20off(3) d 1\n");
}

static void our_files_come_back_under_their_measure(void **state)
{
    RunTable table = table_from_text(*state, written(*state, "ni"));
    assert_string_equal(table_as_lines(*state, &table),
                        "LIN(n=7, m=12) it's: #1 solved 20/nan/nan/nan\n"
                        "#50% off(3) it's: #1 failed nan/nan/nan/nan\n");
    assert_int_equal(table.instances.items[0].m, 12);
    table = table_from_text(*state, written(*state, "ntotal"));
    expect_contains(table_as_lines(*state, &table), "solved nan/10/2/nan\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(its_files_are_read),
        sandbox_test(faults_are_named),
        sandbox_test(rows_are_one_word_a_flag_and_a_cost),
        sandbox_test(our_files_come_back_under_their_measure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
