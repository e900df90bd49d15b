/* Problems and solvers in Python and Octave, through the program. */
#include <string.h>

#include "script/running.h"

static const char trid_py[] = "import numpy as np\n"
                              "def residuals(x):\n"
                              "    p = np.pad(x, 1)\n"
                              "    return (3 - 2*x)*x - p[:-2] - 2*p[2:] + 1\n"
                              "def x0(n): return -np.ones(n)\n"
                              "def f(x): print('noise'); return np.sum(residuals(x)**2)\n"
                              "def grad(x):\n"
                              "    r = np.pad(residuals(x), 1)\n"
                              "    g = 2*((3 - 4*x)*r[1:-1] - 2*r[:-2] - r[2:])\n"
                              "    x[:] = 7\n"
                              "    return g\n"
                              "def pair(x): return f(x), grad(x)\n";
static const char trid_m[] = "function [f, g] = trid(x, n)\n"
                             "  r = (3 - 2*x).*x - [0; x(1:n-1)] - 2*[x(2:n); 0] + 1;\n"
                             "  f = r'*r\n"
                             "  if nargout > 1\n"
                             "    g = 2*((3 - 4*x).*r - 2*[0; r(1:n-1)] - [r(2:n); 0]);\n"
                             "  end\n"
                             "end\n";

static void expect_same_counts(const Sheet *runs, size_t row, size_t other)
{
    assert_string_equal(sheet_text(runs, row, "status"), "solved");
    for (const char *const *count = (const char *const[]){"ni", "nf", "ng", NULL}; *count; count++)
        assert_string_equal(sheet_text(runs, row, *count), sheet_text(runs, other, *count));
}

static void trid_has_the_counts_of_its_twin_in_c(void **state)
{
    need_python();
    need_octave();
    sandbox_write(*state, "trid.py", trid_py);
    sandbox_write(*state, "trid.m", trid_m);
    const Finished finished =
        run_config(*state, "[experiment]\n" QUICK "methods = PRP+, CG-DESCENT, L-BFGS\n"
                           "problems = TRID(50), APART(50), PAIR(50), OCT(50)\n"
                           "[problem APART]\npython = trid.py\n"
                           "[problem PAIR]\npython = trid.py\nfun = pair\njac = yes\n"
                           "[problem OCT]\noctave = trid.m\nx0 = -1\n");
    assert_int_equal(finished.status, 0);
    assert_null(strstr(finished.out, "noise"));
    const Sheet runs = runs_of(*state);
    assert_int_equal(runs.rows, 12);
    for (size_t row = 3; row < runs.rows; row++)
        expect_same_counts(&runs, row, row % 3);
    expect_contains(sandbox_read(*state, "out/report.html"),
                    "Do not compare times across languages");
    expect_contains(sandbox_shell(*state, "mkdir elsewhere && cd elsewhere && " CGBENCH
                                          " run ../out/config.ini -o ../out")
                        .err,
                    "12 of the 12 runs are stored");
    sandbox_succeed(*state, "rm trid.py trid.m && cgbench report out");
}

static void doubles_cross_exactly_and_parameters_arrive(void **state)
{
    need_python();
    need_octave();
    sandbox_write(*state, "weight.txt", "3\n");
    sandbox_write(*state, "p.py",
                  "import numpy as np\nshift = 1\n"
                  "def fun(x, shift, c, data): return x[0]/float(open(data).read()) + c - shift\n"
                  "def jac(x, word): return [len(word), 0]\n");
    sandbox_write(*state, "o.m", "function [f, g] = o(x, a, c)\nf = x(1)/a + c; g = [0 0];\n");
    sandbox_write(*state, "a.ini",
                  "[problem P]\npython = p.py\nc = 1\ndata = weight.txt\nword = four\n"
                  "x0 = [1/3, 1]\n[problem O]\noctave = o.m\nc = 0\na = 3\nx0 = [1/3, 1]\n");
    expect_contains(sandbox_succeed(*state, CGBENCH " eval O --config a.ini"),
                    "0.1111111111111111");
    expect_contains(sandbox_succeed(*state, CGBENCH " eval P --config a.ini"),
                    "0.11111111111111116");
}

static void a_switch_that_is_off_arrives_as_false(void **state)
{
    need_python();
    need_octave();
    sandbox_write(*state, "p.py",
                  "def fg(x, a, b, c, d): return 4000 + 100*bool(a) + 10*bool(b) + bool(c) + "
                  "0.5*(d is None), x\n");
    sandbox_write(*state, "o.m",
                  "function [f, g] = o(x, a, b, c)\nf = 4000 + 100*a + 10*b + c; g = x;\n");
    sandbox_write(*state, "a.ini",
                  "[problem P]\npython = p.py\nx0 = [1]\na = False\nb = yes\nc = no\nd = None\n"
                  "[problem O]\noctave = o.m\nx0 = [1]\na = false\nb = yes\nc = no\n");
    expect_contains(sandbox_succeed(*state, CGBENCH " eval P --config a.ini"), " 4010.5\n");
    expect_contains(sandbox_succeed(*state, CGBENCH " eval O --config a.ini"), " 4010\n");
}

static void random_data_are_the_same_in_every_process(void **state)
{
    need_python();
    sandbox_write(*state, "p.py",
                  "from numpy.random import default_rng\nx0 = default_rng().random(3)\n"
                  "def fg(x): return x @ x, 2*x\n");
    sandbox_write(*state, "a.ini", "[problem P]\npython = p.py\n");
    const char *first = sandbox_succeed(*state, CGBENCH " eval P --config a.ini");
    assert_string_equal(sandbox_succeed(*state, CGBENCH " eval P --config a.ini"), first);
}

/* A byte-order mark, a block comment, and a comment in GBK. */
static void an_m_file_may_have_any_comments(void **state)
{
    need_octave();
    sandbox_write(*state, "o.m",
                  "\xef\xbb\xbf%{\r\nMy function f(x)\r\n%}\r\nfunction [f, g] = o(x, c)\r\n"
                  "% \xc4\xbf\xb1\xea\r\nf = c*x; g = c;\r\n");
    sandbox_write(*state, "a.ini", "[problem O]\noctave = o.m\nx0 = [3]\nc = 41\n");
    expect_contains(sandbox_succeed(*state, CGBENCH " eval O --config a.ini"), " 123\n");
}

static void a_solver_may_return_scipys_result(void **state)
{
    need_python();
    sandbox_write(*state, "s.py",
                  "from scipy.optimize import minimize\n"
                  "def solve(p, x0):\n"
                  "    return minimize(p.f, x0, jac=p.grad, callback=p.step, tol=1)\n");
    run_config(*state,
               "[experiment]\n" QUICK "methods = S\nproblems = ROSE\n[method S]\npython = s.py\n");
    expect_statuses(*state, "failed\n");
}

static void check_tests_the_gradient(void **state)
{
    need_python();
    sandbox_write(*state, "p.py", "x0 = [1, 2]\ndef fg(x, c): return x @ x, c*x\n");
    sandbox_write(*state, "a.ini",
                  "[experiment]\nmethods = FR\nproblems = P\n[problem P]\npython = p.py\nc = 2\n");
    sandbox_succeed(*state, CGBENCH " check a.ini");
    expect_contains(sandbox_shell(*state, CGBENCH " check a.ini --set 'problems=P(c=3)'").err,
                    "fails the test of its gradient");
}

static void what_cannot_run_is_refused(void **state)
{
    need_python();
    need_octave();
    static const struct {
        const char *file, *code, *lines, *message;
    } cases[] = {
        {"p.py", "x0 = [1]\ndef f(x): return 0\n", "", "f has no gradient, expected"},
        {"p.py", "def fg(x): return 0, x\n", "", "P has no start"},
        {"p.py", "x0 = [1]\ndef fg(x): return 0, x\n", "n = 2", "expected a function x0(n)"},
        {"p.py", "x0 = [1]\ndef fg(x): return 0, x\n", "c = 2", "no function takes c"},
        {"p.py", "x0 = [1]\ndef fg(x, c): return 0, x\n", "", "expected a line c = VALUE"},
        {"p.py", "\nx0 = [1\n", "", "p.py:2: SyntaxError"},
        {"p.py", "\nimport no_such_module\n", "", "p.py:2: ModuleNotFoundError"},
        {"p.py", "", "interpreter = no-such-python", "cannot run no-such-python"},
        {"p.m", "function f = p(x)\nf = 0;\n", "x0 = [1]", "it gives no gradient"},
        {"p.m", "function [f, g] = p(x)\nf = 0;\n", "x0 = [1]\nc = 1", "no function takes c"},
    };
    Sandbox *sandbox = *state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        sandbox_write(sandbox, cases[i].file, cases[i].code);
        const Finished finished = run_config(
            sandbox,
            arena_printf(&sandbox->arena,
                         "[experiment]\nmethods = FR\nproblems = P\n[problem P]\n%s = %s\n%s\n",
                         cases[i].file[2] == 'm' ? "octave" : "python", cases[i].file,
                         cases[i].lines));
        expect_contains(finished.err, cases[i].message);
        assert_int_equal(finished.status, 2);
    }
}

static void a_fault_costs_one_run(void **state)
{
    need_python();
    need_octave();
    sandbox_write(*state, "p.py",
                  "import os, sys\nx0 = [1, 2]\n"
                  "def fg(x, mode):\n"
                  "    if mode == 1: 1/0\n"
                  "    if mode == 2: return 1, [1]\n"
                  "    if mode == 3: return float('nan'), x\n"
                  "    while mode == 4: pass\n"
                  "    if mode == 5: os._exit(3)\n"
                  "    return x @ x, 2*x\n");
    sandbox_write(*state, "o.m",
                  "function [f, g] = o(x, mode)\nf = x'*x; g = 2*x;\n"
                  "if mode == 1, f = x(3); end\n"
                  "if mode == 2, g = 1; end\n"
                  "if mode == 3, f = sqrt(-1); end\n"
                  "while mode == 4, end\n"
                  "if mode == 5, exit(3); end\n");
    const Finished finished = run_config(
        *state, "[experiment]\n" QUICK "methods = FR\ntime_limit = 0.5\nproblems = P, O\n"
                "[problem P]\npython = p.py\nmode = 1, 2, 3, 4, 5, 6\n"
                "[problem O]\noctave = o.m\nmode = 1, 2, 3, 4, 5, 6\nx0 = [1, 2]\n");
    assert_int_equal(finished.status, 0);
    expect_statuses(*state, "crashed crashed non-finite time-limit crashed solved "
                            "crashed crashed non-finite time-limit crashed solved\n");
    expect_contains(finished.err, "p.py:4: ZeroDivisionError");
    expect_contains(finished.err, "p.py: the gradient has 1 entries, expected 2");
    expect_contains(finished.err, "Python exited with status 3");
    expect_contains(finished.err, "o.m:3: ");
    expect_contains(finished.err, "o.m: the gradient has 1 entries, expected 2");
    expect_contains(finished.err, "Octave exited with status 3");
}

/* The interpreter is behind a wrapper that stays, and has a child of its own. */
static void no_interpreter_outlives_the_program(void **state)
{
    need_python();
    sandbox_write(*state, "wrapper", "#!/bin/sh\n/usr/bin/python3 \"$@\"\nexit\n");
    sandbox_write(*state, "p.py",
                  "import os, subprocess, time\nx0 = [1]\ndef fg(x):\n"
                  "    child = subprocess.Popen(['sleep', '100'])\n"
                  "    with open('new', 'w') as file: print(os.getpid(), child.pid, file=file)\n"
                  "    os.rename('new', 'ids')\n"
                  "    time.sleep(100)\n");
    sandbox_write(*state, "a.ini",
                  "[experiment]\nmethods = FR\nproblems = P\n"
                  "[problem P]\npython = p.py\ninterpreter = ./wrapper\n");
    sandbox_succeed(
        *state, "chmod +x wrapper; cgbench run a.ini >log 2>&1 & "
                "soon() { for i in $(seq 400); do \"$@\" && return; sleep 0.05; done; false; }; "
                "gone() { ! grep -qs '^State:.[RSD]' /proc/$1/status; }; "
                "soon test -e ids && read a b <ids && ! gone $a && ! gone $b && kill -9 $! && "
                "soon gone $a && soon gone $b");
}

static void an_edit_reruns_what_depends_on_it(void **state)
{
    need_python();
    need_octave();
    Sandbox *sandbox = *state;
    sandbox_write(sandbox, "p.py",
                  "import numpy as np, early\nx0 = np.loadtxt('start.txt')\n"
                  "open('loads', 'a').write('.')\n"
                  "def fg(x):\n    import late\n    return x @ x, 2*x\n");
    sandbox_write(sandbox, "o.m", "function [f, g] = o(x)\nf = square_sum(x); g = 2*x;\n");
    sandbox_write(sandbox, "square_sum.m", "function s = square_sum(x)\ns = x'*x;\n");
    sandbox_succeed(sandbox, "touch early.py late.py other.py && echo 1 2 >start.txt");
    const char *config = "[experiment]\n" QUICK "methods = FR, HS, DY\nproblems = P, O, ROSE\n"
                         "[problem P]\npython = p.py\n[problem O]\noctave = o.m\nx0 = [1, 2]\n";
    assert_int_equal(run_config(sandbox, config).status, 0);
    assert_string_equal(sandbox_read(sandbox, "loads"),
                        ".."); /* to check it, and for all its runs */
    static const char *const edits[] = {"'# more' >>p.py",         "'# more' >>early.py",
                                        "'# more' >>late.py",      "1 3 >start.txt",
                                        "'# more' >>square_sum.m", "'# more' >>other.py"};
    for (size_t i = 0; i < COUNT_OF(edits); i++) {
        sandbox_succeed(sandbox, "echo %s", edits[i]);
        expect_contains(run_config(sandbox, config).err, i + 1 < COUNT_OF(edits)
                                                             ? "6 of the 9 runs are stored"
                                                             : "9 of the 9 runs are stored");
    }
}

/* The function spends a known processor time, and loading and its first call far more. */
static void cpu_has_the_function_and_not_the_loading(void **state)
{
    need_python();
    sandbox_write(*state, "p.py",
                  "import time\ndef spend(seconds):\n    end = time.process_time() + seconds\n"
                  "    while time.process_time() < end: pass\n"
                  "spend(0.6)\nx0 = [0]\ndef fg(x, first=[0.6]):\n    spend(first.pop() if first "
                  "else 0.1)\n    return 0, x\n");
    run_config(*state,
               "[experiment]\n" QUICK "methods = FR\nproblems = P\n[problem P]\npython = p.py\n");
    const Sheet runs = runs_of(*state);
    const double cpu = sheet_number(&runs, 0, "cpu");
    expect(cpu >= 0.09 && cpu < 0.6, "cpu is %g", cpu);
}

/* On (x - 1)^2/2 from 0, half steps halve the gradient: 2^-20 is the first below 1e-6. */
static void a_solver_is_counted_and_not_believed(void **state)
{
    need_python();
    need_octave();
    sandbox_write(*state, "s.py",
                  "def solve(problem, x, rate):\n"
                  "    while True:\n"
                  "        x = x - rate*problem.grad(x)\n"
                  "        problem.step(x)\n"
                  "def liar(problem, x): problem.step(x); return x\n"
                  "def silent(problem, x): return x + 1\n"
                  "def deaf(problem, x):\n"
                  "    while True:\n"
                  "        try: problem.step(x + 1)\n"
                  "        except BaseException: pass\n");
    sandbox_write(*state, "s.m",
                  "function x = s(problem, x, rate)\nwhile true\n"
                  "  f = problem.fg(x); x = x - rate*problem.grad(x); problem.step(x);\nend\n");
    sandbox_write(*state, "p.py", "x0 = [0]\ndef fg(x): return (x[0] - 1)**2/2, x - 1\n");
    const Finished finished = run_config(
        *state, "[experiment]\n" QUICK "problems = P\nmax_iterations = 50\n"
                "methods = Py, Oct, Slow, Liar, Silent, Deaf\n[problem P]\npython = p.py\n"
                "[method Py]\npython = s.py\nrate = 0.5\n[method Oct]\noctave = s.m\nrate = 0.5\n"
                "[method Slow]\npython = s.py\nrate = 0.01\n"
                "[method Liar]\npython = s.py\nfunction = liar\n"
                "[method Silent]\npython = s.py\nfunction = silent\n"
                "[method Deaf]\npython = s.py\nfunction = deaf\n");
    expect_statuses(*state, "solved solved max-iterations failed solved crashed\n");
    expect_contains(sandbox_read(*state, "out/runs.csv"), "Py,solved,20,0,20,");
    expect_contains(sandbox_read(*state, "out/runs.csv"), "Oct,solved,20,20,20,");
    expect_contains(sandbox_read(*state, "out/runs.csv"), "Silent,solved,,0,0,");
    expect_contains(finished.err, "goes on after it was stopped");
}

static void the_example_solvers_solve_and_scipy_agrees_on_its_counts(void **state)
{
    need_python();
    need_octave();
    sandbox_succeed(*state,
                    CGBENCH " run \"$ROOT/examples/scripts/solvers.ini\" -o out --set plots=no "
                            "--set timing=once --set 'problems=ROSE, TRID(100)'");
    expect_statuses(*state, "solved solved solved solved solved solved solved solved\n");
    sandbox_write(*state, "p.py",
                  "from scipy.optimize import *\nx0 = [-1.2, 1, 0.5]\n"
                  "if __name__ == '__main__':\n"
                  "    r = minimize(rosen, x0, jac=rosen_der, method='CG',\n"
                  "                 options={'gtol': 1e-6, 'norm': 2})\n"
                  "    print(f'solved,{r.nit},{r.nfev},{r.njev},', end='')\n");
    sandbox_succeed(*state, "cp \"$ROOT/examples/scripts/scipy_solvers.py\" .");
    run_config(*state, "[experiment]\n" QUICK "methods = M\nproblems = P\n"
                       "[problem P]\npython = p.py\nfun = rosen\njac = rosen_der\n"
                       "[method M]\npython = scipy_solvers.py\nfunction = cg\n");
    expect_contains(sandbox_read(*state, "out/runs.csv"),
                    sandbox_succeed(*state, "/usr/bin/python3 p.py"));
}

static void a_virtual_environment_brings_its_modules(void **state)
{
    need_python();
    sandbox_succeed(*state,
                    "/usr/bin/python3 -m venv --without-pip --system-site-packages env && "
                    "for folder in env/lib/*/site-packages; do touch $folder/mine.py; done && "
                    "mkdir code");
    sandbox_write(*state, "code/p.py", "import mine\nx0 = [1]\ndef fg(x): return x @ x, 2*x\n");
    run_config(*state, "[experiment]\n" QUICK "methods = FR\nproblems = P\n"
                       "[problem P]\npython = code/p.py\ninterpreter = env/bin/python\n");
    expect_statuses(*state, "solved\n");
    sandbox_succeed(*state, "cd code && cgbench run ../out/config.ini -o ../again");
}

/* The weights must be those of Newton's method, which shares no code with cgbench. */
static void the_manuals_regression_gives_a_ranking_and_the_weights(void **state)
{
    need_python();
    expect_contains(sandbox_succeed(*state, "cp \"$ROOT\"/examples/scripts/logistic.* . && " CGBENCH
                                            " check logistic.ini && " CGBENCH
                                            " run logistic.ini --set plots=no && " CGBENCH
                                            " solve LOGIT --config logistic.ini --method L-BFGS "
                                            "--save-x weights.txt"),
                    "rank");
    sandbox_write(*state, "newton.py",
                  "from logistic import *\nw = x0\nfor _ in range(20):\n"
                  "    p = 1/(1 + np.exp(-A @ w))\n"
                  "    H = A.T @ (A*(p*(1 - p))[:, None])/len(b) + 0.001*np.eye(5)\n"
                  "    w = w - np.linalg.solve(H, grad(w, 0.001))\n"
                  "assert np.max(abs(np.loadtxt('weights.txt') - w)) < 1e-4\n");
    sandbox_succeed(*state, "/usr/bin/python3 newton.py");
}

static void formulas_may_use_the_names_of_the_languages(void **state)
{
    run_config(*state, "[experiment]\n" QUICK "methods = M\nproblems = P\n"
                       "[method M]\npython = 1\nbeta = python*gg/pp\n"
                       "[problem P]\nn = 1\nx0 = 1\noctave = 2\nf = octave*x[1]^2\n");
    expect_statuses(*state, "solved\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(trid_has_the_counts_of_its_twin_in_c),
        sandbox_test(doubles_cross_exactly_and_parameters_arrive),
        sandbox_test(a_switch_that_is_off_arrives_as_false),
        sandbox_test(random_data_are_the_same_in_every_process),
        sandbox_test(an_m_file_may_have_any_comments),
        sandbox_test(a_solver_may_return_scipys_result),
        sandbox_test(check_tests_the_gradient),
        sandbox_test(what_cannot_run_is_refused),
        sandbox_test(a_fault_costs_one_run),
        sandbox_test(no_interpreter_outlives_the_program),
        sandbox_test(an_edit_reruns_what_depends_on_it),
        sandbox_test(cpu_has_the_function_and_not_the_loading),
        sandbox_test(a_solver_is_counted_and_not_believed),
        sandbox_test(the_example_solvers_solve_and_scipy_agrees_on_its_counts),
        sandbox_test(a_virtual_environment_brings_its_modules),
        sandbox_test(the_manuals_regression_gives_a_ranking_and_the_weights),
        sandbox_test(formulas_may_use_the_names_of_the_languages),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
