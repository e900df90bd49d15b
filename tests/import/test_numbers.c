/* Files of numbers, in the forms that programs write. */
#include "core/base/number.h"
#include "core/base/text.h"
#include "import/numbers.h"
#include "support/sandbox.h"

#define NAMED "t: 1 2.5; y: 0.5 -3; "
#define UNNAMED ": 1 2.5; : 0.5 -3; "

static const struct {
    const char *text, *read;
} files[] = {
    {"t,y\n1,0.5\n2.5,-3\n", NAMED},
    {"Run 7;\n;\nt;y;\n1;0,5;\n2,5;−3;\n", NAMED},
    {"# t y\n1.0e+00 5.0e-01\n2.5e+00 -3.0e+00\n", NAMED},
    {"# t,y\n1,.5\n2.5,-3\nMean,0\n", NAMED},
    {",t,y\n0,1,0.5\n1,2.5,-3\n", NAMED},
    {"\"t\" \"y\"\n\"1\" 1 0.5\n\"2\" 2.5 -3\n", NAMED},
    {"| t | y |\n|--|--|\n| 1 | **0.5** |\n| 2.5 | -3 |\n\nFrom 2 trials.\n", NAMED},
    {"$t$ & $y$ \\\\ \\hline\n1 & $5\\times10^{-1}$ \\\\\n2.5 & $-3$\n", NAMED},
    {"1,0.5\n2.5,-3\n", UNNAMED},
    {"   1   0.5\n  2.5   -3\n", UNNAMED},
    {"y\n1\n2\n", "y: 1 2; "},
    {"id,y\na,1\nb,2\n", "id: in.csv:2: a cell is 'a', expected a finite number; y: 1 2; "},
    {"t,y\n1,NA\n2,3\n", "t: 1 2; y: in.csv:2: a cell is 'NA', expected a finite number; "},
    {"1,2\n3\n4,5\n", "in.csv:2: the row has 1 cells, expected 2 as on line 1"},
    {"t,y\n", "in.csv: there are no numbers, expected rows of them"},
};

static void numbers_are_read_or_the_fault_is_named(void **state)
{
    Sandbox *sandbox = *state;
    const size_t folder = strlen(sandbox_path(sandbox, "in.csv")) - strlen("in.csv");
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        NumberTable table;
        Error error;
        Text read = {0};
        if (!number_table_read(&sandbox->arena, sandbox_write(sandbox, "in.csv", files[i].text),
                               NOWHERE, &table, &error))
            text_add(&read, error.message + folder);
        FOR_EACH (const NumberColumn, column, &table.columns) {
            text_printf(&read, "%s:", column->heading);
            for (size_t row = 0; row < table.rows && !column->fault; row++)
                text_printf(&read, " %s", number_text(column->values[row]).text);
            text_printf(&read, "%s%s; ", column->fault ? " " : "",
                        column->fault ? column->fault + folder : "");
        }
        assert_string_equal(text_finish(&read, &sandbox->arena), files[i].read);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {sandbox_test(numbers_are_read_or_the_fault_is_named)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
