/* Code of any shape runs once the config states the call, and gets its values as what they are. */
#include "script/running.h"

/* Quarter steps on x.x halve the gradient, whose norm starts at 7.2. It is first below 1e-6 after
 * 23 of them, which take 24 gradients. */
#define BOWL "[problem BOWL]\nx0 = [3, -2]\nf = x[1]^2 + x[2]^2\n"

static const char textbook_m[] = "function [x, value, steps] = textbook(fun, gfun, x0)\n"
                                 "x = x0; steps = 0; g = feval(gfun, x);\n"
                                 "while norm(g) > 1e-6\n"
                                 "  x = x - g/4; g = feval(gfun, x); steps = steps + 1;\n"
                                 "end\nvalue = feval(fun, x);\n";
static const char textbook_py[] = "def descend(fun, x0, jac, rate=0.25, tol=1e-3):\n"
                                  "    x, g, k = x0, jac(x0), 0\n"
                                  "    while g @ g > tol**2:\n"
                                  "        x, k = x - rate*g, k + 1\n"
                                  "        g = jac(x)\n"
                                  "    return x, fun(x), k\n";
static const char flagged_m[] = "function out = flagged(n, x, mode)\nw = (1:n)';\n"
                                "if mode == 1, out = sum(w.*(x - 2).^2);\n"
                                "else, out = 2*w.*(x - 2); end\n";

/* Appends to a.ini the indented lines with which `check` refuses it, and returns them. */
static const char *follow_advice(Sandbox *sandbox, const char *config)
{
    sandbox_write(sandbox, "a.ini", config);
    assert_int_equal(sandbox_shell(sandbox, CGBENCH " check a.ini 2>advice").status, 2);
    return sandbox_succeed(sandbox, "sed -n 's/^    //p' advice | tee -a a.ini");
}

static void check_shows_the_call_of_a_usual_solver(void **state)
{
    need_python();
    need_octave();
    sandbox_write(*state, "textbook.m", textbook_m);
    sandbox_write(*state, "textbook.py", textbook_py);
    const char *const cases[][2] = {
        {"octave = textbook.m", "call = [x, ~, ni] = textbook(f, grad, x0)\n"},
        {"python = textbook.py", "call = x, _, ni = descend(f, x0, grad, tol=tolerance)\n"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *config = arena_printf(&((Sandbox *)*state)->arena,
                                          "[experiment]\n" QUICK
                                          "methods = M\nproblems = BOWL\n" BOWL "[method M]\n%s\n",
                                          cases[i][0]);
        assert_string_equal(follow_advice(*state, config), cases[i][1]);
        sandbox_succeed(*state, CGBENCH " run a.ini -o out");
        expect_fields(*state, "5-8", "solved,23,1,24\n");
        expect_contains(sandbox_read(*state, "out/report.html"), "The stopping rule of M is");
    }
}

static void check_shows_the_calls_of_a_function_with_a_mode(void **state)
{
    need_octave();
    sandbox_write(*state, "flagged.m", flagged_m);
    assert_string_equal(follow_advice(*state, "[experiment]\nmethods = FR\nproblems = P\n"
                                              "[problem P]\noctave = flagged.m\nn = 4\nx0 = 0\n"),
                        "fun = flagged(n, x, 1)\njac = flagged(n, x, 2)\n");
    expect_lacks(sandbox_read(*state, "advice"), "no gradient");
    expect_contains(sandbox_succeed(*state, CGBENCH " eval P --config a.ini"), " 40\n");
}

static void check_shows_the_functions_of_a_file_with_other_names(void **state)
{
    need_python();
    sandbox_write(*state, "p.py",
                  "def bowl(x): return x @ x\ndef bowl_der(x): return x + x + 0*x\n");
    assert_string_equal(
        follow_advice(
            *state,
            "[experiment]\nmethods = FR\nproblems = P\n[problem P]\npython = p.py\nx0 = [1]\n"),
        "fun = bowl\njac = bowl_der\n");
}

/* With a tolerance that nothing misses, runs.csv has f and the gradient's norm at the start. */
#define AT_THE_START "[experiment]\n" QUICK "methods = FR\ntolerance = 1e9\nnorm = inf\n"

static void octave_functions_may_be_files_expressions_and_handles(void **state)
{
    need_octave();
    sandbox_write(*state, "value.m", "function v = value(x)\nv = (x(1) - 1)^2 + 3*(x(2) + 2)^2;\n");
    sandbox_write(*state, "more/slope.m",
                  "function s = slope(x)\ns = [2*x(1) - 2; 6*x(2) + 12];\n");
    sandbox_write(*state, "+suite/bowl.m", "function [f, g] = bowl(x)\nf = x'*x; g = 2*x;\n");
    sandbox_write(*state, "model.m",
                  "clear all\nA = diag([1, 5]); x0 = [1; 1];\n"
                  "cost = @(x) x'*A*x;\n");
    sandbox_write(*state, "Scaled.m",
                  "classdef Scaled\nproperties\nc\nend\nmethods\n"
                  "function o = Scaled(c), o.c = c; end\n"
                  "function [f, g] = both(o, x), f = o.c*x^2; g = 2*o.c*x; end\nend\nend\n");
    sandbox_write(*state, "staged.m",
                  "function varargout = staged(action, x)\npersistent c\n"
                  "if strcmp(action, 'setup'), c = x; varargout = {struct('x0', ones(c, 1))};\n"
                  "else, varargout = {c*x'*x, 2*c*x}; end\n");
    run_config(*state, AT_THE_START
               "problems = FILES, DOTTED, SCRIPT, STAGED(2, 3), CLASS\n"
               "[problem CLASS]\noctave = Scaled.m\nfun = both(Scaled(7), x)\nx0 = [1]\n"
               "[problem FILES]\noctave = value.m\njac = more/slope.m\nx0 = [0, 0]\n"
               "[problem DOTTED]\noctave = value.m\nfun = suite.bowl\nx0 = [1, 2]\n"
               "[problem SCRIPT]\noctave = model.m\nfun = cost\njac = @(x) c*A*x\nc = 2\n"
               "[problem STAGED]\noctave = staged.m\nsetup = p = staged('setup', n)\n"
               "x0 = p.x0\nfun = staged('fgx', x)\n");
    expect_fields(*state, "10,11", "13,12 5,4 6,10 4,4 9,6 7,14\n");
}

static void python_functions_may_be_methods_files_and_expressions(void **state)
{
    need_python();
    sandbox_write(*state, "suite/__init__.py", "three = 3\n");
    sandbox_write(*state, "suite/all.py",
                  "import numpy as np\nfrom . import three\n"
                  "class Suite:\n    class Bowl:\n"
                  "        value = classmethod(lambda cls, x: np.sum((x - three)**2))\n"
                  "        slope = classmethod(lambda cls, x: 2*(x - three))\n"
                  "class Model:\n    def __init__(self, n): self.n, self.x0 = n, np.ones((n, 1))\n"
                  "    def fgx(self, x): return self.n*x @ x, 2*self.n*x[:, None]\n"
                  "def flagged(n, x, mode): return n*x @ x if mode == 'f' else 2*n*x\n");
    sandbox_write(*state, "slope.py", "def derivative(x): return 2*(x - 3)\n");
    run_config(
        *state, AT_THE_START
        "problems = DOTTED, FILE, BUILT, SET, FLAG\n"
        "[problem DOTTED]\npython = suite/all.py\nn = 4\nx0 = 0\n"
        "fun = Suite.Bowl.value\njac = Suite.Bowl.slope\n"
        "[problem FILE]\npython = suite/all.py\nx0 = [0]\nfun = Suite.Bowl.value\njac = slope.py\n"
        "[problem BUILT]\npython = suite/all.py\nx0 = [1, 1]\nfun = Model(n).fgx\n"
        "[problem SET]\npython = suite/all.py\nsize = 3\nsetup = p = Model(size)\n"
        "x0 = p.x0\nfun = p.fgx(x)\n"
        "[problem FLAG]\npython = suite/all.py\nx0 = [2]\nfun = flagged(n, x, 'f')\n"
        "jac = flagged(n, x,\n    'g')\n");
    expect_fields(*state, "10,11", "36,6 9,6 4,4 9,6 4,4\n");
    expect_contains(
        sandbox_shell(*state, "cd suite && " CGBENCH " run ../out/config.ini -o ../out").err,
        "5 of the 5 runs are stored");
}

static void values_arrive_as_what_they_are(void **state)
{
    need_python();
    need_octave();
    sandbox_write(*state, "p.py",
                  "def fg(x, w, a, b, m, words, day):\n"
                  "    assert (2*w).tolist() == [2, -4] and a == 0.25 and b == 8 and m[1, 0] == 3\n"
                  "    assert words == ['one', 'b c', 2] and day == '2024-10-12'\n"
                  "    return 7, x\n"
                  "def solve(problem, x, rule, w):\n"
                  "    problem.step(x - {'half': w[0], 'none': 0}[rule]*problem.grad(x))\n"
                  "    return x\n");
    sandbox_write(
        *state, "o.m",
        "function [f, g] = o(x, w, a, b, m, words, day)\n"
        "assert({w, a, b, m, words, day}, "
        "{[1, -2], 0.25, 8, [1, 2; 3, 4], {'one', 'b c', 2}, '2024-10-12'});\nf = 7; g = x;\n");
    sandbox_write(*state, "s.m",
                  "function x = s(problem, x, rule, w)\n"
                  "x = x - strcmp(rule, 'half')*w(1)*problem.grad(x); problem.step(x);\n");
#define VALUES "x0 = [1, 1]\na = 1/4\nb = n^3\nwords = [one, 'b c', 2]\nday = 2024-10-12\n"
    run_config(*state,
               AT_THE_START "problems = P, O\n"
                            "[problem P]\npython = p.py\nw = [1, -2]\nm = [[1, 2], [3, 4]]\n" VALUES
                            "[problem O]\noctave = o.m\nw = [1 -2]\nm = \"[1, 2; 3, 4]\"\n" VALUES);
    expect_fields(*state, "10", "7 7\n");
    run_config(*state,
               "[experiment]\n" QUICK "problems = BOWL\nmethods = P, O(rule=half, none)\n" BOWL
               "[method P]\npython = p.py\nrule = half, none\nw = [1/2, 9]\n"
               "[method O]\noctave = s.m\nrule = other\nw = [1/2, 9]\n");
    expect_fields(*state, "5,6", "solved,1 failed,1 solved,1 failed,1\n");
}

static void a_function_may_take_the_new_keys_as_its_own(void **state)
{
    need_python();
    sandbox_write(*state, "p.py",
                  "x0 = [1]\ndef fg(x, setup, watch, call):\n"
                  "    return len(setup) + 10*watch + 100*call, x\n"
                  "def solve(problem, x, call, watch): return x*(call - watch)\n");
    run_config(*state,
               AT_THE_START "problems = P\n"
                            "[problem P]\npython = p.py\nsetup = easy\nwatch = yes\ncall = 3\n");
    expect_fields(*state, "10", "314\n");
    run_config(*state, "[experiment]\n" QUICK "problems = BOWL\nmethods = M\n" BOWL
                       "[method M]\npython = p.py\ncall = 1, 2\nwatch = 2\n");
    expect_statuses(*state, "failed solved\n");
}

static void a_line_that_cannot_run_is_refused(void **state)
{
    need_python();
    need_octave();
    sandbox_write(*state, "flagged.m", flagged_m);
    sandbox_write(*state, "textbook.m", textbook_m);
    sandbox_write(*state, "textbook.py", textbook_py);
#define FLAGGED "[method M]\ndirection = FR\n[problem BOWL]\noctave = flagged.m\nx0 = [1]\n"
    static const char *const cases[][2] = {
        {FLAGGED "fun = flaged(n, x, 1)", "fun uses flaged, which is neither"},
        {FLAGGED "jac = slope.m", "there is no file ./slope.m"},
        {FLAGGED "fun = flagged(n, x, w)\nw = 1:3", "codes of its characters"},
        {BOWL "[method M]\noctave = textbook.m\ncall = x = textbook(f, grad, [1; 2])",
         "must stand in double quotes"},
        {BOWL "[method M]\noctave = textbook.m\ncall = textbook(f, grad, x0)", "does not set x"},
        {BOWL "[method M]\npython = textbook.py\ncall = x = descend(f, x0, gradient)",
         "call uses gradient, which neither"},
        {BOWL "[method M]\npython = textbook.py\ncall = x = x0\nrate = 1",
         "no function takes rate"},
        {BOWL "[method M]\npython = textbook.py\ncall = x = x0\nwatch = gone.txt",
         "cannot read gone.txt"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Finished finished = run_config(
            *state, arena_printf(&((Sandbox *)*state)->arena,
                                 "[experiment]\nmethods = M\nproblems = BOWL\n%s\n", cases[i][0]));
        expect_contains(finished.err, cases[i][1]);
        assert_int_equal(finished.status, 2);
    }
}

static void a_solver_need_not_report_its_steps(void **state)
{
    need_octave();
    sandbox_write(*state, "boxed.m",
                  "function x = boxed(problem, x0)\nx = descend(problem.fg, x0);\n"
                  "function x = descend(fg, x)\n[~, g] = fg(x);\n"
                  "while norm(g) > 1e-6, x = x - g/4; [~, g] = fg(x); end\n");
    const Finished finished =
        run_config(*state, "[experiment]\n" QUICK "methods = M, FR\n"
                           "problems = BOWL\n" BOWL "[method M]\noctave = boxed.m\n");
    expect_contains(sandbox_read(*state, "out/runs.csv"), "M,solved,,24,24,");
    expect_contains(finished.out, "?/24/24");
    expect_contains(sandbox_read(*state, "out/report.html"), "The profile of NI leaves out M");
    expect_contains(sandbox_shell(*state, CGBENCH " run a.ini -o out").err,
                    "2 of the 2 runs are stored");
    expect_contains(sandbox_read(*state, "out/runs.csv"), "M,solved,,24,24,");
    expect_contains(sandbox_succeed(*state, "cgbench report out/runs.csv -o again"), "?/24/24");
}

/* A start that is solved already has NI = 0, which must not make failures of the other runs. */
static void a_blank_ni_is_never_a_failure(void **state)
{
    sandbox_write(*state, "runs.csv",
                  "problem,n,method,status,ni,nf,ng\n"
                  "A,2,Base,solved,4,10,10\nA,2,Blank,solved,,40,40\nB,2,Base,solved,0,1,1\nB,2,"
                  "Blank,solved,0,1,1\n");
    sandbox_succeed(*state, "cgbench report runs.csv -o out --set measure=ni --set plots=no");
    const Sheet ratios =
        sheet_read(&((Sandbox *)*state)->arena, sandbox_path(*state, "out/ratios.csv"));
    assert_string_equal(sheet_text(&ratios, 1, "measure"), "ntotal");
    expect_near(sheet_number(&ratios, 1, "ratio"), 2, 1e-12);
    expect_contains(sandbox_read(*state, "out/report.html"), "The profile of NI leaves out Blank");
    expect_contains(sandbox_read(*state, "out/table.md"),
                    "For Blank the cost is N\\_total, since NI is not known.");
}

/* Stubborn takes any error for a bad step, as minimize.m does. Its five gradients and five values
 * reach (3, -2)/16, where f is 13/256. */
static void the_limits_hold_for_a_solver_without_steps(void **state)
{
    need_python();
    sandbox_write(*state, "textbook.py", textbook_py);
    sandbox_write(*state, "s.py",
                  "import time\ndef stubborn(fg, x):\n    while True:\n"
                  "        try: x = x - fg(x)[1]/4\n        except: pass\n"
                  "def careless(fg, x):\n    try:\n        while True: fg(x)\n"
                  "    except: return unset\n"
                  "def slow(f, x):\n    while True: time.sleep(0.05), f(x)\n");
    run_config(*state, "[experiment]\n" QUICK "problems = BOWL\nmax_evaluations = 10\n"
                       "methods = Stubborn, Careless\n" BOWL
                       "[method Stubborn]\npython = s.py\ncall = x = stubborn(fg, x0)\n"
                       "[method Careless]\npython = s.py\ncall = x = careless(fg, x0)\n");
    expect_fields(*state, "5-8,10", "max-evaluations,,5,5,0.05078125 max-evaluations,,5,5,13\n");
    const Finished finished = run_config(
        *state,
        "[experiment]\n" QUICK "problems = BOWL\nmax_iterations = 22\ntime_limit = 0.3\n"
        "methods = Long, Loose, Slow, Wrong\n" BOWL
        "[method Long]\npython = textbook.py\ncall = x, _, ni = descend(f, x0, grad, tol=1e-6)\n"
        "[method Loose]\npython = textbook.py\ncall = x, _, ni = descend(f, x0, grad)\n"
        "[method Slow]\npython = s.py\ncall = x = slow(f, x0)\n"
        "[method Wrong]\npython = textbook.py\ncall = x, ni, _ = descend(f, x0, grad)\n");
    expect_fields(*state, "5,6", "max-iterations,23 failed,13 time-limit, crashed,\n");
    expect_contains(finished.err, "expected ni to be a whole number");
    expect_lacks(finished.err, "died");
    expect_lacks(finished.out, "died");
    const Finished alone =
        sandbox_shell(*state, CGBENCH " solve BOWL --config a.ini --method Wrong");
    assert_int_equal(alone.status, 1);
    expect_contains(alone.err, "expected ni to be a whole number");
    expect_lacks(alone.err, "exit");
}

static void a_solver_in_c_needs_no_steps_and_may_use_threads(void **state)
{
    sandbox_write(
        *state, "s.c",
        "#include <pthread.h>\n#include \"cgbench_plugin.h\"\n"
        "static void *work(void *given) {\n    CgbenchRun *run = given;\n    double f;\n"
        "    for (int i = 0; i < 20000; i++)\n"
        "        if (!run->evaluate(run, (double[]){i, 1}, &f, NULL) || f != i*i + 1) return run;\n"
        "    return NULL;\n}\n"
        "static void solve(CgbenchRun *run) {\n    pthread_t other;\n    void *wrong;\n"
        "    pthread_create(&other, NULL, work, run);\n    run->x[0] = work(run) != NULL;\n"
        "    pthread_join(other, &wrong);\n    run->x[1] = wrong != NULL;\n}\n"
        "const CgbenchSolver cgbench_solver = {CGBENCH_PLUGIN_VERSION, .solve = solve};\n");
    sandbox_succeed(*state, "cc -shared -fPIC -pthread -I\"$ROOT/include\" -o s.so s.c");
    run_config(*state, "[experiment]\n" QUICK "problems = BOWL\nmethods = M\n" BOWL
                       "[method M]\nlibrary = s.so\n");
    expect_fields(*state, "5-8", "solved,,40000,0\n");
}

/* The file imports a tool named grad, as autograd's users do, and has annotations that it reads. */
static void python_conventions_are_followed(void **state)
{
    need_python();
    sandbox_write(*state, "tool.py", "def grad(fun): return lambda x: 4*x\n");
    sandbox_write(*state, "p.py",
                  "from scipy.optimize import minimize\nfrom tool import grad\n"
                  "scale: float = '2'\nscale = __annotations__['scale'](scale)\nx0 = [1, 1]\n"
                  "def fun(x): return scale*x @ x\njac = grad(fun)\n"
                  "def solve(p, x0):\n    return minimize(p.f, x0, jac=p.grad, callback=p.step,\n"
                  "                    method='trust-constr', tol=1e-14)\n");
    run_config(*state, "[experiment]\n" QUICK "methods = FR, M\nproblems = P\n"
                       "[problem P]\npython = p.py\n[method M]\npython = p.py\n");
    expect_statuses(*state, "solved solved\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(check_shows_the_call_of_a_usual_solver),
        sandbox_test(check_shows_the_calls_of_a_function_with_a_mode),
        sandbox_test(check_shows_the_functions_of_a_file_with_other_names),
        sandbox_test(octave_functions_may_be_files_expressions_and_handles),
        sandbox_test(python_functions_may_be_methods_files_and_expressions),
        sandbox_test(values_arrive_as_what_they_are),
        sandbox_test(a_function_may_take_the_new_keys_as_its_own),
        sandbox_test(a_line_that_cannot_run_is_refused),
        sandbox_test(a_solver_need_not_report_its_steps),
        sandbox_test(a_blank_ni_is_never_a_failure),
        sandbox_test(the_limits_hold_for_a_solver_without_steps),
        sandbox_test(a_solver_in_c_needs_no_steps_and_may_use_threads),
        sandbox_test(python_conventions_are_followed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
