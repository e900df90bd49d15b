/* Seeded damage to good files, and inputs that once broke the rules of fuzz.h. */
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "core/base/random.h"
#include "import/samples.h"
#include "import/table_fuzz.h"
#include "support/check.h"
#include "system/files.h"

enum { TRIALS = 4000 };

/* Beside the samples. */
static const char *const others[] = {
    "\\def\\x{--}\\begin{longtable}{lll}\\caption{NI/NF}\\\\\n\\multirow{2}{*}{Problem} & n & "
    "\\multicolumn{2}{c}{A} \\\\ & & NI & NF \\\\ \\endhead\nP/100 & $10^2$ & \\textbf{1} & 2 \\\\ "
    "% c\n"
    "Q & 3 & \\x & \\x\n\\end{longtable}\n",
    "No. Problem Dim x0 A B\nNI/NF NI/NF\n1 Raydan 1 10 (1, 2) 1/ 2 F\n2 20 ones 3/4 5/6\n",
    "┌─┬─┐\n│ name │ status_a │ t_a │\n│ P_10 │ ok │ **1** │\n│ P_100 │ F │ 2 │\n",
    ",,nit,nit\nmethod,,A,B\nproblem,n,,\nP,2,1,2\n",
    "10,20\nNaN,8\n",
    "Problem: P\n| solver | ni |\n|-|-|\n| A | 1.5 |\n\n## Problem: Q\n| solver | ni |\n|-|-|\n| A "
    "| 2 |\n",
    "method,n=10 NI,n=10 NF\nA,1,2\nB,3,\n",
    "problem,seed,,A,B\nP,1,NI,1,2\n,,CPU,3,4\nP,2,NI,5,6\n",
    "problem,n,m,method,status,ni,nf,ng,cpu,f,gnorm,restarts,start,minimum,worst_descent,"
    "violations,psnr\n"
    "ROSE,2,,FR,solved,20,50,30,0.001,1e-12,1e-7,0,0,0,,,nan\nLIN,5,9,\"a, "
    "b\",failed,1.5,,,,inf,,,1,,,,2\n",
    "# t y\n\"1\" 0.5 1\n\"2\" NA 2\nTotal 1 3\n",
    "Problem & A \\\\\nP & \\best{12}/\\sout{1}3/\\makecell{4\\\\5} \\\\\n",
    "<w><si><t>problem</t></si><numFmt numFmtId='170' formatCode='[h]\\d'/><cellXfs><xf "
    "numFmtId='170'/>"
    "<xf numFmtId='14'/></cellXfs><row r='2'><c r='B2' t='s'><v>0</v></c><c "
    "t='inlineStr'><t>A_ni</t></c>"
    "</row><row><c r='B3' s='1'><v>40000</v></c><c><f/><v>7</v></c></row><mergeCell "
    "ref='B3:B4'/></w>",
    "---\n# cgbench columns: problem status ntotal nf ng\nalgname: 'A'\nsuccess: [c]\nmaxtime: 9\n"
    "col_fval: 4\n---\nLIN(n=7,%20m=12) c 20 10 2\nROSE d 1\n",
};

static const char *const found[] = {
    "problem,method,ni\nP(2)(2),A,1\nQ(m=3)(5),A,1\n",
    "problem,method,ni\nP,x;problem;method;ni;a;a;a;a;a;a;a;a;a;a;a;a;a;a;a;a,1\n",
};

static void damage(Random *random, Text *text)
{
    static const char *const pieces[] = {
        ",",      ";",      "\t",    "\n",    "\"",  "/",    " ",  ".",   "'", "=",
        "-1",     "NaN",    "1e999", "(m=3)", "000", "\xFF", "\r", "---", "#", "\xC2\xA0",
        "solved", "method", "&",     "\\\\",  "{",   "}",    "$",  "|"};
    const size_t at = random_below(random, text->length + 1);
    const size_t skipped = random_below(random, 3) * random_below(random, 4);
    Text damaged = {0};
    text_add_bytes(&damaged, text_string(text), at);
    if (random_below(random, 4) > 0)
        text_add(&damaged, pieces[random_below(random, COUNT_OF(pieces))]);
    if (at + skipped < text->length)
        text_add(&damaged, text->data + at + skipped);
    text_free(text);
    *text = damaged;
}

/* Keeps the readers' warnings out of the test's output. */
static const char *fuzz_quietly(const char *text, bool *accepted)
{
    const int saved = dup(STDERR_FILENO), sink = open("/dev/null", O_WRONLY);
    expect(saved >= 0 && sink >= 0 && dup2(sink, STDERR_FILENO) >= 0, "cannot hide the warnings");
    bool ignored = false;
    const char *rule = fuzz_reader(reader_of(text), text, strlen(text), accepted);
    for (TableReader reader = READER_RUNS_CSV; !rule && reader <= READER_NUMBERS; reader++)
        rule = fuzz_reader(reader, text, strlen(text), &ignored);
    expect(dup2(saved, STDERR_FILENO) >= 0 && close(saved) == 0 && close(sink) == 0,
           "cannot restore standard error");
    return rule;
}

static const char *seed(size_t number)
{
    return number < sample_count ? samples[number] : others[number - sample_count];
}

static void damaged_files_are_refused_or_kept_exactly(void **state)
{
    (void)state;
    Random random = {7};
    size_t accepted_count = 0;
    for (size_t trial = 0; trial < TRIALS; trial++) {
        Text text = {0};
        text_add(&text, seed(trial % (sample_count + COUNT_OF(others))));
        for (size_t blows = 1 + random_below(&random, 3); blows > 0; blows--)
            damage(&random, &text);
        bool accepted = false;
        const char *rule = fuzz_quietly(text_string(&text), &accepted);
        expect(!rule, "%s:\n%s", rule, text_string(&text));
        accepted_count += accepted;
        text_free(&text);
    }
    assert_in_range(accepted_count, TRIALS / 20, TRIALS - TRIALS / 20);
}

static void old_faults_stay_mended(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(found); i++) {
        bool accepted = false;
        const char *rule = fuzz_quietly(found[i], &accepted);
        expect(!rule, "%s:\n%s", rule, found[i]);
    }
}

static int write_seeds(const char *folder)
{
    Arena arena = {0};
    Error error;
    bool ok = folder_make(folder, &error);
    for (size_t i = 0; ok && i < sample_count + COUNT_OF(others); i++) {
        Text text = {0};
        text_add(&text, seed(i));
        ok = file_replace(arena_printf(&arena, "%s/seed-%zu", folder, i), &text, &error);
        text_free(&text);
    }
    arena_free(&arena);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}

/* Given a folder, it writes the good files there for libFuzzer to start from. */
int main(int count, char **arguments)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(damaged_files_are_refused_or_kept_exactly),
        cmocka_unit_test(old_faults_stay_mended),
    };
    return count > 1 ? write_seeds(arguments[1]) : cmocka_run_group_tests(tests, NULL, NULL);
}
