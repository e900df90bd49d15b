/* Files of numbers, in the forms that programs write. */
#include "core/base/number.h"
#include "core/base/text.h"
#include "import/numbers.h"
#include "support/sandbox.h"

#pragma GCC diagnostic ignored "-Wmissing-field-initializers"

#define NAMED "t: 1 2.5; y: 0.5 -3; "
#define UNNAMED ": 1 2.5; : 0.5 -3; "

typedef struct {
    const char *text;
    const char *read; /* the columns, or a part of the refusal */
    Stated header, row_names;
} NumberCase;

static const NumberCase data_files[] = {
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
    {"Run,7\nt,y\n1,0.5\n2.5,-3\n", NAMED},
    {"Run 7 of 9\nt y\n1 0.5\n2.5 -3\n", NAMED},
    {"My data\n1,0.5\n2.5,-3\nSource: none\n", UNNAMED},
    {"t,y\n1,0.5\n2.5,-3\n", NAMED, STATED_YES, STATED_NO},
    {"# t y\n1 0.5\n2.5 -3\n", NAMED, STATED_YES},
    {"id,t,y\n7,1,0.5\n9,2.5,-3\n", NAMED, .row_names = STATED_YES},
    {"year,inf\n1,2\n3,4\n", "year: 1 3; inf: 2 4; "},
    /* A first row with few numbers is still a row. */
    {"name,y,a,b\nA,10,,\nB,20,1,2\n",
     "name: in.csv:2: a cell is 'A', expected a finite number; y: 10 20; a: in.csv:2: a cell is "
     "'', expected a "
     "finite number; b: in.csv:2: a cell is '', expected a finite number; "},
    {"name,t,y\nA,1\nB,2,3\nC,4,5\n", "in.csv:2: the row has 2 cells, expected 3 as on line 1"},
    {"name,2019,2020\nA,1,10\nB,2,20\n",
     "in.csv:1: this row may hold headings or data; add the line header = yes or header = no"},
    {"name,2019,2020\nA,1,10\nB,2,20\n", "2019: 1 2; 2020: 10 20; ", STATED_YES, STATED_YES},
    {"A,1,10\nB,2,20\n", ": 1 2; : 10 20; ", STATED_NO, STATED_YES},
    {"t,1,2\n5,6,7\n8,9,10\n", "header = yes"},
};

static const NumberCase matrices[] = {
    {"1,2,3\n4,5,6\n", ": 1 4; : 2 5; : 3 6; "},
    {"0\n0.5\n", ": 0 0.5; "},
    {"A,3,1,2\nB,4,5,6\n", ": 3 4; : 1 5; : 2 6; "},
    {",0,1\n0,1,2\n1,3,4\n", "0: 1 3; 1: 2 4; "},
    {",2019,2020\nA,1,2\nB,3,4\n", "2019: 1 3; 2020: 2 4; "},
    {"0,1,2\n1,2,3\n4,5,6\n", "add header=yes or header=no inside matrix(...)"},
    {"0,1,2\n1,2,3\n4,5,6\n", "0: 1 4; 1: 2 5; 2: 3 6; ", STATED_YES},
    {"0,1\n1,0\n", ": 0 1; : 1 0; ", STATED_NO},
    {"2019,2020\n1.5,2\n3,4\n", "header=yes"},
    {"\"x\"\n\"1\" 5\n\"2\" 7\n\"3\" 9\n", "add row_names=yes or row_names=no inside matrix(...)"},
    {"\"x\"\n\"1\" 5\n\"2\" 7\n\"3\" 9\n", "x: 5 7 9; ", .row_names = STATED_YES},
    {"Data\n1 5\n2 7\n", ": 1 2; : 5 7; ", .row_names = STATED_NO},
    {"My data\n0.5 1 2\n0.25 3 4\n", "row_names=yes"},
    {"id,a\n7,1\n9,2\n", "row_names=yes"},
    {"nan,1\nnan,2\n",
     "a cell is 'nan', expected a finite number; if this row holds headings, add header=yes; "
     "if this column names the rows, add row_names=yes"},
    {"NaN,1\n2,3\n3,4\n", "in.csv:1: a cell is 'NaN'"},
    {"a,b\nNA,NA\n2,3\n", "in.csv:2: a cell is 'NA'"},
    {",BP,Shell,Total\nBP,1,2,3\nShell,2,5,6\nTotal,3,6,9\n",
     "BP: 1 2 3; Shell: 2 5 6; Total: 3 6 9; "},
    {",a,b\nBP,1,2\nShell,2,5\nTotal,3,7\n", "a: 1 2; b: 2 5; "},
    {",a,b\nBP,1,2\nShell,2,5\nTotal,3,1\n", "in.csv:4: this row is named as a summary is"},
    {",a,b\nBP,1,2\nShell,2,5\nTotal,3,1\n", "a: 1 2 3; b: 2 5 1; ", .row_names = STATED_YES},
    {",a,b\nBP,1,2\nEni,,\nShell,2,5\n", "in.csv:3: a cell is ''"},
};

static void check_cases(Sandbox *sandbox, const NumberCase *cases, size_t count, bool is_matrix)
{
    const size_t folder = strlen(sandbox_path(sandbox, "in.csv")) - strlen("in.csv");
    size_t wrong = 0;
    for (const NumberCase *file = cases; file < cases + count; file++) {
        const NumberRequest request = {sandbox_write(sandbox, "in.csv", file->text), is_matrix,
                                       file->header, file->row_names};
        Error error;
        const NumberTable *table =
            number_table_read(&sandbox->arena, &(NumberTables){0}, request, NOWHERE, &error);
        Text read = {0};
        for (size_t j = 0; table && j < table->columns.count; j++) {
            const NumberColumn *column = &table->columns.items[j];
            text_printf(&read, "%s:", column->heading);
            for (size_t row = 0; row < table->rows && !column->fault; row++)
                text_printf(&read, " %s",
                            number_text(is_matrix ? table->entries[row * table->columns.count + j]
                                                  : column->values[row])
                                .text);
            text_printf(&read, "%s%s; ", column->fault ? " " : "",
                        column->fault ? column->fault + folder : "");
        }
        const char *columns = text_finish(&read, &sandbox->arena);
        if (table ? strcmp(columns, file->read) == 0 : strstr(error.message, file->read) != NULL)
            continue;
        print_error("%s\ngave\n%s\n", file->text, table ? columns : error.message);
        wrong++;
    }
    assert_int_equal(wrong, 0);
}

static void data_are_read_or_the_fault_is_named(void **state)
{
    check_cases(*state, data_files, COUNT_OF(data_files), false);
}

static void a_matrix_loses_and_gains_no_row_or_column(void **state)
{
    check_cases(*state, matrices, COUNT_OF(matrices), true);
}

int main(void)
{
    const struct CMUnitTest tests[] = {sandbox_test(data_are_read_or_the_fault_is_named),
                                       sandbox_test(a_matrix_loses_and_gains_no_row_or_column)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
