/* Tables as papers, programs and PDF pastes have them, and the options that say what they mean. */
#include "core/base/names.h"
#include "import/importing.h"

#pragma GCC diagnostic ignored "-Wmissing-field-initializers"

#define AB "P(2) A solved 1/2/nan/nan\nP(2) B solved 3/4/nan/nan\n"
#define AB_FAILED AB "P(9) A failed nan/nan/nan/nan\nP(9) B solved 5/6/nan/nan\n"

typedef struct {
    const char *text;
    const char *result;  /* the runs, or a part of the refusal */
    const char *warning; /* a part of them; NULL for none */
    const char *columns, *solved, *failed, *rename, *tables; /* parted by commas */
} FormCase;

static const FormCase latex[] = {
    {"\\def\\last{\\end{document}}\\begin{longtable}{ll}\nQ & 9/9 \\kill\nProblem & A (NI/NF) "
     "\\\\\nP\u00A0 & 1/2\n\\end{longtable}",
     "P A solved 1/2/nan/nan\n"},
    {"\\documentclass{article}\n\\newcommand{\\fail}{--}\\def\\mine{B}\n\\begin{document}\n"
     "The function, gradient and time are 100\\% ours. % Q & 2 & 7 & 7 & 7 & 7 \\\\\n"
     "\\begin{align} a &= b \\\\ c &= d \\end{align}\n"
     "\\begin{table}[ht]\\centering\\caption{Results}\\label{t}\n\\resizebox{\\textwidth}{!}{%\n"
     "\\begin{tabular*}{\\hsize}{@{}lr|rr|rr@{}}\\toprule[1pt]\n"
     "\\multirow{2}{*}{\\textbf{Problem}} & \\multirow{2}*{$n$} & "
     "\\multicolumn{2}{c|}{A~\\cite{a}} "
     "& \\multicolumn{2}{c}{\\mine} \\\\ \\cmidrule(lr){3-4}\\cline{5-6}\n"
     " & & \\#Iter & \\begin{tabular}[c]{@{}c@{}}Function\\\\ evals\\end{tabular} & NI & $N_f$ "
     "\\\\[2pt] \\midrule\n"
     "\\rowcolor[gray]{0.9}\\multirow{2}{*}{P} & $2$ & {\\bf 1} & \\underline{2} & "
     "\\textcolor{red}{3} & $\\mathbf{4}$ \\\\\n% & 5 & 1 & 1 & 1 & 1 \\\\\n"
     "\\iffalse & 6 & 1 & 1 & 1 & 1 \\\\ \\fi\n"
     " & 9 & \\multicolumn{2}{c}{\\fail} & \\phantom{0}5 & 6\\footnote{2} \\\\ \\bottomrule\n"
     "\\end{tabular*}}\n\\end{table}\n\\end{document}\n",
     AB_FAILED},
    {"\\begin{longtable}{llll}\n\\caption{Results, as NI/NF}\\\\\n\\hline Problem & Dim & A & B "
     "\\\\ "
     "\\hline\n\\endfirsthead\n\\multicolumn{4}{c}{\\tablename\\ \\thetable{} -- continued} \\\\\n"
     "Prob. & n & A & B \\\\ \\endhead\n\\hline & & & Next page \\\\ "
     "\\endfoot\n\\hline\\endlastfoot\n"
     " & 2 & \\textbf{1}/2 & $3 / 4$ \\tabularnewline\n\\multirow{-2}{*}{P} & 9 & F & 5/6\n"
     "\\end{longtable}\n",
     AB_FAILED},
    {"\\begin{tabular}{lllll}\nProblem & \\multicolumn{2}{c}{Iterations} & \\multicolumn{2}{c}{NF} "
     "\\\\\n & A & B & A & B \\\\\nP(2) & 1 & 3 & 2 & 4 \\\\\n\\end{tabular}",
     AB},
    {" & \\multicolumn{2}{c}{NI} & \\multicolumn{2}{c}{NF} \\\\\nProblem & A & B & A & B \\\\\n"
     "P(2) & 1 & 3 & 2 & 4 \\\\\n",
     AB},
    {"Problem & $n$ & $\\beta^{PRP}$ & PRP$^{+}$ \\\\\n & & NI/CPU & NI/CPU \\\\\n"
     "A\\_1 \\& 2 & $10^4$ & 1{,}234/$1.5\\times 10^{-2}$ & 1\\,234/\\(2.5\\)e\\(+01\\) \\\\\n",
     "A_1 & 2(10000) beta^PRP solved 1234/nan/nan/0.015\nA_1 & 2(10000) PRP+ solved "
     "1234/nan/nan/25\n"},
    {"\\begin{table}\\begin{tabular}{lll}No. & Problem & Source \\\\ 1 & P & MGH \\\\ "
     "\\end{tabular}"
     "\\end{table}\n\\begin{table}\\begin{tabular}{lll}Problem & A & B \\\\ P(2) & 1 & 3 "
     "\\end{tabular}"
     "\\caption{Iterations}\\end{table}\n\\begin{table}\\caption{Function evaluations}"
     "\\begin{tabular}{lll}Problem & A & B \\\\ P(2) & 2 & 4 \\end{tabular}\\end{table}\n"
     "\\begin{tabular}{ll}Method & NI \\\\ A & 100 \\\\ \\end{tabular}\n",
     AB, "table 4 is left out: in.csv:4: it names no problems"},
    {"Problem & n & A & Problem & n & A \\\\\n & & NI/NF & & & NI/NF \\\\\nP & 2 & 1/2 & Q & 3 & "
     "3/4 "
     "\\\\\nR & 2 & 5/6 & & & \\\\\n",
     "P(2) A solved 1/2/nan/nan\nR(2) A solved 5/6/nan/nan\nQ(3) A solved 3/4/nan/nan\n"},
    {"Problem & Method & NI/NF \\\\\n\\multirow{2}{*}{P(2)} & A & 1/2 \\\\\n & B & 3/4 \\\\\n", AB},
    {"id & name & flag\\_A & t\\_A & f\\_A \\\\\\hline\n\\endhead\n\\multicolumn{5}{r}{Continued}"
     "\\\\\n\\endfoot\n\\( 1\\) & \\cellcolor{red}{P} & first\\_order & \\( 6.24\\)e\\(+01\\) & "
     "\\(-1\\) \\\\\n",
     "P A solved nan/nan/nan/62.4\n", "'id'"},
    {"\\begin{tabular}{ll}Problem & A \\\\ P & 1/2/3 \\end{tabular}\n"
     "\\begin{tabular}{ll}Problem & A \\\\ P & 4/5/6 \\end{tabular}\n",
     "This is table 2 of the file, and --tables chooses"},
    {"\\begin{tabular}{ll}Problem & A \\\\ P & 1/2/3 \\end{tabular}\n"
     "\\begin{tabular}{ll}Problem & A \\\\ P & 4/5/6 \\end{tabular}\n",
     "P A solved 4/5/6/nan\n", "no legend", .tables = "2"},
    {"NI \\\\\nProblem & A \\\\\nP & \\foo{1}{2} \\\\\n", "ni is '1; 2'"},
    {"NI \\\\\nProblem & A \\\\\nP & $1^2$ \\\\\n", "ni is '1^2'"},
    {"NI \\\\\nProblem & A & B \\\\\nP & $12^{*}$ & $>$99 \\\\\n",
     "ni is '12*', expected a number; a mark of failure can be named with --failed"},
    {"NI \\\\\nProblem & A & B \\\\\nP & $12^{*}$ & $>$99 \\\\\n",
     "P A solved 12/nan/nan/nan\nP B failed nan/nan/nan/nan\n", .solved = "*", .failed = ">"},
    {"Problem & A \\\\\n\\input{rows}\nP & 1/2/3 \\\\\n", "in.csv:2: \\input takes rows"},
    {"Problem & A \\\\\nP & {1/2/3 \\\\\nQ & 1/2/3 \\\\\n", "in.csv:2: a brace is never closed"},
};

static const FormCase drawn[] = {
    {"# A test problem, and its name\n\n| Problem | n | A | B |\n|:-|-:|:-:|-|\n| | | NI/NF | "
     "NI/NF |\n"
     "| `P` | 2 | **1/2** | 3/**4** |\n| | 9 | ** | 5/6 |\n\nSome words.\n",
     AB_FAILED},
    {"+---------+---+---+\n| problem | A_ni | A_nf |\n+=====+=====+\n| P | 1 | 2 |\n+---+---+\n",
     "P A solved 1/2/nan/nan\n"},
    {"┌───┬───┐\n│ name │ status │ iter │\n│ String │ Symbol │ Int64 │\n├───┼───┤\n"
     "│ P │ max_eval │ 4 │\n└───┴───┘\n",
     "P in max-evaluations 4/nan/nan/nan\n", "the file's or the sheet's name is the label"},
    {"| problem | A |\n|--|--|\n| P | 1/2/3 |\n\nMore:\n\n| problem | B |\n|--|--|\n| P | 4/5/6 "
     "|\n",
     "P A solved 1/2/3/nan\nP B solved 4/5/6/nan\n", "no legend"},
    {"problem|n|A\nP|2|1/2/3\n|3|4/5/6\n|4|4/5/6\n",
     "P(2) A solved 1/2/3/nan\nP(3) A solved 4/5/6/nan\nP(4) A solved 4/5/6/nan\n", "no legend"},
};

static const FormCase pasted[] = {
    {"NI/NF\nproblem TEST\nP 1/2\n", "P TEST solved 1/2/nan/nan\n"},
    {"Problem n A B\nNI NF NI NF\nP 2 1 2 3 4\n9 - - 5 6\n", AB_FAILED},
    {"A B\nTest function n NI NF NI NF\nP 2 1 2 3 4\n9 F F 5 6\n", AB_FAILED},
    {"Table 1 Results\nProblem Dim A B\nNI / NF NI / NF\nP 2 1/ 2 3 /4\n\n17\nTable 1 (Continued)\n"
     "Problem Dim A B\nNI / NF NI / NF\n9 — 5/6\n",
     AB_FAILED, "in.csv:6: a row without any run"},
    {"Problem Dim A B\nNI/NF NI/NF\n1 P 2 1/2 3/4\n2 9 F 5/6\n", AB_FAILED},
    {"          nit     nfev\nmethod      A   B   A   B\nproblem n\nP       2   1   3   2   4\n"
     "        9 NaN   5 NaN   6\n",
     AB_FAILED},
    {"N Dim A B\n23 2 1/2 3/4\n9 F 5/6\n", AB_FAILED, "taken for a header",
     .columns = "problem,n,ni/nf,...", .rename = "23=P"},
    {"problem      method    status       CPU time\nMy own one   PRP plus  max iter     2\n",
     "My own one PRP plus max-iterations nan/nan/nan/2\n"},
    {"Problem Initial point A\nNI/NF\nP (1, ..., 1) 1/2\n(2, 2) 3/4\n",
     "P(x0=[1, ..., 1]) A solved 1/2/nan/nan\nP(x0=[2, 2]) A solved 3/4/nan/nan\n"},
    {"# problem n method status ni\n# a comment\nDiagonal 2 4 A ok 7\n",
     "Diagonal 2(4) A solved 7/nan/nan/nan\n", "'#'"},
    /* A stray number, or one with a space in it, must not become part of a name. */
    {"Problem n A_ni A_nf\nP 2 26 118 97\n", "the row has 5 cells, expected 4"},
    {"Problem n A\nP 10 000 1/2/3\n", "the row has 4 cells"},
    {"Problem n A\nROSEX 1 500 1/2/3\n", "the row has 4 cells"},
    {"Problem n A B\nMy own 100 1/2/3\n", "n is 'own'"},
};

static const FormCase programs[] = {
    {"7,8\n9,about 5\n", "in.csv:2: cpu is 'about 5'"},
    {"sep=,\n7,8\nTotal,8\n", "1 column 1 solved nan/nan/nan/7\n1 column 2 solved nan/nan/nan/8\n",
     "a row of totals"},
    {",,,nit,nfev\nproblem,n,method,,\nP,2,A,1,2\n,,B,3,4\n", AB, "no status column"},
    {"| | ('nit', 'A') | ('nfev', 'A') |\n|-|-|-|\n| ('P', 2) | 1 | 2 |\n",
     "P(2) A solved 1/2/nan/nan\n"},
    {"problem,GN\nproblem,GN\nP,F\n", "P GN failed nan/nan/nan/nan\n"},
    {"problem,n,neval_obj_A,iter_A,neval_hess_A,neval_obj_B,iter_B\nP,2,2,1,0,4,3\n", AB,
     "'neval_hess_A'"},
    {"problem,time_A,GN_2\nP,1/2/3,4/5/6\n", "P time_A solved 1/2/3/nan\nP GN_2 solved 4/5/6/nan\n",
     "no legend"},
    {"problem,A (NI/NF),B (NI/NF)\nP(2),1/2,3/4\n", AB},
    {"method,A,A,B,B\n,nit,nfev,nit,nfev\nproblem,,,,\nP(2),1,2,3,4\n", AB},
    {",nit,nit,nit\nmethod,A,B,All\nproblem,,,\nP,1,3,2\nAll,1,3,2\n",
     "P A solved 1/nan/nan/nan\nP B solved 3/nan/nan/nan\n", "'All'"},
    {"problem,A,B\nP,1,3\n", "--columns problem,?,?"},
    {"problem,A,B\nP,1,3\n", "P A solved 1/nan/nan/nan\nP B solved 3/nan/nan/nan\n",
     .columns = "problem,ni,..."},
    {",A,B\nP,1/2/3,F\n", "P A solved 1/2/3/nan\nP B failed nan/nan/nan/nan\n", "no legend"},
    {",iter\nROSE,4\nmine,5\n", "ROSE in solved 4/nan/nan/nan\nmine in solved 5/nan/nan/nan\n",
     "is read as problems"},
    {"solver,iter\nA,4\n", "in A solved 4/nan/nan/nan\n", "name is the problem"},
    {"problem,NI/NF\nP,1/2\n", "P A solved 1/2/nan/nan\n", "is the label", .rename = "in=A"},
    {"A B\n1.5 NaN\n", "1 A solved nan/nan/nan/1.5\n1 B failed nan/nan/nan/nan\n", "CPU seconds"},
    {"0,1\n7,8\n", "1 column 1 solved nan/nan/nan/7\n1 column 2 solved nan/nan/nan/8\n",
     "as a matrix"},
    {"1,2,3,4\n", "1 A solved 1/2/nan/nan\n1 B solved 3/4/nan/nan\n",
     .columns = "A:ni,A:nf,B:ni,B:nf"},
    {"1,20,30\n2,25,35\n3,21,31\n", "--columns problem,?,?"},
    {"P,20,30\n", "--columns problem,?,?"},
    {"problem,method,status,ni\nP,A,0,1\nP,B,2,1\n",
     "P A solved 1/nan/nan/nan\nP B failed 1/nan/nan/nan\n", .solved = "0"},
    {"problem,method,status,ni\nP,A,ok,2\nP,B,2,1\n",
     "P A solved 2/nan/nan/nan\nP B failed 1/nan/nan/nan\n", .failed = "2"},
    {"problem,A_ni,B_ni\nP,10000,5\n", "P A failed nan/nan/nan/nan\nP B solved 5/nan/nan/nan\n",
     .failed = "1e4"},
    {"problem,method,status,ni\nP,A,it's odd,1\nP,B,\"a, b\",1\n",
     "with --failed:\n  'it'\\''s odd'\n  'a b'"},
    {"problem,method,status,ni\nP,B,\"a, b\",1\n", "P B failed 1/nan/nan/nan\n", .failed = "a b"},
    {"case,method,status,ni\nP,A,ok,1\n", "P A solved 1/nan/nan/nan\n", .rename = "case=problem"},
    {"problem,method,ni\nP,A,1\n", "the table has 3 columns, expected 2", .columns = "problem,ni"},
    {"problem,method,ni\nP,A,1\n", "--columns has 'nii'", .columns = "problem,method,nii"},
    {"problem,method,ni\nP,A,1\n", "P A solved nan/1/nan/nan\n", "another meaning",
     .columns = "problem,method,nf"},
};

static const FormCase names[] = {
    {"NI\nproblem,A\nP_10,1\nP_1000,2\nQ_4,3\n",
     "P(10) A solved 1/nan/nan/nan\nP(1000) A solved 2/nan/nan/nan\nQ(4) A solved 3/nan/nan/nan\n",
     "is read as its size"},
    {"NI\nproblem,A\nP_2D,1\nP_5D,2\n",
     "P(2) A solved 1/nan/nan/nan\nP(5) A solved 2/nan/nan/nan\n", "is read as its size"},
    {"NI\nName/n,A\nP/2,1\n", "P(2) A solved 1/nan/nan/nan\n"},
    {"NI\nproblem,A\nRaydan 1,1\nRaydan 2,2\n",
     "Raydan 1 A solved 1/nan/nan/nan\nRaydan 2 A solved 2/nan/nan/nan\n"},
    {"NI\nproblem,A\nHS_25,1\nHS_38,2\n",
     "HS_25 A solved 1/nan/nan/nan\nHS_38 A solved 2/nan/nan/nan\n", "problem/n makes"},
    {"P_25,1/2\nP_38,3/4\n", "P(25) in solved 1/2/nan/nan\nP(38) in solved 3/4/nan/nan\n",
     .columns = "problem/n,ni/nf"},
    {"P/100,1/2\n", "P/100 in solved 1/2/nan/nan\n", .columns = "problem,ni/nf"},
    {"problem,method,x0,status,ni\nP,A,0.3,ok,1\nP,B,0.7,ok,2\n",
     "P A solved 1/nan/nan/nan\nP B solved 2/nan/nan/nan\n", "ignored: 'x0'"},
    {"problem,method,start,status,ni\nP,A,near,ok,1\nP,A,far,ok,2\n",
     "P(x0=near) A solved 1/nan/nan/nan\nP(x0=far) A solved 2/nan/nan/nan\n"},
    {"NI/NF\nproblem,n,A\nTotal variation,2,1/2\nSum Squares,,3/4\nTotal time,,4/6\n",
     "Total variation(2) A solved 1/2/nan/nan\nSum Squares A solved 3/4/nan/nan\n",
     "in.csv:5: a row of totals"},
    {"NI/NF\nproblem,n,A\nP,2,1/2\nQ,2,3/4\nGesamt,,4/6\n",
     "P(2) A solved 1/2/nan/nan\nQ(2) A solved 3/4/nan/nan\n", "in.csv:5: a row of totals"},
    {"problem,A\nP,2015-09-20\nQ,1/2/3\n", "a spreadsheet has turned it into a date"},
    {"NI/NF\nproblem,A\nP,20-Sep\n", "a spreadsheet has turned it into a date"},
    {"NI/NF/CPU (ms)\nproblem,A\nP,9/20/2015\n", "P A solved 9/20/nan/2.015\n",
     "looks like a date"},
};

static StringList items_of(Arena *arena, const char *text)
{
    StringList items = {0};
    for (char *rest = text ? arena_copy(arena, text) : NULL; rest;)
        list_push(arena, &items, strsep(&rest, ","));
    return items;
}

static void check_cases(Sandbox *sandbox, const FormCase *cases, size_t count)
{
    Arena *arena = &sandbox->arena;
    size_t wrong = 0;
    for (const FormCase *form = cases; form < cases + count; form++) {
        ReadOptions options = {.columns = items_of(arena, form->columns),
                               .solved = items_of(arena, form->solved),
                               .failed = items_of(arena, form->failed),
                               .tables = items_of(arena, form->tables)};
        char *to = form->rename ? arena_copy(arena, form->rename) : NULL;
        const char *from = strsep(&to, "=");
        if (from)
            list_push(arena, &options.renames, (Rename){from, to, false});
        const Imported read = import_with(sandbox, form->text, strlen(form->text), &options);
        const char *result = read.ok ? table_as_lines(sandbox, &read.table) : read.error.message;
        const bool accepts = name_ends_with(form->result, "\n");
        if (read.ok == accepts &&
            (accepts ? strcmp(result, form->result) == 0 : strstr(result, form->result) != NULL) &&
            (form->warning ? strstr(read.warnings, form->warning) != NULL : !read.warnings[0]))
            continue;
        print_error("%s\ngave\n%s\n%s\n", form->text, result, read.warnings);
        wrong++;
    }
    assert_int_equal(wrong, 0);
}

static void latex_is_read_as_it_prints(void **state)
{
    check_cases(*state, latex, COUNT_OF(latex));
}

static void drawn_tables_are_read(void **state)
{
    check_cases(*state, drawn, COUNT_OF(drawn));
}

static void pasted_words_find_their_columns(void **state)
{
    check_cases(*state, pasted, COUNT_OF(pasted));
}

static void programs_tables_are_read_or_the_option_is_shown(void **state)
{
    check_cases(*state, programs, COUNT_OF(programs));
}

static void sizes_starts_totals_and_dates_are_told_from_names(void **state)
{
    check_cases(*state, names, COUNT_OF(names));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(latex_is_read_as_it_prints),
        sandbox_test(drawn_tables_are_read),
        sandbox_test(pasted_words_find_their_columns),
        sandbox_test(programs_tables_are_read_or_the_option_is_shown),
        sandbox_test(sizes_starts_totals_and_dates_are_told_from_names),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
