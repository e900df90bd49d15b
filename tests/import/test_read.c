/* Files as people save them: each gives the clean file's runs, or a message with the cause. */
#include "import/importing.h"
#include "import/samples.h"

#define HEADER "problem,method,status,ni,cpu\n"

static const struct {
    const char *text, *runs, *warning;
} assumed[] = {
    {HEADER "P,A,ｓｏｌｖｅｄ,１２,\n", "P A solved 12/nan/nan/nan\n", ""},
    {HEADER "P,A,solved,,\n", "P A failed nan/nan/nan/nan\n",
     "in.csv:2: a run without any cost counts as failed"},
    {HEADER "P,A,solved,NaN,-1\nP,B,solved,3,1\n",
     "P A failed nan/nan/nan/nan\nP B solved 3/nan/nan/1\n", "in.csv:2: a run without any cost"},
    {HEADER "P,A,solved,3,NaN\n", "P A solved 3/nan/nan/nan\n",
     "in.csv:2: a solved run has a mark"},
    {HEADER "P,A,solved,3,\nP,B,Max Iter,9,1\n",
     "P A solved 3/nan/nan/nan\nP B max-iterations 9/nan/nan/1\n", ""},
    {"problem,method,ni,cpu\nP,A,9999,Inf\n", "P A failed 9999/nan/nan/nan\n",
     "in.csv:2: a run with a mark of failure"},
    {"problem,method,ni\nP,A,9999\n", "P A solved 9999/nan/nan/nan\n",
     "in.csv:1: there is no status column"},
    {"problem,method,exitflag,ni\nP,A,0,4\nP,B,3,4\n",
     "P A max-iterations 4/nan/nan/nan\nP B small-change 4/nan/nan/nan\n", "MATLAB's exitflag"},
    {"problem,A,GN\nP,1/2/3,\nQ,,time-limit\nR,,\n",
     "P A solved 1/2/3/nan\nQ GN time-limit nan/nan/nan/nan\n", "in.csv:4: a row without any run"},
    {"CPU time (s)\nproblem,A,B\nP,0.5,F\n",
     "P A solved nan/nan/nan/0.5\nP B failed nan/nan/nan/nan\n", ""},

    {HEADER "P,A,solved,2.5,1\n", "P A solved 2.5/nan/nan/1\n", "the counts are read as means"},

    /* Legends and units. */
    {"Table 1: NF / NG / NI\nproblem,A\nP,9/5/3\n", "P A solved 3/9/5/nan\n", ""},
    {"Table 1: NF / NG / NI\nproblem A\nP 9/5/3\n", "P A solved 3/9/5/nan\n", ""},
    {"Table 2. NI / NF / CPU / gnorm\nproblem,A\nP,1/2/3/1e-7\n", "P A solved 1/2/nan/3\n", ""},
    {"PRP/HS on 1/2/2020 (No. of iterations / CPU time / function evals)\nproblem,A\nP,1/2/3\n",
     "P A solved 1/3/nan/2\n", ""},
    {"Table 1: NI/NF/NG/CPU (ms)\nproblem,A\nP,1/2/3/500\n", "P A solved 1/2/3/0.5\n", ""},
    {"Results; CPU in milliseconds\nproblem,A\nP,1/2/3/500\n", "P A solved 1/2/3/0.5\n",
     "from the unit that a title or note names"},
    {"Times, in ms\n" HEADER "P,A,solved,1,500\n", "P A solved 1/nan/nan/0.5\n", "from the unit"},
    {"NI/NF/CPU (min)\nproblem,A\nP,1/2/3\n", "P A solved 1/2/nan/180\n", "from the unit"},
    {"NI/NF/CPU of MS, with a time limit in minutes\nproblem,A\nP,1/2/3\n",
     "P A solved 1/2/nan/3\n", ""},
    {"| problem | A |\n| --- | --- |\n| P | 1/2/500 |\n\nCells are NI/NF/CPU, with CPU in "
     "milliseconds.\n",
     "P A solved 1/2/nan/0.5\n", "from the unit"},
    {"problem,A\nP,1/2/3\n", "P A solved 1/2/3/nan\n", "in.csv:2: no legend was found"},
    {"problem,A\nP,1/2/3/4\n", "P A solved 1/2/3/4\n", "CPU is read as seconds"},
    {"Itr/NFG/Tcpu\nproblem,A\nP,1/2/3\n", "P A solved 1/nan/nan/3\n",
     "a part of the cells is ignored"},
    {"NI/NF/NG\nproblem A\nP F/F/F\n", "P A failed nan/nan/nan/nan\n", ""},

    /* Columns. */
    {"No.,problem,NR,ID,Reference\n1,P,F,4/5/6,[3]\n2,Q,1/2/3,,[4]\n",
     "P NR failed nan/nan/nan/nan\nP ID solved 4/5/6/nan\nQ NR solved 1/2/3/nan\n",
     "in.csv:1: these columns are ignored: 'No.', 'Reference'\n"},
    {"problem,No. of variables,method,Solved?,No. of iterations,Function evals,Gradient "
     "evals\nP,7,A,no,1,2,3\n",
     "P(7) A failed 1/2/3/nan\n", ""},
    {"problem,method,is_converged,num_f,num_g\nP,A,False,2,3\n", "P A failed nan/2/3/nan\n", ""},
    {"problem,method,Status code,nfunc,seed\nP,A,failed,2,3\n", "P A failed nan/2/nan/nan\n",
     "this column is ignored: 'seed'"},
    {"problem,method,failed,ni\nP,A,1,4\nP,B,0,4\nP,C,yes,4\nP,D,False,4\n",
     "P A failed 4/nan/nan/nan\nP B solved 4/nan/nan/nan\nP C failed 4/nan/nan/nan\nP D solved "
     "4/nan/nan/nan\n",
     ""},

    /* Three zeros after a mark. */
    {HEADER "P,A,ok,2.000,\nP,B,ok,25.000,\n",
     "P A solved 2/nan/nan/nan\nP B solved 25/nan/nan/nan\n", ""},
    {"problem;n;method;status;ni;nf\nP;10.000;A;ok;2.000;5.000\n", "P(10) A solved 2/5/nan/nan\n",
     ""},
    {"problem;n;method;status;ni;cpu\nP;10.000;A;ok;2.000;0,5\n",
     "P(10000) A solved 2000/nan/nan/0.5\n", ""},

    /* Values that are not finite. */
    {"problem,method,ni,f\nP,A,1,NaN\n", "P A non-finite 1/nan/nan/nan\n",
     "in.csv:2: a run whose f"},
    {"problem,method,status,ni,f,gnorm\nP,A,ok,1,-Inf,0\nP,B,ok,1,0,1e999\nP,C,ok,1,,-\n",
     "P A non-finite 1/nan/nan/nan\nP B non-finite 1/nan/nan/nan\nP C solved 1/nan/nan/nan\n",
     "is not solved (2 in all)"},

    /* perprof-py's files without a header. */
    {"# problem flag time\nP c 1\n", "P in solved nan/nan/nan/1\n", ""},
    {"P fail 1\nTEST c 2\nprob d\n",
     "P in failed nan/nan/nan/nan\nTEST in solved nan/nan/nan/2\nprob in failed nan/nan/nan/nan\n",
     ""},
    {"NI/NF/NG\nproblem c d\nP 1/2/3 F\n", "P c solved 1/2/3/nan\nP d failed nan/nan/nan/nan\n",
     ""},
};

static const struct {
    const char *text, *message;
} refused[] = {
    {"", "in.csv: the file is empty"},
    {HEADER, "there are no runs"},
    {"problm,method,status,ni\nP,A,solved,1\n",
     "in.csv:1: no column is named problem, expected a header such as "
     "problem,n,method,status,ni,nf,ng,cpu; is it 'problm'?"},
    {"problem,method,status\nP,A,solved\n", "in.csv:1: no column holds a cost"},
    {"problem,method,ni,iter\nP,A,1,2\n", "'ni' and 'iter' could both be ni"},
    {"N,problem,Dim,A\n1,P,2,1/2/3\n", "'N' and 'Dim' could both be n"},
    {HEADER "P,A,solvd,1,1\n", "did you mean solved?"},
    {HEADER "P,A,0,1,1\n", "in.csv:2: status is '0'"},
    {HEADER "P,A,,1,1\n", "status is blank"},
    {HEADER "P,A,成功,1,1\n", "status is '成功'"},
    {HEADER "\n \nP,A,solved,-2,1\n", "in.csv:4: ni is '-2', expected 0 or more"},
    {"problem,n,method,ni\nP,2.5,A,1\n", "n is '2.5', expected a whole number"},
    {HEADER "P,A,solved,2,about 1\n", "cpu is 'about 1', expected a number"},
    {HEADER "P,A,solved,2,#DIV/0!\n", "cpu is '#DIV/0!'"},
    {HEADER "P,A,solved,2,0,5\n", "the row has 6 cells, expected 5"},
    {HEADER "P,A,solved,2\n", "is it cut short?"},
    {HEADER "P,A,solved,2,\"1,234\"\n", "cpu is '1,234', expected a number with one reading"},
    {"problem;method;status;ni\nP;A;solved;1.000\n",
     "ni is '1.000', expected a number with one reading"},
    {HEADER "P,\"A,solved,2,1\nQ,A,solved,2,1\n", "in.csv:2: a quote is never closed"},
    {HEADER "P,\"A\nB\",solved,2,1\n", "method is 'A?B', expected a name without control"},
    {HEADER "\033[1mP,A,solved,2,1\n", "problem is '?[1mP'"},
    {"problem,method,ni,note\nP,A,1,\"x\" y\nQ,A,1,\"x\" y\"\n", "in.csv:2: a quote is never"},
    {HEADER "P,A,+,1,1\n", "status is '+'"},
    {HEADER "P,A,solved,1,$\n", "cpu is '$'"},
    {HEADER ",A,solved,2,1\n", "problem is blank"},
    {HEADER "P,,solved,2,1\n", "method is blank"},
    {"problem,A\nP,12\n", "in.csv:1: nothing says what the cells hold"},
    {"problem,A\nP,12/30/0.5\n", "ng is '0.5', expected a whole number, since no legend says"},
    {"problem,A\n,NI/NF\nP,1/2/3\n", "in.csv:3: the cell is '1/2/3', expected 2 parts"},
    {"problem,A,a\nP,1/2/3,1/2/3\n", "in.csv:1: the header gives a result of 'a' twice"},
    {"problem,A,B\nP,1/2/3\n", "is it cut short?"},
    {"NI/NF/NG\nproblem,A\nP,1/2/3\nNF/NG/NI\nQ,1/2/3\n", "in.csv:4: this legend differs"},
    {"problem,A\n,NI/NF\nP,1/2\n,NF/NI\nQ,1/2\n", "in.csv:4: the row names other costs"},
    {"CPU in ms\nCPU in seconds\nproblem,A\nP,1/2/3/4\n", "in.csv:2: this line names another unit"},
    {"problem,method,failed,ni\nP,A,F,1\n", "expected yes or no"},
    {"problem;n;A\nP;1.000;1/2/3/0.5\nP;10.000;1/2/3/0.5\n",
     "in.csv:2: n is '1.000', expected a number with one reading"},
    {HEADER "P,A,ok,25,1\nP,B,ok,2.000,1\n",
     "in.csv:3: ni is '2.000', expected a number with one reading; that mark may part decimals or "
     "thousands, so write 2 or 2000"},
    {HEADER "P,A,ok,2.345,0.5\n", "may part decimals or thousands"},
    {"problem;method;ni;cpu\nP;A;2,000;0,5\nP;B;7;1\n", "may part decimals or thousands"},
};

static void every_form_gives_the_same_runs(void **state)
{
    for (size_t i = 0; i < sample_count; i++) {
        const RunTable table = table_from_text(*state, samples[i]);
        const char *runs = table_as_lines(*state, &table);
        expect(strcmp(runs, sample_runs) == 0, "%s\nwas read as\n%s", samples[i], runs);
    }
}

static void assumptions_are_said(void **state)
{
    for (size_t i = 0; i < COUNT_OF(assumed); i++) {
        const Imported imported = import_text(*state, assumed[i].text);
        expect(imported.ok, "%s", imported.error.message);
        assert_string_equal(table_as_lines(*state, &imported.table), assumed[i].runs);
        expect_contains(imported.warnings, assumed[i].warning);
        assert_int_equal(imported.warnings[0] == '\0', assumed[i].warning[0] == '\0');
    }
}

static void faults_are_named(void **state)
{
    for (size_t i = 0; i < COUNT_OF(refused); i++) {
        const Imported imported = import_text(*state, refused[i].text);
        expect(!imported.ok, "accepted:\n%s", refused[i].text);
        assert_int_equal(imported.error.kind, ERROR_INPUT);
        expect_contains(imported.error.message, refused[i].message);
    }
}

static void other_encodings_are_read(void **state)
{
    const RunTable windows = table_from_text(*state, HEADER "P,Mor\xE9,\x96,,\n");
    assert_string_equal(table_as_lines(*state, &windows), "P Moré failed nan/nan/nan/nan\n");

    expect_contains(
        import_text(*state, "problem,method,ni\nP,Moré,20\nP,FR,40\n# caf\xE9\n").warnings,
        "in.csv:4: this line is not UTF-8");
    expect_contains(import_bytes(*state, "\xFF\xFEp\0\n", 5).error.message, "damaged text");

    Text wide = {0};
    text_add(&wide, "\xFF\xFE");
    for (const char *c = samples[0]; *c; c++)
        text_add_bytes(&wide, (char[]){*c, '\0'}, 2);
    const Imported imported = import_bytes(*state, wide.data, wide.length);
    text_free(&wide);
    assert_string_equal(table_as_lines(*state, &imported.table), sample_runs);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(every_form_gives_the_same_runs),
        sandbox_test(assumptions_are_said),
        sandbox_test(faults_are_named),
        sandbox_test(other_encodings_are_read),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
