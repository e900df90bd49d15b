/* Typed problems with data, lists, matrices and figures of their own. */
#include <stdlib.h>

#include "config/building.h"
#include "support/sheet.h"

#define HEAD "[experiment]\nmethods = HZ\nplots = no\nproblems = P\n[problem P]\n"

static Objective opened(Sandbox *sandbox, const char *lines)
{
    const Experiment experiment =
        config_accepted(sandbox, arena_printf(&sandbox->arena, HEAD "%s", lines));
    const ExperimentInstance *instance = experiment.instances.items;
    Objective objective;
    assert_true(objective_open(&objective, &sandbox->arena, instance->problem, instance->n, 0));
    return objective;
}

/* f = 1 x1 + 2 x2 + 30 x1 + 40 x2, however its numbers are given. */
static void lists_and_matrices_are_read_in_every_form(void **state)
{
    Sandbox *sandbox = *state;
    sandbox_write(sandbox, "plain.csv", "u,v\n1,2\n30,40\n");
    sandbox_write(sandbox, "german.csv",
                  "\xEF\xBB\xBFTag;u;Zeit (s)\r\nMo;1,0;2,0\r\nDi;30,0;40,0\r\n");
    sandbox_write(sandbox, "numpy.txt", "1.0e+00 2.0e+00\n3.0e+01 4.0e+01\n");
    sandbox_write(sandbox, "pandas.csv", ",A,B\nA,1,2\nB,30,40\n");
    sandbox_write(sandbox, "clash.csv", "x,f\n1,2\n30,40\n");
#define OF_LISTS "\nf = sum(i, 1, length(u), u[i]*x[1] + v[i]*x[2])"
#define OF_MATRIX "\nf = sum(i, 1, size(A, 1), sum(j, 1, size(A, 2), A[i, j]*x[j]))"
    const char *const cases[] = {
        "data = plain.csv" OF_LISTS,
        "data = german.csv\nv = column(\"Zeit (s)\")" OF_LISTS,
        "data = numpy.txt\nu = column(1)\nv = column(2)" OF_LISTS,
        "data = clash.csv\nt = column(\"x\")\nf = sum(i, 1, rows, t[i]*x[1] + f[i]*x[2])",
        "u = [1 30]'\nv = [4/2,\n  40]" OF_LISTS,
        "A = [[1, 2],\n     [30, 40]]" OF_MATRIX,
        "A = matrix(\"numpy.txt\")" OF_MATRIX,
        "A = matrix('pandas.csv')" OF_MATRIX,
        "A = matrix(plain.csv)" OF_MATRIX,
        "at = [2, 1, 2]\nw = [2, 31, 40]\nf = sum(i, 1, 3, w[i]*x[at[i]])",
        "w = [2, 31, 42]\nn = w[1]\nf = w[2]*x[1] + w[3]*x[n]",
        "data = 31\nrows = 42\nfigures = data\nf = figures*x[1] + rows*x[2]",
    };
    for (size_t c = 0; c < COUNT_OF(cases); c++) {
        const Objective objective =
            opened(sandbox, arena_printf(&sandbox->arena, "x0 = [3, -0.5]\n%s\n", cases[c]));
        double x[2], g[2];
        objective.problem->start(&objective, x);
        const double f = objective_evaluate(&objective, x, g);
        expect(f == 72 && g[0] == 31 && g[1] == 42, "%s gives %g, %g, %g", cases[c], f, g[0], g[1]);
    }
}

/* Long and short loops, along rows and along columns, run by different means. */
static void a_quadratic_form_has_its_value_at_any_size(void **state)
{
    Sandbox *sandbox = *state;
    const size_t sizes[] = {1, 3, 9, 30, 300};
    for (size_t s = 0; s < COUNT_OF(sizes); s++) {
        const size_t n = sizes[s];
        double *x = arena_new(&sandbox->arena, double, n),
               *g = arena_new(&sandbox->arena, double, n);
        double *expected = arena_new(&sandbox->arena, double, n), f = 0;
        Text file = {0};
        for (size_t i = 0; i < n; i++)
            x[i] = (double)(i % 5) - 1;
        for (size_t i = 0; i < n; i++) {
            for (size_t j = 0; j < n; j++) {
                const double a = (double)((7 * i + 3 * j * j + 1) % 11);
                text_printf(&file, "%g%c", a, j + 1 < n ? ',' : '\n');
                f += x[i] * a * x[j];
                expected[i] += a * x[j];
                expected[j] += a * x[i];
            }
        }
        sandbox_write(sandbox, "A.csv", text_finish(&file, &sandbox->arena));
        for (int by_rows = 0; by_rows < 2; by_rows++) {
            const Objective objective =
                opened(sandbox, arena_printf(&sandbox->arena,
                                             "A = matrix(\"A.csv\")\nn = size(A, 1)\nx0 = 0\n"
                                             "f = sum(i, 1, n, x[i]*sum(j, 1, n, A[%s]*x[j]))\n",
                                             by_rows ? "i, j" : "j, i"));
            expect_near(objective_evaluate(&objective, x, g), f, 0);
            for (size_t i = 0; i < n; i++)
                expect_near(g[i], expected[i], 0);
        }
    }
}

static void faults_are_named_before_anything_runs(void **state)
{
    Sandbox *sandbox = *state;
    sandbox_write(sandbox, "d.csv", "t,T,gap,y\n1,2,3,4\n5,6,,8\n");
    sandbox_write(sandbox, "xy.csv", "x,y\n1,2\n3,4\n");
    const char *const cases[][2] = {
        {"f = 3", "f does not depend on x"},
        {"data = d.csv\nf = y[1]", "f does not depend on x"},
        {"data = d.csv\nf = sum(i, 0, rows, y[i]*x[1])", "the index of y is 0 at n = 2, i = 0"},
        {"data = d.csv\nf = y*x[1]", "y holds several numbers"},
        {"data = d.csv\nf = y(1)*x[1]", "square brackets, expected y[i]"},
        {"data = d.csv\nf = y[x[1]]", "this index depends on x"},
        {"data = d.csv\nf = gap[1]*x[1]", "d.csv:3: a cell is ''"},
        {"data = d.csv\nf = t[1]*x[1]", "two columns are headed T"},
        {"data = d.csv\nu = column(5)\nf = u[1]*x[1]", "no column 5"},
        {"data = xy.csv\nf = y[1]*x[1]", "such as t = column(\"x\")"},
        {"data = absent.csv\nf = x[1]", "cannot read"},
        {"A = matrix(\"d.csv\")\nf = A[1, 1]*x[1]", "d.csv:3: a cell is ''"},
        {"A = [[1, 2], [3, 4]]\nf = A[1, 3]*x[1]", "the column of A is 3"},
        {"A = [[1, 2], [3, 4]]\nf = A[3, 1]*x[1]", "the row of A is 3"},
        {"A = [[1, 2], [3, 4]]\nf = A[3]*x[1]", "A is a matrix, expected A[i, j]"},
        {"A = [[1, 2], [3]]\nf = A[1, 1]*x[1]", "row 2 of A has length 1"},
        {"A = [1 2; 3 4]\nf = A[1, 1]*x[1]", "a ; starts a comment"},
        {"w = [1, 1/0]\nf = w[1]*x[1]", "expected a finite number"},
        {"w = []\nf = w[1]*x[1]", "w is empty"},
        {"w = [1]\nf = x[1]", "w is not used"},
        {"f = x[1]\nfigures = risk", "figures lists 'risk', but the section has no number"},
        {"f = x[1]\ncpu = 1\nfigures = cpu", "cannot have a figure named 'cpu'"},
        {"f = x[1]\nr = x[3]\nfigures = r", "the index of x is 3"},
    };
    for (size_t c = 0; c < COUNT_OF(cases); c++)
        expect_contains(
            config_refused(sandbox,
                           arena_printf(&sandbox->arena, HEAD "n = 2\nx0 = 1\n%s\n", cases[c][0])),
            cases[c][1]);
}

static void a_folder_finds_its_data_and_sees_an_edit(void **state)
{
    Sandbox *sandbox = *state;
    sandbox_succeed(sandbox, "mkdir 'in put'");
    sandbox_write(sandbox, "in put/d.csv", "y\n1\n3\n");
    sandbox_write(sandbox, "in put/w (1).csv", "1\n1\n");
    sandbox_write(sandbox, "in put/a.ini",
                  HEAD "data = d.csv\nw = matrix(\"w (1).csv\")\nx0 = [0]\n"
                       "f = sum(i, 1, rows, w[i]*(x[1] - y[i])^2)\ntime = x[1]\nlost = "
                       "log(-1)\nfigures = time, lost\n");
    sandbox_succeed(sandbox, "cgbench run 'in put/a.ini' -o out/a");
    expect_contains(sandbox_shell(sandbox, "cd out && cgbench run a/config.ini -o a").err,
                    "1 of the 1 runs are stored already");
    const char *const edits[] = {"true",
                                 "echo 5 > 'in put/d.csv'; sed -i '1i y\\n1' 'in put/d.csv'",
                                 "printf '1\\n3\\n' > 'in put/w (1).csv'"};
    for (size_t e = 0; e < COUNT_OF(edits); e++) {
        sandbox_succeed(sandbox, "%s; cgbench run out/a/config.ini -o out/a", edits[e]);
        const Sheet runs = sheet_read(&sandbox->arena, sandbox_path(sandbox, "out/a/runs.csv"));
        expect_near(sheet_number(&runs, 0, "time"), 2 + (double)e, 1e-6); /* the weighted mean */
    }
    /* A figure named as a cost might be comes back as a figure. */
    sandbox_succeed(sandbox, "cgbench report out/a/runs.csv -o again");
    assert_string_equal(sandbox_read(sandbox, "again/runs.csv"),
                        sandbox_read(sandbox, "out/a/runs.csv"));
    expect_contains(sandbox_read(sandbox, "again/figures.tex"), "4.00000");
    expect_contains(sandbox_read(sandbox, "again/report.html"), "4.00000");
}

/* g holds the sizes of A, the sum of its entries, and the sum of y. */
static void headers_and_row_names_are_stated_and_kept(void **state)
{
    Sandbox *sandbox = *state;
    sandbox_write(sandbox, "A, new.csv", "0,1,2\n1,2,3\n4,5,6\n");
    sandbox_write(sandbox, "d.csv", "name,2019,2020\nA,1,10\nB,2,20\nC,3,30\n");
    static const char lines[] =
        "y = column(\"2020\")\nx0 = [1, 1, 1, 1]\nf = x[1]*size(A, 1) + x[2]*size(A, 2) + "
        "x[3]*sum(i, 1, size(A, 1), sum(j, 1, size(A, 2), A[i, j])) + x[4]*sum(i, 1, rows, y[i])\n";
    const char *const refused[][2] = {
        {"data = d.csv\nA = matrix(\"A, new.csv\", header=no)", "add the line header = yes"},
        {"data = d.csv\nheader = 1\nA = [[1]]", "header is '1'"},
        {"data = d.csv\nheader = yes\nA = matrix(\"A, new.csv\")", "add header=yes or header=no"},
        {"data = d.csv\nheader = yes\nA = matrix(\"A, new.csv\", head=no)",
         "expected header or row_names"},
    };
    for (size_t c = 0; c < COUNT_OF(refused); c++)
        expect_contains(config_refused(sandbox, arena_printf(&sandbox->arena, HEAD "%s\n%s",
                                                             refused[c][0], lines)),
                        refused[c][1]);

    sandbox_write(sandbox, "a.ini",
                  arena_printf(&sandbox->arena,
                               HEAD "data = d.csv\nheader = yes\n"
                                    "A = matrix(\"A, new.csv\", header=yes, row_names = yes)\n%s",
                               lines));
    sandbox_succeed(sandbox, "cgbench run a.ini -o out/a --set max_iterations=0");
    expect_contains(sandbox_succeed(sandbox, "cgbench eval P --config out/a/config.ini --json"),
                    "\"g\": [2, 2, 16, 60]");

    /* Each file is read, and so named, once for all the starts. */
    const char *sizes = sandbox_succeed(
        sandbox, "cgbench check a.ini --set 'problems=P(scale=1, 2, 3)' | grep csv");
    assert_string_equal(
        sizes, "d.csv: 3 rows and 3 columns were read, with a header and without row names\n"
               "A, new.csv: 2 rows and 2 columns were read, with a header and with row names\n");
}

static void an_unsolved_runs_figure_is_marked(void **state)
{
    Sandbox *sandbox = *state;
    sandbox_write(sandbox, "a.ini", HEAD "x0 = [3]\nf = x[1]^4\nat = x[1]\nfigures = at\n");
    const char *out =
        sandbox_succeed(sandbox, "cgbench run a.ini --set max_iterations=0 --set problems=P,ROSE");
    expect_contains(out, "(3.00000)");
}

/* Expected values: NumPy's polyfit, SciPy's least_squares, and w = inv(C) 1 / (1' inv(C) 1). */
static void the_worked_examples_reach_their_answers(void **state)
{
    Sandbox *sandbox = *state;
    const struct {
        const char *example, *problem, *figure;
        double value;
    } answers[] = {
        {"regression", "QUADRATIC", "rmse", 0.0874895141275965},
        {"regression", "DECAY", "rmse", 0.05288279630755582},
        {"regression", "DECAY", "half_life", M_LN2 / 0.7137350973204806},
        {"portfolio", "PORTFOLIO", "risk", 0.11716017596371142},
        {"portfolio", "PORTFOLIO", "mean", 0.06404354425027388},
        {"portfolio", "PORTFOLIO", "last", 0.27314295522554105},
    };
    for (size_t a = 0; a < COUNT_OF(answers); a++) {
        const char *name = answers[a].example;
        sandbox_succeed(sandbox, "cgbench run \"$ROOT\"/examples/%s/%s.ini -o %s --set plots=no",
                        name, name, name);
        const Sheet runs =
            sheet_read(&sandbox->arena,
                       sandbox_path(sandbox, arena_printf(&sandbox->arena, "%s/runs.csv", name)));
        size_t compared = 0;
        for (size_t row = 0; row < runs.rows; row++) {
            assert_string_equal(sheet_text(&runs, row, "status"), "solved");
            if (!strstr(sheet_text(&runs, row, "problem"), answers[a].problem))
                continue;
            expect_near(sheet_number(&runs, row, answers[a].figure), answers[a].value, 1e-6);
            compared++;
        }
        assert_true(compared >= 3);
    }
    expect_near(strtod(sandbox_read(sandbox, "portfolio/points/PORTFOLIO-n4-HZ.txt"), NULL),
                0.2178367417935804, 1e-6);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(lists_and_matrices_are_read_in_every_form),
        sandbox_test(a_quadratic_form_has_its_value_at_any_size),
        sandbox_test(faults_are_named_before_anything_runs),
        sandbox_test(a_folder_finds_its_data_and_sees_an_edit),
        sandbox_test(headers_and_row_names_are_stated_and_kept),
        sandbox_test(an_unsolved_runs_figure_is_marked),
        sandbox_test(the_worked_examples_reach_their_answers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
